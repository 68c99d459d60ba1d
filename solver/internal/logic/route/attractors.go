package route

import (
	"cmp"
	"slices"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/logic/circuit"
	"example.org/dds/solver/internal/logic/explicit"
	"example.org/dds/solver/internal/logic/symbolic"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// An Attractor is a cycle, named by its least state.
type Attractor struct {
	circuit.Cycle
	basin   memo[nat.N]
	measure func(*meter.Meter) nat.N
}

// Basin returns the number of states that end in the cycle, its own included.
func (a *Attractor) Basin(m *meter.Meter) nat.N {
	return a.basin.get(func() nat.N { return a.measure(m) })
}

// Attractors returns the number of cycles.
func (d *Dynamics) Attractors(m *meter.Meter) nat.N {
	if all := d.all.Load(); all != nil {
		return nat.Of(len(*all))
	}
	return number(d.Cycles(m))
}

// Attractor returns the cycle at a position, which must be below their number.
// They go by length, then by basin unless there are over 2^30 states, and then
// by least state.
func (d *Dynamics) Attractor(m *meter.Meter, position nat.N) *Attractor {
	switch {
	case d.all.Load() != nil:
		return d.visited(m, position.Int())
	case d.order.Load() != nil:
		return d.byBasins(m, position.Int())
	case d.Circuit(m).Size().Int() <= d.byBasin:
		if d.Attractors(m).Int() > d.listed {
			return d.visited(m, position.Int())
		}
		return either(m, d.limits, d.Circuit(m), fewForBasins,
			func(m *meter.Meter) *Attractor { return d.visited(m, position.Int()) },
			func(m *meter.Meter) *Attractor { return d.byBasins(m, position.Int()) })
	case d.list.Load() != nil || d.Attractors(m).Int() <= d.listed:
		return d.fromList(m, position.Int())
	}
	index := d.index.get(func() *symbolic.Index { return symbolic.NewIndex(m, d.Circuit(m)) })
	cycle := index.At(m, position)
	return &Attractor{Cycle: cycle, measure: func(m *meter.Meter) nat.N { return d.oneBasin(m, cycle) }}
}

func (d *Dynamics) visited(m *meter.Meter, position int) *Attractor {
	c := d.Circuit(m)
	a := d.all.get(func() []explicit.Attractor { return explicit.Attractors(m, explicit.Successors(m, c)) })[position]
	return &Attractor{
		Cycle:   circuit.Cycle{State: explicit.State(c, a.States[0]), Length: nat.Of(len(a.States))},
		measure: func(*meter.Meter) nat.N { return nat.Of(a.Basin) },
	}
}

func (d *Dynamics) byBasins(m *meter.Meter, position int) *Attractor {
	return d.fromList(m, d.order.get(func() []int {
		cycles, sizes := d.settled(m), d.basinSizes(m)
		order := make([]int, len(cycles))
		for i := range order {
			order[i] = i
		}
		slices.SortStableFunc(order, func(i, k int) int { return cmp.Or(cycles[i].Length.Cmp(cycles[k].Length), sizes[i].Cmp(sizes[k])) })
		return order
	})[position])
}

func (d *Dynamics) fromList(m *meter.Meter, position int) *Attractor {
	return &Attractor{Cycle: d.settled(m)[position], measure: func(m *meter.Meter) nat.N { return d.basinSizes(m)[position] }}
}

// settled lists the cycles by length and then by least state.
func (d *Dynamics) settled(m *meter.Meter) []circuit.Cycle {
	return d.list.get(func() []circuit.Cycle {
		cycles := d.Cycles(m).Summands()
		meter.Must(budget.States.CheckBig(cycles[len(cycles)-1].Length.Big()))
		c, list := d.Circuit(m), d.found(m).list
		if list == nil {
			all := d.limits
			all.carried = d.Attractors(m).Int()
			list = newCounter(m, all).count(c).list
		}
		settled, runner := make([]circuit.Cycle, len(list)), c.Runner(m)
		for i, cycle := range list {
			m.Report("following attractors", i, len(list))
			settled[i] = runner.Settle(cycle.State)
		}
		slices.SortFunc(settled, func(a, b circuit.Cycle) int {
			m.Tick(8)
			return cmp.Or(a.Length.Cmp(b.Length), circuit.Compare(a.State, b.State))
		})
		return settled
	})
}

// oneBasin measures the basin of a settled cycle, whatever the others are.
func (d *Dynamics) oneBasin(m *meter.Meter, cycle circuit.Cycle) nat.N {
	c, reducer := d.Circuit(m), circuit.NewReducer(m)
	held := reducer.Hold(c, c.Inputs(), cycle.State)
	part := held.Part(held.Feedback())
	core, _ := reducer.Core(part.Circuit)
	cycles := project(part, project(held, []circuit.Cycle{cycle}))
	return symbolic.PullBasins(m, part.Circuit, core.Bits, cycles)[0].Mul(held.Size().Div(part.Size()))
}
