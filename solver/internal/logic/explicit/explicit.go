// Package explicit is the route that visits every state. It is the best one for
// small, dense networks, and for nearly bijective ones such as rule 30.
//
// A state's number has the genes' levels as its digits, the first gene's being
// the most significant. Time and memory are linear in the states.
package explicit

import (
	"fmt"
	"slices"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/logic/circuit"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/system/algebra"
)

// BytesPerState is the room that System asks for. Most networks need a third of
// it, and one that is nearly bijective a little more.
const BytesPerState = 12

// System returns the dynamics of a circuit.
func System(m *meter.Meter, c *circuit.Circuit) algebra.System {
	return algebra.FromMap(m, reserve(m, c, BytesPerState), func(m *meter.Meter) func([]uint32) { return applier(m, c) })
}

// Successors returns the successor of every state.
func Successors(m *meter.Meter, c *circuit.Circuit) []uint32 {
	next := meter.Bulk[uint32](m, reserve(m, c, 4))
	m.Spans("applying the rules", len(next), 64*blockStates, func(m *meter.Meter, first, end int) {
		m.Tick(end - first)
		for state := first; state < end; state++ {
			next[state] = uint32(state)
		}
		applier(m, c)(next[first:end])
	})
	return next
}

// reserve returns the number of states, if it is within the limit and the budget.
func reserve(m *meter.Meter, c *circuit.Circuit, bytesEach float64) int {
	meter.Must(budget.States.CheckBig(c.Size().Big()))
	states := c.Size().Int()
	m.Expect(states)
	m.Reserve(bytesEach*float64(states), fmt.Sprintf("listing the %d states of this network", states))
	return states
}

// State returns the state with a number.
func State(c *circuit.Circuit, number uint32) circuit.State {
	s := make(circuit.State, len(c.Next))
	for _, g := range slices.Backward(c.Genes) {
		g.Set(s, int(number%uint32(g.Levels)))
		number /= uint32(g.Levels)
	}
	return s
}
