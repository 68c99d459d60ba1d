package builtin

import (
	"errors"
	"math/big"

	"example.org/dds/dsl/internal/lesson"
	"example.org/dds/dsl/internal/source"
	"example.org/dds/dsl/internal/value"
	"example.org/dds/solver/budget"
	"example.org/dds/solver/paper"
)

func paperMethod() Subject {
	nonzero := nonzeroOption()
	return Subject{"The paper's method", []Builtin{{
		Name: "explain", Forms: []string{"explain(eq)", "explain(eq, condition, …)"}, Min: 1, Max: Many, Asks: true, Run: explain,
		Summary: "A report that takes an equation through each stage of the paper's method.",
		Details: "Its fields are computed when they are asked for: basic and necessary count equations; size_mdd and " +
			"cs_mdd are diagrams; sizes and cycles solve the two abstractions; candidates is their intersection; " +
			"and exact is the true solution set. The paper has no conditions or objectives, so only exact takes them into account.",
		Options: append([]Option{nonzero}, objectiveOptions()...),
		Examples: []Example{
			{"r = explain(C(1,4)*x^2 + C(1,3)*y = C(3,6) + C(5,12)); [r.basic, r.necessary, count(r.cs_mdd)]", "[16, 13, 6]"},
		},
	}, {
		Name: "candidates", Forms: []string{"candidates(eq)"}, Min: 1, Max: 1, Run: candidates,
		Summary: "The cycles and sizes that the paper's two abstractions allow together.",
		Details: "For each unknown x, a member has its cycles as x and its number of states as size_x. A candidate is " +
			"necessary and not sufficient. The equation may have transients, but no product of unknowns.",
		Options:  []Option{nonzero},
		Examples: []Example{{"candidates(dds([0,0])*x = dds([1,0,0,0]))[0]", "(x = C(1,2), size_x = 2)"}},
	}, {
		Name: "sbmdd", Forms: []string{"sbmdd(p, q, n)"}, Min: 3, Max: 3, Run: sbmdd,
		Summary: "The paper's symmetry-breaking diagram for C(1,p)*x = C(n,q).",
		Details: "Each path is a solution, and a label r on it is one cycle of x, of length (q/p)*r. " +
			"A small diagram without paths shows what reduction removed.",
		Examples: []Example{{"m = sbmdd(4, 12, 12); [nodes(m), edges(m), count(m)]", "[59, 73, 16]"}},
	}}}
}

func solveByPaper(c *Call, q value.Question) (value.Value, error) {
	const otherwise = "call solve(…) without the option method"
	switch option := c.Option("method"); {
	case q.IsNarrowed():
		return nil, option.Errorf("the paper's method takes no conditions and no objective").Hint("the default method does: " + otherwise)
	case len(q.Equations) > 1:
		return nil, option.Errorf("the paper's method takes one equation, not %d", len(q.Equations)).
			Hint("the default method solves simultaneous equations: " + otherwise)
	}
	equation, err := q.Equations[0].Bare(c.Ctx, "the paper's method")
	if err != nil {
		return nil, err
	}
	set, err := paper.Solve(c.Ctx, equation, paper.Options{Nonzero: q.Nonzero})
	if stopped := (*budget.Error)(nil); errors.As(err, &stopped) {
		return nil, source.Errorf("%w", err).Hint("the default method reaches much further: " + otherwise)
	}
	if err != nil {
		return nil, lesson.PointToDefault(err)
	}
	return value.Solutions{Question: q, Set: set}, nil
}

func explain(c *Call) (value.Value, error) {
	q, err := c.question()
	if err != nil {
		return nil, err
	}
	return lesson.New(c.Ctx, q)
}

func candidates(c *Call) (value.Value, error) {
	equation, err := c.Arg(0).Equation()
	if err != nil {
		return nil, err
	}
	nonzero, err := c.Option("nonzero").Bool()
	if err != nil {
		return nil, err
	}
	r, err := lesson.New(c.Ctx, value.Question{Equations: []value.Equation{equation}, Nonzero: nonzero})
	if err != nil {
		return nil, err
	}
	return r.Field(c.Ctx, "candidates")
}

func sbmdd(c *Call) (value.Value, error) {
	var pqn [3]*big.Int
	for i := range pqn {
		n, err := c.Arg(i).Natural()
		if err != nil {
			return nil, err
		}
		pqn[i] = n.Big()
		if i < 2 && n.Sign() == 0 {
			return nil, c.Arg(i).Errorf("the length of a cycle must be at least 1").Hint("sbmdd(p, q, n) is for C(1,p)*x = C(n,q)")
		}
	}
	m, err := paper.SBMDD(c.Ctx, pqn[0], pqn[1], pqn[2])
	if err != nil {
		return nil, err
	}
	if m.Diagram.Paths.Sign() == 0 {
		return value.Diagram{Diagram: m.Marked}, nil
	}
	return value.Diagram{Diagram: m.Diagram}, nil
}
