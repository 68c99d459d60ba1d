package symbolic

import (
	"slices"

	"example.org/dds/solver/internal/logic/circuit"
	"example.org/dds/solver/internal/logic/dd"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// An Index has every cycle of a circuit, by length and then by least state,
// without listing them. It is immutable.
type Index struct {
	places  []int
	classes []indexed
}

// indexed is the least states of the cycles of one length.
type indexed struct {
	length, cycles nat.N
	least          dd.Frozen
}

// NewIndex returns the index of a circuit.
func NewIndex(m *meter.Meter, c *circuit.Circuit) *Index {
	a := newMachine(m, c)
	classes := a.byLength(a.periodic())
	x := &Index{places: a.places}
	for _, class := range classes {
		x.classes = append(x.classes, indexed{class.length, class.cycles, a.Freeze(a.leastStates(class))})
	}
	slices.SortFunc(x.classes, func(p, q indexed) int { return p.length.Cmp(q.length) })
	return x
}

func (a *machine) leastStates(c *class) (least dd.Node) {
	if c.cycles.Int() <= fewCycles {
		for _, cycle := range a.list(c.states) {
			least = a.Or(least, a.State(permute(cycle.State, a.order)))
		}
		return least
	}
	least = c.states
	defer a.Keep(&least)()
	run := a.run(least)
	for range c.length.Int() - 1 {
		run.step()
		least = run.notBelow(least)
	}
	return least
}

// At returns the cycle at a position, which must be below their number. It takes
// one count of a diagram for each bit.
func (x *Index) At(m *meter.Meter, position nat.N) circuit.Cycle {
	classes := x.classes
	for ; !position.Less(classes[0].cycles); classes = classes[1:] {
		position = position.Sub(classes[0].cycles)
	}
	return circuit.Cycle{State: classes[0].least.Select(m, x.places, position), Length: classes[0].length}
}
