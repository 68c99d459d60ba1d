package denumerant

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.org/dds/solver/internal/integer/search"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// tryAll lists the ways to make n, in lexicographic order.
func tryAll(coefficients []int, n int) (all [][]nat.N) {
	if len(coefficients) == 0 {
		return make([][]nat.N, 1-min(n, 1))
	}
	for value := 0; value*coefficients[0] <= n; value++ {
		for _, rest := range tryAll(coefficients[1:], n-value*coefficients[0]) {
			all = append(all, append([]nat.N{nat.Of(value)}, rest...))
		}
	}
	return all
}

func TestEverySolutionHasItsPosition(t *testing.T) {
	m, r := meter.New(t.Context()), rand.New(rand.NewPCG(1, 0))
	for range 200 {
		coefficients, n := make([]int, 1+r.IntN(4)), r.IntN(40)
		for i := range coefficients {
			coefficients[i] = 1 + r.IntN(6)
		}
		slices.Sort(coefficients)
		slices.Reverse(coefficients)
		var entries []search.Entry
		for v, c := range coefficients {
			entries = append(entries, search.Entry{Variable: v, Coefficient: nat.Of(c)})
		}
		set, want := New(m, entries, nat.Of(n)), tryAll(coefficients, n)
		if set.Count().Int64() != int64(len(want)) {
			t.Fatalf("%v make %d in %v ways, want %d", coefficients, n, set.Count(), len(want))
		}
		got := make([]nat.N, len(entries))
		for i := 0; i < len(want); i += 1 + len(want)/50 {
			set.At(big.NewInt(int64(i)), got)
			if !slices.Equal(got, want[i]) {
				t.Fatalf("%v make %d: solution %d is %v, want %v", coefficients, n, i, got, want[i])
			}
		}
	}
}
