package mdd

import (
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// An Interval is the integers from Least to Most.
type Interval struct{ Least, Most nat.Z }

func point(z nat.Z) Interval { return Interval{z, z} }

// IsEmpty reports whether Most is below Least.
func (a Interval) IsEmpty() bool { return a.Most.Less(a.Least) }

func (a Interval) isPoint() bool { return a.Least.Equal(a.Most) }

// Plus returns the sums of a member of a and a member of b.
func (a Interval) Plus(b Interval) Interval {
	return Interval{a.Least.Add(b.Least), a.Most.Add(b.Most)}
}

// Less returns a, moved down by z.
func (a Interval) Less(z nat.Z) Interval { return a.Plus(point(z.Neg())) }

func (a Interval) meet(b Interval) Interval {
	return Interval{a.Least.Max(b.Least), a.Most.Min(b.Most)}
}

// hull returns the least interval that holds a, which may be empty, and b.
func (a Interval) hull(b Interval) Interval {
	if a.IsEmpty() {
		return b
	}
	return Interval{a.Least.Min(b.Least), a.Most.Max(b.Most)}
}

// A Weighing holds the least and the greatest weight of a path from each node of
// a diagram. A path weighs the sum of its variables' values times their weights.
type Weighing struct {
	d       *Diagram
	weights []nat.Z      // by variable
	spans   [][]Interval // by level and node; the terminal is a level of its own
	inner   []*Weighing  // by level, for a Group
	largest nat.N        // no value, and no width of a span, is greater
}

// Weigh works from the terminal up, in time linear in the stored edges.
func (d *Diagram) Weigh(m *meter.Meter, weights []nat.Z) *Weighing {
	levels := len(d.Levels)
	w := &Weighing{d: d, weights: weights, spans: make([][]Interval, levels+1), inner: make([]*Weighing, levels)}
	w.spans[levels] = []Interval{{}}
	for i := levels - 1; i >= 0; i-- {
		l := &d.Levels[i]
		if l.Kind == Group {
			w.inner[i] = l.Inner.Weigh(m, weights)
		}
		w.spans[i] = meter.Make[Interval](m, l.nodes())
		for n := range w.spans[i] {
			span := w.weighNode(m, i, Node(n))
			w.spans[i][n], w.largest = span, w.largest.Max(span.Most.Sub(span.Least).Abs())
		}
	}
	return w
}

// Span returns the weights of the lightest and the heaviest path from the root.
func (w *Weighing) Span() Interval { return w.spans[0][w.d.Root] }

func (w *Weighing) weighNode(m *meter.Meter, i int, n Node) Interval {
	l, below, span := &w.d.Levels[i], w.spans[i+1], Interval{Least: nat.One.Signed()}
	if l.Kind == Chain {
		m.Tick(8)
		k := l.links[n]
		if k.next != Dead {
			span = below[k.next]
		}
		if k.more != Dead {
			span = span.hull(w.spans[i][k.more].Plus(point(w.leapWeight(l, n))))
		}
		return span
	}
	first, end := l.span(n)
	for at := first; at < end; at++ {
		m.Tick(8)
		switch l.Kind {
		case List:
			value := w.d.Words.Nat(l.edges[at].Value)
			w.largest = w.largest.Max(value)
			span = span.hull(below[l.edges[at].To].Plus(point(w.weights[l.Variable].Times(value))))
		case Pair:
			s := w.slide(l, l.runs[at])
			w.largest = w.largest.Max(s.partner).Max(s.length).Max(s.value.Add(l.Rise.Mul(s.length)))
			span = span.hull(below[l.runs[at].To].Plus(point(s.start).hull(point(s.weight(s.length.Sub(nat.One))))))
		case Group:
			span = span.hull(below[l.joints[at].To].Plus(w.inner[i].spans[0][l.joints[at].Inner]))
		default:
			panic("mdd: a level of unknown kind")
		}
	}
	return span
}

func (w *Weighing) leapWeight(l *Level, n Node) nat.Z {
	return w.weights[l.Variable].Times(nat.Of(l.leap(n)))
}

// A slide is a run with its weight, which changes by slope at each step.
type slide struct {
	value, partner, length nat.N
	start, slope           nat.Z
}

func (w *Weighing) slide(l *Level, r Run) slide {
	words, up, down := &w.d.Words, w.weights[l.Variable], w.weights[l.Partner]
	s := slide{value: words.Nat(r.Value), partner: words.Nat(r.Partner), length: words.Nat(r.Length)}
	s.start, s.slope = up.Times(s.value).Add(down.Times(s.partner)), up.Times(l.Rise).Sub(down.Times(l.Fall))
	return s
}

func (s slide) weight(step nat.N) nat.Z { return s.start.Add(s.slope.Times(step)) }

// steps returns those at which the weight is in an interval.
func (s slide) steps(weights Interval) Interval {
	all := Interval{Most: s.length.Signed().Previous()}
	weights = weights.Less(s.start)
	switch s.slope.Sign() {
	case 0:
		if weights.meet(Interval{}).IsEmpty() {
			return Interval{Least: nat.One.Signed()}
		}
		return all
	case -1:
		weights = Interval{weights.Most.Neg(), weights.Least.Neg()}
	}
	return all.meet(Interval{weights.Least.Neg().Floor(s.slope.Abs()).Neg(), weights.Most.Floor(s.slope.Abs())})
}
