package tree

import (
	"cmp"
	"iter"
	"math/bits"
	"slices"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// Compare orders trees by their in-degrees, read breadth first with greater
// children first (Naquin and Gadouleau, arXiv:2210.11270). At most one of the
// two may be an unroll.
//
// Division rests on two facts about this order. Cutting two trees at one depth
// never reverses it. Multiplying them by a tree that is as deep as their first
// difference keeps it.
//
// It stops at the first depth that differs, and its cost is the pairs of distinct
// subtrees that it lines up until then.
func (f *Forest) Compare(a, b ID) int { return f.CompareCuts(a, b, Infinite) }

// CompareCuts compares a and b as if both were cut at a depth. If that is
// finite, both may be unrolls.
func (f *Forest) CompareCuts(a, b ID, depth int) int {
	if a == b || depth == 0 {
		return 0
	}
	if order := f.Degree(a).Cmp(f.Degree(b)); order != 0 {
		return order
	}
	if depth == Infinite && f.ranking.has(a) && f.ranking.has(b) {
		return cmp.Compare(f.ranking.rank(a), f.ranking.rank(b))
	}
	f.walk.level = append(f.walk.level[:0], pair{a, b})
	return f.walk.compare(f.meter, &f.store, &f.store, depth)
}

// CompareRuns is Frozen.Compare for two sequences within the forest.
func (f *Forest) CompareRuns(as, bs []ID) int {
	f.walk.level = meter.Grow(f.meter, f.walk.level[:0], len(as)+len(bs))
	for i := range len(as) + len(bs) {
		f.walk.level = append(f.walk.level, pair{as[i%len(as)], bs[i%len(bs)]})
	}
	return f.walk.compare(f.meter, &f.store, &f.store, Infinite)
}

// A walk goes down two stores in step, one depth at a time.
type walk struct {
	level, next []pair
	seen        []int32 // an open hash table of places in next, from 1
	pairs       int     // that all comparisons have lined up
}

// fewPairs is the width up to which repeats cost less than removing them.
const fewPairs = 64

// compare returns the order of the first in-degrees that differ, starting from
// the pairs of w.level.
func (w *walk) compare(m *meter.Meter, s, t *store, depth int) int {
	if depth == 0 {
		return 0
	}
	m.Tick(len(w.level))
	for _, p := range w.level {
		if order := s.Degree(p.a).Cmp(t.Degree(p.b)); order != 0 {
			return order
		}
	}
	for ; depth > 1 && len(w.level) > 0; depth-- {
		w.next = w.next[:0]
		for _, p := range w.level {
			if order := w.pairOff(s, t, p); order != 0 {
				m.Tick(1 + len(w.next))
				return order
			}
		}
		m.Tick(len(w.next))
		if len(w.next) > fewPairs {
			w.dropRepeats()
		}
		w.level, w.next = w.next, w.level
	}
	return 0
}

// pairOff lines up the children of two trees of equal degree, until the degrees
// of two differ. Within one store, it skips a tree that meets itself.
func (w *walk) pairOff(s, t *store, parents pair) int {
	for a, b := range lineUp(s.Branches(parents.a), t.Branches(parents.b)) {
		w.pairs++
		if s == t && a == b {
			continue
		}
		if order := s.Degree(a).Cmp(t.Degree(b)); order != 0 {
			return order
		}
		w.next = append(w.next, pair{a, b})
	}
	return 0
}

// lineUp yields the pairs that meet when two runs of equally many children are
// laid side by side.
func lineUp(as, bs []Branch) iter.Seq2[ID, ID] {
	return func(yield func(a, b ID) bool) {
		var a, b Branch
		for len(as) > 0 || !a.Count.IsZero() {
			if a.Count.IsZero() {
				a, as = as[0], as[1:]
			}
			if b.Count.IsZero() {
				b, bs = bs[0], bs[1:]
			}
			if !yield(a.Tree, b.Tree) {
				return
			}
			both := a.Count.Min(b.Count)
			a.Count, b.Count = a.Count.Sub(both), b.Count.Sub(both)
		}
	}
}

// dropRepeats keeps shared subtrees from making the walk exponentially wide.
func (w *walk) dropRepeats() {
	room := 2 << bits.Len(uint(len(w.next)))
	w.seen = slices.Grow(w.seen[:0], room)[:room]
	clear(w.seen)
	kept := w.next[:0]
	for _, p := range w.next {
		at := int(nat.Mix(uint64(p.a)<<32|uint64(p.b)) & uint64(room-1))
		for w.seen[at] != 0 && kept[w.seen[at]-1] != p {
			at = (at + 1) & (room - 1)
		}
		if w.seen[at] == 0 {
			kept = append(kept, p)
			w.seen[at] = int32(len(kept))
		}
	}
	w.next = kept
}
