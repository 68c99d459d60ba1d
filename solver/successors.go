package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/rng"
	"example.org/dds/solver/internal/system/algebra"
	"example.org/dds/solver/internal/system/census"
)

// A SuccessorError reports a successor that is not a state.
type SuccessorError struct {
	State, Successor int
	States           int // the length of the list
}

func (e *SuccessorError) Error() string {
	return fmt.Sprintf("state %d goes to %d, but the states are 0 to %d", e.State, e.Successor, e.States-1)
}

// FromSuccessors returns the system in which state i goes to next[i]. It takes
// near-linear time, and up to 14 bytes a state besides the distinct trees.
func FromSuccessors[T ~int | ~int32 | ~uint32](ctx context.Context, next []T) (System, error) {
	return compute(ctx, func(m *meter.Meter) algebra.System {
		meter.Must(budget.States.Check(int64(len(next))))
		for state, successor := range next {
			m.Tick(1)
			if uint(successor) >= uint(len(next)) {
				meter.Must(&SuccessorError{state, int(successor), len(next)})
			}
		}
		return algebra.FromSuccessors(m, next)
	})
}

// Successors returns the canonical successor list of s, which isomorphic
// systems share. Components come in the order of [System.Terms], each with its
// cycle first and then its transients, breadth first.
func (s System) Successors(ctx context.Context) ([]int, error) {
	return meter.Run(ctx, s.inner().Successors)
}

// Random returns the system of a map drawn uniformly from all maps on n states.
// It is the same for a seed in every version.
func Random(ctx context.Context, n int, seed uint64) (System, error) {
	if n < 0 {
		return System{}, errNegativeStates
	}
	return compute(ctx, func(m *meter.Meter) algebra.System {
		meter.Must(budget.States.Check(int64(n)))
		next, source := meter.Make[uint32](m, n), rng.New(seed)
		for i := range next {
			m.Tick(1)
			next[i] = uint32(source.Below(uint64(n)))
		}
		return algebra.FromSuccessors(m, next)
	})
}

var errNegativeStates = errors.New("the number of states cannot be negative")

// Systems yields every system of n states once, lazily, in memory that does not
// grow with their number. If it is stopped, it ends by yielding the error.
func Systems(ctx context.Context, n int) iter.Seq2[System, error] {
	const bytesPerState = 24
	return func(yield func(System, error) bool) {
		err := cmp.Or(budget.States.Check(int64(n)), budget.Reserve(ctx, bytesPerState*float64(n), "a system with this many states"))
		if n < 0 {
			err = errNegativeStates
		}
		if err != nil {
			yield(System{}, err)
			return
		}
		for s, err := range census.Systems(ctx, n) {
			if !yield(System(s), err) {
				return
			}
		}
	}
}
