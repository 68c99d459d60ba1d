// Package symbolic answers questions about a circuit with decision diagrams,
// whose cost follows the structure of sets of states and not their size. That
// can be exponential in the genes, and depends much on the order of the bits.
package symbolic

import (
	"slices"

	"example.org/dds/solver/internal/logic/circuit"
	"example.org/dds/solver/internal/logic/dd"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// A machine is a circuit as diagrams. Its lists are by place in their order.
type machine struct {
	*dd.Manager
	meter   *meter.Meter
	circuit *circuit.Circuit
	runner  *circuit.Runner

	order  []int // the bit at each place
	places []int
	next   []dd.Node // the set in which a bit's next value is 1
	states dd.Node   // without the spare codes
}

func newMachine(m *meter.Meter, c *circuit.Circuit) *machine {
	m.Report("ordering the genes", 0, 0)
	a := &machine{Manager: dd.New(m), meter: m, circuit: c, runner: c.Runner(m), next: make([]dd.Node, len(c.Next))}
	a.KeepAll(a.next)
	a.Keep(&a.states)
	a.arrange(chooseOrder(m, c))
	return a
}

// arrange makes the machine's diagrams for an order of the bits.
func (a *machine) arrange(order []int) {
	a.order, a.places, a.states = order, make([]int, len(order)), dd.True
	for place, bit := range order {
		a.places[bit] = place
	}
	for place, bit := range order {
		a.next[place] = circuit.Diagrams(a.Manager).Evaluate(a.circuit.Next[bit], a.bit)
		a.Tidy()
	}
	for _, g := range a.circuit.Genes {
		a.states = a.Without(a.states, a.spare(g))
	}
}

func present(place int) dd.Level { return dd.Level(2 * place) }

// bit returns the set in which a bit of the circuit is 1.
func (a *machine) bit(bit int) dd.Node { return a.Variable(present(a.places[bit])) }

// spare returns the set in which a gene is above its top level.
func (a *machine) spare(g circuit.Gene) dd.Node {
	above := dd.False
	for i := range g.Bits {
		if digit := a.bit(g.First + g.Bits - 1 - i); (g.Levels-1)>>i&1 == 0 {
			above = a.Or(digit, above)
		} else {
			above = a.And(digit, above)
		}
	}
	return above
}

func permute(s []bool, sources []int) []bool {
	moved := make([]bool, len(s))
	for i, source := range sources {
		moved[i] = s[source]
	}
	return moved
}

func (a *machine) at(f dd.Node, s circuit.State) dd.Node { return a.At(f, permute(s, a.order)) }
func (a *machine) pick(f dd.Node) circuit.State          { return permute(a.Pick(f, len(a.order)), a.places) }
func (a *machine) count(set dd.Node) nat.N               { return a.Count(set, len(a.order)) }

// setOf returns the states of a settled cycle.
func (a *machine) setOf(c circuit.Cycle) (set dd.Node) {
	for s := range a.runner.Around(c) {
		set = a.Or(set, a.State(permute(s, a.order)))
	}
	return set
}

// reads returns the places of the bits that f depends on, in rising order.
func (a *machine) reads(f dd.Node) (places []int) {
	for _, n := range a.Nodes(f) {
		if !a.IsBag(n) {
			level, _, _ := a.Top(n)
			places = append(places, int(level/2))
		}
	}
	slices.Sort(places)
	return slices.Compact(places)
}

// reorder moves the bits to an order that suits a set. No diagram of the machine
// stays valid but that one and its own.
func (a *machine) reorder(set *dd.Node) {
	order, moved := a.Sift(len(a.order), append([]dd.Node{*set}, a.next...)...), make([]dd.Node, len(a.order))
	for place, old := range order {
		moved[old], order[place] = a.Variable(present(place)), a.order[old]
	}
	*set = a.Compose(*set, moved)
	a.arrange(order)
}
