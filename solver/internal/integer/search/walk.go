package search

import (
	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/integer/mdd"
	"example.org/dds/solver/internal/integer/word"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// A walker searches one block and builds its diagram.
type walker struct {
	*plan
	meter   *meter.Meter
	diagram *mdd.Diagram
	levels  []level
	first   bool // stop at the first solution
	blocked bool // the present variables do not fit

	saved   []word.W // slots to restore, as a stack
	edges   []mdd.Edge
	pending []pendingLink
	keys    []uint64 // of the pending links
	steps   int
}

// A level is the search's side of a level of the diagram.
type level struct {
	*choice
	position int
	stored   *mdd.Level
	memo     stateMemo // set up after a few visits
	visits   int

	partner   *choice // in a pair
	trade     *trade
	divisors  map[word.W][]word.W // of the products that its divisor rule has met
	byResidue map[word.W][]word.W // the values of a separate variable
}

func newWalker(m *meter.Meter, p *Problem, b *block, first bool) *walker {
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
	w := &walker{plan: newPlan(m, p, b, &d.Words), meter: m, diagram: d, first: first}
	w.levels, w.saved = make([]level, 0, len(b.variables)), make([]word.W, 0, 4*len(b.variables))
	for position := 0; position < len(w.choices); position++ {
		c := &w.choices[position]
		d.Levels = append(d.Levels, mdd.Level{Kind: w.kind(position), Variable: c.variable})
		l := level{choice: c, position: position, stored: &d.Levels[len(w.levels)]}
		if l.stored.Kind == mdd.Pair {
			position++
			l.partner = &w.choices[position]
			l.trade = newTrade(m, w.words, c.rows[0].coefficient, l.partner.rows[0].coefficient)
			l.stored.Partner, l.stored.Rise, l.stored.Fall = l.partner.variable, w.words.Nat(l.trade.rise), w.words.Nat(l.trade.fall)
		}
		w.levels = append(w.levels, l)
	}
	for i := range w.choices {
		if c := &w.choices[i]; len(p.Present) > 0 {
			w.blocked = w.blocked || !w.give(c, w.words.Word(b.twins.start(p, c.variable)))
		}
	}
	return w
}

func (w *walker) run() *mdd.Diagram {
	w.meter.Report("building the diagram", 0, 0)
	w.diagram.Root = mdd.Dead
	if !w.blocked {
		w.diagram.Root = w.visit(0)
	}
	w.levels = nil // the memos are garbage now
	return w.diagram
}

func (w *walker) tick(steps int) {
	w.steps += steps
	w.meter.Tick(steps)
}

// fewVisits is how many a level gets before a memo is worth setting up.
const fewVisits = 4

// visit returns the node of level i for the current state, which it leaves as
// it found it.
func (w *walker) visit(i int) mdd.Node {
	if i == len(w.levels) {
		return mdd.Terminal
	}
	l := &w.levels[i]
	w.tick(l.steps)
	if l.isForced() && i+1 < len(w.levels) {
		return w.force(i)
	}
	l.visits++
	remembers := l.visits > fewVisits || l.stored.Kind == mdd.Chain
	if remembers {
		if l.memo.key == nil {
			l.memo.init(w.liveSlots(l), w.lives)
		}
		l.memo.aim(w.meter, w.state)
		if node, found := l.memo.find(); found {
			return node
		}
	}
	before := w.steps
	checkpoint := w.save(l.choice)
	var node mdd.Node
	switch {
	case l.position == w.tail:
		node = w.meet(i)
	case l.stored.Kind == mdd.Chain:
		node, remembers = w.chain(i), false // it has stored its links
	case l.stored.Kind == mdd.Pair:
		node = w.pair(i)
	case l.isForced(): // the last level, whose states are few enough for the memo
		if edge := w.forcedEdge(i); edge.To != mdd.Dead {
			node = l.stored.AddList(w.meter, []mdd.Edge{edge})
		} else {
			node = mdd.Dead
		}
	default:
		node = w.list(i)
	}
	w.restore(l.choice, checkpoint)
	if remembers && l.memo.isWorth(node, w.steps-before) {
		l.memo.store(w.meter, node)
	}
	return node
}

// liveSlots returns the slots that tell the nodes of a level apart. Those of a
// chain have already taken some of the level's own variable.
func (w *walker) liveSlots(l *level) []slot {
	set := l.position
	if l.stored.Kind == mdd.Chain {
		set++
	}
	w.meter.Tick(len(w.lives))
	slots := make([]slot, 0, min(len(w.lives), 64))
	for s, life := range w.lives {
		if life.first < set && life.last >= l.position {
			slots = append(slots, slot(s))
		}
	}
	return slots
}

// descend goes on below level i, unless its choice has left the state hopeless.
func (w *walker) descend(i int) mdd.Node {
	c := w.levels[i].choice
	if c.needs != noSlot && w.state[c.needs] == 0 {
		return mdd.Dead
	}
	for j := range c.rows {
		if f := &c.rows[j]; (f.closes || f.modulus > 1 || f.power != nil) && !w.canFill(f) {
			return mdd.Dead
		}
	}
	return w.visit(i + 1)
}
