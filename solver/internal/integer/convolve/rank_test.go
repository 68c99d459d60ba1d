package convolve

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"example.org/dds/solver/internal/meter"
)

func TestRankAgreesWithSorting(t *testing.T) {
	m, r := meter.New(context.Background()), rand.New(rand.NewPCG(1, 0))
	for _, limit := range []uint64{1, 63, 64, 65, 5000, 1<<32 - 1, 1 << 32, 1<<32 + 1, 1 << 63} {
		for _, size := range []int{0, 1, 2, 100, 10_000} {
			numbers := make([]uint64, size)
			for i := range numbers {
				numbers[i] = []uint64{r.Uint64N(limit), r.Uint64N(limit), limit - 1, numbers[r.IntN(i+1)]}[r.IntN(4)]
			}
			sorted, ranks := slices.Compact(slices.Sorted(slices.Values(numbers))), slices.Clone(numbers)
			if distinct := rank(m, ranks, limit); distinct != len(sorted) {
				t.Fatalf("%d numbers below %d: %d are distinct, want %d", size, limit, distinct, len(sorted))
			}
			for i, n := range numbers {
				if sorted[ranks[i]] != n {
					t.Fatalf("%d numbers below %d: %d has the rank of %d", size, limit, n, sorted[ranks[i]])
				}
			}
		}
	}
}
