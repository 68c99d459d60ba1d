package engine

import (
	"math/big"
	"slices"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/equation/poly"
	"example.org/dds/solver/internal/equation/solution"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/system/algebra"
)

// splits returns the solutions of x*y = b, for b other than 0.
func splits(m *meter.Meter, b algebra.System) *solution.Set {
	return Solve(m, []Equation{{poly.Mul(m, poly.Unknown("x"), poly.Unknown("y")), b}}, false)
}

// Divisors returns every system that divides b, which is not 0, in rising order. It
// goes through all the solutions of x*y = b.
func Divisors(m *meter.Meter, b algebra.System) (divisors []algebra.System) {
	set := splits(m, b)
	meter.Must(budget.Splits.CheckBig(set.Source().Count()))
	for values := range set.From(new(big.Int)) {
		m.Tick(64)
		if last := len(divisors) - 1; last < 0 || !divisors[last].Equal(values[0].System) {
			divisors = append(meter.Grow(m, divisors, 1), solution.Clone(values[:1])[0].System)
		}
	}
	return solution.Distinct(m, divisors)
}

// Factorizations returns every multiset of irreducible systems whose product is b,
// which is not 0. Each is in rising order, and so is their list.
//
// The least factor of one is x in a solution of x*y = b, and the others are a
// factorisation of y. So it solves one such equation for each divisor that it meets.
func Factorizations(m *meter.Meter, b algebra.System) [][]algebra.System {
	if b.IsOne() {
		return [][]algebra.System{{}}
	}
	all := (&factorizer{meter: m, known: map[string][][]algebra.System{}}).of(b)
	slices.SortFunc(all, func(a, b []algebra.System) int {
		m.Tick(16)
		return slices.CompareFunc(a, b, algebra.System.Compare)
	})
	return all
}

type factorizer struct {
	meter  *meter.Meter
	known  map[string][][]algebra.System
	splits big.Int // how many it has met
	made   int64   // factorisations, those of divisors included
}

func (f *factorizer) of(b algebra.System) (all [][]algebra.System) {
	key := string(b.AppendKey(nil))
	if known, ok := f.known[key]; ok {
		return known
	}
	set := splits(f.meter, b)
	meter.Must(budget.Splits.CheckBig(f.splits.Add(&f.splits, set.Source().Count())))
	for values := range set.From(new(big.Int)) {
		f.meter.Tick(64)
		if values[0].System.IsOne() || values[0].System.Compare(values[1].System) > 0 {
			continue
		}
		values = solution.Clone(values)
		x := values[0].System
		if len(f.of(x)[0]) > 1 {
			continue
		}
		for _, rest := range f.of(values[1].System) {
			f.meter.Tick(16)
			if x.Compare(rest[0]) <= 0 {
				f.made++
				meter.Must(budget.Items.Check(f.made))
				all = append(meter.Grow(f.meter, all, 1), append([]algebra.System{x}, rest...))
			}
		}
	}
	if all == nil {
		all = [][]algebra.System{{b}}
	}
	f.known[key] = all
	return all
}
