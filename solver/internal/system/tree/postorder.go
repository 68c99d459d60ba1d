package tree

import (
	"math"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// postOrder lists the distinct subtrees of roots other than Leaf, in the order
// in which a depth-first search finishes them. It marks them in f.copies.
func (f *Forest) postOrder(roots []ID) []ID {
	f.copies = meter.Grow(f.meter, f.copies, len(f.nodes)-len(f.copies))[:len(f.nodes)]
	var states nat.N
	for _, t := range roots {
		states = states.Add(f.Size(t))
	}
	// A search waits for memory at each tree. A sweep does not, but it passes
	// all of the forest, so it takes over once the search has met a fair share.
	most := math.MaxInt
	if states.Int() < math.MaxInt32 {
		most = 256 + len(f.nodes)/64
	}
	if order, done := f.search(roots, most); done {
		return order
	}
	return f.sweep(roots, ID(states.Int()))
}

// search is postOrder, except that it gives up when it has met most trees.
func (f *Forest) search(roots []ID, most int) (order []ID, done bool) {
	unseen := func(t ID) bool { return t != Leaf && f.copies[t] == Leaf }
	type visit struct {
		tree ID
		next int32 // an index of f.branches
	}
	const usual = 16
	stack, order := make([]visit, 0, usual), make([]ID, 0, usual)
	for _, root := range roots {
		if unseen(root) {
			stack = append(stack, visit{root, f.nodes[root].first})
		}
		for len(stack) > 0 {
			f.meter.Tick(1)
			if len(order)+len(stack) > most {
				return nil, false
			}
			v := &stack[len(stack)-1]
			if v.next == f.nodes[v.tree].end {
				order = append(order, v.tree)
				f.copies[v.tree] = ID(len(order))
				stack = stack[:len(stack)-1]
				continue
			}
			child := f.branches[v.next].Tree
			v.next++
			if unseen(child) {
				stack = append(stack, visit{child, f.nodes[child].first})
			}
		}
	}
	return order, true
}

// sweep is postOrder for roots that have so many states in all. Imagine those
// listed in post-order: a search finishes each tree at its earliest copy in the
// list, and where that is follows from the earliest copies of its parents.
func (f *Forest) sweep(roots []ID, states ID) []ID {
	fromEnd := f.copies // where the root of the earliest copy is, counting back from 1
	clear(fromEnd)
	left := states
	for _, t := range roots {
		left -= ID(f.nodes[t].size)
		fromEnd[t] = max(fromEnd[t], left+1)
	}
	reached := 0
	for t := ID(len(fromEnd) - 1); t > Leaf; t-- {
		f.meter.Tick(1)
		if fromEnd[t] == 0 {
			continue
		}
		reached++
		start := fromEnd[t] + ID(f.nodes[t].size)
		for _, b := range f.Branches(t) {
			size := ID(f.nodes[b.Tree].size)
			fromEnd[b.Tree] = max(fromEnd[b.Tree], start-size)
			start -= ID(b.Count.Int()) * size
		}
	}
	fromEnd[Leaf] = 0
	places := meter.Bulk[place](f.meter, reached)[:0]
	for t, at := range fromEnd {
		if at != 0 {
			places = append(places, place{uint32(states - at), ID(t)})
		}
	}
	order := meter.Bulk[ID](f.meter, reached)
	for i, p := range sortPlaces(f.meter, places, uint32(states)) {
		order[i] = p.tree
	}
	return order
}

type place struct {
	at   uint32
	tree ID
}

// sortPlaces is a radix sort of places that are before end. It overwrites them.
func sortPlaces(m *meter.Meter, places []place, end uint32) []place {
	const digitBits, digits = 11, 1 << 11
	sorted := meter.Bulk[place](m, len(places))
	for shift := 0; end>>shift > 0; shift += digitBits {
		var starts [digits + 1]int32
		for _, p := range places {
			starts[p.at>>shift%digits+1]++
		}
		for d := range digits {
			starts[d+1] += starts[d]
		}
		for _, p := range places {
			m.Tick(1)
			start := &starts[p.at>>shift%digits]
			sorted[*start] = p
			*start++
		}
		places, sorted = sorted, places
	}
	return places
}
