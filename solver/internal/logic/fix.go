package logic

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.org/dds/solver/internal/text"
)

// TruthValue reads 0, 1, true or false, in any case.
func TruthValue(word string) (value, ok bool) {
	value = word == "1" || strings.EqualFold(word, "true")
	return value, value || word == "0" || strings.EqualFold(word, "false")
}

// Hold returns the network with some genes held at levels and dropped from the
// state.
func (n *Network) Hold(levels map[int]uint8) *Network {
	held := &Network{Jump: n.Jump}
	positions := make([]int, len(n.Genes))
	for g, gene := range n.Genes {
		if _, isHeld := levels[g]; !isHeld {
			positions[g] = len(held.Genes)
			gene.Rules = slices.Clone(gene.Rules)
			held.Genes = append(held.Genes, gene)
		}
	}
	with := func(mention *Rule) *Rule {
		if level, isHeld := levels[mention.N]; isHeld {
			return Constant(level > mention.Level != mention.Negated)
		}
		moved := *mention
		moved.N = positions[mention.N]
		return &moved
	}
	for _, gene := range held.Genes {
		for k, r := range gene.Rules {
			gene.Rules[k] = r.substitute(with)
		}
	}
	return held
}

// Settings reads the levels of some genes, written as in "CycD=1, Rb=0".
func (n *Network) Settings(settings string) (levels map[int]uint8, err error) {
	index := make(map[string]int, len(n.Genes))
	for g, gene := range n.Genes {
		index[gene.Name] = g
	}
	levels = map[int]uint8{}
	for setting := range strings.FieldsFuncSeq(settings, func(r rune) bool { return r == ',' || r == ';' || r == '\n' }) {
		if text.Trim(setting) == "" {
			continue
		}
		g, level, err := n.setting(setting, index)
		if err != nil {
			return nil, err
		}
		if earlier, isSet := levels[g]; isSet && earlier != level {
			return nil, fmt.Errorf("fix sets %s to both %d and %d", n.Genes[g].Name, min(earlier, level), max(earlier, level))
		}
		levels[g] = level
	}
	return levels, nil
}

func (n *Network) setting(setting string, index map[string]int) (g int, level uint8, err error) {
	name, word, _ := strings.Cut(setting, "=")
	name = text.Trim(name)
	g, known := index[name]
	level, ok := readLevel(text.Trim(word))
	switch {
	case known && n.Genes[g].Levels() > 2 && (!ok || int(level) >= n.Genes[g].Levels()):
		return 0, 0, fmt.Errorf("fix cannot read %s; %s has the levels 0 to %d", text.Quote(text.Trim(setting)), name, n.Genes[g].Levels()-1)
	case !ok || known && int(level) >= n.Genes[g].Levels():
		return 0, 0, fmt.Errorf(`fix cannot read %s; set each gene to 0 or 1, as in "CycD=1, Rb=0"`, text.Quote(text.Trim(setting)))
	case !known:
		return 0, 0, fmt.Errorf("fix names %s, which is not in the network; %s", text.Quote(name), n.suggest(name))
	}
	return g, level, nil
}

func readLevel(word string) (level uint8, ok bool) {
	if value, ok := TruthValue(word); ok {
		if value {
			level = 1
		}
		return level, true
	}
	number, err := strconv.ParseUint(word, 10, 8)
	return uint8(number), err == nil
}

// suggest says what a name that is no gene's could have been.
func (n *Network) suggest(name string) string {
	var names []string
	for _, gene := range n.Genes {
		if strings.EqualFold(gene.Name, name) {
			return "did you mean " + gene.Name + "?"
		}
		names = append(names, gene.Name)
	}
	return "its genes are " + text.List(names)
}
