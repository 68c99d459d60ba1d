package poly

import (
	"slices"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// Vanished returns 0 as a polynomial in some unknowns, given in natural order.
func Vanished(unknowns []string) Polynomial { return Polynomial{unknowns: unknowns} }

// Occurring returns the unknowns that are in some monomial, in natural order.
func (p Polynomial) Occurring() (names []string) {
	for _, mono := range p.monomials {
		for _, power := range mono.Powers {
			names = append(names, power.Unknown)
		}
	}
	slices.SortFunc(names, CompareNames)
	return slices.Compact(names)
}

// AsConstant returns the system that p is, if no unknown occurs in it.
func (p Polynomial) AsConstant() (algebra.System, bool) {
	if len(p.monomials) == 0 {
		return algebra.System{}, true
	}
	return p.monomials[0].Coefficient, len(p.monomials) == 1 && len(p.monomials[0].Powers) == 0
}

// Substitute returns p with values in place of some unknowns, which then have vanished.
func (p Polynomial) Substitute(m *meter.Meter, values map[string]algebra.System) Polynomial {
	var sum collector
	for _, mono := range p.monomials {
		rest := Monomial{Coefficient: mono.Coefficient}
		for _, power := range mono.Powers {
			if value, known := values[power.Unknown]; known {
				rest.Coefficient = algebra.Mul(m, rest.Coefficient, algebra.Pow(m, value, nat.Of(power.Exponent)))
			} else {
				rest.Powers = append(rest.Powers, power)
			}
		}
		if !rest.Coefficient.IsZero() {
			sum.add(rest)
		}
	}
	return Polynomial{sum.monomials(m.Tick), p.unknowns}
}

// Cancel returns p and q without the components that like terms of both have.
// Sums cancel, so an equation between them keeps its solutions.
func Cancel(m *meter.Meter, p, q Polynomial) (Polynomial, Polynomial) {
	return p.without(m, q), q.without(m, p)
}

func (p Polynomial) without(m *meter.Meter, q Polynomial) Polynomial {
	like := map[string]algebra.System{}
	for _, mono := range q.monomials {
		like[key(mono.Powers)] = mono.Coefficient
	}
	rest := Polynomial{unknowns: p.unknowns}
	for _, mono := range p.monomials {
		other, summands := like[key(mono.Powers)], slices.Clone(mono.Coefficient.Summands())
		for i, s := range summands {
			m.Tick(16)
			summands[i].Count = s.Count.Sub(s.Count.Min(other.Copies(s.FrozenComponent)))
		}
		if coefficient := algebra.New(summands); !coefficient.IsZero() {
			rest.monomials = append(rest.monomials, Monomial{coefficient, mono.Powers})
		}
	}
	return rest
}

// Pruned returns p without the unknowns that have vanished.
func (p Polynomial) Pruned() Polynomial { return Polynomial{p.monomials, p.Occurring()} }
