package engine

import (
	"iter"
	"slices"

	"example.org/dds/solver/internal/equation/condition"
	"example.org/dds/solver/internal/equation/model"
	"example.org/dds/solver/internal/equation/poly"
	"example.org/dds/solver/internal/equation/solution"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// A narrowing solves one set of equations under the conditions of an answer.
type narrowing struct {
	*puzzle
	answer     *Answer
	conditions []condition.Condition // without those that only rule out 0

	// By unknown.
	monomials [][]model.Monomial
	positive  []bool // it must not be 0
	tested    []bool // one of conditions is about it
}

func newNarrowing(a *Answer, equations []Equation) *narrowing {
	count := len(a.Unknowns)
	n := &narrowing{
		puzzle: newPuzzle(a.meter, append(slices.Clip(equations), Equation{Left: poly.Vanished(a.Unknowns)}), false), answer: a,
		monomials: make([][]model.Monomial, count), positive: slices.Repeat([]bool{a.Nonzero}, count), tested: make([]bool, count),
	}
	for _, e := range n.equations {
		for _, mono := range e.Left {
			for _, power := range mono.Powers {
				n.monomials[power.Unknown] = append(n.monomials[power.Unknown], mono)
			}
		}
	}
	for _, c := range a.Conditions {
		if c.AllowsAllNonzero() {
			u := slices.Index(a.Unknowns, c.Unknowns()[0])
			n.positive[u] = n.positive[u] || !c.Holds(nil)
			continue
		}
		n.conditions = append(n.conditions, c)
		for _, name := range c.Unknowns() {
			n.tested[slices.Index(a.Unknowns, name)] = true
		}
	}
	return n
}

// goalTerm returns what an unknown adds to the goal.
func (n *narrowing) goalTerm(u int) (condition.Term, bool) {
	if n.answer.Goal == nil {
		return condition.Term{}, false
	}
	return n.answer.Goal.Sum.Term(n.unknowns[u])
}

func (n *narrowing) isWatched(u int) bool {
	_, inGoal := n.goalTerm(u)
	return inGoal || n.tested[u]
}

// isLoose reports whether a case leaves an unknown in no monomial, yet not 0 or free.
func (n *narrowing) isLoose(c []status, u int) bool {
	return (c[u] == open || c[u] == positive) &&
		!slices.ContainsFunc(n.monomials[u], func(mono model.Monomial) bool { return !vanishes(mono, c) })
}

// cases is puzzle.cases, except that a watched unknown never becomes free.
func (n *narrowing) cases() iter.Seq[[]status] {
	s, c := splitter{puzzle: n.puzzle, monomials: slices.Clone(n.monomials)}, make([]status, len(n.unknowns))
	for u, monomials := range n.monomials {
		if n.isWatched(u) {
			s.monomials[u] = []model.Monomial{{Powers: []model.Power{{Unknown: u, Exponent: 1}}}}
		}
		switch {
		case n.positive[u]:
			c[u] = positive
		case s.monomials[u] == nil:
			c[u] = free
		case slices.ContainsFunc(monomials, func(mono model.Monomial) bool { return len(mono.Powers) > 1 }):
			s.mixed = append(s.mixed, u)
		}
	}
	return func(yield func([]status) bool) {
		if n.impossible {
			return
		}
		s.split(c, 0, func(c []status) bool {
			c = slices.Clone(c)
			for u := range c {
				if n.positive[u] && !n.isWatched(u) && n.isLoose(c, u) {
					c[u] = freeNonzero
				}
			}
			return yield(c)
		})
	}
}

// solve adds the solutions of a case to the answer.
func (n *narrowing) solve(c []status) {
	loose := n.looseUnknowns(c)
	conditions := slices.DeleteFunc(slices.Clone(n.conditions), func(test condition.Condition) bool { return !test.IsAbout(loose.decided) })
	limits := n.limits(conditions)
	for _, md := range n.models(c) {
		md, binding := loose.addTo(n, md).Cut(n.meter, limits)
		if loose.refusal != nil || n.answer.Existence {
			if n.exists(c, md, binding, conditions) {
				n.answer.witness(loose.refusal)
				return
			}
			continue
		}
		for _, b := range n.search(c, md, binding, conditions) {
			n.answer.keep(b, loose.endless)
		}
	}
}

// witness notes a case that has solutions, unless a refusal leaves that in doubt.
func (a *Answer) witness(refusal error) {
	switch {
	case refusal == nil:
		a.found = true
	case a.Existence:
		a.doubt = refusal
	default:
		meter.Must(refusal)
	}
}

// limits returns the ranges of conditions that the search can use as rows.
func (n *narrowing) limits(conditions []condition.Condition) (limits []model.Limit) {
	for _, c := range conditions {
		for _, r := range c.Ranges() {
			if c.Negated || !r.Natural || r.Most == nil {
				continue
			}
			weight := func(u int, c algebra.FrozenComponent) nat.N { return n.answer.weight(r.Weight, u, c).Abs() }
			limits = append(limits, model.Limit{Weight: weight, Most: r.Most.Max(nat.Z{}).Abs(), Exact: r.Least != nil && r.Least.Equal(*r.Most)})
		}
	}
	return limits
}

// withSlacks returns a case with a status for each group of a model.
func withSlacks(c []status, md *model.Model) []status {
	return slices.Concat(c, make([]status, md.Groups(len(c))-len(c)))
}

// search returns the solutions of a model that meet conditions, which imply the limits.
func (n *narrowing) search(c []status, md *model.Model, limits []model.Limit, conditions []condition.Condition) (cases []*solvedCase) {
	n.race(md, limits, func(m *meter.Meter, md *model.Model) {
		cases = n.meet(solveCases(m, withSlacks(c, md), md), conditions)
	})
	return cases
}

// race does work on a model, either without rows for some limits or with them. A tight
// limit can shorten a search by any factor, and a loose one multiplies its states. So
// the two take ever longer turns, until one ends or only one is within the budget.
func (n *narrowing) race(md *model.Model, limits []model.Limit, work func(*meter.Meter, *model.Model)) {
	rivals := []*model.Model{md}
	if len(limits) > 0 {
		rivals = append(rivals, md.WithRows(n.meter, limits, len(n.unknowns)))
	}
	for turn, steps := 0, 1<<18; len(rivals) > 1; turn, steps = 1-turn, 2*steps {
		finished, err := try(n.meter, steps, func(m *meter.Meter) { work(m, rivals[turn]) })
		if finished {
			return
		}
		if err != nil {
			n.meter.Poll()
			rivals = slices.Delete(rivals, turn, turn+1)
		}
	}
	work(n.meter, rivals[0])
}

// try is Meter.Try, except that it survives a limit.
func try(m *meter.Meter, steps int, work func(*meter.Meter)) (finished bool, err error) {
	defer meter.Catch(&err)
	return m.Try(steps, work), nil
}

// exists reports whether a solution of a model meets the conditions. It builds the
// whole diagram only if the first solution within the limits does not.
func (n *narrowing) exists(c []status, md *model.Model, limits []model.Limit, conditions []condition.Condition) bool {
	limited := md.WithRows(n.meter, limits, len(n.unknowns))
	var found []solution.Value
	finished, _ := try(n.meter, firstPatience, func(m *meter.Meter) { found = first(m, withSlacks(c, limited), []*model.Model{limited}) })
	if finished && found == nil {
		return false
	}
	if finished {
		values := map[string]algebra.System{}
		for u, name := range n.unknowns {
			values[name] = found[u].System
		}
		if !slices.ContainsFunc(conditions, func(c condition.Condition) bool { return !c.Holds(values) }) {
			return true
		}
	}
	return len(n.search(c, md, limits, conditions)) > 0
}

// firstPatience is how many steps exists spends on a first solution: a few seconds.
const firstPatience = 1 << 29
