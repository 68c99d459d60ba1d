package network

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"example.org/dds/solver/internal/logic/route"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// An Attractor is a cycle of a network, with its states.
type Attractor struct {
	network *Network
	cycle   *route.Attractor
	levels  []uint8 // of each gene, in each state
}

// Attractor returns one cycle. The index counts from 0, and must be below the
// number of cycles in [Network.Cycles]. Up to 2^30 states they go by length,
// then by basin, and then by least state. Above that, basins do not count.
func (n *Network) Attractor(ctx context.Context, index *big.Int) (*Attractor, error) {
	return ask(ctx, n, func(d *route.Dynamics, m *meter.Meter) *Attractor {
		if count := d.Attractors(m); index.Sign() < 0 || !nat.FromBig(index).Less(count) {
			meter.Must(fmt.Errorf("there is no attractor %v, since the network has %v", index, count))
		}
		c, cycle := d.Circuit(m), d.Attractor(m, nat.FromBig(index))
		levels := meter.Make[uint8](m, cycle.Length.Int()*len(c.Genes))[:0]
		for s := range c.Runner(m).Around(cycle.Cycle) {
			for _, g := range c.Genes {
				levels = append(levels, uint8(g.Level(s)))
			}
		}
		return &Attractor{n, cycle, levels}
	})
}

// Len returns the length of the cycle.
func (a *Attractor) Len() int { return a.cycle.Length.Int() }

// State returns the level of each gene at a step below [Attractor.Len]. Step 0
// is the least state.
func (a *Attractor) State(step int) []uint8 {
	genes := len(a.network.rules.Genes)
	return slices.Clone(a.levels[step*genes:][:genes])
}

// Basin returns the number of states that end in the cycle, its own included.
// That can be much harder than to find the cycle.
func (a *Attractor) Basin(ctx context.Context) (*big.Int, error) {
	return ask(ctx, a.network, func(_ *route.Dynamics, m *meter.Meter) *big.Int { return a.cycle.Basin(m).Big() })
}
