package symbolic

import (
	"slices"

	"example.org/dds/solver/internal/logic/circuit"
	"example.org/dds/solver/internal/logic/dd"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// A funnel is a machine whose rules get simpler with time, as constants spread.
// A basin need only follow the bits that tell its cycle from the others.
type funnel struct {
	*machine
	stages [][]dd.Node // the rules at each step; the last hold ever after
	needed [][]bool    // the places that matter before each of those steps
}

// newFunnel takes bits that tell the cycles apart, and that in the long run read
// no others.
func newFunnel(m *meter.Meter, c *circuit.Circuit, deciding []int) *funnel {
	f := &funnel{machine: newMachine(m, c)}
	values := make([]dd.Node, len(f.order))
	f.KeepAll(values)
	for place := range values {
		values[place] = f.Variable(present(place))
	}
	for rules, changed := f.next, true; changed; {
		f.stages, changed = append(f.stages, rules), false
		for place, rule := range rules {
			if f.IsBag(rule) && values[place] != rule {
				values[place], changed = rule, true
			}
		}
		rules = slices.Clone(rules)
		f.KeepAll(rules)
		for place, rule := range rules {
			rules[place] = f.Compose(rule, values)
		}
	}
	needed := make([]bool, len(f.order))
	for _, bit := range deciding {
		needed[f.places[bit]] = true
	}
	f.needed = slices.Repeat([][]bool{needed}, len(f.stages))
	for stage := len(f.stages) - 2; stage >= 0; stage-- {
		f.needed[stage] = make([]bool, len(f.order))
		for place, rule := range f.stages[stage] {
			if f.needed[stage+1][place] {
				for _, read := range f.reads(rule) {
					f.needed[stage][read] = true
				}
			}
		}
	}
	return f
}

// variables returns the present values at the places that are marked, or not.
func (a *machine) variables(marks []bool, marked bool) dd.Node {
	var levels []dd.Level
	for place, mark := range marks {
		if mark == marked {
			levels = append(levels, present(place))
		}
	}
	return a.Variables(levels)
}

// target returns the states that agree with a cycle on the deciding bits.
func (f *funnel) target(c circuit.Cycle) dd.Node {
	return f.Exists(f.variables(f.needed[len(f.needed)-1], false), f.setOf(c), dd.True)
}

// PullBasins returns the size of the basin of each of some settled cycles. It
// substitutes the rules into a cycle's states until they stop growing, which
// needs no relation. The deciding bits are as for a funnel.
func PullBasins(m *meter.Meter, c *circuit.Circuit, deciding []int, cycles []circuit.Cycle) (sizes []nat.N) {
	f := newFunnel(m, c, deciding)
	last := len(f.stages) - 1
	var set dd.Node
	f.Keep(&set)
	for i, cycle := range cycles {
		m.Report("measuring basins", i, len(cycles))
		set = f.target(cycle)
		for grown := true; grown; f.Tidy() {
			preimage := f.Compose(set, f.stages[last])
			set, grown = preimage, preimage != set
		}
		for _, rules := range slices.Backward(f.stages[:last]) {
			set = f.Compose(set, rules)
			f.Tidy()
		}
		sizes = append(sizes, f.count(f.And(set, f.states)))
	}
	return sizes
}

// PushBasins is [PullBasins] for many cycles at once. It pushes the number of
// states forward until all are on cycles.
func PushBasins(m *meter.Meter, c *circuit.Circuit, deciding []int, cycles []circuit.Cycle) (sizes []nat.N) {
	f := newFunnel(m, c, deciding)
	last := len(f.stages) - 1
	weights := f.Sum(f.variables(f.needed[0], false), f.states, dd.True)
	f.Keep(&weights)
	for stage, rules := range f.stages[:last] {
		m.Report("measuring basins", stage, 0)
		r, release := f.relate(rules, f.needed[stage], f.needed[stage+1])
		weights = r.push(weights)
		release()
	}
	r, _ := f.relate(f.stages[last], f.needed[last], f.needed[last])
	weights, _ = r.settle(weights)
	for _, cycle := range cycles {
		total := f.Sum(f.variables(f.needed[last], true), weights, f.target(cycle))
		sizes = append(sizes, f.Entries(total)[0].Count)
		f.Tidy()
	}
	return sizes
}

// settle pushes weights until all are on cycles, and returns those states too.
func (r *relation) settle(weights dd.Node) (settled, periodic dd.Node) {
	defer r.Keep(&weights, &periodic)()
	for step := 0; ; step++ {
		r.meter.Report("measuring basins", step, 0)
		support := r.Support(weights)
		if support == periodic {
			return weights, periodic
		}
		periodic = support
		weights = r.push(weights)
	}
}

// A Basin is the attractors that have one length and one size of basin.
type Basin struct{ Length, Size, Count nat.N }

// CountBasins returns the basins of a circuit without listing its cycles. They
// come in no order, and a kind may come more than once.
func CountBasins(m *meter.Meter, c *circuit.Circuit) (basins []Basin) {
	a := newMachine(m, c)
	r := a.step()
	settled, periodic := r.settle(a.states)
	var weights []nat.N
	labels := a.Map(settled, func(bag dd.Node) dd.Node {
		weights = append(weights, a.Entries(bag)[0].Count)
		return a.Single(int32(len(weights) - 1))
	})
	a.Keep(&labels)
	for _, class := range a.byLength(periodic) {
		kinds := map[nat.Key]Basin{}
		for word, states := range r.words(class, labels) {
			var size nat.N
			for _, item := range word {
				size = size.Add(weights[item])
			}
			kinds[size.Key()] = Basin{class.length, size, kinds[size.Key()].Count.Add(states)}
		}
		for _, kind := range kinds {
			basins = append(basins, Basin{kind.Length, kind.Size, kind.Count.Div(kind.Length)})
		}
	}
	return basins
}
