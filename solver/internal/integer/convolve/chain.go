package convolve

import (
	"math"

	"example.org/dds/solver/internal/integer/mdd"
	"example.org/dds/solver/internal/meter"
)

const noKey = math.MaxUint64

// chain adds a linear variable to a table, unless that takes more than so many
// links. The new keys are the old ones merged with the new ones plus a copy.
func (b *builder) chain(t *table, v Variable, links int) *table {
	step, fits := b.key(v, 1)
	if !fits {
		return b.join(t, b.zero(v), false)
	}
	size, _ := b.chainSize(t, step)
	size = min(size, links)
	if size < len(t.keys) || !b.afford(size) {
		return nil
	}
	level, keys := mdd.NewChain(b.meter, v.ID, size), meter.Make[uint64](b.meter, size)[:0]
	for old, less := 0, 0; ; {
		for less < len(keys) && !b.fits(keys[less]+step) {
			less++
		}
		var oldKey, moreKey uint64 = noKey, noKey
		if old < len(t.keys) {
			oldKey = t.keys[old]
		}
		if less < len(keys) {
			moreKey = keys[less] + step
		}
		key, more, next := min(oldKey, moreKey), mdd.Dead, mdd.Dead
		if key == noKey {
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

// fewLinks is a length of chain that is not worth avoiding.
const fewLinks = 1 << 16

// chainSize guesses how many links a chain will have. The likely number is never
// far too many unless they are few. The most is if no two sums are equal.
func (b *builder) chainSize(t *table, step uint64) (likely, most int) {
	longest, box := math.Inf(1), float64(b.flags+1)
	for _, f := range b.fields {
		if each := f.of(step); each > 0 {
			longest = min(longest, float64((f.most-f.of(t.keys[0]))/each+1))
		}
		box *= float64(f.most + 1)
	}
	keys := float64(len(t.keys))
	most = int(min(box, keys*longest, math.MaxInt32))
	return int(min(float64(most), max(keys+longest, fewLinks))), most
}

// mayPass reports whether a variable's chain on a table might have more than so
// many links.
func (b *builder) mayPass(t *table, v Variable, links int) bool {
	step, fits := b.key(v, 1)
	if !fits || !v.isLinear() {
		return false
	}
	_, most := b.chainSize(t, step)
	return most > max(links, fewLinks)
}

// canLeap reports whether leaps are a shorter way than a chain for a variable
// to fill the last row between two tables.
func (b *builder) canLeap(outer, inner *table, v Variable) bool {
	if len(b.fields) > 1 || b.flags != 0 || !v.isLinear() || v.Stepwise {
		return false
	}
	step, fits := b.key(v, 1)
	keys := uint64(len(outer.keys) + len(inner.keys))
	return fits && step <= keys && keys < b.full/4
}

// leaps is chain for the last variable of the last row. It makes only the old
// keys and those that complete a key of the outer table, and leaps between them.
func (b *builder) leaps(outer, t *table, v Variable) *table {
	size := len(outer.keys) + len(t.keys)
	if !b.afford(size) {
		return nil
	}
	step, _ := b.key(v, 1)
	level, keys := mdd.NewChain(b.meter, v.ID, size), meter.Make[uint64](b.meter, size)[:0]
	latest := meter.Make[mdd.Node](b.meter, int(step)) // by remainder, a node plus 1
	for old, given := 0, len(outer.keys)-1; given >= 0; {
		wanted, next := b.full-outer.keys[given], mdd.Dead
		key := wanted
		if old < len(t.keys) && t.keys[old] <= wanted {
			key, next, old = t.keys[old], mdd.Node(old), old+1
		}
		b.meter.Tick(2)
		if key == wanted {
			given--
		}
		var leap uint64
		more := latest[key%step] - 1
		if more != mdd.Dead {
			leap = (key - keys[more]) / step
		} else if next == mdd.Dead {
			continue
		}
		keys, latest[key%step] = append(keys, key), level.AddLeap(b.meter, leap, more, next)+1
	}
	return &table{keys, &storey{level, t.top}}
}
