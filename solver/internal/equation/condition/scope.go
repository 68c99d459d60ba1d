package condition

import (
	"math"
	"strings"

	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// A Ceiling is an upper bound. The zero value bounds nothing.
type Ceiling struct {
	Most  nat.N
	Known bool
}

// Lower makes the ceiling at most n.
func (c *Ceiling) Lower(n nat.N) {
	if !c.Known || n.Less(c.Most) {
		*c = Ceiling{n, true}
	}
}

// Cap returns the lesser of n and the ceiling.
func (c Ceiling) Cap(n nat.N) nat.N {
	c.Lower(n)
	return c.Most
}

// A Scope is what must be true of one unknown. It narrows a search, and does not
// replace the conditions that it came from.
type Scope struct {
	Size, Components, Height Ceiling
	Length                   Ceiling         // of a cycle
	Cycles                   *algebra.System // its cycles, if they are known
	Within                   *algebra.System // a system that contains it
}

// MostSteps returns the greatest height that the scope allows.
func (s *Scope) MostSteps() int { return s.Height.Cap(nat.Of(math.MaxInt)).Int() }

// Scopes holds a scope for each unknown.
type Scopes map[string]*Scope

// NewScopes returns scopes that allow everything.
func NewScopes(unknowns []string) Scopes {
	scopes := Scopes{}
	for _, name := range unknowns {
		scopes[name] = &Scope{}
	}
	return scopes
}

// Narrow adds what follows from conditions. A bound on one size can give a bound on
// another, so it goes on while that happens.
func (scopes Scopes) Narrow(conditions []Condition) {
	for before := -1; before < scopes.Bounded(); {
		before = scopes.Bounded()
		for _, c := range conditions {
			switch {
			case c.Negated:
			case c.Kind == Compare:
				scopes.narrowBy(c)
				scopes.narrowBy(c.mirrored())
			default:
				scopes[c.Unknown].narrow(c)
			}
		}
		for _, s := range scopes {
			s.settle()
		}
	}
}

// Bounded returns the number of unknowns whose size is bounded.
func (scopes Scopes) Bounded() (count int) {
	for _, s := range scopes {
		if s.Size.Known {
			count++
		}
	}
	return count
}

func (s *Scope) narrow(c Condition) {
	switch c.Kind {
	case Height:
		if c.Most != nil {
			s.Height.Lower(c.Most.Max(nat.Z{}).Abs())
		}
		return
	case Contains:
		return
	case Cycles:
		s.Cycles = &c.System
	default:
		s.Within = &c.System
		s.Size.Lower(c.System.Size())
		s.Height.Lower(nat.Of(c.System.Height()))
	}
	s.Components.Lower(c.System.Components())
	s.Length.Lower(LongestCycle(c.System))
}

// LongestCycle returns the greatest length of a cycle, or 0.
func LongestCycle(s algebra.System) (length nat.N) {
	for _, t := range s.Summands() {
		length = length.Max(t.Length)
	}
	return length
}

// settle bounds the size by the rest of the scope, where it can.
func (s *Scope) settle() {
	switch isFlat := s.MostSteps() == 0; {
	case s.Components.Known && s.Components.Most.IsZero():
		s.Size.Lower(nat.N{})
	case isFlat && s.Cycles != nil:
		s.Size.Lower(s.Cycles.Size())
	case isFlat && s.Components.Known && s.Length.Known:
		s.Size.Lower(s.Components.Most.Mul(s.Length.Most))
	}
}

// narrowBy uses the upper end of a comparison. It relies on a system having no more
// components than states.
func (scopes Scopes) narrowBy(c Condition) {
	if c.Most == nil {
		return
	}
	perState := func(t Term) nat.Z { return t.States.Add(t.Components.Min(nat.Z{})) } // the least that it adds
	room := *c.Most
	for _, t := range c.Sum {
		if size := scopes[t.Unknown].Size; perState(t).Sign() < 0 {
			if !size.Known {
				return
			}
			room = room.Sub(perState(t).Times(size.Most))
		}
	}
	left := room.Max(nat.Z{}).Abs()
	for _, t := range c.Sum {
		s := scopes[t.Unknown]
		if perState(t).Sign() > 0 {
			s.Size.Lower(left.Div(perState(t).Abs()))
		}
		switch each := t.States.Add(t.Components); {
		case t.States.Sign() < 0:
		case each.Sign() > 0:
			s.Components.Lower(left.Div(each.Abs()))
		case each.Sign() == 0 && left.IsZero(): // each component is one state
			s.Length.Lower(nat.One)
			s.Height.Lower(nat.N{})
		}
	}
}

// A Cause says why a question has no finite answer.
type Cause int

// The causes.
const (
	TwoSided  Cause = iota // the unknowns are on both sides of an equation
	Free                   // a condition or a goal is about an unknown that is free
	Objective              // the goal has no greatest value
)

// An UnboundedError names unknowns whose sizes need a bound.
type UnboundedError struct {
	Unknowns []string
	Cause    Cause
}

func (e *UnboundedError) Error() string {
	names := strings.Join(e.Unknowns, ", ")
	switch {
	case e.Cause == Objective:
		return "the objective is unbounded: some solutions leave " + names + " free, so it has no maximum"
	case e.Cause == Free:
		return "the equations leave " + names + " free, and a condition or an objective on a free unknown needs a bound on its size"
	case len(e.Unknowns) == 1:
		return "there are unknowns on both sides, and nothing bounds the size of " + names
	}
	return "there are unknowns on both sides, and nothing bounds the sizes of " + names
}
