package algebra

import (
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/tree"
)

// A State is an index of a successor list.
type State interface{ ~int | ~int32 | ~uint32 }

// fewStates is the size up to which FromMap takes longer to set up than it saves.
const fewStates = 64

// FromSuccessors is FromMap for the map in which state i goes to next[i].
func FromSuccessors[T State](m *meter.Meter, next []T) System {
	if len(next) <= fewStates {
		return peelPlainly(m, next)
	}
	return FromMap(m, len(next), mapOf(next))
}

func mapOf[T State](next []T) Map {
	apply := func(states []uint32) {
		for i, v := range states {
			states[i] = uint32(next[v])
		}
	}
	return func(*meter.Meter) func([]uint32) { return apply }
}

// peelPlainly is FromSuccessors, one state at a time.
func peelPlainly[T State](m *meter.Meter, next []T) System {
	type state struct {
		waiting        int // its preimages that are not peeled, or -1 once it is
		child, sibling *state
		tree           tree.ID
	}
	w, states := NewWorkspace(m), make([]state, len(next))
	var children []tree.Branch
	finish := func(s *state) tree.ID {
		children = children[:0]
		for c := s.child; c != nil; c = c.sibling {
			children = append(children, tree.Branch{Tree: c.tree, Count: nat.One})
		}
		s.waiting, s.tree = -1, w.Node(children)
		return s.tree
	}
	for _, v := range next {
		states[v].waiting++
	}
	for v := range next {
		for ; states[v].waiting == 0; v = int(next[v]) {
			s, successor := &states[v], &states[next[v]]
			finish(s)
			s.sibling, successor.child = successor.child, s
			successor.waiting--
		}
	}
	var (
		summands []Summand
		trees    []tree.ID
	)
	for v := range next {
		for trees = trees[:0]; states[v].waiting > 0; v = int(next[v]) {
			trees = append(trees, finish(&states[v]))
		}
		if len(trees) > 0 {
			summands = append(summands, Summand{Component{nat.Of(len(trees)), w.Ring(trees)}, nat.One})
		}
	}
	return w.FreezeSystem(summands)
}
