package convolve

import (
	"math/bits"

	"example.org/dds/solver/internal/meter"
)

// sums numbers distinct keys as they come, and counts how often each does.
type sums struct {
	meter *meter.Meter
	width int // no key has more bits

	keys  []uint64
	times []int32
	table []int32 // an open hash table of numbers plus 1
	shift int     // a key's place is its product with scatter, shifted down

	scatter uint64
}

func newSums(m *meter.Meter, greatest uint64) *sums {
	s := &sums{meter: m, width: bits.Len64(greatest)}
	s.resize(6)
	return s
}

func (s *sums) resize(placeBits int) {
	s.table, s.shift, s.scatter = meter.Make[int32](s.meter, 1<<placeBits), 64-placeBits, 0x9e3779b97f4a7c15
	if placeBits >= s.width {
		s.scatter = 1 << s.shift // each key is its own place, so near keys share a cache line
	}
	room := len(s.table)/2 - len(s.keys)
	s.keys, s.times = meter.Grow(s.meter, s.keys, room), meter.Grow(s.meter, s.times, room)
	for n, key := range s.keys {
		s.meter.Tick(1)
		*s.place(key) = int32(n + 1)
	}
}

func (s *sums) place(key uint64) *int32 {
	for at := key * s.scatter >> s.shift; ; at = (at + 1) & uint64(len(s.table)-1) {
		if n := s.table[at]; n == 0 || s.keys[n-1] == key {
			return &s.table[at]
		}
	}
}

// add returns the number of a key.
func (s *sums) add(key uint64) int32 {
	place := s.place(key)
	if n := *place - 1; n >= 0 {
		s.times[n]++
		return n
	}
	s.keys, s.times = append(s.keys, key), append(s.times, 1)
	if *place = int32(len(s.keys)); 2*len(s.keys) == len(s.table) {
		s.resize(64 - s.shift + 1)
	}
	return int32(len(s.keys) - 1)
}

// arrange lays all that was added out by rising key, and ends the use of s. It
// returns the keys and where each one's stretch ends, and where that starts by
// its number.
func (s *sums) arrange() (keys []uint64, ends, starts []int32) {
	ends, starts = s.rising(), s.times
	keys = meter.Make[uint64](s.meter, len(ends))
	var end int32
	for i, n := range ends {
		s.meter.Tick(1)
		starts[n], end = end, end+s.times[n]
		keys[i], ends[i] = s.keys[n], end
	}
	return keys, ends, starts
}

// rising returns the numbers by rising key. It is a radix sort, several times
// faster here than comparing.
func (s *sums) rising() []int32 {
	const digitBits = 8
	order, spare := meter.Make[int32](s.meter, len(s.keys)), s.table[:len(s.keys)]
	for n := range order {
		order[n] = int32(n)
	}
	passes := (s.width + digitBits - 1) / digitBits
	if passes%2 == 1 {
		copy(spare, order)
		order, spare = spare, order // so that the result is not in the table, which is larger
	}
	for pass := range passes {
		var places [1 << digitBits]int32
		for _, key := range s.keys {
			places[uint8(key>>(pass*digitBits))]++
		}
		var end int32
		for digit, keys := range places {
			places[digit], end = end, end+keys
		}
		for _, n := range order {
			s.meter.Tick(1)
			digit := uint8(s.keys[n] >> (pass * digitBits))
			spare[places[digit]] = n
			places[digit]++
		}
		order, spare = spare, order
	}
	return order
}
