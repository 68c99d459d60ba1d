// Package condition holds what can be asked of a solution besides its equations.
//
// Every condition comes down to ranges for weighted counts of components, which a
// decision diagram over multiplicities can be restricted to.
package condition

import (
	"slices"

	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// A Term weighs each state and each component of one unknown.
type Term struct {
	Unknown            string
	States, Components nat.Z
}

// A Sum has terms in distinct unknowns, none of which is 0.
type Sum []Term

// Weight returns what one copy of a component of an unknown adds to the sum.
func (s Sum) Weight(unknown string, c algebra.FrozenComponent) nat.Z {
	t, _ := s.Term(unknown)
	return t.States.Times(c.Size()).Add(t.Components)
}

// Term returns the term of an unknown.
func (s Sum) Term(unknown string) (Term, bool) {
	if i := slices.IndexFunc(s, func(t Term) bool { return t.Unknown == unknown }); i >= 0 {
		return s[i], true
	}
	return Term{}, false
}

// Of returns the sum for some values.
func (s Sum) Of(values map[string]algebra.System) nat.Z { return total(s.Weight, values) }

func total(weight Weight, values map[string]algebra.System) (sum nat.Z) {
	for unknown, value := range values {
		for _, t := range value.Summands() {
			sum = sum.Add(weight(unknown, t.FrozenComponent).Times(t.Count))
		}
	}
	return sum
}

func (s Sum) has(sign int) bool {
	return slices.ContainsFunc(s, func(t Term) bool { return t.States.Sign() == sign || t.Components.Sign() == sign })
}

// A Goal asks for the solutions at which a sum with natural weights is least or greatest.
type Goal struct {
	Sum      Sum
	Greatest bool
}

// Prefers reports whether one value of the sum is strictly better than another.
func (g *Goal) Prefers(a, b nat.Z) bool {
	if g.Greatest {
		return b.Less(a)
	}
	return a.Less(b)
}

// A Kind says what a condition is about.
type Kind int

// The kinds. All but the first are about one unknown.
const (
	Compare  Kind = iota // Sum lies from Least to Most
	Height               // the height lies from Least to Most
	Cycles               // the cycles are System
	Contains             // it contains System
	Within               // System contains it
	Equal                // it is System
)

// A Condition is true or false of each solution.
type Condition struct {
	Kind        Kind
	Sum         Sum
	Unknown     string
	Least, Most *nat.Z // nil for no end
	System      algebra.System
	Negated     bool
}

// Normal returns the same condition in the form that the other methods expect. A
// range with one end is not negated, and a sum has some weight above 0.
func (c Condition) Normal() Condition {
	if c.Kind == Compare && !c.Sum.has(1) {
		c = c.mirrored()
	}
	if c.Negated && (c.Least == nil) != (c.Most == nil) {
		c.Least, c.Most, c.Negated = moved(c.Most, nat.Z.Next), moved(c.Least, nat.Z.Previous), false
	}
	return c
}

// mirrored negates the sum of a comparison, and its ends.
func (c Condition) mirrored() Condition {
	c.Sum = slices.Clone(c.Sum)
	for i, t := range c.Sum {
		c.Sum[i].States, c.Sum[i].Components = t.States.Neg(), t.Components.Neg()
	}
	c.Least, c.Most = moved(c.Most, nat.Z.Neg), moved(c.Least, nat.Z.Neg)
	return c
}

func moved(end *nat.Z, move func(nat.Z) nat.Z) *nat.Z {
	if end == nil {
		return nil
	}
	return new(move(*end))
}

// Unknowns returns those that the condition depends on.
func (c Condition) Unknowns() (names []string) {
	if c.Kind != Compare {
		return []string{c.Unknown}
	}
	for _, t := range c.Sum {
		names = append(names, t.Unknown)
	}
	return names
}

// IsAbout reports whether the condition depends on no unknown but these.
func (c Condition) IsAbout(unknowns []string) bool {
	return !slices.ContainsFunc(c.Unknowns(), func(name string) bool { return !slices.Contains(unknowns, name) })
}

// SeesOnlySizes reports whether the sizes of the unknowns decide the condition.
func (c Condition) SeesOnlySizes() bool {
	return c.Kind == Compare && !slices.ContainsFunc(c.Sum, func(t Term) bool { return t.Components.Sign() != 0 })
}

// SeesOnlyCycles reports whether the cycles of the unknowns decide the condition.
func (c Condition) SeesOnlyCycles() bool {
	return c.Kind == Cycles || c.Kind == Compare && !slices.ContainsFunc(c.Sum, func(t Term) bool { return t.States.Sign() != 0 })
}

// Holds reports whether the condition is true of some values. A missing one is 0.
func (c Condition) Holds(values map[string]algebra.System) bool {
	fails := slices.ContainsFunc(c.Ranges(), func(r Range) bool {
		sum := total(r.Weight, values)
		return r.Least != nil && sum.Less(*r.Least) || r.Most != nil && r.Most.Less(sum)
	})
	return fails == c.Negated
}

// AllowsAllNonzero reports whether the condition is about one unknown, and plainly
// true whenever that is not 0. A family can then meet it.
func (c Condition) AllowsAllNonzero() bool {
	switch c.Kind {
	case Compare:
		if len(c.Sum) != 1 || c.Sum.has(-1) {
			return false
		}
		one := c.Sum[0].States.Add(c.Sum[0].Components) // the least that it can be
		if c.Negated {
			return c.Most != nil && c.Most.Less(one)
		}
		return c.Most == nil && (c.Least == nil || !one.Less(*c.Least))
	case Height:
		if c.Negated {
			return c.Most != nil && c.Most.Sign() < 0
		}
		return c.Most == nil && (c.Least == nil || c.Least.Sign() <= 0)
	}
	return c.System.IsZero() && c.Negated == (c.Kind != Contains)
}
