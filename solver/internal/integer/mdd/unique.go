package mdd

import (
	"slices"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// A uniqueTable maps keys of a few words to nodes. It is a hash table, until keys
// of one word fill so much of their range that an array is smaller.
type uniqueTable struct {
	span uint64 // of a key of one word; 0 if unknown

	table []bucket
	keys  []uint64
	nodes []Node

	array []Node // by key, a node less absent
}

// A bucket holds part of the hash, so that a miss seldom reads a key.
type bucket struct {
	hash  uint32
	entry int32 // an index of nodes plus 1
}

const absent = Dead - 1

func (t *uniqueTable) find(key []uint64) (node Node, found bool) {
	node = absent
	if t.array != nil {
		node += t.array[key[0]]
	} else if t.table != nil {
		if p, _ := t.locate(key); p.entry != 0 {
			node = t.nodes[p.entry-1]
		}
	}
	return node, node != absent
}

// store adds a key that is not there yet.
func (t *uniqueTable) store(m *meter.Meter, key []uint64, node Node) {
	if t.array == nil && 2*len(t.nodes) >= len(t.table) {
		t.grow(m, len(key))
	}
	if t.array != nil {
		t.array[key[0]] = node - absent
		return
	}
	p, hash := t.locate(key)
	t.keys, t.nodes = append(t.keys, key...), append(t.nodes, node)
	*p = bucket{hash, int32(len(t.nodes))}
}

func (t *uniqueTable) locate(key []uint64) (_ *bucket, hash uint32) {
	var mixed uint64
	for _, w := range key {
		mixed = nat.Mix(mixed + w)
	}
	hash = uint32(mixed >> 32)
	for at, mask := hash, uint32(len(t.table)-1); ; at++ {
		p := &t.table[at&mask]
		if p.entry == 0 || p.hash == hash && slices.Equal(t.keys[int(p.entry-1)*len(key):][:len(key)], key) {
			return p, hash
		}
	}
}

// denseRatio is how many places of an array one entry may pay for.
const denseRatio = 16

func (t *uniqueTable) grow(m *meter.Meter, keyLength int) {
	entries := max(16, len(t.table))
	meter.Must(budget.Nodes.Check(int64(entries)))
	if t.span != 0 && t.span <= min(uint64(entries*denseRatio), uint64(budget.Nodes.Max)) {
		t.array = meter.Make[Node](m, int(t.span))
		for i, key := range t.keys {
			t.array[key] = t.nodes[i] - absent
		}
		t.table, t.keys, t.nodes = nil, nil, nil
		return
	}
	old := t.table
	t.table = meter.Make[bucket](m, 2*entries)
	t.keys, t.nodes = meter.Grow(m, t.keys, entries*keyLength-len(t.keys)), meter.Grow(m, t.nodes, entries-len(t.nodes))
	mask := uint32(len(t.table) - 1)
	for _, p := range old {
		m.Tick(1)
		if p.entry != 0 {
			at := p.hash
			for t.table[at&mask].entry != 0 {
				at++
			}
			t.table[at&mask] = p
		}
	}
}

// isCheap reports whether the table is an array, or soon will be.
func (t *uniqueTable) isCheap() bool { return t.array != nil || t.span != 0 && t.span <= 1<<16 }
