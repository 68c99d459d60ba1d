package mdd

import (
	"encoding/binary"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/meter"
)

// Every node is made in this file. A level shares a node in one of three ways:
//
//   - by a key that its builder knows before making it: see Recall
//   - by its one edge: see Single
//   - by its place in a sorted table of distinct keys, when a whole level is made
//     in one pass: see NewGroup and NewChain
//
// Nodes with different keys may still have the same paths. Plain merges those.

// Index prepares the level for Recall. If keys are one word, they must be below
// span; 0 means that they may be anything.
func (l *Level) Index(span uint64) { l.unique = &uniqueTable{span: span} }

// Recall returns the node, possibly Dead, that was remembered for a key. All the
// keys of a level have one length. It takes constant time on average.
func (l *Level) Recall(key []uint64) (node Node, found bool) { return l.unique.find(key) }

// Remember gives a new key its node, which took so many steps to find. It reports
// whether that was worth doing: forgetting cheap dead ends keeps the table small
// enough for the cache.
func (l *Level) Remember(m *meter.Meter, key []uint64, node Node, steps int) bool {
	if node == Dead && steps < RememberSteps && !l.unique.isCheap() {
		return false
	}
	l.unique.store(m, key, node)
	return true
}

// RememberSteps is about what it costs to store a key in a large hash table.
const RememberSteps = 64

// fewNodes is how many nodes Single makes before a table is worth setting up.
const fewNodes = 4

// Single returns the node of a List that has just this edge. A level that uses it
// must not use Recall.
func (l *Level) Single(m *meter.Meter, e Edge) Node {
	if l.nodes() < fewNodes {
		return l.AddList(m, []Edge{e})
	}
	if l.unique == nil {
		l.Index(0)
	}
	key := []uint64{uint64(e.Value), uint64(e.To)}
	node, found := l.unique.find(key)
	if !found {
		node = l.AddList(m, []Edge{e})
		l.unique.store(m, key, node)
	}
	return node
}

// Forget frees the keys of a diagram that will get no more nodes.
func (d *Diagram) Forget() {
	for i := range d.Levels {
		d.Levels[i].unique = nil
	}
}

// NewGroup returns a Group whose node n has the joints up to ends[n].
func NewGroup(inner *Diagram, ends []int32, joints []Joint) Level {
	return Level{Kind: Group, Inner: inner, ends: ends, joints: joints}
}

// NewChain returns a Chain with room for so many links.
func NewChain(m *meter.Meter, variable, links int) Level {
	return Level{Kind: Chain, Variable: variable, links: grow[link](m, nil, links)}
}

// AddList adds a node with these edges, in rising order of value. With none, it
// returns Dead.
func (l *Level) AddList(m *meter.Meter, edges []Edge) Node {
	if len(edges) == 0 {
		return Dead
	}
	l.edges = append(grow(m, l.edges, len(edges)), edges...)
	return l.close(m, len(l.edges))
}

// AddPair adds a node with these runs, in rising order of value. With none, it
// returns Dead.
func (l *Level) AddPair(m *meter.Meter, runs []Run) Node {
	if len(runs) == 0 {
		return Dead
	}
	l.runs = append(grow(m, l.runs, len(runs)), runs...)
	return l.close(m, len(l.runs))
}

func (l *Level) close(m *meter.Meter, end int) Node {
	l.ends = append(meter.Grow(m, l.ends, 1), int32(end))
	return Node(len(l.ends) - 1)
}

// AddLink adds a node of a chain. One of its two edges may be Dead.
func (l *Level) AddLink(m *meter.Meter, more, next Node) Node {
	l.links = append(grow(m, l.links, 1), link{more, next})
	return Node(len(l.links) - 1)
}

// AddLeap is AddLink for a chain that skips values. All its links must be leaps.
func (l *Level) AddLeap(m *meter.Meter, by uint64, more, next Node) Node {
	l.leaps = append(meter.Grow(m, l.leaps, max(1, cap(l.links)-len(l.leaps))), by)
	return l.AddLink(m, more, next)
}

func grow[T any](m *meter.Meter, s []T, n int) []T {
	if cap(s)-len(s) >= n {
		return s
	}
	meter.Must(budget.Nodes.Check(int64(len(s) + n)))
	return meter.Grow(m, s, n)
}

// node returns the one node of a plain level that has these edges.
func (p *unfolder) node(level int, edges []PlainEdge) int {
	key := binary.AppendUvarint(nil, uint64(level))
	for _, e := range edges {
		key = binary.AppendUvarint(append(e.Value.Append(key), ' '), uint64(e.To))
	}
	n, known := p.unique[string(key)]
	if !known {
		nodes := &p.levels[level].Nodes
		n, *nodes = len(*nodes), append(*nodes, edges)
		p.unique[string(key)], p.edges = n, p.edges-len(edges)
	}
	return n
}
