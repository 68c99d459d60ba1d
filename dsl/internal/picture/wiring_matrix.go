package picture

import (
	"fmt"
	"strconv"

	"example.org/dds/dsl/internal/picture/scene"
	"example.org/dds/solver/network"
)

const (
	maxMatrixGenes = 52
	matrixCell     = 12
)

// A matrix is the arrows within a loop that is too tangled to draw with curves.
type matrix struct {
	wiringGraph
	caption string
}

// matrix takes a loop, counted from 1, or the genes in it that have the most arrows.
func (w *Wiring) matrix(loop int) matrix {
	all, degree := w.Loops[loop-1], map[int]float64{}
	for _, a := range w.arrowsInto(all) {
		if w.loop[a.Regulator] == loop {
			degree[a.Regulator]++
			degree[a.Gene]++
		}
	}
	m, rows := matrix{caption: fmt.Sprintf("within loop %d", loop-1)}, map[int]int{}
	var genes []int
	for row, i := range heaviest(len(all), maxMatrixGenes, func(i int) float64 { return degree[all[i]] }) {
		genes, rows[all[i]] = append(genes, all[i]), row
		m.boxes = append(m.boxes, geneBox{name: clip(w.genes[all[i]], maxGene)})
	}
	for _, a := range w.arrowsInto(genes) {
		if column, isShown := rows[a.Regulator]; isShown {
			a.Regulator, a.Gene = column, rows[a.Gene]
			m.arrows = append(m.arrows, a)
		}
	}
	if len(genes) < len(all) {
		m.caption += fmt.Sprintf(": the %d of its %d genes that have the most arrows", len(genes), len(all))
	}
	return m
}

// draw gives each gene a row, and a column with the same number.
func (m matrix) draw() *scene.Scene {
	s, side := new(scene.Scene), float64(len(m.boxes))*matrixCell
	middle := func(i int) float64 { return (float64(i) + 0.5) * matrixCell }
	for i := 0; i < len(m.boxes); i += 2 {
		s.Box(scene.At(0, float64(i)*matrixCell, side, matrixCell), 0, scene.Pen{Fill: band})
		s.Box(scene.At(float64(i)*matrixCell, 0, matrixCell, side), 0, scene.Pen{Fill: band})
	}
	s.Box(scene.At(0, 0, side, side), 0, scene.Pen{Line: mist, Width: 1.5})
	for i, box := range m.boxes {
		s.Label(scene.Pt(-18, middle(i)), box.name, scene.Font{Size: 10, Colour: ink, Anchor: scene.Right})
	}
	for i := range m.boxes {
		s.Label(scene.Pt(-9, middle(i)), strconv.Itoa(i), scene.Font{Size: 7.5, Colour: slate})
		s.Label(scene.Pt(middle(i), -8), strconv.Itoa(i), scene.Font{Size: 7.5, Colour: slate})
	}
	for _, kind := range []network.Arrow{{Raises: true}, {Lowers: true}, {Raises: true, Lowers: true}, {}} { // like shapes together
		for _, a := range m.arrows {
			if sign(a) == sign(kind) {
				drawSign(s, a, scene.Pt(middle(a.Regulator), middle(a.Gene)))
			}
		}
	}
	return s
}

func drawSign(s *scene.Scene, a network.Arrow, at scene.Point) {
	switch {
	case a.Raises == a.Lowers:
		s.Disc(at, 3.4, scene.Pen{Line: slate, Width: 1.2})
	case a.Raises:
		s.Disc(at, 4, scene.Pen{Fill: slate})
	default:
		s.Box(scene.Around(at, 10, 4), 0, scene.Pen{Fill: crimson})
	}
}
