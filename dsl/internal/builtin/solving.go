package builtin

import (
	"slices"

	"example.org/dds/dsl/internal/value"
	"example.org/dds/solver/budget"
)

func solving() Subject {
	nonzero := nonzeroOption()
	return Subject{"Solving equations", []Builtin{{
		Name: "solve", Min: 1, Max: Many, Asks: true, Run: solve,
		Forms:   []string{"solve(eq, …)", "solve(eq, …, condition, …)", "solve(eq, …, minimize: size(x))", "solve(eq, …, nonzero: true)", `solve(eq, method: "paper")`},
		Summary: "The exact solution set of one or more simultaneous equations, under any conditions.",
		Details: "The set is held as a decision diagram, so it can be counted, indexed, sliced, sampled and looped over " +
			"without being listed. A list of equations counts as several, and a solution set stands for its own. " +
			"A condition compares sums of size(x) and len(components(x)), or is like height(x) <= 2, cycles(x) = c, " +
			"connected(x), x != c, c <= x or x <= c. Unknowns on both sides need their sizes bounded.",
		Options: slices.Concat([]Option{nonzero}, objectiveOptions(), []Option{{"method", `"paper" uses the published pipeline, ` +
			`which takes one equation without transients or products of unknowns. The default is "engine".`}}),
		Examples: []Example{
			{"[sol.x for sol in solve(C(1,2)*x = C(2,2))]", "[2, C(1,2)]"},
			{"solve(x + y = 5, x*y = 6)[0]", "(x = 2, y = 3)"},
			{"count(solve(x + y = 5, nonzero: true))", "4"},
			{"solve(x*y = C(6), size(x) = 2, connected(y))[0]", "(x = C(1,2), y = C(1,3))"},
			{"solve(C(60)*x = C(6000,60), minimize: len(components(x)))[0]", "(x = C(100,60))"},
			{"count(solve(x^2 = 84*x))", "13"},
		},
	}, {
		Name: "solvable", Forms: []string{"solvable(eq, …)"}, Min: 1, Max: Many, Asks: true, Run: solvable,
		Summary:  "Whether there is a solution, under any conditions. It stops at the first.",
		Options:  []Option{nonzero},
		Examples: []Example{{"solvable(C(1,2)*x = C(5,4))", "false"}, {"solvable(x*y = C(2,2), connected(x), connected(y))", "true"}},
	}, {
		Name: "unknowns", Forms: []string{"unknowns(eq)"}, Min: 1, Max: 1, Run: unknowns,
		Summary:  "The names of the unknowns of an equation or a solution set, in natural order.",
		Examples: []Example{{"unknowns(x10 + 2*x2 = 7)", `["x2", "x10"]`}},
	}, {
		Name: "count", Forms: []string{"count(s)"}, Min: 1, Max: 1, Run: count,
		Summary:  "The exact number of solutions in a set, of paths in a diagram, or of items in a list.",
		Details:  "A family of solutions, which has any or any nonzero for an unknown, counts once; a note then says so.",
		Examples: []Example{{"count(solve(C(1,12)*x = C(200,12)))", "2156841"}},
	}, {
		Name: "sample", Forms: []string{"sample(s, k)", "sample(s, k, seed: n)"}, Min: 2, Max: 2, Run: sample,
		Summary:  "A uniform random list of k different solutions, or of all if there are fewer.",
		Options:  []Option{{"seed", "The same seed gives the same list. The default is 0."}},
		Examples: []Example{{"s = solve(x + y = 1000)\n[sol.x + sol.y for sol in sample(s, 2, seed: 1)]", "[1000, 1000]"}},
	}}}
}

func solve(c *Call) (value.Value, error) {
	q, err := c.question()
	if err != nil {
		return nil, err
	}
	option := c.Option("method")
	switch method, err := option.Text(); {
	case err != nil:
		return nil, err
	case method == "paper":
		return solveByPaper(c, q)
	case method != "engine" && option.Given():
		return nil, option.Errorf("there is no method %s", value.Quote(c.Ctx, option.Value)).
			Hint(`write method: "paper" for the published pipeline, or leave the option out`)
	}
	return q.Solve(c.Ctx)
}

func solvable(c *Call) (value.Value, error) {
	q, err := c.question()
	if err != nil {
		return nil, err
	}
	found, err := q.Solvable(c.Ctx)
	return value.Bool(found), err
}

func unknowns(c *Call) (value.Value, error) {
	if s, ok := c.Arg(0).Value.(value.Solutions); ok {
		return value.Strings(s.Columns()), nil
	}
	equation, err := c.Arg(0).Equation()
	return value.Strings(equation.Unknowns()), err
}

func count(c *Call) (value.Value, error) {
	arg := c.Arg(0)
	if measure, ok := value.CountOf(arg.Value); ok {
		return measure, nil
	}
	switch v := arg.Value.(type) {
	case value.Diagram:
		return value.NewBig(v.Paths), nil
	case value.Solutions:
		if v.Set.HasFamilies() {
			return value.NewBig(v.Len()), c.Note("this set has infinitely many solutions; " + value.FamilyRemark)
		}
	}
	n, err := value.Length(c.Ctx, arg.Value)
	return n, arg.mark(err)
}

func sample(c *Call) (value.Value, error) {
	s, err := As[value.Solutions](c.Arg(0), "a solution set")
	if err != nil {
		return nil, err
	}
	wanted := c.Arg(1)
	if n, ok := wanted.Value.(value.Int); ok && n.Big().Cmp(s.Len()) > 0 {
		wanted.Value = value.NewBig(s.Len())
	}
	k, err := wanted.Count(budget.Items)
	if err != nil {
		return nil, err
	}
	seed, err := c.seed()
	if err != nil {
		return nil, err
	}
	drawn, err := s.Set.Sample(c.Ctx, k, seed)
	if err != nil {
		return nil, err
	}
	return value.ListOf(c.Ctx, drawn, s.Recorder())
}
