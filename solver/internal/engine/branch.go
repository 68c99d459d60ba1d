package engine

import (
	"iter"
	"math/big"
	"slices"

	"example.org/dds/solver/internal/mdd"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/model"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/search"
	"example.org/dds/solver/internal/solution"
)

// A branch is a model that has solutions: one for each choice of a path from
// every block.
type branch struct {
	*model.Model
	statuses []status
	blocks   []*mdd.Diagram
	start    big.Int // the position of its first solution
}

// copies returns the multiplicity that a diagram's value for a variable stands for.
func (b *branch) copies(v int, value nat.N) nat.N {
	if slices.Contains(b.Present, v) {
		return value.Add(nat.One)
	}
	return value
}

// A strategy is search.All or search.First.
type strategy func(*meter.Meter, *search.Problem) ([]*mdd.Diagram, bool)

// patience is how many steps a search may take before it is worth dividing: a
// few milliseconds.
const patience = 1 << 18

// branches yields branches that share no solution and together hold all those
// of a case's model. There is one at most, unless the model has products and
// proves hard; then it is divided by pivots.
func branches(m *meter.Meter, c []status, md *model.Model, solve strategy) iter.Seq[*branch] {
	return func(yield func(*branch) bool) {
		var blocks []*mdd.Diagram
		var solved bool
		attempt := func(m *meter.Meter) { blocks, solved = solve(m, &md.Problem) }
		if unknown, divisible := md.PivotUnknown(); !divisible {
			attempt(m)
		} else if !m.Try(patience, attempt) {
			for pivoted := range md.Pivots(m, unknown) {
				for b := range branches(m, c, pivoted, solve) {
					if !yield(b) {
						return
					}
				}
			}
		}
		if solved {
			yield(&branch{Model: md, statuses: c, blocks: blocks})
		}
	}
}

// first returns a solution of a case, or nil.
func first(m *meter.Meter, c []status, models []*model.Model) []solution.Value {
	for _, md := range models {
		for b := range branches(m, c, md, search.First) {
			return b.seek(new(big.Int)).solution()
		}
	}
	return nil
}
