package picture

import (
	"fmt"
	"strconv"

	"example.org/dds/dsl/internal/picture/scene"
)

// A Fate is what a gene does in the long run. The zero one follows the groups.
type Fate struct {
	Settles bool
	Level   int
	InGroup bool
	Group   string // its name, unless it is the only one
}

const (
	maxFateRuns = 700 // of like squares, in the whole picture
	fateWidth   = 21
)

// Fates draws a row for each of the first genes and a column for each condition.
// Long columns continue side by side.
func Fates(genes []Gene, fates [][]Fate) Picture {
	const leastRows, gap = 12, 24
	rows, gutter := 0, 0.0
	for runs := 0; rows < len(genes) && runs < maxFateRuns && rows < 2*maxRows; rows++ {
		runs += len(runsOf(fates[rows]))
		gutter = max(gutter, scene.Font{Size: 11}.Width(clip(genes[rows].Name, maxGene)))
	}
	title := "The genes under each condition"
	if rows < len(genes) {
		title += fmt.Sprintf(" (the first %d of %d that differ)", rows, len(genes))
	}
	sheet, width := titled(title), gutter+10+fateWidth*float64(len(fates[0]))+gap
	panels := max(1, min(int((maxWiringWidth+gap)/width), rows/leastRows))
	height := (rows + panels - 1) / panels
	for first := 0; first < rows; first += height {
		last := min(first+height, rows)
		sheet.Place(drawFates(genes[first:last], fates[first:last]), scene.Pt(float64(first/height)*width, 16))
	}
	footnote(sheet, "Blue: the gene settles on, or at the level given. Grey: it settles off.")
	footnote(sheet, "Orange: it runs in a group, which is named if there are several. Blank: it follows the groups.")
	return Picture{sheet, title}
}

// A run is some conditions in a row under which a gene has one fate.
type run struct {
	Fate
	first, length int
}

func runsOf(fates []Fate) (runs []run) {
	for i, fate := range fates {
		if i == 0 || fate != fates[i-1] {
			runs = append(runs, run{fate, i, 0})
		}
		runs[len(runs)-1].length++
	}
	return runs
}

func drawFates(genes []Gene, fates [][]Fate) *scene.Scene {
	s := new(scene.Scene)
	left := drawNames(s, firstGenes(genes, len(genes)), 0)
	var layers [5]scene.Scene // off, on, groups, their names, levels: like shapes are written together
	for row, gene := range genes {
		for _, r := range runsOf(fates[row]) {
			box := scene.At(left+float64(r.first)*fateWidth+1, float64(row)*gridCell+1, float64(r.length)*fateWidth-2, gridCell-2)
			switch fill, text := shade(r.Level, gene.Levels); {
			case r.InGroup:
				layers[2].Box(box, 2, scene.Pen{Fill: hueOf(1).pale, Line: hueOf(1).strong, Width: 0.6})
				if r.Group != "" {
					layers[3].Label(box.Centre(), r.Group, scene.Font{Size: 8.5, Colour: ink})
				}
			case r.Settles:
				layers[min(r.Level, 1)].Box(box, 2, scene.Pen{Fill: fill})
				if r.Level > 0 && gene.Levels > 2 {
					layers[4].Label(box.Centre(), strconv.Itoa(r.Level), scene.Font{Size: 10, Colour: text})
				}
			}
		}
	}
	for column := range fates[0] {
		x := left + (float64(column)+0.5)*fateWidth
		s.Label(scene.Pt(x, -9), strconv.Itoa(column), scene.Font{Size: 11, Colour: ink, Bold: true})
	}
	for column := range len(fates[0]) + 1 {
		x := left + float64(column)*fateWidth
		s.Line(scene.Pen{Line: mist, Width: 1}, scene.Pt(x, -14), scene.Pt(x, float64(len(genes))*gridCell+3))
	}
	for i := range layers {
		s.Place(&layers[i], layers[i].Bounds().Min)
	}
	return s
}
