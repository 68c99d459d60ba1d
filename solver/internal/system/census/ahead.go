package census

import (
	"context"
	"iter"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/system/algebra"
)

// ahead makes systems on a second thread, a few batches before they are wanted.
func ahead(ctx context.Context, systems iter.Seq2[algebra.System, error]) iter.Seq2[algebra.System, error] {
	const batchSize = 1 << 10
	return func(yield func(algebra.System, error) bool) {
		batches, enough := make(chan []algebra.System, 4), make(chan struct{})
		defer close(enough)
		var failure error // these two are set before batches is closed
		var panicked any
		go func() {
			defer close(batches)
			defer func() { panicked = recover() }()
			var batch []algebra.System
			send := func() bool {
				select {
				case batches <- batch:
					batch = make([]algebra.System, 0, batchSize)
					return true
				case <-enough:
					return false
				}
			}
			for s, err := range systems {
				failure, batch = err, append(batch, s)
				if err != nil || len(batch) == batchSize && !send() {
					return
				}
			}
			send()
		}()
		for batch := range batches {
			for _, s := range batch {
				if err := budget.Err(ctx); !yield(s, err) || err != nil {
					return
				}
			}
		}
		if panicked != nil {
			panic(panicked)
		}
		if failure != nil {
			yield(algebra.System{}, failure)
		}
	}
}
