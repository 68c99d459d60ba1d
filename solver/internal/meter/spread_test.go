package meter

import (
	"slices"
	"testing"

	"example.org/dds/solver/budget"
)

func TestSpansCoverEachNumberOnce(t *testing.T) {
	for _, threads := range []int{1, 3} {
		ctx, stop := budget.Budget{Threads: threads}.Start(t.Context())
		for n := range 30 {
			visits := make([]int, n)
			New(ctx).Spans("visiting", n, 4, func(_ *Meter, first, end int) {
				for i := first; i < end; i++ {
					visits[i]++
				}
			})
			if !slices.Equal(visits, slices.Repeat([]int{1}, n)) {
				t.Errorf("%d threads: the visits are %v", threads, visits)
			}
		}
		stop()
	}
}
