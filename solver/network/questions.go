package network

import (
	"context"
	"errors"
	"math/big"

	"example.org/dds/solver"
	"example.org/dds/solver/internal/logic/explicit"
	"example.org/dds/solver/internal/logic/route"
	"example.org/dds/solver/internal/meter"
)

// ErrNotComputed is the answer to a question that was too hard for [Briefly].
var ErrNotComputed = errors.New("not computed")

type briefKey struct{}

// Briefly returns a context under which each question gets a small, fixed number
// of steps, which take about a tenth of a second. It suits a display. An answer
// that is remembered takes none.
func Briefly(ctx context.Context) context.Context { return context.WithValue(ctx, briefKey{}, true) }

// ask puts a question to a network.
func ask[T any](ctx context.Context, n *Network, question func(*route.Dynamics, *meter.Meter) T) (T, error) {
	const briefSteps = 1 << 25
	dynamics := n.dynamics
	if dynamics == nil { // the zero Network has no genes
		dynamics = route.New(&n.rules)
	}
	return meter.Run(ctx, func(m *meter.Meter) (answer T) {
		if ctx.Value(briefKey{}) == nil {
			return question(dynamics, m)
		}
		if !m.Try(briefSteps, func(m *meter.Meter) { answer = question(dynamics, m) }) {
			meter.Must(ErrNotComputed)
		}
		return answer
	})
}

// Cycles returns the network's dynamics without its transients. It counts the
// cycles without listing them.
func (n *Network) Cycles(ctx context.Context) (solver.System, error) {
	cycles, err := ask(ctx, n, (*route.Dynamics).Cycles)
	return solver.System(cycles), err
}

// Kept returns the genes whose rules always keep their values, however those are
// written. They include [Network.Inputs].
func (n *Network) Kept(ctx context.Context) ([]string, error) {
	return ask(ctx, n, func(d *route.Dynamics, m *meter.Meter) []string { return n.names(d.Circuit(m).Inputs()) })
}

// Height returns the most steps that a state takes to reach a cycle.
func (n *Network) Height(ctx context.Context) (int, error) {
	return ask(ctx, n, (*route.Dynamics).Height)
}

// System returns the network's dynamics on all of its states.
func (n *Network) System(ctx context.Context) (solver.System, error) {
	s, err := ask(ctx, n, (*route.Dynamics).System)
	return solver.System(s), err
}

// Successors returns a new list with the successor of every state. A network
// that is too large for that is refused before anything is allocated.
func (n *Network) Successors(ctx context.Context) ([]uint32, error) {
	return ask(ctx, n, func(d *route.Dynamics, m *meter.Meter) []uint32 { return explicit.Successors(m, d.Circuit(m)) })
}

// A Basin is the attractors that have one length and one size of basin.
type Basin struct {
	Length *big.Int // of the cycle
	Size   *big.Int // of its basin, the cycle included
	Count  *big.Int // of such attractors
}

// Basins returns each kind of attractor once, by length and then by size.
func (n *Network) Basins(ctx context.Context) ([]Basin, error) {
	found, err := ask(ctx, n, (*route.Dynamics).Basins)
	var basins []Basin
	for _, b := range found {
		basins = append(basins, Basin{b.Length.Big(), b.Size.Big(), b.Count.Big()})
	}
	return basins, err
}
