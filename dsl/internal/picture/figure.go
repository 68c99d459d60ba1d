package picture

import (
	"math"

	"example.org/dds/dsl/internal/picture/scene"
)

// A hue is the colour of one component, with a pale form of it.
type hue struct{ strong, pale scene.Colour }

// hueOf returns the colours of Okabe and Ito in turn, darkened to read on white.
func hueOf(i int) hue {
	hues := [...]hue{
		{blue, 0xcfe4f5}, {0xc75300, 0xfadcc6}, {0x00805e, 0xc9ebe0},
		{0xa84d86, 0xf1d8e7}, {0x9a7400, 0xf5e7b8}, {0x2a8bb8, 0xd5edf8},
	}
	return hues[i%len(hues)]
}

// draw lays the figure out and paints it. It returns nil if the trees make it
// larger than the given size.
func (f *figure) draw(h hue, size scene.Point) *scene.Scene {
	knots := f.place(max(size.X, size.Y), size.Y/8)
	if knots == nil {
		return nil
	}
	s, sp := new(scene.Scene), f.spacing()
	for _, k := range knots {
		if k.disc > sp.dot+1 {
			s.Disc(k.at, k.disc, scene.Pen{Fill: h.pale})
		}
	}
	drawTrees(s, knots[len(f.ring):], sp)
	if len(f.ring) == 1 {
		drawLoop(s, f.ring[0], sp, h)
	} else {
		f.drawRing(s, h)
	}
	for _, k := range knots {
		s.Box(k.box(sp), nameHeight, k.pen(h))
	}
	for _, k := range knots {
		s.Label(k.at, k.name, nameFont())
		s.Label(k.at, k.tag, tagFont())
	}
	if len(knots) > len(f.ring) && (s.Bounds().Width() > size.X || s.Bounds().Height() > size.Y) {
		return nil
	}
	return s
}

func (k *knot) box(sp spacing) scene.Rect {
	extent := k.extent(sp)
	return scene.Around(k.at, extent.X, extent.Y)
}

func (k *knot) pen(h hue) scene.Pen {
	switch periodic := k.parent == nil; {
	case k.name != "" && periodic:
		return scene.Pen{Fill: h.pale, Line: h.strong, Width: 1.6}
	case k.name != "" || k.tag != "":
		return scene.Pen{Fill: scene.Paper, Line: slate, Width: 0.9}
	case periodic:
		return scene.Pen{Fill: h.strong}
	}
	return scene.Pen{Fill: slate}
}

func drawTrees(s *scene.Scene, transients []*knot, sp spacing) {
	const crowded = 7 // more arrowheads than this at a dot make a blot
	var heads scene.Scene
	for _, k := range transients {
		heading := k.parent.at.Minus(k.at).Unit()
		tip := k.parent.at.Minus(rim(k.parent.box(sp), heading))
		if sp.arrows > 0 && (k.name != "" || len(k.parent.children) <= crowded) {
			heads.Arrowhead(tip, heading, sp.arrows, slate)
			tip = tip.Minus(heading.Times(sp.arrows - 1))
		}
		s.Line(scene.Pen{Line: silver, Width: 1, Dashed: k.far}, k.at, tip)
	}
	s.Place(&heads, heads.Bounds().Min)
}

// drawRing draws the cycle, clockwise. One that is not drawn whole shows its length.
func (f *figure) drawRing(s *scene.Scene, h hue) {
	radius := f.ring[0].at.Length()
	var heads scene.Scene
	for i, k := range f.ring {
		next := f.ring[(i+1)%len(f.ring)]
		arc := arrowArc{scene.Point{}, radius, k.angle, k.angle + math.Mod(next.angle-k.angle+2*math.Pi, 2*math.Pi)}
		arc.draw(s, &heads, next.box(f.spacing()), scene.Pen{Line: h.strong, Width: 1.5, Dashed: k.far})
	}
	s.Place(&heads, heads.Bounds().Min)
	font := scene.Font{Size: 12, Colour: h.strong, Bold: true}
	length := amount(f.length)
	if f.open() && font.Width(length) < 2*radius-14 {
		s.Label(scene.Point{}, length, font)
	}
}

// drawLoop draws the arrow of a fixed point, on the side away from its tree.
func drawLoop(s *scene.Scene, k *knot, sp spacing, h hue) {
	box := k.box(sp)
	radius := max(8, 0.45*box.Height())
	centre := scene.Pt(box.Min.X-radius/2, 0)
	arrowArc{centre, radius, 0, 2 * math.Pi}.draw(s, s, box, scene.Pen{Line: h.strong, Width: 1.5})
}

// An arrowArc runs clockwise between two angles.
type arrowArc struct {
	centre           scene.Point
	radius, from, to float64
}

// draw ends the arc with a head where it enters a box with round ends.
func (a arrowArc) draw(s, heads *scene.Scene, target scene.Rect, pen scene.Pen) {
	at := func(angle float64) scene.Point { return a.centre.Plus(scene.Polar(a.radius, angle)) }
	inside := func(p scene.Point) bool {
		from := p.Minus(target.Centre())
		return from.Length() < 1 || from.Length() < rim(target, from.Unit()).Length()
	}
	tip := a.to
	for inside(at(tip)) && tip > a.from {
		tip -= 0.5 / a.radius
	}
	base := tip - arrowLength/a.radius
	s.Arc(pen, a.centre, a.radius, a.from, base+1/a.radius)
	heads.Arrowhead(at(tip), at(tip).Minus(at(base)).Unit(), arrowLength+0.5, pen.Line)
}
