package network

import (
	"context"
	"maps"
	"slices"

	"example.org/dds/solver/internal/logic"
	"example.org/dds/solver/internal/logic/circuit"
	"example.org/dds/solver/internal/logic/route"
	"example.org/dds/solver/internal/meter"
)

// Modules returns the networks of the groups of genes that do not read each
// other, in the order of their first genes. Their product is n.
func (n *Network) Modules(ctx context.Context) ([]*Network, error) {
	return ask(ctx, n, func(d *route.Dynamics, m *meter.Meter) (modules []*Network) {
		c := d.Circuit(m)
		for _, genes := range c.Modules() {
			if len(genes) == len(c.Genes) {
				return []*Network{n}
			}
			modules = append(modules, n.only(m, c.Part(genes), nil))
		}
		return modules
	})
}

// Core returns the network without the genes that settle and those that nothing
// reads, repeatedly. It has the same cycles, and holds the genes that settle.
func (n *Network) Core(ctx context.Context) (*Network, error) {
	return ask(ctx, n, func(d *route.Dynamics, m *meter.Meter) *Network {
		c, settled := circuit.NewReducer(m).Settle(d.Circuit(m)), map[int]uint8{}
		for g := range c.Genes {
			if level, ok := c.Settled(g); ok {
				settled[g] = uint8(level)
			}
		}
		genes := c.Feedback()
		if len(genes) == len(c.Genes) {
			return n
		}
		return n.only(m, c.Part(genes), settled)
	})
}

// only returns the network of some genes whose functions, once the settled genes
// are held, read no others. Their rules may still mention others. Any level will
// do for those, unless one moves earlier in a schedule and so may pass a value on.
func (n *Network) only(m *meter.Meter, part circuit.Part, settled map[int]uint8) *Network {
	m.Tick(1024 * len(part.Kept))
	genes := itemsAt(n.rules.Genes, part.Kept)
	readsRelay := func(gene logic.Gene) bool {
		return gene.Block > 0 && slices.ContainsFunc(logic.Regulators(gene.Rules), func(g int) bool {
			_, isSettled := settled[g]
			return n.rules.Genes[g].Block < gene.Block && !isSettled && !has(part.Kept, g)
		})
	}
	rules := n.rules.Only(part.Kept, settled)
	if slices.ContainsFunc(genes, readsRelay) {
		rules = part.Rules(m, genes)
		rules.CheckSize(m)
	}
	rules.Held = slices.Clip(n.rules.Held)
	for _, g := range slices.Sorted(maps.Keys(settled)) {
		rules.Held = append(rules.Held, logic.Setting{Gene: n.rules.Genes[g].Name, Level: int(settled[g])})
	}
	return newNetwork(rules)
}
