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

// The headings of a gene's column after a step, and before it. The plain name
// serves for the second too.
const (
	afterStep  = `(?i)^(?:(?:next|to|new|after|output)(?:_?state)?[._ ](.+)|(.+?) ?(?:[(\[] ?t ?\+ ?1 ?[)\]]|[._ ](?:t ?\+ ?1|t1|t\.1\.|next|new|after)|['*]))$`
	beforeStep = `(?i)^(?:(?:initial|current|from|old|before|input|state)(?:_?state)?[._ ](.+)|(.+?) ?(?:[(\[] ?t ?[)\]]|[._ ](?:t|t0|t\.|now|old|before|current)))$`
)

// A geneColumn is a gene with its two columns.
type geneColumn struct {
	name          string
	before, after int
}

// geneColumns pairs the cells of a header. Lone is a column that has no partner
// although its heading asks for one.
func geneColumns(header row, before, after *regexp.Regexp) (genes []geneColumn, lone string) {
	name := func(pattern *regexp.Regexp, heading string) string {
		if parts := pattern.FindStringSubmatch(heading); parts != nil {
			return logic.CleanName(parts[1] + parts[2])
		}
		return ""
	}
	later := map[string]int{}
	for column, c := range header.cells {
		if gene := name(after, c.text); gene != "" {
			later[gene] = column
		}
	}
	for column, c := range header.cells {
		gene := logic.CleanName(c.text)
		if _, isPlain := later[gene]; !isPlain {
			gene = name(before, c.text)
		}
		if partner, isPaired := later[gene]; isPaired {
			genes = append(genes, geneColumn{gene, column, partner})
			delete(later, gene)
		} else if gene != "" && name(after, c.text) == "" {
			lone = c.text
		}
	}
	for _, c := range header.cells {
		if _, isLeft := later[name(after, c.text)]; isLeft {
			lone = c.text
		}
	}
	return genes, lone
}

// genes reads a table with two columns for each gene, before and after a step.
func (r *reader) genes(heads []head) (Table, bool) {
	if r.tuples || r.header != nil && !*r.header || !slices.ContainsFunc(heads, func(h head) bool { return len(h.cells) > 2 }) {
		return Table{}, false
	}
	before, after := regexp.MustCompile(beforeStep), regexp.MustCompile(afterStep)
	for i, h := range heads[:len(heads)-1] {
		genes, lone := geneColumns(h.row, before, after)
		if len(genes) == 0 || len(genes) == 1 && (lone == "" && !strings.HasPrefix(h.text(genes[0].after), "nextState") ||
			strings.EqualFold(genes[0].name, "state")) {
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
		return r.geneRows(h.row, genes, shift), true
	}
	return Table{}, false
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
	t.Map = graph.Collect(r.Scanner, "\n", func(arrows *graph.Arrows) {
		for row, ok := r.next(); ok; row, ok = r.next() {
			if column := genes[0].after; row.text(column) == header.text(column) {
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
