package mdd

import (
	"math/big"
	"sort"

	"example.org/dds/solver/internal/nat"
)

// A Cursor stands on one path of a counted diagram. Paths are in lexicographic
// order of their choices.
type Cursor struct {
	d      *Diagram
	root   Node
	values []nat.N
	steps  []step
}

// A step is a path's choice in one level.
type step struct {
	at, end int32 // the edge, run, joint or link taken, and the end of the node's span
	left    nat.N // of the run, after this choice
	to      Node
	inner   *Cursor // in a Group
}

func (d *Diagram) newCursor(values []nat.N) *Cursor {
	c := &Cursor{d: d, values: values, steps: make([]step, len(d.Levels))}
	for i := range d.Levels {
		if l := &d.Levels[i]; l.Kind == Group {
			c.steps[i].inner = l.Inner.newCursor(values)
		}
	}
	return c
}

// Seek returns a cursor on the path at a position below Paths. As it moves, it
// keeps values[v] equal to the value of each variable v of the diagram.
func (d *Diagram) Seek(position *big.Int, values []nat.N) *Cursor {
	c := d.newCursor(values)
	c.seek(d.Root, new(big.Int).Set(position))
	return c
}

// seek uses up position.
func (c *Cursor) seek(n Node, position *big.Int) {
	c.root = n
	for i := range c.steps {
		c.enter(i, n)
		switch l := &c.d.Levels[i]; l.Kind {
		case List:
			c.seekList(i, position)
		case Chain:
			c.seekChain(l, &c.steps[i], position)
		case Pair:
			c.seekPair(i, position)
		case Group:
			c.seekGroup(i, position)
		}
		n = c.steps[i].to
	}
}

// Each seek moves from a node's first choice to the one that holds position,
// and makes position relative to that choice.

func (c *Cursor) seekList(i int, position *big.Int) {
	var paths big.Int
	for below := c.d.below(i); position.Cmp(below.view(&paths, c.steps[i].to)) >= 0; c.advance(i) {
		position.Sub(position, &paths)
	}
}

func (c *Cursor) seekChain(l *Level, s *step, position *big.Int) {
	// A link counts the paths of the rest of its chain, so measuring from the
	// end spares a subtraction at each link.
	var paths big.Int
	n, skipped := Node(s.at), uint64(0)
	fromEnd := position.Sub(l.counts.view(&paths, n), position)
	for more := l.links[n].more; more != Dead && l.counts.view(&paths, more).Cmp(fromEnd) >= 0; more = l.links[n].more {
		n, skipped = more, skipped+l.leap(n)
	}
	position.Sub(l.counts.view(&paths, n), fromEnd)
	c.takeLink(l, s, n, c.values[l.Variable].Add(nat.Of(skipped)))
}

func (c *Cursor) seekPair(i int, position *big.Int) {
	var paths big.Int
	l, s := &c.d.Levels[i], &c.steps[i]
	for {
		each := c.d.below(i).view(&paths, s.to)
		if offset := nat.FromBig(new(big.Int).Quo(position, each)); !s.left.Less(offset) {
			position.Rem(position, each)
			c.slide(l, s, offset)
			return
		}
		length := s.left.Add(nat.One).Big()
		position.Sub(position, length.Mul(length, each))
		c.take(l, s, s.at+1)
	}
}

func (c *Cursor) seekGroup(i int, position *big.Int) {
	var inner, each, paths big.Int
	l, s := &c.d.Levels[i], &c.steps[i]
	last := Node(s.at / milestoneGap) // the last milestone that is not beyond position
	passed := sort.Search(int((s.end-1)/milestoneGap)-int(last), func(k int) bool {
		return position.Cmp(l.milestones.view(&each, last+1+Node(k))) < 0
	})
	last += Node(passed)
	if passed > 0 {
		s.at = int32(last) * milestoneGap
		position.Sub(position, l.milestones.view(&each, last))
	}
	for below := c.d.below(i); ; s.at++ {
		j := l.joints[s.at]
		paths.Mul(l.Inner.top().view(&inner, j.Inner), below.view(&each, j.To))
		if position.Cmp(&paths) < 0 {
			paths.QuoRem(new(big.Int).Set(position), &each, position)
			s.inner.seek(j.Inner, &paths)
			s.to = j.To
			return
		}
		position.Sub(position, &paths)
	}
}

// Next moves to the next path. From the last it moves to the first, and returns
// false.
func (c *Cursor) Next() bool {
	if c.next() {
		return true
	}
	c.descend(0, c.root)
	return false
}

// next stays on the last path.
func (c *Cursor) next() bool {
	for i := len(c.steps) - 1; i >= 0; i-- {
		if c.advance(i) {
			c.descend(i+1, c.steps[i].to)
			return true
		}
	}
	return false
}

// descend takes the first path from node n of level i.
func (c *Cursor) descend(i int, n Node) {
	for ; i < len(c.steps); i++ {
		c.enter(i, n)
		n = c.steps[i].to
	}
}

// enter takes the first choice of node n of level i.
func (c *Cursor) enter(i int, n Node) {
	l, s := &c.d.Levels[i], &c.steps[i]
	if l.Kind == Chain {
		c.takeLink(l, s, n, nat.N{})
		return
	}
	s.at, s.end = l.span(n)
	c.take(l, s, s.at)
}

// advance takes the next choice in level i, if its node has one.
func (c *Cursor) advance(i int) bool {
	switch l, s := &c.d.Levels[i], &c.steps[i]; {
	case l.Kind == Chain:
		more := l.links[s.at].more
		if more == Dead {
			return false
		}
		c.takeLink(l, s, more, c.values[l.Variable].Add(nat.Of(l.leap(Node(s.at)))))
	case !s.left.IsZero():
		c.slide(l, s, nat.One)
	case l.Kind == Group && s.inner.next():
	case s.at+1 < s.end:
		c.take(l, s, s.at+1)
	default:
		return false
	}
	return true
}

func (c *Cursor) take(l *Level, s *step, at int32) {
	words := &c.d.Words
	s.at = at
	switch l.Kind {
	case List:
		c.values[l.Variable], s.to = words.Nat(l.edges[at].Value), l.edges[at].To
	case Pair:
		r := &l.runs[at]
		c.values[l.Variable], c.values[l.Partner] = words.Nat(r.Value), words.Nat(r.Partner)
		s.left, s.to = words.Nat(r.Length).Sub(nat.One), r.To
	default:
		s.inner.descend(0, l.joints[at].Inner)
		s.to = l.joints[at].To
	}
}

// takeLink moves on from the first link that can, at or after n.
func (c *Cursor) takeLink(l *Level, s *step, n Node, value nat.N) {
	var skipped uint64
	for ; l.links[n].next == Dead; n = l.links[n].more {
		skipped += l.leap(n)
	}
	s.at, s.to, c.values[l.Variable] = int32(n), l.links[n].next, value.Add(nat.Of(skipped))
}

// slide moves along the current run.
func (c *Cursor) slide(l *Level, s *step, by nat.N) {
	s.left = s.left.Sub(by)
	c.values[l.Variable] = c.values[l.Variable].Add(l.Rise.Mul(by))
	c.values[l.Partner] = c.values[l.Partner].Sub(l.Fall.Mul(by))
}
