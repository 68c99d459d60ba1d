package route

import (
	"maps"
	"slices"

	"example.org/dds/solver/internal/logic/circuit"
	"example.org/dds/solver/internal/logic/explicit"
	"example.org/dds/solver/internal/logic/symbolic"
	"example.org/dds/solver/internal/logic/unroll"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// Cycles returns the dynamics without its transients.
func (d *Dynamics) Cycles(m *meter.Meter) algebra.System {
	if s := d.system.Load(); s != nil && d.cycles.Load() == nil {
		return s.Periodic()
	}
	return d.found(m).cycles
}

// Resting returns the level of each gene that has the same on all cycles. It
// walks them, so it finds none if they are too many to list, or long.
func (d *Dynamics) Resting(m *meter.Meter) map[int]int {
	const mostStates = 1 << 16
	c, f, resting := d.Circuit(m), d.found(m), map[int]int{}
	if f.list == nil || f.cycles.Size().Int() > mostStates {
		return nil
	}
	runner := c.Runner(m)
	first := runner.Settle(f.list[0].State).State
	for g, gene := range c.Genes {
		resting[g] = gene.Level(first)
	}
	for i := 0; i < len(f.list) && len(resting) > 0; i++ {
		for s := range runner.Around(runner.Settle(f.list[i].State)) {
			maps.DeleteFunc(resting, func(g, level int) bool { return c.Genes[g].Level(s) != level })
		}
	}
	return resting
}

func (d *Dynamics) found(m *meter.Meter) found {
	return d.cycles.get(func() found { return newCounter(m, d.limits).count(d.Circuit(m)) })
}

// found is the cycles of a circuit and, if they are few, a list of them.
type found struct {
	cycles algebra.System
	list   []circuit.Cycle
}

func number(cycles algebra.System) (n nat.N) {
	for _, s := range cycles.Summands() {
		n = n.Add(s.Count)
	}
	return n
}

// A counter finds cycles as a model counter finds solutions. It reduces a
// circuit, multiplies its modules, adds over the levels of an input, and
// remembers each circuit that it meets.
type counter struct {
	limits
	meter     *meter.Meter
	reducer   *circuit.Reducer
	known     map[circuit.Key]found
	splitting bool // it is in a race with the diagrams of the whole circuit
}

func newCounter(m *meter.Meter, l limits) *counter {
	return &counter{limits: l, meter: m, reducer: circuit.NewReducer(m), known: map[circuit.Key]found{}}
}

func (k *counter) count(c *circuit.Circuit) found {
	core, settled := k.reducer.Core(c)
	product := found{algebra.Int(nat.One), []circuit.Cycle{{State: core.Project(settled), Length: nat.One}}}
	for _, genes := range core.Modules() {
		module := core.Part(genes)
		key := module.Key()
		factor, known := k.known[key]
		if !known {
			factor = k.connected(module.Circuit)
			k.known[key] = factor
		}
		product = k.multiply(product, factor, module)
	}
	product.list = lift(core, product.list, settled)
	return product
}

func lift(p circuit.Part, cycles []circuit.Cycle, rest circuit.State) (lifted []circuit.Cycle) {
	for _, c := range cycles {
		lifted = append(lifted, circuit.Cycle{State: p.Lift(c.State, rest), Length: c.Length})
	}
	return lifted
}

// multiply runs a module in step with others. Two cycles make one for each way
// to line them up.
func (k *counter) multiply(others, own found, module circuit.Part) found {
	product := found{cycles: algebra.Mul(k.meter, others.cycles, own.cycles)}
	if number(product.cycles).Int() > k.carried {
		return product
	}
	runner := module.Runner(k.meter)
	for _, a := range others.list {
		for _, b := range own.list {
			s := slices.Clone(b.State)
			for turn := range nat.GCD(a.Length, b.Length).Int() {
				if turn > 0 {
					runner.Step(s)
				}
				k.meter.Tick(16 + len(a.State)/8)
				product.list = append(product.list, circuit.Cycle{State: module.Lift(s, a.State), Length: nat.LCM(a.Length, b.Length)})
			}
		}
	}
	return product
}

// connected finds the cycles of a circuit that no reduction applies to.
func (k *counter) connected(c *circuit.Circuit) found {
	return either(k.meter, k.limits, c, fewForCycles,
		func(m *meter.Meter) found { return k.byVisiting(m, c) },
		func(m *meter.Meter) found {
			if inputs := c.Inputs(); len(inputs) > 0 {
				return k.withInputs(c, inputs)
			}
			return k.withoutInputs(c)
		})
}

func (k *counter) withoutInputs(c *circuit.Circuit) (f found) {
	const headStart = 1 << 21 // most circuits need no more
	bySAT := func(m *meter.Meter) found { return k.bySAT(m, c) }
	if k.meter.Try(headStart, func(m *meter.Meter) { f = bySAT(m) }) {
		return f
	}
	return meter.Race(k.meter, bySAT, func(m *meter.Meter) found { return k.byDiagrams(m, c) })
}

// withInputs races one diagram for all settings of the inputs against splitting.
func (k *counter) withInputs(c *circuit.Circuit, inputs []int) found {
	if k.splitting {
		return k.split(c, inputs)
	}
	byDiagrams := func(m *meter.Meter) found { return k.byDiagrams(m, c) }
	return meter.Race(k.meter, byDiagrams, func(m *meter.Meter) found {
		own := newCounter(m, k.limits)
		own.splitting = true
		return own.split(c, inputs)
	})
}

// split adds the cycles at each level of the input that most genes read.
func (k *counter) split(c *circuit.Circuit, inputs []int) (sum found) {
	readers := c.Readers()
	input := slices.MaxFunc(inputs, func(g, h int) int { return len(readers[g]) - len(readers[h]) })
	for level := range c.Genes[input].Levels {
		k.meter.Report("trying the inputs", len(k.known), 0)
		s := make(circuit.State, len(c.Next))
		c.Genes[input].Set(s, level)
		held := k.reducer.Hold(c, []int{input}, s)
		term := k.count(held.Circuit)
		sum = found{sum.cycles.Add(term.cycles), append(sum.list, lift(held, term.list, s)...)}
	}
	if number(sum.cycles).Int() > k.carried {
		sum.list = nil
	}
	return sum
}

func (l limits) byDiagrams(m *meter.Meter, c *circuit.Circuit) found {
	cycles, list := symbolic.Cycles(m, c, l.carried)
	return found{cycles, list}
}

func (l limits) bySAT(m *meter.Meter, c *circuit.Circuit) found {
	list := unroll.Cycles(m, c)
	return l.tally(len(list), func(i int) nat.N { return list[i].Length }, func(i int) circuit.State { return list[i].State })
}

func (l limits) byVisiting(m *meter.Meter, c *circuit.Circuit) found {
	list := explicit.Attractors(m, explicit.Successors(m, c))
	return l.tally(len(list),
		func(i int) nat.N { return nat.Of(len(list[i].States)) },
		func(i int) circuit.State { return explicit.State(c, list[i].States[0]) })
}

func (l limits) tally(cycles int, length func(int) nat.N, state func(int) circuit.State) (f found) {
	counts := map[nat.N]int{}
	for i := range cycles {
		counts[length(i)]++
		if cycles <= l.carried {
			f.list = append(f.list, circuit.Cycle{State: state(i), Length: length(i)})
		}
	}
	for length, count := range counts {
		f.cycles = f.cycles.Add(algebra.Cycles(nat.Of(count), length))
	}
	return f
}
