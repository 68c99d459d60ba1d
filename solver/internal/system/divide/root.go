package divide

import (
	"example.org/dds/solver/internal/system/algebra"
	"example.org/dds/solver/internal/system/tree"
)

// Root returns the ring whose w-th peak power is b. There is at most one.
//
// Like division, it goes around the ring with the root's unroll at the previous
// position as one known child.
//
// That is one root of trees for each position of b, and then a power to check it.
func (d *Divider) Root(b *algebra.Ring, w int) (*algebra.Ring, bool) {
	if w == 1 || b == d.Bare {
		return b, true
	}
	for _, t := range b.Trees {
		d.Meter.Tick(32)
		if _, exact := d.inDegree(t).Root(w); !exact {
			return nil, false
		}
	}
	v := View{ring: b}
	v = v.from(d.tallest(v))
	previous, exact := d.firstRootUnroll(v, w)
	trees := make([]tree.ID, b.Period())
	for i := 0; exact && i < len(trees); i++ {
		trees[i], exact = d.RootBeside(v.tree(i), w, previous, d.unroll(v, i-1))
		if exact {
			previous = d.With(trees[i], previous)
		}
	}
	if !exact {
		return nil, false
	}
	root := d.Ring(trees)
	return root, d.PeakPower(root, w, b.Height()) == b
}

// firstRootUnroll returns the root's unroll x before position 0, as deep as its
// deepest transients there. With c the greatest of those, the greatest of b's is
// c^w if c is at least x, and otherwise c*x^(w-1). That gives c, and then
// c^(w-1)*x gives x.
func (d *Divider) firstRootUnroll(b View, w int) (tree.ID, bool) {
	x := func(depth int) (tree.ID, bool) { return d.Forest.Root(d.CutUnroll(d.unroll(b, -1), depth), w) }
	top := d.Deepest(b.tree(0))
	power, found := top, true
	if d.CompareCuts(top, d.unroll(b, -1), d.Depth(top)) < 0 {
		power, found = d.pick(b.tree(0), d.Depth(top), func(depth int) (tree.ID, bool) {
			cut, exists := x(depth)
			if exists {
				cut, exists = d.Divide(d.Cut(top, depth), d.Power(cut, w-1))
			}
			if !exists {
				return cut, false
			}
			return d.Power(cut, w), true
		})
	}
	c, exact := d.Forest.Root(power, w)
	if !found || !exact {
		return c, false
	}
	return d.cofactor(b.tree(0), d.Power(c, w-1), x)
}
