package search

import (
	"slices"

	"example.org/dds/solver/internal/integer/word"
)

// A divisorRule applies when a variable completes a form that is a factor of
// all that is open in a row. The form must then divide what those terms make.
type divisorRule struct {
	row   slot
	terms []*term
	form  *increment
}

// addLookahead tells each variable of the row just added what the later ones
// can still make.
func (pl *plan) addLookahead(positions []int, terms []term, forms []plannedForm, row *Row) {
	var modulus, linear word.W
	var power []*term // the one term of all later variables, if it is a plain power
	for i, position := range slices.Backward(positions) {
		c := &pl.choices[position]
		f := &c.rows[len(c.rows)-1]
		f.closes, f.modulus = i == len(positions)-1, modulus
		c.closes = c.closes || f.closes
		switch {
		case f.closes && f.isPower():
			power = f.terms
		case power != nil && (!f.isPower() || f.terms[0] != power[0]):
			if i < len(positions)-2 { // a last variable takes its own root
				f.power = power
			}
			power = nil
		}
		modulus, linear = pl.words.GCD(modulus, f.coefficient), linear|f.coefficient
		for _, t := range f.terms {
			modulus = pl.words.GCD(modulus, t.coefficient)
		}
		if linear == 0 && !f.closes && c.divisor == nil && !row.Right.IsZero() {
			c.divisor = findDivisorRule(c, position, terms, forms, row)
		}
	}
}

func findDivisorRule(c *choice, position int, terms []term, forms []plannedForm, row *Row) *divisorRule {
	open := slices.IndexFunc(terms, func(t term) bool { return t.last >= position })
	for _, f := range row.Terms[open].Factors {
		form := forms[f.Form]
		lacksForm := func(t term) bool {
			return t.last >= position && !slices.ContainsFunc(t.factors, func(f factor) bool { return f.form == form.slot })
		}
		if form.last != position || slices.ContainsFunc(terms, lacksForm) {
			continue
		}
		rule := &divisorRule{row: c.rows[len(c.rows)-1].row}
		rule.form = c.increment(form.slot)
		for i := range terms {
			if terms[i].last >= position {
				rule.terms = append(rule.terms, &terms[i])
			}
		}
		return rule
	}
	return nil
}

// isPower reports whether the variable is in the row only under one plain power.
func (f *effect) isPower() bool {
	return f.coefficient == 0 && len(f.terms) == 1 && len(f.terms[0].factors) == 1
}

// canFill reports whether the later variables might still fill the row of an
// effect.
func (w *walker) canFill(f *effect) bool {
	lacks := w.state[f.row]
	if f.closes {
		return lacks == 0
	}
	if f.modulus > 1 && w.words.Mod(lacks, f.modulus) != 0 {
		return false
	}
	if f.power == nil {
		return true
	}
	// The modulus is the power's coefficient, so this division is exact.
	t := f.power[0]
	_, exact := w.words.Nat(w.words.Div(w.words.Add(lacks, w.sum(f.power)), t.coefficient)).Root(t.factors[0].exponent)
	return exact
}
