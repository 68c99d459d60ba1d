package convolve

import (
	"math"

	"example.org/dds/solver/internal/mdd"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/word"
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
		if b.meter.Tick(8); !fits {
			break
		}
		t.keys = append(t.keys, key)
		t.top.AddList(b.meter, []mdd.Edge{{Value: word.W(value), To: mdd.Terminal}})
	}
	return t
}

// chain adds a linear variable to a table, unless that takes more than so many
// links. The new keys are the old ones merged with the new ones plus a copy.
func (b *builder) chain(t *table, v Variable, links int) *table {
	step, fits := b.key(v, 1)
	if !fits {
		return b.join(t, b.zero(v), false)
	}
	size := b.chainSize(t, step)
	if size > links || !b.afford(size) {
		return nil
	}
	level, keys := mdd.NewChain(b.meter, v.ID, size), meter.Make[uint64](b.meter, size)[:0]
	const none = math.MaxUint64
	for old, less := 0, 0; ; {
		for less < len(keys) && !b.fits(keys[less]+step) {
			less++
		}
		var oldKey, moreKey uint64 = none, none
		if old < len(t.keys) {
			oldKey = t.keys[old]
		}
		if less < len(keys) {
			moreKey = keys[less] + step
		}
		key, more, next := min(oldKey, moreKey), mdd.Dead, mdd.Dead
		if key == none {
			return &table{keys, &storey{level, t.top}}
		}
		if moreKey == key {
			more, less = mdd.Node(less), less+1
		}
		if oldKey == key {
			next, old = mdd.Node(old), old+1
		}
		if len(keys) == cap(keys) {
			if len(keys) >= links || !b.afford(len(keys)) {
				return nil
			}
			keys = meter.Grow(b.meter, keys, 1)
		}
		b.meter.Tick(1)
		keys = append(keys, key)
		level.AddLink(b.meter, more, next)
	}
}

// chainSize guesses how many links a chain will have, and never guesses far
// too many unless they are few.
func (b *builder) chainSize(t *table, step uint64) int {
	const few = 1 << 16
	longest, box := math.Inf(1), 1.0
	for _, f := range b.fields {
		if each := f.of(step); each > 0 {
			longest = min(longest, float64((f.most-f.of(t.keys[0]))/each+1))
		}
		box *= float64(f.most + 1)
	}
	keys := float64(len(t.keys))
	return int(min(box, keys*longest, max(keys+longest, few), math.MaxInt32))
}

// zero returns the table of a variable that can only be 0.
func (b *builder) zero(v Variable) *table {
	t := &table{[]uint64{0}, &storey{Level: mdd.Level{Variable: v.ID}}}
	t.top.AddList(b.meter, []mdd.Edge{{To: mdd.Terminal}})
	return t
}
