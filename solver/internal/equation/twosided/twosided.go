// Package twosided solves equations that have unknowns on both sides, where sizes
// are bounded. It chooses enough unknowns to make one side of each equation a
// constant, searches for their values, and leaves the rest to package engine.
//
// The search fixes sizes, then cycles, then the transients one depth at a time. What
// is fixed at each stage respects sums and products, so it must satisfy the equations.
package twosided

import (
	"math/big"
	"slices"

	"example.org/dds/solver/internal/equation/condition"
	"example.org/dds/solver/internal/equation/engine"
	"example.org/dds/solver/internal/equation/poly"
	"example.org/dds/solver/internal/equation/solution"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// An Equation says that two polynomials are equal. Either may be a constant.
type Equation struct{ Left, Right poly.Polynomial }

// unknowns returns those that occur in some monomial.
func (e Equation) unknowns() []string { return union(e.Left.Occurring(), e.Right.Occurring()) }

func union(a, b []string) []string {
	names := slices.Concat(a, b)
	slices.SortFunc(names, poly.CompareNames)
	return slices.Compact(names)
}

func overlap(a, b []string) bool {
	return slices.ContainsFunc(a, func(name string) bool { return slices.Contains(b, name) })
}

// Solve returns all the solutions. It stops with a condition.UnboundedError where it
// cannot be sure of finding them all.
func Solve(m *meter.Meter, equations []Equation, q engine.Question) *solution.Set {
	s := solver{meter: m, Answer: engine.NewAnswer(m, q)}
	s.solve(equations)
	if s.listed != nil {
		return solution.Listed(m, q.Unknowns, s.listed)
	}
	return s.Set()
}

// Solvable reports whether there is a solution, and stops at the first.
func Solvable(m *meter.Meter, equations []Equation, q engine.Question) bool {
	q.Existence, q.Goal = true, nil
	s := solver{meter: m, Answer: engine.NewAnswer(m, q)}
	s.solve(equations)
	return s.listed != nil || s.Found()
}

type solver struct {
	*engine.Answer
	meter *meter.Meter

	// If the search chooses every unknown, the engine has nothing to add.
	listed [][]*algebra.System
	best   nat.Z // the value of the goal in listed
}

// sortOut cancels what both sides of an equation have, and tells the two kinds apart.
func sortOut(m *meter.Meter, equations []Equation) (oneSided []engine.Equation, twoSided []Equation) {
	for _, e := range equations {
		e.Left, e.Right = poly.Cancel(m, e.Left, e.Right)
		if b, ok := e.Right.AsConstant(); ok {
			oneSided = append(oneSided, engine.Equation{Left: e.Left, Right: b})
		} else if b, ok := e.Left.AsConstant(); ok {
			oneSided = append(oneSided, engine.Equation{Left: e.Right, Right: b})
		} else {
			twoSided = append(twoSided, e)
		}
	}
	return oneSided, twoSided
}

func substitute(m *meter.Meter, equations []Equation, values map[string]algebra.System) []Equation {
	substituted := make([]Equation, len(equations))
	for i, e := range equations {
		substituted[i] = Equation{e.Left.Substitute(m, values), e.Right.Substitute(m, values)}
	}
	return substituted
}

// solveWith adds the solutions in which some unknowns have given values.
func (s *solver) solveWith(equations []Equation, values map[string]algebra.System) {
	equations = substitute(s.meter, equations, values)
	for _, name := range s.Unknowns {
		if value, known := values[name]; known {
			equations = append(equations, Equation{poly.Unknown(name), poly.Constant(value)})
		}
	}
	s.solve(equations)
}

func (s *solver) solve(equations []Equation) {
	oneSided, twoSided := sortOut(s.meter, equations)
	if twoSided == nil {
		s.Add(oneSided)
		return
	}
	if name, values, few := s.fewValues(oneSided, twoSided); few {
		for i := 0; i < len(values) && !s.Settled(); i++ {
			s.solveWith(equations, map[string]algebra.System{name: values[i]})
		}
		return
	}
	search := newSearch(s.meter, s.Question, oneSided, twoSided)
	search.run(func(shapes []*shape) bool {
		if len(search.chosen) == len(s.Unknowns) {
			s.list(shapes, search.values())
			return !s.Existence || s.listed == nil
		}
		s.solveWith(equations, search.values())
		return !s.Settled()
	})
}

// list keeps a solution of the equations, if it meets the conditions and the goal.
func (s *solver) list(shapes []*shape, values map[string]algebra.System) {
	s.meter.Tick(64 * (1 + len(s.Conditions)))
	if slices.ContainsFunc(s.Conditions, func(c condition.Condition) bool { return !c.Holds(values) }) {
		return
	}
	if s.Goal != nil {
		value := s.Goal.Sum.Of(values)
		if s.listed == nil || s.Goal.Prefers(value, s.best) {
			s.listed, s.best = nil, value
		} else if !value.Equal(s.best) {
			return
		}
	}
	row := make([]*algebra.System, len(shapes))
	for u, x := range shapes {
		row[u] = &x.system
	}
	s.listed = append(meter.Grow(s.meter, s.listed, 1), row)
}

// fewSolutions is the size up to which a set is gone through for the values of an unknown.
const fewSolutions = 1 << 16

// fewValues looks for an unknown of the two-sided equations that has few values anyway,
// because of one-sided equations or because a given system contains it.
func (s *solver) fewValues(oneSided []engine.Equation, twoSided []Equation) (name string, values []algebra.System, few bool) {
	var tied []string
	for _, e := range twoSided {
		tied = union(tied, e.unknowns())
	}
	for _, name := range tied {
		q := engine.Question{Unknowns: []string{name}, Nonzero: s.Nonzero}
		var beside []engine.Equation
		for _, e := range oneSided {
			if names := e.Left.Occurring(); slices.Contains(names, name) {
				e.Left = e.Left.Pruned()
				beside, q.Unknowns = append(beside, e), union(q.Unknowns, names)
			}
		}
		q.Conditions = slices.DeleteFunc(slices.Clone(s.Conditions), func(c condition.Condition) bool { return !c.IsAbout(q.Unknowns) })
		isContained := slices.ContainsFunc(q.Conditions, func(c condition.Condition) bool {
			return !c.Negated && c.Unknown == name && (c.Kind == condition.Within || c.Kind == condition.Equal)
		})
		if beside == nil && !isContained {
			continue
		}
		values, few, err := s.valuesOf(name, beside, q)
		s.meter.Poll()
		if few && err == nil {
			return name, values, true
		}
	}
	return "", nil, false
}

// valuesOf returns the distinct values of an unknown in a small solution set. It returns
// an error if the set is out of reach, which need not stop the search.
func (s *solver) valuesOf(name string, equations []engine.Equation, q engine.Question) (values []algebra.System, few bool, err error) {
	defer meter.Catch(&err)
	answer := engine.NewAnswer(s.meter, q)
	answer.Add(equations)
	set, u := answer.Set(), slices.Index(q.Unknowns, name)
	if set.Source().Count().Cmp(big.NewInt(fewSolutions)) > 0 {
		return nil, false, nil
	}
	for found := range set.From(new(big.Int)) {
		s.meter.Tick(64)
		if found[u].Free != solution.Fixed {
			return nil, false, nil
		}
		values = append(values, solution.Clone(found[u : u+1])[0].System)
	}
	return solution.Distinct(s.meter, values), true, nil
}
