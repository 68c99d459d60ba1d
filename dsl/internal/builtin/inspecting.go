package builtin

import (
	"cmp"
	"context"
	"math/big"

	"example.org/dds/dsl/internal/source"
	"example.org/dds/dsl/internal/value"
	"example.org/dds/solver"
	"example.org/dds/solver/budget"
)

func inspecting() Subject {
	return Subject{"Inspecting systems", []Builtin{{
		Name: "size", Forms: []string{"size(b)", "size(eq)"}, Min: 1, Max: 1,
		Run:      abstraction(value.Sizes),
		Summary:  "The number of states of a system, or the equation between sizes: the c-abstraction.",
		Details:  "In a condition, it also takes an unknown.",
		Examples: []Example{{"size(C(3,6))", "18"}, {"print(size(C(1,4)*x^2 = C(3,12)))", "4*x^2 = 36"}},
	}, {
		Name: "cycles", Forms: []string{"cycles(b)", "cycles(eq)"}, Min: 1, Max: 1,
		Run:      orAspect(abstraction(value.Cycles)),
		Summary:  "A system or an equation without its transients: the a-abstraction.",
		Examples: []Example{{"cycles(dds([1, 0, 0, 2]))", "C(1,2)"}},
	}, {
		Name: "components", Forms: []string{"components(b)", "components(b, counts: true)"}, Min: 1, Max: 1,
		Run:      orAspect(ofSystem(components)),
		Summary:  "The connected parts of a system, with repeats, in the order of its text.",
		Options:  []Option{{"counts", "If true, each distinct part comes once, as a pair [component, copies]. The default is false."}},
		Examples: []Example{{"components(C(2,3) + 1)", "[1, C(1,3), C(1,3)]"}, {"components(C(10^9,2), counts: true)", "[[C(1,2), 1000000000]]"}},
	}, {
		Name: "connected", Forms: []string{"connected(b)"}, Min: 1, Max: 1, Run: connected,
		Summary:  "Whether a system has exactly one component. 0 has none.",
		Examples: []Example{{"connected(C(2)*C(3))", "true"}, {"connected(C(2)*C(2))", "false"}},
	}, {
		Name: "height", Forms: []string{"height(b)"}, Min: 1, Max: 1,
		Run:      orAspect(ofDynamics(height)),
		Summary:  "The length of the longest transient: the most steps that a state takes to reach a cycle.",
		Examples: []Example{{"height(dds([0, 0, 1, 2]))", "3"}},
	}, {
		Name: "successors", Forms: []string{"successors(b)"}, Min: 1, Max: 1, Run: successors,
		Summary:  "The canonical successor list of a system, which isomorphic systems share.",
		Examples: []Example{{"successors(C(1,2) + C(1,3))", "[1, 0, 3, 4, 2]"}},
	}, {
		Name: "basins", Forms: []string{"basins(b)"}, Min: 1, Max: 1, Run: ofDynamics(value.Basins),
		Summary:  "The sorted pairs [cycle length, basin size], one for each component.",
		Details:  "The list is not stored, so it can be counted, indexed and sliced at any length.",
		Examples: []Example{{"basins(dds([1, 0, 0, 3]))", "[[1, 1], [2, 3]]"}},
	}}}
}

// abstraction makes the Run of a function on both systems and equations.
func abstraction(kept value.Abstraction) func(*Call) (value.Value, error) {
	return func(c *Call) (value.Value, error) {
		arg := c.Arg(0)
		switch v := arg.Value.(type) {
		case value.Equation:
			return v.Abstracted(c.Ctx, kept)
		case value.Polynomial:
			return value.SizeOf(c.Ctx, v)
		case value.Sequence:
			return nil, arg.Mismatch("a system or an equation").Hint("count(…) gives the number of its items")
		}
		d, err := arg.Dynamics()
		if err != nil {
			return nil, err
		}
		return value.SystemOrError(kept.Of(c.Ctx, d))
	}
}

// orAspect makes the Run of a function that a condition can also apply to an unknown.
func orAspect(run func(*Call) (value.Value, error)) func(*Call) (value.Value, error) {
	return func(c *Call) (value.Value, error) {
		if p, ok := c.Arg(0).Value.(value.Polynomial); ok && len(c.args.Options) == 0 {
			return value.AspectOf(c.name, p)
		}
		return run(c)
	}
}

func connected(c *Call) (value.Value, error) {
	if p, ok := c.Arg(0).Value.(value.Polynomial); ok {
		return value.Connected(p)
	}
	d, err := c.Arg(0).Dynamics()
	if err != nil {
		return nil, err
	}
	cycles, err := d.Cycles(c.Ctx)
	terms := cycles.Terms()
	return value.Bool(len(terms) == 1 && terms[0].Count.Cmp(big.NewInt(1)) == 0), err
}

func height(ctx context.Context, d value.Dynamics) (value.Value, error) {
	h, err := d.Height(ctx)
	return value.NewInt(h), err
}

func successors(c *Call) (value.Value, error) {
	d, err := c.Arg(0).Dynamics()
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(budget.States.CheckBig(d.Size()), value.ReserveItems(c.Ctx, d.Size())); err != nil {
		return nil, err
	}
	s, err := d.System(c.Ctx)
	if err != nil {
		return nil, err
	}
	next, err := s.Successors(c.Ctx)
	if err != nil {
		return nil, err
	}
	return value.ListOf(c.Ctx, next, value.NewInt)
}

func components(c *Call, s solver.System) (value.Value, error) {
	counts, err := c.Option("counts").Bool()
	if err != nil {
		return nil, err
	}
	terms, err := budget.Await(c.Ctx, s.Terms)
	if err != nil {
		return nil, err
	}
	if counts {
		return value.ListOf(c.Ctx, terms, func(t solver.Term) value.Value {
			pair, _ := value.NewList([]value.Value{value.NewSystem(t.Component), value.NewBig(t.Count)}) // it is not nested
			return pair
		})
	}
	total := new(big.Int)
	for _, term := range terms {
		total.Add(total, term.Count)
	}
	if err := cmp.Or(budget.Items.CheckBig(total), value.ReserveItems(c.Ctx, total)); err != nil {
		return nil, source.Errorf("%w", err).Hint("components(b, counts: true) gives each distinct component once, with its copies")
	}
	var list value.Builder
	for _, term := range terms {
		component := value.NewSystem(term.Component)
		for range term.Count.Int64() {
			if err := list.Add(c.Ctx, component); err != nil {
				return nil, err
			}
		}
	}
	return list.List()
}
