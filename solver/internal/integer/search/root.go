package search

import "example.org/dds/solver/internal/integer/word"

// A root solves a row for its last variable, which may be under powers and in
// products. A row only grows with a value, so an integer root or a bisection finds
// the one that could fill it, in steps that follow the logarithm of its bound.
type root struct{}

func attachRoots(pl *plan) {
	for i := range pl.choices {
		if c := &pl.choices[i]; c.closes && c.nonlinear {
			c.proposers = append(c.proposers, root{})
		}
	}
}

func (root) propose(w *walker, l *level) bool {
	value, forced := w.solveRow(l.choice)
	if forced {
		w.try(l, value)
	}
	return forced
}

// solveRow returns the only value that could fill a row that the variable ends.
// A row does not force it while the rest of each of its terms is 0.
func (w *walker) solveRow(c *choice) (value word.W, forced bool) {
	for j := range c.rows {
		f := &c.rows[j]
		if !f.closes {
			continue
		}
		if f.isPower() {
			return w.takeRoot(c, f), true
		}
		w.setForms(c, 0)
		atZero := w.used(f, 0)
		w.setForms(c, 1)
		if first := w.words.Sub(w.used(f, 1), atZero); first != 0 {
			// No later copy costs less than the first, and often all cost the same.
			return w.bisect(c, f, w.words.Min(c.bound, w.words.Div(w.words.Sub(f.room, atZero), first))), true
		}
		if atZero != f.room {
			return 0, true
		}
	}
	w.setForms(c, 0)
	return 0, false
}

// takeRoot returns the greatest value that fits in a row that is a plain power.
func (w *walker) takeRoot(c *choice, f *effect) word.W {
	t := f.terms[0]
	form := c.increment(t.factors[0].form)
	root, _ := w.words.Nat(w.words.Div(f.room, t.coefficient)).Root(t.factors[0].exponent)
	return w.words.Div(w.words.Sub(w.words.Word(root), form.before), form.coefficient)
}

// bisect returns the greatest value up to high that fits in a row.
func (w *walker) bisect(c *choice, f *effect, high word.W) (low word.W) {
	for middle := high; low != high; middle = w.words.Sub(high, w.words.Div(w.words.Sub(high, low), 2)) {
		w.setForms(c, middle)
		if w.words.Less(f.room, w.used(f, middle)) {
			high = w.words.Sub(middle, 1)
		} else {
			low = middle
		}
	}
	return low
}
