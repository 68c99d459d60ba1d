package explicit

import (
	"cmp"
	"slices"

	"example.org/dds/solver/internal/meter"
)

// An Attractor is a cycle of a successor list, with the states that lead to it.
type Attractor struct {
	States []uint32 // in the order of time, from the least
	Basin  int      // the number of states that end in the cycle, its own included
}

// settled marks an entry of a successor list that has been overwritten with
// the index of its state's attractor. The limit on states keeps this bit free.
const settled = 1 << 31

// Attractors returns every cycle of a successor list, by rising length, then
// basin, then first state, in linear time. It overwrites the list.
func Attractors(m *meter.Meter, next []uint32) []Attractor {
	var found []Attractor
	for start := range next {
		m.Tick(1)
		if start%(1<<16) == 0 {
			m.Report("finding attractors", start, len(next))
		}
		if successor := next[start]; successor < settled && next[successor] >= settled {
			next[start] = next[successor] // as for most states, there is no path to follow
			found[next[start]-settled].Basin++
			continue
		}
		end := follow(m, next, uint32(start))
		if next[end] < settled {
			cycle := settleCycle(m, next, end, len(found))
			found = append(meter.Grow(m, found, 1), Attractor{cycle, len(cycle)})
		}
		mark := next[end]
		for state := uint32(start); next[state] < settled; {
			m.Tick(1)
			next[state], state = mark, next[state]
			found[mark-settled].Basin++
		}
	}
	slices.SortFunc(found, func(a, b Attractor) int {
		m.Tick(1)
		return cmp.Or(len(a.States)-len(b.States), a.Basin-b.Basin, cmp.Compare(a.States[0], b.States[0]))
	})
	return found
}

// follow walks from a state to one that is settled or lies on a new cycle. It
// finds the cycle by Brent's method, which needs no memory.
func follow(m *meter.Meter, next []uint32, state uint32) uint32 {
	post := state
	for steps := 1; next[state] < settled; steps++ {
		m.Tick(1)
		state = next[state]
		if state == post {
			break
		}
		if steps&(steps-1) == 0 {
			post = state
		}
	}
	return state
}

// settleCycle lists the cycle through a state, and marks it with an index.
func settleCycle(m *meter.Meter, next []uint32, on uint32, index int) []uint32 {
	least, length := on, 1
	for state := next[on]; state != on; state = next[state] {
		m.Tick(1)
		least, length = min(least, state), length+1
	}
	cycle := meter.Make[uint32](m, length)
	for i, state := 0, least; i < length; i++ {
		m.Tick(1)
		cycle[i] = state
		next[state], state = settled+uint32(index), next[state]
	}
	return cycle
}
