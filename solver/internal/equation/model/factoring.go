package model

import (
	"slices"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
	"example.org/dds/solver/internal/system/marks"
)

// A Factoring holds the models of x*y = b. It splits b only as far as the sizes
// that it is asked for need: a small x has a small summit and peak degree, and the splits
// into two large ones can be exponentially harder to find.
type Factoring struct {
	*Builder
	equations []Equation
	cycles    []*Model // all the models, if b has no transients

	b          *target
	periodic   algebra.System      // its cycles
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
	f.b, f.periodic = b.finder.newTarget(right), right.Periodic()
	f.components, f.models = b.finder.summitComponents(f.b), map[[2]*algebra.Ring]*Model{}
	return f
}

// splitsFor returns the summits that x and y can have if they have these sizes.
func (f *Factoring) splitsFor(x, y nat.N) [][2]*algebra.Ring {
	// Seeking again for a larger size repeats little, since divisions are remembered.
	if size := x.Min(y); f.b != nil && f.smaller.Less(size) {
		f.smaller = size.Max(size.Mul(size).Div(nat.Of(16)))
		f.degrees = f.finder.lesserDivisors(f.components[0].PeakDegree())
	}
	for ; len(f.degrees) > 0 && !x.Min(y).Less(f.degrees[0]); f.degrees = f.degrees[1:] {
		f.addSplits(f.degrees[0])
	}
	return slices.DeleteFunc(slices.Clone(f.splits), func(split [2]*algebra.Ring) bool {
		return x.Less(split[0].States()) || y.Less(split[1].States())
	})
}

// FewFactors gives up past so many partial sums, or so many factors for each split.
const (
	fewSums    = 1 << 14
	fewFactors = 4
)

// FewFactors lists systems in rising order, among them every x of a split with these
// sizes. It gives up if they are many. b must have transients.
//
// The candidates of a small x come cheaply, whereas a model divides all of b by its summit.
func (f *Factoring) FewFactors(x, y nat.N) (factors []algebra.System, listed bool) {
	tries, splits := 0, f.splitsFor(x, y)
	for _, split := range splits {
		candidates := f.finder.candidates(f.occurrences(f.equations)[0], []*target{f.b}, f.summits(split))
		copies := make([]nat.N, len(candidates))
		for i, c := range candidates {
			if !x.Less(c.Size()) {
				copies[i] = f.finder.mostCopies(f.b, c, split[1])
			}
		}
		var extend func(sum []algebra.Summand, left nat.N, from int)
		extend = func(sum []algebra.Summand, left nat.N, from int) {
			tries++
			f.meter.Tick(len(candidates))
			if left.IsZero() && slices.ContainsFunc(sum, func(s algebra.Summand) bool { return s.Ring == split[0] }) {
				factor := f.finder.FreezeSystem(slices.Clone(sum))
				if marks.MayDivide(f.meter, factor.Periodic(), f.periodic) {
					factors = append(factors, factor)
				}
			}
			for i := from; i < len(candidates) && tries <= fewSums; i++ {
				c := candidates[i]
				most := left.Div(c.Size()).Min(copies[i])
				for n := nat.One; !most.Less(n) && tries <= fewSums; n = n.Add(nat.One) {
					extend(append(sum, algebra.Summand{Component: c, Count: n}), left.Sub(n.Mul(c.Size())), i+1)
				}
			}
		}
		extend(nil, x, 0)
		if tries > fewSums || len(factors) > fewFactors*len(splits) {
			return nil, false
		}
	}
	slices.SortFunc(factors, algebra.System.Compare)
	return factors, true
}

// mostCopies bounds the copies of a component of x by the cycles that b has for its peak
// product with a ring of y.
func (f *finder) mostCopies(b *target, c algebra.Component, partner *algebra.Ring) (most nat.N) {
	ring := f.PeakProduct(c.Ring, partner, b.height)
	f.Meter.Tick(len(b.summands))
	for _, s := range b.summands {
		if s.Ring == ring && c.Length.Divides(s.Length) {
			most = most.Add(s.Count)
		}
	}
	return most
}

// WithSizes returns models that share no solution, and together hold all in
// which x and y have these sizes.
func (f *Factoring) WithSizes(x, y nat.N) []*Model {
	models := slices.Clone(f.cycles)
	for _, split := range f.splitsFor(x, y) {
		models = append(models, f.model(split))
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
		model := f.finder.model(f.equations, []*target{f.b}, f.occurrences(f.equations), f.summits(split))
		model.Nonzero, model.pivotable = bothFactors, bothFactors
		model.tighten(f.meter)
		f.models[split] = model.pruned(f.meter)
	}
	return f.models[split]
}

func (f *Factoring) summits(split [2]*algebra.Ring) summits {
	return summits{b: f.b, monomial: f.equations[0].Left[0], coefficient: f.finder.Bare, rings: map[int]*algebra.Ring{0: split[0], 1: split[1]}}
}
