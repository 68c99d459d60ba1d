package tree

import (
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// Product returns the tree whose children are all products of a child of a
// and a child of b. Its depth is the smaller of theirs. At most one of the two
// may be an unroll.
//
// Results are remembered, so each pair of distinct subtrees that meet is
// multiplied once, at the cost of sorting the pairs of their children. That is at
// most quadratic in the distinct subtrees and their branches, whatever the
// multiplicities.
func (f *Forest) Product(a, b ID) ID { return f.evaluate(product{f}, ordered(a, b)) }

// Power returns the product of w copies of the finite tree t, for w > 0.
func (f *Forest) Power(t ID, w int) ID {
	if w == 1 {
		return t
	}
	half := f.Power(t, w/2)
	power := f.Product(half, half)
	if w%2 == 1 {
		power = f.Product(power, t)
	}
	return power
}

// Products appends the product of each of as with each of bs, leaving out a
// product of two unrolls.
func (f *Forest) Products(to, as, bs []Branch) []Branch {
	to = meter.Grow(f.meter, to, len(as)*len(bs))
	for _, a := range as {
		for _, b := range bs {
			if min(f.Depth(a.Tree), f.Depth(b.Tree)) < Infinite {
				to = append(to, Branch{f.Product(a.Tree, b.Tree), f.copiesOfProduct(a, b)})
			}
		}
	}
	return to
}

// copiesOfProduct multiplies the counts of two branches, which in a high power
// have thousands of digits.
func (f *Forest) copiesOfProduct(a, b Branch) nat.N {
	count := a.Count.Mul(b.Count)
	f.meter.Tick(1 + count.BitLen()/16)
	return count
}

// shallow is the depth up to which a cut is made in one step.
const shallow = 64

// Cut returns the finite tree t without what lies below a depth.
func (f *Forest) Cut(t ID, depth int) ID {
	// Going through rounder depths lets the cuts of a long transient at all its
	// depths share their work, which would otherwise be quadratic.
	if rounder := depth + max(1, depth&-depth); depth > shallow && rounder < f.Depth(t) {
		t = f.Cut(t, rounder)
	}
	return f.evaluate(cut{f}, pair{t, ID(depth)})
}

type product struct{ *Forest }

func ordered(a, b ID) pair { return pair{min(a, b), max(a, b)} }

func (f product) known(args pair) (ID, bool) {
	switch {
	case args.a == Leaf:
		return Leaf, true
	case f.Depth(args.a) >= f.Depth(args.b) && f.isPath(args.a):
		return args.b, true
	case f.Depth(args.b) >= f.Depth(args.a) && f.isPath(args.b):
		return args.a, true
	}
	return f.products.get(args)
}

func (f product) record(args pair, result ID) { f.products.put(f.meter, args, result) }

func (f product) expand(args pair) {
	as, bs := f.Branches(args.a), f.Branches(args.b)
	f.reserve(len(as) * len(bs))
	for _, a := range as {
		for _, b := range bs {
			f.push(ordered(a.Tree, b.Tree), f.copiesOfProduct(a, b))
		}
	}
}

type cut struct{ *Forest }

func (f cut) known(args pair) (ID, bool) {
	switch depth := int(args.b); {
	case depth == 0:
		return Leaf, true
	case f.Depth(args.a) <= depth:
		return args.a, true
	}
	return f.cuts.get(args)
}

func (f cut) record(args pair, result ID) { f.cuts.put(f.meter, args, result) }

func (f cut) expand(args pair) {
	branches := f.Branches(args.a)
	f.reserve(len(branches))
	for _, b := range branches {
		f.push(pair{b.Tree, args.b - 1}, b.Count)
	}
}
