package convolve

import (
	"slices"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// A layout packs a sum for each open row into one word, its key, so that keys
// add as words do. A spare bit above each field shows when it passes its most.
// Rows that close sooner are more significant, so sorted keys stay sorted from
// one layout to the next. The lowest bits are the flags.
type layout struct {
	adder
	fields  []field // most significant first
	full    uint64  // every field at its most
	staying uint64  // the bits of the rows that stay open after the bucket
	short   bool    // the bucket closes a row that no sum can fill
}

// An adder is the part of a layout that inner loops keep in registers.
type adder struct {
	flags       uint64
	bias, spare uint64 // adding bias to a key that does not fit sets a spare bit
}

type field struct {
	row        int
	most, mask uint64
	shift      uint
}

func (f field) of(key uint64) uint64 { return key >> (f.shift % 64) & f.mask }

// add returns the sum of two keys, or of two codes.
func (a adder) add(x, y uint64) uint64 { return x + y - x&y&a.flags }

// fits reports whether the sum of two keys is a key.
func (a adder) fits(sum uint64) bool { return (sum+a.bias)&a.spare == 0 }

func (l *layout) field(row int) (f field, found bool) {
	for _, f := range l.fields {
		if f.row == row {
			return f, true
		}
	}
	return f, false
}

// key returns what a value of a variable adds, if that fits.
func (l *layout) key(v Variable, value uint64) (key uint64, fits bool) {
	for _, t := range v.Contributions {
		f, _ := l.field(t.Row)
		amount, fits := t.at(nat.Of(value), nat.Of(f.most))
		word, _ := amount.Word()
		key += word << f.shift
		if !fits || !l.fits(key) {
			return 0, false
		}
	}
	if value > 0 {
		key |= v.Raises
	}
	return key, true
}

// codes numbers keys by their kept fields, in order and without the gaps that
// keys have. Codes add as keys do, and stay below limit.
func (l *layout) codes(m *meter.Meter, keys []uint64, kept uint64) (codes []uint64, limit uint64) {
	if len(l.fields) == 1 && kept != l.flags {
		return keys, l.full + 1
	}
	codes, limit = meter.Make[uint64](m, len(keys)), l.flags+1
	for i, key := range keys {
		m.Tick(1)
		codes[i] = key & l.flags
	}
	for _, f := range slices.Backward(l.fields) {
		if kept>>f.shift == 0 {
			break
		}
		for i, key := range keys {
			m.Tick(1)
			codes[i] += f.of(key) * limit
		}
		limit *= f.most + 1
	}
	return codes, limit
}

// repack moves keys from an earlier layout, in place.
func (l *layout) repack(m *meter.Meter, from *layout, keys []uint64) {
	type move struct {
		from field
		to   uint
	}
	var moves []move
	for _, f := range l.fields {
		if old, found := from.field(f.row); found {
			moves = append(moves, move{old, f.shift})
		}
	}
	for i, old := range keys {
		key := old & l.flags
		for _, move := range moves {
			key |= move.from.of(old) << (move.to % 64)
		}
		keys[i] = key
		m.Tick(1)
	}
}
