package twosided

import (
	"slices"

	"example.org/dds/solver/internal/equation/condition"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// A cycleSearch chooses cycles by rising length. The shorter ones fix all of the k-th
// mark but for the cycles of length k, so the row for that mark gives their number.
type cycleSearch struct {
	*search
	cycles []algebra.System // by unknown, so far
	left   []nat.N          // by unknown, the periodic states still to be placed
}

func (c *cycleSearch) marks(k nat.N) []row {
	return rowsOf(c.terms, func(s algebra.System) nat.N { return s.Mark(k) })
}

// addCycles places the states that are left on cycles of at least a length, in every way.
func (c *cycleSearch) addCycles(length nat.N) bool {
	if !slices.ContainsFunc(c.left, func(n nat.N) bool { return !n.IsZero() }) {
		for _, u := range c.chosen {
			c.shapes[u] = c.intern(c.cycles[u])
		}
		return !c.meets(condition.Condition.SeesOnlyCycles) || c.deepen(0)
	}
	next := c.lengths()
	for skips := true; skips; length = length.Add(nat.One) {
		length = next(length)
		b, possible := c.markBox(length)
		if !possible {
			return true
		}
		skips = false
		before := slices.Clone(b)
		more := c.points(c.marks(length), b, c.chosen, length, func() bool {
			if slices.ContainsFunc(c.chosen, func(u int) bool { return before[u].least.Less(b[u].least) }) {
				return c.with(length, before, b).addCycles(length.Add(nat.One))
			}
			skips = true // the loop goes on, where recursion could be too deep
			return true
		})
		if !more {
			return false
		}
	}
	return true
}

// markBox returns the marks that are possible at a length.
func (c *cycleSearch) markBox(length nat.N) (b box, possible bool) {
	b = c.part()
	for _, u := range c.chosen {
		scope, most := c.scopes[u], c.left[u].Div(length)
		if scope.Components.Known {
			most = most.Min(scope.Components.Most.Sub(c.cycles[u].Components()))
		}
		if !c.left[u].IsZero() && (most.IsZero() || scope.Length.Cap(length).Less(length)) {
			return nil, false
		}
		if scope.Cycles != nil {
			most = most.Min(scope.Cycles.Copies(algebra.FrozenComponent{Length: length}))
		}
		mark := c.cycles[u].Mark(length)
		b[u] = interval{least: mark, most: mark.Add(most.Mul(length))}
	}
	return b, true
}

// with returns the search with the cycles of a length that raise the marks so.
func (c *cycleSearch) with(length nat.N, before, after box) *cycleSearch {
	next := &cycleSearch{c.search, slices.Clone(c.cycles), slices.Clone(c.left)}
	for _, u := range c.chosen {
		states := after[u].least.Sub(before[u].least)
		next.cycles[u], next.left[u] = c.cycles[u].Add(algebra.Cycles(states.Div(length), length)), c.left[u].Sub(states)
	}
	return next
}

const (
	manyLengths = 1 << 10 // from here on, it pays to work out which can occur
	fewMarks    = 1 << 8
)

// lengths returns a function that skips to the first length that the next cycle could
// have. For one unknown, its marks are often roots of a few rows. The length then
// divides what one of those roots adds to the mark so far.
func (c *cycleSearch) lengths() (next func(from nat.N) nat.N) {
	each, u := func(from nat.N) nat.N { return from }, c.chosen[0]
	if len(c.chosen) > 1 || c.left[u].Int() < manyLengths {
		return each
	}
	known := c.cycles[u]
	for _, t := range slices.Concat(c.terms...) {
		known = known.Add(t.left.Periodic()).Add(t.right.Periodic())
	}
	places, few := known.MarkPlaces(c.meter, fewMarks)
	var gains []nat.N
	for i := 0; few && i < len(places); i++ {
		b, mark := c.part(), c.cycles[u].Mark(places[i])
		b[u] = interval{least: mark.Add(nat.One), most: mark.Add(c.left[u])}
		few = c.points(c.marks(places[i]), b, c.chosen, nat.One, func() bool {
			gains = append(gains, b[u].least.Sub(mark))
			return len(gains) < fewMarks
		})
	}
	if !few {
		return each
	}
	lengths := []nat.N{c.left[u].Add(nat.One)} // which ends the search
	for _, gain := range gains {
		lengths = append(lengths, nat.Divisors(c.meter, gain)...)
	}
	nat.Sort(c.meter, lengths)
	return func(from nat.N) nat.N {
		i, _ := slices.BinarySearchFunc(lengths, from, nat.N.Cmp)
		return lengths[min(i, len(lengths)-1)].Max(from)
	}
}
