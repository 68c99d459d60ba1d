package algebra

import (
	"slices"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/tree"
)

// A brood is a multiset of trees: an earlier brood, and some copies of a tree
// with a higher ID than any in that one.
type brood struct {
	rest   uint32
	last   tree.ID
	count  uint32
	width  int32  // the number of distinct trees
	latest uint32 // the newest brood that is this one and one more tree
}

// broods numbers distinct broods, from 0 for the empty one. They are made in
// rounds: one for each tree in the order of IDs, starting with Leaf.
type broods struct {
	meter *meter.Meter
	pages [][]brood // so that growing copies nothing
	len   uint32
	fresh uint32 // the first of this round

	fewLeaves  []uint32 // by number of leaves
	manyLeaves map[uint32]uint32

	trees []uint32 // the children of each tree, by ID
}

const broodsPerPage = 1 << 12

func newBroods(m *meter.Meter) *broods {
	return &broods{meter: m, pages: [][]brood{make([]brood, 1, 16)}, len: 1, fresh: 1, trees: []uint32{0}}
}

func (s *broods) at(i uint32) *brood { return &s.pages[i/broodsPerPage][i%broodsPerPage] }

func (s *broods) add(b brood) uint32 {
	if s.len%broodsPerPage == 0 {
		s.pages = append(s.pages, make([]brood, 0, broodsPerPage))
	}
	page := &s.pages[len(s.pages)-1]
	*page = append(*page, b)
	s.len++
	return s.len - 1
}

// ofLeaves returns the brood of n leaves, for n above 0, in the first round.
func (s *broods) ofLeaves(n uint32) uint32 {
	const few = 1 << 10
	for uint32(len(s.fewLeaves)) <= min(n, few) {
		s.fewLeaves = append(s.fewLeaves, 0)
	}
	leaves := brood{last: tree.Leaf, count: n, width: 1}
	if n <= few {
		if s.fewLeaves[n] == 0 {
			s.fewLeaves[n] = s.add(leaves)
		}
		return s.fewLeaves[n]
	}
	if s.manyLeaves == nil {
		s.manyLeaves = map[uint32]uint32{}
	}
	if s.manyLeaves[n] == 0 {
		s.manyLeaves[n] = s.add(leaves)
	}
	return s.manyLeaves[n]
}

func (s *broods) startRound() { s.fresh = s.len }

// with returns brood i with one more copy of t, the tree of this round.
func (s *broods) with(i uint32, t tree.ID) uint32 {
	b := s.at(i)
	if b.latest >= s.fresh {
		return b.latest
	}
	b.latest = s.len
	if i >= s.fresh {
		return s.add(brood{rest: b.rest, last: t, count: b.count + 1, width: b.width})
	}
	return s.add(brood{rest: i, last: t, count: 1, width: b.width + 1})
}

// addTree gives the next ID to the tree whose children are a brood.
func (s *broods) addTree(brood uint32) tree.ID {
	s.trees = append(meter.Grow(s.meter, s.trees, 1), brood)
	return tree.ID(len(s.trees) - 1)
}

// forest returns the trees, with their IDs.
func (s *broods) forest() *tree.Forest {
	starts := meter.Bulk[int32](s.meter, len(s.trees)+1)
	for t, i := range s.trees {
		s.meter.Tick(1)
		starts[t+1] = starts[t] + s.at(i).width
	}
	branches := meter.Bulk[tree.Branch](s.meter, int(starts[len(s.trees)]))
	s.meter.Spans("listing trees", len(s.trees), 128*batch, func(m *meter.Meter, first, end int) {
		var cursors [batch]cursor
		for ; first < end; first += batch {
			some := cursors[:min(batch, end-first)]
			for i := range some {
				some[i] = cursor{s.trees[first+i], starts[first+i]}
			}
			s.spell(m, branches, some)
		}
	})
	return tree.ForestOf(s.meter, branches, starts)
}

// A cursor is a brood, and where to write its trees.
type cursor struct {
	brood uint32
	at    int32
}

// spell writes out some broods, in step so that their loads from memory overlap.
// It overwrites the cursors.
func (s *broods) spell(m *meter.Meter, to []tree.Branch, cursors []cursor) {
	for len(cursors) > 0 {
		cursors = slices.DeleteFunc(cursors, func(c cursor) bool { return c.brood == 0 })
		m.Tick(len(cursors))
		for i, c := range cursors {
			b := s.at(c.brood)
			to[c.at] = tree.Branch{Tree: b.last, Count: nat.Of(b.count)}
			cursors[i] = cursor{b.rest, c.at + 1}
		}
	}
}
