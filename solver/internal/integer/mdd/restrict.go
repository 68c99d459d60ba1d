package mdd

import (
	"example.org/dds/solver/internal/integer/word"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// Stack returns a diagram, not yet counted, whose paths are one path of each block.
func Stack(blocks []*Diagram) *Diagram {
	d := &Diagram{}
	for _, block := range blocks {
		d.Levels = append(d.Levels, NewGroup(block, []int32{1}, []Joint{{Inner: block.Root}}))
	}
	return d
}

// Restrict returns the counted diagram of the paths whose weight is in an interval,
// or nil if there are none.
//
// A new node is an old one with the part of its span that is still wanted. So a
// node is copied once where all its paths qualify, or only the lightest or the
// heaviest, and otherwise once for each weight with which it is reached.
func (w *Weighing) Restrict(m *meter.Meter, wanted Interval) *Diagram {
	r := newRestriction(m, w)
	d := r.made
	d.Root = r.node(0, w.d.Root, wanted)
	if d.Root == Dead {
		return nil
	}
	r.forget()
	d.Trim(m)
	d.Count(m)
	return d
}

type restriction struct {
	*Weighing
	meter  *meter.Meter
	made   *Diagram
	groups []*restriction // by level
}

func newRestriction(m *meter.Meter, w *Weighing) *restriction {
	made := &Diagram{Words: word.NewTable(m, w.largest), Levels: make([]Level, len(w.d.Levels))}
	r := &restriction{Weighing: w, meter: m, made: made, groups: make([]*restriction, len(made.Levels))}
	for i := range made.Levels {
		old, l := &w.d.Levels[i], &made.Levels[i]
		*l = Level{Kind: old.Kind, Variable: old.Variable, Partner: old.Partner, Rise: old.Rise, Fall: old.Fall}
		l.Index(0)
		if l.Kind == Group {
			r.groups[i] = newRestriction(m, w.inner[i])
			l.Inner = r.groups[i].made
		}
	}
	return r
}

func (r *restriction) forget() {
	r.made.Forget()
	for _, inner := range r.groups {
		if inner != nil {
			inner.forget()
		}
	}
}

// A request is an old node with the weights that are wanted of it.
type request struct {
	node   Node
	wanted Interval // within its span
	key    [3]uint64
}

// recall returns the new node if it is known, and otherwise what is needed to make it.
func (r *restriction) recall(i int, n Node, wanted Interval) (q request, made Node, known bool) {
	r.meter.Tick(128)
	if n == Dead {
		return q, Dead, true
	}
	span := r.spans[i][n]
	wanted = wanted.meet(span)
	if wanted.IsEmpty() {
		return q, Dead, true
	}
	if i == len(r.made.Levels) {
		return q, Terminal, true
	}
	offsets, words := wanted.Less(span.Least), &r.made.Words
	q = request{n, wanted, [3]uint64{uint64(n), uint64(words.Word(offsets.Least.Abs())), uint64(words.Word(offsets.Most.Abs()))}}
	made, known = r.made.Levels[i].Recall(q.key[:])
	return q, made, known
}

func (r *restriction) node(i int, n Node, wanted Interval) Node {
	q, made, known := r.recall(i, n, wanted)
	if known {
		return made
	}
	switch r.made.Levels[i].Kind {
	case Chain:
		return r.chain(i, q)
	case List:
		made = r.list(i, q)
	case Pair:
		made = r.pair(i, q)
	default:
		made = r.group(i, q)
	}
	r.made.Levels[i].Remember(r.meter, q.key[:], made, RememberSteps)
	return made
}

// chain does not recurse along the chain, which can have millions of links.
func (r *restriction) chain(i int, q request) (made Node) {
	old, l := &r.d.Levels[i], &r.made.Levels[i]
	var pending []request
	for known := false; !known; {
		pending = append(meter.Grow(r.meter, pending, 1), q)
		q, made, known = r.recall(i, old.links[q.node].more, q.wanted.Less(r.leapWeight(old, q.node)))
	}
	for at := len(pending) - 1; at >= 0; at-- {
		q := &pending[at]
		next := r.node(i+1, old.links[q.node].next, q.wanted)
		switch {
		case made == Dead && next == Dead:
		case old.leaps != nil:
			made = l.AddLeap(r.meter, old.leap(q.node), made, next)
		default:
			made = l.AddLink(r.meter, made, next)
		}
		l.Remember(r.meter, q.key[:], made, RememberSteps)
	}
	return made
}

func (r *restriction) list(i int, q request) Node {
	old := &r.d.Levels[i]
	first, end := old.span(q.node)
	var edges []Edge
	for _, e := range old.edges[first:end] {
		value := r.d.Words.Nat(e.Value)
		if to := r.node(i+1, e.To, q.wanted.Less(r.weights[old.Variable].Times(value))); to != Dead {
			edges = append(edges, Edge{r.made.Words.Word(value), to})
		}
	}
	return r.made.Levels[i].AddList(r.meter, edges)
}

// shares returns the weights that a level can add so that some path of a span below
// it may be wanted, and those with which every path is.
func shares(wanted, below Interval) (some, every Interval) {
	return Interval{wanted.Least.Sub(below.Most), wanted.Most.Sub(below.Least)},
		Interval{wanted.Least.Sub(below.Least), wanted.Most.Sub(below.Most)}
}

func (r *restriction) pair(i int, q request) Node {
	old, words := &r.d.Levels[i], &r.made.Words
	first, end := old.span(q.node)
	var runs []Run
	for _, run := range old.runs[first:end] {
		s := r.slide(old, run)
		some, every := shares(q.wanted, r.spans[i+1][run.To])
		some, every = s.steps(some), s.steps(every)
		if s.slope.Sign() == 0 {
			every = some
		}
		for step := some.Least; !some.Most.Less(step); step = step.Next() {
			from := step.Abs()
			if !every.IsEmpty() && step.Equal(every.Least) {
				step = every.Most
			}
			if to := r.node(i+1, run.To, q.wanted.Less(s.weight(from))); to != Dead {
				value, partner := s.value.Add(old.Rise.Mul(from)), s.partner.Sub(old.Fall.Mul(from))
				runs = append(grow(r.meter, runs, 1), Run{words.Word(value), words.Word(partner), words.Word(step.Next().Abs().Sub(from)), to})
			}
		}
	}
	return r.made.Levels[i].AddPair(r.meter, runs)
}

func (r *restriction) group(i int, q request) Node {
	old, l := &r.d.Levels[i], &r.made.Levels[i]
	first, end := old.span(q.node)
	start := len(l.joints)
	for _, j := range old.joints[first:end] {
		some, every := shares(q.wanted, r.spans[i+1][j.To])
		some = some.meet(r.inner[i].spans[0][j.Inner])
		every = every.meet(some)
		if every.IsEmpty() {
			r.joinEach(i, j, q.wanted, some)
			continue
		}
		r.joinEach(i, j, q.wanted, Interval{some.Least, every.Least.Previous()})
		r.join(i, j, q.wanted, every)
		r.joinEach(i, j, q.wanted, Interval{every.Most.Next(), some.Most})
	}
	if len(l.joints) == start {
		return Dead
	}
	return l.close(r.meter, len(l.joints))
}

// join adds the joint for some inner weights, which all leave the same paths below.
func (r *restriction) join(i int, j Joint, wanted, inner Interval) {
	made := Joint{Inner: r.groups[i].node(0, j.Inner, inner)}
	if made.Inner == Dead {
		return
	}
	made.To = r.node(i+1, j.To, wanted.Less(inner.Least))
	if l := &r.made.Levels[i]; made.To != Dead {
		l.joints = append(grow(r.meter, l.joints, 1), made)
	}
}

// wideInterval is the width from which inner weights may be too sparse to try each.
const wideInterval = 1 << 12

// joinEach adds a joint for each of some inner weights.
func (r *restriction) joinEach(i int, j Joint, wanted, inner Interval) {
	switch width := inner.Most.Sub(inner.Least).Abs(); {
	case inner.IsEmpty():
	case inner.isPoint():
		r.join(i, j, wanted, inner)
	case width.Int() < wideInterval || r.groups[i].node(0, j.Inner, inner) != Dead:
		middle := inner.Least.Add(inner.Most).Floor(nat.Of(2))
		r.joinEach(i, j, wanted, Interval{inner.Least, middle})
		r.joinEach(i, j, wanted, Interval{middle.Next(), inner.Most})
	}
}
