package model

import (
	"slices"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// A Factoring holds the models of x*y = b. It splits b only as far as the sizes
// that it is asked for need: a small x has a small summit and peak degree, and the splits
// into two large ones can be exponentially harder to find.
type Factoring struct {
	*Builder
	equations []Equation
	cycles    []*Model // all the models, if b has no transients

	b          *target
	components []algebra.Component // those with b's summit
	smaller    nat.N               // the states up to which summits have been sought
	degrees    []nat.N             // the lesser peak degree of the splits still to be found
	splits     [][2]*algebra.Ring
	models     map[[2]*algebra.Ring]*Model // nil until it is needed
}

var bothFactors = []int{0, 1}

// NewFactoring prepares x*y = b for a right side other than 0.
func NewFactoring(m *meter.Meter, right algebra.System) *Factoring {
	b := NewBuilder(m, 2)
	xy := Monomial{algebra.Int(nat.One), []Power{{0, 1}, {1, 1}}}
	f := &Factoring{Builder: b, equations: []Equation{{[]Monomial{xy}, right}}}
	if !right.HasTransients() {
		f.cycles = b.Build(f.equations, bothFactors)
		return f
	}
	b.finder = b.newFinder()
	f.b = b.finder.newTarget(right)
	f.components, f.models = b.finder.summitComponents(f.b), map[[2]*algebra.Ring]*Model{}
	return f
}

// WithSizes returns models that share no solution, and together hold all in
// which x and y have these sizes.
func (f *Factoring) WithSizes(x, y nat.N) []*Model {
	// Seeking again for a larger size repeats little, since divisions are remembered.
	if size := x.Min(y); f.b != nil && f.smaller.Less(size) {
		f.smaller = size.Max(size.Mul(size).Div(nat.Of(16)))
		f.degrees = f.finder.lesserDivisors(f.components[0].PeakDegree())
	}
	for ; len(f.degrees) > 0 && !x.Min(y).Less(f.degrees[0]); f.degrees = f.degrees[1:] {
		f.addSplits(f.degrees[0])
	}
	models := slices.Clone(f.cycles)
	for _, split := range f.splits {
		if !x.Less(split[0].States()) && !y.Less(split[1].States()) {
			models = append(models, f.model(split))
		}
	}
	models = slices.DeleteFunc(models, func(model *Model) bool {
		return model.mostStates(f.meter, 0).Less(x) || model.mostStates(f.meter, 1).Less(y)
	})
	for i, model := range models {
		models[i] = model.WithSizes(f.meter, []nat.N{x, y})
	}
	return models
}

// mostStates returns the greatest size that the bounds allow an unknown.
func (model *Model) mostStates(m *meter.Meter, unknown int) (states nat.N) {
	m.Tick(len(model.Variables))
	for v, variable := range model.Variables {
		if variable.Group == unknown {
			states = states.Add(variable.Bound.Mul(model.Candidates[v].Size()))
		}
	}
	return states
}

// addSplits finds the summits of x and y of which one has a peak degree.
func (f *Factoring) addSplits(degree nat.N) {
	for _, component := range f.components {
		setting := f.b.setting(component.Length)
		setting.Smaller = f.smaller
		for _, pair := range f.finder.Splits(component.Ring, f.finder.Bare, setting, degree) {
			for _, split := range [][2]*algebra.Ring{pair, {pair[1], pair[0]}} {
				if _, seen := f.models[split]; !seen {
					f.splits, f.models[split] = append(f.splits, split), nil
				}
			}
		}
	}
}

// model returns the model in which x and y have these summits.
func (f *Factoring) model(split [2]*algebra.Ring) *Model {
	if f.models[split] == nil {
		s := summits{b: f.b, monomial: f.equations[0].Left[0], coefficient: f.finder.Bare, rings: map[int]*algebra.Ring{0: split[0], 1: split[1]}}
		model := f.finder.model(f.equations, []*target{f.b}, f.occurrences(f.equations), s)
		model.Nonzero, model.pivotable = bothFactors, bothFactors
		model.tighten(f.meter)
		f.models[split] = model.pruned(f.meter)
	}
	return f.models[split]
}
