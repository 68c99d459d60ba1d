package search

import (
	"slices"

	"example.org/dds/solver/internal/integer/word"
)

// A lastPower is the one term that holds all the later variables of a row, and
// is a plain power. What is left for it must be such a power. The test is one
// integer root, where the walk would try the ways to make the form.
type lastPower struct{ terms []*term }

func attachPowers(pl *plan) {
	type later struct {
		terms     []*term // while all are under one power
		variables int
	}
	if !pl.hasTerms() {
		return
	}
	rows := make([]later, len(pl.state))
	for i := range slices.Backward(pl.choices) {
		for j := range pl.choices[i].rows {
			f := &pl.choices[i].rows[j]
			row := &rows[f.row]
			switch {
			case f.closes && f.isPower():
				row.terms = f.terms
			case row.terms != nil && (!f.isPower() || f.terms[0] != row.terms[0]):
				if row.variables > 1 { // a last variable takes its own root
					f.filters = append(f.filters, &lastPower{row.terms})
				}
				row.terms = nil
			}
			row.variables++
		}
	}
}

func (p *lastPower) canFill(w *walker, lacks word.W) bool {
	// The modulus has seen to it that this division is exact.
	t := p.terms[0]
	power := w.words.Div(w.words.Add(lacks, w.sum(p.terms)), t.coefficient)
	_, exact := w.words.Nat(power).Root(t.factors[0].exponent)
	return exact
}
