package builtin

import (
	"cmp"
	"math/big"
	"slices"

	"example.org/dds/dsl/internal/value"
	"example.org/dds/solver"
	"example.org/dds/solver/budget"
)

func inspecting() Subject {
	return Subject{"Inspecting systems", []Builtin{{
		Name: "size", Forms: []string{"size(b)", "size(eq)"}, Min: 1, Max: 1,
		Run:      abstraction(func(s solver.System) value.Value { return value.NewBig(s.Size()) }, solver.Equation.Sizes),
		Summary:  "The number of states of a system, or the equation between sizes: the c-abstraction.",
		Examples: []Example{{"size(C(3,6))", "18"}, {"print(size(C(1,4)*x^2 = C(3,12)))", "4*x^2 = 36"}},
	}, {
		Name: "cycles", Forms: []string{"cycles(b)", "cycles(eq)"}, Min: 1, Max: 1,
		Run:      abstraction(func(s solver.System) value.Value { return value.NewSystem(s.Cycles()) }, solver.Equation.Cycles),
		Summary:  "A system or an equation without its transients: the a-abstraction.",
		Examples: []Example{{"cycles(dds([1, 0, 0, 2]))", "C(1,2)"}},
	}, {
		Name: "components", Forms: []string{"components(b)"}, Min: 1, Max: 1, Run: ofSystem(components),
		Summary:  "The connected parts of a system, with repeats, in the order of its text.",
		Examples: []Example{{"components(C(2,3) + 1)", "[1, C(1,3), C(1,3)]"}},
	}, {
		Name: "height", Forms: []string{"height(b)"}, Min: 1, Max: 1,
		Run:      ofSystem(func(_ *Call, s solver.System) (value.Value, error) { return value.NewInt(s.Height()), nil }),
		Summary:  "The length of the longest transient: the most steps that a state takes to reach a cycle.",
		Examples: []Example{{"height(dds([0, 0, 1, 2]))", "3"}},
	}, {
		Name: "successors", Forms: []string{"successors(b)"}, Min: 1, Max: 1, Run: ofSystem(successors),
		Summary:  "The canonical successor list of a system, which isomorphic systems share.",
		Examples: []Example{{"successors(C(1,2) + C(1,3))", "[1, 0, 3, 4, 2]"}},
	}, {
		Name: "basins", Forms: []string{"basins(b)"}, Min: 1, Max: 1, Run: ofSystem(basins),
		Summary:  "The sorted pairs [cycle length, basin size], one for each component.",
		Examples: []Example{{"basins(dds([1, 0, 0, 3]))", "[[1, 1], [2, 3]]"}},
	}}}
}

// abstraction makes the Run of a function on both systems and equations.
func abstraction(system func(solver.System) value.Value, equation func(solver.Equation) solver.Equation) func(*Call) (value.Value, error) {
	return func(c *Call) (value.Value, error) {
		arg := c.Arg(0)
		switch v := arg.Value.(type) {
		case value.Equation:
			v.Equation = equation(v.Equation)
			return v, nil
		case value.Sequence:
			return nil, arg.Mismatch("a system or an equation").Hint("count(…) gives the number of its items")
		}
		s, err := arg.System()
		return system(s), err
	}
}

func successors(c *Call, s solver.System) (value.Value, error) {
	if err := cmp.Or(budget.States.CheckBig(s.Size()), value.ReserveItems(c.Ctx, s.Size())); err != nil {
		return nil, err
	}
	next, err := s.Successors(c.Ctx)
	if err != nil {
		return nil, err
	}
	return value.ListOf(c.Ctx, next, value.NewInt)
}

func components(c *Call, s solver.System) (value.Value, error) {
	return perComponent(c, s.Terms, func(term solver.Term) (value.Value, error) { return value.NewSystem(term.Component), nil })
}

func basins(c *Call, s solver.System) (value.Value, error) {
	sorted := func() []solver.Term {
		return slices.SortedFunc(slices.Values(s.Terms()), func(a, b solver.Term) int {
			return cmp.Or(a.Length.Cmp(b.Length), a.Size.Cmp(b.Size))
		})
	}
	return perComponent(c, sorted, func(term solver.Term) (value.Value, error) {
		return value.NewList([]value.Value{value.NewBig(term.Length), value.NewBig(term.Size)})
	})
}

// perComponent lists an item for each copy of each term.
func perComponent(c *Call, findTerms func() []solver.Term, item func(solver.Term) (value.Value, error)) (value.Value, error) {
	terms, err := budget.Await(c.Ctx, findTerms)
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
		v, err := item(term)
		for i := int64(0); i < term.Count.Int64() && err == nil; i++ {
			err = list.Add(c.Ctx, v)
		}
		if err != nil {
			return nil, err
		}
	}
	return list.List()
}
