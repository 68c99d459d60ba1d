package builtin

import (
	"cmp"
	"context"
	"math/big"

	"example.org/dds/dsl/internal/value"
	"example.org/dds/solver"
	"example.org/dds/solver/budget"
)

func inspecting() Subject {
	return Subject{"Inspecting systems", []Builtin{{
		Name: "size", Forms: []string{"size(b)", "size(eq)"}, Min: 1, Max: 1,
		Run:      abstraction(value.Sizes),
		Summary:  "The number of states of a system, or the equation between sizes: the c-abstraction.",
		Examples: []Example{{"size(C(3,6))", "18"}, {"print(size(C(1,4)*x^2 = C(3,12)))", "4*x^2 = 36"}},
	}, {
		Name: "cycles", Forms: []string{"cycles(b)", "cycles(eq)"}, Min: 1, Max: 1,
		Run:      abstraction(value.Cycles),
		Summary:  "A system or an equation without its transients: the a-abstraction.",
		Examples: []Example{{"cycles(dds([1, 0, 0, 2]))", "C(1,2)"}},
	}, {
		Name: "components", Forms: []string{"components(b)"}, Min: 1, Max: 1, Run: ofSystem(components),
		Summary:  "The connected parts of a system, with repeats, in the order of its text.",
		Examples: []Example{{"components(C(2,3) + 1)", "[1, C(1,3), C(1,3)]"}},
	}, {
		Name: "height", Forms: []string{"height(b)"}, Min: 1, Max: 1,
		Run:      ofDynamics(height),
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
			e, err := v.In(c.Ctx, kept)
			return value.EquationOf(e, v.Given), err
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
	terms, err := budget.Await(c.Ctx, s.Terms)
	if err != nil {
		return nil, err
	}
	total := new(big.Int)
	for _, term := range terms {
		total.Add(total, term.Count)
	}
	if err := value.ReserveItems(c.Ctx, total); err != nil {
		return nil, err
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
