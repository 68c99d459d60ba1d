package search

import (
	"slices"

	"example.org/dds/solver/internal/convolve"
	"example.org/dds/solver/internal/mdd"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

const (
	// headStart is how many steps the walk takes before anything else is tried.
	headStart = 1 << 12
	// walkShare says how many steps of convolving earn the walk one more.
	walkShare = 16
)

// compile returns the diagram of all solutions of a block. Convolving is far
// faster on most hard blocks that allow it, but the walk has shortcuts that
// can be worth any factor. So they take turns, by steps and not by the clock.
func compile(m *meter.Meter, p *Problem, b *block) (d *mdd.Diagram) {
	walk := func(m *meter.Meter) { d = newWalker(m, p, b, false).run() }
	if b.isAdditive(p) {
		walked := headStart
		if m.Try(walked, walk) {
			return d
		}
		convolved := convolve.Build(m, b.additive(p), func(steps int) bool {
			if steps/walkShare < 4*walked {
				return true
			}
			walked = steps / walkShare
			return !m.Try(walked, walk)
		})
		if convolved != nil {
			return convolved
		}
	}
	if d == nil {
		walk(m)
	}
	return d
}

// isAdditive reports whether the block has several variables, and only rows to
// which each adds its own amount.
func (b *block) isAdditive(p *Problem) bool {
	isFlagged := func(v int) bool { return b.nonzero[p.Variables[v].Group] || !b.twins.start(p, v).IsZero() }
	mixes := func(t Term) bool { return len(t.Factors) > 1 || len(p.Forms[t.Factors[0].Form]) > 1 }
	return len(b.variables) > 2 && len(b.conflicts) == 0 && !slices.ContainsFunc(b.variables, isFlagged) &&
		!slices.ContainsFunc(b.rows, func(r int) bool { return slices.ContainsFunc(p.Rows[r].Terms, mixes) })
}

func (b *block) additive(p *Problem) *convolve.Problem {
	q := &convolve.Problem{Variables: make([]convolve.Variable, len(b.variables)), Rights: make([]nat.N, len(b.rows))}
	for i, v := range b.variables {
		q.Variables[i] = convolve.Variable{ID: v, Bound: p.Variables[v].Bound, Stepwise: b.twins.of[v] != nil}
		q.Variables[i].Terms = make([]convolve.Term, 0, len(b.rowsOf[v]))
	}
	for i, r := range b.rows {
		row := &p.Rows[r]
		add := func(v int, coefficient nat.N, exponent int) {
			terms := &q.Variables[b.position[v]].Terms
			*terms = append(*terms, convolve.Term{Row: i, Coefficient: coefficient, Exponent: exponent})
		}
		for _, e := range row.Linear {
			add(e.Variable, e.Coefficient, 1)
		}
		for _, t := range row.Terms {
			e, w := p.Forms[t.Factors[0].Form][0], t.Factors[0].Exponent
			power, within := e.Coefficient.PowAtMost(w, row.Right)
			if !within {
				power = row.Right.Add(nat.One)
			}
			add(e.Variable, t.Coefficient.Mul(power), w)
		}
		q.Rights[i] = row.Right
	}
	return q
}
