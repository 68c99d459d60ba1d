package engine

import (
	"iter"
	"math/big"
	"slices"

	"example.org/dds/solver/internal/equation/model"
	"example.org/dds/solver/internal/equation/solution"
	"example.org/dds/solver/internal/integer/mdd"
	"example.org/dds/solver/internal/integer/search"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// A solvedCase is a model that has solutions: one for each choice of a path from
// every block, and a solution from every numbering.
type solvedCase struct {
	*model.Model
	statuses   []status
	blocks     []*mdd.Diagram
	numberings []numbering
	start      big.Int // the position of its first solution
}

// copies returns the multiplicity that a diagram's value for a variable stands for.
func (b *solvedCase) copies(v int, value nat.N) nat.N {
	if slices.Contains(b.Present, v) {
		return value.Add(nat.One)
	}
	return value
}

// A strategy is search.All or search.First.
type strategy func(*meter.Meter, *search.Problem) ([]*mdd.Diagram, bool)

// patience returns how many steps a search may take before it is worth dividing:
// a few milliseconds, and several times what it takes to set up. So the weights
// that the search gives to Tick decide the cases, and the order of solutions.
func patience(md *model.Model) int {
	steps := 1 << 18
	for _, row := range md.Rows {
		steps += 512 * len(row.Terms)
	}
	return steps
}

// attempt solves a model, and returns nil if it has no solution. A model that has
// products and proves hard is left unsolved, for its pivoted models to be tried.
// They share no solution, and together hold all.
func attempt(m *meter.Meter, c []status, md *model.Model, solve strategy) (_ *solvedCase, pivoted iter.Seq[*model.Model]) {
	var blocks []*mdd.Diagram
	var solved bool
	work := func(m *meter.Meter) { blocks, solved = solve(m, &md.Problem) }
	if unknown, divisible := md.PivotUnknown(); !divisible {
		work(m)
	} else if !m.Try(patience(md), work) {
		if models := md.WithoutZeros(m); models != nil {
			return nil, models
		}
		return nil, md.Pivots(m, unknown)
	}
	if !solved {
		return nil, nil
	}
	return &solvedCase{Model: md, statuses: c, blocks: blocks}, nil
}

// manyModels is how many models are made at a time, to be shared among threads.
const manyModels = 16

// solveCases returns the cases of a model that have solutions, dividing it by pivots
// where it is hard.
func solveCases(m *meter.Meter, c []status, md *model.Model) (all []*solvedCase) {
	whole, pivoted := attempt(m, c, md, search.All)
	if whole != nil {
		return []*solvedCase{whole}
	}
	if pivoted == nil {
		return nil
	}
	var waiting []*model.Model
	solveWaiting := func() {
		found := make([][]*solvedCase, len(waiting))
		m.Each(len(waiting), func(m *meter.Meter, i int) bool {
			found[i] = solveCases(m, c, waiting[i])
			return true
		})
		all, waiting = append(all, slices.Concat(found...)...), waiting[:0]
	}
	for sub := range pivoted {
		waiting = append(waiting, sub)
		if len(waiting) == manyModels {
			solveWaiting()
		}
	}
	solveWaiting()
	return all
}

// first returns a solution of a case, or nil.
func first(m *meter.Meter, c []status, models []*model.Model) []solution.Value {
	return firstOf(m, c, slices.Values(models))
}

func firstOf(m *meter.Meter, c []status, models iter.Seq[*model.Model]) []solution.Value {
	for md := range models {
		b, pivoted := attempt(m, c, md, search.First)
		if b != nil {
			return b.seek(new(big.Int)).solution()
		}
		if pivoted == nil {
			continue
		}
		if values := firstOf(m, c, pivoted); values != nil {
			return values
		}
	}
	return nil
}
