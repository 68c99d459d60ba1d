package pipeline

import (
	"iter"
	"math/big"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/paper/internal/effort"
	"example.org/dds/solver/paper/internal/layered"
)

// SizeDiagram solves the c-abstraction. The diagram has one level for each
// unknown. A label is a size for that unknown, and a node's value is the number
// of states that the unknowns above it contribute.
//
// For a right side of n states, a level has up to n+1 nodes, each with up to n+1
// edges.
func SizeDiagram(m *effort.Meter, eq Equation[int64]) *layered.Graph {
	const name = "the size diagram"
	total, last := eq.Right-eq.Constant, len(eq.Unknowns)-1
	least := int64(0)
	if eq.Nonzero {
		least = 1
	}
	if last > 0 && total > 0 {
		layered.Foresee(m, float64(invert(contribution(m, eq.Unknowns[0]), total)), name)
	}
	return layered.Compile(m, layered.Problem[int64]{
		Name: name,
		Edges: func(level int, value int64) iter.Seq2[int64, int64] {
			return func(yield func(int64, int64) bool) {
				if level > last || total < 0 {
					return
				}
				states, room := contribution(m, eq.Unknowns[level]), total-value
				if level == last {
					if d := invert(states, room); d >= least && states(d) == room {
						yield(d, total)
					}
					return
				}
				for d := least; ; d++ {
					if n := states(d); n > room || !yield(d, value+n) {
						return
					}
				}
			}
		},
		Final: func(level int, value int64) bool { return level > last && value == total },
		Value: func(value int64) int64 { return value },
	})
}

// contribution returns the states of an unknown's terms, as a function of its size.
func contribution(m *effort.Meter, terms Unknown[int64]) func(int64) int64 {
	return func(d int64) int64 {
		m.Meter.Tick(len(terms))
		var states int64
		for _, t := range terms {
			states = add(states, multiply(t.Coefficient, power(d, t.Exponent)))
		}
		return states
	}
}

// StarsAndBars returns the number of ways to share out equal items among
// places, which is the paper's bound on each search.
func StarsAndBars(m *effort.Meter, items int64, places int) *big.Int {
	if items == 0 {
		return big.NewInt(1)
	}
	if items < 0 || places == 0 {
		return new(big.Int)
	}
	const digitsPerWord = 19
	bars := int64(places - 1)
	ways, factor := big.NewInt(1), new(big.Int)
	for k := int64(1); k <= min(items, bars); k++ {
		m.Tick(len(ways.Bits()))
		meter.Must(budget.Digits.Check(int64(len(ways.Bits())) * digitsPerWord))
		ways.Mul(ways, factor.SetInt64(max(items, bars)+k))
		ways.Quo(ways, factor.SetInt64(k))
	}
	return ways
}
