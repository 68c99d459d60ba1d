package model

import (
	"cmp"
	"maps"
	"slices"

	"example.org/dds/solver/internal/system/algebra"
)

// The summit of a system is its greatest ring, in the order of peaks. When one
// monomial leads all the others, the summit of b is the peak product of the
// summits of its factors. So only that ring needs splitting, and division finds
// the rest. Each way to split it is a case of its own, in which no ring of an
// unknown exceeds its summit. The cases share no solution, because lesser
// summits would have a lesser product. docs/method.md has a picture under
// "Words".

// A summits is one such case. The zero value restricts nothing.
type summits struct {
	equation    int
	b           *target
	monomial    Monomial
	coefficient *algebra.Ring
	rings       map[int]*algebra.Ring // by unknown of the monomial
}

// summit returns the component with the greatest ring, on the longest cycle.
func (f *finder) summit(summands []algebra.Summand, height int) algebra.Component {
	return slices.MaxFunc(summands, func(a, b algebra.Summand) int {
		return cmp.Or(f.ComparePeaks(a.Ring, b.Ring, height), a.Length.Cmp(b.Length))
	}).Component
}

// summitComponents returns the components of b that have its summit as their ring.
func (f *finder) summitComponents(b *target) (components []algebra.Component) {
	summit := f.summit(b.summands, b.height).Ring
	for _, s := range b.summands {
		if s.Ring == summit {
			components = append(components, s.Component)
		}
	}
	return components
}

// leading returns a monomial whose summit no other can exceed: it has the
// greatest exponent of each unknown, and the greatest summit of a coefficient.
func (f *finder) leading(monomials []Monomial, height int) (Monomial, bool) {
	covers := func(a, b Monomial) bool {
		f.Meter.Tick(len(a.Powers) * len(b.Powers))
		return !slices.ContainsFunc(b.Powers, func(p Power) bool { return a.exponent(p.Unknown) < p.Exponent })
	}
	lead := monomials[0]
	for _, mono := range monomials {
		if covers(mono, lead) {
			lead = mono
		}
	}
	summit := func(mono Monomial) *algebra.Ring {
		return f.summit(f.coefficient(mono.Coefficient).summands, height).Ring
	}
	if lead.isLinear() {
		return lead, false // division needs no help
	}
	top := summit(lead)
	return lead, !slices.ContainsFunc(monomials, func(mono Monomial) bool {
		return !covers(lead, mono) || f.ComparePeaks(summit(mono), top, height) > 0
	})
}

func (mono Monomial) exponent(unknown int) int {
	if i := slices.IndexFunc(mono.Powers, func(p Power) bool { return p.Unknown == unknown }); i >= 0 {
		return mono.Powers[i].Exponent
	}
	return 0
}

// summitCases divides by the first equation that a product leads, or else by the
// first that a power leads.
func (f *finder) summitCases(equations []Equation, targets []*target, occurrences [][]occurrence) []summits {
	for _, pure := range []bool{false, true} {
		for i, e := range equations {
			if b := targets[i]; len(b.summands) > 0 {
				if mono, leads := f.leading(e.Left, b.height); leads && mono.isPure() == pure {
					return f.splitSummit(i, mono, targets, occurrences)
				}
			}
		}
	}
	return []summits{{}}
}

// splitSummit returns the cases of a leading monomial. Splitting a ring can take
// exponential time, so it is kept for the unknowns that never occur alone.
func (f *finder) splitSummit(equation int, mono Monomial, targets []*target, occurrences [][]occurrence) []summits {
	b := targets[equation]
	a, components := f.summit(f.coefficient(mono.Coefficient).summands, b.height), f.summitComponents(b)
	product, divides := f.Quotient(components[0].Ring, a.Ring, b.height)
	if !divides {
		return nil
	}
	// The last summit is what the others leave, and needs no list.
	powers := slices.Clone(mono.Powers)
	last := len(powers) - 1
	isAlone := func(p Power) bool { return occurrences[p.Unknown][0].isPure() }
	if i := slices.IndexFunc(powers, func(p Power) bool { return !isAlone(p) }); i >= 0 && isAlone(powers[last]) {
		powers[i], powers[last] = powers[last], powers[i]
	}
	choices := make([][]*algebra.Ring, last)
	for i, p := range powers[:last] {
		if isAlone(p) {
			choices[i] = distinct(ringsOf(f.candidates(occurrences[p.Unknown], targets, summits{})))
		} else {
			choices[i] = f.rootsOfSides(a, components, b, p.Exponent)
		}
	}
	s := summits{equation: equation, b: b, monomial: mono, coefficient: a.Ring, rings: map[int]*algebra.Ring{}}
	return s.distribute(f, powers, product, choices)
}

// rootsOfSides returns the distinct rings whose w-th power is a side of a split
// of some components of b, once a is divided out.
func (f *finder) rootsOfSides(a algebra.Component, components []algebra.Component, b *target, w int) (roots []*algebra.Ring) {
	var sides []*algebra.Ring
	for _, component := range components {
		sides = append(sides, f.factors(a, component, b)...)
	}
	for _, side := range distinct(sides) {
		if root, exact := f.Root(side, w); exact {
			roots = append(roots, root)
		}
	}
	return roots
}

func ringsOf(components []algebra.Component) []*algebra.Ring {
	rings := make([]*algebra.Ring, len(components))
	for i, component := range components {
		rings[i] = component.Ring
	}
	return rings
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

// distribute returns the cases in which the peak product of powers is a given ring,
// and the summit of each unknown but the last is among its choices.
func (s summits) distribute(f *finder, powers []Power, product *algebra.Ring, choices [][]*algebra.Ring) (cases []summits) {
	p := powers[0]
	if len(powers) == 1 {
		root, exact := f.Root(product, p.Exponent)
		if !exact {
			return nil
		}
		s.rings = maps.Clone(s.rings)
		s.rings[p.Unknown] = root
		return []summits{s}
	}
	for _, summit := range choices[0] {
		// A power of a wrong choice could be far larger than the product.
		rest, divides := product, true
		for left := p.Exponent; left > 0 && divides && summit != f.Bare; left-- {
			rest, divides = f.Quotient(rest, summit, s.b.height)
		}
		if divides {
			s.rings[p.Unknown] = summit
			cases = append(cases, s.distribute(f, powers[1:], rest, choices[1:])...)
		}
	}
	return cases
}

// source returns the occurrence that says the most about an unknown. With it
// comes a ring that its other unknowns make, or nil if none is known.
func (s summits) source(f *finder, occurrences []occurrence) (o occurrence, partner *algebra.Ring) {
	o = occurrences[0]
	if s.rings[o.Unknown] != nil {
		o = occurrence{s.equation, s.monomial, Power{o.Unknown, s.monomial.exponent(o.Unknown)}}
		return o, s.without(f, o.Power)
	}
	if o.isPure() {
		return o, f.Bare
	}
	return o, nil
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
	if r == summit || s.monomial.exponent(unknown) == 1 {
		return true
	}
	// Under a power, it also meets the unknown's own summit.
	others := f.PeakProduct(s.coefficient, s.without(f, Power{unknown, 1}), height)
	return s.b.rings[f.PeakProduct(others, r, height)]
}
