package source

import "strings"

// Suggest adds a hint with the first of the known words that is nearest to a
// misspelt one, if any is near, and returns e.
func (e *Error) Suggest(word string, known []string) *Error {
	if best := Nearest(word, known); best != "" {
		return e.Hint("did you mean %s?", best)
	}
	return e
}

// Nearest returns the word that Suggest would offer, or "".
func Nearest(word string, known []string) string {
	const longest = 100
	wrong := []rune(strings.ToLower(word))
	best, least := "", min((len(wrong)+1)/3, 2)+1
	for _, candidate := range known {
		if candidate == word || len(wrong) > longest || len(candidate) > 4*longest {
			continue
		}
		if d := edits(wrong, []rune(strings.ToLower(candidate))); d < least {
			best, least = candidate, d
		}
	}
	return best
}

// edits counts the insertions, deletions, replacements and swaps of neighbours
// that turn a into b.
func edits(a, b []rune) int {
	older, previous, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, previous, row = previous, row, older
		row[0] = i + 1
		for j := range b {
			row[j+1] = 1 + min(row[j], previous[j], previous[j+1])
			if a[i] == b[j] {
				row[j+1] = previous[j]
			} else if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
