// Package dd has reduced, ordered decision diagrams from states to bags, which
// are multisets with exact counts. A set of states is the diagram whose bags are
// False and True, so a binary decision diagram (Bryant, 1986) is a special case.
//
// An operation on two diagrams costs at most the product of their sizes, unless
// it says otherwise.
package dd

import (
	"math"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/meter"
)

// A Node is a diagram of one manager. Equal diagrams are the same node. It stays
// valid until the manager collects garbage; see [Manager.Keep].
type Node uint32

// The empty bag, and the bag that holds item 0 once.
const (
	False Node = iota
	True
)

// A Level is the place of a variable in the order, from the top. Bit b of a
// state has the level 2b, and its next value has the level below.
type Level uint32

// bottom is the level of a bag, whose entries lie in a span of Manager.entries.
const bottom Level = math.MaxUint32

// A node comes after its children.
type node struct {
	level     Level
	low, high Node
	next      Node // in its bucket, which ends with False
}

// A result is a remembered operation. The top bits of c tell which.
type result struct{ a, b, c, node Node }

const (
	opChoose Node = iota << 29
	opAdd
	opExists
	opSum
	opConstrain
	opRename
	mostNodes = 1 << 29
)

// stepsPerVisit is the weight of one step of an operation, which most often
// misses the processor's cache.
const stepsPerVisit = 16

// A Manager stores diagrams, each once. It belongs to one goroutine.
type Manager struct {
	meter   *meter.Meter
	nodes   []node
	buckets []Node
	results []result // each overwrites an earlier one with the same hash

	entries []Entry
	scratch []Entry

	kept      []*Node
	collectAt int // the room in use at which Tidy collects
}

// New returns a manager that holds False and True.
func New(m *meter.Meter) *Manager {
	d := &Manager{meter: m, collectAt: leastGarbage}
	d.nodes = append(d.nodes, node{level: bottom})
	d.resize(1 << 8)
	d.Single(0)
	return d
}

// scatter returns a hash below 2^bits.
func scatter(a, b, c Node, bits int) uint32 {
	return uint32((uint64(a)*0x9e3779b97f4a7c15 + uint64(b)*0xc2b2ae3d27d4eb4f + uint64(c)*0xd6e8feb86659fd93) >> (64 - bits))
}

// hash keeps nodes with nearby children in nearby buckets. An operation meets
// nodes in about the order in which they were made, so most of its lookups then
// stay in the processor's cache.
func hash(level Level, low, high Node) uint32 {
	return uint32(low+high) + scatter(low, high, Node(level), 12)
}

// Node returns the diagram that is low or high as the variable at a level is 0
// or 1. Both must lie below that level.
func (d *Manager) Node(level Level, low, high Node) Node {
	if low == high {
		return low
	}
	h := hash(level, low, high)
	// A bucket starts with its newest node, and a parent is newer than its children.
	for f := *d.bucket(h); f > max(low, high); {
		n := &d.nodes[f]
		if n.low == low && n.high == high && n.level == level {
			return f
		}
		f = n.next
	}
	return d.add(node{level: level, low: low, high: high}, h)
}

func (d *Manager) bucket(h uint32) *Node { return &d.buckets[h&uint32(len(d.buckets)-1)] }

func (d *Manager) add(n node, h uint32) Node {
	if len(d.nodes) == cap(d.nodes) {
		d.resize(2 * len(d.nodes))
	}
	bucket := d.bucket(h)
	n.next, *bucket = *bucket, Node(len(d.nodes))
	d.nodes = append(d.nodes, n)
	return *bucket
}

// resize makes room for so many nodes, which is a power of two.
func (d *Manager) resize(room int) {
	if room > mostNodes {
		meter.Must(&budget.Error{Reason: "a decision diagram has grown past 500 million nodes"})
	}
	const bytesEach = 16 + 4 + 16/2
	d.meter.Reserve(bytesEach*float64(room), "a decision diagram")
	nodes, buckets, results := meter.Bulk[node](d.meter, room), meter.Bulk[Node](d.meter, room), meter.Bulk[result](d.meter, room/2)
	d.nodes = nodes[:copy(nodes, d.nodes)]
	d.buckets, d.results, results = buckets, results, d.results
	for _, r := range results {
		*d.result(r.a, r.b, r.c) = r
	}
	d.rehash()
}

// rehash fills the buckets, which must be empty. It may be stopped only for
// good, since a meter that merely gives up could leave it half done.
func (d *Manager) rehash() {
	for f := 1; f < len(d.nodes); f++ {
		if f%(1<<16) == 0 {
			d.meter.Poll()
		}
		n := &d.nodes[f]
		h := hash(n.level, n.low, n.high)
		if n.level == bottom {
			h = hashOf(d.entries[n.low:n.high])
		}
		bucket := d.bucket(h)
		n.next, *bucket = *bucket, Node(f)
	}
}

func (d *Manager) result(a, b, c Node) *result {
	return &d.results[(uint32(a+b+c)+scatter(a, b, c, 12))&uint32(len(d.results)-1)]
}

// recall returns the result of an operation, if it is remembered. No operation
// looks here with False as its first argument.
func (d *Manager) recall(a, b, c Node) (Node, bool) {
	r := d.result(a, b, c)
	return r.node, r.a == a && r.b == b && r.c == c
}

func (d *Manager) remember(a, b, c, f Node) Node {
	d.meter.Tick(stepsPerVisit)
	*d.result(a, b, c) = result{a, b, c, f}
	return f
}

// Variable returns the set in which the variable at a level is 1.
func (d *Manager) Variable(level Level) Node { return d.Node(level, False, True) }

// Top returns the first variable of f, which must not be a bag, and f's values
// when it is 0 and 1.
func (d *Manager) Top(f Node) (level Level, low, high Node) {
	n := &d.nodes[f]
	return n.level, n.low, n.high
}

// IsBag reports whether f is the same in every state.
func (d *Manager) IsBag(f Node) bool { return d.nodes[f].level == bottom }

// cofactors splits f on a level that is not below its own.
func (d *Manager) cofactors(f Node, level Level) (low, high Node) {
	if n := &d.nodes[f]; n.level == level {
		return n.low, n.high
	}
	return f, f
}
