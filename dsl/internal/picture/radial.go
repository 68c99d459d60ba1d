package picture

import (
	"math"
	"slices"

	"example.org/dds/dsl/internal/picture/scene"
)

// A placement is where a knot is, with the centre of the ring as the origin.
type placement struct {
	at     scene.Point
	angle  float64
	size   scene.Point // of its box, which has round ends
	disc   float64     // radius of the disc that shows its share
	parent *knot
}

// A spacing sets the scale of a figure.
type spacing struct {
	dot    float64 // radius of a state without a name
	step   float64 // least length of an arrow in a tree
	arc    float64 // and on the ring
	gap    float64 // least room between two knots
	arrows float64 // length of an arrowhead in a tree; 0 for none
}

func (f *figure) spacing() spacing {
	switch {
	case f.ring[0].name != "":
		return spacing{step: 19, arc: 18, gap: 7, arrows: arrowLength}
	case f.knots <= 48:
		return spacing{dot: 3.2, step: 15, arc: 13, gap: 8, arrows: 4.5}
	}
	return spacing{dot: 2.2, step: 10, arc: 12, gap: 3}
}

const (
	nameHeight = 21
	tagHeight  = 15
)

func nameFont() scene.Font { return scene.Font{Size: 11, Colour: ink} }
func tagFont() scene.Font  { return scene.Font{Size: 10, Colour: ink} }

// extent returns the size of a knot without its disc.
func (k *knot) extent(sp spacing) scene.Point {
	switch {
	case k.name != "":
		return scene.Pt(max(nameHeight, nameFont().Width(k.name)+9), nameHeight)
	case k.tag != "":
		return scene.Pt(max(tagHeight, tagFont().Width(k.tag)+6), tagHeight)
	case k.parent == nil:
		return scene.Pt(2*sp.dot+2, 2*sp.dot+2)
	}
	return scene.Pt(2*sp.dot, 2*sp.dot)
}

// reach returns how far a knot extends from its centre in a direction.
func (k *knot) reach(angle float64) float64 {
	return (k.size.X-k.size.Y)/2*math.Abs(math.Cos(angle)) + k.size.Y/2
}

// clearOf reports whether two knots are at least gap apart.
func (k *knot) clearOf(other *knot, gap float64) bool {
	apart := k.at.Minus(other.at)
	apart.X = max(0, math.Abs(apart.X)-(k.size.X-k.size.Y+other.size.X-other.size.Y)/2)
	least := (k.size.Y+other.size.Y)/2 + gap
	return apart.X*apart.X+apart.Y*apart.Y >= least*least
}

func (k *knot) clearOfAll(others []*knot, gap float64) bool {
	return !slices.ContainsFunc(others, func(other *knot) bool { return !k.clearOf(other, gap) })
}

// circles returns the knots at each distance from the ring, in order.
func (f *figure) circles() [][]*knot {
	var circles [][]*knot
	for circle := f.ring; len(circle) > 0; {
		circles = append(circles, circle)
		var next []*knot
		for _, k := range circle {
			for _, child := range k.children {
				child.parent = k
			}
			next = append(next, k.children...)
		}
		circle = next
	}
	return circles
}

// place puts the knots on concentric circles, each as nearly straight out from
// its parent as its neighbours allow. The order is kept, so no arrows cross.
// It returns the knots, or nil if a circle would need more than the widest radius.
// A knot that held every state would get a disc of radius fullDisc.
func (f *figure) place(widest, fullDisc float64) []*knot {
	circles, sp := f.circles(), f.spacing()
	for _, k := range slices.Concat(circles...) {
		extent := k.extent(sp)
		k.disc = fullDisc * math.Sqrt(k.share)
		k.size = scene.Pt(max(extent.X, 2*k.disc), max(extent.Y, 2*k.disc))
	}
	inner := f.placeRing()
	placed := slices.Clone(f.ring)
	for _, circle := range circles[1:] {
		radius := inner + sp.step + 2*sp.dot
		for radius <= widest && !sp.fits(circle, placed, inner, radius) {
			radius += 1 + (radius-inner)/12
		}
		if radius > widest {
			return nil
		}
		inner, placed = radius, append(placed, circle...)
	}
	return placed
}

// placeRing gives each arc the length that it needs, and returns the radius,
// which is 0 for a fixed point.
func (f *figure) placeRing() float64 {
	if len(f.ring) == 1 {
		return 0
	}
	sp, around, skips := f.spacing(), 0.0, 0
	for _, k := range f.ring {
		if k.far {
			skips++
		}
	}
	for i, k := range f.ring {
		k.angle = around
		next := f.ring[(i+1)%len(f.ring)]
		around += max((k.extent(sp).Y+next.extent(sp).Y)/2+sp.arc, k.disc+next.disc+2)
		if k.far {
			around += 6 + 36/float64(skips) // the dashes must show
		}
	}
	first := f.ring[f.bushiest()].angle
	for _, k := range f.ring {
		k.angle = 2 * math.Pi * (k.angle - first) / around
	}
	radius := max(13, around/(2*math.Pi))
	for !f.ringFits(radius) {
		radius++
	}
	return radius
}

// bushiest returns the position of the largest tree. It points right, since pages are wide.
func (f *figure) bushiest() int {
	var weight func(k *knot) int
	weight = func(k *knot) int {
		sum := 1
		for _, child := range k.children {
			sum += weight(child)
		}
		return sum
	}
	return slices.Index(f.ring, slices.MaxFunc(f.ring, func(a, b *knot) int { return weight(a) - weight(b) }))
}

func (f *figure) ringFits(radius float64) bool {
	gap := 1.0
	if f.ring[0].name != "" { // the arcs allowed for the height of a name, not its width
		gap = f.spacing().arc
	}
	for i, k := range f.ring {
		k.at = scene.Polar(radius, k.angle)
		if !k.clearOfAll(f.ring[:i], gap) {
			return false
		}
	}
	return true
}

// fits spreads the knots of one circle, and reports whether they have room.
func (sp spacing) fits(circle, placed []*knot, inner, radius float64) bool {
	const steepest = 1.1 // radians between an arrow and the way out; more would graze its neighbours
	for _, k := range circle {
		k.angle = k.parent.angle
	}
	for range 2 { // the room that a wide knot needs depends on where it ends up
		if !spreadAround(circle, radius, sp.gap, inner == 0) {
			return false
		}
	}
	for _, k := range circle {
		out := k.at.Minus(k.parent.at).Unit()
		grazes := inner > 0 && (out.X*k.parent.at.X+out.Y*k.parent.at.Y)/inner < math.Cos(steepest)
		if grazes || !k.clearOf(k.parent, sp.step) {
			return false
		}
	}
	for i, k := range circle {
		if !k.clearOfAll(circle[:i], sp.gap/2) || !k.clearOfAll(placed, sp.gap) {
			return false
		}
	}
	return true
}

// spreadAround is spread on a circle: the middle one of three turns. Around a
// fixed point it leaves room for the loop.
func spreadAround(circle []*knot, radius, gap float64, loop bool) bool {
	n, total := len(circle), 0.0
	wanted, gaps := make([]float64, 3*n), make([]float64, n)
	for i, k := range circle {
		next := circle[(i+1)%n]
		chord := k.reach(k.angle+math.Pi/2) + next.reach(next.angle+math.Pi/2) + gap
		gaps[i] = 2 * math.Asin(min(1, chord/2/radius))
		total += gaps[i]
		wanted[i], wanted[n+i], wanted[2*n+i] = k.parent.angle-2*math.Pi, k.parent.angle, k.parent.angle+2*math.Pi
	}
	if total > 2*math.Pi || loop && total > 1.5*math.Pi {
		return false
	}
	for i, angle := range spread(wanted, nil, slices.Repeat(gaps, 3))[n : 2*n] {
		circle[i].angle, circle[i].at = angle, scene.Polar(radius, angle)
	}
	return true
}
