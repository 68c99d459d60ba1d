package algebra

import (
	"slices"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/tree"
)

// Marks, images and cuts all respect sums and products, as size does.

// Mark returns the number of states on cycles whose length divides k.
func (s System) Mark(k nat.N) (states nat.N) {
	for _, t := range s.summands {
		if t.Length.Divides(k) {
			states = states.Add(t.Length.Mul(t.Count))
		}
	}
	return states
}

// MarkPlaces returns 1 and the least common multiples of every set of the cycle
// lengths of s, rising. Each mark of s is one at these places. They can be
// exponentially many, so it gives up beyond most.
func (s System) MarkPlaces(m *meter.Meter, most int) (places []nat.N, ok bool) {
	places = []nat.N{nat.One}
	for _, t := range s.Periodic().summands {
		places = meter.Grow(m, places, len(places))
		for _, k := range places {
			m.Tick(16)
			places = append(places, nat.LCM(k, t.Length))
		}
		nat.Sort(m, places)
		places = slices.CompactFunc(places, nat.N.Equal)
		if len(places) > most {
			return nil, false
		}
	}
	return places, true
}

// Image returns the number of states that are reached after so many steps. It takes
// time linear in the distinct subtrees.
func (s System) Image(m *meter.Meter, steps int) (states nat.N) {
	for _, t := range s.summands {
		states = states.Add(t.Length.Mul(t.Count))
		if t.Height() <= steps {
			continue
		}
		below := meter.Make[nat.N](m, t.Ring.Len()) // the states reached, without the root
		for id := range below {
			for _, b := range t.Ring.Branches(tree.ID(id)) {
				m.Tick(4)
				if t.Ring.Depth(b.Tree) >= steps {
					below[id] = below[id].Add(below[b.Tree].Add(nat.One).Mul(b.Count))
				}
			}
		}
		repeats := t.Length.Div(nat.Of(len(t.Ring.Roots))).Mul(t.Count)
		for _, root := range t.Ring.Roots {
			states = states.Add(below[root].Mul(repeats))
		}
	}
	return states
}

// CutSystem returns the states of s that are within so many steps of a cycle.
func (w *Workspace) CutSystem(s System, depth int) System {
	if s.Height() <= depth {
		return s
	}
	summands := w.ThawSystem(s)
	for i, t := range summands {
		trees := make([]tree.ID, t.Period())
		for at := range trees {
			trees[at] = w.Cut(t.Trees[at], depth)
		}
		summands[i].Ring = w.Ring(trees)
	}
	return w.FreezeSystem(summands)
}

// Copies returns how often a component occurs in s.
func (s System) Copies(c FrozenComponent) nat.N {
	if i, found := find(s.summands, c); found {
		return s.summands[i].Count
	}
	return nat.N{}
}

// Components returns the number of components, with repeats.
func (s System) Components() (count nat.N) {
	for _, t := range s.summands {
		count = count.Add(t.Count)
	}
	return count
}

// AppendKey appends bytes that only isomorphic systems share. Unlike the text, they
// grow with the distinct subtrees and not with the states.
func (s System) AppendKey(key []byte) []byte {
	for _, t := range s.summands {
		key = append(t.Length.Append(append(t.Count.Append(key), '*')), ':')
		if t.Ring != nil {
			for id := range t.Ring.Len() {
				for _, b := range t.Ring.Branches(tree.ID(id)) {
					key = append(nat.Of(int(b.Tree)).Append(append(b.Count.Append(key), '*')), ',')
				}
				key = append(key, '/')
			}
			for _, root := range t.Ring.Roots {
				key = append(nat.Of(int(root)).Append(key), ',')
			}
		}
		key = append(key, '+')
	}
	return key
}
