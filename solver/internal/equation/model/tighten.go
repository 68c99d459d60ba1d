package model

import (
	"slices"

	"example.org/dds/solver/internal/integer/search"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// tighten lowers the bounds of each factor of a term whose other factors cannot
// be 0. The search takes its order from the bounds, so loose ones mislead it.
func (model *Model) tighten(m *meter.Meter) {
	least := model.leastForms(m)
	for _, row := range model.Rows {
		for _, t := range row.Terms {
			m.Tick(8 * len(t.Factors))
			for i, f := range t.Factors {
				if room, bounded := roomFor(t, i, row.Right, least); bounded {
					model.boundForm(m, f.Form, rootOf(room, f.Exponent))
				}
			}
		}
	}
}

// leastForms returns a value that each form must reach, which is often 0.
func (model *Model) leastForms(m *meter.Meter) []nat.N {
	least := make([]nat.N, len(model.Forms))
	for f, entries := range model.Forms {
		m.Tick(len(entries))
		for _, e := range entries {
			if slices.Contains(model.Present, e.Variable) {
				least[f] = least[f].Add(e.Coefficient)
			}
		}
	}
	// A factor of the whole of a row that is not 0 has some variable above 0.
	for _, row := range model.Rows {
		if len(row.Linear) > 0 || len(row.Terms) == 0 || row.Right.IsZero() {
			continue
		}
		for _, f := range row.Terms[0].Factors {
			lacksForm := func(t search.Term) bool {
				return !slices.ContainsFunc(t.Factors, func(g search.Factor) bool { return g.Form == f.Form })
			}
			if !slices.ContainsFunc(row.Terms, lacksForm) {
				smallest := slices.MinFunc(model.Forms[f.Form], func(a, b search.Entry) int { return a.Coefficient.Cmp(b.Coefficient) })
				least[f.Form] = least[f.Form].Max(smallest.Coefficient)
			}
		}
	}
	return least
}

// roomFor returns the most that the i-th power of a term can be.
func roomFor(t search.Term, i int, right nat.N, least []nat.N) (room nat.N, bounded bool) {
	room = right.Div(t.Coefficient)
	for j, f := range t.Factors {
		if j == i {
			continue
		}
		if least[f.Form].IsZero() {
			return room, false
		}
		if power, fits := least[f.Form].PowAtMost(f.Exponent, right); fits {
			room = room.Div(power)
		}
	}
	return room, true
}

// boundForm leaves a variable that must be present at least 1, for the search
// to refute.
func (model *Model) boundForm(m *meter.Meter, form int, most nat.N) {
	m.Tick(len(model.Forms[form]))
	for _, e := range model.Forms[form] {
		bound := &model.Variables[e.Variable].Bound
		*bound = bound.Min(most.Div(e.Coefficient))
		if slices.Contains(model.Present, e.Variable) {
			*bound = bound.Max(nat.One)
		}
	}
}
