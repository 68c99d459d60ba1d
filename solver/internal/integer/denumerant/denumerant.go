// Package denumerant counts and numbers the natural solutions of one linear row, in
// time that follows the digits of its right side.
//
// Let L be the least common multiple of k coefficients. Among the right sides with one
// remainder modulo L, the count is a polynomial of degree below k (Sylvester's
// denumerant). So k small counts give any other, by Newton's forward differences.
package denumerant

import (
	"math/big"
	"slices"

	"example.org/dds/solver/internal/integer/search"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// mostCounts bounds the small counts that are stored.
const mostCounts = 1 << 22

// A Set is the solutions of a row, in lexicographic order, with the variables taken by
// falling coefficient.
type Set struct {
	entries []search.Entry // in lowest terms
	right   nat.N
	period  int
	small   [][]nat.N // small[i][n] counts the ways in which the entries from i on make n
	count   *big.Int
}

// New returns the solutions of a row of distinct variables, or nil if the least common
// multiple of its coefficients is too large.
func New(m *meter.Meter, entries []search.Entry, right nat.N) *Set {
	var common nat.N
	for _, e := range entries {
		common = nat.MeteredGCD(m, common, e.Coefficient)
	}
	if !common.Divides(right) {
		return &Set{count: new(big.Int)}
	}
	k, period := len(entries), nat.One
	s := &Set{entries: slices.Clone(entries), right: right.Div(common), small: make([][]nat.N, k)}
	for i, e := range entries {
		s.entries[i].Coefficient = e.Coefficient.Div(common)
		period = nat.LCM(period, s.entries[i].Coefficient)
		if period.Int() > mostCounts/k/k {
			return nil
		}
	}
	slices.SortStableFunc(s.entries, func(a, b search.Entry) int { return b.Coefficient.Cmp(a.Coefficient) })
	s.period = period.Int()
	later := []nat.N{nat.One}
	for i, e := range slices.Backward(s.entries) {
		ways, step := meter.Make[nat.N](m, k*s.period), e.Coefficient.Int()
		copy(ways, later)
		for n := step; n < len(ways); n++ {
			m.Tick(2)
			ways[n] = ways[n].Add(ways[n-step])
		}
		s.small[i], later = ways, ways
	}
	s.count = s.ways(0, s.right)
	return s
}

// ways returns the number of ways in which the entries from the i-th on make n.
func (s *Set) ways(i int, n nat.N) *big.Int {
	periods, remainder := n.DivMod(nat.Of(s.period))
	differences := make([]*big.Int, len(s.entries)-i)
	for j := range differences {
		differences[j] = s.small[i][remainder.Int()+j*s.period].Big()
	}
	sum, binomial, falling := new(big.Int), big.NewInt(1), periods.Big()
	for j := range differences {
		sum.Add(sum, new(big.Int).Mul(binomial, differences[j]))
		for at := len(differences) - 1; at > j; at-- {
			differences[at].Sub(differences[at], differences[at-1])
		}
		binomial.Mul(binomial, falling).Quo(binomial, big.NewInt(int64(j+1)))
		falling.Sub(falling, big.NewInt(1))
	}
	return sum
}

// Count returns the number of solutions. The caller must not change it.
func (s *Set) Count() *big.Int { return s.count }

// Variables returns those that the set gives values.
func (s *Set) Variables() (variables []int) {
	for _, e := range s.entries {
		variables = append(variables, e.Variable)
	}
	return variables
}

// Size returns the nodes and edges of the set as a level of a diagram.
func (s *Set) Size() (nodes, edges int) { return 1, 1 }

// At sets the values of the solution at a position below Count.
//
// The solutions in which a variable is at least v are as many as those for a right side
// that is less by v copies. So bisection finds each value in turn.
func (s *Set) At(position *big.Int, values []nat.N) {
	left, fromEnd := s.right, new(big.Int).Sub(s.count, position)
	for i, e := range s.entries {
		atLeast := func(value nat.N) *big.Int {
			if used := value.Mul(e.Coefficient); !left.Less(used) {
				return s.ways(i, left.Sub(used))
			}
			return new(big.Int)
		}
		value := left.Div(e.Coefficient)
		if i+1 < len(s.entries) {
			value = greatest(func(value nat.N) bool { return atLeast(value).Cmp(fromEnd) >= 0 })
			fromEnd.Sub(fromEnd, atLeast(value.Add(nat.One)))
		}
		values[e.Variable], left = value, left.Sub(value.Mul(e.Coefficient))
	}
}

// greatest returns the last number of which something holds, as it does of 0 and of
// all in between. Small answers are found soonest.
func greatest(holds func(nat.N) bool) (last nat.N) {
	step, two := nat.One, nat.Of(2)
	for ; holds(last.Add(step)); step = step.Mul(two) {
		last = last.Add(step)
	}
	for step = step.Div(two); !step.IsZero(); step = step.Div(two) {
		if holds(last.Add(step)) {
			last = last.Add(step)
		}
	}
	return last
}
