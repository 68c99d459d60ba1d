package tree

import (
	"cmp"
	"slices"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/meter"
)

// In a large network a tree may be a child of thousands of others, among
// hundreds of siblings that agree with it to some depth. So the children of wide
// trees are put in order once, and compared by their ranks from then on. That
// only pays in a forest whose comparisons have proved long.
const (
	longWalks   = 48  // pairs compared, for each branch of the forest
	wide        = 24  // children
	deepest     = 64  // of the trees that are ranked, since ranking recurses
	longestPage = 256 // trees
)

// A ranking is a sorted list of trees, with all their subtrees. It is cut into pages, so that to
// add a tree changes few ranks.
type ranking struct {
	pages  []int32 // in order
	trees  [][]ID  // of each page
	number []int32 // of each page, in that order
	seats  []seat  // of each tree

	// likes has, for each ranked tree and each depth, the first ranked tree that
	// has the same in-degrees down to that depth.
	likes []ID
}

// A seat is a place in a page, from 1. It is zero for a tree without a rank.
type seat struct{ page, place, likes int32 }

func (r *ranking) has(t ID) bool { return int(t) < len(r.seats) && r.seats[t].place != 0 }

func (r *ranking) rank(t ID) int64 {
	return int64(r.number[r.seats[t].page])<<32 | int64(r.seats[t].place)
}

// sort puts distinct children in order, greatest first.
func (f *Forest) sort(children []Branch) {
	r := &f.ranking
	pays := r.pages != nil || f.walk.pairs > longWalks*len(f.branches)
	if !pays || len(children) < wide || slices.ContainsFunc(children, func(c Branch) bool { return f.Depth(c.Tree) > deepest }) {
		slices.SortFunc(children, func(a, b Branch) int { return f.Compare(b.Tree, a.Tree) })
		return
	}
	r.seats = meter.Grow(f.meter, r.seats, len(f.nodes)-len(r.seats))[:len(f.nodes)]
	f.seatAll(children)
	slices.SortFunc(children, func(a, b Branch) int { return cmp.Compare(r.rank(b.Tree), r.rank(a.Tree)) })
}

func (f *Forest) seatAll(branches []Branch) {
	for _, b := range branches {
		if !f.ranking.has(b.Tree) {
			f.seatAll(f.Branches(b.Tree))
			f.seat(b.Tree)
		}
	}
}

// differ compares two distinct trees whose children are ranked, in one pass over
// those. It also returns the depth of the first in-degrees that differ.
func (f *Forest) differ(a, b ID) (order, depth int) {
	if order := f.Degree(a).Cmp(f.Degree(b)); order != 0 {
		return order, 0
	}
	r, depth := &f.ranking, Infinite
	f.meter.Tick(4 + len(f.Branches(a)))
	for x, y := range lineUp(f.Branches(a), f.Branches(b)) {
		if x == y {
			continue
		}
		xs, ys, below := r.likes[r.seats[x].likes:], r.likes[r.seats[y].likes:], 0
		for xs[below] == ys[below] {
			below++
		}
		if 1+below < depth {
			order, depth = cmp.Compare(r.rank(x), r.rank(y)), 1+below
		}
		if depth == 1 {
			break
		}
	}
	return order, depth
}

// seat ranks a tree whose children are ranked, by binary search.
func (f *Forest) seat(t ID) {
	r := &f.ranking
	if r.pages == nil {
		r.pages, r.trees, r.number = []int32{0}, [][]ID{nil}, []int32{0}
	}
	// The search meets both neighbours of t, and no tree is more like it than they.
	var shared []ID
	compare := func(other, t ID) int {
		order, depth := f.differ(other, t)
		if depth > len(shared) {
			shared = r.likes[r.seats[other].likes:][:depth]
		}
		return order
	}
	at, _ := slices.BinarySearchFunc(r.pages[1:], t, func(page int32, t ID) int { return compare(r.trees[page][0], t) })
	page := r.pages[at]
	place, _ := slices.BinarySearchFunc(r.trees[page], t, compare)
	meter.Must(budget.States.Check(int64(len(r.likes))))
	r.likes, r.seats[t].likes = meter.Grow(f.meter, r.likes, 1+f.Depth(t)), int32(len(r.likes))
	r.likes = append(r.likes, shared...)
	for range 1 + f.Depth(t) - len(shared) {
		r.likes = append(r.likes, t)
	}
	r.fill(page, slices.Insert(r.trees[page], place, t), place)
	if trees := r.trees[page]; len(trees) == longestPage {
		later := int32(len(r.pages))
		r.pages, r.trees, r.number = slices.Insert(r.pages, at+1, later), append(r.trees, nil), append(r.number, 0)
		r.trees[page] = trees[:longestPage/2]
		r.fill(later, slices.Clone(trees[longestPage/2:]), 0)
		for i := at + 1; i < len(r.pages); i++ {
			r.number[r.pages[i]] = int32(i)
		}
	}
}

// fill gives a page its trees, of which those from a place on have moved.
func (r *ranking) fill(page int32, trees []ID, moved int) {
	r.trees[page] = trees
	for place := moved; place < len(trees); place++ {
		s := &r.seats[trees[place]]
		s.page, s.place = page, int32(place+1)
	}
}
