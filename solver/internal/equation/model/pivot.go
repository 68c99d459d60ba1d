package model

import (
	"cmp"
	"iter"
	"slices"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// In a product, nothing bounds one factor while the other is still 0, so a
// search can wander for long. A pivot mends that: of the components that a
// factor has, it is the one with the most conflicts. Knowing it rules out many
// candidates of the other factors, and bounds the rest from the start.

// PivotUnknown returns a factor with a stake and no pivot yet, if there is
// one. It picks the one with the lowest bounds.
func (model *Model) PivotUnknown() (unknown int, found bool) {
	if len(model.pivotable) == 0 {
		return 0, false
	}
	var least nat.N
	stakes := model.stakes()
	for _, u := range model.pivotable {
		var highest nat.N
		variables := model.variablesOf(u)
		for _, v := range variables {
			highest = highest.Max(model.Variables[v].Bound)
		}
		if slices.ContainsFunc(variables, func(v int) bool { return stakes[v] > 0 }) && (!found || highest.Less(least)) {
			unknown, least, found = u, highest, true
		}
	}
	return unknown, found
}

// stakes measures what knowing each variable would settle. It counts conflicts,
// and places in a product that must be 0, which is a conflict among more than
// two. Without either, marks do better undivided, but components gain bounds.
func (model *Model) stakes() []int {
	stakes := make([]int, len(model.Variables))
	if model.multipliedOut {
		for v := range stakes {
			stakes[v] = 1
		}
	}
	for _, pair := range model.Conflicts {
		stakes[pair[0]]++
		stakes[pair[1]]++
	}
	for _, row := range model.Rows {
		if !row.Right.IsZero() {
			continue
		}
		for _, t := range row.Terms {
			for _, f := range t.Factors {
				for _, e := range model.Forms[f.Form] {
					stakes[e.Variable]++
				}
			}
		}
	}
	return stakes
}

func (model *Model) variablesOf(unknown int) (variables []int) {
	for v, variable := range model.Variables {
		if variable.Group == unknown {
			variables = append(variables, v)
		}
	}
	return variables
}

// Pivots divides the model by the pivot of an unknown. Candidates without
// a stake share one last model.
func (model *Model) Pivots(m *meter.Meter, unknown int) iter.Seq[*Model] {
	return func(yield func(*Model) bool) {
		isUnknown := func(u int) bool { return u == unknown }
		rest := *model
		rest.Nonzero = slices.DeleteFunc(slices.Clone(model.Nonzero), isUnknown)
		rest.pivotable = slices.DeleteFunc(slices.Clone(model.pivotable), isUnknown)
		rest.Variables = slices.Clone(model.Variables)

		pivots, stakes := model.variablesOf(unknown), model.stakes()
		slices.SortStableFunc(pivots, func(u, v int) int {
			return cmp.Or(stakes[v]-stakes[u], model.Candidates[v].Size().Cmp(model.Candidates[u].Size()))
		})
		for _, pivot := range pivots {
			if stakes[pivot] == 0 {
				rest.Nonzero = model.Nonzero
				yield(rest.pruned(m))
				return
			}
			if !yield(rest.withPresent(m, pivot)) {
				return
			}
			rest.Variables[pivot].Bound = nat.N{}
		}
	}
}

// withPresent returns the model in which a variable is not 0. The variable must
// conflict with none that is already present, as after pruning it cannot.
func (model *Model) withPresent(m *meter.Meter, v int) *Model {
	next := *model
	next.Variables, next.Present = slices.Clone(model.Variables), append(slices.Clip(model.Present), v)
	m.Tick(len(model.Variables) + len(model.Conflicts))
	for _, pair := range model.Conflicts {
		if side := slices.Index(pair[:], v); side >= 0 {
			next.Variables[pair[1-side]].Bound = nat.N{}
		}
	}
	next.tighten(m)
	return next.pruned(m)
}
