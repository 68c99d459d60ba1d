package convolve

import (
	"cmp"
	"slices"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// openRows follows the rows of a problem from one bucket to the next.
type openRows struct {
	rights []nat.N
	flags  int
	last   []int   // by row, the position of its last variable
	reach  []nat.N // by row, the most that the variables so far can give it
	open   []int
	placed int
}

func newOpenRows(p *Problem) *openRows {
	o := &openRows{rights: p.Rights, flags: p.Flags, last: make([]int, len(p.Rights)), reach: make([]nat.N, len(p.Rights))}
	for position, v := range p.Variables {
		for _, t := range v.Contributions {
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
		for _, t := range v.Contributions {
			m.Tick(16)
			if !slices.Contains(o.open, t.Row) {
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
	shift := uint(o.flags)
	flags := uint64(1)<<shift - 1
	l := &layout{fields: make([]field, len(o.open)), adder: adder{flags: flags}, full: flags, staying: flags}
	for i, row := range slices.Backward(o.open) {
		width := uint(o.reach[row].BitLen())
		if shift+width+1 > 64 {
			return nil
		}
		most, _ := o.reach[row].Word()
		l.fields[i] = field{row, most, 1<<width - 1, shift}
		l.bias |= (1<<width - 1 - most) << shift
		l.spare |= 1 << (width + shift)
		l.full |= most << shift
		shift += width + 1
		if !o.isClosed(row) {
			l.staying = 1<<shift - 1
		} else if !o.reach[row].Equal(o.rights[row]) {
			l.short = true
		}
	}
	return l
}
