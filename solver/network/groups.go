package network

import (
	"slices"

	"example.org/dds/solver"
	"example.org/dds/solver/internal/logic/circuit"
	"example.org/dds/solver/internal/logic/route"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// A Group is genes that run independently of all others in the long run.
type Group struct {
	Genes  []int
	Cycles solver.System
}

// A longRun is what the genes of a circuit do on its attractors.
type longRun struct {
	groups  []Group     // by their first genes
	resting map[int]int // the genes that have one level on all attractors
}

// cycles multiplies the groups. It is 0 if some were not computed.
func (r longRun) cycles(m *meter.Meter) solver.System {
	product := algebra.Int(nat.One)
	for _, group := range r.groups {
		product = algebra.Mul(m, product, algebra.System(group.Cycles))
	}
	return solver.System(product)
}

// longRun joins the long runs of a core's modules, in the larger circuit's genes.
func (s *splitter) longRun(core circuit.Part) longRun {
	run := longRun{resting: map[int]int{}}
	for _, genes := range core.Modules() {
		module, names := core.Part(genes), itemsAt(core.Kept, genes)
		key := module.Key()
		own, known := s.runs[key]
		if !known {
			own = s.moduleRun(module.Circuit)
			s.runs[key] = own
		}
		for _, group := range own.groups {
			run.groups = append(run.groups, Group{itemsAt(names, group.Genes), group.Cycles})
		}
		for g, level := range own.resting {
			run.resting[names[g]] = level
		}
	}
	slices.SortFunc(run.groups, func(a, b Group) int { return a.Genes[0] - b.Genes[0] })
	return run
}

// moduleRun lets the genes that do not rest fall into groups. Holding the others
// keeps every attractor but can add some, so the groups count only if it adds none.
func (s *splitter) moduleRun(c *circuit.Circuit) (run longRun) {
	var moving Group
	s.meter.Try(s.steps, func(m *meter.Meter) {
		d := route.Of(c)
		moving.Cycles = solver.System(d.Cycles(m))
		run.resting = d.Resting(m)
	})
	for g := range c.Genes {
		if _, rests := run.resting[g]; !rests {
			moving.Genes = append(moving.Genes, g)
		}
	}
	if moving.Genes == nil {
		return run
	}
	run.groups = []Group{moving}
	if len(run.resting) > 0 {
		held := s.reducer.Settle(s.reducer.Force(c, run.resting))
		if finer := s.longRun(held.Part(held.Feedback())); finer.cycles(s.meter).Equal(moving.Cycles) {
			run.groups = finer.groups
		}
	}
	return run
}
