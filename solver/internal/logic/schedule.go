package logic

import (
	"fmt"
	"maps"
	"slices"

	"example.org/dds/solver/internal/meter"
)

// Schedule returns the network with its genes in blocks, which name each once.
func (n *Network) Schedule(blocks [][]string) (*Network, error) {
	scheduled := n.clone()
	names, placed := n.directory(), make([]bool, len(n.Genes))
	for b, block := range blocks {
		for _, name := range block {
			g, err := names.find(name, "the schedule")
			if err != nil {
				return nil, err
			}
			if placed[g] {
				return nil, fmt.Errorf("the schedule names %s twice; each gene updates once in a step", n.Genes[g].Name)
			}
			placed[g], scheduled.Genes[g].Block = true, b
		}
	}
	var missing []int
	for g := range placed {
		if !placed[g] {
			missing = append(missing, g)
		}
	}
	if missing != nil {
		return nil, fmt.Errorf("the schedule leaves out %s; every gene needs a block, and so does an input", n.list(missing))
	}
	return scheduled, nil
}

// Blocks returns the genes of each block, in the order of their moves.
func (n *Network) Blocks() (blocks [][]int) {
	genes := map[int][]int{}
	for g, gene := range n.Genes {
		genes[gene.Block] = append(genes[gene.Block], g)
	}
	for _, block := range slices.Sorted(maps.Keys(genes)) {
		blocks = append(blocks, genes[block])
	}
	return blocks
}

// Unscheduled returns a network of one block with the same steps: a mention of
// a gene of an earlier block becomes the rule for its next level. That can make
// the rules exponentially longer, so it stops at the limits on their size.
func (n *Network) Unscheduled(m *meter.Meter) *Network {
	blocks := n.Blocks()
	if len(blocks) < 2 {
		return n
	}
	flat := n.clone()
	for _, g := range slices.Concat(blocks...) {
		rules := make([]*Rule, len(n.Genes[g].Rules))
		for k, rule := range n.Genes[g].Rules {
			rules[k] = rule.substitute(func(mention *Rule) *Rule {
				m.Tick(16)
				if n.Genes[mention.N].Block >= n.Genes[g].Block {
					return mention
				}
				next := flat.nextAbove(mention.N, int(mention.Level))
				if mention.Negated {
					return Not(next)
				}
				return next
			})
		}
		flat.Genes[g].Rules, flat.Genes[g].Block = rules, 0
	}
	flat.CheckSize(m)
	return flat
}

// nextAbove returns the rule that holds when a gene moves to above a level.
func (n *Network) nextAbove(gene, level int) *Rule {
	target := Any(n.Genes[gene].Rules[level:]...)
	if n.Jump {
		return target
	}
	return Any(n.atLeast(gene, level+2), All(n.atLeast(gene, level), target))
}
