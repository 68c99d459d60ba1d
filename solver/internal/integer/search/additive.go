package search

import (
	"math"
	"math/big"
	"slices"

	"example.org/dds/solver/internal/integer/convolve"
	"example.org/dds/solver/internal/integer/mdd"
	"example.org/dds/solver/internal/meter"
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
	var terms slab[convolve.Contribution]
	flags := map[slot]int{}
	for i := range choices {
		c, v := &choices[i], &p.Variables[i]
		*v = convolve.Variable{ID: c.variable, Bound: pl.words.Nat(c.bound), Contributions: terms.cut(len(c.rows)), Stepwise: c.leads}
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

// sparseTail returns the position from which the last row is a sum of powers
// that is better met in the middle than walked, or else the end of the plan.
// Such a row has many more values than the walk has states, so none are shared.
func (pl *plan) sparseTail() int {
	const worthSettingUp = 1 << 12
	end := len(pl.choices)
	start, all, most, least := end, 1.0, 1.0, math.Inf(1)
	for first := pl.additiveFrom(); start > first; start-- {
		c := &pl.choices[start-1]
		if len(c.rows) > 1 || c.rows[0].row != pl.choices[end-1].rows[0].row || len(c.rows[0].terms) == 0 {
			break
		}
		values := float64(pl.words.Nat(c.bound).Int()) + 1
		all, most, least = all*values, max(most, values), min(least, values)
	}
	walking, meeting := all/most, max(most, math.Sqrt(all*least))
	if walking < worthSettingUp || walking < 2*meeting || walking > float64(pl.lives[pl.choices[end-1].rows[0].row].most) {
		return end
	}
	return start
}

// meet solves the sparse tail, which starts at level i, by convolving, and copies
// its solutions into the diagram one by one. If they outnumber the steps that found
// them, the tail shares its states after all, and is walked from then on.
func (w *walker) meet(i int) mdd.Node {
	tail := w.choices[w.tail:]
	p := w.additive(tail)
	for j := range p.Variables {
		p.Variables[j].ID = j
	}
	var taken int
	d := convolve.Build(w.meter, p, func(steps int) bool {
		taken = steps
		return true
	})
	w.steps += cheapSteps
	if d == nil {
		return w.list(i)
	}
	if d.Root == mdd.Dead {
		return mdd.Dead
	}
	d.Count(w.meter)
	if !w.first && d.Paths().Cmp(big.NewInt(int64(taken))) > 0 {
		w.tail = len(w.choices)
		return w.list(i)
	}
	var solutions [][]nat.N
	values := make([]nat.N, len(tail))
	for c, more := d.Seek(new(big.Int), values), true; more; more = !w.first && c.Next() {
		w.meter.Tick(16 * len(values))
		solutions = append(meter.Grow(w.meter, solutions, 1), slices.Clone(values))
	}
	slices.SortFunc(solutions, func(a, b []nat.N) int {
		w.meter.Tick(1)
		return slices.CompareFunc(a, b, nat.N.Cmp)
	})
	return w.insert(i, 0, solutions)
}

// insert returns the node of level i+k for sorted solutions that agree on their
// first k values.
func (w *walker) insert(i, k int, solutions [][]nat.N) mdd.Node {
	if i+k == len(w.levels) {
		return mdd.Terminal
	}
	var edges []mdd.Edge
	for len(solutions) > 0 {
		value, alike := solutions[0][k], 1
		for alike < len(solutions) && solutions[alike][k].Equal(value) {
			alike++
		}
		w.meter.Tick(alike)
		edges, solutions = append(edges, mdd.Edge{Value: w.words.Word(value), To: w.insert(i, k+1, solutions[:alike])}), solutions[alike:]
	}
	return w.levels[i+k].stored.AddList(w.meter, edges)
}
