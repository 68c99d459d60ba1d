package builtin

import (
	"cmp"
	"errors"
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
			"factorizations(b) gives them all, and solve(x*y = b) every split. A factor of a network need not be a group of genes; decompose says which are.",
		Examples: []Example{{"factor(C(6))", "[C(1,2), C(1,3)]"}},
	}, {
		Name: "factorizations", Forms: []string{"factorizations(b)"}, Min: 1, Max: 1, Run: ofSystem(factorizations),
		Summary:  "Every multiset of irreducible systems whose product is b, each as a sorted list.",
		Details:  "It goes through the ways to split b and its divisors in two, and names its limit if they are too many.",
		Examples: []Example{{"print(factorizations(C(2,2)))", "[[2, C(1,2)], [C(1,2), C(1,2)]]"}},
	}, {
		Name: "divides", Forms: []string{"divides(a, b)"}, Min: 2, Max: 2, Run: divides,
		Summary:  "Whether a*x = b has a solution. It stops at the first quotient.",
		Examples: []Example{{"divides(C(60), C(6000,60))", "true"}, {"divides(2, C(6))", "false"}},
	}, {
		Name: "divisors", Forms: []string{"divisors(b)"}, Min: 1, Max: 1, Run: ofSystem(divisors),
		Summary:  "The sorted list of the systems that divide b, with 1 and b.",
		Details:  "It goes through the solutions of x*y = b, and names its limit if they are too many.",
		Examples: []Example{{"divisors(C(2,2))", "[1, 2, C(1,2), C(2,2)]"}},
	}, {
		Name: "minimal_polynomial", Forms: []string{"minimal_polynomial(b)"}, Min: 1, Max: 1, Run: ofSystem(minimalPolynomial),
		Summary: "The monic equation in x of least degree, with integer coefficients, that a system without transients satisfies.",
		Examples: []Example{
			{"print(minimal_polynomial(C(2) + C(3)))", "x^4 + 31*x^2 = 10*x^3 + 30*x"},
			{"count(solve(minimal_polynomial(C(2) + C(3))))", "10"},
		},
	}, {
		Name: "systems", Forms: []string{"systems(n)", "systems(n, connected: true, height: h, cycles: c)"}, Min: 1, Max: 1, Run: systems,
		Summary: "Every system of n states, once each.",
		Details: "They are made one at a time, as a loop or a comprehension takes them. With options, no others are made.",
		Options: []Option{
			{"connected", "If true, only those with one component. The default, false, allows any number."},
			{"height", "Only those whose height is at most this."},
			{"cycles", "Only those whose cycles are this system."},
		},
		Examples: []Example{
			{"count(systems(5))", "47"},
			{"count(systems(30, height: 0))", "5604"},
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

func factorizations(c *Call, b solver.System) (value.Value, error) {
	all, err := solver.Factorizations(c.Ctx, b)
	if err != nil {
		return nil, offerSplits(err)
	}
	lists := make([]value.Value, len(all))
	for i := 0; i < len(all) && err == nil; i++ {
		lists[i], err = value.ListOf(c.Ctx, all[i], value.NewSystem)
	}
	if err != nil {
		return nil, err
	}
	return value.NewList(lists)
}

func divisors(c *Call, b solver.System) (value.Value, error) {
	all, err := solver.Divisors(c.Ctx, b)
	if err != nil {
		return nil, offerSplits(err)
	}
	return value.ListOf(c.Ctx, all, value.NewSystem)
}

func offerSplits(err error) error {
	if _, stopped := errors.AsType[*budget.Error](err); stopped {
		return source.Errorf("%w", err).Hint("divides(a, b), factor(b) and solve(x*y = b, size(x) = n) list nothing")
	}
	return err
}

func divides(c *Call) (value.Value, error) {
	for i := range c.Len() {
		if _, err := c.Arg(i).Dynamics(); err != nil {
			return nil, err
		}
	}
	product, err := value.Arithmetic(value.InEquation(c.Ctx), "*", c.Arg(0).Value, value.NewUnknown("x"))
	if err != nil {
		return nil, err
	}
	equation, err := value.NewEquation(c.Ctx, product, c.Arg(1).Value, nil)
	if err != nil {
		return nil, err
	}
	found, err := value.Question{Equations: []value.Equation{equation.(value.Equation)}}.Solvable(c.Ctx)
	return value.Bool(found), err
}

func minimalPolynomial(c *Call, b solver.System) (value.Value, error) {
	if b.HasTransients() {
		return nil, c.Arg(0).Errorf("a system with transients satisfies no monic equation with integer coefficients").
			Hint("minimal_polynomial(cycles(b)) gives that of its cycles")
	}
	left, right, err := solver.MinimalPolynomial(c.Ctx, b, "x")
	return value.EquationBetween(left, right, nil), err
}

func systems(c *Call) (value.Value, error) {
	n, sizeErr := c.Arg(0).Count(budget.States)
	connected, connectedErr := c.Option("connected").Bool()
	height, heightErr := c.Option("height").Natural()
	if err := cmp.Or(sizeErr, connectedErr, heightErr); err != nil {
		return nil, err
	}
	kind := solver.Kind{Connected: connected}
	if h, small := height.Small(); small && c.Option("height").Given() {
		kind.Height = &h
	}
	if option := c.Option("cycles"); option.Given() {
		cycles, err := value.NeedSystem(c.Ctx, option.Value, option.who)
		if err != nil {
			return nil, option.mark(err)
		}
		if cycles.HasTransients() {
			return nil, option.Errorf("the option cycles needs a system without transients").Hint("cycles(b) gives the cycles of b")
		}
		kind.Cycles = &cycles
	}
	return value.Systems{States: n, Kind: kind}, nil
}
