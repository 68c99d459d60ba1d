package symbolic

import (
	"example.org/dds/solver/internal/logic/circuit"
	"example.org/dds/solver/internal/logic/dd"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// Cycles counts the cycles of a circuit by length, without listing them. It
// lists them too if there are at most so many.
func Cycles(m *meter.Meter, c *circuit.Circuit, listed int) (cycles algebra.System, list []circuit.Cycle) {
	a := newMachine(m, c)
	classes, total := a.byLength(a.periodic()), nat.N{}
	for _, class := range classes {
		cycles, total = cycles.Add(algebra.Cycles(class.cycles, class.length)), total.Add(class.cycles)
	}
	if total.Int() <= listed {
		for _, class := range classes {
			list = append(list, a.list(class.states)...)
		}
	}
	return cycles, list
}

// Height returns the most steps that a state takes to reach a cycle.
func Height(m *meter.Meter, c *circuit.Circuit) int {
	a := newMachine(m, c)
	r, set := a.step(), a.states
	a.Keep(&set)
	for height := 0; ; height++ {
		m.Report("following transients", height, 0)
		image := r.image(set)
		if image == set {
			return height
		}
		set = image
	}
}

// periodic returns the states on cycles, which are what is left when images stop
// shrinking. It adds the loops of the wiring from upstream down, so that each
// meets only the cycles of those that it reads. It may reorder the bits.
func (a *machine) periodic() dd.Node {
	set, active, crowded := a.states, make([]bool, len(a.order)), 5000
	defer a.Keep(&set)()
	layers := a.layers()
	for i, genes := range layers {
		a.meter.Report("finding attractors", i, len(layers))
		for _, bit := range a.circuit.BitsOf(genes) {
			active[bit] = true
		}
		for !a.shrink(&set, permute(active, a.order), crowded) {
			a.reorder(&set)
			crowded = max(crowded, 2*len(a.Nodes(set)))
		}
	}
	return set
}

// shrink takes images of a kept set on some places, and reports whether it
// stopped changing before it had too many nodes.
func (a *machine) shrink(set *dd.Node, places []bool, mostNodes int) bool {
	r, release := a.relate(a.next, places, places)
	defer release()
	for len(a.Nodes(*set)) <= mostNodes {
		image := r.image(*set)
		if image == *set {
			return true
		}
		*set = image
	}
	return false
}

// layers groups the genes by the number of loops above them.
func (a *machine) layers() (layers [][]int) {
	depths := make([]int, len(a.circuit.Genes)) // from 1
	for _, loop := range a.circuit.Loops() {
		depth := 0
		for _, gene := range loop {
			for regulator := range a.circuit.Regulators(gene) {
				depth = max(depth, depths[regulator])
			}
		}
		if depth == len(layers) {
			layers = append(layers, nil)
		}
		layers[depth] = append(layers[depth], loop...)
		for _, gene := range loop {
			depths[gene] = depth + 1
		}
	}
	return layers
}

// fewCycles are quicker to follow one at a time than all at once.
const fewCycles = 16

// A class is all the cycles of one length.
type class struct {
	length, cycles nat.N
	states         dd.Node // kept for good
}

// byLength splits the states on cycles into classes. It finds a length by
// following one state, and then its class among the fixed points of that power
// of the map.
func (a *machine) byLength(rest dd.Node) (classes []*class) {
	found := map[int]*class{}
	add := func(length int, states dd.Node) {
		if found[length] == nil {
			found[length] = &class{length: nat.Of(length)}
			classes = append(classes, found[length])
			a.Keep(&found[length].states)
		}
		c := found[length]
		c.cycles, c.states, rest = c.cycles.Add(a.count(states).Div(c.length)), a.Or(c.states, states), a.Without(rest, states)
	}
	a.Keep(&rest)
	for rest != dd.False {
		a.meter.Report("measuring attractors", len(classes), 0)
		sample := a.runner.Settle(a.pick(rest))
		length := sample.Length.Int()
		if a.count(rest).Int()/length <= fewCycles {
			add(length, a.setOf(sample))
		} else {
			add(length, a.ofLength(rest, length))
		}
		a.Tidy()
	}
	return classes
}

// ofLength returns the cycles of exactly one length, among a set of cycles.
func (a *machine) ofLength(set dd.Node, length int) dd.Node {
	defer a.Keep(&set)()
	run := a.run(set)
	for step := 1; step < length; step++ {
		run.step()
		if length%step == 0 {
			set = a.Without(set, run.returned(set))
		}
	}
	run.step()
	return run.returned(set)
}

// list returns the cycles in a set of cycles.
func (a *machine) list(set dd.Node) (cycles []circuit.Cycle) {
	seen := map[string]bool{}
	for own := range a.States(set, len(a.order)) {
		s := permute(own, a.places)
		if seen[circuit.Name(s)] {
			continue
		}
		cycle := a.runner.Settle(s)
		cycles = append(cycles, cycle)
		for s := range a.runner.Around(cycle) {
			seen[circuit.Name(s)] = true
		}
	}
	return cycles
}
