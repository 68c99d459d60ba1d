package engine

import (
	"math/big"
	"slices"

	"example.org/dds/solver/internal/equation/model"
	"example.org/dds/solver/internal/integer/denumerant"
	"example.org/dds/solver/internal/integer/mdd"
	"example.org/dds/solver/internal/integer/packing"
	"example.org/dds/solver/internal/integer/search"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// A numbering stands in for a block whose diagram would be too large. Conditions work on
// diagrams, so only a question without any gets one.
type numbering interface {
	Count() *big.Int
	At(position *big.Int, values []nat.N)
	storedLevel
}

// diagramPatience is how many steps a diagram gets where there is a slack: some hundredths
// of a second. A diagram can be drawn, and is faster to list.
const diagramPatience = 1 << 22

// solve returns the solutions of a case.
func (p *puzzle) solve(c []status) (cases []*solvedCase) {
	models := p.models(c)
	search := func(m *meter.Meter) {
		var all []*solvedCase
		for _, md := range models {
			all = append(all, solveWithSums(m, c, md)...)
		}
		cases = all
	}
	equations, nonzero, _ := p.within(c)
	slack, found := model.Slack(equations)
	if !found || len(models) == 0 || !equations[0].Right.Components().Less(nat.Of(uint64(packing.Vast))) {
		search(p.meter)
		return cases
	}
	if p.meter.Try(diagramPatience, search) {
		return cases
	}
	return pack(p.meter, c, p.builder.MultipliedOut(equations, nonzero, models), slack)
}

// pack solves models in which each row has a slack.
func pack(m *meter.Meter, c []status, models []*model.Model, slack int) (cases []*solvedCase) {
	for _, md := range models {
		if set := packing.Solve(m, &md.Problem, slack); set.Count().Sign() > 0 {
			cases = append(cases, &solvedCase{Model: md, statuses: c, numberings: []numbering{set}})
		}
	}
	return cases
}

// solveWithSums is solveCases, except that it counts vast linear rows by a formula.
func solveWithSums(m *meter.Meter, c []status, md *model.Model) []*solvedCase {
	if len(md.Forms) > 0 || !slices.ContainsFunc(md.Rows, isVast) {
		return solveCases(m, c, md)
	}
	var sums []numbering
	rest, summed := *md, make([]bool, len(md.Variables))
	rest.Variables, rest.Rows = slices.Clone(md.Variables), slices.Clone(md.Rows)
	for r, row := range md.Rows {
		sum, nonzero := sumOf(m, md, row)
		if sum == nil {
			continue
		}
		if sum.Count().Sign() == 0 {
			return nil
		}
		sums, rest.Rows[r] = append(sums, sum), search.Row{}
		for _, e := range row.Linear {
			rest.Variables[e.Variable].Bound, summed[e.Variable] = nat.N{}, true
		}
		for _, v := range nonzero {
			rest.Nonzero = slices.DeleteFunc(slices.Clone(rest.Nonzero), func(group int) bool { return group == md.Variables[v].Group })
		}
		md = withPresent(md, nonzero)
	}
	cases := solveCases(m, c, &rest)
	for _, b := range cases {
		b.Model, b.numberings = md, sums
		b.blocks = slices.DeleteFunc(b.blocks, func(d *mdd.Diagram) bool { return summed[d.Levels[0].Variables()[0]] })
	}
	return cases
}

func withPresent(md *model.Model, variables []int) *model.Model {
	next := *md
	next.Present = slices.Concat(md.Present, variables)
	return &next
}

// isVast reports whether the diagram of a linear row would have millions of nodes.
func isVast(row search.Row) bool {
	const manyValues = 1 << 21
	return len(row.Linear) > 2 &&
		!slices.ContainsFunc(row.Linear, func(e search.Entry) bool { return row.Right.Div(e.Coefficient).Int() < manyValues })
}

// sumOf returns the solutions of a row of a linear model, if it is vast and independent of
// the others. They leave out one copy of each variable that must not be 0.
func sumOf(m *meter.Meter, md *model.Model, row search.Row) (sum *denumerant.Set, nonzero []int) {
	if !isVast(row) {
		return nil, nil
	}
	uses, members := make([]int, len(md.Variables)), map[int]int{}
	for _, other := range md.Rows {
		m.Tick(1 + len(other.Linear))
		for _, e := range other.Linear {
			uses[e.Variable]++
		}
	}
	for _, v := range md.Variables {
		members[v.Group]++
	}
	var taken nat.N
	for _, e := range row.Linear {
		group := md.Variables[e.Variable].Group
		needed := slices.Contains(md.Nonzero, group)
		if uses[e.Variable] > 1 || needed && members[group] > 1 {
			return nil, nil
		}
		if needed {
			nonzero, taken = append(nonzero, e.Variable), taken.Add(e.Coefficient)
		}
	}
	if row.Right.Less(taken) {
		return nil, nil
	}
	return denumerant.New(m, row.Linear, row.Right.Sub(taken)), nonzero
}
