package picture

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"example.org/dds/dsl/internal/picture/scene"
)

// MostGrids is the most attractors that one picture holds.
const MostGrids = 16

const (
	maxSteps = 40   // of one attractor
	maxCells = 2800 // in all grids
	maxRows  = 100  // of genes
	gridCell = 15
	maxGene  = 24
)

// A Gene has the levels 0 to Levels - 1.
type Gene struct {
	Name   string
	Levels int
}

// Grids are some attractors of a network, to be drawn as genes by steps.
type Grids struct {
	Genes      []Gene
	States     *big.Int // of the network
	Total      *big.Int // of the attractors that these were chosen from
	Attractors []Attractor
	ByBasin    bool // they are those with the largest basins, and not the first
}

// An Attractor is one cycle of a network.
type Attractor struct {
	Index  *big.Int // in the table of attractors
	Length int
	Basin  *big.Int               // nil if it was not computed
	State  func(step int) []uint8 // a level for each gene
}

// A grid is the levels of the genes during the first steps of an attractor.
type grid struct {
	Attractor
	genes []Gene
	steps [][]uint8
	first int // the number of steps[0]
}

// firstGenes returns the genes that get a row, with their names clipped.
func firstGenes(all []Gene, most int) []Gene {
	genes := make([]Gene, min(len(all), most))
	for i := range genes {
		genes[i] = Gene{clip(all[i].Name, maxGene), all[i].Levels}
	}
	return genes
}

// genesLeftOut is the end of the title of a grid.
func genesLeftOut(all []Gene) string {
	if len(all) <= maxRows {
		return ""
	}
	return fmt.Sprintf(" (the first %d of %s)", maxRows, counted(whole(len(all)), "gene"))
}

func isMultiValued(genes []Gene) bool {
	return slices.ContainsFunc(genes, func(g Gene) bool { return g.Levels > 2 })
}

// columnsFor returns the steps that one picture has room for. Numbered squares take more.
func columnsFor(genes []Gene) int {
	columns := maxCells / max(1, len(genes))
	if isMultiValued(genes) {
		columns /= 3
	}
	return max(columns, MostGrids)
}

func gridLegend(genes []Gene) string {
	if isMultiValued(genes) {
		return "A filled square is a gene that is on, and a number is its level. Time runs to the right."
	}
	return "A filled square is a gene that is on. Time runs to the right."
}

// Draw returns the picture, which says what it leaves out.
func (all Grids) Draw() Picture {
	genes := firstGenes(all.Genes, maxRows)
	columns := columnsFor(genes)
	var (
		grids    []grid
		headings []string
	)
	for _, attractor := range all.Attractors {
		steps := min(attractor.Length, maxSteps)
		if steps > columns && grids != nil { // a few whole cycles say more than the starts of many
			break
		}
		g := grid{Attractor: attractor, genes: genes}
		for step := range min(steps, columns) {
			g.steps = append(g.steps, attractor.State(step)[:len(genes)])
		}
		grids, headings, columns = append(grids, g), append(headings, "#"+g.Index.String()), columns-len(g.steps)
	}
	title := all.title(len(grids))
	sheet := titled(title)
	drawGrids(sheet, genes, grids, all.States)
	footnote(sheet, gridLegend(genes))
	return Picture{sheet, title + "\n" + writeGrids(genes, headings, grids)}
}

func (all Grids) title(drawn int) string {
	title := counted(all.Total, "attractor")
	switch {
	case all.Total.Cmp(whole(drawn)) == 0 && all.ByBasin && drawn > 1:
		title += ", the largest basin first"
	case all.Total.Cmp(whole(drawn)) == 0:
	case all.ByBasin && drawn == 1:
		title += ", of which this has the largest basin"
	case drawn == 1:
		title += ", of which this is the first"
	case all.ByBasin:
		title += fmt.Sprintf(", of which these %d have the largest basins", drawn)
	default:
		title += fmt.Sprintf(", of which these are the first %d", drawn)
	}
	return title + genesLeftOut(all.Genes)
}

func (g grid) cut() bool { return len(g.steps) < g.Length }

// drawGrids sets the grids in rows, each of which starts with the names of the genes.
func drawGrids(s *scene.Scene, genes []Gene, grids []grid, states *big.Int) {
	const gap = 18
	x, top := 0.0, 0.0
	for i, g := range grids {
		drawing := g.draw(states)
		if i == 0 || x+drawing.Bounds().Width() > pageWidth {
			top = s.Bounds().Max.Y + 14
			x = drawNames(s, genes, top-drawing.Bounds().Min.Y)
		}
		s.Place(drawing, scene.Pt(x, top))
		x += drawing.Bounds().Width() + gap
	}
}

// drawNames names the rows of a grid, and returns where its columns may start.
func drawNames(s *scene.Scene, genes []Gene, top float64) (left float64) {
	font, gutter := scene.Font{Size: 11, Colour: ink, Anchor: scene.Right}, 0.0
	for _, gene := range genes {
		gutter = max(gutter, font.Width(gene.Name))
	}
	for row, gene := range genes {
		s.Label(scene.Pt(gutter, top+(float64(row)+0.5)*gridCell), gene.Name, font)
	}
	return gutter + 10
}

// draw centres the grid on x = 0, below its heading, with its first row at y = 0.
func (g grid) draw(states *big.Int) *scene.Scene {
	s := new(scene.Scene)
	s.Label(scene.Pt(0, -51), "#"+g.Index.String(), scene.Font{Size: 12, Colour: blue, Bold: true})
	s.Label(scene.Pt(0, -37), cycleName(whole(g.Length)), scene.Font{Size: 11, Colour: ink, Bold: true})
	basin, share := "basin not", "computed"
	if g.Basin != nil {
		basin, share = "basin "+amount(g.Basin), Share(g.Basin, states)
	}
	s.Label(scene.Pt(0, -23), basin, note(scene.Middle))
	s.Label(scene.Pt(0, -10), share, note(scene.Middle))
	g.drawCells(s, scene.Pt(-float64(len(g.steps))*gridCell/2, 0), g.Length > 1)
	return s
}

// Share writes a part of a whole as a percentage.
func Share(part, all *big.Int) string {
	fraction, _ := new(big.Rat).SetFrac(part, all).Float64()
	if part.Cmp(all) < 0 {
		fraction = min(fraction, 0.9999)
	}
	return percent(fraction)
}

// drawCells draws the squares from a top left corner, and returns their width. To
// keep the picture small, a run of like squares is one box, which lines then cut.
func (g grid) drawCells(s *scene.Scene, corner scene.Point, numbered bool) (width float64) {
	at := func(step, gene float64) scene.Point { return corner.Plus(scene.Pt(step, gene).Times(gridCell)) }
	steps, genes := float64(len(g.steps)), float64(len(g.genes))
	s.Box(scene.Rect{Min: corner, Max: at(steps, genes)}, 0, scene.Pen{Fill: mist})
	var numbers scene.Scene
	for gene, about := range g.genes {
		row, first := float64(gene), 0
		for step, levels := range g.steps {
			level := int(levels[gene])
			fill, text := shade(level, about.Levels)
			if level > 0 && about.Levels > 2 {
				digits := strconv.Itoa(level)
				numbers.Label(at(float64(step)+0.5, row+0.5), digits, scene.Font{Size: float64(12 - 2*len(digits)), Colour: text})
			}
			if step+1 < len(g.steps) && g.steps[step+1][gene] == levels[gene] {
				continue
			}
			if level > 0 {
				s.Box(scene.Rect{Min: at(float64(first), row), Max: at(float64(step+1), row+1)}, 0, scene.Pen{Fill: fill})
			}
			first = step + 1
		}
	}
	cutter := scene.Pen{Line: scene.Paper, Width: 2}
	for step := 1.0; step < steps; step++ {
		s.Line(cutter, at(step, 0), at(step, genes))
	}
	s.Line(cutter, zigzag(at(0, 0), steps*gridCell, len(g.genes))...)
	s.Place(&numbers, numbers.Bounds().Min)
	for step := 0; numbered && step < len(g.steps); step++ {
		if number := g.first + step; number < 100 || step%3 == 0 {
			s.Label(at(float64(step)+0.5, genes+0.7), strconv.Itoa(number), scene.Font{Size: 8, Colour: slate})
		}
	}
	if !g.cut() {
		return steps * gridCell
	}
	s.Label(at(steps+0.7, genes/2), "…", scene.Font{Size: 13, Colour: ink})
	return (steps + 1) * gridCell
}

// zigzag returns one line that runs between all the rows, to and fro.
func zigzag(corner scene.Point, width float64, rows int) (points []scene.Point) {
	from, to := -1.0, width+1
	for row := range rows + 1 {
		y := float64(row) * gridCell
		points, from, to = append(points, corner.Plus(scene.Pt(from, y)), corner.Plus(scene.Pt(to, y))), to, from
	}
	return points
}

// shade returns the colour of a level, which deepens to blue, and of a number on it.
func shade(level, levels int) (fill, text scene.Colour) {
	for shift := 0; shift < 24; shift += 8 {
		from, to := int(mist>>shift&0xff), int(blue>>shift&0xff)
		fill |= scene.Colour(from+(to-from)*level/(levels-1)) << shift
	}
	if 3*level > 2*(levels-1) {
		return fill, scene.Paper
	}
	return fill, ink
}

// writeGrids gives a row to each gene, and a column to each grid.
func writeGrids(genes []Gene, headings []string, grids []grid) string {
	rows := make([][]string, 1+len(genes))
	rows[0] = append([]string{""}, headings...)
	for i, gene := range genes {
		rows[1+i] = []string{gene.Name}
	}
	for _, g := range grids {
		for i := range genes {
			rows[1+i] = append(rows[1+i], g.writeRow(i))
		}
	}
	return aligned(rows)
}

// writeRow writes a gene's levels, as far as the grid goes.
func (g grid) writeRow(gene int) string {
	var levels []string
	for _, step := range g.steps {
		levels = append(levels, strconv.Itoa(int(step[gene])))
	}
	if g.cut() {
		levels = append(levels, "…")
	}
	if g.genes[gene].Levels > 10 {
		return strings.Join(levels, ",")
	}
	return strings.Join(levels, "")
}

func aligned(rows [][]string) string {
	var b strings.Builder
	table := tabwriter.NewWriter(&b, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		fmt.Fprintln(table, strings.Join(row, "\t"))
	}
	_ = table.Flush() // a Builder cannot fail
	return strings.TrimSuffix(b.String(), "\n")
}
