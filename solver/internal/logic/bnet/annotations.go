package bnet

import (
	"fmt"
	"strings"

	"example.org/dds/solver/internal/logic"
	"example.org/dds/solver/internal/text"
)

// An annotation is a comment that holds what the rules cannot say:
//
//	#!dds gene S_1 "free ligand" "S_1"   the name and the alias of a gene
//	#!dds jump                           genes go straight to their targets
//	#!dds block S_1 S_2                  the next block of the schedule
const annotation = "#!dds "

func annotations(n *logic.Network, ids []string) string {
	var lines []string
	for g, gene := range n.Genes {
		if gene.Name != ids[g] || gene.Alias != "" {
			lines = append(lines, fmt.Sprintf("%sgene %s %q %q\n", annotation, ids[g], gene.Name, gene.Alias))
		}
	}
	if n.Jump && n.MultiValued() >= 0 {
		lines = append(lines, annotation+"jump\n")
	}
	if blocks := n.Blocks(); len(blocks) > 1 {
		for _, block := range blocks {
			lines = append(lines, annotation+"block")
			for _, g := range block {
				lines = append(lines, " ", ids[g])
			}
			lines = append(lines, "\n")
		}
	}
	return strings.Join(lines, "")
}

// annotated applies the annotations of the text to its network.
func (p *parser) annotated(n *logic.Network) *logic.Network {
	var blocks [][]string
	names, at := map[string]logic.Gene{}, 0
	for line := range strings.Lines(p.Text) {
		at += len(line)
		rest, isAnnotation := strings.CutPrefix(text.Trim(line), annotation)
		if !isAnnotation {
			continue
		}
		p.Pos = at - len(line)
		switch words := strings.Fields(rest); {
		case rest == "jump":
			n.Jump = true
		case len(words) > 1 && words[0] == "block":
			blocks = append(blocks, words[1:])
		default:
			var id, name, alias string
			if _, err := fmt.Sscanf(rest, "gene %s %q %q", &id, &name, &alias); err != nil || logic.CleanName(name) == "" {
				p.Failf(p.Pos, "this annotation is none of gene, jump and block, as dds writes them")
			}
			names[id] = logic.Gene{Name: logic.CleanName(name), Alias: logic.CleanName(alias)}
		}
	}
	if blocks != nil {
		var err error
		if n, err = n.Schedule(blocks); err != nil {
			p.Failf(p.Pos, "%v", err)
		}
	}
	p.rename(n, names)
	return n
}

func (p *parser) rename(n *logic.Network, names map[string]logic.Gene) {
	taken := map[string]bool{}
	for g := range n.Genes {
		gene := &n.Genes[g]
		if named, isNamed := names[gene.Name]; isNamed {
			gene.Name, gene.Alias = named.Name, named.Alias
		}
		if taken[gene.Name] {
			p.Failf(p.Pos, "the annotations call two genes %s", text.Quote(gene.Name))
		}
		taken[gene.Name] = true
	}
}
