package network

import (
	"fmt"
	"maps"
	"slices"

	"example.org/dds/solver"
	"example.org/dds/solver/internal/equation/engine"
	"example.org/dds/solver/internal/logic/circuit"
	"example.org/dds/solver/internal/logic/route"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// A Factor is a factor of a module's whole system. Its Kind says what its Genes
// have to do with it:
//
//   - "module": it is the system of the module's genes.
//   - "forgotten": it is a level that is forgotten at once, as that of each of the genes is, since nothing reads them.
//   - "upstream": it is the system of genes that read no others.
//   - "none": no group of genes was found to carry it.
//   - "not explained": the search for such genes ran out of steps.
//   - "not factored": it is the module's system, whose factors were not computed.
//   - "not built": the module's system was not computed.
//
// All but the last two kinds are irreducible.
type Factor struct {
	Module int // a position in [Decomposition.Modules]
	System solver.System
	Kind   string
	Genes  []int
}

const (
	wholeModule  = "module"
	forgotten    = "forgotten"
	upstream     = "upstream"
	noCarrier    = "none"
	notExplained = "not explained"
	notFactored  = "not factored"
	notBuilt     = "not built"
)

// factors factors each module apart, so that no factor hides the modules.
func factors(m *meter.Meter, d *route.Dynamics, steps int) (all []Factor) {
	const mostOpen = 4 // modules that may use up their steps
	c, known, open := d.Circuit(m), map[circuit.Key][]Factor{}, 0
	modules := c.Modules()
	for i, genes := range modules {
		m.Report("factoring the modules", i, len(modules))
		part := c.Part(genes)
		own, isKnown := known[part.Key()]
		if !isKnown {
			dynamics := route.Of(part.Circuit)
			if len(modules) == 1 {
				dynamics = d // it may remember its system
			}
			own = factorModule(m, dynamics, steps>>(4*min(1, open/mostOpen)))
			known[part.Key()] = own
			if own[0].Kind == notFactored || own[0].Kind == notBuilt {
				open++
			}
		}
		for _, f := range own {
			all = append(all, Factor{i, f.System, f.Kind, itemsAt(genes, f.Genes)})
		}
	}
	return all
}

func factorModule(m *meter.Meter, d *route.Dynamics, steps int) []Factor {
	c := d.Circuit(m)
	genes := c.Modules()[0]
	var (
		system algebra.System
		found  []algebra.System
	)
	if !m.Try(4*steps, func(m *meter.Meter) { system = d.System(m) }) {
		return []Factor{{Kind: notBuilt, Genes: genes}}
	}
	if !m.Try(2*steps, func(m *meter.Meter) { found = engine.Factor(m, system) }) {
		return []Factor{{System: solver.System(system), Kind: notFactored, Genes: genes}}
	}
	if len(found) == 1 {
		return []Factor{{System: solver.System(system), Kind: wholeModule, Genes: genes}}
	}
	e := explainer{meter: m, circuit: c}
	for _, f := range found {
		e.factors = append(e.factors, Factor{System: solver.System(f), Kind: noCarrier})
	}
	finished := m.Try(4*steps, func(*meter.Meter) { e.upstream(e.forgotten(genes, system)) })
	finished = m.Try(4*steps, func(*meter.Meter) { e.unread() }) && finished
	for i, f := range e.factors {
		if !finished && f.Kind == noCarrier {
			e.factors[i].Kind = notExplained
		}
	}
	return e.factors
}

// An explainer looks for the genes behind the factors of a module. It says
// nothing that it has not checked.
type explainer struct {
	meter   *meter.Meter
	circuit *circuit.Circuit
	factors []Factor
}

func (e *explainer) systemOf(genes []int) algebra.System {
	return route.Of(e.circuit.Part(genes).Circuit).System(e.meter)
}

// unexplained returns the positions of different factors without carriers that
// equal the wanted ones, or nil.
func (e *explainer) unexplained(wanted ...algebra.System) (positions []int) {
	for _, s := range wanted {
		for i, f := range e.factors {
			if f.Kind == noCarrier && !slices.Contains(positions, i) && s.Equal(algebra.System(f.System)) {
				positions = append(positions, i)
				break
			}
		}
	}
	if len(positions) < len(wanted) {
		return nil
	}
	return positions
}

func (e *explainer) explain(positions []int, kind string, genes []int) {
	for _, i := range positions {
		e.factors[i].Kind, e.factors[i].Genes = kind, genes
	}
}

// forgetting returns the system in which all the levels of a gene lead to one.
func (e *explainer) forgetting(levels int) algebra.System {
	return algebra.FromSuccessors(e.meter, make([]uint32, levels))
}

// unread lets each other unread gene account for the factors of one forgotten
// level, beyond those that the feedback has without any such gene. States that
// differ only in them have one successor, but no one gene need split off, so each
// of those factors names all that could account for it.
func (e *explainer) unread() {
	candidates := map[int][]int{} // by the size of a factor, with a gene for each copy
	for g, readers := range e.circuit.Readers() {
		isNamed := func(f Factor) bool { return f.Kind == forgotten && has(f.Genes, g) }
		if len(readers) > 0 || slices.ContainsFunc(e.factors, isNamed) {
			continue
		}
		for _, part := range engine.Factor(e.meter, e.forgetting(e.circuit.Genes[g].Levels)) {
			if size := part.Size().Int(); e.unexplained(part) != nil {
				candidates[size] = append(candidates[size], g)
			}
		}
	}
	if len(candidates) == 0 {
		return
	}
	anyway := engine.Factor(e.meter, e.systemOf(e.circuit.Feedback()))
	for _, size := range slices.Sorted(maps.Keys(candidates)) {
		part, genes, spare := e.forgetting(size), candidates[size], 0
		for _, f := range e.factors {
			if f.Kind != forgotten && part.Equal(algebra.System(f.System)) {
				spare++
			}
		}
		spare -= len(anyway) - len(slices.DeleteFunc(slices.Clone(anyway), part.Equal))
		for range min(spare, len(genes)) {
			e.explain(e.unexplained(part), forgotten, slices.Compact(slices.Clone(genes)))
		}
	}
}

// forgotten drops each unread gene that only multiplies the system by a level
// that is forgotten at once. It returns the genes that are left.
func (e *explainer) forgotten(genes []int, system algebra.System) []int {
	for g, readers := range e.circuit.Readers() {
		if len(readers) > 0 {
			continue
		}
		level := e.forgetting(e.circuit.Genes[g].Levels)
		positions := e.unexplained(engine.Factor(e.meter, level)...)
		if positions == nil {
			continue
		}
		others := slices.DeleteFunc(slices.Clone(genes), func(h int) bool { return h == g })
		if rest := e.systemOf(others); algebra.Mul(e.meter, rest, level).Equal(system) {
			genes, system = others, rest
			e.explain(positions, forgotten, []int{g})
		}
	}
	return genes
}

// upstream tries, as carriers, the genes that were not forgotten, all that lies
// above each loop of the wiring, and all that lies above two.
func (e *explainer) upstream(remembered []int) {
	tried := map[string]bool{}
	try := func(genes []int) {
		e.meter.Tick(64 * len(e.circuit.Genes))
		size, name := e.circuit.Part(genes).Size(), fmt.Sprint(genes)
		fits := func(f Factor) bool { return f.Kind == noCarrier && size.Equal(nat.FromBig(f.System.Size())) }
		if !tried[name] && slices.ContainsFunc(e.factors, fits) {
			tried[name] = true
			e.explain(e.unexplained(e.systemOf(genes)), upstream, genes)
		}
	}
	try(remembered)
	loops := e.circuit.Loops()
	for _, loop := range loops {
		try(e.circuit.Upstream(loop))
	}
	for i, loop := range loops {
		for _, other := range loops[:i] {
			try(e.circuit.Upstream(slices.Concat(loop, other)))
		}
	}
}
