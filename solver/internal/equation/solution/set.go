// Package solution gives any source of numbered solutions the behaviour of a
// solution set: the promised order, access by position, and sampling.
package solution

import (
	"cmp"
	"iter"
	"math/big"
	"slices"
	"sync"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/diagram"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/rng"
	"example.org/dds/solver/internal/system/algebra"
)

// Freedom says whether a value stands for many systems.
type Freedom uint8

// The freedoms, in the order in which they sort.
const (
	Fixed Freedom = iota
	AnyNonzero
	Any
)

// A Value is what a solution gives one unknown.
type Value struct {
	System algebra.System // 0 unless Free is Fixed
	Free   Freedom
}

// Compare orders solutions member by member, with free values last.
func Compare(a, b []Value) int {
	return slices.CompareFunc(a, b, func(v, w Value) int {
		return cmp.Or(cmp.Compare(v.Free, w.Free), v.System.Compare(w.System))
	})
}

// A Source numbers distinct solutions from 0, the same way on every run. It is
// safe for concurrent use.
type Source interface {
	Count() *big.Int
	HasFamilies() bool
	Diagram() *diagram.Diagram

	// From yields the solutions from a position below Count. It may reuse the
	// memory of one, its systems' terms included, for the next.
	From(start *big.Int) iter.Seq[[]Value]
}

// sortedUpTo is the size up to which a set is promised to be in order.
const sortedUpTo = 1000

// A Set is the solutions of a source, for named unknowns.
type Set struct {
	unknowns []string
	source   Source
	count    *big.Int
	sorted   func() [][]Value // nil for an empty or large set
}

// New returns the set of a source's solutions.
func New(unknowns []string, source Source) *Set {
	s := &Set{unknowns: unknowns, source: source, count: source.Count()}
	if s.count.Sign() > 0 && s.count.Cmp(big.NewInt(sortedUpTo)) <= 0 {
		s.sorted = sync.OnceValue(func() (all [][]Value) {
			for values := range source.From(new(big.Int)) {
				all = append(all, Clone(values))
			}
			slices.SortFunc(all, Compare)
			return all
		})
	}
	return s
}

// Clone returns a copy of a solution that is safe to keep.
func Clone(values []Value) []Value {
	values = slices.Clone(values)
	for i, v := range values {
		values[i].System = algebra.Canonical(slices.Clone(v.System.Summands()))
	}
	return values
}

// Unknowns returns the names of the members of each solution. The caller must
// not change them.
func (s *Set) Unknowns() []string { return s.unknowns }

// Source returns what the set was made from.
func (s *Set) Source() Source { return s.source }

// From is Source.From in the order of the set, for any start from 0.
func (s *Set) From(start *big.Int) iter.Seq[[]Value] {
	switch {
	case start.Cmp(s.count) >= 0:
		return func(func([]Value) bool) {}
	case s.sorted != nil:
		return slices.Values(s.sorted()[start.Int64():])
	}
	return s.source.From(start)
}

// At returns the solution at a position below the count.
func (s *Set) At(position *big.Int) []Value {
	for values := range s.From(position) {
		return Clone(values)
	}
	panic("solution: position out of range")
}

// Sample returns min(k, count) distinct solutions, with every such list
// equally likely.
func (s *Set) Sample(m *meter.Meter, k int, seed uint64) [][]Value {
	if s.count.IsInt64() {
		k = int(min(int64(k), s.count.Int64()))
	}
	meter.Must(budget.Items.Check(int64(k)))

	// These are the first k steps of a Fisher-Yates shuffle of all positions,
	// with only the displaced ones stored.
	moved := map[string]*big.Int{}
	holder := func(place *big.Int) *big.Int { return cmp.Or(moved[string(place.Bytes())], place) }
	sample, source := meter.Make[[]Value](m, k), rng.New(seed)
	for i := range sample {
		m.Tick(4096) // a seek walks along chains, which can be long
		first := big.NewInt(int64(i))
		place := source.BigBelow(new(big.Int).Sub(s.count, first))
		place.Add(place, first)
		sample[i] = s.At(holder(place))
		moved[string(place.Bytes())] = holder(first)
	}
	return sample
}
