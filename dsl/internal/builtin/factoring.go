package builtin

import (
	"math"

	"example.org/dds/dsl/internal/source"
	"example.org/dds/dsl/internal/value"
	"example.org/dds/solver"
	"example.org/dds/solver/budget"
)

func factoring() Subject {
	return Subject{"Roots and factors", []Builtin{{
		Name: "root", Forms: []string{"root(b, w)"}, Min: 2, Max: 2, Run: ofSystem(root),
		Summary:  "The system whose w-th power is b. There is at most one.",
		Details:  "It is an error if there is none; solve(x^w = b) asks without failing.",
		Examples: []Example{{"root(C(2,2) + C(3,3) + C(2,6), 2)", "C(1,2) + C(1,3)"}},
	}, {
		Name: "irreducible", Forms: []string{"irreducible(b)"}, Min: 1, Max: 1, Run: ofSystem(irreducible),
		Summary:  "Whether b is no product of two smaller systems. 0 and 1 are not irreducible.",
		Details:  "The answer is true only after a complete search.",
		Examples: []Example{{"irreducible(C(4))", "true"}, {"irreducible(C(6))", "false"}},
	}, {
		Name: "factor", Forms: []string{"factor(b)"}, Min: 1, Max: 1, Run: ofSystem(factor),
		Summary: "A list of irreducible systems whose product is b.",
		Details: "Factorisation is not unique: C(2,2) is both 2*C(2) and C(2)*C(2). This gives one, and always the same one. " +
			"solve(x*y = b) gives every split. A factor of a network need not be a group of genes; decompose says which are.",
		Examples: []Example{{"factor(C(6))", "[C(1,2), C(1,3)]"}},
	}, {
		Name: "systems", Forms: []string{"systems(n)"}, Min: 1, Max: 1, Run: systems,
		Summary: "Every system of n states, once each.",
		Details: "They are made one at a time, as a loop or a comprehension takes them.",
		Examples: []Example{
			{"count(systems(5))", "47"},
			{"len([b for b in systems(4) if not irreducible(b)])", "5"},
		},
	}}}
}

func root(c *Call, b solver.System) (value.Value, error) {
	degree, err := c.Arg(1).Int()
	if err != nil {
		return nil, err
	}
	if degree.Sign() <= 0 {
		return nil, c.Arg(1).Errorf("the degree of a root must be at least 1")
	}
	// Only 0 and 1 have roots of a degree beyond the bits of their size.
	w, small := degree.Small()
	if !small {
		w = math.MaxInt
	}
	x, found, err := solver.Root(c.Ctx, b, min(w, b.Size().BitLen()+1))
	if err == nil && !found {
		text := value.Quote(c.Ctx, degree)
		return nil, source.Errorf("%s has no root of degree %s", value.Quote(c.Ctx, c.Arg(0).Value), text).
			Hint("solve(x^%s = b) asks without failing", text)
	}
	return value.SystemOrError(x, err)
}

func irreducible(c *Call, b solver.System) (value.Value, error) {
	is, err := solver.Irreducible(c.Ctx, b)
	return value.Bool(is), err
}

func factor(c *Call, b solver.System) (value.Value, error) {
	factors, err := solver.Factor(c.Ctx, b)
	if err != nil {
		return nil, err
	}
	return value.Factors(c.Ctx, c.Arg(0).Value, factors)
}

func systems(c *Call) (value.Value, error) {
	n, err := c.Arg(0).Count(budget.States)
	return value.Systems(n), err
}
