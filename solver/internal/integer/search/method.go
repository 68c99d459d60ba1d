package search

import (
	"math"
	"slices"

	"example.org/dds/solver/internal/integer/convolve"
	"example.org/dds/solver/internal/integer/mdd"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

const (
	// fewPaths is how many a walk can try before convolving would have begun.
	fewPaths = 1 << 10
	// firstTurn is the least number of steps that are worth starting a walk for.
	firstTurn = 1 << 14
	// pathSteps is about how many steps of convolving take as long as one path of the walk.
	pathSteps = 8
	// fewSteps of convolving take too little time and memory to be worth cutting short.
	fewSteps = 1 << 19
)

// A method says how to search.
type method struct {
	first   bool // stop at the first solution
	devices []device
}

// compile returns the diagram of a block. Convolving is far faster on most hard
// blocks that allow it, but the walk has shortcuts that can be worth any factor.
// So they take turns, by steps and not by the clock. The weights given to
// Tick therefore choose between them, and changing one can reorder solutions.
func compile(m *meter.Meter, p *Problem, b *block, how method) (d *mdd.Diagram) {
	w := newWalker(m, p, b, how)
	paths := w.mostPaths()
	if w.blocked || len(w.choices) < 3 || w.additiveFrom() > 0 || paths <= fewPaths {
		return w.run()
	}
	ratio := 8 // the steps of convolving that earn the walk one
	if how.first {
		ratio = 1 // the walk may well be lucky
	}
	turn := firstTurn
	convolved := convolve.Build(m, w.additive(w.choices), func(steps int) bool {
		if float64(steps) > max(pathSteps*paths, fewSteps) {
			return false // the walk is sure to be as fast
		}
		earned := steps / ratio
		if earned < turn {
			return true
		}
		turn = 2 * earned
		return !m.Try(earned, func(m *meter.Meter) { d = newWalker(m, p, b, how).run() })
	})
	switch {
	case convolved != nil:
		return convolved
	case d != nil:
		return d
	}
	return w.run()
}

// mostPaths bounds the paths that the walk tries, leaving out the variables that
// it can solve for.
func (w *walker) mostPaths() float64 {
	paths := 1.0
	for i := range w.levels {
		l := &w.levels[i]
		if l.closes || l.solved {
			continue
		}
		values := float64(w.words.Nat(l.bound).Int()) + 1
		if i > 0 && l.ownSharing && len(l.rows) > 1 { // in one row, convolving shares as much
			values = min(values, w.statesBetween(w.levels[i-1].choice, l.choice))
		}
		paths *= values
	}
	return paths
}

// statesBetween bounds the states that a chain v adds for each value of the variable u before
// it. They are few if the two take from the same rows in the same proportions.
func (w *walker) statesBetween(u, v *choice) float64 {
	amount := func(f effect) nat.N { return w.words.Nat(f.coefficient) }
	isParallel := !u.nonlinear && !v.nonlinear && slices.EqualFunc(u.rows, v.rows, func(f, g effect) bool {
		return f.row == g.row && amount(f).Mul(amount(v.rows[0])).Equal(amount(g).Mul(amount(u.rows[0])))
	})
	if !isParallel {
		return math.Inf(1)
	}
	step := amount(u.rows[0])
	return 1 + float64(step.Div(nat.GCD(step, amount(v.rows[0]))).Int())
}
