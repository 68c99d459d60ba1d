package model

import (
	"maps"
	"slices"

	"example.org/dds/solver/internal/algebra"
)

// The summit of a system is its greatest ring, in the order of peaks. When one
// monomial makes all of b, the summit of b is the peak product of the summits
// of its factors. So only that ring needs splitting, and division finds the
// rest. Each way to split it is a case of its own, in which no ring of an
// unknown exceeds its summit. The cases share no solution, because lesser
// summits would have a lesser product.

// A summits is one such case. The zero value restricts nothing.
type summits struct {
	equation    int
	b           *target
	monomial    Monomial
	coefficient *algebra.Ring
	rings       map[int]*algebra.Ring // by unknown of the monomial
}

// summit returns a share with the greatest ring.
func (f *finder) summit(shares []algebra.Share, height int) algebra.Part {
	return slices.MaxFunc(shares, func(a, b algebra.Share) int { return f.ComparePeaks(a.Ring, b.Ring, height) }).Part
}

// summitParts returns the parts of b that have its summit as their ring.
func (f *finder) summitParts(b *target) (parts []algebra.Part) {
	summit := f.summit(b.shares, b.height).Ring
	for _, s := range b.shares {
		if s.Ring == summit {
			parts = append(parts, s.Part)
		}
	}
	return parts
}

func (f *finder) summitCases(equations []Equation, targets []*target) []summits {
	i := slices.IndexFunc(equations, func(e Equation) bool { return len(e.Left) == 1 && !e.Left[0].isPure() })
	if i < 0 {
		i = slices.IndexFunc(equations, func(e Equation) bool { return len(e.Left) == 1 && !e.Left[0].isLinear() })
	}
	if i < 0 || len(targets[i].shares) == 0 {
		return []summits{{}}
	}
	mono, b := equations[i].Left[0], targets[i]
	a, parts := f.summit(f.Shares(mono.Coefficient), b.height), f.summitParts(b)
	product, divides := f.Quotient(parts[0].Ring, a.Ring, b.height)
	if !divides {
		return nil
	}
	var sides []*algebra.Ring
	if !mono.isPure() {
		for _, part := range parts {
			sides = append(sides, f.factors(a, part, b)...)
		}
	}
	s := summits{equation: i, b: b, monomial: mono, coefficient: a.Ring, rings: map[int]*algebra.Ring{}}
	return s.share(f, mono.Powers, product, distinct(sides))
}

// distinct removes repeats, in place.
func distinct(rings []*algebra.Ring) []*algebra.Ring {
	seen := map[*algebra.Ring]bool{}
	return slices.DeleteFunc(rings, func(r *algebra.Ring) bool {
		repeat := seen[r]
		seen[r] = true
		return repeat
	})
}

// share returns the cases in which the peak product of powers is a given
// ring, and each power but the last is one of sides.
func (s summits) share(f *finder, powers []Power, product *algebra.Ring, sides []*algebra.Ring) (cases []summits) {
	if len(powers) == 0 {
		s.rings = maps.Clone(s.rings)
		return []summits{s}
	}
	if len(powers) == 1 {
		sides = []*algebra.Ring{product}
	}
	p := powers[0]
	for _, power := range sides {
		rest, divides := f.Quotient(product, power, s.b.height)
		if !divides {
			continue
		}
		if root, exact := f.Root(power, p.Exponent); exact {
			s.rings[p.Unknown] = root
			cases = append(cases, s.share(f, powers[1:], rest, sides)...)
		}
	}
	return cases
}

// partner returns a ring that the other unknowns of an occurrence make, or nil
// if the case does not tell.
func (s summits) partner(f *finder, o occurrence) *algebra.Ring {
	if o.isPure() {
		return f.Bare
	}
	if s.rings == nil || o.equation != s.equation {
		return nil
	}
	return s.without(f, o.Power)
}

// without returns the peak product of the monomial's summits, less a power.
func (s summits) without(f *finder, less Power) *algebra.Ring {
	product := f.Bare
	for _, p := range s.monomial.Powers {
		if p.Unknown == less.Unknown {
			p.Exponent -= less.Exponent
		}
		product = f.PeakProduct(product, f.PeakPower(s.rings[p.Unknown], p.Exponent, s.b.height), s.b.height)
	}
	return product
}

// allow reports whether an unknown can have a ring in this case.
func (s summits) allow(f *finder, unknown int, r *algebra.Ring) bool {
	summit, limited := s.rings[unknown]
	if !limited {
		return true
	}
	height := s.b.height
	if r.Height() > height || f.ComparePeaks(r, summit, height) > 0 {
		return false
	}
	if r == summit || slices.Contains(s.monomial.Powers, Power{unknown, 1}) {
		return true
	}
	// Under a power, it also meets the unknown's own summit.
	others := f.PeakProduct(s.coefficient, s.without(f, Power{unknown, 1}), height)
	return s.b.rings[f.PeakProduct(others, r, height)]
}
