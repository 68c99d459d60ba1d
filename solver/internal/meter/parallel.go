package meter

import (
	"context"
	"sync"
	"sync/atomic"

	"example.org/dds/solver/budget"
)

// Each calls work for 0 to n-1, on as many threads as the budget allows, each
// with a meter of its own. When a call returns false, is stopped or panics,
// the others are stopped. Each reports whether all calls returned true. Within
// such a call it uses one thread, since the budget is already taken.
func (m *Meter) Each(n int, work func(m *Meter, i int) bool) bool {
	threads := min(n, m.threads())
	if threads <= 1 {
		for i := range n {
			if !work(m, i) {
				return false
			}
		}
		return true
	}

	ctx, cancel := context.WithCancel(m.ctx)
	defer cancel()
	var (
		next     atomic.Int64
		workers  sync.WaitGroup
		first    sync.Once
		ended    bool
		panicked any
	)
	end := func(reason any) {
		first.Do(func() { ended, panicked = true, reason })
		cancel()
	}
	for range threads {
		workers.Go(func() {
			defer func() {
				if r := recover(); r != nil {
					end(r)
				}
			}()
			own := &Meter{ctx: ctx, worker: true}
			for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
				own.check()
				if !work(own, i) {
					end(nil)
					return
				}
			}
		})
	}
	workers.Wait()
	if panicked != nil {
		panic(panicked)
	}
	return !ended
}

func (m *Meter) threads() int {
	if m.left > 0 || m.worker {
		return 1
	}
	return budget.Threads(m.ctx)
}

// Await is [budget.Await] for work that stops through a meter.
func Await[T any](m *Meter, call func() T) T {
	result, err := budget.Await(m.ctx, call)
	Must(err)
	return result
}
