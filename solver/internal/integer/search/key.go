package search

import (
	"math/bits"

	"example.org/dds/solver/internal/integer/mdd"
)

// A digit places a slot in a key. Slots share a word in mixed radix.
type digit struct {
	slot   slot
	word   int32
	weight uint64
}

// A stateKey packs the slots that matter at one level, for its nodes to be
// recalled by.
type stateKey struct {
	words  []uint64
	digits []digit
}

// key returns the key of the current state at a level. It lasts until the next
// call for that level.
func (w *walker) key(l *level) []uint64 {
	k := &l.key
	if k.words == nil {
		l.stored.Index(k.layOut(w.liveSlots(l), w.lives))
	}
	if len(k.words) == 1 {
		var word uint64
		for _, d := range k.digits {
			word += uint64(w.state[d.slot]) * d.weight
		}
		k.words[0] = word
		return k.words
	}
	w.meter.Tick(len(k.digits))
	clear(k.words)
	for _, d := range k.digits {
		k.words[d.word] += uint64(w.state[d.slot]) * d.weight
	}
	return k.words
}

// liveSlots returns the slots that tell the nodes of a level apart. Those of a
// chain have already taken some of the level's own variable.
func (w *walker) liveSlots(l *level) []slot {
	set := l.position
	if l.stored.Kind == mdd.Chain {
		set++
	}
	w.meter.Tick(len(w.lives))
	slots := make([]slot, 0, min(len(w.lives), 64))
	for s, life := range w.lives {
		if life.first < set && life.last >= l.position {
			slots = append(slots, slot(s))
		}
	}
	return slots
}

// layOut places the slots, and returns the span of keys that are one word, or 0.
func (k *stateKey) layOut(slots []slot, lives []life) (span uint64) {
	k.digits = make([]digit, len(slots))
	var last int32
	span = 1
	for i, s := range slots {
		radix := uint64(0) // as in span, 0 means a whole word
		if most := lives[s].most; most.IsPlain() {
			radix = uint64(most) + 1
		}
		if overflow, _ := bits.Mul64(span, radix); i > 0 && (overflow != 0 || span == 0 || radix == 0) {
			last, span = last+1, 1
		}
		k.digits[i] = digit{s, last, span}
		span *= radix
	}
	k.words = make([]uint64, last+1)
	if last > 0 {
		return 0
	}
	return span
}
