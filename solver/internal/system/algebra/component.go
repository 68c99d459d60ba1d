// Package algebra is the semiring of finite dynamical systems, up to
// isomorphism.
//
// A System is a multiset of connected components. A Component is a cycle
// length and a Ring, and a Summand is some copies of a component; docs/method.md
// draws them under "Words". Arithmetic on these happens in a Workspace, which is
// dropped afterwards. A System holds their Frozen forms, which are canonical and
// immutable and refer to no workspace, so dropping one frees its trees.
package algebra

import (
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/tree"
)

// A FrozenComponent is a Component that outlives its workspace.
type FrozenComponent struct {
	Length nat.N
	Ring   *FrozenRing // nil for a bare cycle
}

// A FrozenRing is a Ring that outlives its workspace.
type FrozenRing struct {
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
func (c FrozenComponent) Size() nat.N {
	if c.Ring == nil {
		return c.Length
	}
	return c.Ring.sizeOn(c.Length, len(c.Ring.Roots))
}

// Height returns the length of the longest transient.
func (c FrozenComponent) Height() int {
	if c.Ring == nil {
		return 0
	}
	return c.Ring.height
}

// Compare puts bare cycles first, by length. The rest follow by size, then by
// cycle length, then by canonical successor list. Users rely on this order.
func (c FrozenComponent) Compare(d FrozenComponent) int {
	switch {
	case c.Ring == d.Ring:
		return c.Length.Cmp(d.Length)
	case c.Ring == nil:
		return -1
	case d.Ring == nil:
		return 1
	}
	if order := c.Size().Cmp(d.Size()); order != 0 {
		return order
	}
	if order := c.Length.Cmp(d.Length); order != 0 {
		return order
	}
	// A greater in-degree repeats a small state in the successor list.
	return d.Ring.Compare(c.Ring.Frozen)
}
