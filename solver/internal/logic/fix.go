package logic

import (
	"fmt"
	"iter"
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
	var kept []int
	settings := slices.Clone(n.Held)
	for g, gene := range n.Genes {
		if level, isHeld := levels[g]; isHeld {
			settings = append(settings, Setting{gene.Name, int(level)})
		} else {
			kept = append(kept, g)
		}
	}
	held := n.Only(kept, levels)
	held.Held = settings
	return held
}

// Only returns the network of some genes, in rising order. Their rules read each
// other gene at its given level, or else at 0.
func (n *Network) Only(kept []int, levels map[int]uint8) *Network {
	with := func(mention *Rule) *Rule {
		position, isKept := slices.BinarySearch(kept, mention.N)
		if !isKept {
			return Constant(levels[mention.N] > mention.Level != mention.Negated)
		}
		moved := *mention
		moved.N = position
		return &moved
	}
	part := &Network{Jump: n.Jump}
	for _, g := range kept {
		gene := n.Genes[g]
		gene.Rules = slices.Clone(gene.Rules)
		for k, r := range gene.Rules {
			gene.Rules[k] = r.substitute(with)
		}
		part.Genes = append(part.Genes, gene)
	}
	return part
}

// Reading returns the network in which the rules of each gene see only some
// regulators, and take every other gene to be at 0.
func (n *Network) Reading(regulators func(gene int) iter.Seq[int]) *Network {
	narrowed := n.clone()
	for g, gene := range n.Genes {
		seen, rules := slices.Sorted(regulators(g)), make([]*Rule, len(gene.Rules))
		for k, r := range gene.Rules {
			rules[k] = r.substitute(func(mention *Rule) *Rule {
				if _, isSeen := slices.BinarySearch(seen, mention.N); isSeen {
					return mention
				}
				return Constant(mention.Negated)
			})
		}
		narrowed.Genes[g].Rules = rules
	}
	return narrowed
}

// Find checks some settings, and returns their levels by gene.
func (n *Network) Find(settings []Setting) (map[int]uint8, error) {
	names, levels := n.directory(), map[int]uint8{}
	for _, s := range settings {
		g, err := names.find(s.Gene, "fix")
		if err != nil {
			return nil, err
		}
		if count := n.Genes[g].Levels(); s.Level < 0 || s.Level >= count {
			return nil, fmt.Errorf("%s has the levels 0 to %d", s.Gene, count-1)
		}
		if earlier, isSet := levels[g]; isSet && int(earlier) != s.Level {
			return nil, fmt.Errorf("fix sets %s to both %d and %d", s.Gene, earlier, s.Level)
		}
		levels[g] = uint8(s.Level)
	}
	return levels, nil
}

// Settings reads the levels of some genes, written as in "CycD=1, Rb=0".
func (n *Network) Settings(settings string) (levels map[int]uint8, err error) {
	names, levels := n.directory(), map[int]uint8{}
	for settings != "" {
		end := names.endOfSetting(settings)
		setting := text.Trim(settings[:end])
		settings = settings[min(end+1, len(settings)):]
		if setting == "" {
			continue
		}
		g, level, err := n.setting(setting, names)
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

// endOfSetting finds the first separator that is not part of a gene's name.
func (d directory) endOfSetting(settings string) int {
	const padding = 16
	value := 0
	for at, c := range settings[:min(len(settings), d.longest+padding)] {
		if c == '=' && d.genes[text.Trim(settings[:at])] != nil {
			value = at
		}
	}
	if length := strings.IndexAny(settings[value:], ",;\n"); length >= 0 {
		return value + length
	}
	return len(settings)
}

func (n *Network) setting(setting string, names directory) (g int, level uint8, err error) {
	name, word := setting, ""
	if at := strings.LastIndexByte(setting, '='); at >= 0 {
		name, word = text.Trim(setting[:at]), setting[at+1:]
	}
	g, err = names.find(name, "fix")
	level, ok := readLevel(text.Trim(word))
	switch known := err == nil; {
	case known && n.Genes[g].Levels() > 2 && (!ok || int(level) >= n.Genes[g].Levels()):
		return 0, 0, fmt.Errorf("fix cannot read %s; %s has the levels 0 to %d", text.Quote(setting), name, n.Genes[g].Levels()-1)
	case !ok || known && int(level) >= n.Genes[g].Levels():
		return 0, 0, fmt.Errorf(`fix cannot read %s; set each gene to 0 or 1, as in "CycD=1, Rb=0"`, text.Quote(setting))
	}
	return g, level, err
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
