package pipeline

import (
	"fmt"
	"iter"
	"slices"

	"example.org/dds/solver/paper/internal/effort"
	"example.org/dds/solver/paper/internal/layered"
)

// FeasibleDivisors returns D(p,q) up to n, rising: each r such that one cycle
// of length (q/p)*r, times C(1,p), makes r cycles of length q.
func (b Basic) FeasibleDivisors(m *effort.Meter) []int64 {
	if b.Q%b.P != 0 {
		return nil
	}
	// A feasible r is a gcd with p, so only the divisors of p are tried. Then
	// gcd(p, (q/p)*r) = r also makes the lcm q.
	var divisors []int64
	for small := int64(1); small <= b.N && small <= b.P/small; small++ {
		m.Tick(1)
		if b.P%small != 0 {
			continue
		}
		for _, r := range []int64{small, b.P / small} {
			if r <= b.N && gcd(b.P, b.Q/b.P*r) == r {
				divisors = append(divisors, r)
			}
		}
	}
	slices.Sort(divisors)
	return slices.Compact(divisors)
}

// SBMDD returns the symmetry-breaking diagram M(p,q,n). The labels of a path
// are feasible divisors that never rise and add up to n, and each stands for
// one cycle of X.
//
// Errata: a node is a value together with the last label, and any level may
// reach the terminal.
//
// With d feasible divisors it has up to n levels of n*d nodes.
func (b Basic) SBMDD(m *effort.Meter) *layered.Graph {
	type state struct{ value, last int64 }
	name := fmt.Sprintf("the SB-MDD of C(1,%d)*X = C(%d,%d)", b.P, b.N, b.Q)
	divisors := b.FeasibleDivisors(m)
	layered.Foresee(m, b.leastNodes(divisors), name)
	return layered.Compile(m, layered.Problem[state]{
		Name: name,
		Root: state{0, b.N},
		Edges: func(_ int, s state) iter.Seq2[int64, state] {
			return func(yield func(int64, state) bool) {
				for _, r := range divisors {
					if r > min(s.last, b.N-s.value) || !yield(r, state{s.value + r, r}) {
						return
					}
				}
			}
		},
		Final: func(_ int, s state) bool { return s.value == b.N },
		Value: func(s state) int64 { return s.value },
	})
}

// leastNodes counts the nodes that the two smallest divisors alone make.
func (b Basic) leastNodes(divisors []int64) float64 {
	nodes := 0.0
	if len(divisors) > 0 {
		nodes = float64(b.N) / float64(divisors[0])
	}
	if len(divisors) > 1 {
		nodes *= float64(b.N) / float64(divisors[1]) / 2
	}
	return nodes
}

// lengthDiagram is the SB-MDD with each label r replaced by the length that it
// stands for, (q/p)*r.
//
// Erratum: equal labels of different SB-MDDs can mean different lengths, so
// only these diagrams may be compared.
func (b Basic) lengthDiagram(m *effort.Meter) *layered.Graph { return b.SBMDD(m).Scaled(b.Q / b.P) }
