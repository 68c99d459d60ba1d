package dd

import (
	"math"
	"slices"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// An Entry is the copies of one item in a bag. What an item stands for is the
// caller's affair.
type Entry struct {
	Item  int32
	Count nat.N
}

// Bag returns the diagram that is one bag in every state. The entries must be
// in rising order of their items, with counts above 0.
func (d *Manager) Bag(entries []Entry) Node {
	if len(entries) == 0 {
		return False
	}
	d.meter.Tick(4 * len(entries))
	h := hashOf(entries)
	for f := *d.bucket(h); f != False; f = d.nodes[f].next {
		if d.IsBag(f) && slices.EqualFunc(d.Entries(f), entries, Entry.equal) {
			return f
		}
	}
	first := len(d.entries)
	if first+len(entries) > math.MaxInt32 {
		meter.Must(&budget.Error{Reason: "a decision diagram has grown past 2 billion trees"})
	}
	d.entries = append(meter.Grow(d.meter, d.entries, len(entries)), entries...)
	return d.add(node{level: bottom, low: Node(first), high: Node(len(d.entries))}, h)
}

// Single returns the bag that holds an item once.
func (d *Manager) Single(item int32) Node { return d.Bag([]Entry{{item, nat.One}}) }

// Entries returns the contents of a bag, which the caller must not change.
func (d *Manager) Entries(bag Node) []Entry {
	n := &d.nodes[bag]
	return d.entries[n.low:n.high]
}

func (e Entry) equal(other Entry) bool { return e.Item == other.Item && e.Count.Equal(other.Count) }

func hashOf(entries []Entry) uint32 {
	var h uint64
	for _, e := range entries {
		h = nat.Mix(h + uint64(e.Item)<<32 + e.Count.Hash())
	}
	return uint32(h)
}

// union returns the bag with the entries of two others.
func (d *Manager) union(a, b Node) Node {
	as, bs, sum := d.Entries(a), d.Entries(b), d.scratch[:0]
	for len(as) > 0 && len(bs) > 0 {
		switch {
		case as[0].Item < bs[0].Item:
			sum, as = append(sum, as[0]), as[1:]
		case as[0].Item > bs[0].Item:
			sum, bs = append(sum, bs[0]), bs[1:]
		default:
			sum, as, bs = append(sum, Entry{as[0].Item, as[0].Count.Add(bs[0].Count)}), as[1:], bs[1:]
		}
	}
	d.scratch = append(append(sum, as...), bs...)
	return d.Bag(d.scratch)
}

// Add returns the diagram that has, in each state, the bags of f and g together.
func (d *Manager) Add(f, g Node) Node {
	f, g = min(f, g), max(f, g)
	if f == False {
		return g
	}
	if sum, known := d.recall(f, g, opAdd); known {
		return sum
	}
	level := min(d.nodes[f].level, d.nodes[g].level)
	if level == bottom {
		return d.remember(f, g, opAdd, d.union(f, g))
	}
	f0, f1 := d.cofactors(f, level)
	g0, g1 := d.cofactors(g, level)
	return d.remember(f, g, opAdd, d.Node(level, d.Add(f0, g0), d.Add(f1, g1)))
}

// Combine returns the diagram that joins the bags of f and g in each state, and
// is False where either is. It calls join once for each pair of other bags.
func (d *Manager) Combine(f, g Node, join func(a, b Node) Node) Node {
	known := map[[2]Node]Node{}
	var combine func(f, g Node) Node
	combine = func(f, g Node) Node {
		if f == False || g == False {
			return False
		}
		result, found := known[[2]Node{f, g}]
		if found {
			return result
		}
		d.meter.Tick(2 * stepsPerVisit)
		if level := min(d.nodes[f].level, d.nodes[g].level); level == bottom {
			result = join(f, g)
		} else {
			f0, f1 := d.cofactors(f, level)
			g0, g1 := d.cofactors(g, level)
			result = d.Node(level, combine(f0, g0), combine(f1, g1))
		}
		known[[2]Node{f, g}] = result
		return result
	}
	return combine(f, g)
}

// Map returns f with each bag but False replaced, in linear time.
func (d *Manager) Map(f Node, with func(bag Node) Node) Node {
	known := meter.Make[Node](d.meter, int(f)+1) // each result, plus 1
	var visit func(f Node) Node
	visit = func(f Node) Node {
		if known[f] == 0 {
			d.meter.Tick(stepsPerVisit)
			if n := d.nodes[f]; n.level == bottom {
				known[f] = 1 + with(f)
			} else {
				known[f] = 1 + d.Node(n.level, visit(n.low), visit(n.high))
			}
		}
		return known[f] - 1
	}
	known[False] = 1 + False
	return visit(f)
}

// Support returns the set of the states whose bag in f is not empty.
func (d *Manager) Support(f Node) Node { return d.Map(f, func(Node) Node { return True }) }
