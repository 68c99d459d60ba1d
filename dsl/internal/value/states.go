package value

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"example.org/dds/dsl/internal/source"
	"example.org/dds/solver/budget"
	"example.org/dds/solver/format"
	"example.org/dds/solver/network"
)

// statesOf returns a system's own states, or else those of its successor list.
func statesOf(ctx context.Context, d Dynamics) (*format.Origin, error) {
	if states := originOf(d).states; states != nil {
		return states, nil
	}
	if n := networkOf(d); n != nil {
		model, err := format.FromNetwork(ctx, n)
		return model.Origin, err
	}
	next, err := canonicalSuccessors(ctx, d)
	return format.Numbered(next, 0), err
}

func canonicalSuccessors(ctx context.Context, d Dynamics) ([]int, error) {
	if err := budget.States.CheckBig(d.Size()); err != nil {
		return nil, err
	}
	s, err := d.System(ctx)
	if err != nil {
		return nil, err
	}
	return s.Successors(ctx)
}

// findState looks up a state by its name or its number, which may each be written as the other.
func findState(ctx context.Context, states *format.Origin, start Value) (uint32, error) {
	name, isText := start.(String)
	if number, isNumber := start.(Int); isNumber {
		name = String(number.Big().String())
	} else if !isText {
		return 0, Mismatch(start, "a trajectory needs the name or the number of a state as its start")
	}
	missing := source.Errorf("the system has no state %s", Quote(ctx, start))
	if base, numbered := states.Base(); numbered {
		if number, err := strconv.Atoi(string(name)); err == nil && number >= base && number-base < states.Len() {
			return uint32(number - base), nil
		} else if states.Len() == 0 {
			return 0, missing
		}
		return 0, missing.Hint("its states are %d to %d", base, base+states.Len()-1)
	}
	var first []string
	for state := range states.Len() {
		if states.Name(state) == string(name) {
			return uint32(state), nil
		}
		if state < 1000 {
			first = append(first, states.Name(state))
		}
	}
	return 0, missing.Suggest(string(name), first).Hint("its states are %s", source.Clip(Names(first), 200))
}

// startingLevels reads the name of a state, or settings with the other genes at 0.
func startingLevels(n *network.Network, start Value) ([]uint8, error) {
	const forms = `the start is a state's name, such as %q, or settings, such as %q, with the other genes at 0`
	genes, ranges := n.Genes(), n.Levels()
	levels := make([]uint8, len(genes))
	advise := func(err *source.Error) error {
		return err.Hint(forms, source.Clip(string(stateNamer(n)(make([]uint8, len(genes))).(String)), 60), setting(genes[0], 1))
	}
	text, ok := start.(String)
	if !ok {
		return nil, advise(Mismatch(start, "a network's trajectory needs a string as its start"))
	}
	if text == "" || strings.Trim(string(text), "0123456789_") != "" {
		set, err := n.Fix(string(text))
		if err != nil {
			return nil, advise(source.Errorf("%s", strings.Replace(err.Error(), "fix ", "trajectory ", 1)))
		}
		for _, s := range set.Held()[len(n.Held()):] {
			levels[slices.Index(genes, s.Gene)] = uint8(s.Level)
		}
		return levels, nil
	}
	separator := levelSeparator(n)
	if strings.Contains(string(text), "_") {
		separator = "_"
	}
	words := strings.Split(string(text), separator)
	if len(words) != len(genes) {
		return nil, advise(source.Errorf("a state of this network has a level for each of its genes, so %d and not %d", len(genes), len(words)))
	}
	for g, word := range words {
		level, err := strconv.Atoi(word)
		if err != nil || level >= ranges[g] {
			return nil, source.Errorf("this state puts %s at %q, but its levels are 0 to %d", genes[g], source.Clip(word, 20), ranges[g]-1)
		}
		levels[g] = uint8(level)
	}
	return levels, nil
}
