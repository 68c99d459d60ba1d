package network

import (
	"context"
	"math/big"
	"slices"

	"example.org/dds/solver"
	"example.org/dds/solver/internal/logic/circuit"
	"example.org/dds/solver/internal/logic/route"
	"example.org/dds/solver/internal/meter"
)

// A Decomposition says what parts a network has. A gene is its position in
// [Network.Genes], and lists of genes rise. A system that is 0 was not computed.
type Decomposition struct {
	Arrows  []Arrow
	Inputs  []int   // the genes that keep their levels
	Modules [][]int // the groups of genes that do not read each other
	Loops   [][]int // the strongly connected components, each after those that it reads

	// Conditions share no setting of the inputs. Their cycles, each times its
	// number of settings, add up to Cycles, unless some settings are Unexamined.
	Conditions []Condition
	Unexamined *big.Int
	Cycles     solver.System

	// Factors multiply to the network. They go by module.
	Factors []Factor
}

// An Arrow says that a gene reads a regulator. If it neither raises nor lowers
// the gene, its sign was not computed.
type Arrow struct {
	Regulator, Gene int
	Raises, Lowers  bool // whether a higher regulator can do that to the gene's next level
}

// unitOfEffort is the steps that one question gets: a few tenths of a second.
const unitOfEffort = 1 << 26

// Decompose finds the parts of a network. Each question gets a number of steps in
// proportion to the effort, from 1, and is left open if those do not suffice.
// So the result is the same on every machine.
func (n *Network) Decompose(ctx context.Context, effort int) (*Decomposition, error) {
	const mostEffort = 1 << 24
	effort = min(max(effort, 1), mostEffort)
	return ask(ctx, n, func(d *route.Dynamics, m *meter.Meter) *Decomposition {
		c, steps := d.Circuit(m), effort*unitOfEffort
		parts := &Decomposition{Arrows: arrows(m, c, steps), Inputs: c.Inputs(), Modules: c.Modules(), Loops: c.Loops()}
		parts.Conditions, parts.Unexamined = conditions(m, c, effort)
		parts.Cycles = parts.sum(m)
		if parts.Cycles.IsZero() {
			m.Try(4*steps, func(m *meter.Meter) { parts.Cycles = solver.System(d.Cycles(m)) })
		}
		parts.Factors = factors(m, d, steps)
		return parts
	})
}

func arrows(m *meter.Meter, c *circuit.Circuit, steps int) (arrows []Arrow) {
	reducer, rough := circuit.NewReducer(m), c.AsWritten()
	for g := range c.Genes {
		m.Report("signing the arrows", g, len(c.Genes))
		first := len(arrows)
		for _, regulator := range slices.Compact(slices.Sorted(c.Regulators(g))) {
			arrows = append(arrows, Arrow{Regulator: regulator, Gene: g})
		}
		if has(rough, g) {
			continue
		}
		m.Try(steps, func(*meter.Meter) {
			for i := first; i < len(arrows); i++ {
				arrows[i].Raises, arrows[i].Lowers = reducer.Effect(c, arrows[i].Regulator, g)
			}
		})
	}
	return arrows
}
