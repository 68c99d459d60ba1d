package convolve

import (
	"iter"
	"math"

	"example.org/dds/solver/internal/mdd"
	"example.org/dds/solver/internal/meter"
)

// A span is some consecutive keys of a table.
type span struct{ first, end int }

// matches yields spans of two tables whose keys may be added. When closing,
// those are the ones that fill the closing rows.
func (b *builder) matches(outer, inner []uint64, closing bool) iter.Seq2[span, span] {
	return func(yield func(span, span) bool) {
		if !closing {
			yield(span{0, len(outer)}, span{0, len(inner)})
			return
		}
		closes := ^b.staying
		for i, j := 0, len(inner); i < len(outer) && j > 0 && !b.short; {
			given, taken := outer[i]&closes, inner[j-1]&closes
			switch b.meter.Tick(1); {
			case given+taken < b.full&closes:
				i++
			case given+taken > b.full&closes:
				j--
			default:
				first, end := i, j
				for i < len(outer) && outer[i]&closes == given {
					i++
				}
				for j > 0 && inner[j-1]&closes == taken {
					j--
				}
				if !yield(span{first, i}, span{j, end}) {
					return
				}
			}
		}
	}
}

// pairs returns how many pairs of keys a join must look at.
func (b *builder) pairs(outer, inner *table, closing bool) int {
	var pairs float64
	for o, i := range b.matches(outer.keys, inner.keys, closing) {
		pairs += float64(o.end-o.first) * float64(i.end-i.first)
	}
	return int(min(pairs, math.MaxInt32))
}

// join returns the table of the variables of two tables together. When closing,
// it keeps the sums that fill the closing rows, and forgets those rows.
func (b *builder) join(outer, inner *table, closing bool) *table {
	pairs := b.pairs(outer, inner, closing)
	if !b.afford(pairs) {
		return nil
	}
	kept := ^uint64(0)
	if closing {
		kept = b.staying
	}
	// eachOuter visits each outer key with the inner ones that are not too great for it.
	eachOuter := func(visit func(i int, partners span)) {
		for o, partners := range b.matches(outer.keys, inner.keys, closing) {
			for i := o.first; i < o.end; i++ {
				for partners.end > partners.first && b.add(outer.keys[i], inner.keys[partners.end-1]) > b.full {
					partners.end--
				}
				b.meter.Tick(1 + partners.end - partners.first)
				visit(i, partners)
			}
		}
	}

	outerCodes, limit := b.codes(b.meter, outer.keys, kept)
	innerCodes, _ := b.codes(b.meter, inner.keys, kept)
	nodes := meter.Make[uint64](b.meter, pairs)[:0] // of each pair that fits
	eachOuter(func(i int, partners span) {
		for j := partners.first; j < partners.end; j++ {
			if b.fits(b.add(outer.keys[i], inner.keys[j])) {
				nodes = append(nodes, b.add(outerCodes[i], innerCodes[j]))
			}
		}
	})
	width := rank(b.meter, nodes, limit)

	keys, ends, joints := meter.Make[uint64](b.meter, width), meter.Make[int32](b.meter, width), meter.Make[mdd.Joint](b.meter, len(nodes))
	for _, n := range nodes {
		b.meter.Tick(1)
		ends[n]++
	}
	startsOf(ends)
	eachOuter(func(i int, partners span) {
		for j := partners.first; j < partners.end; j++ {
			if key := b.add(outer.keys[i], inner.keys[j]); b.fits(key) {
				n := nodes[0]
				keys[n], joints[ends[n]], nodes = key&kept, mdd.Joint{Inner: mdd.Node(j), To: mdd.Node(i)}, nodes[1:]
				ends[n]++
			}
		}
	})
	return &table{keys, &storey{mdd.NewGroup(inner.diagram(), ends, joints), outer.top}}
}
