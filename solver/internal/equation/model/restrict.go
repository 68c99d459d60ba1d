package model

import (
	"slices"

	"example.org/dds/solver/internal/integer/search"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// WithSizes returns the model in which each unknown also has a given size.
func (model *Model) WithSizes(m *meter.Meter, sizes []nat.N) *Model {
	sized := *model
	sized.Variables = slices.Clone(model.Variables)
	rows := make([]search.Row, len(sizes))
	for v, candidate := range model.Candidates {
		variable := &sized.Variables[v]
		row := &rows[variable.Group]
		row.Right, row.Linear = sizes[variable.Group], append(row.Linear, search.Entry{Variable: v, Coefficient: candidate.Size()})
		variable.Bound = variable.Bound.Min(row.Right.Div(candidate.Size()))
	}
	sized.Rows = slices.Concat(model.Rows, rows)
	return sized.pruned(m)
}

// pruned returns the model without the variables that must be 0. None of them
// may be among those that must be present.
func (model *Model) pruned(m *meter.Meter) *Model {
	if !slices.ContainsFunc(model.Variables, func(v search.Variable) bool { return v.Bound.IsZero() }) {
		return model
	}
	p := pruner{meter: m, variables: make([]int, len(model.Variables)), forms: make([]int, len(model.Forms))}
	kept := &Model{pivotable: model.pivotable, multipliedOut: model.multipliedOut}
	kept.Nonzero, kept.Rows = model.Nonzero, make([]search.Row, len(model.Rows))
	for v, variable := range model.Variables {
		p.variables[v] = dropped
		if !variable.Bound.IsZero() {
			p.variables[v] = len(kept.Variables)
			kept.Variables, kept.Candidates = append(kept.Variables, variable), append(kept.Candidates, model.Candidates[v])
		}
	}
	for f, entries := range model.Forms {
		p.forms[f], entries = dropped, p.entries(entries)
		if entries != nil {
			p.forms[f], kept.Forms = len(kept.Forms), append(kept.Forms, entries)
		}
	}
	for r, row := range model.Rows {
		kept.Rows[r] = search.Row{Linear: p.entries(row.Linear), Terms: p.terms(row.Terms), Right: row.Right, Floor: row.Floor}
	}
	for _, pair := range model.Conflicts {
		if u, v := p.variables[pair[0]], p.variables[pair[1]]; u != dropped && v != dropped {
			kept.Conflicts = append(kept.Conflicts, [2]int{u, v})
		}
	}
	for _, v := range model.Present {
		kept.Present = append(kept.Present, p.variables[v])
	}
	return kept
}

const dropped = -1

// A pruner holds the new number of each variable and form.
type pruner struct {
	meter            *meter.Meter
	variables, forms []int
}

func (p pruner) entries(entries []search.Entry) (kept []search.Entry) {
	p.meter.Tick(len(entries))
	for _, e := range entries {
		e.Variable = p.variables[e.Variable]
		if e.Variable != dropped {
			kept = append(kept, e)
		}
	}
	return kept
}

func (p pruner) terms(terms []search.Term) (kept []search.Term) {
	p.meter.Tick(len(terms))
	for _, t := range terms {
		if slices.ContainsFunc(t.Factors, func(f search.Factor) bool { return p.forms[f.Form] == dropped }) {
			continue
		}
		t.Factors = slices.Clone(t.Factors)
		for i, f := range t.Factors {
			t.Factors[i].Form = p.forms[f.Form]
		}
		kept = append(kept, t)
	}
	return kept
}
