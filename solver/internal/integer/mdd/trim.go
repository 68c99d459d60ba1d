package mdd

import "example.org/dds/solver/internal/meter"

// A renumbering gives each node of a level its new number, or Dead.
type renumbering []Node

// A level's nodes are first only marked, as kept or not.
const kept Node = 1

// close turns marks into numbers, and returns how many nodes are kept.
func (r renumbering) close(m *meter.Meter) (nodes Node) {
	for n, mark := range r {
		m.Tick(1)
		if r[n] = Dead; mark == kept {
			r[n] = nodes
			nodes++
		}
	}
	return nodes
}

// of leaves Dead as it is.
func (r renumbering) of(n Node) Node {
	if n == Dead {
		return Dead
	}
	return r[n]
}

// Trim drops the nodes that the root does not reach.
func (d *Diagram) Trim(m *meter.Meter) {
	marks := d.newMarks(m, 0)
	marks[d.Root] = kept
	d.trim(m, 0, marks)
	d.Root = marks[d.Root]
}

func (d *Diagram) newMarks(m *meter.Meter, i int) renumbering {
	if i == len(d.Levels) {
		return renumbering{kept}
	}
	return meter.Make[Node](m, d.Levels[i].nodes())
}

// trim keeps the marked nodes of level i and all below them, and turns the
// marks into numbers.
func (d *Diagram) trim(m *meter.Meter, i int, marks renumbering) {
	if i == len(d.Levels) {
		marks.close(m)
		return
	}
	l, below := &d.Levels[i], d.newMarks(m, i+1)
	switch l.Kind {
	case Chain:
		l.markLinks(m, marks, below)
		d.trim(m, i+1, below)
		l.trimLinks(m, marks, below)
	case List:
		l.edges = trimSpans(m, l, l.edges, marks)
		trimBelow(m, d, i, below, l.edges, func(e *Edge) *Node { return &e.To })
	case Pair:
		l.runs = trimSpans(m, l, l.runs, marks)
		trimBelow(m, d, i, below, l.runs, func(r *Run) *Node { return &r.To })
	default:
		inner := l.Inner.newMarks(m, 0)
		l.joints = trimSpans(m, l, l.joints, marks)
		for _, j := range l.joints {
			m.Tick(1)
			inner[j.Inner], below[j.To] = kept, kept
		}
		l.Inner.trim(m, 0, inner)
		d.trim(m, i+1, below)
		for at, j := range l.joints {
			m.Tick(1)
			l.joints[at] = Joint{inner[j.Inner], below[j.To]}
		}
	}
}

// trimBelow keeps what the edges of level i lead to.
func trimBelow[E any](m *meter.Meter, d *Diagram, i int, below renumbering, edges []E, to func(*E) *Node) {
	for j := range edges {
		m.Tick(1)
		below[*to(&edges[j])] = kept
	}
	d.trim(m, i+1, below)
	for j := range edges {
		m.Tick(1)
		*to(&edges[j]) = below[*to(&edges[j])]
	}
}

// trimSpans keeps the edges of marked nodes.
func trimSpans[E any](m *meter.Meter, l *Level, edges []E, marks renumbering) []E {
	nodes := marks.close(m)
	var first, size int32
	for n, end := range l.ends {
		if m.Tick(1); marks[n] != Dead {
			size += int32(copy(edges[size:], edges[first:end]))
			l.ends[marks[n]] = size
		}
		first = end
	}
	l.ends = l.ends[:nodes]
	return edges[:size]
}

func (l *Level) markLinks(m *meter.Meter, marks, below renumbering) {
	for n := len(l.links) - 1; n >= 0; n-- {
		if m.Tick(1); marks[n] != kept {
			continue
		}
		if more := l.links[n].more; more != Dead {
			marks[more] = kept
		}
		if next := l.links[n].next; next != Dead {
			below[next] = kept
		}
	}
}

func (l *Level) trimLinks(m *meter.Meter, marks, below renumbering) {
	nodes := marks.close(m)
	for n, k := range l.links {
		if m.Tick(1); marks[n] == Dead {
			continue
		}
		if l.links[marks[n]] = (link{marks.of(k.more), below.of(k.next)}); l.leaps != nil {
			l.leaps[marks[n]] = l.leaps[n]
		}
	}
	l.links = l.links[:nodes]
}
