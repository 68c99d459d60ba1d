package engine

import (
	"iter"
	"math/big"
	"slices"
	"sort"

	"example.org/dds/solver/internal/equation/model"
	"example.org/dds/solver/internal/equation/solution"
	"example.org/dds/solver/internal/integer/mdd"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// A source numbers the solutions of all cases, one case after another.
type source struct {
	unknowns []string
	cases    []*solvedCase
	count    big.Int
}

// solve adds the solutions of a case.
func (s *source) solve(m *meter.Meter, c []status, models []*model.Model) {
	for _, md := range models {
		for _, b := range solveCases(m, c, md) {
			s.add(b)
		}
	}
}

func (s *source) add(b *solvedCase) {
	count := big.NewInt(1)
	for _, block := range b.blocks {
		count.Mul(count, block.Paths())
	}
	for _, n := range b.numberings {
		count.Mul(count, n.Count())
	}
	b.start.Set(&s.count)
	s.count.Add(&s.count, count)
	s.cases = append(s.cases, b)
}

func (s *source) Count() *big.Int { return &s.count }

func (s *source) HasFamilies() bool {
	return slices.ContainsFunc(s.cases, func(b *solvedCase) bool {
		return slices.Contains(b.statuses, free) || slices.Contains(b.statuses, freeNonzero)
	})
}

func (s *source) From(start *big.Int) iter.Seq[[]solution.Value] {
	return func(yield func([]solution.Value) bool) {
		first := sort.Search(len(s.cases), func(i int) bool { return s.cases[i].start.Cmp(start) > 0 }) - 1
		position := new(big.Int).Sub(start, &s.cases[first].start)
		for _, b := range s.cases[first:] {
			for r, more := b.seek(position), true; more; more = r.next() {
				if !yield(r.solution()) {
					return
				}
			}
			position.SetInt64(0)
		}
	}
}

// A reader stands on one solution of a case.
type reader struct {
	*solvedCase
	cursors   []*mdd.Cursor
	positions []big.Int // by numbering
	counts    []nat.N   // by variable
	values    []solution.Value
	summands  []algebra.FrozenSummand
}

// seek reads a position as a number whose digits are positions in the numberings, and then
// paths of the blocks.
func (b *solvedCase) seek(position *big.Int) *reader {
	r := &reader{
		solvedCase: b,
		cursors:    make([]*mdd.Cursor, len(b.blocks)),
		positions:  make([]big.Int, len(b.numberings)),
		counts:     make([]nat.N, len(b.Variables)),
		values:     make([]solution.Value, len(b.statuses)),
		summands:   make([]algebra.FrozenSummand, len(b.Variables)),
	}
	rest, digit := new(big.Int).Set(position), new(big.Int)
	for i, block := range slices.Backward(b.blocks) {
		rest.QuoRem(rest, block.Paths(), digit)
		r.cursors[i] = block.Seek(digit, r.counts)
	}
	for i, n := range slices.Backward(b.numberings) {
		rest.QuoRem(rest, n.Count(), &r.positions[i])
		n.At(&r.positions[i], r.counts)
	}
	for u, s := range b.statuses {
		switch s {
		case free:
			r.values[u].Free = solution.Any
		case freeNonzero:
			r.values[u].Free = solution.AnyNonzero
		}
	}
	return r
}

func (r *reader) next() bool {
	for _, cursor := range slices.Backward(r.cursors) {
		if cursor.Next() {
			return true
		}
	}
	for i, n := range slices.Backward(r.numberings) {
		position := &r.positions[i]
		position.Add(position, big.NewInt(1)).Mod(position, n.Count())
		n.At(position, r.counts)
		if position.Sign() > 0 {
			return true
		}
	}
	return false
}

// solution returns the current solution, in memory that the next call reuses.
// A model lists its variables by unknown, and then in canonical order.
func (r *reader) solution() []solution.Value {
	summands, start := r.summands[:0], 0
	for v, count := range r.counts {
		if len(r.Present) > 0 {
			count = r.copies(v, count)
		}
		if !count.IsZero() {
			summands = append(summands, algebra.FrozenSummand{FrozenComponent: r.Candidates[v], Count: count})
		}
		if u := r.Variables[v].Group; v+1 == len(r.counts) || r.Variables[v+1].Group != u {
			r.values[u].System, start = algebra.Canonical(summands[start:len(summands):len(summands)]), len(summands)
		}
	}
	return r.values
}
