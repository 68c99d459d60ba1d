package symbolic

import (
	"errors"

	"example.org/dds/solver/internal/logic/circuit"
	"example.org/dds/solver/internal/logic/dd"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
	"example.org/dds/solver/internal/system/tree"
)

// A layer is the distinct trees of one depth or, at last, those on the cycles.
type layer struct {
	trees  [][]dd.Entry // the children of each, as a peeler counts them
	cycles []reading    // only in the last layer
	next   chan *layer  // has room for one, so that a peeler never waits
}

// A reading is the trees around a cycle, and the number of states from which
// they come in this order.
type reading struct {
	word   []int32
	states nat.N
}

// System returns the whole dynamics of a circuit. To put the trees in canonical
// form takes about as long as to find them, so a second thread does that.
func System(m *meter.Meter, c *circuit.Circuit) (s algebra.System) {
	first := make(chan *layer, 1)
	m.Each(2, func(m *meter.Meter, task int) bool {
		if task == 0 {
			peel(m, c, first)
		} else {
			s = assemble(algebra.NewWorkspace(m), <-first)
		}
		return true
	})
	if !s.Size().Equal(c.Size()) {
		meter.Must(errors.New("internal error: the trees of a network do not add up to its states"))
	}
	return s
}

// assemble returns the system of a chain of layers, or 0 if that breaks off.
func assemble(w *algebra.Workspace, l *layer) algebra.System {
	trees := []tree.ID{tree.Leaf}
	var children []tree.Branch
	for ; l != nil; l = <-l.next {
		for _, bag := range l.trees {
			leaves := bag[0].Count
			if l.cycles != nil {
				leaves = leaves.Sub(nat.One)
			}
			children = children[:0]
			for _, e := range bag[1:] {
				leaves, children = leaves.Sub(e.Count), append(children, tree.Branch{Tree: trees[e.Item], Count: e.Count})
			}
			if !leaves.IsZero() {
				children = append(children, tree.Branch{Tree: tree.Leaf, Count: leaves})
			}
			trees = append(trees, w.Node(children))
		}
		if l.cycles != nil {
			return w.FreezeSystem(components(w, trees, l.cycles))
		}
	}
	return algebra.System{}
}

// components groups cycles by their lengths and rings.
func components(w *algebra.Workspace, trees []tree.ID, cycles []reading) (summands []algebra.Summand) {
	index := map[algebra.ComponentKey]int{}
	for _, cycle := range cycles {
		ring := make([]tree.ID, len(cycle.word))
		for i, item := range cycle.word {
			ring[i] = trees[item]
		}
		component := algebra.Component{Length: nat.Of(len(ring)), Ring: w.Ring(ring)}
		i, known := index[component.Key()]
		if !known {
			i, index[component.Key()] = len(summands), len(summands)
			summands = append(summands, algebra.Summand{Component: component})
		}
		summands[i].Count = summands[i].Count.Add(cycle.states)
	}
	for i, s := range summands {
		summands[i].Count = s.Count.Div(s.Length)
	}
	return summands
}
