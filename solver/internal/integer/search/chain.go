package search

import (
	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/integer/mdd"
	"example.org/dds/solver/internal/integer/word"
	"example.org/dds/solver/internal/meter"
)

// A pendingLink waits for the rest of its chain.
type pendingLink struct {
	next  mdd.Node
	steps int32 // to find next, or enough to be worth storing
}

// chain takes one more of a variable until a row is used up or the state
// is one that it has seen, and then links the states that it passed. The level's
// memo must be aimed at the first.
func (w *walker) chain(i int) mdd.Node {
	l, start, node := &w.levels[i], len(w.pending), mdd.Dead
	if l.visits == 1 && !w.first && !l.nonlinear {
		w.reserveChain(l.choice)
	}
	w.measureRoom(l.choice)
	for value, before := word.W(1), w.steps; ; value++ {
		w.keys = append(meter.Grow(w.meter, w.keys, len(l.memo.key)), l.memo.key...)
		next := w.descend(i)
		w.pending = append(meter.Grow(w.meter, w.pending, 1), pendingLink{next, int32(min(w.steps-before, cheapSteps))})
		before = w.steps
		if w.first && next != mdd.Dead || w.isBanned(l.choice) || !w.set(l.choice, value) {
			break
		}
		l.memo.aim(w.meter, w.state)
		if rest, found := l.memo.find(); found {
			node = rest
			break
		}
	}
	unstored := 0 // the steps from a link to the next that is in the memo
	for j := len(w.pending) - 1; j >= start; j-- {
		link, key := w.pending[j], len(w.keys)-len(l.memo.key)
		w.meter.Tick(1)
		if node != mdd.Dead || link.next != mdd.Dead {
			node = l.stored.AddLink(w.meter, node, link.next)
		}
		unstored += int(link.steps)
		if l.memo.isWorth(node, unstored) {
			copy(l.memo.key, w.keys[key:])
			l.memo.store(w.meter, node)
			unstored = 0
		}
		w.keys = w.keys[:key]
	}
	w.pending = w.pending[:start]
	return node
}

// reserveChain refuses at once a chain that could never be stored.
func (w *walker) reserveChain(c *choice) {
	const bytesPerLink = 16
	links := w.words.Div(w.state[c.rows[0].row], c.rows[0].coefficient)
	for _, f := range c.rows[1:] {
		links = w.words.Min(links, w.words.Div(w.state[f.row], f.coefficient))
	}
	if !links.IsPlain() || int64(links) > budget.Nodes.Max {
		meter.Must(budget.Nodes.CheckBig(w.words.Nat(links).Big()))
	}
	w.meter.Reserve(bytesPerLink*float64(links), "the diagram of this equation")
}
