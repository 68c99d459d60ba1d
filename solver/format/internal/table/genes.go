package table

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.org/dds/solver/format/internal/graph"
	"example.org/dds/solver/internal/logic"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/text"
)

// A marking tells a gene's column before a step from its column after. Each is a
// pattern whose group is the gene. The plain name serves for the first too.
type marking struct{ before, after *regexp.Regexp }

// markings returns the usual ones. A header keeps to one, so that a gene may have
// a name such as input_A.
func markings() (list []marking) {
	const (
		prefixBefore = `(?:initial|current|cur|prev|from|source|old|before|input|in|state)(?:_?state)?[._ ](.+)`
		prefixAfter  = `(?:next|to|target|new|after|output|out)(?:_?state)?[._ ](.+)`
		suffixBefore = `(.+?) ?(?:[(\[] ?[tnk] ?[)\]]|[._ ](?:t|t0|t\.|now|prev|old|before|current|from|in))`
		suffixAfter  = `(.+?) ?(?:[(\[] ?[tnk] ?\+ ?1 ?[)\]]|[._ ](?:t ?\+ ?1|t(?:p|_?plus_?)?1|t\.1\.|next|new|after|to|out)|['*′])`
	)
	for _, m := range [][2]string{
		{suffixBefore, suffixAfter}, {prefixBefore, prefixAfter}, {suffixBefore, prefixAfter}, {prefixBefore, suffixAfter},
		{suffixBefore, `(?:f|next)\((.+)\)`},
		{suffixBefore, `(.+)(?:\+|\.1)`}, // pandas and R add ".1" to a name that comes again
		{`(.+?) ?[(\[] ?t ?- ?1 ?[)\]]`, `(.+?) ?[(\[] ?t ?[)\]]`},
	} {
		list = append(list, marking{regexp.MustCompile(`(?i)^` + m[0] + `$`), regexp.MustCompile(`(?i)^` + m[1] + `$`)})
	}
	return list
}

// A geneColumn is a gene with its two columns.
type geneColumn struct {
	name          string
	before, after int
}

// pair pairs the cells of a header. Lone is a column that has no partner although
// its heading asks for one.
func (m marking) pair(header row) (genes []geneColumn, lone string) {
	name := func(pattern *regexp.Regexp, heading string) string {
		if parts := pattern.FindStringSubmatch(heading); parts != nil {
			return logic.CleanName(parts[1])
		}
		return ""
	}
	later, used := map[string]int{}, make([]bool, len(header.cells))
	for column, c := range header.cells {
		if gene := name(m.after, c.text); gene != "" {
			later[gene] = column
		}
	}
	for column, c := range header.cells {
		for _, gene := range []string{logic.CleanName(c.text), name(m.before, c.text)} {
			if partner, isPaired := later[gene]; isPaired && partner != column && !used[partner] && !used[column] {
				genes, used[column], used[partner] = append(genes, geneColumn{gene, column, partner}), true, true
			}
		}
	}
	for column, c := range header.cells {
		if !used[column] && name(m.before, c.text)+name(m.after, c.text) != "" {
			lone = c.text
		}
	}
	return genes, lone
}

// geneColumns pairs the cells of a header by the marking that finds most genes. It
// finds none in an ordinary table: one with only x and x_next, or one that has the
// usual words beside from_time and to_time.
func geneColumns(header row, markings []marking) (genes []geneColumn, lone string) {
	for _, m := range markings {
		if found, left := m.pair(header); len(found) > len(genes) {
			genes, lone = found, left
		}
	}
	from, _, isNamed := graph.Columns(len(header.cells), header.text)
	isNamedGene := func(g geneColumn) bool { return g.before == from && !strings.EqualFold(g.name, "state") }
	switch {
	case isNamed && (len(genes) == 1 || !slices.ContainsFunc(genes, isNamedGene)):
		return nil, ""
	case len(genes) == 1 && !strings.HasPrefix(header.text(genes[0].after), "nextState.") && !strings.HasSuffix(lone, ")"):
		return nil, ""
	}
	return genes, lone
}

// twice pairs the cells of a header that lists several genes two times, if the
// row below it has levels.
func twice(header, below row) (genes []geneColumn) {
	cells := nonEmpty(header.cells)
	half, seen := len(cells)/2, map[string]bool{}
	if half < 2 || len(cells) > 2*half {
		return nil
	}
	for i, c := range cells[:half] {
		name, column := logic.CleanName(c.text), header.indent()+i
		if name == "" || seen[name] || cells[half+i].text != c.text || isLevel(name) || !isLevel(below.text(column)) {
			return nil
		}
		genes, seen[name] = append(genes, geneColumn{name, column, column + half}), true
	}
	return genes
}

func isLevel(cell string) bool {
	_, isTruth := logic.TruthValue(cell)
	return isTruth || isWhole(cell)
}

// HasGenes reports whether some headings give two columns to each of several genes.
func HasGenes(headings []string) bool {
	const widest = 128 // no table could list the states of more genes
	if len(headings) < 4 || len(headings) > widest {
		return false
	}
	var header row
	for _, heading := range headings {
		header.cells = append(header.cells, cell{text: heading})
	}
	genes, _ := geneColumns(header, markings())
	return len(genes) > 1
}

// genes reads a table with two columns for each gene, before and after a step.
func (r *reader) genes(heads []head) (Table, bool) {
	if r.tuples || r.header != nil && !*r.header || !slices.ContainsFunc(heads, func(h head) bool { return len(h.cells) > 2 }) {
		return Table{}, false
	}
	known := markings()
	for i, h := range heads[:len(heads)-1] {
		r.Tick(1024 * len(h.cells))
		genes, lone := geneColumns(h.row, known)
		if genes == nil {
			genes = twice(h.row, heads[i+1].row)
		}
		if _, _, isNamed := graph.Columns(len(h.cells), h.text); genes == nil && isNamed {
			break
		} else if genes == nil {
			continue
		}
		r.isSure, r.Pos = true, h.after
		if lone != "" {
			r.Failf(h.at(), "the column %s has no partner; each gene needs one column before the step and one after", text.Quote(lone))
		}
		shift := 0
		if len(heads[i+1].cells) == len(h.cells)+1 { // R leaves out the heading of the rows' names
			shift = 1
		}
		r.noteUnused(heads[:i], h.row, genes)
		return r.geneRows(h.row, genes, shift), true
	}
	return Table{}, false
}

// noteUnused names the rows above a header, and the columns that are no gene's.
func (r *reader) noteUnused(titles []head, header row, genes []geneColumn) {
	for _, title := range titles {
		r.noteLine(title.at(), "was skipped as a title")
	}
	unused := make([]string, len(header.cells))
	for column := range unused {
		unused[column] = header.text(column)
	}
	for _, gene := range genes {
		unused[gene.before], unused[gene.after] = "", ""
	}
	unused = slices.DeleteFunc(unused, func(heading string) bool {
		return heading == "" || heading == "attractorAssignment" || heading == "transitionsToAttractor" // BoolNet's
	})
	if len(unused) > 0 {
		r.Notef("these columns have no partner, so they were ignored: %s", text.List(unused))
	}
}

func (r *reader) geneRows(header row, genes []geneColumn, shift int) Table {
	t := Table{Levels: slices.Repeat([]int{2}, len(genes))}
	levels := make([]byte, len(genes))
	state := func(row row, column func(geneColumn) int) string {
		for g, gene := range genes {
			level := r.level(row, column(gene)+shift, gene.name)
			levels[g], t.Levels[g] = '0'+level, max(t.Levels[g], int(level)+1)
		}
		return string(levels)
	}
	r.comments = nil
	r.skipLevelUnits(genes, shift)
	t.Map = graph.Collect(r.Scanner, "\n", func(arrows *graph.Arrows) {
		for row, ok := r.next(); ok; row, ok = r.next() {
			if row.text(genes[0].after) == header.text(genes[0].after) {
				r.noteLine(row.at(), "repeats the header, so it was skipped")
				continue
			}
			arrows.From(state(row, func(g geneColumn) int { return g.before }), row.at())
			arrows.To(state(row, func(g geneColumn) int { return g.after }), row.at(), row.at())
		}
	})
	if r.comments != nil {
		r.noteLine(r.comments[0], "was skipped as a comment")
	}
	for _, gene := range genes {
		t.Genes = append(t.Genes, gene.name)
	}
	t.sort(r.Meter)
	return t
}

// skipLevelUnits reads past the first row if none of its genes has a level.
func (r *reader) skipLevelUnits(genes []geneColumn, shift int) {
	start := r.Pos
	first, _ := r.next()
	hasLevel := func(g geneColumn) bool {
		return isLevel(first.text(g.before+shift)) || isLevel(first.text(g.after+shift))
	}
	if first.cells == nil || slices.ContainsFunc(genes, hasLevel) {
		r.Pos = start
		return
	}
	r.noteLine(first.at(), "was skipped as a row of units")
}

func (r *reader) level(row row, column int, gene string) byte {
	word := row.text(column)
	if value, isTruth := logic.TruthValue(word); isTruth && value {
		return 1
	} else if isTruth {
		return 0
	}
	level, _ := strconv.ParseFloat(word, 64)
	if !isWhole(word) || level > 9 {
		r.Failf(row.cells[min(column, len(row.cells)-1)].at, "the level of %s must be from 0 to 9, and is %s", gene, text.Quote(word))
	}
	return byte(level)
}

// sort numbers the states by their levels if all are there, and else drops Levels.
func (t *Table) sort(m *meter.Meter) {
	states := 1
	for _, levels := range t.Levels {
		states = min(states*levels, len(t.Next)+1)
	}
	if states != len(t.Next) {
		t.Levels = nil
		return
	}
	number := func(name string) (n uint32) {
		m.Tick(len(name))
		for g, levels := range t.Levels {
			n = n*uint32(levels) + uint32(name[g]-'0')
		}
		return n
	}
	sorted := graph.Map{Next: meter.Make[uint32](m, states), Names: meter.Make[string](m, states)}
	for state, name := range t.Names {
		sorted.Next[number(name)], sorted.Names[number(name)] = number(t.Names[t.Next[state]]), name
	}
	t.Map = sorted
}
