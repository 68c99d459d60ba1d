// Package network models gene networks under synchronous update: at each step,
// every gene takes the value that its rule has in the present state. A gene with
// over two levels moves one level toward that value.
//
// A network can have far more states than could be listed. It works out only
// what it is asked, and remembers it. In rising order of cost, the questions are
// [Network.Cycles], [Network.Basins] and [Network.System]. Each can take time
// that is exponential in the genes, and is exact or else an error.
//
// Where a state is a number, its digits are the genes' values, with the first
// gene as the most significant digit.
package network

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/logic"
	"example.org/dds/solver/internal/logic/bnet"
	"example.org/dds/solver/internal/logic/circuit"
	"example.org/dds/solver/internal/logic/ginml"
	"example.org/dds/solver/internal/logic/route"
	"example.org/dds/solver/internal/logic/sbml"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/text"
	"example.org/dds/solver/internal/text/xml"
)

// A Network is a list of genes, each with a rule. It is immutable, and safe for
// concurrent use.
type Network struct {
	rules    logic.Network
	dynamics *route.Dynamics
}

func newNetwork(rules *logic.Network) *Network { return &Network{*rules, route.New(rules)} }

// Parse reads a network in the format that its content shows: lines "gene, rule"
// as in .bnet and BoolNet, lines "gene = rule" as in BooleanNet, .aeon, SBML-qual
// or GINML. A gene that has no rule is an input, and keeps its value. The notes
// tell the user what was skipped or assumed.
func Parse(ctx context.Context, source string) (n *Network, notes []string, err error) {
	defer meter.Catch(&err)
	s := text.NewScanner(meter.New(ctx), source)
	if !xml.Recognise(s) {
		rules, notes := bnet.Parse(s.Meter, source)
		return newNetwork(rules), notes, nil
	}
	switch root := xml.Parse(s); root.Name {
	case "sbml":
		n = newNetwork(sbml.Read(s, root))
	case "gxl":
		n = newNetwork(ginml.Read(s, root))
	default:
		s.Failf(root.At, "this XML starts with <%s>, so it is none of SBML, GINML and GraphML", root.Name)
	}
	return n, s.Notes, nil
}

// ECA returns an elementary cellular automaton on a ring, as a network whose
// genes are its cells c0, c1, … from left to right. The rule has Wolfram's
// number: its binary digit 4*left + 2*self + right is a cell's next value.
func ECA(_ context.Context, number uint8, cells int) (*Network, error) {
	if cells < 1 {
		return nil, errors.New("a ring needs at least one cell")
	}
	if err := budget.Genes.Check(int64(cells)); err != nil {
		return nil, err
	}
	return newNetwork(logic.ECA(number, cells)), nil
}

// Fix returns the network with some genes held constant and dropped from the
// state. The settings are written as in "CycD=1, Rb=0".
func (n *Network) Fix(settings string) (*Network, error) {
	if settings == "" {
		return n, nil
	}
	levels, err := n.rules.Settings(settings)
	if err != nil {
		return nil, err
	}
	return newNetwork(n.rules.Hold(levels)), nil
}

// Schedule returns the network in which blocks of genes move in turn, each seeing
// the results of the earlier ones. Every gene must be named once. The blocks
// replace any that the network had.
func (n *Network) Schedule(blocks [][]string) (*Network, error) {
	rules, err := n.rules.Schedule(blocks)
	if err != nil {
		return nil, err
	}
	return newNetwork(rules), nil
}

// Jumping returns the network whose genes go straight to their targets or, for
// false, one level toward them.
func (n *Network) Jumping(jump bool) *Network {
	rules := n.rules
	rules.Jump = jump
	return newNetwork(&rules)
}

// Blocks returns the genes in the order of their moves. Without a schedule, all
// are in one block.
func (n *Network) Blocks() (blocks [][]string) {
	for _, genes := range n.rules.Blocks() {
		var names []string
		for _, g := range genes {
			names = append(names, n.rules.Genes[g].Name)
		}
		blocks = append(blocks, names)
	}
	return blocks
}

// Levels returns the number of levels of each gene, which is 2 for a Boolean one.
func (n *Network) Levels() (levels []int) {
	for _, g := range n.rules.Genes {
		levels = append(levels, g.Levels())
	}
	return levels
}

// Aliases returns each gene's other name, such as its id in SBML, or "". Either
// name selects a gene in [Network.Fix] and [Network.Schedule].
func (n *Network) Aliases() (names []string) {
	for _, g := range n.rules.Genes {
		names = append(names, g.Alias)
	}
	return names
}

// Genes returns the names of the genes, in the order of a state's digits.
func (n *Network) Genes() (names []string) {
	for _, g := range n.rules.Genes {
		names = append(names, g.Name)
	}
	return names
}

// Inputs returns the genes that came without a rule, and so keep their values.
func (n *Network) Inputs() []string {
	names := []string{}
	for _, g := range n.rules.Genes {
		if g.Input {
			names = append(names, g.Name)
		}
	}
	return names
}

// Size returns the number of states.
func (n *Network) Size() *big.Int { return n.rules.Size() }

// String returns a text that [Parse] reads back whole. For a Boolean network
// without a schedule, it is in BoolNet's format.
func (n *Network) String() string { return bnet.Write(&n.rules) }

// Export returns the network for other tools, in the format "bnet", "aeon" or
// "sbml". These know no schedules, so each rule takes in those of earlier blocks.
// Only SBML holds genes with over two levels.
func (n *Network) Export(ctx context.Context, format string) (string, error) {
	if g := n.rules.MultiValued(); g >= 0 && format != "sbml" {
		gene := n.rules.Genes[g]
		return "", fmt.Errorf(".%s holds only Boolean genes, and %s has %d levels; use .sbml or .json", format, gene.Name, gene.Levels())
	}
	return meter.Run(ctx, func(m *meter.Meter) string {
		switch format {
		case "bnet":
			return bnet.Write(n.rules.Unscheduled(m))
		case "aeon":
			return bnet.WriteAEON(n.rules.Unscheduled(m).Elementary(m))
		case "sbml": // AEON refuses an input that has no effect
			return sbml.Write(m, circuit.Essential(m, n.rules.Unscheduled(m)).Elementary(m))
		}
		meter.Must(fmt.Errorf("there is no format %q for networks", format))
		return ""
	})
}
