package tree

import (
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// A memo holds the results of one operation, in an open hash table. The zero
// value is empty. No first argument may be Leaf, which marks a free place.
type memo struct {
	places []result
	used   int
}

type result struct {
	args pair
	tree ID
}

// find returns the place of args, or the free one where it belongs.
func (m *memo) find(args pair) *result {
	mask := uint64(len(m.places) - 1)
	for i := nat.Mix(uint64(args.a)<<32 | uint64(args.b)); ; i++ {
		if place := &m.places[i&mask]; place.args == args || place.args.a == Leaf {
			return place
		}
	}
}

func (m *memo) get(args pair) (ID, bool) {
	if m.used == 0 {
		return Leaf, false
	}
	place := m.find(args)
	return place.tree, place.args.a != Leaf
}

func (m *memo) put(work *meter.Meter, args pair, t ID) {
	if 3*m.used >= 2*len(m.places) {
		m.grow(work)
	}
	*m.find(args) = result{args, t}
	m.used++
}

func (m *memo) grow(work *meter.Meter) {
	grown := memo{meter.Bulk[result](work, max(16, 2*len(m.places))), m.used}
	for _, r := range m.places {
		work.Tick(1)
		if r.args.a != Leaf {
			*grown.find(r.args) = r
		}
	}
	*m = grown
}
