package dd

import (
	"slices"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// A Frozen is a set of states that outlives its manager. It is immutable. Its
// nodes are False, True, and then the others with the root last.
type Frozen []node

// Freeze copies a set, which must not be empty, out of the manager.
func (d *Manager) Freeze(set Node) Frozen {
	nodes := d.Nodes(set)
	if nodes[0] != False {
		nodes = slices.Insert(nodes, 0, False)
	}
	z := meter.Make[node](d.meter, len(nodes))
	for i, f := range nodes {
		d.meter.Tick(stepsPerVisit)
		low, _ := slices.BinarySearch(nodes, d.nodes[f].low)
		high, _ := slices.BinarySearch(nodes, d.nodes[f].high)
		z[i] = node{level: d.nodes[f].level, low: Node(low), high: Node(high)}
	}
	return z
}

// Select returns the state at a position, when states are read in another order
// of the bits and sorted as words. Its value i is that of bit bits[i].
func (z Frozen) Select(m *meter.Meter, bits []int, position nat.N) []bool {
	// A count is over all bits, as if the chosen ones were free.
	const free, zero, one = 0, 1, 2
	chosen, counts := make([]byte, len(bits)), meter.Make[nat.N](m, len(z))
	counts[True] = nat.One.Shift(len(bits))
	state := make([]bool, len(bits))
	for i, bit := range bits {
		chosen[bit] = zero
		for f := 2; f < len(z); f++ {
			m.Tick(4)
			switch n := z[f]; chosen[n.level/2] {
			case free:
				counts[f] = counts[n.low].Add(counts[n.high]).Shift(-1)
			case zero:
				counts[f] = counts[n.low]
			case one:
				counts[f] = counts[n.high]
			}
		}
		if below := counts[len(z)-1].Shift(-1 - i); !position.Less(below) {
			chosen[bit], state[i], position = one, true, position.Sub(below)
		}
	}
	return state
}
