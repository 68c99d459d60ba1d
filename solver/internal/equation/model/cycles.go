package model

import (
	"slices"

	"example.org/dds/solver/internal/integer/search"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
	"example.org/dds/solver/internal/system/marks"
)

// A cycleModel is a model under construction for equations without transients,
// where a candidate is a cycle length.
type cycleModel struct {
	*Model
	meter *meter.Meter
	first []int // unknown u has the variables from first[u] up to first[u+1]
}

func (b *Builder) overCycles(equations []Equation) *Model {
	c := cycleModel{Model: &Model{}, meter: b.meter, first: make([]int, b.unknowns+1)}
	for u, occurrences := range b.occurrences(equations) {
		if len(occurrences) > 0 {
			c.addCandidates(equations, occurrences)
		}
		c.first[u+1] = len(c.Variables)
	}
	for _, e := range equations {
		c.addRows(e)
	}
	return c.Model
}

func (c *cycleModel) length(v int) nat.N { return c.Candidates[v].Length }

func (c *cycleModel) addCandidates(equations []Equation, occurrences []occurrence) {
	lengths := c.lengths(occurrences[0], equations[occurrences[0].equation])
	c.Variables, c.Candidates = meter.Grow(c.meter, c.Variables, len(lengths)), meter.Grow(c.meter, c.Candidates, len(lengths))
	for _, length := range lengths {
		var bound nat.N
		for i, o := range occurrences {
			if most := c.mostCopies(o, equations[o.equation].Right, length); i == 0 || most.Less(bound) {
				bound = most
			}
		}
		if !bound.IsZero() {
			c.Variables = append(c.Variables, search.Variable{Group: occurrences[0].Unknown, Bound: bound})
			c.Candidates = append(c.Candidates, algebra.FrozenComponent{Length: length})
		}
	}
}

// lengths returns the cycle lengths that one occurrence allows, rising. Each
// divides a length of b. A product of unknowns says no more, unless it is all of b.
func (c *cycleModel) lengths(o occurrence, e Equation) []nat.N {
	b := e.Right
	if !o.isPure() && len(e.Left) == 1 {
		return marks.FactorLengths(c.meter, b)
	}
	lengths := make([]nat.N, 0, 2*len(b.Summands()))
	if p := o.Coefficient.Summands()[0].Length; o.isPure() {
		divisors := nat.Divisors(c.meter, p)
		for _, t := range b.Summands() {
			lengths = cofactors(c.meter, lengths, p, t.Length, divisors)
		}
	} else {
		for _, t := range slices.Backward(b.Summands()) {
			c.meter.Tick(len(lengths))
			if !slices.ContainsFunc(lengths, t.Length.Equal) {
				lengths = append(lengths, nat.Divisors(c.meter, t.Length)...)
			}
		}
	}
	nat.Sort(c.meter, lengths)
	return slices.CompactFunc(lengths, nat.N.Equal)
}

// mostCopies bounds the cycles of one length in an unknown by the states that b
// has for them.
func (c *cycleModel) mostCopies(o occurrence, b algebra.System, length nat.N) nat.N {
	return rootOf(c.room(o.Coefficient, b, length, o.isPure()), o.Exponent).Div(length)
}

// room returns the most states that a union of cycles of one length can have
// if its product with a is in b. Unless exact, there are more factors, which
// may lengthen the cycles.
func (c *cycleModel) room(a, b algebra.System, length nat.N, exact bool) (room nat.N) {
	for i, t := range a.Summands() {
		c.meter.Tick(8)
		var states nat.N
		if q := nat.LCM(length, t.Length); !exact {
			states = c.statesOnMultiples(b, q)
		} else if j, found := findLength(b, q); found {
			states = q.Mul(b.Summands()[j].Count)
		}
		if most := states.Div(t.Length.Mul(t.Count)); i == 0 || most.Less(room) {
			room = most
		}
	}
	return room
}

func (c *cycleModel) statesOnMultiples(b algebra.System, length nat.N) (states nat.N) {
	c.meter.Tick(len(b.Summands()))
	for _, t := range b.Summands() {
		if length.Divides(t.Length) {
			states = states.Add(t.Length.Mul(t.Count))
		}
	}
	return states
}

func findLength(b algebra.System, length nat.N) (index int, found bool) {
	summands := b.Summands()
	low, high := 0, len(summands)
	for low < high {
		if middle := (low + high) / 2; summands[middle].Length.Less(length) {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low, low < len(summands) && summands[low].Length.Equal(length)
}

// addRows gives each length of b a row that counts its cycles, except that
// marks take over the lengths that powers and products can reach.
func (c *cycleModel) addRows(e Equation) {
	rows := make([]search.Row, len(e.Right.Summands()))
	for i, t := range e.Right.Summands() {
		rows[i].Right = t.Count
	}
	reach := reach{inRight: make([]bool, len(rows))}
	for _, mono := range e.Left {
		if mono.isLinear() {
			c.addLinear(rows, mono, e.Right)
		} else {
			c.addReach(&reach, mono, e.Right)
		}
	}
	c.Rows = slices.Grow(c.Rows, len(rows)+len(reach.others)+1)
	c.addMarks(e, rows, reach)
	for i, row := range rows {
		if !reach.inRight[i] {
			c.Rows = append(c.Rows, row)
		}
	}
}

func (c *cycleModel) addLinear(rows []search.Row, mono Monomial, b algebra.System) {
	u := mono.Powers[0].Unknown
	for v := c.first[u]; v < c.first[u+1]; v++ {
		for _, t := range mono.Coefficient.Summands() {
			c.meter.Tick(8)
			copies := nat.GCD(c.length(v), t.Length)
			i, _ := findLength(b, c.length(v).Div(copies).Mul(t.Length))
			rows[i].Linear = append(rows[i].Linear, search.Entry{Variable: v, Coefficient: copies.Mul(t.Count)})
		}
	}
}
