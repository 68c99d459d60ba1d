package algebra

import (
	"slices"

	"example.org/dds/solver/internal/nat"
)

// A FrozenSummand is a Summand that outlives its workspace.
type FrozenSummand struct {
	FrozenComponent
	Count nat.N
}

// A System is a sum of components. The zero value is the empty system.
type System struct {
	summands []FrozenSummand // distinct components in rising order, with counts above 0
}

// New returns the sum of summands, which it takes over.
func New(summands []FrozenSummand) System {
	summands = slices.DeleteFunc(summands, func(t FrozenSummand) bool { return t.Count.IsZero() })
	if len(summands) == 0 {
		return System{}
	}
	slices.SortFunc(summands, func(a, b FrozenSummand) int { return a.Compare(b.FrozenComponent) })
	merged := summands[:1]
	for _, t := range summands[1:] {
		if last := &merged[len(merged)-1]; last.Compare(t.FrozenComponent) == 0 {
			last.Count = last.Count.Add(t.Count)
		} else {
			merged = append(merged, t)
		}
	}
	clear(summands[len(merged):])
	return System{merged}
}

// Canonical is New for summands that are already as Summands returns them.
func Canonical(summands []FrozenSummand) System { return System{summands} }

// Cycles returns n cycles of a length above 0.
func Cycles(n, length nat.N) System {
	return New([]FrozenSummand{{FrozenComponent{Length: length}, n}})
}

// Int returns n fixed points.
func Int(n nat.N) System { return Cycles(n, nat.One) }

// Summands returns the distinct components in rising order. The caller must not
// change them.
func (s System) Summands() []FrozenSummand { return s.summands }

// IsZero reports whether s has no states.
func (s System) IsZero() bool { return len(s.summands) == 0 }

// Int returns the size of s, if all its states are fixed points.
func (s System) Int() (nat.N, bool) {
	if s.IsZero() {
		return nat.N{}, true
	}
	t := s.summands[0]
	return t.Count, len(s.summands) == 1 && t.Ring == nil && t.Length.IsOne()
}

// IsOne reports whether s is a single fixed point.
func (s System) IsOne() bool {
	n, ok := s.Int()
	return ok && n.IsOne()
}

// HasTransients reports whether some state is on no cycle.
func (s System) HasTransients() bool { return !s.IsZero() && s.summands[len(s.summands)-1].Ring != nil }

// Size returns the number of states.
func (s System) Size() (size nat.N) {
	for _, t := range s.summands {
		size = size.Add(t.Count.Mul(t.Size()))
	}
	return size
}

// Height returns the length of the longest transient.
func (s System) Height() (height int) {
	for _, t := range s.summands {
		height = max(height, t.Height())
	}
	return height
}

// Periodic returns s without its transients.
func (s System) Periodic() System {
	if !s.HasTransients() {
		return s
	}
	summands := slices.Clone(s.summands)
	for i := range summands {
		summands[i].Ring = nil
	}
	return New(summands)
}

// Equal reports whether s and t are isomorphic.
func (s System) Equal(t System) bool {
	return slices.EqualFunc(s.summands, t.summands, func(a, b FrozenSummand) bool {
		return a.Count.Equal(b.Count) && a.Compare(b.FrozenComponent) == 0
	})
}

// Compare orders systems by size, and then as words whose letters are their
// components in rising order, with repeats. Users rely on this order.
func (s System) Compare(t System) int {
	if order := s.Size().Cmp(t.Size()); order != 0 {
		return order
	}
	// At equal sizes, neither word is the start of the other.
	for i, a := range s.summands {
		b := t.summands[i]
		if order := a.Compare(b.FrozenComponent); order != 0 {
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
	if len(s.summands) < len(t.summands) {
		s, t = t, s
	}
	if t.IsZero() {
		return s
	}
	sum, rest := make([]FrozenSummand, 0, len(s.summands)+len(t.summands)), s.summands
	for _, summand := range t.summands {
		i, found := find(rest, summand.FrozenComponent)
		sum, rest = append(sum, rest[:i]...), rest[i:]
		if found {
			summand.Count, rest = summand.Count.Add(rest[0].Count), rest[1:]
		}
		sum = append(sum, summand)
	}
	return System{append(sum, rest...)}
}

// Missing returns the first summand of t of which s has too few copies.
func (s System) Missing(t System) (summand FrozenSummand, missing bool) {
	for _, summand := range t.summands {
		if i, found := find(s.summands, summand.FrozenComponent); !found || s.summands[i].Count.Less(summand.Count) {
			return summand, true
		}
	}
	return FrozenSummand{}, false
}

// Sub returns s without the components of t, if s contains them.
func (s System) Sub(t System) (System, bool) {
	if t.IsZero() {
		return s, true
	}
	if _, missing := s.Missing(t); missing {
		return System{}, false
	}
	rest := slices.Clone(s.summands)
	for _, summand := range t.summands {
		i, _ := find(rest, summand.FrozenComponent)
		rest[i].Count = rest[i].Count.Sub(summand.Count)
	}
	return System{slices.DeleteFunc(rest, func(t FrozenSummand) bool { return t.Count.IsZero() })}, true
}

func find(summands []FrozenSummand, c FrozenComponent) (int, bool) {
	return slices.BinarySearchFunc(summands, c, func(t FrozenSummand, c FrozenComponent) int { return t.Compare(c) })
}
