// Package tree does arithmetic on rooted trees: the transients of a system,
// and the infinite trees of preimages called unrolls.
//
// Trees live in a Forest, which stores each distinct one once, so that
// isomorphism is equality of IDs. A forest serves one piece of work and is
// then dropped; results are kept as Frozen copies. Nothing here expands
// multiplicities, and nothing recurses as deep as a tree.
package tree

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// An ID names a tree of one store.
type ID int32

// Leaf is the tree of one state, in every store.
const Leaf ID = 0

// Infinite is the depth of an unroll.
const Infinite = math.MaxInt32

// A Branch is a child of a tree with its multiplicity.
type Branch struct {
	Tree  ID
	Count nat.N
}

type node struct {
	first, end int32 // its branches
	depth      int32
	degree     nat.N
	size       nat.N // meaningless for an unroll
}

// A store holds trees in flat arrays.
type store struct {
	nodes    []node
	branches []Branch
}

// Branches returns the distinct children of t, greatest first. The caller must
// not change them.
func (s *store) Branches(t ID) []Branch {
	n := &s.nodes[t]
	return s.branches[n.first:n.end:n.end]
}

// Depth returns the length of the longest path to the root of t.
func (s *store) Depth(t ID) int { return int(s.nodes[t].depth) }

// Degree returns the number of children of t.
func (s *store) Degree(t ID) nat.N { return s.nodes[t].degree }

// Size returns the number of states of the finite tree t.
func (s *store) Size(t ID) nat.N { return s.nodes[t].size }

// isPath reports whether t is finite and never branches.
func (s *store) isPath(t ID) bool {
	return s.Depth(t) < Infinite && s.Size(t) == nat.Of(s.Depth(t)+1)
}

// A Forest is a growing set of distinct trees, with the results of the
// operations done on them. It belongs to one goroutine.
type Forest struct {
	store
	arithmetic
	meter *meter.Meter
	table []entry // finds a tree by its children; measured faster than a map

	walk    walk
	scratch []Branch
	copies  []ID
}

// A pair is the two arguments of an operation. The second may be a number.
type pair struct{ a, b ID }

// NewForest returns a forest that holds only Leaf.
func NewForest(m *meter.Meter) *Forest {
	return &Forest{store: store{nodes: []node{{size: nat.One}}}, meter: m}
}

// Node returns the tree with these finite children, which may come in any
// order and with repeats. It overwrites them.
func (f *Forest) Node(children []Branch) ID {
	if len(children) == 0 {
		return Leaf
	}
	f.meter.Tick(8 * len(children))
	children = merge(children)
	var hash uint64
	for _, c := range children {
		hash = nat.Mix(nat.Mix(hash+uint64(c.Tree)) + c.Count.Hash())
	}
	if 2*len(f.nodes) > len(f.table) {
		f.growTable()
	}
	short, mask := uint32(hash>>32), uint32(len(f.table)-1)
	place := short & mask
	for ; f.table[place].tree != Leaf; place = (place + 1) & mask {
		if e := f.table[place]; e.hash == short && f.hasChildren(e.tree, children) {
			return e.tree
		}
	}
	slices.SortFunc(children, func(a, b Branch) int { return f.Compare(b.Tree, a.Tree) })
	f.table[place] = entry{short, f.add(children)}
	return f.table[place].tree
}

// An entry is a place in an open hash table. It is empty if its tree is Leaf.
type entry struct {
	hash uint32
	tree ID
}

func (f *Forest) growTable() {
	old := f.table
	f.table = meter.Make[entry](f.meter, max(16, 2<<bits.Len(uint(len(f.nodes)))))
	mask := uint32(len(f.table) - 1)
	for _, e := range old {
		if f.meter.Tick(1); e.tree == Leaf {
			continue
		}
		place := e.hash & mask
		for f.table[place].tree != Leaf {
			place = (place + 1) & mask
		}
		f.table[place] = e
	}
}

// merge sorts branches by ID and joins those of the same tree, in place.
func merge(branches []Branch) []Branch {
	if len(branches) < 2 {
		return branches
	}
	slices.SortFunc(branches, func(a, b Branch) int { return cmp.Compare(a.Tree, b.Tree) })
	merged := branches[:1]
	for _, b := range branches[1:] {
		if last := &merged[len(merged)-1]; last.Tree == b.Tree {
			last.Count = last.Count.Add(b.Count)
		} else {
			merged = append(merged, b)
		}
	}
	return merged
}

func (f *Forest) hasChildren(t ID, merged []Branch) bool {
	own := f.Branches(t)
	if len(own) != len(merged) {
		return false
	}
	for _, b := range own {
		i, found := slices.BinarySearchFunc(merged, b.Tree, func(m Branch, t ID) int { return cmp.Compare(m.Tree, t) })
		if !found || !merged[i].Count.Equal(b.Count) {
			return false
		}
	}
	return true
}

// add appends a node whose children are in order.
func (f *Forest) add(children []Branch) ID {
	meter.Must(budget.States.Check(int64(len(f.branches) + len(children))))
	n := node{first: int32(len(f.branches)), end: int32(len(f.branches) + len(children)), size: nat.One}
	for _, c := range children {
		child := &f.nodes[c.Tree]
		n.depth = max(n.depth, child.depth+1)
		n.degree = n.degree.Add(c.Count)
		n.size = n.size.Add(c.Count.Mul(child.size))
	}
	f.branches = append(meter.Grow(f.meter, f.branches, len(children)), children...)
	f.nodes = append(meter.Grow(f.meter, f.nodes, 1), n)
	return ID(len(f.nodes) - 1)
}
