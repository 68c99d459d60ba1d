package search

import (
	"slices"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/integer/mdd"
	"example.org/dds/solver/internal/integer/word"
	"example.org/dds/solver/internal/meter"
)

// A chain builds a level whose nodes say "one more" or "move on". States that
// differ by some copies of the variable then share their links, so n states with n
// values each cost n steps, where lists would cost n^2.
type chain struct {
	pending []pendingLink
	keys    []uint64 // of the pending links
}

// A pendingLink waits for the rest of its chain.
type pendingLink struct {
	next  mdd.Node
	steps int32 // to find next, or enough to be worth storing
}

var blankChain = mdd.Level{Kind: mdd.Chain}

func attachChains(pl *plan) {
	stacks := &chain{} // a chain is linked before the one above goes on, so all can use them
	for i := range pl.choices {
		c := &pl.choices[i]
		// States meet along a chain only if its forms already have other variables.
		startsForm := slices.ContainsFunc(c.forms, func(f increment) bool { return pl.lives[f.form].first == c.position })
		if c.isUnclaimed() && !startsForm {
			c.builder, c.blank, c.ownSharing = stacks, &blankChain, true
		}
	}
}

// build takes one more of the variable until a row is used up or the state is one
// that it has seen, and then links the states that it passed.
func (c *chain) build(w *walker, l *level) mdd.Node {
	key := w.key(l)
	if node, found := l.stored.Recall(key); found {
		return node
	}
	if l.visits == 1 && !w.first && !l.nonlinear {
		w.reserveChain(l.choice)
	}
	start, rest, checkpoint := len(c.pending), mdd.Dead, w.save(l.choice)
	w.measureRoom(l.choice)
	for value, before := word.W(1), w.steps; ; value++ {
		c.keys = append(meter.Grow(w.meter, c.keys, len(key)), key...)
		next := w.descend(l)
		c.pending = append(meter.Grow(w.meter, c.pending, 1), pendingLink{next, int32(min(w.steps-before, mdd.RememberSteps))})
		before = w.steps
		if w.first && next != mdd.Dead || w.isBanned(l.choice) || !w.set(l.choice, value) {
			break
		}
		key = w.key(l)
		if node, found := l.stored.Recall(key); found {
			rest = node
			break
		}
	}
	w.restore(l.choice, checkpoint)
	return c.link(w, l, start, rest)
}

// link puts the pending links from start on before a node, and returns the first.
func (c *chain) link(w *walker, l *level, start int, node mdd.Node) mdd.Node {
	forgotten := 0 // the steps from a link to the next that is remembered
	for j := len(c.pending) - 1; j >= start; j-- {
		link, at := c.pending[j], len(c.keys)-len(l.key.words)
		w.meter.Tick(1)
		if node != mdd.Dead || link.next != mdd.Dead {
			node = l.stored.AddLink(w.meter, node, link.next)
		}
		forgotten += int(link.steps)
		if l.stored.Remember(w.meter, c.keys[at:], node, forgotten) {
			forgotten = 0
		}
		c.keys = c.keys[:at]
	}
	c.pending = c.pending[:start]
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
