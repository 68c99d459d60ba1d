package search

import (
	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/integer/mdd"
	"example.org/dds/solver/internal/integer/word"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// A walker searches one block depth first, and builds its diagram. A node stands
// for a state, which is searched once: the work is about the number of distinct
// states times the values tried at each. This is dynamic programming, and the
// states can be exponentially many in the rows that are open at once.
type walker struct {
	*plan
	diagram *mdd.Diagram
	levels  []level
	first   bool // stop at the first solution
	blocked bool // the present variables do not fit

	saved []word.W   // slots to restore, as a stack
	edges []mdd.Edge // of the lists under way, as a stack
	steps int
}

// A level is the search's side of a level of the diagram.
type level struct {
	*choice
	below  *level // nil for the last
	stored *mdd.Level
	key    stateKey // laid out when first needed
	visits int
}

func newWalker(m *meter.Meter, p *Problem, b *block, how method) *walker {
	// The search recurses once for each level, and no stack is endless.
	meter.Must(budget.Levels.Check(int64(len(b.variables))))
	var largest nat.N
	for _, r := range b.rows {
		largest = largest.Max(p.Rows[r].Right)
	}
	for _, v := range b.variables {
		largest = largest.Max(p.Variables[v].Bound)
	}
	d := &mdd.Diagram{Words: word.NewTable(m, largest), Levels: make([]mdd.Level, 0, len(b.variables))}
	w := &walker{plan: newPlan(m, p, b, &d.Words, how.devices), diagram: d, first: how.first}
	w.levels, w.saved = make([]level, 0, len(b.variables)), make([]word.W, 0, 4*len(b.variables))
	for i := range w.choices {
		if c := &w.choices[i]; !c.absorbed {
			w.addLevel(c)
		}
	}
	for i := 0; i < len(w.choices) && len(p.Present) > 0 && !w.blocked; i++ {
		c := &w.choices[i]
		w.blocked = !w.give(c, w.words.Word(b.twins.start(p, c.variable)))
	}
	return w
}

// addLevel relies on the room that newWalker leaves, so that no level moves.
func (w *walker) addLevel(c *choice) {
	i, stored := len(w.levels), mdd.Level{}
	if c.blank != nil {
		stored = *c.blank
	}
	stored.Variable = c.variable
	w.diagram.Levels = append(w.diagram.Levels, stored)
	w.levels = append(w.levels, level{choice: c, stored: &w.diagram.Levels[i]})
	if i > 0 {
		w.levels[i-1].below = &w.levels[i]
	}
}

func (w *walker) run() *mdd.Diagram {
	w.meter.Report("building the diagram", 0, 0)
	w.diagram.Root = mdd.Dead
	if !w.blocked {
		w.diagram.Root = w.visit(&w.levels[0])
	}
	w.diagram.Forget()
	return w.diagram
}

func (w *walker) tick(steps int) {
	w.steps += steps
	w.meter.Tick(steps)
}

// fewVisits is how many a level gets before its states are worth remembering.
const fewVisits = 4

// visit returns the node of a level for the current state, which it leaves as it
// found it.
func (w *walker) visit(l *level) mdd.Node {
	if l == nil {
		return mdd.Terminal
	}
	w.tick(l.steps)
	l.visits++
	if l.ownSharing || l.visits <= fewVisits {
		return w.build(l)
	}
	key := w.key(l)
	node, found := l.stored.Recall(key)
	if !found {
		before := w.steps
		node = w.build(l)
		l.stored.Remember(w.meter, key, node, w.steps-before)
	}
	return node
}

func (w *walker) build(l *level) mdd.Node {
	if l.builder != nil {
		return l.builder.build(w, l)
	}
	return w.list(l)
}

// list gives a node an edge for each value that leads somewhere. It serves any
// variable.
func (w *walker) list(l *level) mdd.Node {
	start, checkpoint := len(w.edges), w.save(l.choice)
	w.measureRoom(l.choice)
	w.tryValues(l)
	w.restore(l.choice, checkpoint)

	edges := w.edges[start:]
	w.edges = w.edges[:start]
	return l.stored.AddList(w.meter, edges)
}

func (w *walker) tryValues(l *level) {
	if w.isBanned(l.choice) {
		w.try(l, 0)
		return
	}
	for _, p := range l.proposers {
		if p.propose(w, l) {
			return
		}
	}
	for value := word.W(0); w.try(l, value) && value != l.bound; {
		value = w.words.Add(value, 1)
	}
}

// try follows one value, which must be above all that were tried before. It
// reports whether a greater one is worth trying.
func (w *walker) try(l *level, value word.W) bool {
	if w.words.Less(l.bound, value) || !w.set(l.choice, value) {
		return false
	}
	next := w.descend(l)
	if next == mdd.Dead {
		return true
	}
	w.edges = append(meter.Grow(w.meter, w.edges, 1), mdd.Edge{Value: value, To: next})
	return !w.first
}

// descend goes on below a level, unless its choice has left the state hopeless.
func (w *walker) descend(l *level) mdd.Node {
	if !w.isMet(l.choice) {
		return mdd.Dead
	}
	for i := range l.rows {
		f := &l.rows[i]
		if f.closes && w.state[f.row] != 0 {
			return mdd.Dead
		}
		for _, filter := range f.filters {
			if !filter.canFill(w, w.state[f.row]) {
				return mdd.Dead
			}
		}
	}
	return w.visit(l.below)
}
