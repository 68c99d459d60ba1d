// Package isomorphism pairs the states of two maps that are the same system.
package isomorphism

import (
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"slices"

	"example.org/dds/solver/budget"
)

// ErrNone says that two maps are different systems.
var ErrNone = errors.New("the systems are not isomorphic")

// Find returns the bijection p with p[from[s]] == to[p[s]] for every state s. It
// labels equal trees alike, from the leaves, and pairs the cycles that have the
// same labels. For n states it takes time n log n.
func Find(ctx context.Context, from, to []uint32) ([]uint32, error) {
	const bytesPerState = 160 // when all trees differ
	if err := budget.Reserve(ctx, bytesPerState*float64(len(from)), "pairing these states"); err != nil {
		return nil, err
	}
	trees := map[string]uint32{}
	a, b := analyse(ctx, from, trees), analyse(ctx, to, trees)
	if err := budget.Err(ctx); err != nil {
		return nil, err
	}
	if !slices.EqualFunc(a.cycles, b.cycles, func(x, y cycle) bool { return slices.Equal(x.labels, y.labels) }) {
		return nil, ErrNone
	}
	pairing := make([]uint32, len(from))
	for i, c := range a.cycles {
		s, t := c.start, b.cycles[i].start
		for range c.labels {
			pairing[s], s, t = t, from[s], to[t]
		}
		a.peeled = append(a.peeled, c.states(from)...)
	}
	for _, s := range slices.Backward(a.peeled) { // parents first
		for i, child := range a.children(s) {
			pairing[child] = b.children(pairing[s])[i]
		}
	}
	return pairing, nil
}

// A shape is a map with its trees labelled.
type shape struct {
	labels []uint32 // of the tree at each state, without the cycle's own arrow
	peeled []uint32 // the transients, each after its children
	cycles []cycle  // sorted by their labels

	// The children of s are the count[s] states from first[s] on, sorted by label.
	first, count, preimages []uint32
}

// A cycle starts where its labels make the least word.
type cycle struct {
	start  uint32
	labels []uint32
}

func (c cycle) states(next []uint32) []uint32 {
	states := []uint32{c.start}
	for len(states) < len(c.labels) {
		states = append(states, next[states[len(states)-1]])
	}
	return states
}

func (h *shape) children(s uint32) []uint32 { return h.preimages[h.first[s]:][:h.count[s]] }

// analyse leaves its work undone once ctx ends.
func analyse(ctx context.Context, next []uint32, trees map[string]uint32) *shape {
	n := len(next)
	h := &shape{labels: make([]uint32, n), first: make([]uint32, n+1), count: make([]uint32, n), preimages: make([]uint32, n)}
	for _, successor := range next {
		h.first[successor+1]++
	}
	for s := range n {
		if h.first[s+1] == 0 {
			h.peeled = append(h.peeled, uint32(s))
		}
		h.first[s+1] += h.first[s]
	}
	isDone := func(s uint32) bool { return h.count[s] == h.first[s+1]-h.first[s] }
	for i := 0; i < len(h.peeled) && ctx.Err() == nil; i++ {
		s, parent := h.peeled[i], next[h.peeled[i]]
		h.label(s, trees)
		h.preimages[h.first[parent]+h.count[parent]] = s
		h.count[parent]++
		if isDone(parent) {
			h.peeled = append(h.peeled, parent)
		}
	}
	seen := make([]bool, n)
	for start := uint32(0); int(start) < n && ctx.Err() == nil; start++ {
		var states, labels []uint32
		for s := start; !isDone(s) && !seen[s] && ctx.Err() == nil; s = next[s] {
			seen[s], states, labels = true, append(states, s), append(labels, h.label(s, trees))
		}
		if states != nil {
			turn := leastRotation(labels)
			h.cycles = append(h.cycles, cycle{states[turn], slices.Concat(labels[turn:], labels[:turn])})
		}
	}
	slices.SortStableFunc(h.cycles, func(x, y cycle) int { return slices.Compare(x.labels, y.labels) })
	return h
}

// label numbers the tree at a state whose children all have labels.
func (h *shape) label(s uint32, trees map[string]uint32) uint32 {
	children := h.children(s)
	slices.SortFunc(children, func(x, y uint32) int { return cmp.Or(cmp.Compare(h.labels[x], h.labels[y]), cmp.Compare(x, y)) })
	var key []byte
	for _, child := range children {
		key = binary.AppendUvarint(key, uint64(h.labels[child]))
	}
	label, known := trees[string(key)]
	if !known {
		label = uint32(len(trees))
		trees[string(key)] = label
	}
	h.labels[s] = label
	return label
}

// leastRotation returns where a circular word starts when it is least, in linear
// time: a mismatch between two candidates rules out all that the greater has passed.
func leastRotation(word []uint32) int {
	n, i, j := len(word), 0, 1
	for matched := 0; max(i, j, matched) < n; {
		switch x, y := word[(i+matched)%n], word[(j+matched)%n]; {
		case x == y:
			matched++
			continue
		case x > y:
			i += matched + 1
		default:
			j += matched + 1
		}
		matched = 0
		if i == j {
			j++
		}
	}
	return min(i, j)
}
