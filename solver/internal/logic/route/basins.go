package route

import (
	"cmp"
	"slices"

	"example.org/dds/solver/internal/logic/circuit"
	"example.org/dds/solver/internal/logic/explicit"
	"example.org/dds/solver/internal/logic/symbolic"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// Basins returns each kind of attractor once, by length and then size of basin.
// The caller must not change them.
func (d *Dynamics) Basins(m *meter.Meter) []symbolic.Basin {
	return d.basins.get(func() []symbolic.Basin {
		if d.system.Load() != nil {
			return merge(m, d.basinsOfSystem(m))
		}
		return merge(m, either(m, d.limits, d.Circuit(m), fewForBasins, d.visitBasins, d.reasonBasins))
	})
}

func (d *Dynamics) basinsOfSystem(m *meter.Meter) (basins []symbolic.Basin) {
	for _, s := range d.System(m).Summands() {
		basins = append(basins, symbolic.Basin{Length: s.Length, Size: s.Size(), Count: s.Count})
	}
	return basins
}

func (d *Dynamics) visitBasins(m *meter.Meter) []symbolic.Basin {
	d.visit(m, d.Circuit(m))
	return d.basinsOfSystem(m)
}

func (d *Dynamics) reasonBasins(m *meter.Meter) (basins []symbolic.Basin) {
	c, cycles := d.Circuit(m), d.Cycles(m)
	switch attractors := number(cycles); {
	case attractors.IsOne(): // its length may be too great to follow
		return []symbolic.Basin{{Length: cycles.Size(), Size: c.Size(), Count: nat.One}}
	case attractors.Int() <= d.carried:
		return d.listBasins(m)
	case attractors.Int() <= d.listed:
		return meter.Race(m, d.listBasins, d.countBasins)
	}
	return d.countBasins(m)
}

func (d *Dynamics) listBasins(m *meter.Meter) (basins []symbolic.Basin) {
	sizes := d.basinSizes(m)
	for i, cycle := range d.settled(m) {
		basins = append(basins, symbolic.Basin{Length: cycle.Length, Size: sizes[i], Count: nat.One})
	}
	return basins
}

func (d *Dynamics) countBasins(m *meter.Meter) []symbolic.Basin {
	c := d.Circuit(m)
	feedback := c.Part(c.Feedback())
	basins, unread := symbolic.CountBasins(m, feedback.Circuit), c.Size().Div(feedback.Size())
	for i := range basins {
		basins[i].Size = basins[i].Size.Mul(unread)
	}
	return basins
}

func merge(m *meter.Meter, basins []symbolic.Basin) (merged []symbolic.Basin) {
	compare := func(a, b symbolic.Basin) int {
		m.Tick(4)
		return cmp.Or(a.Length.Cmp(b.Length), a.Size.Cmp(b.Size))
	}
	slices.SortFunc(basins, compare)
	for _, b := range basins {
		if last := len(merged) - 1; last >= 0 && compare(merged[last], b) == 0 {
			merged[last].Count = merged[last].Count.Add(b.Count)
		} else {
			merged = append(merged, b)
		}
	}
	return merged
}

// basinSizes returns the basin of each settled cycle. The levels of the inputs
// never change, so each setting of them is a problem of its own.
func (d *Dynamics) basinSizes(m *meter.Meter) []nat.N {
	return d.sizes.get(func() []nat.N {
		c, cycles := d.Circuit(m), d.settled(m)
		inputs, reducer, sizes := c.Inputs(), circuit.NewReducer(m), make([]nat.N, len(cycles))
		settings := c.Part(inputs)
		for _, group := range groupBy(m, settings, cycles) {
			if len(group) == 1 {
				sizes[group[0]] = c.Size().Div(settings.Size())
				continue
			}
			held, own := reducer.Hold(c, inputs, cycles[group[0]].State), make([]circuit.Cycle, len(group))
			for k, i := range group {
				own[k] = cycles[i]
			}
			for k, size := range d.measure(m, reducer, held.Circuit, project(held, own)) {
				sizes[group[k]] = size
			}
		}
		return sizes
	})
}

// groupBy gathers the cycles whose states agree on a part.
func groupBy(m *meter.Meter, p circuit.Part, cycles []circuit.Cycle) (groups [][]int) {
	index := map[string]int{}
	for i, cycle := range cycles {
		m.Tick(16 + len(p.Bits))
		name := circuit.Name(p.Project(cycle.State))
		if _, known := index[name]; !known {
			index[name], groups = len(groups), append(groups, nil)
		}
		groups[index[name]] = append(groups[index[name]], i)
	}
	return groups
}

func project(p circuit.Part, cycles []circuit.Cycle) (projected []circuit.Cycle) {
	for _, c := range cycles {
		projected = append(projected, circuit.Cycle{State: p.Project(c.State), Length: c.Length})
	}
	return projected
}

// measure returns the basins of all the settled cycles of a circuit, of which
// there are several.
func (l limits) measure(m *meter.Meter, r *circuit.Reducer, c *circuit.Circuit, cycles []circuit.Cycle) []nat.N {
	deciding := decidingGenes(m, r, c, cycles)
	part := c.Part(c.Upstream(deciding))
	cycles = project(part, cycles)
	for i, gene := range deciding {
		deciding[i], _ = slices.BinarySearch(part.Kept, gene)
	}
	bits := part.BitsOf(deciding)
	pull := func(m *meter.Meter) []nat.N {
		sizes, rest := symbolic.PullBasins(m, part.Circuit, bits, cycles[1:]), part.Size()
		for _, size := range sizes {
			rest = rest.Sub(size)
		}
		return append([]nat.N{rest}, sizes...)
	}
	push := func(m *meter.Meter) []nat.N { return symbolic.PushBasins(m, part.Circuit, bits, cycles) }
	sizes := either(m, l, part.Circuit, fewForBasins,
		func(m *meter.Meter) []nat.N { return visitSizes(m, part.Circuit, cycles) },
		func(m *meter.Meter) []nat.N { return meter.Race(m, pull, push) })
	others := c.Size().Div(part.Size())
	for i := range sizes {
		sizes[i] = sizes[i].Mul(others)
	}
	return sizes
}

func visitSizes(m *meter.Meter, c *circuit.Circuit, cycles []circuit.Cycle) (sizes []nat.N) {
	byLeast, runner := map[string]int{}, c.Runner(m)
	for _, a := range explicit.Attractors(m, explicit.Successors(m, c)) {
		byLeast[circuit.Name(explicit.State(c, a.States[0]))] = a.Basin
	}
	for _, cycle := range cycles {
		sizes = append(sizes, nat.Of(byLeast[circuit.Name(runner.Settle(cycle.State).State)]))
	}
	return sizes
}

// decidingGenes returns genes that tell all cycles apart and, once the constants
// have spread, read no others. It drops the loops of the wiring from downstream
// up, as long as no two cycles come to look alike.
func decidingGenes(m *meter.Meter, r *circuit.Reducer, c *circuit.Circuit, cycles []circuit.Cycle) (deciding []int) {
	core, _ := r.Core(c)
	cycles = project(core, cycles)
	kept, readers := slices.Repeat([]bool{true}, len(core.Genes)), core.Readers()
	keptGenes := func() (genes []int) {
		for gene, isKept := range kept {
			if isKept {
				genes = append(genes, gene)
			}
		}
		return genes
	}
	for _, loop := range slices.Backward(core.Loops()) {
		for _, gene := range loop {
			kept[gene] = false
		}
		isRead := slices.ContainsFunc(loop, func(gene int) bool {
			return slices.ContainsFunc(readers[gene], func(reader int) bool { return kept[reader] })
		})
		if isRead || !tellsApart(m, core.Part(keptGenes()), cycles) {
			for _, gene := range loop {
				kept[gene] = true
			}
		}
	}
	for _, gene := range keptGenes() {
		deciding = append(deciding, core.Kept[gene])
	}
	return deciding
}

func tellsApart(m *meter.Meter, p circuit.Part, cycles []circuit.Cycle) bool {
	seen, runner := map[string]bool{}, p.Runner(m)
	for _, cycle := range cycles {
		name := circuit.Name(runner.Settle(p.Project(cycle.State)).State)
		if seen[name] {
			return false
		}
		seen[name] = true
	}
	return true
}
