package dd

import (
	"math/bits"
	"slices"

	"example.org/dds/solver/internal/meter"
)

// Sift returns an order of so many bits in which some diagrams would be smaller.
// They must not depend on next values, and are left as they are.
//
// It tries each bit at every place, by swapping neighbours in a copy (Rudell,
// 1993). That takes time in proportion to the bits times the nodes.
func (d *Manager) Sift(bits int, diagrams ...Node) (order []int) {
	s := &sifter{meter: d.meter, layers: make([][]Node, bits), order: make([]int, bits)}
	for bit := range s.order {
		s.order[bit] = bit
	}
	copies := meter.Make[Node](d.meter, len(d.nodes))
	s.cells = append(s.cells, cell{bit: -1})
	var enter func(f Node) Node
	enter = func(f Node) Node {
		if copies[f] == False {
			d.meter.Tick(stepsPerVisit)
			c := cell{bit: -1}
			if n := d.nodes[f]; n.level != bottom {
				c = cell{bit: int32(n.level / 2), low: enter(n.low), high: enter(n.high)}
				s.layers[c.bit], s.size = append(s.layers[c.bit], Node(len(s.cells))), s.size+1
			}
			copies[f], s.cells = Node(len(s.cells)), append(meter.Grow(d.meter, s.cells, 1), c)
		}
		s.cells[copies[f]].parents++
		return copies[f]
	}
	for _, f := range diagrams {
		enter(f)
	}
	widest := slices.Clone(s.order)
	slices.SortStableFunc(widest, func(a, b int) int { return len(s.layers[b]) - len(s.layers[a]) })
	for i, bit := range widest {
		d.meter.Report("ordering the genes", i, bits)
		s.sift(slices.Index(s.order, bit))
	}
	return s.order
}

// A cell is a node that can change in place.
type cell struct {
	bit, parents int32
	low, high    Node
}

type sifter struct {
	meter  *meter.Meter
	cells  []cell
	unused []Node
	order  []int    // the bit at each place
	layers [][]Node // the cells of each bit
	size   int

	table, tangled []Node // scratch for swap
}

// sift moves the bit at a place to where the diagrams are smallest. It turns
// back once they have grown by a tenth.
func (s *sifter) sift(place int) {
	start, best, least := place, place, s.size
	move := func(step int) {
		s.swap(min(place, place+step))
		place += step
		if s.size < least {
			best, least = place, s.size
		}
	}
	for _, step := range []int{-1, 1} {
		for 0 <= place+step && place+step < len(s.order) && ((start-place)*step > 0 || s.size <= least+least/10) {
			move(step)
		}
	}
	for place > best {
		move(-1)
	}
}

// swap trades the bit at a place with the one below. Every cell keeps its meaning.
func (s *sifter) swap(place int) {
	x, y := s.order[place], s.order[place+1]
	s.order[place], s.order[place+1] = y, x
	upper, lower := s.layers[x], s.layers[y]
	s.meter.Tick(8 + 6*len(upper) + 2*len(lower))
	s.layers[x], s.tangled = upper[:0], s.tangled[:0]
	for _, f := range upper {
		if c := s.cells[f]; s.cells[c.low].bit == int32(y) || s.cells[c.high].bit == int32(y) {
			s.tangled = append(s.tangled, f)
		} else {
			s.layers[x] = append(s.layers[x], f)
		}
	}
	if len(s.tangled) == 0 {
		return
	}
	room := 2 << bits.Len(uint(len(upper)+len(s.tangled)))
	s.table = meter.Grow(s.meter, s.table[:0], room)[:room]
	clear(s.table)
	for _, f := range s.layers[x] {
		*s.find(s.cells[f].low, s.cells[f].high) = f
	}
	for _, f := range s.tangled {
		c := s.cells[f]
		low0, low1 := s.open(c.low, y)
		high0, high1 := s.open(c.high, y)
		low, high := s.join(x, low0, high0), s.join(x, low1, high1)
		s.cells[f] = cell{int32(y), c.parents, low, high}
	}
	s.layers[y] = append(slices.DeleteFunc(lower, s.drop), s.tangled...)
	s.size += len(s.layers[x]) + len(s.layers[y]) - len(upper) - len(lower)
}

// open takes one parent from a cell, and returns its cofactors on a bit.
func (s *sifter) open(f Node, bit int) (low, high Node) {
	c := &s.cells[f]
	c.parents--
	if c.bit == int32(bit) {
		return c.low, c.high
	}
	return f, f
}

func (s *sifter) find(low, high Node) *Node {
	for at := scatter(low, high, 0, 32); ; at++ {
		f := &s.table[at&uint32(len(s.table)-1)]
		if *f == False || s.cells[*f].low == low && s.cells[*f].high == high {
			return f
		}
	}
}

// join returns the cell of a bit with two children, and gives it a parent.
func (s *sifter) join(bit int, low, high Node) Node {
	if low == high {
		s.cells[low].parents++
		return low
	}
	f := s.find(low, high)
	if *f == False {
		if len(s.unused) == 0 {
			s.unused, s.cells = append(s.unused, Node(len(s.cells))), append(meter.Grow(s.meter, s.cells, 1), cell{})
		}
		*f, s.unused = s.unused[len(s.unused)-1], s.unused[:len(s.unused)-1]
		s.cells[*f], s.layers[bit] = cell{bit: int32(bit), low: low, high: high}, append(s.layers[bit], *f)
		s.cells[low].parents++
		s.cells[high].parents++
	}
	s.cells[*f].parents++
	return *f
}

// drop frees a cell if it has no parents. Its children have just got new ones.
func (s *sifter) drop(f Node) bool {
	c := s.cells[f]
	if c.parents == 0 {
		s.cells[c.low].parents--
		s.cells[c.high].parents--
		s.unused = append(s.unused, f)
	}
	return c.parents == 0
}
