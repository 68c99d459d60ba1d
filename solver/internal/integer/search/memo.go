package search

import (
	"math/bits"
	"slices"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/integer/mdd"
	"example.org/dds/solver/internal/integer/word"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// A memo maps keys of a few words to nodes. It is a hash table, until keys of
// one word fill so much of their range that an array is smaller.
type memo struct {
	key  []uint64 // the one in question
	span uint64   // of a key of one word; 0 if unknown

	table []place
	keys  []uint64
	nodes []mdd.Node

	array []mdd.Node // by key, a node less absent
}

// A place holds part of the hash, so that a miss seldom reads a key.
type place struct {
	hash  uint32
	entry int32 // an index of nodes plus 1
}

const absent = mdd.Dead - 1

func (t *memo) find() (node mdd.Node, found bool) {
	node = absent
	if t.array != nil {
		node += t.array[t.key[0]]
	} else if t.table != nil {
		if p, _ := t.place(); p.entry != 0 {
			node = t.nodes[p.entry-1]
		}
	}
	return node, node != absent
}

// store adds a key that is not there yet.
func (t *memo) store(m *meter.Meter, node mdd.Node) {
	if t.array == nil && 2*len(t.nodes) >= len(t.table) {
		t.grow(m)
	}
	if t.array != nil {
		t.array[t.key[0]] = node - absent
		return
	}
	p, hash := t.place()
	t.keys, t.nodes = append(t.keys, t.key...), append(t.nodes, node)
	*p = place{hash, int32(len(t.nodes))}
}

func (t *memo) place() (_ *place, hash uint32) {
	var mixed uint64
	for _, w := range t.key {
		mixed = nat.Mix(mixed + w)
	}
	hash = uint32(mixed >> 32)
	for at, mask := hash, uint32(len(t.table)-1); ; at++ {
		p := &t.table[at&mask]
		if p.entry == 0 || p.hash == hash && slices.Equal(t.keys[int(p.entry-1)*len(t.key):][:len(t.key)], t.key) {
			return p, hash
		}
	}
}

// denseRatio is how many places of an array one entry may pay for.
const denseRatio = 16

func (t *memo) grow(m *meter.Meter) {
	entries := max(16, len(t.table))
	meter.Must(budget.Nodes.Check(int64(entries)))
	if t.span != 0 && t.span <= min(uint64(entries*denseRatio), uint64(budget.Nodes.Max)) {
		t.array = meter.Make[mdd.Node](m, int(t.span))
		for i, key := range t.keys {
			t.array[key] = t.nodes[i] - absent
		}
		t.table, t.keys, t.nodes = nil, nil, nil
		return
	}
	old := t.table
	t.table = meter.Make[place](m, 2*entries)
	t.keys, t.nodes = meter.Grow(m, t.keys, entries*len(t.key)-len(t.keys)), meter.Grow(m, t.nodes, entries-len(t.nodes))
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

// A digit places a slot in a key. Slots share a word in mixed radix.
type digit struct {
	slot   slot
	word   int32
	weight uint64
}

// A stateMemo is a memo whose keys are the slots that matter at one level.
type stateMemo struct {
	memo
	digits []digit
}

func (t *stateMemo) init(slots []slot, lives []life) {
	t.digits = make([]digit, len(slots))
	var last int32
	span := uint64(1)
	for i, s := range slots {
		radix := uint64(0) // as in span, 0 means a whole word
		if most := lives[s].most; most.IsPlain() {
			radix = uint64(most) + 1
		}
		if overflow, _ := bits.Mul64(span, radix); i > 0 && (overflow != 0 || span == 0 || radix == 0) {
			last, span = last+1, 1
		}
		t.digits[i] = digit{s, last, span}
		span *= radix
	}
	t.key = make([]uint64, last+1)
	if last == 0 {
		t.span = span
	}
}

// aim makes the state the key in question.
func (t *stateMemo) aim(m *meter.Meter, state []word.W) {
	if len(t.key) == 1 {
		var key uint64
		for _, d := range t.digits {
			key += uint64(state[d.slot]) * d.weight
		}
		t.key[0] = key
		return
	}
	m.Tick(len(t.digits))
	clear(t.key)
	for _, d := range t.digits {
		t.key[d.word] += uint64(state[d.slot]) * d.weight
	}
}

// cheapSteps is about what it costs to store a state in a large hash table.
const cheapSteps = 64

// isWorth reports whether to store a node that took so many steps to find.
// Forgetting cheap dead ends keeps the table small enough for the cache.
func (t *memo) isWorth(node mdd.Node, steps int) bool {
	return node != mdd.Dead || steps >= cheapSteps || t.array != nil || t.span != 0 && t.span <= 1<<16
}
