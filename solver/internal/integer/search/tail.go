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

// A tail hands the last levels of a walk to package convolve, which meets in the
// middle: k powers with n values each cost about n^(k/2) steps, and not n^(k-1).
type tail struct {
	walked bool // it is a later level, or has turned out to share its states after all
}

func attachTail(pl *plan) {
	// Claiming the later levels keeps them lists, for insert to fill.
	for i, start := len(pl.choices)-1, pl.sparseTail(); i >= start; i-- {
		pl.choices[i].builder = &tail{walked: i > start}
	}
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

// build convolves, and copies the solutions into the diagram one by one. If they
// outnumber the steps that found them, the tail is walked from then on.
func (t *tail) build(w *walker, l *level) mdd.Node {
	if t.walked {
		return w.list(l)
	}
	choices := w.choices[l.position:]
	p := w.additive(choices)
	for j := range p.Variables {
		p.Variables[j].ID = j
	}
	var taken int
	d := convolve.Build(w.meter, p, func(steps int) bool {
		taken = steps
		return true
	})
	w.steps += mdd.RememberSteps
	if d == nil {
		return w.list(l)
	}
	if d.Root == mdd.Dead {
		return mdd.Dead
	}
	d.Count(w.meter)
	if !w.first && d.Paths().Cmp(big.NewInt(int64(taken))) > 0 {
		t.walked = true
		return w.list(l)
	}
	var solutions [][]nat.N
	values := make([]nat.N, len(choices))
	for c, more := d.Seek(new(big.Int), values), true; more; more = !w.first && c.Next() {
		w.meter.Tick(16 * len(values))
		solutions = append(meter.Grow(w.meter, solutions, 1), slices.Clone(values))
	}
	slices.SortFunc(solutions, func(a, b []nat.N) int {
		w.meter.Tick(1)
		return slices.CompareFunc(a, b, nat.N.Cmp)
	})
	return w.insert(l, 0, solutions)
}

// insert returns the node of a level for sorted solutions that agree on their
// first k values.
func (w *walker) insert(l *level, k int, solutions [][]nat.N) mdd.Node {
	if l == nil {
		return mdd.Terminal
	}
	var edges []mdd.Edge
	for len(solutions) > 0 {
		value, alike := solutions[0][k], 1
		for alike < len(solutions) && solutions[alike][k].Equal(value) {
			alike++
		}
		w.meter.Tick(alike)
		edges, solutions = append(edges, mdd.Edge{Value: w.words.Word(value), To: w.insert(l.below, k+1, solutions[:alike])}), solutions[alike:]
	}
	return l.stored.AddList(w.meter, edges)
}
