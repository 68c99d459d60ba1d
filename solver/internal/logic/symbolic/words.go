package symbolic

import (
	"iter"

	"example.org/dds/solver/internal/logic/dd"
	"example.org/dds/solver/internal/nat"
)

// words reads the labels around the cycles of a class, in the direction of the
// map. A label is the one item in a state's bag. It yields each word with the
// number of states from which it is read, so a cycle counts once for each of
// its states. The caller may overwrite the word, and must not collect garbage.
func (r *relation) words(c *class, labels dd.Node) iter.Seq2[[]int32, nat.N] {
	if c.cycles.Int() <= fewCycles || c.cycles.Int() <= 8*c.length.Int() {
		return r.listWords(c, labels)
	}
	return r.countWords(c, labels)
}

func (r *relation) listWords(c *class, labels dd.Node) iter.Seq2[[]int32, nat.N] {
	return func(yield func([]int32, nat.N) bool) {
		for _, cycle := range r.list(c.states) {
			var word []int32
			for s := range r.runner.Around(cycle) {
				word = append(word, r.item(r.at(labels, s)))
			}
			if !yield(word, c.length) {
				return
			}
		}
	}
}

func (a *machine) item(bag dd.Node) int32 { return a.Entries(bag)[0].Item }

// countWords carries the word so far around all cycles at once, a letter a push.
// The map is one to one there, so no two words meet.
func (r *relation) countWords(c *class, labels dd.Node) iter.Seq2[[]int32, nat.N] {
	type word struct{ start, letter int32 }
	words, carried := []word{{}}, c.states // item 0 is the empty word
	defer r.Keep(&labels, &carried)()
	for step := range c.length.Int() {
		if step > 0 {
			carried = r.push(carried)
		}
		carried = r.Combine(carried, labels, func(start, letter dd.Node) dd.Node {
			words = append(words, word{r.item(start), r.item(letter)})
			return r.Single(int32(len(words) - 1))
		})
	}
	tallies := r.Tallies(carried, len(r.order))
	return func(yield func([]int32, nat.N) bool) {
		letters := make([]int32, c.length.Int())
		for _, t := range tallies {
			for i, w := len(letters)-1, r.item(t.Bag); i >= 0; i, w = i-1, words[w].start {
				letters[i] = words[w].letter
			}
			if !yield(letters, t.States) {
				return
			}
		}
	}
}
