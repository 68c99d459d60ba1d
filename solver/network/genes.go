package network

import (
	"context"
	"slices"

	"example.org/dds/solver/internal/logic"
	"example.org/dds/solver/internal/logic/route"
	"example.org/dds/solver/internal/meter"
)

// A Setting is a gene at a level.
type Setting struct {
	Gene  string
	Level int
}

// Hold is [Network.Fix] for settings that are not text.
func (n *Network) Hold(settings []Setting) (*Network, error) {
	named := make([]logic.Setting, len(settings))
	for i, s := range settings {
		named[i] = logic.Setting(s)
	}
	levels, err := n.rules.Find(named)
	if err != nil {
		return nil, err
	}
	return newNetwork(n.rules.Hold(levels)), nil
}

// Held returns the genes that were held constant to make the network.
func (n *Network) Held() (settings []Setting) {
	for _, s := range n.rules.Held {
		settings = append(settings, Setting(s))
	}
	return settings
}

// AsWritten returns the genes whose rules were too large to judge as functions.
// They count as reading every gene that they mention, so [Network.Kept],
// [Network.Modules] and [Network.Core] may find less than is true.
func (n *Network) AsWritten(ctx context.Context) ([]string, error) {
	return ask(ctx, n, func(d *route.Dynamics, m *meter.Meter) []string { return n.names(d.Circuit(m).AsWritten()) })
}

func (n *Network) names(genes []int) []string {
	names := make([]string, len(genes))
	for i, g := range genes {
		names[i] = n.rules.Genes[g].Name
	}
	return names
}

// itemsAt returns the items at some positions.
func itemsAt[T any](items []T, positions []int) []T {
	picked := make([]T, len(positions))
	for i, position := range positions {
		picked[i] = items[position]
	}
	return picked
}

// has reports whether a rising list holds a gene.
func has(genes []int, gene int) bool {
	_, found := slices.BinarySearch(genes, gene)
	return found
}
