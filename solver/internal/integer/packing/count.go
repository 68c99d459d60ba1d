package packing

import (
	"encoding/binary"
	"slices"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/integer/search"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// A counter halves the intervals of variables until no row can be broken.
type counter struct {
	*Set
	meter       *meter.Meter
	slacks      int     // how many rows have one
	groups      []int   // by variable
	least, most []int64 // by variable
	known       map[string]*fork

	// Scratch.
	leader, tally []int // by variable
	scratch       []*term
	key           []byte
}

// A part is some variables, rising, and the terms of their rows. Any other variable in
// those has one value.
type part struct {
	variables []int
	terms     []*term
}

// needs lists what must not be 0, and still could be.
type needs struct {
	groups []int
	slack  bool
}

func newCounter(m *meter.Meter, s *Set, p *search.Problem) *counter {
	n := s.variables
	c := &counter{Set: s, meter: m, least: make([]int64, n), known: map[string]*fork{}, leader: make([]int, n), tally: make([]int, n)}
	for _, v := range p.Variables {
		c.groups, c.most = append(c.groups, v.Group), append(c.most, clamp(v.Bound))
	}
	for _, r := range s.rows {
		if r.slack != noSlack {
			c.slacks++
		}
	}
	return c
}

func (c *counter) isOpen(v int) bool { return c.least[v] < c.most[v] }

// solve returns the solutions of a part. It may lower the upper bounds of its variables.
func (c *counter) solve(p part, n needs) *product {
	if !c.narrow(p.terms) {
		return nil
	}
	n.slack = n.slack && !c.leavesSlack(p.terms)
	n.groups = slices.DeleteFunc(slices.Clone(n.groups), func(group int) bool {
		return slices.ContainsFunc(p.variables, func(v int) bool { return c.groups[v] == group && c.least[v] > 0 })
	})
	p.terms = c.binding(p.terms, n.slack)
	if !n.slack && len(n.groups) == 0 {
		return c.multiply(p)
	}
	// A need ties all the variables together, so it is settled first.
	v, found := c.busiest(p, func(v int) bool { return len(n.groups) == 0 || c.groups[v] == n.groups[0] })
	if !found {
		return nil
	}
	f := c.branch(p, v, n)
	return &product{forks: []*fork{f}, count: f.count}
}

// multiply solves the independent parts of one, whose lower bounds break no row.
func (c *counter) multiply(p part) *product {
	result := &product{count: nat.One}
	parts, loose := c.separate(p)
	for _, v := range loose {
		if c.most[v] > 0 {
			r := valueRange{v, c.least[v], c.most[v] - c.least[v] + 1}
			result.ranges, result.count = append(result.ranges, r), result.count.Mul(nat.Of(r.size))
		}
	}
	for _, q := range parts {
		f := c.recall(q)
		result.forks, result.count = append(result.forks, f), result.count.Mul(f.count)
	}
	return result
}

// separate returns the parts that share no row, and the variables that are in none.
func (c *counter) separate(p part) (parts []part, loose []int) {
	const unplaced, placed = -1, -2
	c.meter.Tick(16 + 4*len(p.variables) + 8*len(p.terms))
	for _, v := range p.variables {
		c.leader[v], c.tally[v] = v, unplaced
	}
	var firsts []int // an open variable of each row, which has one since it could be broken
	for run := range byRow(p.terms) {
		first := unplaced
		for _, t := range run {
			for _, power := range t.powers {
				if v := power.variable; c.isOpen(v) && first == unplaced {
					first, c.tally[v] = v, placed
				} else if c.isOpen(v) {
					c.leader[c.find(v)], c.tally[v] = c.find(first), placed
				}
			}
		}
		firsts = append(firsts, first)
	}
	// The tally of a leader becomes the number of its part.
	for _, v := range p.variables {
		if c.tally[v] == unplaced {
			loose = append(loose, v)
			continue
		}
		number := &c.tally[c.find(v)]
		if *number == placed {
			*number, parts = len(parts), append(parts, part{})
		}
		parts[*number].variables = append(parts[*number].variables, v)
	}
	if len(parts) == 1 {
		parts[0].terms = p.terms
		return parts, loose
	}
	for run := range byRow(p.terms) {
		q := &parts[c.tally[c.find(firsts[0])]]
		q.terms, firsts = append(q.terms, run...), firsts[1:]
	}
	return parts, loose
}

func (c *counter) find(v int) int {
	for c.leader[v] != v {
		c.leader[v] = c.leader[c.leader[v]]
		v = c.leader[v]
	}
	return v
}

// recall returns the solutions of a connected part, and finds them once for each state.
func (c *counter) recall(p part) *fork {
	c.writeKey(p)
	f := c.known[string(c.key)]
	if f == nil {
		key := string(c.key)
		v, _ := c.busiest(p, func(int) bool { return true })
		f = c.branch(p, v, needs{})
		c.known[key] = f
	}
	return f
}

// writeKey spells out a part: its intervals, and its rows with the values put in.
func (c *counter) writeKey(p part) {
	c.meter.Tick(32 + 8*len(p.terms))
	key := binary.AppendUvarint(c.key[:0], uint64(len(p.variables)))
	put := func(n int64) { key = binary.AppendUvarint(key, uint64(n)) }
	for _, v := range p.variables {
		put(int64(v))
		put(c.least[v])
		put(c.most[v])
	}
	for run := range byRow(p.terms) {
		room := c.rows[run[0].row].right
		for _, t := range run {
			coefficient, open := t.coefficient, 0
			for _, power := range t.powers {
				if c.isOpen(power.variable) {
					open++
				} else {
					coefficient = power.times(coefficient, c.least[power.variable])
				}
			}
			if open == 0 {
				room -= coefficient
			} else {
				put(coefficient) // never 0, which ends the row
				put(int64(t.number))
			}
		}
		put(0)
		put(room)
	}
	c.key = key
}

// busiest returns the eligible open variable that is in the most terms.
func (c *counter) busiest(p part, eligible func(v int) bool) (best int, found bool) {
	c.meter.Tick(len(p.variables) + 2*len(p.terms))
	for _, v := range p.variables {
		c.tally[v] = 0
	}
	for _, t := range p.terms {
		for _, power := range t.powers {
			c.tally[power.variable]++
		}
	}
	for _, v := range p.variables {
		if c.isOpen(v) && eligible(v) && (!found || c.tally[v] > c.tally[best]) {
			best, found = v, true
		}
	}
	return best, found
}

// branch halves the interval of a variable, or parts 0 from the rest of it. It leaves
// the bounds as it found them.
func (c *counter) branch(p part, v int, n needs) *fork {
	c.forks++
	meter.Must(budget.Nodes.Check(int64(c.forks)))
	saved := make([]int64, len(p.variables))
	for i, u := range p.variables {
		saved[i] = c.most[u]
	}
	f, least, middle := &fork{}, c.least[v], int64(0)
	if least > 0 {
		middle = (least + c.most[v]) / 2
	}
	for side, half := range [2][2]int64{{least, middle}, {middle + 1, c.most[v]}} {
		c.least[v], c.most[v] = half[0], half[1]
		f.sides[side] = c.solve(p, n)
		f.count = f.count.Add(f.sides[side].size())
		for i, u := range p.variables {
			c.most[u] = saved[i]
		}
	}
	c.least[v] = least
	return f
}
