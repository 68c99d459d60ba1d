package engine

import (
	"math"
	"math/big"
	"slices"

	"example.org/dds/solver/internal/equation/model"
	"example.org/dds/solver/internal/equation/solution"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
	"example.org/dds/solver/internal/system/marks"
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

// smallestFactor returns a split of b with the smallest x above 1, which is
// irreducible. No factor may be smaller than from.
//
// Over cycles, the sieve is far faster unless b leaves large counts of x open, where
// the search shares its work between them. So they take turns, counted in steps. Those of
// the sieve are far quicker.
func smallestFactor(m *meter.Meter, b algebra.System, from nat.N, choose chooser) (x, y algebra.System, found bool) {
	if b.HasTransients() {
		return searchSizes(m, b, from, choose, hasManyTrees(b))
	}
	search := func(m *meter.Meter) { x, y, found = searchSizes(m, b, from, choose, false) }
	sieve := func(m *meter.Meter) { x, y, found = sieveCycles(m, b, choose) }
	for steps := 1 << 21; !m.Try(steps, search) && !m.Try(64*steps, sieve); {
		steps = min(4*steps, math.MaxInt/256)
	}
	return x, y, found
}

// hasManyTrees reports whether dividing all of b takes long enough to be worth avoiding.
func hasManyTrees(b algebra.System) bool {
	const many = 1 << 13
	trees := 0
	for _, t := range b.Summands() {
		if t.Ring != nil {
			trees += t.Ring.Len()
		}
	}
	return trees >= many
}

// sieveCycles divides b by each system that its marks allow to be a smallest factor.
func sieveCycles(m *meter.Meter, b algebra.System, choose chooser) (x, y algebra.System, found bool) {
	var quotients []*model.Model
	marks.SmallFactors(m, b, func(candidate algebra.System) bool {
		if found && x.Compare(candidate) <= 0 {
			return true
		}
		models := quotientModels(model.NewBuilder(m, 1), b, candidate)
		if first(m, []status{open}, models) == nil {
			return false
		}
		x, quotients, found = candidate, models, true
		return true
	})
	if found {
		y = choose(m, []status{open}, quotients)[0].System
	}
	return x, y, found
}

// quotientModels returns the models of a*x = b, where x is the builder's first unknown.
func quotientModels(builder *model.Builder, b, a algebra.System) []*model.Model {
	product := model.Monomial{Coefficient: a, Powers: []model.Power{{Exponent: 1}}}
	return builder.Build([]model.Equation{{Left: []model.Monomial{product}, Right: b}}, nil)
}

// searchSizes solves x*y = b for each size of x in turn. With byFactor, it divides b by
// one x after another where those are few.
//
// It searches once for each divisor of the size of b up to its square root, and
// each search can take exponential time.
func searchSizes(m *meter.Meter, b algebra.System, from nat.N, choose chooser, byFactor bool) (x, y algebra.System, found bool) {
	sizes := nat.Divisors(m, b.Size())
	start, _ := slices.BinarySearchFunc(sizes, from, nat.N.Cmp)
	if 2*start >= len(sizes) {
		return x, y, false
	}
	factoring := model.NewFactoring(m, b)
	for i := start; i <= len(sizes)-1-i; i++ {
		small, large := sizes[i], sizes[len(sizes)-1-i]
		var few []algebra.System
		var listed bool
		if byFactor {
			few, listed = factoring.FewFactors(small, large)
		}
		if !listed {
			if values := choose(m, []status{positive, positive}, factoring.WithSizes(small, large)); values != nil {
				return values[0].System, values[1].System, true
			}
		}
		for _, x := range few {
			if values := choose(m, []status{open}, quotientModels(factoring.Builder, b, x)); values != nil {
				return x, values[0].System, true
			}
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
	if !b.HasTransients() {
		return marks.Root(m, b, w)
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
