package dd

import (
	"iter"
	"slices"

	"example.org/dds/solver/internal/nat"
)

// Nodes returns the nodes of f, bags included, with children before parents.
func (d *Manager) Nodes(f Node) []Node {
	nodes, seen := []Node{f}, map[Node]bool{f: true}
	for i := 0; i < len(nodes); i++ {
		d.meter.Tick(2 * stepsPerVisit)
		n := d.nodes[nodes[i]]
		for _, child := range [2]Node{n.low, n.high} {
			if n.level != bottom && !seen[child] {
				seen[child], nodes = true, append(nodes, child)
			}
		}
	}
	slices.Sort(nodes)
	return nodes
}

// A Tally is the number of states that have one bag.
type Tally struct {
	Bag    Node
	States nat.N
}

// Tallies counts the states of so many bits that have each bag of f but False,
// in near-linear time. f must not depend on next values.
func (d *Manager) Tallies(f Node, bits int) (tallies []Tally) {
	bit := func(f Node) int { return min(bits, int(d.nodes[f].level/2)) }
	paths := map[Node]nat.N{f: nat.One.Shift(bit(f))}
	for _, g := range slices.Backward(d.Nodes(f)) {
		d.meter.Tick(2 * stepsPerVisit)
		n, states := d.nodes[g], paths[g]
		delete(paths, g)
		if n.level == bottom {
			if g != False {
				tallies = append(tallies, Tally{g, states})
			}
			continue
		}
		for _, child := range [2]Node{n.low, n.high} {
			paths[child] = paths[child].Add(states.Shift(bit(child) - bit(g) - 1))
		}
	}
	return tallies
}

// Count returns the number of states of so many bits in a set.
func (d *Manager) Count(set Node, bits int) nat.N {
	if set == False {
		return nat.N{}
	}
	return d.Tallies(set, bits)[0].States
}

// At returns the bag of f in a state.
func (d *Manager) At(f Node, state []bool) Node {
	d.meter.Tick(len(state))
	for !d.IsBag(f) {
		if n := &d.nodes[f]; state[n.level/2] {
			f = n.high
		} else {
			f = n.low
		}
	}
	return f
}

// Pick returns a state of so many bits whose bag in f is not empty.
func (d *Manager) Pick(f Node, bits int) []bool {
	state := make([]bool, bits)
	for !d.IsBag(f) {
		n := &d.nodes[f]
		f = n.low
		if f == False {
			f, state[n.level/2] = n.high, true
		}
	}
	return state
}

// State returns the set of one state.
func (d *Manager) State(state []bool) Node {
	d.meter.Tick(stepsPerVisit * len(state))
	f := True
	for b, value := range slices.Backward(state) {
		if value {
			f = d.Node(Level(2*b), False, f)
		} else {
			f = d.Node(Level(2*b), f, False)
		}
	}
	return f
}

// States yields the states of so many bits in a set, all in one buffer.
func (d *Manager) States(set Node, bits int) iter.Seq[[]bool] {
	return func(yield func([]bool) bool) {
		state := make([]bool, bits)
		var visit func(f Node, bit int) bool
		visit = func(f Node, bit int) bool {
			d.meter.Tick(4)
			if f == False || bit == bits {
				return f == False || yield(state)
			}
			low, high := d.cofactors(f, Level(2*bit))
			state[bit] = false
			if !visit(low, bit+1) {
				return false
			}
			state[bit] = true
			return visit(high, bit+1)
		}
		visit(set, 0)
	}
}
