package search

import "example.org/dds/solver/internal/integer/word"

// A modulus divides all that the later variables can add to a row, so it must
// divide what the row lacks. The test is one division.
type modulus word.W

func attachModuli(pl *plan) {
	for i := range pl.choices {
		for j := range pl.choices[i].rows {
			if f := &pl.choices[i].rows[j]; f.laterGCD > 1 {
				f.filters = append(f.filters, modulus(f.laterGCD))
			}
		}
	}
}

func (m modulus) canFill(w *walker, lacks word.W) bool { return w.words.Mod(lacks, word.W(m)) == 0 }
