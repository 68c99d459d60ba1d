// Package logic describes gene networks: genes with levels, and rules that give
// each gene a target level. At each step all genes move, at once or in blocks.
//
// The packages below it find a network's dynamics. circuit compiles the rules
// to bits, explicit lists the states, unroll and symbolic answer without
// listing them, and route chooses among those three.
package logic

import (
	"math/big"
	"slices"
)

// A Gene has the levels 0 to len(Rules), which is from 1 to 255. Its target is
// the highest level k for which Rules[k-1] holds, or else 0.
type Gene struct {
	Name  string // no other gene has it
	Alias string // another name from its file, or ""
	Rules []*Rule
	Input bool // it came without a rule, and has one that keeps its level
	Block int  // it moves after the genes of lower blocks, and sees their new levels
}

// Keeping returns the rules by which a gene keeps its level.
func Keeping(gene, levels int) []*Rule {
	rules := make([]*Rule, levels-1)
	for k := range rules {
		rules[k] = Above(gene, uint8(k))
	}
	return rules
}

// Levels returns the number of levels, which is 2 for a Boolean gene.
func (g Gene) Levels() int { return len(g.Rules) + 1 }

// A Network is a list of genes. It is not changed once made.
type Network struct {
	Genes []Gene
	Jump  bool // a gene goes straight to its target, and not one level toward it

	Held []Setting // the genes that were dropped from the state, for a display
}

// A Setting is a gene at a level.
type Setting struct {
	Gene  string
	Level int
}

// Size returns the number of states.
func (n *Network) Size() *big.Int {
	genes := map[int]int64{}
	for _, g := range n.Genes {
		genes[g.Levels()]++
	}
	size := big.NewInt(1)
	for levels, count := range genes {
		size.Mul(size, new(big.Int).Exp(big.NewInt(int64(levels)), big.NewInt(count), nil))
	}
	return size
}

// clone returns a copy whose genes may be changed.
func (n *Network) clone() *Network {
	c := *n
	c.Genes = slices.Clone(n.Genes)
	return &c
}

// MultiValued returns the first gene with over two levels, or -1.
func (n *Network) MultiValued() int {
	return slices.IndexFunc(n.Genes, func(g Gene) bool { return g.Levels() > 2 })
}
