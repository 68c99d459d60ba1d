package model

import (
	"iter"
	"slices"

	"example.org/dds/solver/internal/integer/search"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// Where b has a mark of 0, some factor of each product has too. Between two
// factors, conflicts say so. Among three or more, the search would only find out at
// the last. So a hard model is divided by which factor it is. For x*y*z = C(n), that
// is by which factor holds each full prime power of n.

// zeroForm returns a form of a product of marks that must be 0, if the model has
// one. It avoids those with a present variable, which cannot be.
func (model *Model) zeroForm() (form []search.Entry, found bool) {
	if model.multipliedOut {
		return nil, false
	}
	isPresent := func(e search.Entry) bool { return slices.Contains(model.Present, e.Variable) }
	for _, row := range model.Rows {
		if !row.Right.IsZero() {
			continue
		}
		for _, t := range row.Terms {
			for _, f := range t.Factors {
				if entries := model.Forms[f.Form]; len(entries) > len(form) && !slices.ContainsFunc(entries, isPresent) {
					form = entries
				}
			}
		}
	}
	return form, form != nil
}

// WithoutZeros divides the model into some in which no product has to be 0. It
// returns nil if there is no such product.
func (model *Model) WithoutZeros(m *meter.Meter) iter.Seq[*Model] {
	if _, found := model.zeroForm(); !found {
		return nil
	}
	return func(yield func(*Model) bool) { model.divideZeros(m, yield) }
}

// divideZeros has a case for each first variable of a form, and one for none.
func (model *Model) divideZeros(m *meter.Meter, yield func(*Model) bool) bool {
	m.Tick(8 * len(model.Rows))
	if slices.ContainsFunc(model.Rows, isHopeless) {
		return true
	}
	form, found := model.zeroForm()
	if !found {
		return yield(model)
	}
	rest := *model
	rest.Variables = slices.Clone(model.Variables)
	for _, e := range form {
		group := model.Variables[e.Variable].Group
		isGroup := func(u int) bool { return u == group }
		with := rest
		with.Nonzero = slices.DeleteFunc(slices.Clone(model.Nonzero), isGroup)
		with.pivotable = slices.DeleteFunc(slices.Clone(model.pivotable), isGroup)
		if !with.withPresent(m, e.Variable).divideZeros(m, yield) {
			return false
		}
		rest.Variables[e.Variable].Bound = nat.N{}
	}
	return rest.pruned(m).divideZeros(m, yield)
}

// isHopeless reports whether nothing is left to fill a row.
func isHopeless(row search.Row) bool {
	return len(row.Linear) == 0 && len(row.Terms) == 0 && !row.Right.IsZero()
}
