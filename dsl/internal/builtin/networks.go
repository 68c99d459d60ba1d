package builtin

import (
	"cmp"
	"context"
	"slices"

	"example.org/dds/dsl/internal/value"
	"example.org/dds/solver/budget"
	"example.org/dds/solver/network"
)

func networks() Subject {
	const pair = `b = bnet("p, on & !q\nq, p\non, on"); `
	return Subject{"Genes and states", slices.Concat([]Builtin{{
		Name: "genes", Forms: []string{"genes(b)"}, Min: 1, Max: 1, Run: genes,
		Summary:  "The names of a network's genes, in the order of its states' digits.",
		Examples: []Example{{pair + "genes(b)", `["p", "q", "on"]`}},
	}, {
		Name: "inputs", Forms: []string{"inputs(b)"}, Min: 1, Max: 1, Run: ofWiring(inputs),
		Summary:  "The names of the genes that keep their value, however their rules are written.",
		Examples: []Example{{pair + "inputs(b)", `["on"]`}},
	}, {
		Name: "fix", Forms: []string{"fix(b, settings)", "fix(b, gene, level)", "fix(b, genes, level)"}, Min: 2, Max: 3, TakesGenes: true, Run: fix,
		Summary:  "The network with some genes held constant and dropped from the state. A knock-out holds a gene at 0.",
		Details:  `Settings are written as in "A=1, B=0". A list of genes takes one level, or a list with a level for each.`,
		Examples: []Example{{pair + `fix(b, "on=1")`, "C(1,4)\nHeld: on=1"}, {pair + "cycles(fix(b, inputs(b), 0))", "1"}},
	}, {
		Name: "attractors", Forms: []string{"attractors(b)"}, Min: 1, Max: 1, Run: attractors,
		Summary: "A table of the cycles and their basins, with the states' own names if b came with names.",
		Details: "Each row has length and basin. With names it also has states, and for a network each gene's values along the cycle. " +
			"Rows are made when they are asked for, so there may be any number.",
		Options: []Option{{"tidy", "Whether to give a row for each state on a cycle, with attractor, step, length, basin and a number for each gene. The default is false."}},
		Examples: []Example{
			{`attractors(dds("G0 -> G1 -> S -> M -> G1"))[0]`, `(length = 3, basin = 4, states = ["G1", "S", "M"])`},
			{pair + "attractors(b)[1].p", "[0, 1, 1, 0]"},
			{pair + "attractors(b, tidy: true)[2]", "(attractor = 1, step = 1, length = 4, basin = 4, p = 1, q = 0, on = 1)"},
		},
	}, {
		Name: "trajectory", Forms: []string{"trajectory(b, start)", "trajectory(b, start, steps: n)"}, Min: 2, Max: 2, TakesGenes: true, Run: trajectory,
		Summary: "A table of the states that follow from one, until a state would repeat.",
		Details: "Each row has step and state, and for a network a field for each gene. The start is a state's name, " +
			"or settings as for fix, with the other genes at 0.",
		Options:  []Option{{"steps", "The number of steps, which gives one more row than that."}},
		Examples: []Example{{pair + `[row.state for row in trajectory(b, "p=1")]`, `["100", "010", "000"]`}},
	}}, networkParts())}
}

func networkParts() []Builtin {
	const parts = `b = bnet("p, !q\nq, p\nx, !x\ny, x"); `
	return []Builtin{{
		Name: "modules", Forms: []string{"modules(b)"}, Min: 1, Max: 1, Run: ofWiring(value.Modules),
		Summary:  "The networks of the groups of genes that do not read each other. Their product is b.",
		Examples: []Example{{parts + "print([genes(m) for m in modules(b)])", `[["p", "q"], ["x", "y"]]`}},
	}, {
		Name: "core", Forms: []string{"core(b)"}, Min: 1, Max: 1, Run: ofWiring(core),
		Summary:  "The network without the genes that settle and those that nothing reads, repeatedly. It has the same cycles.",
		Examples: []Example{{parts + "genes(core(b))", `["p", "q", "x"]`}},
	}, {
		Name: "decompose", Forms: []string{"decompose(b)"}, Min: 1, Max: 1, Run: decompose,
		Summary:  "A report on the parts of a network: its wiring, its independent groups under each setting of the inputs, and its factors.",
		Details:  "It says what it left open. Its fields are modules, loops, conditions, unexamined, cycles and factors, and draw gives its wiring.",
		Options:  []Option{{"effort", "How many steps each question gets, from 1, the default, which takes seconds."}},
		Examples: []Example{{parts + "decompose(b).conditions[0].cycles", "[C(1,4), C(1,2)]"}},
	}, {
		Name: "witness", Forms: []string{"witness(b, [x, y, …])", "witness(sol)"}, Min: 1, Max: 2, Run: witness,
		Summary: "The isomorphism behind b == x*y, or behind a solution of one equation, as a table.",
		Details: "In each row, state is b's own name for a state, and parts lists its position in successors of each factor. " +
			"For a solution, term counts the terms from 0, and the factors are the coefficient and then each unknown, as often as its exponent.",
		Examples: []Example{{"witness(C(6), [C(2), C(3)])[4]", "(state = 4, parts = [0, 1])"}},
	}}
}

// Network returns the rules of a system that came from a network.
func (a Arg) Network() (*network.Network, error) {
	if n := value.RulesOf(a.Value); n != nil {
		return n, nil
	}
	if _, isSystem := value.AsDynamics(a.Value); isSystem {
		return nil, a.Errorf("%s needs a network, and this system has no genes", a.who).
			Hint("load, bnet and eca give networks; arithmetic, cycles and factor forget the genes")
	}
	return nil, a.Mismatch("a network")
}

// ofWiring makes the Run of a function that rests on which genes a network's rules read.
func ofWiring(run func(context.Context, *network.Network) (value.Value, error)) func(*Call) (value.Value, error) {
	return func(c *Call) (value.Value, error) {
		n, err := c.Arg(0).Network()
		if err != nil {
			return nil, err
		}
		rough, err := n.AsWritten(c.Ctx)
		if len(rough) > 0 {
			err = c.Note(value.AsWritten(rough))
		}
		if err != nil {
			return nil, err
		}
		return run(c.Ctx, n)
	}
}

func genes(c *Call) (value.Value, error) {
	n, err := c.Arg(0).Network()
	if err != nil {
		return nil, err
	}
	return value.Strings(n.Genes()), nil
}

func inputs(ctx context.Context, n *network.Network) (value.Value, error) {
	names, err := n.Kept(ctx)
	return value.Strings(names), err
}

func core(ctx context.Context, n *network.Network) (value.Value, error) {
	core, err := n.Core(ctx)
	if err != nil {
		return nil, err
	}
	return value.NewNetwork(ctx, core)
}

func fix(c *Call) (value.Value, error) {
	n, err := c.Arg(0).Network()
	if err != nil {
		return nil, err
	}
	text, isText := c.Arg(1).Value.(value.String)
	switch {
	case c.Len() == 3:
		n, err = holdGenes(c, n)
	case isText && !slices.Contains(n.Genes(), string(text)):
		n, err = n.Fix(string(text))
	default:
		return nil, c.Arg(1).Errorf("fix needs a level for each gene").Hint(`write fix(b, "A=1, B=0"), fix(b, "A", 0) or fix(b, ["A", "B"], 0)`)
	}
	if err != nil {
		return nil, c.Arg(1).mark(err)
	}
	return value.NewNetwork(c.Ctx, n)
}

// holdGenes holds a gene or a list of them at a level, or each at its own.
func holdGenes(c *Call, n *network.Network) (*network.Network, error) {
	names, err := c.Arg(1).oneOrMany(c.Ctx)
	if err != nil {
		return nil, err
	}
	levels, err := c.Arg(2).oneOrMany(c.Ctx)
	if err != nil {
		return nil, err
	}
	if _, isList := value.IsList(c.Arg(2).Value); !isList {
		levels = slices.Repeat(levels, len(names))
	} else if len(levels) != len(names) {
		return nil, c.Arg(2).Errorf("fix needs a level for each gene, so %d and not %d", len(names), len(levels))
	}
	settings := make([]network.Setting, len(names))
	for i, arg := range names {
		name, nameErr := As[value.String](arg, "the name of a gene, in quotes")
		level, err := levels[i].level()
		if err := cmp.Or(nameErr, err); err != nil {
			return nil, err
		}
		settings[i] = network.Setting{Gene: string(name), Level: level}
	}
	return n.Hold(settings)
}

// oneOrMany returns the items of a list, or else the argument itself.
func (a Arg) oneOrMany(ctx context.Context) (args []Arg, err error) {
	if _, isList := value.IsList(a.Value); !isList {
		return []Arg{a}, nil
	}
	items, err := a.Items(ctx)
	for _, item := range items {
		args = append(args, Arg{item, a.Span, a.who})
	}
	return args, err
}

// level returns the level of a gene, or -1 for an integer that none has. As in
// settings, true is 1 and false is 0.
func (a Arg) level() (int, error) {
	switch a.Value {
	case value.Bool(false):
		return 0, nil
	case value.Bool(true):
		return 1, nil
	}
	n, err := a.Int()
	if level, small := n.Small(); small {
		return level, err
	}
	return -1, err
}

func attractors(c *Call) (value.Value, error) {
	tidy, err := c.Option("tidy").Bool()
	if err != nil {
		return nil, err
	}
	if tidy {
		return ofDynamics(value.TidyAttractors)(c)
	}
	return ofDynamics(value.Attractors)(c)
}

func trajectory(c *Call) (value.Value, error) {
	d, err := c.Arg(0).Dynamics()
	if err != nil {
		return nil, err
	}
	steps := value.UntilRepeat
	if option := c.Option("steps"); option.Given() {
		if steps, err = option.Count(budget.Items); err != nil {
			return nil, err
		}
	}
	table, err := value.Trajectory(c.Ctx, d, c.Arg(1).Value, steps)
	return table, c.Arg(1).mark(err)
}

func decompose(c *Call) (value.Value, error) {
	n, err := c.Arg(0).Network()
	if err != nil {
		return nil, err
	}
	option := c.Option("effort")
	effort, err := option.Int()
	if err != nil {
		return nil, err
	}
	const most = 1_000_000
	if option.Given() && (effort.Sign() <= 0 || effort.Cmp(value.NewInt(most)) > 0) {
		return nil, option.Errorf("the effort must be from 1 to %d", most)
	}
	units, _ := effort.Small()
	return value.Decompose(c.Ctx, n, units)
}

func witness(c *Call) (value.Value, error) {
	if c.Len() == 1 {
		table, err := value.SolutionWitness(c.Ctx, c.Arg(0).Value)
		return table, c.Arg(0).mark(err)
	}
	b, err := c.Arg(0).Dynamics()
	if err != nil {
		return nil, err
	}
	args, err := c.Arg(1).oneOrMany(c.Ctx)
	if err != nil {
		return nil, err
	}
	factors := make([]value.Dynamics, len(args))
	for i, arg := range args {
		if factors[i], err = arg.Dynamics(); err != nil {
			return nil, err
		}
	}
	return value.Witness(c.Ctx, b, factors)
}
