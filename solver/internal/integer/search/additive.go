package search

import (
	"slices"

	"example.org/dds/solver/internal/integer/convolve"
	"example.org/dds/solver/internal/nat"
)

// additiveFrom returns the first position from which on each variable adds its
// own amount to rows, whatever the others are, and is in no conflict.
func (pl *plan) additiveFrom() int {
	for position, c := range slices.Backward(pl.choices) {
		mixes := func(t *term) bool { return len(t.factors) > 1 || t.last != position }
		if c.banned != noSlot || len(c.rows) == 0 ||
			slices.ContainsFunc(c.rows, func(f effect) bool { return slices.ContainsFunc(f.terms, mixes) }) {
			return position + 1
		}
	}
	return 0
}

// flag returns the slot of the group of an additive choice, if it must not be 0.
func (c *choice) flag() slot {
	if len(c.raises) > 0 {
		return c.raises[0]
	}
	return c.needs
}

// additive returns what remains to be solved in the current state, for additive
// choices that end the plan.
func (pl *plan) additive(choices []choice) *convolve.Problem {
	p, rows := &convolve.Problem{Variables: make([]convolve.Variable, len(choices))}, map[slot]int{}
	flags := map[slot]int{}
	for i := range choices {
		c, v := &choices[i], &p.Variables[i]
		*v = convolve.Variable{ID: c.variable, Bound: pl.words.Nat(c.bound), Stepwise: c.leads}
		if flag := c.flag(); flag != noSlot && pl.state[flag] == 0 {
			if _, seen := flags[flag]; !seen {
				flags[flag] = len(flags)
			}
			v.Raises, p.Flags = 1<<flags[flag], len(flags)
		}
		for _, f := range c.rows {
			row, seen := rows[f.row]
			if !seen {
				row, rows[f.row], p.Rights = len(p.Rights), len(p.Rights), append(p.Rights, pl.words.Nat(pl.state[f.row]))
			}
			if f.coefficient != 0 {
				v.Contributions = append(v.Contributions, convolve.Contribution{Row: row, Coefficient: pl.words.Nat(f.coefficient), Step: nat.One, Exponent: 1})
			}
			for _, t := range f.terms {
				form := t.factors[0].form
				v.Contributions = append(v.Contributions, convolve.Contribution{
					Row: row, Coefficient: pl.words.Nat(t.coefficient), Exponent: t.factors[0].exponent,
					Start: pl.words.Nat(pl.state[form]), Step: pl.words.Nat(c.increment(form).coefficient),
				})
			}
		}
	}
	return p
}
