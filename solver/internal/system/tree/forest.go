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
	"runtime"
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

// A node holds no pointer, so that it is small and the collector skips it.
type node struct {
	first, end int32 // its branches
	depth      int32
	degree     uint32 // or large, and then size is an index of store.large
	size       uint64 // meaningless for an unroll
}

// large marks a node whose measures do not fit in it.
const large = math.MaxUint32

type measures struct{ degree, size nat.N }

// A store holds trees in flat arrays. A finite tree comes after its children.
type store struct {
	nodes    []node
	branches []Branch
	large    []measures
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
func (s *store) Degree(t ID) nat.N {
	n := &s.nodes[t]
	if n.degree == large {
		return s.large[n.size].degree
	}
	return nat.Of(n.degree)
}

// Size returns the number of states of the finite tree t.
func (s *store) Size(t ID) nat.N {
	n := &s.nodes[t]
	if n.degree == large {
		return s.large[n.size].size
	}
	return nat.Of(n.size)
}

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

	table   []entry // finds a tree by its children; measured faster than a map
	indexed ID      // the trees after this one have yet to enter the table

	walk    walk
	ranking ranking
	scratch []Branch
	copies  []ID
}

// A pair is the two arguments of an operation. The second may be a number.
type pair struct{ a, b ID }

// NewForest returns a forest that holds only Leaf.
func NewForest(m *meter.Meter) *Forest {
	return &Forest{store: store{nodes: []node{{size: 1}}}, meter: m}
}

// ForestOf returns a forest in which tree t has the children that lie in
// branches from starts[t] to starts[t+1]. It takes the branches over. The trees
// must differ, start with Leaf, and come after their children, which must be
// distinct but need no order.
func ForestOf(m *meter.Meter, branches []Branch, starts []int32) *Forest {
	trees := len(starts) - 1
	f := NewForest(m)
	f.nodes, f.branches = append(meter.Bulk[node](m, trees)[:0], f.nodes...), branches
	for t := 1; t < trees; t++ {
		if t%batch == 1 {
			m.Report("ordering trees", t, trees)
			f.preloadChildren(branches[starts[t]:starts[min(t+batch, trees)]])
		}
		children := branches[starts[t]:starts[t+1]]
		m.Tick(8 * len(children))
		f.sort(children)
		f.addNode(starts[t], starts[t+1])
	}
	return f
}

// batch is the number of trees that are brought into the cache together, which
// takes much less time than waiting for each in turn.
const batch = 128

// preloadChildren loads those of some trees that exist so far.
func (f *Forest) preloadChildren(branches []Branch) {
	var loaded uint64
	for _, b := range branches {
		n := &f.nodes[min(int(b.Tree), len(f.nodes)-1)]
		loaded += uint64(n.first) + n.size // its ends may lie in two lines of the cache
	}
	runtime.KeepAlive(loaded)
}

// Node returns the tree with these finite children, which may come in any
// order and with repeats. It overwrites them.
//
// This is hash consing: it sorts the children by ID and looks them up. Only a new
// tree has its children compared.
func (f *Forest) Node(children []Branch) ID {
	if len(children) == 0 {
		return Leaf
	}
	f.meter.Tick(8 * len(children))
	children = merge(children)
	f.index()
	hash := hashOf(children)
	e := f.find(hash, children)
	if e.tree == Leaf {
		f.sort(children)
		f.indexed = f.add(children)
		*e = entry{hash, f.indexed}
	}
	return e.tree
}

// An entry is a place in an open hash table. It is empty if its tree is Leaf.
type entry struct {
	hash uint32
	tree ID
}

// hashOf does not depend on the order of the children, which are distinct.
func hashOf(children []Branch) uint32 {
	var hash uint64
	for _, c := range children {
		hash += nat.Mix(nat.Mix(uint64(c.Tree)) + c.Count.Hash())
	}
	return uint32(hash >> 32)
}

// find returns the entry of an indexed tree, or the empty one where it belongs.
func (f *Forest) find(hash uint32, merged []Branch) *entry {
	for place, mask := hash, uint32(len(f.table)-1); ; place++ {
		if e := &f.table[place&mask]; e.tree == Leaf || e.hash == hash && f.hasChildren(e.tree, merged) {
			return e
		}
	}
}

// index puts every finite tree in the table, and leaves room for one more.
func (f *Forest) index() {
	if 2*len(f.nodes) > len(f.table) {
		old := f.table
		f.table = meter.Make[entry](f.meter, max(16, 2<<bits.Len(uint(len(f.nodes)))))
		for _, e := range old {
			f.meter.Tick(1)
			if e.tree != Leaf {
				f.enter(e)
			}
		}
	}
	for int(f.indexed) < len(f.nodes)-1 {
		f.meter.Tick(8)
		f.indexed++
		if f.Depth(f.indexed) < Infinite {
			f.enter(entry{hashOf(f.Branches(f.indexed)), f.indexed})
		}
	}
}

func (f *Forest) enter(e entry) {
	place, mask := e.hash, uint32(len(f.table)-1)
	for f.table[place&mask].tree != Leaf {
		place++
	}
	f.table[place&mask] = e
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
	f.branches = append(meter.Grow(f.meter, f.branches, len(children)), children...)
	return f.addNode(int32(len(f.branches)-len(children)), int32(len(f.branches)))
}

// addNode appends the node of a span of f.branches.
func (f *Forest) addNode(first, end int32) ID {
	n := node{first: first, end: end}
	degree, size := nat.N{}, nat.One
	for _, c := range f.branches[first:end] {
		n.depth = max(n.depth, f.nodes[c.Tree].depth+1)
		degree = degree.Add(c.Count)
		size = size.Add(c.Count.Mul(f.Size(c.Tree)))
	}
	degreeWord, _ := degree.Word() // it is less than the size
	if sizeWord, fits := size.Word(); fits && degreeWord < large {
		n.degree, n.size = uint32(degreeWord), sizeWord
	} else {
		n.degree, n.size = large, uint64(len(f.large))
		f.large = append(meter.Grow(f.meter, f.large, 1), measures{degree, size})
	}
	f.nodes = append(meter.Grow(f.meter, f.nodes, 1), n)
	return ID(len(f.nodes) - 1)
}
