package tree

import (
	"context"
	"runtime"
	"slices"
	"sync/atomic"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// A Frozen is an immutable sequence of finite trees that outlives its forest.
// Children come before their parents, and the numbering is canonical: equal
// sequences give equal arrays.
type Frozen struct {
	store
	Roots []ID
	hash  uint64
}

// Freeze copies a sequence of trees out of the forest, in time linear in
// their distinct subtrees and branches.
func (f *Forest) Freeze(roots []ID) *Frozen {
	order := f.postOrder(roots)
	z := &Frozen{Roots: meter.Make[ID](f.meter, len(roots))}
	sources := f.copyNodes(z, order)
	z.branches = meter.Bulk[Branch](f.meter, int(z.nodes[len(order)].end))
	var hash atomic.Uint64
	f.meter.Spans("copying trees", len(order), 128*batch, func(m *meter.Meter, first, end int) {
		for ; first < end; first += batch {
			stop := min(first+batch, end)
			hash.Add(f.copyBranches(m, z.branches, z.nodes[1:][first:stop], sources[first:stop]))
		}
	})
	z.hash = hash.Load()
	for i, t := range roots {
		z.Roots[i] = f.copies[t]
		z.hash = nat.Mix(z.hash + uint64(z.Roots[i]))
	}
	for _, t := range order {
		f.copies[t] = Leaf
	}
	return z
}

// copyNodes gives z the nodes of Leaf and some trees, and records their new IDs
// in f.copies. It returns where the branches of each start in the forest.
func (f *Forest) copyNodes(z *Frozen, trees []ID) (sources []int32) {
	z.nodes = append(meter.Bulk[node](f.meter, len(trees)+1)[:0], f.nodes[Leaf])
	sources = meter.Make[int32](f.meter, len(trees))
	end := int32(0)
	for i, t := range trees {
		f.meter.Tick(1)
		n := f.nodes[t]
		f.copies[t], sources[i] = ID(i+1), n.first
		n.first, n.end = end, end+n.end-n.first
		end = n.end
		if n.degree == large {
			z.large = append(meter.Grow(f.meter, z.large, 1), f.large[n.size])
			n.size = uint64(len(z.large) - 1)
		}
		z.nodes = append(z.nodes, n)
	}
	return sources
}

// copyBranches fills in the branches of a batch of copied nodes, and hashes them.
func (f *Forest) copyBranches(m *meter.Meter, to []Branch, nodes []node, sources []int32) (hash uint64) {
	var loaded ID
	for i, n := range nodes {
		loaded += f.branches[sources[i]].Tree + f.branches[sources[i]+n.end-n.first-1].Tree
	}
	runtime.KeepAlive(loaded)
	for i, n := range nodes {
		copy(to[n.first:n.end], f.branches[sources[i]:])
	}
	to = to[nodes[0].first:nodes[len(nodes)-1].end]
	m.Tick(4 * len(to))
	for i, b := range to {
		to[i].Tree = f.copies[b.Tree]
	}
	for _, b := range to {
		hash = nat.Mix(hash+uint64(b.Tree)) + b.Count.Hash()
	}
	return hash
}

// Thaw copies a frozen sequence into the forest.
func (f *Forest) Thaw(z *Frozen) []ID {
	// The trees of z differ, so only those that were here before need finding.
	f.index()
	copies := meter.Bulk[ID](f.meter, z.Len())
	var children []Branch
	for t := ID(1); int(t) < z.Len(); t++ {
		children = children[:0]
		newest := Leaf
		for _, b := range z.Branches(t) {
			children = append(children, Branch{copies[b.Tree], b.Count})
			newest = max(newest, copies[b.Tree])
		}
		f.meter.Tick(8 * len(children))
		if newest <= f.indexed {
			f.scratch = merge(append(f.scratch[:0], children...))
			copies[t] = f.find(hashOf(f.scratch), f.scratch).tree
		}
		if copies[t] == Leaf {
			copies[t] = f.add(children)
		}
	}
	roots := meter.Bulk[ID](f.meter, len(z.Roots))
	for i, t := range z.Roots {
		roots[i] = copies[t]
	}
	return roots
}

// Len returns the number of distinct trees, Leaf included.
func (z *Frozen) Len() int { return len(z.nodes) }

// Equal reports whether z and y are the same sequence.
func (z *Frozen) Equal(y *Frozen) bool {
	return z.hash == y.hash && slices.Equal(z.Roots, y.Roots) &&
		slices.EqualFunc(z.nodes, y.nodes, func(a, b node) bool { return a.end == b.end }) &&
		slices.EqualFunc(z.branches, y.branches, func(a, b Branch) bool {
			return a.Tree == b.Tree && a.Count.Equal(b.Count)
		})
}

// Compare orders the endless repetitions of z and y by their in-degrees, read
// breadth first from all roots at once.
func (z *Frozen) Compare(y *Frozen) int {
	if z == y || z.Equal(y) {
		return 0
	}
	// Two repetitions that agree for both periods together agree for ever.
	w := walk{level: make([]pair, len(z.Roots)+len(y.Roots))}
	for i := range w.level {
		w.level[i] = pair{z.Roots[i%len(z.Roots)], y.Roots[i%len(y.Roots)]}
	}
	return w.compare(meter.New(context.Background()), &z.store, &y.store, Infinite)
}
