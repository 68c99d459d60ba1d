package symbolic

import (
	"cmp"
	"math"
	"slices"

	"example.org/dds/solver/internal/logic/circuit"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/rng"
)

// A layout orders the bits of a circuit so that few nets cross any gap between
// two neighbours. A net is the bits of one rule, which its relation ties together,
// or the readers of one bit, whose next values go together.
type layout struct {
	meter  *meter.Meter
	nets   [][]int
	netsOf [][]int
	order  []int
	places []int
	costs  []float64 // of a gap, by the nets that cross it
}

func newLayout(m *meter.Meter, c *circuit.Circuit) *layout {
	n := len(c.Next)
	l := &layout{meter: m, netsOf: make([][]int, n), places: make([]int, n)}
	readers := make([][]int, n)
	for bit, f := range c.Next {
		rule := []int{bit}
		for _, read := range f.Reads {
			readers[read] = append(readers[read], bit)
			if read != bit {
				rule = append(rule, read)
			}
		}
		l.addNet(rule)
	}
	for _, net := range readers {
		l.addNet(net)
	}
	// A diagram's width grows exponentially with the nets, though they overlap.
	const rate, ceiling = 0.15, 500
	for width := range len(l.nets) + 1 {
		l.costs = append(l.costs, math.Exp2(min(rate*float64(width), ceiling)))
	}
	return l
}

func (l *layout) addNet(bits []int) {
	l.meter.Tick(16 * len(bits))
	if len(bits) < 2 {
		return
	}
	for _, bit := range bits {
		l.netsOf[bit] = append(l.netsOf[bit], len(l.nets))
	}
	l.nets = append(l.nets, bits)
}

// chooseOrder returns the bits in an order that keeps diagrams small: the best of
// a few that are improved from random starts.
func chooseOrder(m *meter.Meter, c *circuit.Circuit) (best []int) {
	const tries = 8
	l, source, least := newLayout(m, c), rng.New(0), math.Inf(1)
	for range tries {
		l.spread(source)
		l.pull()
		if cost := l.polish(); cost < least {
			best, least = slices.Clone(l.order), cost
		}
	}
	return best
}

// polish sifts all bits for as long as that pays, and returns the cost. A round
// takes quadratic time, so the largest circuits get none.
func (l *layout) polish() float64 {
	const mostBits = 500
	before, cost := math.Inf(1), l.cost()
	for len(l.order) <= mostBits && cost < 0.99*before {
		for bit := range l.order {
			l.sift(bit)
		}
		before, cost = cost, l.cost()
	}
	return cost
}

// spread orders the bits breadth first, from random ones.
func (l *layout) spread(source *rng.Source) {
	n := len(l.places)
	seen, used := make([]bool, n), make([]bool, len(l.nets))
	l.order = l.order[:0]
	visit := func(bit int) {
		if !seen[bit] {
			seen[bit], l.order = true, append(l.order, bit)
		}
	}
	start := int(source.Below(uint64(max(1, n))))
	for i := range n {
		for ; len(l.order) == i; start++ {
			visit(start % n)
		}
		for _, net := range l.netsOf[l.order[i]] {
			if used[net] {
				continue
			}
			used[net] = true
			for _, bit := range l.nets[net] {
				visit(bit)
			}
		}
	}
	l.index()
}

func (l *layout) index() {
	for place, bit := range l.order {
		l.places[bit] = place
	}
}

// pull moves each bit toward the centres of its nets (FORCE: Aloul, Markov and
// Sakallah, 2003).
func (l *layout) pull() {
	const rounds = 10
	centres, goals := make([]float64, len(l.nets)), make([]float64, len(l.order))
	for range rounds {
		for i, net := range l.nets {
			l.meter.Tick(8 + 2*len(net))
			sum := 0
			for _, bit := range net {
				sum += l.places[bit]
			}
			centres[i] = float64(sum) / float64(len(net))
		}
		for bit, nets := range l.netsOf {
			sum := float64(l.places[bit])
			for _, net := range nets {
				sum += centres[net]
			}
			goals[bit] = sum / float64(1+len(nets))
		}
		slices.SortStableFunc(l.order, func(a, b int) int { return cmp.Compare(goals[a], goals[b]) })
		l.index()
	}
}

// span returns the first and last places of a net, once a bit is taken out.
func (l *layout) span(net []int, without int) (first, last int) {
	l.meter.Tick(len(net))
	first, last = len(l.order), -1
	for _, bit := range net {
		if bit != without {
			first, last = min(first, l.places[bit]), max(last, l.places[bit])
		}
	}
	return first, last
}

// widths returns the number of nets that cross the gap before each place.
func (l *layout) widths(without int) []int {
	widths := make([]int, len(l.order)+2)
	for _, net := range l.nets {
		first, last := l.span(net, without)
		widths[first+1]++
		widths[last+1]--
	}
	for gap := 1; gap < len(widths); gap++ {
		widths[gap] += widths[gap-1]
	}
	return widths
}

func (l *layout) cost() (cost float64) {
	for _, width := range l.widths(-1) {
		cost += l.costs[width]
	}
	return cost
}

// sift moves a bit to its cheapest place, in time linear in the nets.
func (l *layout) sift(bit int) {
	from := l.places[bit]
	l.order = slices.Delete(l.order, from, from+1)
	l.index()
	widths, gaps := l.widths(bit), len(l.order)+1
	// The nets that the bit adds to each gap, if it comes after it or before it.
	after, before := make([]int, gaps+1), make([]int, gaps+1)
	for _, net := range l.netsOf[bit] {
		first, last := l.span(l.nets[net], bit)
		after[last+1]++
		before[0]++
		before[first+1]--
	}
	l.meter.Tick(4 * gaps)
	best, least, cost := 0, math.Inf(1), 0.0
	for gap := range gaps {
		cost += l.costs[widths[gap]+after[gap]]
		if cost < least {
			best, least = gap, cost
		}
		cost -= l.costs[widths[gap]+before[gap]]
		after[gap+1] += after[gap]
		before[gap+1] += before[gap]
	}
	l.order = slices.Insert(l.order, best, bit)
	l.index()
}
