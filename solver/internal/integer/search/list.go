package search

import (
	"example.org/dds/solver/internal/integer/mdd"
	"example.org/dds/solver/internal/integer/word"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// list gives a node an edge for each value that leads somewhere. It serves any
// variable, and so those under powers and in products.
func (w *walker) list(i int) mdd.Node {
	l, start := &w.levels[i], len(w.edges)
	w.measureRoom(l.choice)
	w.tryValues(i)

	edges := w.edges[start:]
	w.edges = w.edges[:start]
	if len(edges) == 0 {
		return mdd.Dead
	}
	return l.stored.AddList(w.meter, edges)
}

func (w *walker) tryValues(i int) {
	l := &w.levels[i]
	if w.isBanned(l.choice) {
		w.try(i, 0)
		return
	}
	if l.closes {
		if value, forced := w.solveRow(l.choice); forced {
			w.try(i, value)
			return
		}
	}
	var product word.W
	if rule := l.divisor; rule != nil {
		product = w.words.Add(w.state[rule.row], w.sum(rule.terms))
	}
	if product != 0 {
		w.tryDivisors(i, product)
		return
	}
	if l.isSeparate(w.lives) {
		w.tryResidues(i)
		return
	}
	for value := word.W(0); w.try(i, value) && value != l.bound; {
		value = w.words.Add(value, 1)
	}
}

// try follows one value, which must be above all that were tried before. It
// reports whether a greater one is worth trying.
func (w *walker) try(i int, value word.W) bool {
	c := w.levels[i].choice
	if w.words.Less(c.bound, value) || !w.set(c, value) {
		return false
	}
	next := w.descend(i)
	if next == mdd.Dead {
		return true
	}
	w.edges = append(meter.Grow(w.meter, w.edges, 1), mdd.Edge{Value: value, To: next})
	return !w.first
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

// fewValues returns how many values are cheaper to test than to find by
// factoring a product. That is far fewer when the divisors are likely to serve
// again, unless the product is so large that it may be slow to factor.
func (l *level) fewValues(product word.W) word.W {
	if l.visits > fewVisits && len(l.divisors) < manyProducts && product < 1<<32 {
		return 16
	}
	return 1024
}

// tryDivisors tries the values that make the form of the level's divisor rule a
// divisor of product.
func (w *walker) tryDivisors(i int, product word.W) {
	l, words := &w.levels[i], w.words
	form := l.divisor.form
	divisors, known := l.divisors[product]
	if most := words.Min(l.bound, words.Div(product, form.coefficient)); !known && words.Less(most, l.fewValues(product)) {
		for value := range most + 1 {
			divisor := words.Add(form.before, words.Mul(form.coefficient, value))
			w.tick(1)
			if divisor != 0 && words.Mod(product, divisor) == 0 && !w.try(i, value) {
				return
			}
		}
		return
	}
	if !known {
		divisors = w.noteDivisors(l, product)
	}
	for _, divisor := range divisors {
		w.tick(1)
		if words.Less(divisor, form.before) {
			continue
		}
		added := words.Sub(divisor, form.before)
		if words.Mod(added, form.coefficient) == 0 && !w.try(i, words.Div(added, form.coefficient)) {
			return
		}
	}
}

// manyProducts is the most whose divisors a level keeps. Often it meets just one.
const manyProducts = 1 << 10

func (w *walker) noteDivisors(l *level, product word.W) []word.W {
	found := nat.Divisors(w.meter, w.words.Nat(product))
	divisors := make([]word.W, len(found))
	for i, d := range found {
		divisors[i] = w.words.Word(d)
	}
	if l.divisors == nil {
		l.divisors = map[word.W][]word.W{}
	}
	if len(l.divisors) < manyProducts {
		l.divisors[product] = divisors
	}
	return divisors
}

// manyValues is the most whose costs are worth keeping in a table.
const manyValues = 1 << 16

// isSeparate reports whether the variable is in one row, where it costs the same
// in every state, and where a modulus rules out most of its values.
func (l *level) isSeparate(lives []life) bool {
	if len(l.rows) != 1 || l.rows[0].modulus < 2 || l.bound >= manyValues {
		return false
	}
	for _, t := range l.rows[0].terms {
		if t.last != l.position || len(t.factors) != 1 || lives[t.factors[0].form].first != l.position {
			return false
		}
	}
	return true
}

// tryResidues tries the values of a separate variable that leave its row a
// multiple of the modulus.
func (w *walker) tryResidues(i int) {
	l := &w.levels[i]
	f := &l.rows[0]
	if l.byResidue == nil {
		l.byResidue = map[word.W][]word.W{}
		for value := range l.bound + 1 {
			w.setForms(l.choice, value)
			residue := w.words.Mod(w.used(f, value), f.modulus)
			l.byResidue[residue] = append(l.byResidue[residue], value)
		}
	}
	for _, value := range l.byResidue[w.words.Mod(f.room, f.modulus)] {
		if !w.try(i, value) {
			return
		}
	}
}
