package model

import (
	"math/big"
	"slices"

	"example.org/dds/solver/internal/integer/search"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// A componentModel is a model under construction for equations with
// transients. Marks cannot see trees, so monomials are multiplied out, and each
// distinct component of a right side is a row. Form v is variable v.
type componentModel struct {
	*Model
	*finder
	summits    summits
	components []algebra.Component // by variable
	first      []int               // unknown u has the variables from first[u] up to first[u+1]
	conflicts  map[[2]int]bool
}

func (b *Builder) overComponents(equations []Equation) (models []*Model) {
	if b.finder == nil {
		b.finder = b.newFinder()
	}
	targets := make([]*target, len(equations))
	for i, e := range equations {
		targets[i] = b.finder.newTarget(e.Right)
	}
	occurrences := b.occurrences(equations)
	for _, s := range b.finder.summitCases(equations, targets, occurrences) {
		models = append(models, b.finder.model(equations, targets, occurrences, s))
	}
	return models
}

// model returns the model of one case.
func (f *finder) model(equations []Equation, targets []*target, occurrences [][]occurrence, s summits) *Model {
	c := componentModel{Model: &Model{multipliedOut: true}, finder: f, summits: s, first: make([]int, len(occurrences)+1), conflicts: map[[2]int]bool{}}
	for u, all := range occurrences {
		if len(all) > 0 {
			c.addCandidates(c.candidates(all, targets, s), all, targets)
		}
		c.first[u+1] = len(c.Variables)
	}
	for i, e := range equations {
		c.addRows(e, targets[i])
	}
	return c.Model
}

// addCandidates keeps the components that are small enough, and that fit in every
// monomial of one unknown alone.
func (c *componentModel) addCandidates(components []algebra.Component, occurrences []occurrence, targets []*target) {
	o := occurrences[0]
	most := rootOf(targets[o.equation].size.Div(o.Coefficient.Size()), o.Exponent)
	components = slices.DeleteFunc(components, func(component algebra.Component) bool {
		return most.Less(component.Size()) || slices.ContainsFunc(occurrences, func(o occurrence) bool {
			if !o.isPure() {
				return false
			}
			_, fits := c.inside(targets[o.equation], o.Coefficient, []factor{{component, o.Exponent}})
			return !fits
		})
	})
	slices.SortFunc(components, c.CompareComponents)
	for _, component := range components {
		c.Forms = append(c.Forms, []search.Entry{{Variable: len(c.Variables), Coefficient: nat.One}})
		c.Variables = append(c.Variables, search.Variable{Group: o.Unknown, Bound: most.Div(component.Size())})
		c.Candidates, c.components = append(c.Candidates, c.FreezeComponent(component)), append(c.components, component)
	}
}

func (c *componentModel) addRows(e Equation, b *target) {
	// The last row has right side 0, and takes what must not be produced.
	rows := make([]search.Row, len(b.summands)+1)
	for i, s := range b.summands {
		rows[i].Right = s.Count
	}
	for _, mono := range e.Left {
		x := expansion{componentModel: c, mono: mono, b: b, rows: rows, most: map[int]nat.N{}}
		x.choose(0, c.first[mono.Powers[0].Unknown], mono.Powers[0].Exponent)
		for _, p := range mono.Powers {
			for v := c.first[p.Unknown]; v < c.first[p.Unknown+1]; v++ {
				c.Variables[v].Bound = c.Variables[v].Bound.Min(x.most[v])
			}
		}
	}
	c.Rows = append(c.Rows, rows...)
}

// An expansion multiplies out one monomial, a choice of candidates at a time.
//
// A power w of n candidates has up to binomial(n+w-1, w) choices, and each costs
// a product of components.
type expansion struct {
	*componentModel
	mono   Monomial
	b      *target
	rows   []search.Row
	chosen []search.Factor
	most   map[int]nat.N // the most copies of a candidate that any term allows
}

// choose spreads the exponent that is left of the i-th power over its
// candidates from v on.
func (x *expansion) choose(i, v, left int) {
	if left == 0 {
		i++
		if i == len(x.mono.Powers) {
			x.addTerm()
		} else {
			x.choose(i, x.first[x.mono.Powers[i].Unknown], x.mono.Powers[i].Exponent)
		}
		return
	}
	for end := x.first[x.mono.Powers[i].Unknown+1]; v < end; v++ {
		x.Meter.Tick(4 * len(x.chosen))
		if slices.ContainsFunc(x.chosen, func(f search.Factor) bool { return x.conflicts[[2]int{f.Form, v}] }) {
			continue
		}
		least := 1
		if v == end-1 {
			least = left
		}
		for exponent := left; exponent >= least; exponent-- {
			x.chosen = append(x.chosen, search.Factor{Form: v, Exponent: exponent})
			x.choose(i, v+1, left-exponent)
			x.chosen = x.chosen[:len(x.chosen)-1]
		}
	}
}

func (x *expansion) addTerm() {
	factors := make([]factor, len(x.chosen))
	for i, f := range x.chosen {
		factors[i] = factor{x.components[f.Form], f.Exponent}
	}
	product, fits := x.inside(x.b, x.mono.Coefficient, factors)
	if !fits {
		x.forbid()
		return
	}
	chosen, ways, room := slices.Clone(x.chosen), x.orderings(), x.b.size
	for _, entry := range product {
		row, coefficient := &x.rows[entry.Variable], entry.Coefficient.Mul(ways)
		room = room.Min(row.Right.Div(coefficient))
		if x.mono.isLinear() {
			row.Linear = append(row.Linear, search.Entry{Variable: chosen[0].Form, Coefficient: coefficient})
		} else {
			row.Terms = append(row.Terms, search.Term{Coefficient: coefficient, Factors: chosen})
		}
	}
	for _, f := range chosen {
		if !x.avoidable(f.Form) {
			x.most[f.Form] = x.most[f.Form].Max(rootOf(room, f.Exponent))
		}
	}
}

// avoidable reports whether the chosen term can be left out of a variable's
// bound. A component meets the summits of the other unknowns, if they are known,
// so the terms with those are enough.
func (x *expansion) avoidable(v int) bool {
	return slices.ContainsFunc(x.chosen, func(f search.Factor) bool {
		unknown := x.Variables[f.Form].Group
		summit := x.summits.rings[unknown]
		return unknown != x.Variables[v].Group && summit != nil && x.components[f.Form].Ring != summit
	})
}

// forbid keeps the chosen candidates from all being present.
func (x *expansion) forbid() {
	if len(x.chosen) != 2 {
		outside := &x.rows[len(x.rows)-1]
		outside.Terms = append(outside.Terms, search.Term{Coefficient: nat.One, Factors: slices.Clone(x.chosen)})
	} else if pair := [2]int{x.chosen[0].Form, x.chosen[1].Form}; !x.conflicts[pair] {
		x.conflicts[pair] = true
		x.addConflict(x.Meter, pair[0], pair[1])
	}
}

// orderings returns the multinomial coefficient of the chosen candidates.
func (x *expansion) orderings() nat.N {
	ways, taken, group := nat.One, 0, -1
	for _, f := range x.chosen {
		if g := x.Variables[f.Form].Group; g != group {
			group, taken = g, f.Exponent
			continue
		}
		taken += f.Exponent
		ways = ways.Mul(nat.FromBig(new(big.Int).Binomial(int64(taken), int64(f.Exponent))))
	}
	return ways
}
