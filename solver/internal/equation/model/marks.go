package model

import (
	"slices"

	"example.org/dds/solver/internal/integer/search"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// The k-th mark of a system counts the states that the k-th iterate fixes:
// those on cycles whose length divides k. Marks respect sums and products, so
// each k gives a row in which a power stays a power, never multiplied out.
//
// Equal marks at every length that can arise mean equal cycles. Lengths that
// divide no length of b can be exponentially many, so one row for the total
// size rules them all out. docs/method.md has an example under "Words".

// A reach holds the cycle lengths that powers and products can make.
type reach struct {
	inRight []bool  // by length of b
	others  []nat.N // those that divide a length of b, but are none
	escapes bool    // some divide no length of b
}

// addReach extends r by a monomial, and notes which of its candidates conflict.
func (c *cycleModel) addReach(r *reach, mono Monomial, b algebra.System) {
	for i, p := range mono.Powers {
		if p.Exponent > 1 {
			c.addConflicts(mono, b, p, p)
		}
		for _, q := range mono.Powers[:i] {
			c.addConflicts(mono, b, q, p)
		}
	}

	lengths, degree := make([]nat.N, 0, len(mono.Coefficient.Summands())), 0
	for _, t := range mono.Coefficient.Summands() {
		lengths = append(lengths, t.Length)
	}
	for _, p := range mono.Powers {
		degree += min(p.Exponent, 3)
	}
	// In a monomial of degree 2, conflicts already keep every product in b.
	for _, p := range mono.Powers {
		for range min(p.Exponent, max(1, c.first[p.Unknown+1]-c.first[p.Unknown])) {
			var escaped bool
			lengths, escaped = c.multiply(lengths, p.Unknown, b)
			r.escapes = r.escapes || escaped && degree > 2
		}
	}
	for _, length := range lengths {
		c.meter.Tick(len(r.others))
		if i, found := findLength(b, length); found {
			r.inRight[i] = true
		} else if degree > 2 && !slices.ContainsFunc(r.others, length.Equal) {
			r.others = append(r.others, length)
		}
	}
}

// multiply returns the least common multiples of lengths with an unknown's
// candidates, and whether it left out any for dividing no length of b.
func (c *cycleModel) multiply(lengths []nat.N, unknown int, b algebra.System) (products []nat.N, escaped bool) {
	products = make([]nat.N, 0, 16)
	for _, length := range lengths {
		for v := c.first[unknown]; v < c.first[unknown+1]; v++ {
			c.meter.Tick(8)
			product := nat.LCM(length, c.length(v))
			at, seen := slices.BinarySearchFunc(products, product, nat.N.Cmp)
			switch {
			case seen:
			case c.statesOnMultiples(b, product).IsZero():
				escaped = true
			default:
				products = slices.Insert(products, at, product)
			}
		}
	}
	return products, escaped
}

// addConflicts finds the candidates of two factors of a monomial whose product
// has no room in b. Too little room is left to the rows, since a conflict would
// keep twins apart. For two unknowns, it also bounds each candidate by its most
// modest partner.
func (c *cycleModel) addConflicts(mono Monomial, b algebra.System, p, q Power) {
	if p == q {
		for u := c.first[p.Unknown]; u < c.first[p.Unknown+1]; u++ {
			for v := c.first[p.Unknown]; v < u; v++ {
				if c.room(mono.Coefficient, b, nat.LCM(c.length(u), c.length(v)), mono.isPure()).IsZero() {
					c.addConflict(c.meter, u, v)
				}
			}
		}
		return
	}
	// rooms[v] is the most states that the power of v's cycles can have.
	rooms := make([]nat.N, len(c.Variables))
	for u := c.first[p.Unknown]; u < c.first[p.Unknown+1]; u++ {
		for v := c.first[q.Unknown]; v < c.first[q.Unknown+1]; v++ {
			room := c.room(mono.Coefficient, b, nat.LCM(c.length(u), c.length(v)), len(mono.Powers) == 2)
			uStates, vStates := c.length(u).Pow(p.Exponent), c.length(v).Pow(q.Exponent)
			if room.IsZero() {
				c.addConflict(c.meter, u, v)
			} else if !room.Less(uStates.Mul(vStates)) {
				rooms[u], rooms[v] = rooms[u].Max(room.Div(vStates)), rooms[v].Max(room.Div(uStates))
			}
		}
	}
	for _, power := range []Power{p, q} {
		for v := c.first[power.Unknown]; v < c.first[power.Unknown+1]; v++ {
			bound := &c.Variables[v].Bound
			*bound = bound.Min(rootOf(rooms[v], power.Exponent).Div(c.length(v)))
		}
	}
}

// addMarks adds a row for each length in reach. The rows of linear, by length
// of b, hold what the linear monomials make of that length.
func (c *cycleModel) addMarks(e Equation, linear []search.Row, r reach) {
	first, lengths := len(c.Rows), make([]nat.N, 0, len(linear)+len(r.others))
	for i, t := range e.Right.Summands() {
		if r.inRight[i] {
			lengths = append(lengths, t.Length)
		}
	}
	lengths = append(lengths, r.others...)
	for _, k := range lengths {
		c.addMark(e, linear, r, k)
	}
	c.addFloors(first, lengths)
	if r.escapes {
		c.addMark(e, linear, r, nat.N{}) // every length divides 0, so this is the size
	}
}

func (c *cycleModel) addMark(e Equation, linear []search.Row, r reach, k nat.N) {
	var row search.Row
	for i, t := range e.Right.Summands() {
		c.meter.Tick(1)
		if !r.inRight[i] || !t.Length.Divides(k) {
			continue
		}
		row.Right = row.Right.Add(t.Length.Mul(t.Count))
		for _, entry := range linear[i].Linear {
			entry.Coefficient = entry.Coefficient.Mul(t.Length)
			row.Linear = append(row.Linear, entry)
		}
	}
	forms := map[int]int{}
	for _, mono := range e.Left {
		if mono.isLinear() {
			continue
		}
		if term, ok := c.markOf(mono, k, forms); ok {
			row.Terms = append(row.Terms, term)
		}
	}
	c.Rows = append(c.Rows, row)
}

// markOf returns the k-th mark of a monomial, unless it is always 0. It adds
// the marks of unknowns that forms lacks.
func (c *cycleModel) markOf(mono Monomial, k nat.N, forms map[int]int) (term search.Term, ok bool) {
	for _, t := range mono.Coefficient.Summands() {
		if t.Length.Divides(k) {
			term.Coefficient = term.Coefficient.Add(t.Length.Mul(t.Count))
		}
	}
	if term.Coefficient.IsZero() {
		return term, false
	}
	term.Factors = make([]search.Factor, len(mono.Powers))
	for i, p := range mono.Powers {
		form, known := forms[p.Unknown]
		if !known {
			entries := make([]search.Entry, 0, c.first[p.Unknown+1]-c.first[p.Unknown])
			for v := c.first[p.Unknown]; v < c.first[p.Unknown+1]; v++ {
				c.meter.Tick(1)
				if c.length(v).Divides(k) {
					entries = append(entries, search.Entry{Variable: v, Coefficient: c.length(v)})
				}
			}
			if len(entries) == 0 {
				return term, false
			}
			form, forms[p.Unknown], c.Forms = len(c.Forms), len(c.Forms), append(c.Forms, entries)
		}
		term.Factors[i] = search.Factor{Form: form, Exponent: p.Exponent}
	}
	return term, true
}
