package picture

import (
	"fmt"

	"example.org/dds/dsl/internal/picture/scene"
)

// A Trajectory is the steps of a network from one state.
type Trajectory struct {
	Genes []Gene
	Steps int
	Entry int // the first step on the attractor, or Steps if none is known to be
	State func(step int) []uint8
}

// Draw returns a grid of the first steps, on which those of the attractor are marked.
func (t Trajectory) Draw(title string) Picture {
	g := grid{Attractor: Attractor{Length: t.Steps}, genes: firstGenes(t.Genes)}
	for step := range min(t.Steps, maxSteps, maxCells/max(1, len(g.genes))) {
		g.steps = append(g.steps, t.State(step)[:len(g.genes)])
	}
	title += genesLeftOut(t.Genes)
	sheet := titled(title)
	const top = 40
	left := drawNames(sheet, g.genes, top)
	if marked := len(g.steps) - t.Entry; marked > 0 {
		frame := scene.At(left+float64(t.Entry)*gridCell, top-1, float64(marked)*gridCell, float64(len(g.genes))*gridCell+2)
		sheet.Box(frame, 2, scene.Pen{Line: crimson, Width: 1.6})
		sheet.Label(scene.Pt(frame.Min.X, top-11), "attractor", scene.Font{Size: 11, Colour: crimson, Bold: true, Anchor: scene.Left})
	}
	g.drawCells(sheet, scene.Pt(left, top))
	footnote(sheet, gridLegend(g.genes))
	if g.cut() {
		footnote(sheet, fmt.Sprintf("Only the first %d states are drawn.", len(g.steps)))
	}
	return Picture{sheet, title + "\n" + t.write(g)}
}

// write gives a row to each gene, with the attractor in a column of its own.
func (t Trajectory) write(g grid) string {
	rows := [][]string{{""}}
	for _, gene := range g.genes {
		rows = append(rows, []string{gene.Name})
	}
	column := func(heading string, from, to int) {
		if from >= min(to, len(g.steps)) {
			return
		}
		rows[0] = append(rows[0], heading)
		for i := range g.genes {
			rows[1+i] = append(rows[1+i], g.writeRow(i, from, to))
		}
	}
	column("from the start", 0, t.Entry)
	column("attractor", t.Entry, t.Steps)
	return aligned(rows)
}
