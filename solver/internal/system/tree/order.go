package tree

import (
	"slices"

	"example.org/dds/solver/internal/meter"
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
type walk struct{ level, next []pair }

// fewPairs is the width up to which repeats cost less than removing them.
const fewPairs = 64

// compare returns the order of the first in-degrees that differ, starting from
// the pairs of w.level.
func (w *walk) compare(m *meter.Meter, s, t *store, depth int) int {
	for ; depth > 0 && len(w.level) > 0; depth-- {
		m.Tick(len(w.level))
		for _, p := range w.level {
			if order := s.Degree(p.a).Cmp(t.Degree(p.b)); order != 0 {
				return order
			}
		}
		w.next = w.next[:0]
		for _, p := range w.level {
			w.pairOff(s.Branches(p.a), t.Branches(p.b), s == t)
		}
		if len(w.next) > fewPairs {
			w.dropRepeats()
		}
		w.level, w.next = w.next, w.level
	}
	return 0
}

// pairOff lines up the children of two trees of equal degree. Within one
// store, it skips a tree that meets itself.
func (w *walk) pairOff(as, bs []Branch, oneStore bool) {
	var a, b Branch
	for len(as) > 0 || !a.Count.IsZero() {
		if a.Count.IsZero() {
			a, as = as[0], as[1:]
		}
		if b.Count.IsZero() {
			b, bs = bs[0], bs[1:]
		}
		if !oneStore || a.Tree != b.Tree {
			w.next = append(w.next, pair{a.Tree, b.Tree})
		}
		both := a.Count.Min(b.Count)
		a.Count, b.Count = a.Count.Sub(both), b.Count.Sub(both)
	}
}

// dropRepeats keeps shared subtrees from making the walk exponentially wide.
func (w *walk) dropRepeats() {
	seen := make(map[pair]bool, len(w.next))
	w.next = slices.DeleteFunc(w.next, func(p pair) bool {
		repeat := seen[p]
		seen[p] = true
		return repeat
	})
}
