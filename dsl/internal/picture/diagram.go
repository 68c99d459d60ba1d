package picture

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"example.org/dds/dsl/internal/picture/scene"
	"example.org/dds/solver/diagram"
)

const (
	// Past any of these a diagram is summarised.
	maxLevels       = 48
	maxSlots        = 1000
	maxDiagramWidth = 1500

	maxValue     = 40 // characters of a node's value or an edge's label
	maxLevelName = 48

	nodeRadius  = 12
	labelHeight = 15
	arrowLength = 6
)

// Diagram draws d level by level, or, if it is large, its measures and a chart
// of the widths of its levels.
func Diagram(d *diagram.Diagram) Picture {
	if len(d.Graph) == 0 && d.Nodes == 0 {
		return sentence(measures(d))
	}
	if fewSlots(d) {
		shown, key := withValues(d)
		rows := layOut(shown)
		if across := rows.bounds(); across.Width() <= maxDiagramWidth {
			s := new(scene.Scene)
			rows.drawLevels(s, d.Levels)
			rows.drawEdges(s)
			rows.drawSlots(s)
			rows.drawLegend(s, measures(d), key)
			return Picture{s, outline(d)}
		}
	}
	return summary(d)
}

func fewSlots(d *diagram.Diagram) bool {
	slots := len(d.Graph)
	for _, node := range d.Graph {
		for _, e := range node.Edges {
			slots += 2*(d.Graph[e.To].Level-node.Level) - 1
		}
	}
	return 0 < slots && slots <= maxSlots && len(d.Levels) <= maxLevels
}

// withValues returns d if its inner nodes have values. Otherwise it returns a
// copy in which they show their path counts, and a line that says so.
func withValues(d *diagram.Diagram) (shown *diagram.Diagram, key string) {
	last := len(d.Graph) - 1
	if last < 2 || slices.ContainsFunc(d.Graph[1:last], func(n diagram.Node) bool { return n.Value != "" }) {
		return d, ""
	}
	shown = &diagram.Diagram{Levels: d.Levels, Graph: slices.Clone(d.Graph)}
	paths := make([]big.Int, len(d.Graph))
	paths[last].SetInt64(1)
	for _, nodes := range slices.Backward(byLevel(d)) {
		for _, i := range nodes {
			for _, e := range d.Graph[i].Edges {
				paths[i].Add(&paths[i], &paths[e.To])
			}
			if 0 < i && i < last {
				shown.Graph[i].Value = amount(&paths[i])
			}
		}
	}
	return shown, "Nodes count their paths to tt."
}

// nodeText is what a node shows. The root and the terminal have the paper's
// names unless they have a value.
func nodeText(d *diagram.Diagram, i int) string {
	switch node := d.Graph[i]; {
	case node.Value != "":
		return node.Value
	case node.Level == len(d.Levels):
		return "tt"
	case i == 0:
		return "r"
	}
	return ""
}

func (rows layers) bounds() scene.Rect {
	var r scene.Rect
	for i, s := range slices.Concat(rows...) {
		if i == 0 {
			r = s.box()
		}
		r = r.Union(s.box())
	}
	return r
}

// drawLevels shades every other level and names it beside the labels of its
// edges. A level that has no edges keeps its name beside where they would be.
func (rows layers) drawLevels(s *scene.Scene, levels []diagram.Level) {
	font := scene.Font{Size: 12, Colour: ink, Anchor: scene.Left}
	gutter := 0.0
	for _, level := range levels {
		gutter = max(gutter, font.Width(clip(level.Name, maxLevelName)))
	}
	across := rows.bounds()
	left, right := across.Min.X-gutter-28, across.Max.X+14
	for i, level := range levels {
		top, bottom := rows.y(2*i), rows.y(2*i+2)
		if i%2 == 0 {
			s.Box(scene.At(left, top, right-left, bottom-top), 4, scene.Pen{Fill: band})
		}
		s.Label(scene.Pt(left+10, (top+bottom)/2), clip(level.Name, maxLevelName), font)
	}
}

func (rows layers) drawEdges(s *scene.Scene) {
	var heads scene.Scene // apart, so that like shapes are written together
	for _, row := range rows {
		for _, upper := range row {
			for _, lower := range upper.down {
				drawLink(s, &heads, rows.port(upper, lower), rows.port(lower, upper), upper, lower)
			}
		}
	}
	s.Place(&heads, heads.Bounds().Min)
}

// A port is where a link meets a slot, and the direction in which it leaves it.
type port struct{ at, heading scene.Point }

func drawLink(s, heads *scene.Scene, from, to port, upper, lower *slot) {
	pen := scene.Pen{Line: slate, Width: 1.1}
	if upper.kind != nodeSlot && upper.removed || lower.kind != nodeSlot && lower.removed {
		pen = scene.Pen{Line: crimson, Width: 1.1, Dashed: true}
	}
	if lower.kind == nodeSlot {
		heads.Arrowhead(to.at, to.heading.Times(-1), arrowLength, pen.Line)
		to.at = to.at.Plus(to.heading.Times(arrowLength - 1))
	}
	s.Curve(pen, from.at, from.handle(to), to.handle(from), to.at)
}

// handle returns the control point at p of the curve to another port.
func (p port) handle(other port) scene.Point {
	reach := min(0.4*other.at.Minus(p.at).Length(), 0.5*math.Abs(other.at.Y-p.at.Y)/math.Abs(p.heading.Y))
	return p.at.Plus(p.heading.Times(reach))
}

// port returns where the link to a neighbour in the next or previous row meets s.
func (rows layers) port(s, neighbour *slot) port {
	sense, links := 1.0, s.down
	if neighbour.row < s.row {
		sense, links = -1, s.up
	}
	if s.kind == nodeSlot {
		angle := s.fan(links)[neighbour]
		heading := scene.Pt(math.Sin(angle), sense*math.Cos(angle))
		return port{s.at.Plus(rim(s.box(), heading)), heading}
	}
	heading := scene.Pt(rows.slope(s), 1).Times(sense)
	if s.text == "" {
		return port{s.at, heading.Unit()}
	}
	return port{s.at.Plus(heading.Times(labelHeight / 2.0)), heading.Unit()}
}

// fan gives each link on one side of a node its angle from the vertical: toward
// the other end, but clear of the next node in the row and of other arrowheads.
func (s *slot) fan(links []*slot) map[*slot]float64 {
	const widest, apart = 1.15, 0.42 // radians
	links = slices.SortedFunc(slices.Values(links), func(a, b *slot) int { return cmp.Compare(a.rank, b.rank) })
	wanted, gaps := make([]float64, len(links)), make([]float64, len(links))
	for i, other := range links {
		wanted[i] = math.Atan2(other.at.X-s.at.X, math.Abs(other.at.Y-s.at.Y))
		gaps[i] = min(apart, 2*widest/float64(len(links)))
	}
	angles := make(map[*slot]float64, len(links))
	for i, angle := range spread(wanted, nil, gaps) {
		before, after := float64(i)*gaps[i], float64(len(links)-1-i)*gaps[i]
		angles[links[i]] = min(max(angle, before-widest), widest-after)
	}
	return angles
}

// slope returns the sideways run per unit of descent with which an edge passes
// through a label or a lane. It is steep enough to miss the labels beside it.
func (rows layers) slope(s *slot) float64 {
	toward := func(others []*slot) float64 {
		sum := 0.0
		for _, other := range others {
			sum += (other.at.X - s.at.X) / (other.at.Y - s.at.Y)
		}
		return sum / float64(len(others))
	}
	in, out := toward(s.up), toward(s.down)
	if in*out <= 0 {
		return 0 // the edge turns back here
	}
	flattest := 1.5
	for _, other := range rows[s.row] {
		if other != s {
			flattest = min(flattest, (math.Abs(other.at.X-s.at.X)-other.width()/2)/(3*labelHeight))
		}
	}
	return min(max(2*in*out/(in+out), -flattest), flattest)
}

// rim returns the step from the centre of a box with round ends to its edge,
// along a unit vector. The box is at least as wide as it is high.
func rim(box scene.Rect, heading scene.Point) scene.Point {
	radius := box.Height() / 2
	straight := box.Width()/2 - radius
	x, y := math.Abs(heading.X), math.Abs(heading.Y)
	if radius*x < straight*y {
		return heading.Times(radius / y)
	}
	return heading.Times(straight*x + math.Sqrt(max(0, radius*radius-straight*straight*y*y)))
}

func (rows layers) drawSlots(s *scene.Scene) {
	slots := slices.Concat(rows...)
	for _, sl := range slots {
		if sl.kind != nodeSlot {
			continue
		}
		pen := scene.Pen{Fill: scene.Paper, Line: ink, Width: 1.1}
		if sl.removed {
			pen = scene.Pen{Fill: blush, Line: crimson, Width: 1.1, Dashed: true}
		} else if sl.row == 0 || sl.row == len(rows)-1 {
			pen.Fill, pen.Width = sky, 1.6
		}
		s.Box(sl.box(), nodeRadius, pen)
	}
	slices.SortStableFunc(slots, func(a, b *slot) int { return cmp.Compare(a.kind, b.kind) })
	for _, sl := range slots {
		s.Label(sl.at, sl.text, sl.font())
	}
}

func (rows layers) drawLegend(s *scene.Scene, lines ...string) {
	left := s.Bounds().Min.X + 10
	for _, line := range lines {
		s.Label(scene.Pt(left, s.Bounds().Max.Y+12), line, note(scene.Left))
	}
	if slices.ContainsFunc(slices.Concat(rows...), func(sl *slot) bool { return sl.removed }) {
		at := scene.Pt(left, s.Bounds().Max.Y+12)
		s.Line(scene.Pen{Line: crimson, Width: 1.1, Dashed: true}, at, at.Plus(scene.Pt(22, 0)))
		s.Label(at.Plus(scene.Pt(28, 0)), "removed by reduction", note(scene.Left))
	}
}

func (s *slot) box() scene.Rect {
	if s.kind == nodeSlot {
		return scene.Around(s.at, s.width(), 2*nodeRadius)
	}
	return scene.Around(s.at, s.width(), labelHeight)
}

func (s *slot) font() scene.Font {
	font := scene.Font{Size: 11, Colour: ink}
	if s.kind == labelSlot {
		font.Colour, font.Bold = blue, true
	}
	if s.removed {
		font.Colour = crimson
	}
	return font
}
