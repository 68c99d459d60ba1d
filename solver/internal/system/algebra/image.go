package algebra

import (
	"iter"
	"math/bits"
	"slices"

	"example.org/dds/solver/internal/meter"
)

// A parent is a state that has a preimage. Parents are numbered among
// themselves; the leaves, which in a network are most states, are only counted.
type parent struct {
	next    uint32
	waiting uint32 // its preimages that are parents, and not yet peeled
	brood   uint32 // its other preimages; until peeling starts, just their number
}

// load reads both ends of p, which may lie in two lines of the cache.
func (p *parent) load() uint32 { return p.next + p.brood }

// findParents returns the parents among the n states of f. It applies f to all
// states and then to the parents, which is quicker than storing the successors.
func findParents(m *meter.Meter, n int, f Map) []parent {
	successors := newTally(m, n)
	successors.fill(m, f, func(apply func([]uint32), first int, states []uint32) []uint32 {
		for i := range states {
			states[i] = uint32(first + i)
		}
		apply(states)
		return states
	})
	image, size := newImage(m, n, successors)
	parents := meter.Bulk[parent](m, size)
	successors.count(m, n, func(first int, counts []uint32) {
		own := parents[image.rank(uint32(first)):]
		for i, v := range image.within(first, first+len(counts)) {
			own[i].brood = counts[int(v)-first]
		}
	})

	successors.fill(m, f, func(apply func([]uint32), first int, scratch []uint32) []uint32 {
		states := scratch[:0]
		for _, v := range image.within(first, first+len(scratch)) {
			states = append(states, v)
		}
		apply(states)
		own := parents[image.rank(uint32(first)):]
		for i, v := range states {
			states[i] = image.rank(v)
			own[i].next = states[i]
		}
		return states
	})
	successors.count(m, size, func(first int, counts []uint32) {
		for i, count := range counts {
			p := &parents[first+i]
			p.waiting, p.brood = count, p.brood-count
		}
	})
	return parents
}

// An image is the set of states that have a preimage.
type image []imageWord

type imageWord struct {
	members uint32 // a bit for each of 32 states
	before  uint32 // the number of members in earlier words
}

// newImage returns the set of the states in a tally, and its size.
func newImage(m *meter.Meter, n int, t *tally) (_ image, size int) {
	words := meter.Bulk[imageWord](m, ceilDiv(n, 32))
	t.count(m, n, func(first int, counts []uint32) {
		for w := 0; 32*w < len(counts); w++ {
			var members uint32
			for _, count := range slices.Backward(counts[32*w : min(32*w+32, len(counts))]) {
				members = members<<1 | min(count, 1)
			}
			words[first/32+w].members = members
		}
	})
	for i := range words {
		m.Tick(1)
		words[i].before = uint32(size)
		size += bits.OnesCount32(words[i].members)
	}
	return words, size
}

// rank returns the number of members below a state.
func (s image) rank(v uint32) uint32 {
	w := s[v/32]
	return w.before + uint32(bits.OnesCount32(w.members&(1<<(v%32)-1)))
}

// within counts off the members in a span of whole buckets, in rising order.
func (s image) within(first, end int) iter.Seq2[int, uint32] {
	return func(yield func(int, uint32) bool) {
		i := 0
		for w := first / 32; 32*w < end; w++ {
			for rest := s[w].members; rest != 0; rest &= rest - 1 {
				if !yield(i, uint32(32*w+bits.TrailingZeros32(rest))) {
					return
				}
				i++
			}
		}
	}
}
