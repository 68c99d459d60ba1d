package search

import "example.org/dds/solver/internal/integer/word"

// A residues lists the values of a variable by what they add to its one row,
// modulo all that the later variables can add. Only one class can leave the row a
// multiple of that, so after one pass over the values, a visit skips all the others.
type residues struct {
	values map[word.W][]word.W // nil until it is needed
}

func attachResidues(pl *plan) {
	for i := range pl.choices {
		if c := &pl.choices[i]; c.blank == nil && pl.isSeparate(c) {
			c.proposers = append(c.proposers, &residues{})
		}
	}
}

// manyValues is the most whose costs are worth keeping in a table.
const manyValues = 1 << 16

// isSeparate reports whether the variable is in one row, where it costs the same
// in every state, and where a modulus rules out most of its values.
func (pl *plan) isSeparate(c *choice) bool {
	if len(c.rows) != 1 || c.rows[0].laterGCD < 2 || c.bound >= manyValues {
		return false
	}
	for _, t := range c.rows[0].terms {
		if t.last != c.position || len(t.factors) != 1 || pl.lives[t.factors[0].form].first != c.position {
			return false
		}
	}
	return true
}

func (r *residues) propose(w *walker, l *level) bool {
	f := &l.rows[0]
	if r.values == nil {
		r.values = map[word.W][]word.W{}
		for value := range l.bound + 1 {
			w.setForms(l.choice, value)
			residue := w.words.Mod(w.used(f, value), f.laterGCD)
			r.values[residue] = append(r.values[residue], value)
		}
	}
	for _, value := range r.values[w.words.Mod(f.room, f.laterGCD)] {
		if !w.try(l, value) {
			break
		}
	}
	return true
}
