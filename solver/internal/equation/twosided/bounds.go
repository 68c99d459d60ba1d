package twosided

import (
	"slices"

	"example.org/dds/solver/internal/equation/condition"
	"example.org/dds/solver/internal/equation/engine"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// bound gives each unknown the scope that conditions and the sizes of equations allow.
func (s *search) bound(oneSided []engine.Equation) {
	scopes, rows := condition.NewScopes(s.Unknowns), rowsOf(s.terms, algebra.System.Size)
	for _, name := range s.Unknowns {
		s.scopes = append(s.scopes, scopes[name])
		s.positive = append(s.positive, s.Nonzero || slices.ContainsFunc(s.Conditions, func(c condition.Condition) bool {
			return c.IsAbout([]string{name}) && !c.Holds(nil)
		}))
	}
	for _, r := range rows {
		for _, u := range slices.Concat(commonFactors(r[0], r[1]), commonFactors(r[1], r[0])) {
			s.positive[u] = true
		}
	}
	for _, e := range oneSided {
		s.boundShapes(e)
	}
	for _, terms := range s.terms {
		if u, flat := flatUnknown(terms); flat {
			s.scopes[u].Height.Lower(nat.N{})
		}
	}
	for before := -1; before < scopes.Bounded(); {
		before = scopes.Bounded()
		scopes.Narrow(s.Conditions)
		for _, r := range rows {
			s.meter.Tick(64)
			s.boundSide(r[0], r[1])
			s.boundSide(r[1], r[0])
		}
	}
	scopes.Narrow(s.Conditions)
}

// flatUnknown returns the only unknown of an equation, if it can have no transients. The
// greatest in-degree on a cycle multiplies in a product. So where no coefficient has
// transients, an unknown with some makes it greater on the side of the higher degree.
func flatUnknown(terms []term) (unknown int, flat bool) {
	unknown = -1
	var left, right int // degrees
	for _, t := range terms {
		if t.left.HasTransients() || t.right.HasTransients() {
			return 0, false
		}
		for _, p := range t.powers {
			if unknown >= 0 && unknown != p.unknown {
				return 0, false
			}
			unknown = p.unknown
			if !t.left.IsZero() {
				left = max(left, p.exponent)
			}
			if !t.right.IsZero() {
				right = max(right, p.exponent)
			}
		}
	}
	return unknown, left != right
}

// commonFactors returns the unknowns in every monomial of a side, if the other is never 0.
func commonFactors(side, other []monomial) (unknowns []int) {
	if len(side) == 0 || !slices.ContainsFunc(other, func(mono monomial) bool { return len(mono.powers) == 0 }) {
		return nil
	}
	for _, p := range side[0].powers {
		if !slices.ContainsFunc(side, func(mono monomial) bool { return mono.exponent(p.unknown) == 0 }) {
			unknowns = append(unknowns, p.unknown)
		}
	}
	return unknowns
}

func (mono monomial) exponent(unknown int) int {
	if i := slices.IndexFunc(mono.powers, func(p power) bool { return p.unknown == unknown }); i >= 0 {
		return mono.powers[i].exponent
	}
	return 0
}

// boundShapes uses that a factor of part of a constant is no taller than it, and has no longer cycle.
func (s *search) boundShapes(e engine.Equation) {
	for _, t := range termsOf(Equation{Left: e.Left}, s.Unknowns) {
		for _, p := range t.powers {
			if s.isExposed(t.powers, p.unknown) {
				s.scopes[p.unknown].Height.Lower(nat.Of(e.Right.Height()))
				s.scopes[p.unknown].Length.Lower(condition.LongestCycle(e.Right))
			}
		}
	}
}

// isExposed reports whether no other unknown of a monomial can be 0.
func (s *search) isExposed(powers []power, unknown int) bool {
	return !slices.ContainsFunc(powers, func(p power) bool { return p.unknown != unknown && !s.positive[p.unknown] })
}

// boundSide bounds the unknowns on one side of a row of sizes.
func (s *search) boundSide(side, other []monomial) {
	s.boundRoots(side, other)
	total := s.sizeBox().span(other)
	if total.endless {
		return
	}
	for _, u := range commonFactors(side, other) {
		s.scopes[u].Size.Lower(total.most)
	}
	for _, mono := range side {
		for _, p := range mono.powers {
			if s.isExposed(mono.powers, p.unknown) {
				most, _ := total.most.Div(mono.coefficient).Root(p.exponent)
				s.scopes[p.unknown].Size.Lower(most)
			}
		}
	}
}

// boundRoots bounds an unknown that has a power of its own on this side, above all its
// powers on the other. From 1 on, that side is at most its value at 1 times the power below.
func (s *search) boundRoots(side, other []monomial) {
	for _, lead := range side {
		if len(lead.powers) != 1 {
			continue
		}
		x, atOne := lead.powers[0], s.sizeBox()
		atOne[x.unknown] = exactly(nat.One)
		rivals := func(mono monomial) bool { return mono.exponent(x.unknown) >= x.exponent }
		if total := atOne.span(other); !total.endless && !slices.ContainsFunc(other, rivals) {
			s.scopes[x.unknown].Size.Lower(total.most.Div(lead.coefficient))
		}
	}
}

// sizeBox returns the sizes that the scopes allow.
func (s *search) sizeBox() box {
	b := make(box, len(s.scopes))
	for u, scope := range s.scopes {
		b[u] = interval{most: scope.Size.Most, endless: !scope.Size.Known}
	}
	return b
}

// choose picks a bounded side of each equation, and of two the one with fewer values.
func (s *search) choose(twoSided []Equation) {
	var names []string
	for _, e := range twoSided {
		left, right := s.effort(e.Left.Occurring(), names), s.effort(e.Right.Occurring(), names)
		switch {
		case !left.Known && !right.Known:
			meter.Must(&condition.UnboundedError{Cause: condition.TwoSided, Unknowns: slices.DeleteFunc(e.unknowns(), func(name string) bool {
				return s.scopes[slices.Index(s.Unknowns, name)].Size.Known
			})})
		case !right.Known || left.Known && !right.Most.Less(left.Most):
			names = union(names, e.Left.Occurring())
		default:
			names = union(names, e.Right.Occurring())
		}
	}
	for _, name := range names {
		s.chosen = append(s.chosen, slices.Index(s.Unknowns, name))
	}
	s.names = names
}

// effort adds up the bounds of some unknowns that are not yet chosen, if all have one.
func (s *search) effort(names, chosen []string) condition.Ceiling {
	sum := condition.Ceiling{Known: true}
	for _, name := range names {
		if size := s.scopes[slices.Index(s.Unknowns, name)].Size; !slices.Contains(chosen, name) {
			sum = condition.Ceiling{Most: sum.Most.Add(size.Most), Known: sum.Known && size.Known}
		}
	}
	return sum
}
