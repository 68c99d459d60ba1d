// Package network models Boolean networks under synchronous update: at each
// step, every gene takes the value that its rule has in the present state.
//
// A state is a number whose binary digits are the genes' values, with the
// first gene as the most significant digit.
package network

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"example.org/dds/solver"
	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/system/algebra"
)

// bytesPerState is the room that System asks for. Most networks need a third of
// it, and one that is nearly bijective a little more.
const bytesPerState = 12

// A Network is a list of genes, each with a rule. It is immutable.
type Network struct {
	genes  []string
	rules  []*rule
	inputs int // the last genes, which came without rules
}

// Genes returns the names of the genes, in the order of a state's digits.
func (n *Network) Genes() []string { return slices.Clone(n.genes) }

// Inputs returns the genes that came without a rule, and so keep their values.
func (n *Network) Inputs() []string { return slices.Clone(n.genes[len(n.genes)-n.inputs:]) }

// System returns the network's dynamics on all of its states. A network that
// is too large is refused with a [*budget.Error] before anything is allocated.
func (n *Network) System(ctx context.Context) (solver.System, error) {
	if err := checkSize(ctx, len(n.genes), bytesPerState); err != nil {
		return solver.System{}, err
	}
	return meter.Run(ctx, func(m *meter.Meter) solver.System {
		return solver.System(algebra.FromMap(m, 1<<len(n.genes), n.applier))
	})
}

// Successors returns a new list with the successor of every state.
func (n *Network) Successors(ctx context.Context) ([]uint32, error) {
	if err := checkSize(ctx, len(n.genes), 4); err != nil {
		return nil, err
	}
	return meter.Run(ctx, func(m *meter.Meter) []uint32 {
		next := meter.Bulk[uint32](m, 1<<len(n.genes))
		m.Spans("applying the rules", len(next), 64*blockStates, func(m *meter.Meter, first, end int) {
			m.Tick(end - first)
			for state := first; state < end; state++ {
				next[state] = uint32(state)
			}
			n.applier(m)(next[first:end])
		})
		return next
	})
}

// checkSize refuses a state space that is past the limit or the budget.
func checkSize(ctx context.Context, genes, bytesEach int) error {
	what := fmt.Sprintf("a network of %d variables (2^%d states)", genes, genes)
	if budget.States.CheckBig(new(big.Int).Lsh(big.NewInt(1), uint(min(genes, 64)))) != nil {
		return &budget.Error{Reason: fmt.Sprintf("%s would need about %s of memory, and the limit on %s is %d",
			what, memoryFor(genes), budget.States.Name, budget.States.Max)}
	}
	return budget.Reserve(ctx, math.Ldexp(float64(bytesEach), genes), what)
}

// memoryFor says what System would need for at least 2^30 states.
func memoryFor(genes int) string {
	units := []string{"GiB", "TiB", "PiB", "EiB"}
	if unit := genes/10 - 3; 0 <= unit && unit < len(units) {
		return fmt.Sprintf("%d %s", bytesPerState<<(genes%10), units[unit])
	}
	return fmt.Sprintf("10^%.0f bytes", float64(genes)*math.Log10(2)+math.Log10(bytesPerState))
}
