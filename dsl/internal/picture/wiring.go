package picture

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.org/dds/dsl/internal/picture/scene"
	"example.org/dds/solver/network"
)

// Past any of these, a module's wiring is summarised further.
const (
	maxBoxes       = 42
	maxArrows      = 64
	maxWiringWidth = 1000
	maxWiringRows  = 30
	maxModules     = 12
	maxAllArrows   = 170 // in the whole picture
)

// A Wiring is who reads whom in a network.
type Wiring struct {
	genes []string
	parts *network.Decomposition

	input   []bool
	loop    []int  // of each gene, its number among the Loops from 1, or else 0
	depth   []int  // the most loops on a path to the gene, its own included
	feeds   []bool // a loop lies downstream of the gene
	reading [][]network.Arrow

	// Loops are the strongly connected components that hold an arrow, but for the
	// inputs, from the largest.
	Loops [][]int
}

// NewWiring prepares a drawing, in nearly linear time.
func NewWiring(genes []string, parts *network.Decomposition) *Wiring {
	n := len(genes)
	w := &Wiring{
		genes: genes, parts: parts, input: make([]bool, n), loop: make([]int, n),
		depth: make([]int, n), feeds: make([]bool, n), reading: make([][]network.Arrow, n),
	}
	for _, g := range parts.Inputs {
		w.input[g] = true
	}
	for _, a := range parts.Arrows {
		if !w.input[a.Gene] {
			w.reading[a.Gene] = append(w.reading[a.Gene], a)
		}
	}
	for _, component := range parts.Loops {
		depth, isLoop := 0, false
		for _, a := range w.arrowsInto(component) {
			_, within := slices.BinarySearch(component, a.Regulator)
			depth, isLoop = max(depth, w.depth[a.Regulator]), isLoop || within
		}
		if isLoop {
			w.Loops, depth = append(w.Loops, component), depth+1
		}
		for _, g := range component {
			w.depth[g] = depth
		}
	}
	slices.SortStableFunc(w.Loops, func(a, b []int) int { return len(b) - len(a) })
	for i, genes := range w.Loops {
		for _, g := range genes {
			w.loop[g] = i + 1
		}
	}
	for _, component := range slices.Backward(parts.Loops) {
		for _, a := range w.arrowsInto(component) {
			w.feeds[a.Regulator] = w.feeds[a.Regulator] || w.feeds[a.Gene] || w.loop[a.Gene] > 0
		}
	}
	return w
}

func (w *Wiring) arrowsInto(genes []int) (arrows []network.Arrow) {
	for _, g := range genes {
		arrows = append(arrows, w.reading[g]...)
	}
	return arrows
}

// Draw gives each module a frame, and as much detail as stays legible.
func (w *Wiring) Draw() Picture {
	modules := w.parts.Modules
	title := "Wiring of " + counted(whole(len(w.genes)), "gene") + ", with " + counted(whole(len(w.arrowsInto(slices.Concat(modules...)))), "arrow")
	sheet, lines, room, summarised := titled(title), []string{title}, maxAllArrows, false
	var panels []panel
	hidden := len(w.Loops) + 1 // the largest loop whose genes share a box
	for _, i := range heaviest(len(modules), maxModules, func(i int) float64 { return float64(len(modules[i])) }) {
		graph, drawing := w.legible(modules[i], min(room, maxArrows))
		room, summarised, hidden = room-len(graph.arrows), summarised || len(graph.boxes) < len(modules[i]), w.largestHidden(graph, hidden)
		frame := drawing.Bounds()
		drawing.Box(scene.Around(frame.Centre(), frame.Width()+20, frame.Height()+20), 8, scene.Pen{Line: mist, Width: 1.5})
		caption := fmt.Sprintf("module %d: %s", i, counted(whole(len(modules[i])), "gene"))
		panels, lines = append(panels, panel{drawing, []string{caption}}), append(append(lines, caption), graph.lines()...)
	}
	legend := []string{
		"An arrowhead activates, a red bar inhibits, and a dashed line does both or has no known sign.",
		"Inputs are square. Genes with one number and colour form that feedback loop.",
	}
	if hidden <= len(w.Loops) && len(w.Loops[hidden-1]) > 1 {
		m := w.matrix(hidden)
		panels, lines = append(panels, panel{m.draw(), []string{m.caption}}), append(append(lines, m.caption), m.lines()...)
		legend = append(legend, "In the grid, a row's gene reads the column's: a dot activates, a red bar inhibits, and a ring is as a dashed line.")
	}
	flow(sheet, panels, maxWiringWidth, 20)
	for _, line := range legend {
		footnote(sheet, line)
	}
	var remarks []string
	if summarised {
		remarks = append(remarks, "Some genes share a box, which leaves out the arrows among them.")
	}
	if len(modules) > maxModules {
		remarks = append(remarks, fmt.Sprintf("These are the %d largest of %d modules.", maxModules, len(modules)))
	}
	for _, remark := range remarks {
		footnote(sheet, remark)
	}
	return Picture{sheet, strings.Join(append(lines, remarks...), "\n")}
}

// largestHidden returns the least of a number and those of the loops in shared boxes.
func (w *Wiring) largestHidden(graph wiringGraph, least int) int {
	for _, box := range graph.boxes {
		for _, g := range box.genes {
			if len(box.genes) > 1 && w.loop[g] > 0 {
				least = min(least, w.loop[g])
			}
		}
	}
	return least
}

// legible draws a module in the finest of its summaries that fits. They gather,
// in turn, the genes below all loops, the others outside loops, the loops from
// the largest, the loops at one depth, and everything.
func (w *Wiring) legible(module []int, arrows int) (wiringGraph, *scene.Scene) {
	summaries, sizes := []grouping{{}, {outputs: true}, {outputs: true, relays: true}}, []int{}
	for _, g := range module {
		if w.loop[g] > 0 {
			sizes = append(sizes, len(w.Loops[w.loop[g]-1]))
		}
	}
	slices.Sort(sizes)
	for _, size := range slices.Backward(slices.Compact(sizes)) {
		summaries = append(summaries, grouping{loopsFrom: size}, grouping{outputs: true, loopsFrom: size},
			grouping{outputs: true, relays: true, loopsFrom: size})
	}
	for _, by := range append(summaries, grouping{outputs: true, relays: true, depths: true}) {
		graph := w.summarise(module, by)
		if len(graph.boxes) > maxBoxes || len(graph.arrows) > arrows {
			continue
		}
		if rows := graph.layOut(); len(rows) <= maxWiringRows && rows.bounds().Width() <= maxWiringWidth {
			return graph, graph.draw(rows)
		}
	}
	graph := wiringGraph{boxes: []geneBox{{name: counted(whole(len(module)), "gene"), genes: module}}}
	return graph, graph.draw(graph.layOut())
}

// A grouping says which genes share a box. None makes a loop where there is none.
type grouping struct {
	outputs   bool // those at one depth that feed no loop
	relays    bool // the inputs, and the other genes at one depth outside loops
	loopsFrom int  // those of a loop with at least so many, unless this is 0
	depths    bool // those of the loops at one depth
}

// A geneBox is a gene, or several.
type geneBox struct {
	name  string
	genes []int
	loop  int // as in Wiring
	input bool

	tinted bool // it is all or part of one loop of several genes
}

// A wiringGraph is a module's wiring. Its arrows join boxes, and not genes.
type wiringGraph struct {
	boxes  []geneBox
	arrows []network.Arrow
}

// class returns what the genes in one box with g share, and the format of its name.
func (w *Wiring) class(g int, by grouping) (number int, name string) {
	switch loop := w.loop[g]; {
	case loop > 0 && by.depths:
		return w.depth[g], "%d genes in loops"
	case loop > 0 && by.loopsFrom > 0 && len(w.Loops[loop-1]) >= by.loopsFrom:
		return loop, fmt.Sprintf("loop %d: %%d genes", loop-1)
	case loop > 0:
	case w.input[g] && by.relays:
		return 0, "%d inputs"
	case w.input[g]:
	case w.feeds[g] && by.relays:
		return w.depth[g], "%d relaying genes"
	case !w.feeds[g] && by.outputs:
		return w.depth[g], "%d downstream genes"
	}
	return g, ""
}

func (w *Wiring) summarise(module []int, by grouping) (graph wiringGraph) {
	type class struct {
		number int
		name   string
	}
	boxOf, boxes := map[int]int{}, map[class]int{}
	for _, g := range module {
		number, name := w.class(g, by)
		i, known := boxes[class{number, name}]
		if known {
			graph.boxes[i].genes = append(graph.boxes[i].genes, g)
			graph.boxes[i].name = fmt.Sprintf(name, len(graph.boxes[i].genes))
			graph.boxes[i].tinted = graph.boxes[i].tinted && graph.boxes[i].loop == w.loop[g]
		} else {
			i = len(graph.boxes)
			tinted := w.loop[g] > 0 && len(w.Loops[w.loop[g]-1]) > 1
			graph.boxes = append(graph.boxes, geneBox{clip(w.genes[g], maxGene), []int{g}, w.loop[g], w.input[g], tinted})
		}
		boxOf[g], boxes[class{number, name}] = i, i
	}
	joined := map[[2]int]int{}
	for _, a := range w.arrowsInto(module) {
		a.Regulator, a.Gene = boxOf[a.Regulator], boxOf[a.Gene]
		ends := [2]int{a.Regulator, a.Gene}
		switch i, known := joined[ends]; {
		case a.Regulator == a.Gene && len(graph.boxes[a.Gene].genes) > 1:
		case !known:
			joined[ends], graph.arrows = len(graph.arrows), append(graph.arrows, a)
		case graph.arrows[i] != a:
			graph.arrows[i].Raises, graph.arrows[i].Lowers = true, true
		}
	}
	return graph
}

// lines writes what each box reads.
func (graph wiringGraph) lines() (lines []string) {
	for i, box := range graph.boxes {
		read := ""
		for _, a := range graph.arrows {
			if a.Gene == i {
				read += " " + sign(a) + graph.boxes[a.Regulator].bracketed()
			}
		}
		if box.input {
			lines = append(lines, "  "+box.bracketed()+" (input)")
			continue
		}
		lines = append(lines, "  "+box.bracketed()+" <-"+cmp.Or(read, " (none)"))
	}
	return lines
}

func (b geneBox) bracketed() string {
	if len(b.genes) > 1 {
		return "[" + b.name + "]"
	}
	return b.name
}

func sign(a network.Arrow) string {
	switch {
	case a.Raises && a.Lowers:
		return "±"
	case a.Raises:
		return "+"
	case a.Lowers:
		return "-"
	}
	return "?"
}
