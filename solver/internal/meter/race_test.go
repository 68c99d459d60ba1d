package meter

import (
	"context"
	"errors"
	"testing"

	"example.org/dds/solver/budget"
)

func endless(m *Meter) int {
	for {
		m.Tick(100)
	}
}

func slow(m *Meter) int {
	for range 10_000 {
		m.Tick(100)
	}
	return 7
}

func limited(*Meter) int {
	Must(&budget.Error{Reason: "too large"})
	return 0
}

func TestARaceEndsWithItsFirstAnswer(t *testing.T) {
	nested := func(m *Meter) int { return Race(m, endless, slow) }
	for _, threads := range []int{1, 2, 4} {
		ctx, stop := budget.Budget{Threads: threads}.Start(t.Context())
		got, err := Run(ctx, func(m *Meter) int { return Race(m, endless, limited, nested) })
		if got != 7 || err != nil {
			t.Errorf("%d threads: got %d, %v", threads, got, err)
		}
		_, err = Run(ctx, func(m *Meter) int { return Race(m, limited, limited) })
		if _, isLimit := errors.AsType[*budget.Error](err); !isLimit {
			t.Errorf("%d threads: got %v, want the limit", threads, err)
		}
		interrupted, interrupt := context.WithCancel(ctx)
		_, err = Run(interrupted, func(m *Meter) int {
			return Race(m, endless, func(m *Meter) int { interrupt(); return endless(m) })
		})
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%d threads: got %v, want the interrupt", threads, err)
		}
		if New(ctx).Try(1_000_000, func(m *Meter) { Race(m, endless, endless) }) {
			t.Errorf("%d threads: a race outlasted its steps", threads)
		}
		stop()
	}
}
