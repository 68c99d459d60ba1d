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
		constants := settledIn(c)
		for _, genes := range c.Modules() {
			if len(genes) == len(c.Genes) {
				return []*Network{n}
			}
			rules, err := n.only(m, c.Part(genes), constants)
			meter.Must(err)
			rules.Held = n.rules.Held
			modules = append(modules, newNetwork(rules))
		}
		return modules
	})
}

// Core returns the network without the genes that settle and those that nothing
// reads, repeatedly. It has the same cycles, and holds the genes that settle.
// Under a schedule, the genes that only pass a value on within a step stay if the
// rules would be too long without them.
func (n *Network) Core(ctx context.Context) (*Network, error) {
	return ask(ctx, n, func(d *route.Dynamics, m *meter.Meter) *Network {
		c := circuit.NewReducer(m).Settle(d.Circuit(m))
		genes, settled := c.Feedback(), settledIn(c)
		if len(genes) == len(c.Genes) {
			return n
		}
		rules, err := n.only(m, c.Part(genes), settled)
		if err != nil {
			rules = n.rules.Only(n.withRelays(m, genes, settled), settled)
		}
		rules.Held = slices.Clone(n.rules.Held)
		for _, g := range slices.Sorted(maps.Keys(settled)) {
			rules.Held = append(rules.Held, logic.Setting{Gene: n.rules.Genes[g].Name, Level: int(settled[g])})
		}
		return newNetwork(rules)
	})
}

func settledIn(c *circuit.Circuit) map[int]uint8 {
	settled := map[int]uint8{}
	for g := range c.Genes {
		if level, ok := c.Settled(g); ok {
			settled[g] = uint8(level)
		}
	}
	return settled
}

// only returns the rules of some genes whose functions read no others. Their text
// may mention others, and any level will do for those that have not settled,
// unless they are relays. Then the rules are written anew, and may be too long.
func (n *Network) only(m *meter.Meter, part circuit.Part, settled map[int]uint8) (*logic.Network, error) {
	if len(n.withRelays(m, part.Kept, settled)) == len(part.Kept) {
		return n.rules.Only(part.Kept, settled), nil
	}
	rules := part.Rules(m, itemsAt(n.rules.Genes, part.Kept))
	return meter.Run(context.Background(), func(m *meter.Meter) *logic.Network { // so that only its size can stop it
		rules.CheckSize(m)
		return rules
	})
}

// withRelays adds to some genes their relays: the genes that they mention, that
// move before them in a schedule and that have not settled, and so on.
func (n *Network) withRelays(m *meter.Meter, kept []int, settled map[int]uint8) []int {
	genes, added := slices.Clone(kept), map[int]bool{}
	for i := 0; i < len(genes); i++ {
		m.Tick(1024)
		gene := n.rules.Genes[genes[i]]
		for _, g := range logic.Regulators(gene.Rules) {
			if _, isSettled := settled[g]; n.rules.Genes[g].Block < gene.Block && !isSettled && !has(kept, g) && !added[g] {
				genes, added[g] = append(genes, g), true
			}
		}
	}
	slices.Sort(genes)
	return genes
}
