// Package algebra is the semiring of finite dynamical systems, up to
// isomorphism.
//
// A System is a multiset of connected components. A Component is a cycle
// length and the shortest run of trees that repeats around the cycle. Both are
// canonical and immutable, and share no state with other values, so dropping
// one frees its trees. Arithmetic on trees happens in a Workspace.
package algebra

import (
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/tree"
)

// A Component is a connected system.
type Component struct {
	Length  nat.N
	Pattern *Pattern // nil for a bare cycle
}

// A Pattern is the shortest run of trees that repeats around a cycle, in its
// greatest rotation.
type Pattern struct {
	*tree.Frozen
	extent
}

// An extent measures a run of trees.
type extent struct {
	states nat.N
	height int
}

// sizeOn returns the states of a cycle that repeats a run with this period.
func (e extent) sizeOn(length nat.N, period int) nat.N {
	return length.Div(nat.Of(period)).Mul(e.states)
}

// Size returns the number of states.
func (c Component) Size() nat.N {
	if c.Pattern == nil {
		return c.Length
	}
	return c.Pattern.sizeOn(c.Length, len(c.Pattern.Roots))
}

// Height returns the length of the longest transient.
func (c Component) Height() int {
	if c.Pattern == nil {
		return 0
	}
	return c.Pattern.height
}

// Compare puts bare cycles first, by length. The rest follow by size, then by
// cycle length, then by canonical successor list. Users rely on this order.
func (c Component) Compare(d Component) int {
	switch {
	case c.Pattern == d.Pattern:
		return c.Length.Cmp(d.Length)
	case c.Pattern == nil:
		return -1
	case d.Pattern == nil:
		return 1
	}
	if order := c.Size().Cmp(d.Size()); order != 0 {
		return order
	}
	if order := c.Length.Cmp(d.Length); order != 0 {
		return order
	}
	// A greater in-degree repeats a small state in the successor list.
	return d.Pattern.Compare(c.Pattern.Frozen)
}
