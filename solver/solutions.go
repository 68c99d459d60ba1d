package solver

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math/big"
	"slices"

	"example.org/dds/solver/diagram"
	"example.org/dds/solver/internal/equation/solution"
	"example.org/dds/solver/internal/meter"
)

// Solutions is the exact set of solutions of some equations, held as a
// decision diagram. No method lists the whole set unless asked to. It is
// immutable and safe for concurrent use.
//
// A set of up to 1,000 solutions is sorted member by member, as
// [System.Compare] orders them and with free values last. A larger one is in an
// order that is the same on every run and machine for one version.
type Solutions solution.Set

func (s *Solutions) inner() *solution.Set { return (*solution.Set)(s) }

// A Solution has a value for each of [Solutions.Unknowns], in that order. With
// a free value it stands for a whole family, which counts once. Families never
// overlap.
type Solution []Value

// A Value is what a solution gives one unknown.
type Value struct {
	System System // 0 unless Free is Fixed
	Free   Freedom
}

// Freedom says whether the equations leave an unknown unconstrained.
type Freedom uint8

// The freedoms, in the order in which they sort.
const (
	Fixed      = Freedom(solution.Fixed)      // one system
	AnyNonzero = Freedom(solution.AnyNonzero) // every system but 0
	Any        = Freedom(solution.Any)        // every system
)

// String returns "any", "any nonzero" or the [System.String] of a fixed value.
func (v Value) String() string {
	switch v.Free {
	case Any:
		return "any"
	case AnyNonzero:
		return "any nonzero"
	}
	return v.System.String()
}

// fill makes s the public form of values, in its own memory if that suffices.
func (s Solution) fill(values []solution.Value) Solution {
	s = slices.Grow(s[:0], len(values))
	for _, v := range values {
		s = append(s, Value{System(v.System), Freedom(v.Free)})
	}
	return s
}

// Unknowns returns the names of the members of each solution.
func (s *Solutions) Unknowns() []string { return slices.Clone(s.inner().Unknowns()) }

// Count returns the exact number of solutions.
func (s *Solutions) Count() *big.Int { return new(big.Int).Set(s.inner().Source().Count()) }

// HasFamilies reports whether some solution has a free value.
func (s *Solutions) HasFamilies() bool { return s.inner().Source().HasFamilies() }

// Diagram describes the decision diagram behind the set.
func (s *Solutions) Diagram() *diagram.Diagram { return s.inner().Source().Diagram() }

// At returns the solution at a position, counted from 0.
func (s *Solutions) At(position *big.Int) (Solution, error) {
	if count := s.Count(); position.Sign() < 0 || position.Cmp(count) >= 0 {
		return nil, fmt.Errorf("there is no solution at position %v, as the set has %v", position, count)
	}
	return Solution(nil).fill(s.inner().At(position)), nil
}

// All yields every solution, lazily.
func (s *Solutions) All() iter.Seq[Solution] { return s.From(new(big.Int)) }

// From yields the solutions from a position on, lazily. A negative position
// counts as 0.
func (s *Solutions) From(position *big.Int) iter.Seq[Solution] {
	return s.from(position, func(values []solution.Value) Solution { return Solution(nil).fill(solution.Clone(values)) })
}

// Scan is [Solutions.From] without allocating, for writing out millions. Each
// solution and its systems are valid only until the next is yielded.
func (s *Solutions) Scan(position *big.Int) iter.Seq[Solution] {
	return func(yield func(Solution) bool) {
		var reused Solution
		s.from(position, func(values []solution.Value) Solution {
			reused = reused.fill(values)
			return reused
		})(yield)
	}
}

func (s *Solutions) from(position *big.Int, convert func([]solution.Value) Solution) iter.Seq[Solution] {
	start := new(big.Int)
	if position.Sign() > 0 {
		start.Set(position)
	}
	return func(yield func(Solution) bool) {
		for values := range s.inner().From(start) {
			if !yield(convert(values)) {
				return
			}
		}
	}
}

// Sample returns min(k, count) distinct solutions, drawn uniformly. The same
// seed gives the same list.
func (s *Solutions) Sample(ctx context.Context, k int, seed uint64) ([]Solution, error) {
	if k < 0 {
		return nil, errors.New("the size of a sample cannot be negative")
	}
	return meter.Run(ctx, func(m *meter.Meter) []Solution {
		drawn := s.inner().Sample(m, k, seed)
		sample := make([]Solution, len(drawn))
		for i, values := range drawn {
			sample[i] = Solution(nil).fill(values)
		}
		return sample
	})
}
