package search

import (
	"slices"

	"example.org/dds/solver/internal/integer/word"
	"example.org/dds/solver/internal/nat"
)

// A divisorRule applies when a variable completes a form that is a factor of
// all that is open in a row. The form must then divide what those terms make. It
// costs a factorisation for each distinct product, and a step for each divisor.
type divisorRule struct {
	row   slot
	terms []*term
	form  *increment
	known map[word.W][]word.W // the divisors of the products that it has met
}

func attachDivisors(pl *plan) {
	for i := range pl.choices {
		c := &pl.choices[i]
		for _, f := range c.rows {
			row := &pl.rows[pl.rowIndex(f.row)]
			if f.closes || row.lastLinear >= c.position || row.given.Right.IsZero() {
				continue
			}
			if rule := findDivisorRule(c, row); rule != nil {
				c.proposers = append(c.proposers, rule)
				break
			}
		}
	}
}

func findDivisorRule(c *choice, row *plannedRow) *divisorRule {
	isOpen := func(t term) bool { return t.last >= c.position }
	for _, f := range row.terms[slices.IndexFunc(row.terms, isOpen)].factors {
		lacksForm := func(t term) bool {
			return isOpen(t) && !slices.ContainsFunc(t.factors, func(g factor) bool { return g.form == f.form })
		}
		if f.last != c.position || slices.ContainsFunc(row.terms, lacksForm) {
			continue
		}
		rule := &divisorRule{row: row.slot, form: c.increment(f.form)}
		for i := range row.terms {
			if isOpen(row.terms[i]) {
				rule.terms = append(rule.terms, &row.terms[i])
			}
		}
		return rule
	}
	return nil
}

func (r *divisorRule) propose(w *walker, l *level) bool {
	product := w.words.Add(w.state[r.row], w.sum(r.terms))
	if product == 0 {
		return false
	}
	divisors, known := r.known[product]
	most := w.words.Min(l.bound, w.words.Div(product, r.form.coefficient))
	switch {
	case known:
		r.tryDivisors(w, l, divisors)
	case w.words.Less(most, r.fewValues(l, product)):
		r.testValues(w, l, product, most)
	default:
		r.tryDivisors(w, l, r.factor(w, product))
	}
	return true
}

// fewValues returns how many values are cheaper to test than to find by
// factoring a product. That is far fewer when the divisors are likely to serve
// again, unless the product is so large that it may be slow to factor.
func (r *divisorRule) fewValues(l *level, product word.W) word.W {
	if l.visits > fewVisits && len(r.known) < manyProducts && product < 1<<32 {
		return 16
	}
	return 1024
}

// testValues tries the values up to most that make the form divide product.
func (r *divisorRule) testValues(w *walker, l *level, product, most word.W) {
	for value := range most + 1 {
		divisor := w.words.Add(r.form.before, w.words.Mul(r.form.coefficient, value))
		w.tick(1)
		if divisor != 0 && w.words.Mod(product, divisor) == 0 && !w.try(l, value) {
			return
		}
	}
}

// tryDivisors tries the values that make the form one of the divisors.
func (r *divisorRule) tryDivisors(w *walker, l *level, divisors []word.W) {
	for _, divisor := range divisors {
		w.tick(1)
		if w.words.Less(divisor, r.form.before) {
			continue
		}
		added := w.words.Sub(divisor, r.form.before)
		if w.words.Mod(added, r.form.coefficient) == 0 && !w.try(l, w.words.Div(added, r.form.coefficient)) {
			return
		}
	}
}

// manyProducts is the most whose divisors a rule keeps. Often it meets just one.
const manyProducts = 1 << 10

func (r *divisorRule) factor(w *walker, product word.W) []word.W {
	found := nat.Divisors(w.meter, w.words.Nat(product))
	divisors := make([]word.W, len(found))
	for i, d := range found {
		divisors[i] = w.words.Word(d)
	}
	if r.known == nil {
		r.known = map[word.W][]word.W{}
	}
	if len(r.known) < manyProducts {
		r.known[product] = divisors
	}
	return divisors
}
