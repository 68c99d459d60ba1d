package network

import (
	"fmt"
	"math/big"
	"slices"

	"example.org/dds/solver"
	"example.org/dds/solver/internal/logic/circuit"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// Unset stands for a level where an input may have any, or a gene does not settle.
const Unset = -1

// A Condition is the settings of the inputs under which the same genes settle at
// the same levels, and the same groups are left, with the same cycles.
type Condition struct {
	Cases    [][]int  // each has a level or Unset for every input, and no two overlap
	Settings *big.Int // the number that the cases cover
	Settled  []int    // a level or Unset for every gene; Unset for the inputs
	Groups   []Group
	Cycles   solver.System // under each setting: the product of the groups' cycles
}

// A splitter walks a decision tree over the inputs. It sets one only while some
// gene still reads it, so a leaf can stand for many settings.
type splitter struct {
	meter   *meter.Meter
	reducer *circuit.Reducer
	inputs  []int
	steps   int // for the cycles of one group
	leaves  int // that may still be visited

	runs  map[circuit.Key]longRun
	index map[string]int
	found []Condition
}

// conditions returns the first conditions, and the number of settings in none of them.
func conditions(m *meter.Meter, c *circuit.Circuit, effort int) (found []Condition, unexamined *big.Int) {
	const leavesPerEffort, questions = 1 << 10, 8
	s := &splitter{
		meter: m, reducer: circuit.NewReducer(m), inputs: c.Inputs(), steps: effort * unitOfEffort, leaves: effort * leavesPerEffort,
		runs: map[circuit.Key]longRun{}, index: map[string]int{},
	}
	m.Try(questions*s.steps, func(*meter.Meter) { s.split(c, slices.Repeat([]int{Unset}, len(s.inputs))) })
	settings := c.Part(s.inputs)
	unexamined = settings.Size().Big()
	for i, condition := range s.found {
		unexamined = new(big.Int).Sub(unexamined, condition.Settings)
		s.found[i].Cases = mergeCases(m, condition.Cases, settings.Genes)
	}
	return s.found, unexamined
}

func (s *splitter) split(c *circuit.Circuit, levels []int) {
	c = s.reducer.Settle(c)
	readers := c.Readers()
	i := slices.IndexFunc(s.inputs, func(input int) bool { return len(readers[input]) > 1 }) // one is itself
	if i < 0 {
		s.leaves--
		s.meter.Report("trying the inputs", len(s.found), 0)
		s.add(s.leaf(c, levels))
		return
	}
	for level := 0; level < c.Genes[s.inputs[i]].Levels && s.leaves > 0; level++ {
		levels[i] = level
		s.split(s.reducer.Force(c, map[int]int{s.inputs[i]: level}), levels)
	}
	levels[i] = Unset
}

// leaf returns the condition of a settled circuit in which no gene reads an input.
// The followers of the genes that come to rest may settle too.
func (s *splitter) leaf(c *circuit.Circuit, levels []int) Condition {
	run := s.longRun(c.Part(slices.DeleteFunc(c.Feedback(), func(g int) bool { return has(s.inputs, g) })))
	if len(run.resting) > 0 {
		c = s.reducer.Settle(s.reducer.Force(c, run.resting))
	}
	settings, settled := nat.One, slices.Repeat([]int{Unset}, len(c.Genes))
	for i, input := range s.inputs {
		if levels[i] == Unset {
			settings = settings.Mul(nat.Of(c.Genes[input].Levels))
		}
	}
	for g := range c.Genes {
		if level, ok := c.Settled(g); ok && !has(s.inputs, g) {
			settled[g] = level
		}
	}
	return Condition{[][]int{slices.Clone(levels)}, new(big.Int).Set(settings.Big()), settled, run.groups, run.cycles(s.meter)}
}

// add joins a leaf to the condition that behaves alike, if one is known to.
func (s *splitter) add(leaf Condition) {
	behaviour := fmt.Sprint(leaf.Settled, leaf.Groups)
	i, known := s.index[behaviour]
	if !known || leaf.Cycles.IsZero() {
		s.index[behaviour], s.found = len(s.found), append(s.found, leaf)
		return
	}
	s.found[i].Cases = append(s.found[i].Cases, leaf.Cases...)
	s.found[i].Settings.Add(s.found[i].Settings, leaf.Settings)
}

// mergeCases joins the cases that differ only in one input and cover all its levels.
func mergeCases(m *meter.Meter, cases [][]int, inputs []circuit.Gene) [][]int {
	for i := len(inputs) - 1; i >= 0 && len(cases) > 1; i-- {
		m.Tick(64 * len(cases) * len(inputs))
		others := func(levels []int) string { return fmt.Sprint(levels[:i], levels[i+1:]) }
		alike := map[string]int{}
		for _, levels := range cases {
			alike[others(levels)]++
		}
		var merged [][]int
		for _, levels := range cases {
			switch {
			case alike[others(levels)] < inputs[i].Levels:
				merged = append(merged, levels)
			case levels[i] == 0:
				levels[i] = Unset
				merged = append(merged, levels)
			}
		}
		cases = merged
	}
	return cases
}

// sum returns the cycles under all settings, or 0 if some are not known.
func (d *Decomposition) sum(m *meter.Meter) solver.System {
	if d.Unexamined.Sign() > 0 {
		return solver.System{}
	}
	terms := make([]solver.System, len(d.Conditions))
	for i, c := range d.Conditions {
		if c.Cycles.IsZero() {
			return solver.System{}
		}
		terms[i] = solver.System(algebra.Mul(m, algebra.Int(nat.FromBig(c.Settings)), algebra.System(c.Cycles)))
	}
	return solver.Sum(terms...)
}
