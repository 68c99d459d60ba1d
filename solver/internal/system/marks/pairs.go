package marks

import (
	"math/big"
	"slices"

	"example.org/dds/solver/internal/nat"
)

// Without a fixed point, one mark of b counts many lengths of x, and choosing their counts
// first would meet the same marks again and again. So the lengths of x and y are confined
// first, to a pair of supports that allow just each other. Then the marks are chosen, which
// the supports leave little freedom, and the counts come last.

// mostPairs bounds the pairs of supports that are worth going through.
const mostPairs = 1 << 12

// pairs returns supports of x and y such that every split of b lies within some pair, or
// nil if they are too many.
func (s *supports) pairs(everything *support) (pairs [][2]*support) {
	seen := map[*support]bool{everything: true, nil: true}
	for queue := []*support{everything}; len(queue) > 0; queue = queue[1:] {
		y, lengths := queue[0], new(big.Int)
		for i := range s.lengths {
			next := s.beside(y, i)
			if !seen[next] {
				seen[next], queue = true, append(queue, next)
			}
			if next != nil && next.lengths.Cmp(&y.lengths) == 0 {
				lengths.SetBit(lengths, i, 1)
			}
		}
		if len(seen) > mostPairs {
			return nil
		}
		if s.covers(lengths) {
			pairs = append(pairs, [2]*support{s.make(lengths), y})
		}
	}
	return pairs
}

// belowFirst orders the marks so that each follows those below it as soon as it can.
func (s *supports) belowFirst() (order []*mark) {
	placed := make([]bool, len(s.marks))
	for range s.marks {
		var next *mark
		for _, k := range s.marks {
			s.meter.Tick(1 + len(k.below))
			ready := !placed[k.number] && !slices.ContainsFunc(k.below, func(j *mark) bool { return !placed[j.number] })
			if ready && (next == nil || len(k.below) > len(next.below)) {
				next = k
			}
		}
		order, placed[next.number] = append(order, next), true
	}
	return order
}

// splitMarks splits the marks in every way that a pair of supports allows, and then looks
// for the x that have those. The sizes of x and y are at least as given.
func (s *sieve) splitMarks(marks []*mark, pair [2]*support, least [2]nat.N) {
	if len(marks) == 0 {
		s.within, s.refuted = pair[0], false
		s.plan()
		s.complete(0, nat.N{}, s.most, pair[1])
		return
	}
	k := marks[0]
	for _, value := range k.divisorsOfValue(s.meter) {
		s.meter.Tick(8)
		if s.most.Less(value) {
			return
		}
		k.sides = [2]nat.N{value, k.value.Div(value)}
		sizes := [2]nat.N{least[0].Max(value), least[1].Max(k.sides[1])}
		if !s.size.Less(sizes[0].Mul(sizes[1])) && s.supports.allow(pair[0], k, 0) && s.supports.allow(pair[1], k, 1) {
			s.splitMarks(marks[1:], pair, sizes)
		}
	}
}
