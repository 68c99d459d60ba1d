package picture

import (
	"math"
	"slices"
	"strconv"

	"example.org/dds/dsl/internal/picture/scene"
	"example.org/dds/solver/network"
)

// order lists the boxes so that few arrows point back. A loop waits for all its
// regulators outside, and then next is always the box with the fewest left.
func (graph wiringGraph) order() (order []int) {
	placed := make([]bool, len(graph.boxes))
	for range graph.boxes {
		waits, loopWaits := make([]int, len(graph.boxes)), map[int]int{}
		for _, a := range graph.arrows {
			from, to := graph.boxes[a.Regulator], graph.boxes[a.Gene]
			switch {
			case placed[a.Gene] || a.Regulator == a.Gene:
			case placed[a.Regulator]:
				waits[a.Gene] -= 1 << 4 // on a tie, where a signal enters
			case from.loop > 0 && from.loop == to.loop:
				waits[a.Gene] += 1 << 8
				waits[a.Regulator]-- // or else the one with the most readers
			case to.loop > 0:
				loopWaits[to.loop] += 1 << 20
			default:
				waits[a.Gene] += 1 << 20
			}
		}
		for i, box := range graph.boxes {
			waits[i] += loopWaits[box.loop]
		}
		best := slices.Index(placed, false)
		for i := range waits {
			if !placed[i] && waits[i] < waits[best] {
				best = i
			}
		}
		placed[best], order = true, append(order, best)
	}
	return order
}

// levels puts each box below its earlier neighbours, and a source just above its readers.
func (graph wiringGraph) levels() []int {
	levels, order := slices.Repeat([]int{-1}, len(graph.boxes)), graph.order()
	neighbours := func(box int) (others []int) {
		for _, a := range graph.arrows {
			if (a.Gene == box) != (a.Regulator == box) {
				others = append(others, a.Gene+a.Regulator-box)
			}
		}
		return others
	}
	for _, box := range order {
		levels[box] = 0
		for _, other := range neighbours(box) {
			levels[box] = max(levels[box], levels[other]+1)
		}
	}
	for _, box := range slices.Backward(order) {
		highest := math.MaxInt
		for _, other := range neighbours(box) {
			highest = min(highest, levels[other])
		}
		if highest != math.MaxInt && highest > levels[box] {
			levels[box] = highest - 1
		}
	}
	return levels
}

// layOut gives each box a slot, and each arrow a lane in every row that it crosses.
func (graph wiringGraph) layOut() layers {
	levels := graph.levels()
	rows := make(layers, 2*slices.Max(levels)+1)
	nodes := make([]*slot, len(graph.boxes))
	for i, box := range graph.boxes {
		nodes[i] = rows.put(2*levels[i], &slot{text: box.name, target: i})
	}
	for i, a := range graph.arrows {
		upper, lower := nodes[a.Regulator], nodes[a.Gene]
		if upper.row > lower.row {
			upper, lower = lower, upper
		}
		for upper.row < lower.row-1 {
			upper = link(upper, rows.put(upper.row+1, &slot{kind: laneSlot, target: i}))
		}
		if upper != lower {
			link(upper, lower)
		}
	}
	rows.untangle()
	rows.placeAcross()
	for i, row := range rows {
		y := 0.85 * rows.y(i)
		for _, s := range row {
			s.at.Y = y
		}
	}
	return rows
}

func (graph wiringGraph) draw(rows layers) *scene.Scene {
	s, nodes := new(scene.Scene), make([]*slot, len(graph.boxes))
	for _, sl := range slices.Concat(rows...) {
		if sl.kind == nodeSlot {
			nodes[sl.target] = sl
		}
	}
	for _, upper := range nodes {
		for _, lane := range upper.down {
			a := graph.arrows[lane.target]
			drawArrow(s, a, rows.route(upper, lane, a.Gene == upper.target))
		}
	}
	for _, a := range graph.arrows {
		if box := nodes[a.Gene].box(); a.Gene == a.Regulator {
			at := func(dx, dy float64) scene.Point { return scene.Pt(box.Max.X+dx, box.Centre().Y+dy) }
			drawArrow(s, a, []scene.Point{at(-4, -8), at(15, -19), at(17, 9), at(0, 4)})
		}
	}
	for i, box := range graph.boxes {
		pen, radius := scene.Pen{Fill: scene.Paper, Line: slate, Width: 1}, float64(nodeRadius)
		if box.tinted {
			pen = scene.Pen{Fill: hueOf(box.loop - 1).pale, Line: hueOf(box.loop - 1).strong, Width: 1.4}
		} else if box.input {
			pen, radius = scene.Pen{Fill: band, Line: ink, Width: 1.4}, 0
		}
		s.Box(nodes[i].box(), radius, pen)
	}
	for _, node := range nodes {
		s.Label(node.at, node.text, node.font())
	}
	for i, box := range graph.boxes {
		if corner := nodes[i].box().Min.Plus(scene.Pt(1, 2)); box.tinted && len(box.genes) == 1 {
			s.Disc(corner, 6, scene.Pen{Fill: hueOf(box.loop - 1).strong})
			s.Label(corner, strconv.Itoa(box.loop-1), scene.Font{Size: 8, Colour: scene.Paper, Bold: true})
		}
	}
	return s
}

// route returns the curve from a node through its lanes to the next node, or back.
func (rows layers) route(upper, lower *slot, back bool) []scene.Point {
	points := []scene.Point{rows.port(upper, lower).at}
	for {
		from, to := rows.port(upper, lower), rows.port(lower, upper)
		points = append(points, from.handle(to), to.handle(from), to.at)
		if lower.kind == nodeSlot {
			break
		}
		upper, lower = lower, lower.down[0]
	}
	if back {
		slices.Reverse(points)
	}
	return points
}

// drawArrow draws a curve, and the sign of an arrow at its end.
func drawArrow(s *scene.Scene, a network.Arrow, points []scene.Point) {
	last := len(points) - 1
	tip := points[last]
	heading := tip.Minus(points[last-1]).Unit()
	points[last] = tip.Minus(heading.Times(3.5))
	if a.Lowers && !a.Raises {
		pen, across := scene.Pen{Line: crimson, Width: 1.1}, scene.Pt(-heading.Y, heading.X).Times(4)
		s.Curve(pen, points...)
		pen.Width = 2
		s.Line(pen, points[last].Plus(across), points[last].Minus(across))
		return
	}
	s.Curve(scene.Pen{Line: slate, Width: 1.1, Dashed: a.Raises == a.Lowers}, points...)
	s.Arrowhead(tip, heading, arrowLength+1, slate)
}
