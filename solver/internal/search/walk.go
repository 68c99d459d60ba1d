package search

import (
	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/mdd"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/word"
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

// give adds copies of a variable to the state for good, if there is room.
func (w *walker) give(c *choice, copies word.W) bool {
	w.saved = w.saved[:w.save(c)]
	w.measureRoom(c)
	return w.set(c, copies)
}

func (w *walker) run() *mdd.Diagram {
	w.meter.Report("building the diagram", 0, 0)
	if w.diagram.Root = mdd.Dead; !w.blocked {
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
	mark := w.save(l.choice)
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
	if w.restore(l.choice, mark); remembers && l.memo.isWorth(node, w.steps-before) {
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

// save notes the slots that a choice may change, for restore.
func (w *walker) save(c *choice) (mark int) {
	mark = len(w.saved)
	for i := range c.rows {
		w.saved = append(w.saved, w.state[c.rows[i].row])
	}
	for _, s := range c.raises {
		w.saved = append(w.saved, w.state[s])
	}
	if c.needs != noSlot {
		w.saved = append(w.saved, w.state[c.needs])
	}
	for i := range c.forms {
		c.forms[i].before = w.state[c.forms[i].form]
	}
	return mark
}

func (w *walker) restore(c *choice, mark int) {
	saved := w.saved[mark:]
	for i := range c.rows {
		w.state[c.rows[i].row] = saved[i]
	}
	for i, s := range c.raises {
		w.state[s] = saved[len(c.rows)+i]
	}
	if c.needs != noSlot {
		w.state[c.needs] = saved[len(saved)-1]
	}
	for i := range c.forms {
		w.state[c.forms[i].form] = c.forms[i].before
	}
	w.saved = w.saved[:mark]
}

// raise records that the variable of a choice is above 0.
func (w *walker) raise(c *choice) {
	for _, s := range c.raises {
		w.state[s] = 1
	}
	if c.needs != noSlot {
		w.state[c.needs] = 1
	}
}

func (w *walker) isBanned(c *choice) bool { return c.banned != noSlot && w.state[c.banned] == 1 }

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

// set gives the variable of a choice a value, if every row has room. The state
// must have been saved and its room measured, and values must rise.
func (w *walker) set(c *choice, value word.W) bool {
	// A chain cannot test its variable's bound, since its states do not remember
	// the value. The bounds of forms stand in, and the memo's keys rely on them.
	w.setForms(c, value)
	for i := range c.forms {
		if form := c.forms[i].form; w.words.Less(w.lives[form].most, w.state[form]) {
			return false
		}
	}
	for i := range c.rows {
		f := &c.rows[i]
		used := w.used(f, value)
		if w.words.Less(f.room, used) {
			return false
		}
		w.state[f.row] = w.words.Sub(f.room, used)
	}
	if value == 0 {
		return true
	}
	for _, f := range c.floors {
		if !f.holds(w.state) {
			return false
		}
	}
	w.raise(c)
	return true
}

func (w *walker) measureRoom(c *choice) {
	for i := range c.rows {
		f := &c.rows[i]
		if f.room = w.state[f.row]; len(f.terms) > 0 {
			f.room = w.words.Add(f.room, w.sum(f.terms))
		}
	}
}

func (w *walker) setForms(c *choice, value word.W) {
	w.tick(c.steps)
	for i := range c.forms {
		f := &c.forms[i]
		w.state[f.form] = w.words.Add(f.before, w.words.Mul(f.coefficient, value))
	}
}

// used returns what a value takes of a row's room, once the forms are set.
func (w *walker) used(f *effect, value word.W) word.W {
	used := w.words.Mul(f.coefficient, value)
	if len(f.terms) > 0 {
		used = w.words.Add(used, w.sum(f.terms))
	}
	return used
}

func (w *walker) sum(terms []*term) (sum word.W) {
	for _, t := range terms {
		product := t.coefficient
		for _, f := range t.factors {
			power := w.state[f.form]
			if f.exponent == 2 {
				power = w.words.Mul(power, power)
			} else if f.exponent > 2 {
				power = w.words.Pow(power, f.exponent)
			}
			product = w.words.Mul(product, power)
		}
		sum = w.words.Add(sum, product)
	}
	return sum
}
