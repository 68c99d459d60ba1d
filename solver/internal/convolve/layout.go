package convolve

import (
	"cmp"
	"math/bits"
	"slices"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// A layout packs a sum for each open row into one word, its key, so that keys
// add as words do. A spare bit above each field shows when it passes its most.
// Rows that close sooner are more significant, so sorted keys stay sorted from
// one layout to the next.
type layout struct {
	fields []field // most significant first

	bias, spare uint64 // adding bias to a key that does not fit sets a spare bit
	full        uint64 // every field at its most
	staying     uint64 // the bits of the rows that stay open after the bucket
	short       bool   // the bucket closes a row that no sum can fill
}

type field struct {
	row   int
	most  uint64
	shift int
}

func (f field) of(key uint64) uint64 { return key >> f.shift & (1<<bits.Len64(f.most) - 1) }

// fits reports whether the sum of two keys is a key.
func (l *layout) fits(sum uint64) bool { return (sum+l.bias)&l.spare == 0 }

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
	for _, t := range v.Terms {
		f, _ := l.field(t.Row)
		amount, fits := t.at(nat.Of(value), nat.Of(f.most))
		word, _ := amount.Word()
		if key += word << f.shift; !fits || !l.fits(key) {
			return 0, false
		}
	}
	return key, true
}

// at returns a term's amount at a value, if that is within most.
func (t Term) at(value, most nat.N) (amount nat.N, within bool) {
	power, within := value.PowAtMost(t.Exponent, most)
	amount = power.Mul(t.Coefficient)
	return amount, value.IsZero() || within && !most.Less(amount)
}

// repack moves keys from an earlier layout, in place.
func (l *layout) repack(m *meter.Meter, from *layout, keys []uint64) {
	type move struct {
		from field
		to   int
	}
	var moves []move
	for _, f := range l.fields {
		if old, found := from.field(f.row); found {
			moves = append(moves, move{old, f.shift})
		}
	}
	for i, old := range keys {
		var key uint64
		for _, move := range moves {
			key |= move.from.of(old) << move.to
		}
		keys[i] = key
		m.Tick(1)
	}
}

// openRows follows the rows of a problem from one bucket to the next.
type openRows struct {
	rights []nat.N
	last   []int   // by row, the position of its last variable
	reach  []nat.N // by row, the most that the variables so far can give it
	open   []int
	placed int
}

func newOpenRows(p *Problem) *openRows {
	o := &openRows{rights: p.Rights, last: make([]int, len(p.Rights)), reach: make([]nat.N, len(p.Rights))}
	for position, v := range p.Variables {
		for _, t := range v.Terms {
			o.last[t.Row] = position
		}
	}
	return o
}

// nextBucket returns the variables up to the first that closes a row, and their
// layout. That is nil if the open rows do not fit in a word.
func (o *openRows) nextBucket(m *meter.Meter, rest []Variable) (bucket []Variable, _ *layout) {
	o.open = slices.DeleteFunc(o.open, o.isClosed)
	for !slices.ContainsFunc(o.open, o.isClosed) {
		v := rest[len(bucket)]
		for _, t := range v.Terms {
			if m.Tick(16); !slices.Contains(o.open, t.Row) {
				o.open = append(o.open, t.Row)
			}
			if len(o.open) > 64 {
				return nil, nil
			}
			right := o.rights[t.Row]
			if amount, within := t.at(v.Bound, right); within {
				right = right.Min(o.reach[t.Row].Add(amount))
			}
			o.reach[t.Row] = right
		}
		bucket, o.placed = rest[:len(bucket)+1], o.placed+1
	}
	slices.SortFunc(o.open, func(r, s int) int { return cmp.Or(o.last[r]-o.last[s], r-s) })
	return bucket, o.layout()
}

func (o *openRows) isClosed(row int) bool { return o.last[row] < o.placed }

func (o *openRows) layout() *layout {
	l, shift := &layout{fields: make([]field, len(o.open))}, 0
	for i, row := range slices.Backward(o.open) {
		width := o.reach[row].BitLen()
		if shift+width+1 > 64 {
			return nil
		}
		most, _ := o.reach[row].Word()
		l.fields[i] = field{row, most, shift}
		l.bias |= (1<<width - 1 - most) << shift
		l.spare |= 1 << (width + shift)
		l.full |= most << shift
		if shift += width + 1; !o.isClosed(row) {
			l.staying = 1<<shift - 1
		} else if !o.reach[row].Equal(o.rights[row]) {
			l.short = true
		}
	}
	return l
}
