package convolve

import (
	"math"

	"example.org/dds/solver/internal/integer/mdd"
	"example.org/dds/solver/internal/integer/word"
	"example.org/dds/solver/internal/meter"
)

// A table holds the sums that some variables can make. Node i of its top level
// has a path for each way to make the i-th.
type table struct {
	keys []uint64 // rising
	top  *storey
}

// A storey is a level above those of an earlier table, which it leaves intact.
type storey struct {
	mdd.Level
	below *storey
}

// unit returns the table of no variables.
func unit() *table { return &table{keys: []uint64{0}} }

func (t *table) diagram() *mdd.Diagram {
	levels := 0
	for s := t.top; s != nil; s = s.below {
		levels++
	}
	d := &mdd.Diagram{Levels: make([]mdd.Level, 0, levels)}
	for s := t.top; s != nil; s = s.below {
		d.Levels = append(d.Levels, s.Level)
	}
	return d
}

// list returns the table of one variable.
func (b *builder) list(v Variable) *table {
	bound := min(v.Bound.Int(), math.MaxInt-1)
	if !b.afford(bound + 1) {
		return nil
	}
	t := &table{meter.Make[uint64](b.meter, bound+1)[:0], &storey{Level: mdd.Level{Variable: v.ID}}}
	for value := range uint64(bound + 1) {
		key, fits := b.key(v, value)
		b.meter.Tick(8)
		if !fits {
			break
		}
		t.keys = append(t.keys, key)
		t.top.AddList(b.meter, []mdd.Edge{{Value: word.W(value), To: mdd.Terminal}})
	}
	return t
}

// zero returns the table of a variable that can only be 0.
func (b *builder) zero(v Variable) *table {
	t := &table{[]uint64{0}, &storey{Level: mdd.Level{Variable: v.ID}}}
	t.top.AddList(b.meter, []mdd.Edge{{To: mdd.Terminal}})
	return t
}
