package engine

import (
	"math/big"
	"slices"

	"example.org/dds/solver/internal/equation/model"
	"example.org/dds/solver/internal/equation/solution"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// Factor returns irreducible systems whose product is b, which is not 0, in
// rising order.
func Factor(m *meter.Meter, b algebra.System) []algebra.System {
	var factors []algebra.System
	common, b := content(m, b)
	for _, power := range nat.Factor(m, common) {
		factors = append(factors, slices.Repeat([]algebra.System{algebra.Int(power.Prime)}, power.Exponent)...)
	}
	for size := nat.Of(2); !b.IsOne(); {
		factor, rest, reducible := smallestFactor(m, b, size, least)
		if !reducible {
			factor, rest = b, algebra.Int(nat.One)
		}
		factors, b, size = append(factors, factor), rest, factor.Size()
	}
	slices.SortFunc(factors, algebra.System.Compare)
	return factors
}

// Reducible reports whether b, which is not 0, is a product of two smaller
// systems.
func Reducible(m *meter.Meter, b algebra.System) bool {
	if n, isInt := b.Int(); isInt {
		return !n.IsOne() && !nat.IsPrime(m, n)
	}
	if common, _ := content(m, b); !common.IsOne() {
		return true
	}
	_, _, reducible := smallestFactor(m, b, nat.Of(2), first)
	return reducible
}

// content returns the greatest integer that divides b, and the quotient.
func content(m *meter.Meter, b algebra.System) (common nat.N, rest algebra.System) {
	summands := slices.Clone(b.Summands())
	for _, t := range summands {
		common = nat.MeteredGCD(m, common, t.Count)
	}
	for i := range summands {
		summands[i].Count = summands[i].Count.Div(common)
	}
	return common, algebra.Canonical(summands)
}

// A chooser is first or least.
type chooser func(*meter.Meter, []status, []*model.Model) []solution.Value

// smallestFactor solves x*y = b for each size of x in turn, from one above 1.
// If b has no smaller factor, the first x that it finds is irreducible.
//
// It searches once for each divisor of the size of b up to its square root, and
// each search can take exponential time.
func smallestFactor(m *meter.Meter, b algebra.System, from nat.N, choose chooser) (x, y algebra.System, found bool) {
	sizes := nat.Divisors(m, b.Size())
	start, _ := slices.BinarySearchFunc(sizes, from, nat.N.Cmp)
	if 2*start >= len(sizes) {
		return x, y, false
	}
	factoring := model.NewFactoring(m, b)
	for i := start; i <= len(sizes)-1-i; i++ {
		if values := choose(m, []status{positive, positive}, factoring.WithSizes(sizes[i], sizes[len(sizes)-1-i])); values != nil {
			return values[0].System, values[1].System, true
		}
	}
	return x, y, false
}

// Root returns the system whose w-th power is b, for w > 0. There is at most
// one.
func Root(m *meter.Meter, b algebra.System, w int) (root algebra.System, found bool) {
	if w == 1 || b.IsZero() {
		return b, true
	}
	if _, exact := b.Size().Root(w); !exact {
		return root, false
	}
	power := model.Monomial{Coefficient: algebra.Int(nat.One), Powers: []model.Power{{Exponent: w}}}
	roots := model.NewBuilder(m, 1).Build([]model.Equation{{Left: []model.Monomial{power}, Right: b}}, nil)
	values := first(m, []status{open}, roots)
	if values == nil {
		return root, false
	}
	return values[0].System, true
}

// sortingPatience is how many steps least spends on the whole set: some tenths
// of a second.
const sortingPatience = 1 << 26

// least is first, except that it returns the solution at position 0 of the whole
// set when that is in reach. Small sets are sorted, so the choice does not then
// depend on how the search is tuned.
func least(m *meter.Meter, c []status, models []*model.Model) []solution.Value {
	values := first(m, c, models)
	if values == nil {
		return nil
	}
	m.Try(sortingPatience, func(m *meter.Meter) {
		s := &source{}
		s.solve(m, c, models)
		values = solution.New(nil, s).At(new(big.Int))
	})
	return values
}
