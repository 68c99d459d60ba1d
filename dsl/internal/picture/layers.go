package picture

import (
	"cmp"
	"math"
	"slices"

	"example.org/dds/dsl/internal/picture/scene"
	"example.org/dds/solver/diagram"
)

// A slot is a place in one row of a layered drawing. Even rows hold the nodes
// of a level, and the odd row below holds the labels of their edges. An edge
// that skips a row takes a slot there too, a lane. So nothing can overlap.
type slot struct {
	kind     slotKind
	text     string
	removed  bool
	target   int // the node, or the node that the edge leads to
	row      int
	rank     int // position in the row
	at       scene.Point
	up, down []*slot
}

type slotKind int

const (
	nodeSlot slotKind = iota
	labelSlot
	laneSlot
)

// layers are the rows of a drawing, from the root down.
type layers [][]*slot

// layOut orders and places the slots of a graph.
func layOut(d *diagram.Diagram) layers {
	rows := slotsOf(d)
	rows.untangle()
	rows.mergeLanes()
	rows.untangle()
	rows.placeAcross()
	for i, row := range rows {
		y := rows.y(i)
		for _, s := range row {
			s.at.Y = y
		}
	}
	return rows
}

// slotsOf fills the rows depth first, which draws a tree without crossings.
func slotsOf(d *diagram.Diagram) layers {
	rows := make(layers, 2*len(d.Levels)+1)
	nodes := make([]*slot, len(d.Graph))
	var visit func(i int) *slot
	visit = func(i int) *slot {
		if nodes[i] != nil {
			return nodes[i]
		}
		node := d.Graph[i]
		nodes[i] = rows.put(2*node.Level, &slot{text: clip(nodeText(d, i), maxValue), removed: node.Removed, target: i})
		for _, e := range node.Edges {
			last := nodes[i]
			kind, text := labelSlot, clip(e.Label, maxValue)
			for row := 2*node.Level + 1; row < 2*d.Graph[e.To].Level; row++ {
				last = link(last, rows.put(row, &slot{kind: kind, text: text, removed: e.Removed, target: e.To}))
				kind, text = laneSlot, ""
			}
			link(last, visit(e.To))
		}
		return nodes[i]
	}
	for i := range d.Graph {
		visit(i)
	}
	return rows
}

// put adds a slot at the end of a row.
func (rows layers) put(row int, s *slot) *slot {
	s.row, s.rank = row, len(rows[row])
	rows[row] = append(rows[row], s)
	return s
}

func link(upper, lower *slot) *slot {
	upper.down = append(upper.down, lower)
	lower.up = append(lower.up, upper)
	return lower
}

// untangle sorts each row by the mean rank of its neighbours, sweeping down and
// up, and keeps the order that had the fewest crossings.
func (rows layers) untangle() {
	const sweeps = 12
	best, fewest := rows.clone(), rows.crossings()
	for sweep := 0; sweep < sweeps && fewest > 0; sweep++ {
		for i := range rows {
			if sweep%2 == 0 {
				sortByNeighbours(rows[i], func(s *slot) []*slot { return s.up })
			} else {
				sortByNeighbours(rows[len(rows)-1-i], func(s *slot) []*slot { return s.down })
			}
		}
		if n := rows.crossings(); n < fewest {
			best, fewest = rows.clone(), n
		}
	}
	copy(rows, best)
	for _, row := range rows {
		renumber(row)
	}
}

func (rows layers) clone() layers {
	clone := make(layers, len(rows))
	for i, row := range rows {
		clone[i] = slices.Clone(row)
	}
	return clone
}

// sortByNeighbours leaves the slots that have no neighbours where they are.
func sortByNeighbours(row []*slot, neighbours func(*slot) []*slot) {
	meanRank := func(s *slot) float64 {
		sum := 0
		for _, n := range neighbours(s) {
			sum += n.rank
		}
		return float64(sum) / float64(len(neighbours(s)))
	}
	loose := func(s *slot) bool { return len(neighbours(s)) == 0 }
	linked := slices.DeleteFunc(slices.Clone(row), loose)
	slices.SortStableFunc(linked, func(a, b *slot) int { return cmp.Compare(meanRank(a), meanRank(b)) })
	for i, s := range row {
		if !loose(s) {
			row[i], linked = linked[0], linked[1:]
		}
	}
	renumber(row)
}

func renumber(row []*slot) {
	for i, s := range row {
		s.rank = i
	}
}

func (rows layers) crossings() int {
	n := 0
	for _, row := range rows {
		var ends []int // of the links from slots further left
		for _, s := range row {
			before := ends
			for _, lower := range s.down {
				for _, end := range before {
					if end > lower.rank {
						n++
					}
				}
				ends = append(ends, lower.rank)
			}
		}
	}
	return n
}

// mergeLanes lets edges to one node flow together once they run side by side.
func (rows layers) mergeLanes() {
	for i, row := range rows {
		var kept []*slot
		for _, s := range row {
			switch {
			case s.kind == laneSlot && len(s.up) == 0: // the rest of a merged lane
				s.dropLinkBelow()
			case len(kept) > 0 && kept[len(kept)-1].carries(s):
				for _, upper := range s.up {
					upper.down = nil
					link(upper, kept[len(kept)-1])
				}
				s.dropLinkBelow()
			default:
				kept = append(kept, s)
			}
		}
		renumber(kept)
		rows[i] = kept
	}
}

// carries reports whether both slots are lanes that could be one.
func (s *slot) carries(other *slot) bool {
	return s.kind == laneSlot && other.kind == laneSlot && s.target == other.target && s.removed == other.removed
}

func (s *slot) dropLinkBelow() {
	lower := s.down[0]
	lower.up = slices.DeleteFunc(lower.up, func(t *slot) bool { return t == s })
}

// placeAcross moves each row in turn toward its neighbours, until they settle.
func (rows layers) placeAcross() {
	const rounds = 120
	for round := range rounds {
		for i := range rows {
			if round%2 == 1 {
				i = len(rows) - 1 - i
			}
			pullToNeighbours(rows[i])
		}
	}
}

func pullToNeighbours(row []*slot) {
	wanted, weights, gaps := make([]float64, len(row)), make([]float64, len(row)), make([]float64, len(row))
	for i, s := range row {
		weights[i] = 1e-6 // a slot without links drifts to the middle
		for _, lower := range s.down {
			wanted[i] += stiffness(s, lower) * lower.at.X
			weights[i] += stiffness(s, lower)
		}
		for _, upper := range s.up {
			wanted[i] += stiffness(upper, s) * upper.at.X
			weights[i] += stiffness(upper, s)
		}
		wanted[i] /= weights[i]
		if i > 0 {
			gaps[i-1] = (row[i-1].width()+s.width())/2 + max(row[i-1].clearance(), s.clearance())
		}
	}
	for i, x := range spread(wanted, weights, gaps) {
		row[i].at.X = x
	}
}

// stiffness is how hard a link pulls. Unbranched runs pull hardest, to stay straight.
func stiffness(upper, lower *slot) float64 {
	if len(upper.down) == 1 && len(lower.up) == 1 {
		return 4
	}
	return 1
}

// y returns the height of a row, which may be empty. Links that run far
// sideways get more room.
func (rows layers) y(row int) float64 {
	y := 0.0
	for i := range row {
		sideways := 0.0
		for _, s := range rows[i] {
			for _, lower := range s.down {
				sideways = max(sideways, math.Abs(lower.at.X-s.at.X))
			}
		}
		y += 26 + float64(i%2)*5 + min(0.2*sideways, 70) // odd rows end in arrowheads
	}
	return y
}

func (s *slot) width() float64 {
	switch s.kind {
	case nodeSlot:
		return max(2*nodeRadius, s.font().Width(s.text)+10)
	case labelSlot:
		return s.font().Width(s.text) + 4
	default:
		return 0
	}
}

// clearance is the least room between s and its neighbours in the row.
func (s *slot) clearance() float64 {
	if s.kind == nodeSlot {
		return 16
	}
	return 10
}
