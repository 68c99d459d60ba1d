package logic

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"example.org/dds/solver/internal/text"
)

// CleanName returns a name from a file on one line, with single spaces.
func CleanName(name string) string {
	words := strings.FieldsFunc(name, func(r rune) bool { return text.IsBlank(r) || unicode.IsControl(r) })
	return norm.NFC.String(strings.Join(words, " "))
}

// A directory finds genes by name or, failing that, by alias.
type directory struct {
	network *Network
	genes   map[string][]int
	longest int
}

func (n *Network) directory() directory {
	d := directory{network: n, genes: make(map[string][]int, len(n.Genes))}
	for g, gene := range n.Genes {
		if gene.Alias != "" {
			d.genes[gene.Alias] = append(d.genes[gene.Alias], g)
		}
	}
	for g, gene := range n.Genes {
		d.genes[gene.Name], d.longest = []int{g}, max(d.longest, len(gene.Name), len(gene.Alias))
	}
	return d
}

// find returns the gene with a name. The error says who asked for it.
func (d directory) find(name, who string) (int, error) {
	found := d.genes[name]
	switch len(found) {
	case 0:
		return 0, fmt.Errorf("%s names %s, which is not in the network; %s", who, text.Quote(name), d.network.suggest(name))
	case 1:
		return found[0], nil
	}
	return 0, fmt.Errorf("%s names %s, which several genes are called; write one of %s", who, text.Quote(name), d.network.list(found))
}

func (n *Network) list(genes []int) string {
	names := make([]string, len(genes))
	for i, g := range genes {
		names[i] = n.Genes[g].Name
	}
	return text.List(names)
}

// suggest says what a name that is no gene's could have been.
func (n *Network) suggest(name string) string {
	for _, s := range n.Held {
		if s.Gene == name {
			return fmt.Sprintf("it is already held at %d", s.Level)
		}
	}
	var names []string
	for _, gene := range n.Genes {
		if strings.EqualFold(gene.Name, name) || gene.Alias != "" && strings.EqualFold(gene.Alias, name) {
			return "did you mean " + gene.Name + "?"
		}
		names = append(names, gene.Name)
	}
	return "its genes are " + text.List(names)
}

func isWordCharacter(r rune) bool {
	return r == '_' || r <= unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r))
}

// IsWord reports whether a name has only ASCII letters, digits and underscores.
func IsWord(name string) bool {
	return name != "" && !strings.ContainsFunc(name, func(r rune) bool { return !isWordCharacter(r) })
}

// Identifiers returns a distinct word for each gene in a format that takes only
// some words: the first valid one that it is offered, or else one made from its
// name. Every ASCII word that starts with "g_" must be valid.
func (n *Network) Identifiers(valid func(string) bool, offers func(Gene) [2]string) []string {
	ids, taken := make([]string, len(n.Genes)), make(map[string]bool, len(n.Genes))
	take := func(g int, id string) {
		if ids[g] == "" && !taken[id] && valid(id) {
			ids[g], taken[id] = id, true
		}
	}
	for choice := range 2 {
		for g, gene := range n.Genes {
			take(g, offers(gene)[choice])
		}
	}
	for g, gene := range n.Genes {
		if ids[g] != "" {
			continue
		}
		word := strings.Join(strings.FieldsFunc(gene.Name, func(r rune) bool { return !isWordCharacter(r) }), "_")
		take(g, word)
		for number := g + 1; ids[g] == ""; number++ {
			take(g, "g_"+word+"_"+strconv.Itoa(number))
		}
	}
	return ids
}
