package picture

import (
	"fmt"
	"slices"

	"example.org/dds/dsl/internal/picture/scene"
)

// A Trajectory is the steps of a network from one state.
type Trajectory struct {
	Genes []Gene
	Steps int
	Entry int // the first step on the attractor, or Steps if none is known to be
	State func(step int) []uint8
}

// grids returns the first steps before the attractor and on it. Each gets at
// least half of the room if it needs that.
func (t Trajectory) grids() (approach, attractor grid) {
	genes := firstGenes(t.Genes, maxRows)
	room := min(maxSteps+maxSteps/2, columnsFor(genes))
	part := func(first, end, most int) grid {
		g := grid{Attractor: Attractor{Length: end - first}, genes: genes, first: first}
		for step := first; step < min(end, first+most); step++ {
			g.steps = append(g.steps, t.State(step)[:len(genes)])
		}
		return g
	}
	approach = part(0, t.Entry, max(room/2, room-(t.Steps-t.Entry)))
	return approach, part(t.Entry, t.Steps, room-len(approach.steps))
}

// Draw returns a grid on which the steps of the attractor are marked.
func (t Trajectory) Draw(title string) Picture {
	const top = 42
	approach, attractor := t.grids()
	title += genesLeftOut(t.Genes)
	sheet, genes := titled(title), approach.genes
	left := drawNames(sheet, genes, top)
	if t.Entry > 0 {
		left += approach.drawCells(sheet, scene.Pt(left, top), true) + 6
	}
	if t.Entry < t.Steps {
		attractor.drawCells(sheet, scene.Pt(left, top), true)
		frame := scene.At(left-2, top-2, float64(len(attractor.steps))*gridCell+4, float64(len(genes))*gridCell+4)
		sheet.Box(frame, 3, scene.Pen{Line: crimson, Width: 1.6})
		sheet.Label(scene.Pt(frame.Min.X, top-13), "attractor", scene.Font{Size: 11, Colour: crimson, Bold: true, Anchor: scene.Left})
	}
	footnote(sheet, gridLegend(genes))
	if approach.cut() || attractor.cut() {
		footnote(sheet, fmt.Sprintf("Only %d of the states are drawn.", len(approach.steps)+len(attractor.steps)))
	}
	headings, grids := []string{"from the start", "attractor"}, []grid{approach, attractor}
	if i := slices.IndexFunc(grids, func(g grid) bool { return g.Length == 0 }); i >= 0 {
		headings, grids = slices.Delete(headings, i, i+1), slices.Delete(grids, i, i+1)
	}
	return Picture{sheet, title + "\n" + writeGrids(genes, headings, grids)}
}
