package tree

import (
	"slices"

	"example.org/dds/solver/internal/nat"
)

// Unroll adds the unrolls of a cycle that carries these trees, in the
// direction of the map. The unroll at position i is first+i. Its children are
// those of trees[i] and the unroll at position i-1.
//
// It adds one node for each tree, and goes around the cycle until their children
// are in order, with one binary search for each position on each round. Unrolls
// are those of Naquin and Gadouleau (arXiv:2210.11270).
func (f *Forest) Unroll(trees []ID) (first ID) {
	first = ID(len(f.nodes))
	previous := func(i int) ID { return first + ID((i+len(trees)-1)%len(trees)) }
	for i, t := range trees {
		f.meter.Tick(8)
		f.scratch = append(append(f.scratch[:0], f.Branches(t)...), Branch{Leaf, nat.One})
		u := f.add(f.scratch)
		f.nodes[u].depth = Infinite
		f.branches[len(f.branches)-1].Tree = previous(i)
	}
	// The place of an unroll among its siblings depends on the places at
	// earlier positions. Each step around the cycle settles one more depth.
	for settled := false; !settled; {
		settled = true
		for i, t := range trees {
			if f.place(first+ID(i), previous(i), f.Branches(t)) {
				settled = false
			}
		}
	}
	return first
}

// CutUnroll returns the unroll u without what lies below a depth.
func (f *Forest) CutUnroll(u ID, depth int) ID {
	var spine []ID // back along the cycle, to a cut that is known
	result, done := cut{f}.known(pair{u, ID(depth)})
	for ; !done; result, done = (cut{f}).known(pair{u, ID(depth)}) {
		f.meter.Tick(8)
		spine, u, depth = append(spine, u), f.Deepest(u), depth-1
	}
	var children []Branch
	for _, u := range slices.Backward(spine) {
		children = append(children[:0], Branch{result, nat.One})
		for _, b := range f.Branches(u) {
			if f.Depth(b.Tree) < Infinite {
				children = append(children, Branch{f.Cut(b.Tree, depth), b.Count})
			}
		}
		depth++
		result = f.Node(children)
		f.cuts.put(f.meter, pair{u, ID(depth)}, result)
	}
	return result
}

// Deepest returns the greatest of the deepest children of t, which must not be
// Leaf. For an unroll, that is the unroll of the previous position.
func (f *Forest) Deepest(t ID) ID {
	return slices.MaxFunc(f.Branches(t), func(a, b Branch) int { return f.Depth(a.Tree) - f.Depth(b.Tree) }).Tree
}

// With returns the finite tree t with one more child.
func (f *Forest) With(t, child ID) ID {
	f.scratch = append(append(f.scratch[:0], f.Branches(t)...), Branch{child, nat.One})
	return f.Node(f.scratch)
}

// Without returns the finite tree t less one copy of a child.
func (f *Forest) Without(t, child ID) ID {
	f.scratch = f.scratch[:0]
	for _, b := range f.Branches(t) {
		if b.Tree == child {
			b.Count = b.Count.Sub(nat.One)
		}
		if !b.Count.IsZero() {
			f.scratch = append(f.scratch, b)
		}
	}
	return f.Node(f.scratch)
}

// place puts child in order among the transients of u, and reports whether
// that moved it.
func (f *Forest) place(u, child ID, transients []Branch) bool {
	f.meter.Tick(4)
	at, _ := slices.BinarySearchFunc(transients, child, func(b Branch, child ID) int { return f.Compare(child, b.Tree) })
	branches := f.Branches(u)
	if branches[at].Tree == child {
		return false
	}
	copy(branches, transients[:at])
	branches[at] = Branch{child, nat.One}
	copy(branches[at+1:], transients[at:])
	return true
}
