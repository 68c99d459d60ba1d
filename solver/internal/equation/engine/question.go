package engine

import (
	"iter"
	"math/big"
	"slices"

	"example.org/dds/solver/internal/equation/condition"
	"example.org/dds/solver/internal/equation/solution"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// A Question is all that is asked of a solution besides its equations.
type Question struct {
	Unknowns   []string // every one, in natural order
	Conditions []condition.Condition
	Goal       *condition.Goal // or nil
	Nonzero    bool
	Existence  bool // all that matters is whether there is a solution
}

// An Answer gathers the solutions of a question, under one set of equations after
// another. No two of those may share a solution.
type Answer struct {
	Question
	meter *meter.Meter
	cases []*solvedCase
	found bool

	best    nat.Z // the value of the goal in cases
	endless error // why the solutions with that value cannot all be listed
	doubt   error // why Existence may be unsettled, if no solution turns up
}

// NewAnswer returns an answer without solutions.
func NewAnswer(m *meter.Meter, q Question) *Answer { return &Answer{Question: q, meter: m} }

// Add adds the solutions of equations that meet the conditions.
func (a *Answer) Add(equations []Equation) {
	n := newNarrowing(a, equations)
	for c := range n.cases() {
		if a.Settled() {
			return
		}
		n.solve(c)
	}
}

// Settled reports whether more solutions would change nothing.
func (a *Answer) Settled() bool { return a.Existence && a.found }

// Found reports whether there is a solution.
func (a *Answer) Found() bool {
	if !a.found {
		meter.Must(a.doubt)
	}
	return a.found
}

// keep adds a case, or as much of it as is best. If endless is not nil, the case
// stands for infinitely many solutions that make no family.
func (a *Answer) keep(b *solvedCase, endless error) {
	if a.Goal != nil {
		w := b.weigh(a.meter, a.weights(b, a.Goal.Sum.Weight))
		value := w.span.Least
		if a.Goal.Greatest {
			value = w.span.Most
		}
		if !a.found || a.Goal.Prefers(value, a.best) {
			a.cases, a.best, a.endless = nil, value, nil
		} else if !value.Equal(a.best) {
			return
		}
		b = w.within(a.meter, &value, &value)
	}
	if endless != nil {
		a.endless = endless
	}
	a.cases, a.found = append(a.cases, b), true
}

// Set returns the solutions.
func (a *Answer) Set() *solution.Set {
	meter.Must(a.endless)
	s := &source{unknowns: slices.Clone(a.Unknowns)}
	for _, b := range a.cases {
		for len(s.unknowns) < len(b.statuses) {
			s.unknowns = append(s.unknowns, "slack")
		}
		s.add(b)
	}
	return solution.New(a.Unknowns, withoutSlack{s, len(a.Unknowns)})
}

// withoutSlack hides the slacks, which the unknowns determine.
type withoutSlack struct {
	*source
	shown int
}

func (s withoutSlack) From(start *big.Int) iter.Seq[[]solution.Value] {
	return func(yield func([]solution.Value) bool) {
		s.source.From(start)(func(values []solution.Value) bool { return yield(values[:s.shown]) })
	}
}
