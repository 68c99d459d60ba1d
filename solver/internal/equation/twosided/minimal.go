package twosided

import (
	"math"
	"slices"

	"example.org/dds/solver/internal/equation/poly"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// Minimal returns the monic equation of least degree, with integer coefficients, that a
// system without transients satisfies. Marks respect sums and products and tell such
// systems apart, so it is the product of x - k over the distinct marks k.
//
// There can be exponentially many in the number of cycle lengths, and multiplying
// takes their square.
func Minimal(m *meter.Meter, b algebra.System, unknown string) Equation {
	marks := distinctMarks(m, b)
	coefficients := []nat.Z{nat.One.Signed()} // from the highest power down
	for _, mark := range marks {
		coefficients = append(coefficients, nat.Z{})
		for i := len(coefficients) - 1; i > 0; i-- {
			m.Tick(8 + coefficients[i-1].Abs().BitLen()/64)
			coefficients[i] = coefficients[i].Sub(coefficients[i-1].Times(mark))
		}
	}
	var left, right []poly.Polynomial
	for i, c := range coefficients {
		term := poly.Mul(m, poly.Constant(algebra.Int(c.Abs())), poly.Pow(m, poly.Unknown(unknown), nat.Of(len(marks)-i)))
		if c.Sign() < 0 {
			right = append(right, term)
		} else {
			left = append(left, term)
		}
	}
	return Equation{poly.Sum(left...), poly.Sum(right...).Pruned()}
}

func distinctMarks(m *meter.Meter, b algebra.System) []nat.N {
	marks, _ := b.MarkPlaces(m, math.MaxInt)
	for i, k := range marks {
		m.Tick(len(b.Summands()))
		marks[i] = b.Mark(k)
	}
	nat.Sort(m, marks)
	marks = slices.CompactFunc(marks, nat.N.Equal)
	m.Reserve(float64(len(marks))*float64(len(marks))*b.Size().Max(nat.One).Log2()/16, "this polynomial")
	return marks
}
