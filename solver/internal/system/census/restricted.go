package census

import (
	"iter"
	"slices"
)

// A Kind says which systems are wanted.
type Kind struct {
	Height    int      // no transient is longer
	Connected bool     // there is exactly one component
	Cycles    []Copies // if not nil, all the cycles, with each length once
}

// Copies are some cycles of one length.
type Copies struct{ Count, Length int }

// MapsOf is Maps for the systems of one kind, and makes no others. It chooses the
// cycles, and then hangs the remaining states on them.
func MapsOf(n int, kind Kind) iter.Seq[[]uint32] {
	return func(yield func([]uint32) bool) {
		p := planter{height: min(kind.Height, n), yield: yield}
		for cycles := range kind.cycleTypes(n) {
			spare := n
			p.lengths = p.lengths[:0]
			for _, c := range cycles {
				spare -= c.Count * c.Length
				p.lengths = append(p.lengths, slices.Repeat([]int{c.Length}, c.Count)...)
			}
			if spare < 0 || spare > 0 && p.height == 0 || kind.Connected && len(p.lengths) != 1 {
				continue
			}
			if !p.plant(0, spare, plot{}) {
				return
			}
		}
	}
}

// cycleTypes yields the sets of cycles that a system of the kind could have.
func (k Kind) cycleTypes(n int) iter.Seq[[]Copies] {
	return func(yield func([]Copies) bool) {
		if k.Cycles != nil {
			yield(k.Cycles)
			return
		}
		fewest := min(n, 1)
		if k.Height == 0 {
			fewest = n
		}
		for states, more := fewest, true; more && states <= n; states++ {
			if !k.Connected {
				more = partitions(nil, states, states, yield)
			} else if states > 0 {
				more = yield([]Copies{{1, states}})
			}
		}
	}
}

// partitions adds cycles with left states in every way, with none above a length.
func partitions(cycles []Copies, left, longest int, yield func([]Copies) bool) bool {
	if left == 0 {
		return yield(cycles)
	}
	for length := min(left, longest); length > 1; length-- {
		for count := left / length; count > 0; count-- {
			if !partitions(append(cycles, Copies{count, length}), left-count*length, length-1, yield) {
				return false
			}
		}
	}
	return yield(append(cycles, Copies{left, 1}))
}

// A planter hangs trees on given cycles. Components on cycles of one length never
// rise, first by their number of transients and then by their trees.
type planter struct {
	lengths []int // of each cycle, with equal ones together
	height  int
	yield   func([]uint32) bool
	planted [][]tree // by cycle; the states beyond its trees are bare
	next    []uint32
}

// A plot is a component under construction.
type plot struct {
	cycle      int
	transients int // when it is complete
	trees      []tree
	period     int    // the shortest of which trees is a repetition, perhaps cut short
	limit      []tree // the last component, while trees is its beginning
}

// plant shares spare transients among the cycles from one on, in every way.
func (p *planter) plant(cycle, spare int, last plot) bool {
	if spare == 0 {
		return p.yield(p.successors())
	}
	if cycle == len(p.lengths) {
		return true
	}
	end := cycle
	for end < len(p.lengths) && p.lengths[end] == p.lengths[cycle] {
		end++
	}
	most, fewest := spare, 1
	follows := cycle > 0 && p.lengths[cycle-1] == p.lengths[cycle]
	if follows {
		most = min(most, last.transients)
	}
	if end == len(p.lengths) {
		fewest = (spare + end - cycle - 1) / (end - cycle)
	}
	for transients := most; transients >= fewest; transients-- {
		c := plot{cycle: cycle, transients: transients}
		if follows && transients == last.transients {
			c.limit = last.trees
		}
		if !p.addTrees(c, transients, spare-transients) {
			return false
		}
	}
	// Once a cycle stays bare, so do the others of its length.
	p.planted = append(p.planted, make([][]tree, end-cycle)...)
	more := p.plant(end, spare, plot{})
	p.planted = p.planted[:cycle]
	return more
}

// addTrees gives a component its left transients in every way, by the necklace rule.
func (p *planter) addTrees(c plot, left, later int) bool {
	at, length := len(c.trees), p.lengths[c.cycle]
	if left == 0 {
		if !c.isGreatestRotation(length) {
			return true
		}
		p.planted = append(p.planted, c.trees)
		more := p.plant(c.cycle+1, later, c)
		p.planted = p.planted[:c.cycle]
		return more
	}
	var bounds []tree
	if at > 0 {
		bounds = append(bounds, c.trees[at-c.period])
	}
	if c.limit != nil {
		bounds = append(bounds, c.limit[at])
	}
	for t := greatest(left+1, bounds); t != nil; t = t.lower() {
		// The greatest tree of a size is too tall. Those after it are never taller.
		for i, depth := range t {
			t[i] = min(depth, int32(p.height))
		}
		grown := c
		grown.trees = append(c.trees, t)
		if left-(len(t)-1) > (length-at-1)*(len(grown.trees[0])-1) {
			break
		}
		if at == 0 || !slices.Equal(t, c.trees[at-c.period]) {
			grown.period = at + 1
		}
		if c.limit != nil && !slices.Equal(t, c.limit[at]) {
			grown.limit = nil
		}
		if !p.addTrees(grown, left-(len(t)-1), later) {
			return false
		}
	}
	return true
}

// isGreatestRotation reports whether no rotation exceeds the trees, once bare states
// complete them.
func (c plot) isGreatestRotation(length int) bool {
	period := c.period
	for at := len(c.trees); at < length; at++ {
		if before := at - period; before < len(c.trees) && len(c.trees[before]) > 1 {
			period = at + 1
		}
	}
	return length%period == 0
}

func (p *planter) successors() []uint32 {
	p.next = p.next[:0]
	bare := tree{0}
	for cycle, length := range p.lengths {
		var trees []tree
		if cycle < len(p.planted) {
			trees = p.planted[cycle]
		}
		start := len(p.next)
		for at := range length {
			t := bare
			if at < len(trees) {
				t = trees[at]
			}
			following := len(p.next) + len(t)
			if at == length-1 {
				following = start
			}
			p.next = t.appendTo(p.next, following)
		}
	}
	return p.next
}

// appendTo appends the successors of a tree whose root goes to a given state.
func (t tree) appendTo(next []uint32, following int) []uint32 {
	ancestors := append(make([]uint32, 0, 16), uint32(following))
	for _, depth := range t {
		ancestors = append(ancestors[:depth+1], uint32(len(next)))
		next = append(next, ancestors[depth])
	}
	return next
}
