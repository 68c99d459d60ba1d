package picture

import (
	"context"
	"math"
	"slices"
	"strings"

	"example.org/dds/dsl/internal/picture/scene"
	"example.org/dds/solver"
	"example.org/dds/solver/budget"
)

// A frame bounds the picture of a system, and so the size of its SVG.
type frame struct {
	panels int         // distinct components
	knots  int         // in all of them
	ring   int         // longest cycle that is drawn whole
	figure scene.Point // size of the largest figure
	area   float64     // of all figures, when not every state can be drawn
}

// draw makes a panel of each term.
func (f frame) draw(ctx context.Context, terms []solver.Term) ([]panel, legend, error) {
	var used legend
	panels := make([]panel, len(terms))
	for i, part := range f.divide(terms) {
		figure, drawing, err := part.fit(ctx, terms[i], hueOf(i))
		if err != nil {
			return nil, used, err
		}
		used.add(figure)
		if count := terms[i].Count; count.Cmp(whole(1)) > 0 {
			at := scene.Pt(drawing.Bounds().Min.X-7, 0)
			drawing.Label(at, amount(count)+" ×", scene.Font{Size: 15, Colour: ink, Bold: true, Anchor: scene.Right})
		}
		panels[i].drawing = drawing
	}
	return panels, used, nil
}

// divide gives each term its part of the frame. If not every state can be
// drawn, larger basins get more room.
func (f frame) divide(terms []solver.Term) []frame {
	const leastKnots, leastSide = 16, 130
	parts := slices.Repeat([]frame{f}, len(terms))
	logStates, logRoots := math.Inf(-1), math.Inf(-1)
	for _, t := range terms {
		logStates, logRoots = logSum(logStates, logarithm(t.Size)), logSum(logRoots, logarithm(t.Size)/2)
	}
	if math.Exp(logStates) <= float64(f.knots)*2/3 {
		return parts
	}
	for i, t := range terms {
		share := math.Exp(logarithm(t.Size)/2 - logRoots)
		height := max(leastSide, math.Sqrt(share*f.area/1.4))
		parts[i].knots = max(leastKnots, int(min(share, 0.5)*float64(f.knots)))
		parts[i].figure = scene.Pt(min(f.figure.X, 1.4*height), min(f.figure.Y, height))
		if t.Height > 0 {
			parts[i].ring = min(f.ring, int(height/12))
		}
	}
	return parts
}

// fit draws a component in as much detail as the frame allows.
func (f frame) fit(ctx context.Context, t solver.Term, h hue) (fig *figure, drawing *scene.Scene, err error) {
	folder := newFolder(t.Component.Shapes()[0], int(f.figure.X/15))
	for _, d := range details() {
		err = budget.Err(ctx)
		if err != nil || drawing != nil {
			break
		}
		fig = folder.fold(d, f.knots+f.ring/2, f.ring)
		if fig != nil {
			drawing = fig.draw(h, f.figure)
		}
	}
	return fig, drawing, err
}

// legend records which ways of folding a picture uses.
type legend struct{ folded, copies, runs, dashes, discs bool }

func (m *legend) add(f *figure) {
	m.folded = m.folded || f.folded
	for _, k := range slices.Concat(f.circles()...) {
		m.copies = m.copies || strings.HasPrefix(k.tag, "×")
		m.runs = m.runs || strings.HasPrefix(k.tag, "+")
		m.dashes = m.dashes || k.far
		m.discs = m.discs || k.share > 0
	}
}

func (m legend) key() string {
	var parts []string
	explain := func(used bool, meaning string) {
		if used {
			parts = append(parts, meaning)
		}
	}
	explain(m.copies, "×n: n copies of that subtree.")
	explain(m.runs, "+n: n states in a row.")
	explain(m.dashes, "Dashes skip states.")
	explain(m.discs, "Discs: smaller subtrees, by area.")
	return strings.Join(parts, " ")
}
