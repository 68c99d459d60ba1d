package model

import (
	"slices"

	"example.org/dds/solver/internal/integer/search"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// A Limit bounds the total weight of the candidates in a solution.
type Limit struct {
	Weight func(unknown int, c algebra.FrozenComponent) nat.N
	Most   nat.N
	Exact  bool // the total is Most
}

// WithCandidates returns the model with candidates for an unknown that has none, in
// canonical order and each with its most copies. Rows must be added to hold them.
func (model *Model) WithCandidates(unknown int, candidates []algebra.FrozenSummand) *Model {
	next := *model
	next.Variables, next.Candidates = slices.Clone(model.Variables), slices.Clone(model.Candidates)
	for _, c := range candidates {
		next.Variables = append(next.Variables, search.Variable{Group: unknown, Bound: c.Count})
		next.Candidates = append(next.Candidates, c.FrozenComponent)
	}
	return &next
}

// Cut returns the model without the candidates of which one copy passes a limit, and
// the limits that the others could still fail. No variable may be present yet.
func (model *Model) Cut(m *meter.Meter, limits []Limit) (_ *Model, binding []Limit) {
	cut := *model
	cut.Variables = slices.Clone(model.Variables)
	for _, limit := range limits {
		var most nat.N
		for _, e := range cut.entries(m, limit) {
			variable := &cut.Variables[e.Variable]
			if limit.Most.Less(e.Coefficient) {
				variable.Bound = nat.N{}
			}
			most = most.Add(e.Coefficient.Mul(variable.Bound))
		}
		if limit.Most.Less(most) || limit.Exact && !limit.Most.IsZero() {
			binding = append(binding, limit)
		}
	}
	return cut.pruned(m), binding
}

// WithRows returns the model with a row for each limit. One that is not exact gets a
// variable for its slack, in a new group after all the unknowns.
func (model *Model) WithRows(m *meter.Meter, limits []Limit, unknowns int) *Model {
	next := *model
	next.Variables, next.Candidates, next.Rows = slices.Clone(model.Variables), slices.Clone(model.Candidates), slices.Clone(model.Rows)
	group := model.Groups(unknowns)
	for _, limit := range limits {
		row := search.Row{Linear: next.entries(m, limit), Right: limit.Most}
		for _, e := range row.Linear {
			bound := &next.Variables[e.Variable].Bound
			*bound = bound.Min(limit.Most.Div(e.Coefficient))
		}
		if !limit.Exact {
			row.Linear = append(row.Linear, search.Entry{Variable: len(next.Variables), Coefficient: nat.One})
			next.Variables = append(next.Variables, search.Variable{Group: group, Bound: limit.Most})
			next.Candidates = append(next.Candidates, algebra.FrozenComponent{Length: nat.One})
			group++
		}
		next.Rows = append(next.Rows, row)
	}
	return next.pruned(m)
}

// Groups returns the number of unknowns and slacks together.
func (model *Model) Groups(unknowns int) int {
	for _, v := range model.Variables {
		unknowns = max(unknowns, v.Group+1)
	}
	return unknowns
}

func (model *Model) entries(m *meter.Meter, limit Limit) (entries []search.Entry) {
	for v, c := range model.Candidates {
		m.Tick(8)
		if weight := limit.Weight(model.Variables[v].Group, c); !weight.IsZero() {
			entries = append(entries, search.Entry{Variable: v, Coefficient: weight})
		}
	}
	return entries
}
