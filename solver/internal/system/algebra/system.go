package algebra

import (
	"slices"

	"example.org/dds/solver/internal/nat"
)

// A Term is some copies of a component.
type Term struct {
	Component
	Count nat.N
}

// A System is a sum of terms. The zero value is the empty system.
type System struct {
	terms []Term // distinct components in rising order, with counts above 0
}

// New returns the sum of terms, which it takes over.
func New(terms []Term) System {
	terms = slices.DeleteFunc(terms, func(t Term) bool { return t.Count.IsZero() })
	if len(terms) == 0 {
		return System{}
	}
	slices.SortFunc(terms, func(a, b Term) int { return a.Compare(b.Component) })
	merged := terms[:1]
	for _, t := range terms[1:] {
		if last := &merged[len(merged)-1]; last.Compare(t.Component) == 0 {
			last.Count = last.Count.Add(t.Count)
		} else {
			merged = append(merged, t)
		}
	}
	clear(terms[len(merged):])
	return System{merged}
}

// Canonical is New for terms that are already as Terms returns them.
func Canonical(terms []Term) System { return System{terms} }

// Cycles returns n cycles of a length above 0.
func Cycles(n, length nat.N) System { return New([]Term{{Component{Length: length}, n}}) }

// Int returns n fixed points.
func Int(n nat.N) System { return Cycles(n, nat.One) }

// Terms returns the distinct components in rising order. The caller must not
// change them.
func (s System) Terms() []Term { return s.terms }

// IsZero reports whether s has no states.
func (s System) IsZero() bool { return len(s.terms) == 0 }

// Int returns the size of s, if all its states are fixed points.
func (s System) Int() (nat.N, bool) {
	if s.IsZero() {
		return nat.N{}, true
	}
	t := s.terms[0]
	return t.Count, len(s.terms) == 1 && t.Pattern == nil && t.Length.IsOne()
}

// IsOne reports whether s is a single fixed point.
func (s System) IsOne() bool {
	n, ok := s.Int()
	return ok && n.IsOne()
}

// HasTransients reports whether some state is on no cycle.
func (s System) HasTransients() bool { return !s.IsZero() && s.terms[len(s.terms)-1].Pattern != nil }

// Size returns the number of states.
func (s System) Size() (size nat.N) {
	for _, t := range s.terms {
		size = size.Add(t.Count.Mul(t.Size()))
	}
	return size
}

// Height returns the length of the longest transient.
func (s System) Height() (height int) {
	for _, t := range s.terms {
		height = max(height, t.Height())
	}
	return height
}

// Periodic returns s without its transients.
func (s System) Periodic() System {
	if !s.HasTransients() {
		return s
	}
	terms := slices.Clone(s.terms)
	for i := range terms {
		terms[i].Pattern = nil
	}
	return New(terms)
}

// Equal reports whether s and t are isomorphic.
func (s System) Equal(t System) bool {
	return slices.EqualFunc(s.terms, t.terms, func(a, b Term) bool {
		return a.Count.Equal(b.Count) && a.Compare(b.Component) == 0
	})
}

// Compare orders systems by size, and then as words whose letters are their
// components in rising order, with repeats. Users rely on this order.
func (s System) Compare(t System) int {
	if order := s.Size().Cmp(t.Size()); order != 0 {
		return order
	}
	// At equal sizes, neither word is the start of the other.
	for i, a := range s.terms {
		b := t.terms[i]
		if order := a.Compare(b.Component); order != 0 {
			return order
		}
		if order := b.Count.Cmp(a.Count); order != 0 {
			return order
		}
	}
	return 0
}

// Add returns the disjoint union of s and t.
func (s System) Add(t System) System {
	if len(s.terms) < len(t.terms) {
		s, t = t, s
	}
	if t.IsZero() {
		return s
	}
	sum, rest := make([]Term, 0, len(s.terms)+len(t.terms)), s.terms
	for _, term := range t.terms {
		i, found := find(rest, term.Component)
		sum, rest = append(sum, rest[:i]...), rest[i:]
		if found {
			term.Count, rest = term.Count.Add(rest[0].Count), rest[1:]
		}
		sum = append(sum, term)
	}
	return System{append(sum, rest...)}
}

// Missing returns the first term of t of which s has too few copies.
func (s System) Missing(t System) (term Term, missing bool) {
	for _, term := range t.terms {
		if i, found := find(s.terms, term.Component); !found || s.terms[i].Count.Less(term.Count) {
			return term, true
		}
	}
	return Term{}, false
}

// Sub returns s without the components of t, if s contains them.
func (s System) Sub(t System) (System, bool) {
	if t.IsZero() {
		return s, true
	}
	if _, missing := s.Missing(t); missing {
		return System{}, false
	}
	rest := slices.Clone(s.terms)
	for _, term := range t.terms {
		i, _ := find(rest, term.Component)
		rest[i].Count = rest[i].Count.Sub(term.Count)
	}
	return System{slices.DeleteFunc(rest, func(t Term) bool { return t.Count.IsZero() })}, true
}

func find(terms []Term, c Component) (int, bool) {
	return slices.BinarySearchFunc(terms, c, func(t Term, c Component) int { return t.Compare(c) })
}
