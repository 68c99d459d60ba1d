package search

import (
	"slices"

	"example.org/dds/solver/internal/integer/mdd"
	"example.org/dds/solver/internal/integer/word"
)

// A forced is the effect of a linear variable on a row that it ends. One division
// gives its only possible value.
type forced effect

func attachForcing(pl *plan) {
	for i := range pl.choices {
		if c := &pl.choices[i]; c.closes && !c.nonlinear {
			closing := slices.IndexFunc(c.rows, func(f effect) bool { return f.closes })
			pl.force(c, (*forced)(&c.rows[closing]))
		}
	}
}

// force gives a choice a builder that calls single. That is cheaper than making a
// key, except at the last level, whose states are few.
func (pl *plan) force(c *choice, b builder) {
	c.builder, c.solved, c.ownSharing = b, true, c.position+1 < len(pl.choices)
}

// build rounds down. If that is not exact, the row will be left unfilled.
func (f *forced) build(w *walker, l *level) mdd.Node {
	return w.single(l, w.words.Div(w.state[f.row], f.coefficient))
}

// single returns the node of a level whose variable can have only one value.
func (w *walker) single(l *level, value word.W) mdd.Node {
	edge := mdd.Edge{Value: value, To: mdd.Dead}
	if value == 0 {
		edge.To = w.descend(l)
	} else if !w.isBanned(l.choice) {
		checkpoint := w.save(l.choice)
		w.measureRoom(l.choice)
		if w.set(l.choice, value) {
			edge.To = w.descend(l)
		}
		w.restore(l.choice, checkpoint)
	}
	switch {
	case edge.To == mdd.Dead:
		return mdd.Dead
	case l.ownSharing:
		return l.stored.Single(w.meter, edge)
	}
	return l.stored.AddList(w.meter, []mdd.Edge{edge})
}
