package picture

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"text/tabwriter"

	"example.org/dds/dsl/internal/picture/scene"
)

// MostGrids is the most attractors that one picture holds.
const MostGrids = 16

const (
	maxSteps = 40   // of one attractor
	maxCells = 1400 // in all grids, unless that leaves some without a step
	maxRows  = 100  // of genes
	gridCell = 15
	maxGene  = 24
)

// Grids are some attractors of a network, to be drawn as genes by steps.
type Grids struct {
	Genes      []string
	States     *big.Int // of the network
	Total      *big.Int // the number of its attractors
	Attractors []Attractor
	ByBasin    bool // they are those with the largest basins, and not the first
}

// An Attractor is one cycle of a network.
type Attractor struct {
	Number int // in the list of attractors, from 1
	Length int
	Basin  *big.Int               // nil if it was not computed
	State  func(step int) []uint8 // a level for each gene
}

// A grid is the levels of the genes during the first steps of an attractor.
type grid struct {
	Attractor
	steps [][]uint8
}

// Draw returns the picture, which says what it leaves out.
func (all Grids) Draw() Picture {
	genes := make([]string, min(len(all.Genes), maxRows))
	for i := range genes {
		genes[i] = clip(all.Genes[i], maxGene)
	}
	columns := max(maxCells/max(1, len(genes)), MostGrids)
	grids := make([]grid, len(all.Attractors))
	for i, attractor := range all.Attractors {
		grids[i].Attractor = attractor
		for step := range min(attractor.Length, maxSteps, columns/(len(grids)-i)) {
			grids[i].steps = append(grids[i].steps, attractor.State(step)[:len(genes)])
		}
		columns -= len(grids[i].steps)
	}
	title := all.title()
	sheet := titled(title)
	drawGrids(sheet, genes, grids, all.States)
	footnote(sheet, "A filled square is a gene that is on. Time runs to the right.")
	return Picture{sheet, title + "\n" + writeGrids(genes, grids)}
}

func (all Grids) title() string {
	title, drawn := counted(all.Total, "attractor"), len(all.Attractors)
	switch {
	case all.Total.Cmp(whole(drawn)) == 0:
	case all.ByBasin:
		title += fmt.Sprintf(", of which these %d have the largest basins", drawn)
	default:
		title += fmt.Sprintf(", of which these are the first %d", drawn)
	}
	if len(all.Genes) > maxRows {
		title += fmt.Sprintf(" (the first %d of %s)", maxRows, counted(whole(len(all.Genes)), "gene"))
	}
	return title
}

func (g grid) cut() bool { return len(g.steps) < g.Length }

// drawGrids sets the grids in rows, each of which starts with the names of the genes.
func drawGrids(s *scene.Scene, genes []string, grids []grid, states *big.Int) {
	const gap = 18
	font := scene.Font{Size: 11, Colour: ink, Anchor: scene.Right}
	gutter := 0.0
	for _, gene := range genes {
		gutter = max(gutter, font.Width(gene))
	}
	x, top := 0.0, 0.0
	for i, g := range grids {
		drawing := g.draw(states)
		if i == 0 || x+drawing.Bounds().Width() > pageWidth {
			x, top = gutter+10, s.Bounds().Max.Y+14
			for row, gene := range genes {
				s.Label(scene.Pt(gutter, top-drawing.Bounds().Min.Y+(float64(row)+0.5)*gridCell), gene, font)
			}
		}
		s.Place(drawing, scene.Pt(x, top))
		x += drawing.Bounds().Width() + gap
	}
}

// draw centres the grid on x = 0, below its heading, with its first row at y = 0.
func (g grid) draw(states *big.Int) *scene.Scene {
	s := new(scene.Scene)
	s.Label(scene.Pt(0, -37), cycleName(whole(g.Length)), scene.Font{Size: 11, Colour: ink, Bold: true})
	basin, share := "basin not", "computed"
	if g.Basin != nil {
		fraction, _ := new(big.Rat).SetFrac(g.Basin, states).Float64()
		basin, share = "basin "+amount(g.Basin), percent(fraction)
	}
	s.Label(scene.Pt(0, -23), basin, note(scene.Middle))
	s.Label(scene.Pt(0, -10), share, note(scene.Middle))
	left := -float64(len(g.steps)) * gridCell / 2
	for on, fill := range []scene.Colour{mist, blue} {
		for step, values := range g.steps {
			for gene, value := range values {
				if min(int(value), 1) == on {
					s.Box(scene.At(left+float64(step)*gridCell+1, float64(gene)*gridCell+1, gridCell-2, gridCell-2), 2, scene.Pen{Fill: fill})
				}
			}
		}
	}
	middle := s.Bounds().Max.Y / 2
	for step, bottom := 0, s.Bounds().Max.Y; g.Length > 1 && step < len(g.steps); step++ {
		s.Label(scene.Pt(left+(float64(step)+0.5)*gridCell, bottom+8), strconv.Itoa(step+1), scene.Font{Size: 8, Colour: slate})
	}
	if g.cut() {
		s.Label(scene.Pt(-left+3, middle), "…", scene.Font{Size: 13, Colour: ink, Anchor: scene.Left})
	}
	return s
}

// writeGrids gives a row to each gene, and a column to each attractor.
func writeGrids(genes []string, grids []grid) string {
	var b strings.Builder
	table := tabwriter.NewWriter(&b, 0, 0, 2, ' ', 0)
	row := func(name string, cell func(grid) string) {
		for _, g := range grids {
			name += "\t" + cell(g)
		}
		fmt.Fprintln(table, name)
	}
	row("", func(g grid) string { return "#" + strconv.Itoa(g.Number) })
	for i, gene := range genes {
		row(gene, func(g grid) string {
			var values []byte
			for _, step := range g.steps {
				values = strconv.AppendUint(values, uint64(step[i]), 10)
			}
			if g.cut() {
				return string(values) + "…"
			}
			return string(values)
		})
	}
	_ = table.Flush() // a Builder cannot fail
	return strings.TrimSuffix(b.String(), "\n")
}
