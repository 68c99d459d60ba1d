package meter

import (
	"sync/atomic"

	"example.org/dds/solver/budget"
)

// Spread does the tasks 0 to n-1 of a stage on the threads of [Meter.Each].
// Each thread calls newWorker once, so a worker can keep scratch space.
func (m *Meter) Spread(stage string, n int, newWorker func(*Meter) func(task int)) {
	var taken atomic.Int64
	take := func() int { return int(taken.Add(1)) - 1 }
	m.Each(min(n, budget.Threads(m.ctx)), func(m *Meter, _ int) bool {
		work := newWorker(m)
		for task := take(); task < n; task = take() {
			m.Report(stage, task, n)
			work(task)
		}
		return true
	})
}

// Spans is Spread for the numbers 0 to n-1, in tasks of a size. Work that is
// no more than one task is not a stage of its own.
func (m *Meter) Spans(stage string, n, size int, work func(m *Meter, first, end int)) {
	if n <= size {
		work(m, 0, n)
		return
	}
	m.Spread(stage, (n+size-1)/size, func(m *Meter) func(int) {
		return func(task int) { work(m, task*size, min(n, (task+1)*size)) }
	})
}
