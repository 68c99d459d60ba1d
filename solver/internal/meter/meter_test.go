package meter

import (
	"context"
	"errors"
	"slices"
	"testing"

	"example.org/dds/solver/budget"
)

func TestEachWithinEachKeepsToTheThreads(t *testing.T) {
	ctx, stop := budget.Budget{Threads: 2}.Start(context.Background())
	defer stop()
	New(ctx).Each(2, func(outer *Meter, _ int) bool {
		return outer.Each(2, func(inner *Meter, _ int) bool {
			if inner != outer {
				t.Error("the inner call started threads of its own")
			}
			return true
		})
	})
}

func TestTryCountsAgainstTheTryAroundIt(t *testing.T) {
	const steps = 1 << 20
	spend := func(m *Meter) {
		for range steps {
			m.Tick(1)
		}
	}
	for _, c := range []struct {
		outer, inner         int
		outerEnds, innerEnds bool
	}{
		{4 * steps, 2 * steps, true, true},
		{4 * steps, steps / 2, true, false},
		{3 * steps / 2, 2 * steps, false, true},
		{steps / 2, 2 * steps, false, false},
	} {
		innerEnds := false
		outerEnds := New(context.Background()).Try(c.outer, func(m *Meter) {
			innerEnds = m.Try(c.inner, spend)
			spend(m)
		})
		if outerEnds != c.outerEnds || innerEnds != c.innerEnds {
			t.Errorf("%+v: got %v and %v", c, outerEnds, innerEnds)
		}
	}
}

func TestGrowingALongSliceKeepsItOrStops(t *testing.T) {
	long := make([]int, 600_000)
	for i := range long {
		long[i] = i
	}
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	_, err := Run(ctx, func(m *Meter) []int {
		if !slices.Equal(Grow(m, long, 1), long) {
			t.Error("the copy differs")
		}
		cancel()
		return Grow(m, long, 1)
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want a stop", err)
	}
}
