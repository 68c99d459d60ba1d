package value

import (
	"context"
	"errors"
	"math/big"

	"example.org/dds/dsl/internal/source"
	"example.org/dds/solver"
	"example.org/dds/solver/budget"
	"example.org/dds/solver/format"
	"example.org/dds/solver/network"
)

// builtAtOnce is the number of states up to which a network's whole system takes
// a few milliseconds, so that nothing is gained by putting it off.
const builtAtOnce = 1 << 16

// A Network is the system of a large network, which works out only what it is
// asked. It is never an integer. Make one with NewNetwork.
type Network struct{ rules *network.Network }

// NewNetwork returns the system of a network: an Int if every state is a fixed
// point, a System if it is small, and else a Network.
func NewNetwork(ctx context.Context, n *network.Network) (Value, error) {
	size := NewBig(n.Size())
	if size.Cmp(NewInt(builtAtOnce)) <= 0 {
		model, err := format.FromNetwork(ctx, n)
		if err != nil {
			return nil, err
		}
		return withOrigin(model.System, &origin{model.Origin, n}), nil
	}
	still, err := isStill(ctx, n)
	if still {
		size.origin = &origin{network: n}
		return size, nil
	}
	return Network{n}, err
}

// isStill reports whether every state of a large network is a fixed point. A few
// genes, with the others held, show at once that nearly any network moves.
func isStill(ctx context.Context, n *network.Network) (bool, error) {
	const watched = 3
	genes := n.Genes()
	if len(genes) > watched {
		var others []network.Setting
		for _, gene := range genes[watched:] {
			others = append(others, network.Setting{Gene: gene})
		}
		few, err := n.Hold(others)
		if err != nil {
			return false, err
		}
		next, err := few.Successors(ctx)
		if err != nil {
			return false, err
		}
		for state, successor := range next {
			if int(successor) != state {
				return false, nil
			}
		}
	}
	kept, err := n.Kept(ctx)
	return err == nil && len(kept) == len(genes), err
}

// RulesOf returns the network that v is the system of, or nil. It may have no genes.
func RulesOf(v Value) *network.Network {
	if n, ok := v.(Network); ok {
		return n.rules
	}
	return originOf(v).network
}

// networkOf is RulesOf, except that a network without genes is only the number 1.
func networkOf(v Value) *network.Network {
	if n := RulesOf(v); n != nil && n.Size().BitLen() > 1 {
		return n
	}
	return nil
}

// Type implements Value.
func (Network) Type() string { return System{}.Type() }

// Print implements Value. The start of the text would take the whole system, so
// a printer that wants only that gets a description.
func (n Network) Print(p *Printer) { n.print(p, p.Item) }

// PrintTeX implements Mathematical.
func (n Network) PrintTeX(p *Printer) { n.print(p, p.itemTeX) }

func (n Network) print(p *Printer, write func(Value)) {
	if p.limit > 0 {
		p.cut = true
		p.Textf("<network of %s>", Counted(p.ctx, NewInt(len(n.rules.Genes())), "gene"))
		return
	}
	s, err := n.System(p.ctx)
	p.Fail(err)
	write(NewSystem(s))
}

// Size implements Dynamics.
func (n Network) Size() *big.Int { return n.rules.Size() }

// Cycles implements Dynamics.
func (n Network) Cycles(ctx context.Context) (solver.System, error) {
	s, err := n.rules.Cycles(ctx)
	return s, advise(n.rules, err, "this needed the cycles of a network; only size(b) needs no search")
}

// Basins implements Dynamics.
func (n Network) Basins(ctx context.Context) ([]network.Basin, error) {
	basins, err := n.rules.Basins(ctx)
	return basins, advise(n.rules, err, withoutBasins)
}

const withoutBasins = "this needed the basins of a network; cycles(b) is cheaper, and may still work"

// Height implements Dynamics.
func (n Network) Height(ctx context.Context) (int, error) {
	height, err := n.rules.Height(ctx)
	return height, advise(n.rules, err, "this needed the height of a network; cycles(b) is cheaper, and may still work")
}

// System implements Dynamics.
func (n Network) System(ctx context.Context) (solver.System, error) {
	s, err := n.rules.System(ctx)
	return s, advise(n.rules, err, "this needed the whole system of a network, with every transient; "+
		"cycles(b) and basins(b) are cheaper and may still work, as may factor(cycles(b)) and solve(cycles(eq))")
}

// advise adds to an error from stopped work what else the user could ask, and
// how to make the network smaller. It leaves any other error, and nil, alone.
func advise(n *network.Network, err error, cheaper string) error {
	_, stopped := errors.AsType[*budget.Error](err)
	if !stopped && !errors.Is(err, context.Canceled) {
		return err
	}
	advised := source.Errorf("%w", err).Hint("%s", cheaper)
	if len(n.Inputs()) > 0 {
		return advised.Hint("every setting of its inputs is a network of its own; fix(b, inputs(b), 0) picks one, as does fix: in load")
	}
	return advised.Hint("a gene that is held, by fix(b, %[1]q) or by fix: %[1]q in load, leaves a smaller network, which often falls into parts",
		setting(n.Genes()[0], 0))
}
