package mdd

import "example.org/dds/solver/internal/meter"

// A renumbering gives each node of a level its new number, or Dead.
type renumbering []Node

// A level's nodes are first only told apart, as kept or not.
const kept Node = 1

// close numbers the kept nodes, and returns how many they are.
func (r renumbering) close(m *meter.Meter) (nodes Node) {
	for n, number := range r {
		m.Tick(1)
		r[n] = Dead
		if number == kept {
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

// Trim drops the nodes that the root does not reach, in time linear in the edges.
func (d *Diagram) Trim(m *meter.Meter) {
	numbers := d.newRenumbering(m, 0)
	numbers[d.Root] = kept
	d.trim(m, 0, numbers)
	d.Root = numbers[d.Root]
}

func (d *Diagram) newRenumbering(m *meter.Meter, i int) renumbering {
	if i == len(d.Levels) {
		return renumbering{kept}
	}
	return meter.Make[Node](m, d.Levels[i].nodes())
}

// trim drops all but the kept nodes of level i and those below them, and closes
// their renumbering.
func (d *Diagram) trim(m *meter.Meter, i int, numbers renumbering) {
	if i == len(d.Levels) {
		numbers.close(m)
		return
	}
	l, below := &d.Levels[i], d.newRenumbering(m, i+1)
	switch l.Kind {
	case Chain:
		l.reachLinks(m, numbers, below)
		d.trim(m, i+1, below)
		l.trimLinks(m, numbers, below)
	case List:
		l.edges = trimSpans(m, l, l.edges, numbers)
		trimBelow(m, d, i, below, l.edges, func(e *Edge) *Node { return &e.To })
	case Pair:
		l.runs = trimSpans(m, l, l.runs, numbers)
		trimBelow(m, d, i, below, l.runs, func(r *Run) *Node { return &r.To })
	default:
		inner := l.Inner.newRenumbering(m, 0)
		l.joints = trimSpans(m, l, l.joints, numbers)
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

// trimSpans keeps the edges of kept nodes.
func trimSpans[E any](m *meter.Meter, l *Level, edges []E, numbers renumbering) []E {
	nodes := numbers.close(m)
	var first, size int32
	for n, end := range l.ends {
		m.Tick(1)
		if numbers[n] != Dead {
			size += int32(copy(edges[size:], edges[first:end]))
			l.ends[numbers[n]] = size
		}
		first = end
	}
	l.ends = l.ends[:nodes]
	return edges[:size]
}

func (l *Level) reachLinks(m *meter.Meter, numbers, below renumbering) {
	for n := len(l.links) - 1; n >= 0; n-- {
		m.Tick(1)
		if numbers[n] != kept {
			continue
		}
		if more := l.links[n].more; more != Dead {
			numbers[more] = kept
		}
		if next := l.links[n].next; next != Dead {
			below[next] = kept
		}
	}
}

func (l *Level) trimLinks(m *meter.Meter, numbers, below renumbering) {
	nodes := numbers.close(m)
	for n, k := range l.links {
		m.Tick(1)
		if numbers[n] == Dead {
			continue
		}
		l.links[numbers[n]] = (link{numbers.of(k.more), below.of(k.next)})
		if l.leaps != nil {
			l.leaps[numbers[n]] = l.leaps[n]
		}
	}
	l.links = l.links[:nodes]
}
