package divide

import (
	"slices"

	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
	"example.org/dds/solver/internal/system/tree"
)

type quotientKey struct {
	b, a   *algebra.Ring
	height int
}

// Quotient returns the ring whose peak product with a is b. There is at most
// one. Height is at least that of b.
//
// It takes one division of trees (see tree.Forest.Divide) for each position of
// the quotient, or of b at worst, and then multiplies back.
func (d *Divider) Quotient(b, a *algebra.Ring, height int) (*algebra.Ring, bool) {
	d.Meter.Tick(8)
	switch {
	case a == d.Bare:
		return b, true
	case a == b:
		return d.Bare, true
	case b.Period()%a.Period() != 0 || b.Height() < a.Height() || !a.PeakDegree().Divides(b.PeakDegree()):
		return nil, false
	}
	key := quotientKey{b, a, height}
	x, known := d.quotients[key]
	if !known {
		x = d.quotient(d.View(b, height), d.View(a, height), height)
		d.quotients[key] = x
		if x != nil {
			d.quotients[quotientKey{b, x, height}] = a
		}
	}
	return x, x != nil
}

func (d *Divider) quotient(b, a View, height int) *algebra.Ring {
	least, possible := d.divideDegrees(b, a)
	if !possible {
		return nil
	}
	// The quotient's period is often far shorter than b's. Multiplying back
	// settles that, and is work that the caller would do anyway.
	for _, positions := range slices.Compact([]int{least, b.ring.Period()}) {
		if x := d.divideRun(b, a, positions); x == nil || d.PeakProduct(a.ring, x, height) == b.ring {
			return x
		}
	}
	return nil
}

// divideDegrees reports whether the in-degrees allow a quotient that is at its
// peak too, and returns the shortest period that they allow it.
func (d *Divider) divideDegrees(b, a View) (period int, possible bool) {
	for i := range b.ring.Period() {
		d.Meter.Tick(2)
		if !d.inDegree(a.tree(i)).Divides(d.inDegree(b.tree(i))) {
			return 0, false
		}
	}
	start, period := d.degreePeak(b.ring.Period(), func(i int) nat.N { return d.inDegree(b.tree(i)).Div(d.inDegree(a.tree(i))) })
	for {
		covered := nat.LCM(nat.Of(period), nat.Of(a.ring.Period())).Int()
		if covered == b.ring.Period() {
			return period, start == 0
		}
		period *= b.ring.Period() / covered
	}
}

// divideRun returns the ring of some consecutive trees of the quotient, or nil
// if it finds that there is no quotient.
func (d *Divider) divideRun(b, a View, positions int) *algebra.Ring {
	// Cutting all transients at one depth respects products. So when a is deep,
	// a shallow quotient shows itself in shallow cuts, which cost far less.
	const growth = 8
	for depth := 64; ; depth *= growth {
		if growth*depth > a.ring.Height() {
			depth = b.ring.Height() + 1
		}
		trees, divides := d.divideAround(b, a, positions, depth)
		if !divides {
			return nil
		}
		if !slices.ContainsFunc(trees, func(t tree.ID) bool { return d.Depth(t) == depth }) {
			return d.Ring(trees)
		}
	}
}

// divideAround returns consecutive trees of the quotient, cut at a depth.
//
// Let x be the quotient's unroll at the previous position. The transient
// children of b are those of a times x, and those of the quotient times all the
// children of a's unroll. So each position is one subtraction and one division,
// once a first x is known as deep as a's transients.
func (d *Divider) divideAround(b, a View, positions, depth int) (trees []tree.ID, divides bool) {
	start := d.tallest(a)
	a, b = a.from(start), b.from(start)
	previous, divides := d.firstUnroll(b, a, depth)
	if !divides {
		return nil, false
	}
	trees = make([]tree.ID, positions)
	for i := range trees {
		x, rest := tree.Branch{Tree: previous, Count: nat.One}, d.Bag(d.Cut(b.tree(i), depth))
		if !d.TakeProducts(&rest, x, d.Branches(d.Cut(a.tree(i), depth))) {
			return nil, false
		}
		trees[i], divides = d.Divide(d.Node(rest.Rest()), d.unroll(a, i))
		if !divides {
			return nil, false
		}
		previous = d.With(trees[i], previous)
	}
	return trees, true
}

// firstUnroll returns the quotient's unroll before position 0, as deep as a's
// deepest transient there. Their product is a child in b, so it is enough to
// pick that child out, where cutting b's whole unroll would rebuild most of b.
func (d *Divider) firstUnroll(b, a View, depth int) (tree.ID, bool) {
	transient := d.Deepest(d.Cut(a.tree(0), depth))
	return d.cofactor(d.Cut(b.tree(0), depth), transient, func(depth int) (tree.ID, bool) {
		return d.Divide(d.CutUnroll(d.unroll(b, -1), depth), d.unroll(a, -1))
	})
}

// cofactor returns x as deep as a factor, if their product is a child of t.
func (d *Divider) cofactor(t, factor tree.ID, x cuts) (tree.ID, bool) {
	product, found := d.pick(t, d.Depth(factor), func(depth int) (tree.ID, bool) {
		cut, exists := x(depth)
		if !exists {
			return cut, false
		}
		return d.Product(cut, factor), true
	})
	if !found {
		return product, false
	}
	return d.Divide(product, factor)
}

// A cuts gives a tree cut at any depth, or finds that there is no such tree.
// Shallow cuts cost less.
type cuts func(depth int) (cut tree.ID, exists bool)

// pick returns the only child of t that can be a tree of a given depth, whose
// cuts are known. It asks for no deeper cuts than tell the children apart.
func (d *Divider) pick(t tree.ID, depth int, cutAt cuts) (child tree.ID, found bool) {
	children := slices.DeleteFunc(slices.Clone(d.Branches(t)), func(c tree.Branch) bool { return d.Depth(c.Tree) != depth })
	for known := 1; len(children) > 1; known = min(2*known, depth) {
		cut, exists := cutAt(known)
		children = slices.DeleteFunc(children, func(c tree.Branch) bool {
			d.Meter.Tick(2)
			return !exists || d.CompareCuts(c.Tree, cut, known) != 0
		})
	}
	if len(children) == 0 {
		return tree.Leaf, false
	}
	return children[0].Tree, true
}
