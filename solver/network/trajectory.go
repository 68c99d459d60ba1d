package network

import (
	"context"
	"errors"
	"slices"

	"example.org/dds/solver/internal/logic/circuit"
	"example.org/dds/solver/internal/logic/route"
	"example.org/dds/solver/internal/meter"
)

// Trajectory follows a state, given as a level for each gene, until one would
// repeat or it has so many. It returns the states end to end, and the first step
// on the attractor, or -1 if it stopped short of a repeat. Its time and memory
// are linear in those states.
func (n *Network) Trajectory(ctx context.Context, start []uint8, most int) (levels []uint8, entry int, err error) {
	if !slices.EqualFunc(start, n.Levels(), func(level uint8, levels int) bool { return int(level) < levels }) {
		return nil, 0, errors.New("a state needs a level for each gene, within its range")
	}
	entry, err = ask(ctx, n, func(d *route.Dynamics, m *meter.Meter) int {
		c, genes := d.Circuit(m), len(start)
		s, runner := make(circuit.State, len(c.Next)), c.Runner(m)
		for g, gene := range c.Genes {
			gene.Set(s, int(start[g]))
		}
		period, now := runner.Period(s, most), make([]uint8, genes)
		for step := 0; ; step++ {
			for g, gene := range c.Genes {
				now[g] = uint8(gene.Level(s))
			}
			if period > 0 && step >= period && slices.Equal(levels[(step-period)*genes:][:genes], now) {
				return step - period
			}
			if step >= most {
				return -1
			}
			levels = append(meter.Grow(m, levels, genes), now...)
			runner.Step(s)
		}
	})
	if err != nil {
		return nil, 0, err
	}
	return levels, entry, nil
}
