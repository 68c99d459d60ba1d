// Package model turns equations over systems into a problem over natural
// numbers. It lists the connected components that each unknown could contain,
// its candidates, and writes rows that their multiplicities must satisfy.
package model

import (
	"slices"

	"example.org/dds/solver/internal/integer/search"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// An Equation has no constant term on its left, and at least one monomial.
type Equation struct {
	Left  []Monomial
	Right algebra.System
}

// A Monomial is a coefficient other than 0 times powers of distinct unknowns.
type Monomial struct {
	Coefficient algebra.System
	Powers      []Power
}

// A Power is an unknown, numbered from 0, with an exponent above 0.
type Power struct {
	Unknown, Exponent int
}

func (mono Monomial) isLinear() bool { return len(mono.Powers) == 1 && mono.Powers[0].Exponent == 1 }

// isPure reports whether the monomial has a single unknown.
func (mono Monomial) isPure() bool { return len(mono.Powers) == 1 }

// A Model is a problem whose variables count candidates. A variable's group is
// its unknown.
type Model struct {
	search.Problem
	Candidates []algebra.FrozenComponent // by variable

	pivotable     []int // unknowns that multiply others and have no pivot yet
	multipliedOut bool  // its terms are products of components, not of marks
}

func (model *Model) addConflict(m *meter.Meter, u, v int) {
	model.Conflicts = append(meter.Grow(m, model.Conflicts, 1), [2]int{u, v})
}

// A Builder makes models. It keeps its work on trees from one to the next.
type Builder struct {
	meter    *meter.Meter
	unknowns int
	finder   *finder
}

// NewBuilder returns a builder for equations in this many unknowns.
func NewBuilder(m *meter.Meter, unknowns int) *Builder {
	return &Builder{meter: m, unknowns: unknowns}
}

// Build returns models that share no solution. Together they hold those of the
// equations in which the listed unknowns are not 0. The list must include every
// unknown that multiplies another, since nothing bounds the partner of a 0.
func (b *Builder) Build(equations []Equation, nonzero []int) []*Model {
	if slices.ContainsFunc(equations, hasTransients) {
		return b.finish(b.overComponents(equations), equations, nonzero)
	}
	return b.finish([]*Model{b.overCycles(equations)}, equations, nonzero)
}

// finish tells models which unknowns are not 0, and tightens them.
func (b *Builder) finish(models []*Model, equations []Equation, nonzero []int) []*Model {
	var factors []int
	for _, e := range equations {
		for _, mono := range e.Left {
			for _, p := range mono.Powers {
				if !mono.isPure() {
					factors = append(factors, p.Unknown)
				}
			}
		}
	}
	slices.Sort(factors)
	factors = slices.Compact(factors)
	for i, model := range models {
		model.Nonzero, model.pivotable = nonzero, factors
		if len(factors) > 0 {
			model.tighten(b.meter)
		}
		models[i] = model.pruned(b.meter)
	}
	return models
}

func hasTransients(e Equation) bool {
	return e.Right.HasTransients() ||
		slices.ContainsFunc(e.Left, func(mono Monomial) bool { return mono.Coefficient.HasTransients() })
}

// An occurrence is an unknown's place in a monomial.
type occurrence struct {
	equation int
	Monomial
	Power
}

// occurrences lists where each unknown occurs. Monomials in it alone come
// first, because they say the most about it.
func (b *Builder) occurrences(equations []Equation) [][]occurrence {
	all := make([][]occurrence, b.unknowns)
	for _, pure := range []bool{true, false} {
		for i, e := range equations {
			for _, mono := range e.Left {
				for _, p := range mono.Powers {
					if mono.isPure() == pure {
						all[p.Unknown] = append(all[p.Unknown], occurrence{i, mono, p})
					}
				}
			}
		}
	}
	return all
}

// cofactors appends each length whose least common multiple with p is q, given
// the divisors of p.
func cofactors(m *meter.Meter, lengths []nat.N, p, q nat.N, divisors []nat.N) []nat.N {
	m.Tick(1)
	quotient, remainder := q.DivMod(p)
	if !remainder.IsZero() {
		return lengths
	}
	for _, shared := range divisors {
		m.Tick(1 + q.BitLen()/8)
		if length := quotient.Mul(shared); nat.GCD(length, p).Equal(shared) {
			lengths = append(lengths, length)
		}
	}
	return lengths
}

// rootOf returns the w-th root of n, rounded down.
func rootOf(n nat.N, w int) nat.N {
	root, _ := n.Root(w)
	return root
}
