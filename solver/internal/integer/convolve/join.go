package convolve

import (
	"iter"
	"math"

	"example.org/dds/solver/internal/integer/mdd"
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
			b.meter.Tick(1)
			switch {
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

// partners yields each outer key, by its index, with the inner ones that match
// it and are not plainly too great for it.
func (b *builder) partners(outer, inner []uint64, closing bool) iter.Seq2[int, span] {
	return func(yield func(int, span) bool) {
		for o, partners := range b.matches(outer, inner, closing) {
			for i := o.first; i < o.end; i++ {
				for partners.end > partners.first && b.add(outer[i], inner[partners.end-1]) > b.full {
					partners.end--
				}
				b.meter.Tick(1 + partners.end - partners.first)
				if !yield(i, partners) {
					return
				}
			}
		}
	}
}

// join returns the table of the variables of two tables together. When closing,
// it keeps the sums that fill the closing rows, and forgets those rows.
func (b *builder) join(outer, inner *table, closing bool) *table {
	m, pairs := b.meter, b.pairs(outer, inner, closing)
	if !b.afford(pairs) {
		return nil
	}
	kept := ^uint64(0)
	if closing {
		kept = b.staying
	}
	outerCodes, limit := b.codes(m, outer.keys, kept)
	innerCodes, _ := b.codes(m, inner.keys, kept)
	b.nodes = meter.Grow(m, b.nodes[:0], pairs)
	for i, s := range b.partners(outer.keys, inner.keys, closing) {
		b.nodes = b.appendCodes(b.nodes, outer.keys[i], outerCodes[i], inner.keys[s.first:s.end], innerCodes[s.first:s.end])
	}

	width := rank(m, b.nodes, limit)
	g := group{meter.Make[uint64](m, width), meter.Make[int32](m, width), meter.Make[mdd.Joint](m, len(b.nodes))}
	for _, n := range b.nodes {
		m.Tick(1)
		g.ends[n]++
	}
	startsOf(g.ends)
	nodes := b.nodes
	for i, s := range b.partners(outer.keys, inner.keys, closing) {
		nodes = g.place(b.adder, nodes, outer.keys[i], inner.keys[s.first:s.end], mdd.Joint{Inner: mdd.Node(s.first), To: mdd.Node(i)})
	}
	for n := range g.keys {
		g.keys[n] &= kept
	}
	return &table{g.keys, &storey{mdd.NewGroup(inner.diagram(), g.ends, g.joints), outer.top}}
}

// appendCodes appends the code of each sum of a key with a partner that fits.
func (a adder) appendCodes(sums []uint64, key, code uint64, partners, codes []uint64) []uint64 {
	for j, partner := range partners {
		if a.fits(a.add(key, partner)) {
			sums = append(sums, a.add(code, codes[j]))
		}
	}
	return sums
}

// A group is a level being filled. Each end moves on as its node gains joints.
type group struct {
	keys   []uint64
	ends   []int32
	joints []mdd.Joint
}

// place gives the next nodes the joints of a key with its partners that fit,
// counting on from the first joint. It returns the nodes that are left.
func (g *group) place(a adder, nodes []uint64, key uint64, partners []uint64, joint mdd.Joint) []uint64 {
	keys, ends, joints := g.keys, g.ends, g.joints
	for _, partner := range partners {
		if sum := a.add(key, partner); a.fits(sum) {
			n := nodes[0]
			keys[n], joints[ends[n]], nodes = sum, joint, nodes[1:]
			ends[n]++
		}
		joint.Inner++
	}
	return nodes
}
