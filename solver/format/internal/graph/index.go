package graph

import (
	"encoding/binary"
	"hash/maphash"
	"math/bits"
	"runtime"

	"example.org/dds/solver/internal/meter"
)

// An index numbers names. Unlike a Go map, it grows within the memory budget,
// and finds a short name with one access to memory in place of three.
type index struct {
	names []string
	slots []slot // open addressing, at most two thirds full
	seed  maphash.Seed
}

func newIndex() index { return index{slots: make([]slot, 1), seed: maphash.MakeSeed()} }

type slot struct {
	key  key
	used uint32 // one more than the name's number; 0 for an empty slot
}

// A key is a name's length and bytes or, if they do not fit, long and a hash.
type key [12]byte

const long = 0xFF

// A name is ready to be looked up.
type name struct {
	text string
	key  key
	hash uint64
}

func (x *index) name(text string) name {
	n := name{text: text}
	if len(text) < len(n.key) {
		n.key[0] = byte(copy(n.key[1:], text))
	} else {
		n.key[0] = long
		binary.LittleEndian.PutUint64(n.key[1:], maphash.String(x.seed, text))
	}
	n.hash = maphash.Bytes(x.seed, n.key[:])
	return n
}

// home returns the first slot to try. Homes rise with hashes, so that growing
// goes through both tables in order.
func (x *index) home(hash uint64) int {
	home, _ := bits.Mul64(hash, uint64(len(x.slots)))
	return int(home)
}

// find returns the first slot from a hash's home that is empty or matches.
func (x *index) find(hash uint64, matches func(*slot) bool) *slot {
	for i := x.home(hash); ; i = 0 {
		for ; i < len(x.slots); i++ {
			if s := &x.slots[i]; s.used == 0 || matches(s) {
				return s
			}
		}
	}
}

// preload brings the slots of some names into the cache together.
func (x *index) preload(mentions []mention) {
	var loaded uint32
	for i := range mentions {
		home := x.home(mentions[i].name.hash)
		loaded += x.slots[home].used + x.slots[min(home+3, len(x.slots)-1)].used
	}
	runtime.KeepAlive(loaded)
}

// add returns the number of a name, giving it the next one if it is new. There
// must be room for one more.
func (x *index) add(n *name) (number uint32, isNew bool) {
	s := x.find(n.hash, func(s *slot) bool { return s.key == n.key && (n.key[0] != long || x.names[s.used-1] == n.text) })
	isNew = s.used == 0
	if isNew {
		x.names = append(x.names, n.text)
		*s = slot{n.key, uint32(len(x.names))}
	}
	return s.used - 1, isNew
}

// grow makes room for more names.
func (x *index) grow(m *meter.Meter, more int) {
	old := x.slots
	x.names = meter.Grow(m, x.names, more)
	x.slots = meter.Bulk[slot](m, 1+cap(x.names)+cap(x.names)/2)
	clear(x.slots) // a new page that is read before it is written faults twice
	for i := range old {
		m.Tick(1)
		if old[i].used != 0 {
			*x.find(maphash.Bytes(x.seed, old[i].key[:]), func(*slot) bool { return false }) = old[i]
		}
	}
}
