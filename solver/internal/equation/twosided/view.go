package twosided

import (
	"math"
	"slices"

	"example.org/dds/solver/internal/equation/engine"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// Two depths stand for more than a cut.
const (
	sizesOnly = -1
	whole     = math.MaxInt
)

// A view is the equations with each coefficient cut at one depth.
type view struct {
	terms  [][]term
	sizes  []row
	images [][]row        // by steps, as far as they were asked for
	closed [][]thawedTerm // the equations whose unknowns are all chosen
	open   []Equation     // the others that have a chosen unknown
}

type thawedTerm struct {
	powers      []power
	left, right []algebra.Summand
}

func (s *search) view(depth int) *view {
	if s.views[depth] != nil {
		return s.views[depth]
	}
	cut := func(c algebra.System) algebra.System {
		if depth == sizesOnly {
			return algebra.Int(c.Size())
		}
		return s.workspace.CutSystem(c, depth)
	}
	v := &view{}
	for _, e := range s.equations {
		e = Equation{e.Left.Map(cut), e.Right.Map(cut)}
		terms, names := termsOf(e, s.Unknowns), e.unknowns()
		v.terms = append(v.terms, terms)
		if len(union(names, s.names)) == len(s.names) {
			v.closed = append(v.closed, s.thaw(terms))
		} else if overlap(names, s.names) {
			v.open = append(v.open, e)
		}
	}
	v.sizes, s.views[depth] = rowsOf(v.terms, algebra.System.Size), v
	return v
}

func (s *search) thaw(terms []term) (thawed []thawedTerm) {
	for _, t := range terms {
		thawed = append(thawed, thawedTerm{t.powers, s.workspace.ThawSystem(t.left), s.workspace.ThawSystem(t.right)})
	}
	return thawed
}

func (v *view) image(m *meter.Meter, steps int) []row {
	for len(v.images) <= steps {
		v.images = append(v.images, rowsOf(v.terms, func(c algebra.System) nat.N { return c.Image(m, len(v.images)) }))
	}
	return v.images[steps]
}

// balances multiplies out the closed equations of a view, and reports whether they hold.
func (s *search) balances(v *view) bool {
	w := s.workspace
	return !slices.ContainsFunc(v.closed, func(terms []thawedTerm) bool {
		excess := map[algebra.ComponentKey]nat.Z{}
		for _, t := range terms {
			product := s.product(t.powers)
			for c := range w.Expand(t.left, product) {
				excess[c.Key()] = excess[c.Key()].Add(c.Count.Signed())
			}
			for c := range w.Expand(t.right, product) {
				excess[c.Key()] = excess[c.Key()].Sub(c.Count.Signed())
			}
		}
		for _, count := range excess {
			if count.Sign() != 0 {
				return true
			}
		}
		return false
	})
}

// product multiplies powers of the present shapes.
func (s *search) product(powers []power) []algebra.Summand {
	if len(powers) == 0 {
		return []algebra.Summand{{Component: algebra.Component{Length: nat.One, Ring: s.workspace.Bare}, Count: nat.One}}
	}
	product := s.power(powers[0])
	for _, p := range powers[1:] {
		product = s.workspace.Mul(product, s.power(p))
	}
	return product
}

func (s *search) power(p power) []algebra.Summand {
	x := s.shapes[p.unknown].summands
	if p.exponent == 1 {
		return x
	}
	half := s.power(power{p.unknown, p.exponent / 2})
	square := s.workspace.Mul(half, half)
	if p.exponent%2 == 1 {
		return s.workspace.Mul(square, x)
	}
	return square
}

// isSolvable reports whether the open equations of a view leave the other unknowns a value.
func (s *search) isSolvable(v *view) bool {
	if v.open == nil {
		return true
	}
	oneSided, _ := sortOut(s.meter, substitute(s.meter, v.open, s.values()))
	return engine.Solvable(s.meter, oneSided, false)
}
