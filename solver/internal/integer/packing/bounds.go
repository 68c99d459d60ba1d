package packing

import (
	"iter"
	"slices"

	"example.org/dds/solver/internal/nat"
)

// byRow yields the runs of terms that share a row.
func byRow(terms []*term) iter.Seq[[]*term] {
	return func(yield func([]*term) bool) {
		for start, end := 0, 1; start < len(terms); end++ {
			if end < len(terms) && terms[end].row == terms[start].row {
				continue
			}
			if !yield(terms[start:end]) {
				return
			}
			start = end
		}
	}
}

func total(terms []*term, values []int64) (sum int64) {
	for _, t := range terms {
		sum += t.at(values)
	}
	return sum
}

// narrow lowers each variable's upper bound to what the lower bounds of the others leave
// it. It returns false if those already break a row. No lower bound moves, so one pass
// is enough.
func (c *counter) narrow(terms []*term) bool {
	c.meter.Tick(8 * len(terms))
	for run := range byRow(terms) {
		room := c.rows[run[0].row].right - total(run, c.least)
		if room < 0 {
			return false
		}
		for _, t := range run {
			if most := room + t.at(c.least); t.at(c.most) > most {
				c.narrowTerm(t, most)
			}
		}
	}
	return true
}

func (c *counter) narrowTerm(t *term, most int64) {
	for i, p := range t.powers {
		others := t.coefficient
		for j, q := range t.powers {
			if j != i {
				others = q.times(others, c.least[q.variable])
			}
		}
		if others > 0 && p.times(others, c.most[p.variable]) > most {
			root, _ := nat.Of(most / others).Root(p.exponent)
			c.most[p.variable] = clamp(root)
		}
	}
}

// leavesSlack reports whether some row is sure to be left unfilled. The terms must
// include all that can be above 0 in the rows with slacks.
func (c *counter) leavesSlack(terms []*term) bool {
	c.meter.Tick(4 * len(terms))
	fillable := 0
	for run := range byRow(terms) {
		if r := c.rows[run[0].row]; r.slack != noSlack && total(run, c.most) >= r.right {
			fillable++
		}
	}
	return fillable < c.slacks
}

// binding returns the terms that can be above 0, in the rows that could be broken. With
// keepSlacks, it takes every row that has a slack for one of those.
func (c *counter) binding(terms []*term, keepSlacks bool) (kept []*term) {
	c.meter.Tick(4 * len(terms))
	kept = c.scratch[:0]
	for run := range byRow(terms) {
		start, sum := len(kept), int64(0)
		for _, t := range run {
			if most := t.at(c.most); most > 0 {
				kept, sum = append(kept, t), sum+most
			}
		}
		if r := c.rows[run[0].row]; sum <= r.right && (!keepSlacks || r.slack == noSlack) {
			kept = kept[:start]
		}
	}
	c.scratch = kept
	return slices.Clone(kept)
}
