// Package network models gene networks under synchronous update: at each step,
// every gene takes the value that its rule has in the present state.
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
	"math/big"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/logic"
	"example.org/dds/solver/internal/logic/bnet"
	"example.org/dds/solver/internal/logic/route"
	"example.org/dds/solver/internal/meter"
)

// A Network is a list of genes, each with a rule. It is immutable, and safe for
// concurrent use.
type Network struct {
	rules    logic.Network
	dynamics *route.Dynamics
}

func newNetwork(rules *logic.Network) *Network { return &Network{*rules, route.New(rules)} }

// Parse reads a network in the .bnet or BoolNet format, with one line
// "gene, rule" for each gene. A gene that has no rule is an input: it keeps
// its value, and comes after the others. The notes tell the user of lines
// that were skipped.
func Parse(ctx context.Context, source string) (n *Network, notes []string, err error) {
	defer meter.Catch(&err)
	rules, notes := bnet.Parse(meter.New(ctx), source)
	return newNetwork(rules), notes, nil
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

// String returns the network in BoolNet's format, which [Parse] reads back.
func (n *Network) String() string { return bnet.Write(&n.rules) }
