// Package table reads and writes maps as tables, with a state and its
// successor on each row, and writes CSV that is safe to open in a spreadsheet.
package table

import (
	"cmp"
	"slices"
	"strings"

	"example.org/dds/solver/format/internal/graph"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/text"
)

// A Table is the map that a table holds.
type Table struct {
	graph.Map
	Plain bool // it has commas and no header, as the text of a network may have too

	// Genes names the columns of a table that has a pair of them for each gene. If
	// it lists every state, Levels counts each gene's, and the states are in order.
	Genes  []string
	Levels []int
}

// Options settle what a table leaves open, unless they are nil.
type Options struct {
	Header *bool // whether the first row with two cells names the columns
	Base   *int  // the first state of a single column of successors
}

// Read reads a table. It tries each likely separator, first for a state and its
// successor on each row, and then for the forms that other tools export.
func Read(s *text.Scanner, options Options) (t Table) {
	var firstFault error
	candidates := separators(s)
	forms := []func(*reader, []head) (Table, bool){(*reader).genes, (*reader).pairs, (*reader).printed, (*reader).indexed, (*reader).column}
	for _, tuples := range []bool{false, true} {
		for _, form := range forms {
			for _, separator := range candidates {
				own, fits := *s, false
				r := &reader{splitter: splitter{Scanner: &own, separator: separator, tuples: tuples}, header: options.Header, base: options.Base}
				fault := text.Try(func() { t, fits = form(r, r.readHeads()) })
				if fault == nil && fits {
					*s = own
					return t
				}
				if fault != nil && r.isSure {
					meter.Must(fault)
				}
				firstFault = cmp.Or(firstFault, fault)
			}
		}
		if !strings.ContainsAny(s.Rest(), "([") {
			break
		}
	}
	meter.Must(firstFault)
	return t
}

// separators returns those that split many of the first lines, with the one
// that is least likely to be part of a name first. It reads past a line such
// as "sep=;", which Excel writes to settle the matter.
func separators(s *text.Scanner) []byte {
	const sampled = 100
	if line := strings.Trim(s.PeekLine(), `"`); len(line) == len("sep=;") && strings.EqualFold(line[:4], "sep=") {
		s.ReadLine()
		return []byte{line[4]}
	}
	candidates := []byte{'\t', ';', ',', '|', spaces}
	split := map[byte]int{}
	lines, most := 0, 0
	for line := range strings.Lines(s.Rest()) {
		s.Tick(len(line))
		if strings.HasPrefix(line, "# ") || text.Trim(line) == "" {
			continue
		}
		for _, c := range candidates {
			inner := strings.Trim(line, " \t\n"+string(c))
			if strings.IndexByte(inner, c) >= 0 || c == spaces && strings.Contains(inner, "\t") {
				split[c]++
				most = max(most, split[c])
			}
		}
		lines++
		if lines == sampled {
			break
		}
	}
	if most == 0 {
		return []byte{','}
	}
	return slices.DeleteFunc(candidates, func(c byte) bool { return 3*split[c] < most })
}

type reader struct {
	splitter
	header *bool
	base   *int
	layout layout
	isSure bool // the table is of the form being read, so a fault ends the search
}

// pairs reads a state and its successor from each row.
func (r *reader) pairs(heads []head) (Table, bool) {
	l := r.findLayout(heads)
	r.isSure = r.tuples && len(heads) > 0 && len(heads[len(heads)-1].cells) == 2 && isBracketed(heads[len(heads)-1].text(1))
	t := Table{Map: r.read(l), Plain: r.separator == ',' && !l.hasHeader}
	if r.header == nil && !l.hasHeader && startsAsPandas(t.Map) {
		r.Notef("the first row was read as an arrow from 0 to 1; if it is the header that pandas writes, %s", r.Advice("header", true))
	}
	return t, true
}

func (r *reader) read(l layout) graph.Map {
	r.layout = l
	isRepeat := r.repeatedHeader()
	r.Pos = r.skipUnits()
	r.comments = nil
	hashAt := -1
	m := graph.Collect(r.Scanner, "\n", func(arrows *graph.Arrows) {
		for row, ok := r.next(); ok; row, ok = r.next() {
			if isRepeat(row) {
				continue
			}
			r.check(row)
			from, to := row.cells[l.from], row.cells[l.to]
			if hashAt < 0 && r.Text[row.at()] == '#' && !strings.HasPrefix(to.text, "#") {
				hashAt = row.at()
			}
			arrows.From(unguard(from.text), from.at)
			arrows.To(unguard(to.text), to.at, row.at())
		}
	})
	if hashAt >= 0 {
		r.noteLine(hashAt, "was read as a row; for a comment, put a space after the #")
	}
	r.noteComments(m.Names)
	if len(m.Next) == 0 {
		if !r.layout.hasHeader {
			meter.Must(&text.Error{Cause: "the table has no rows"})
		}
		r.Notef("the table has a header and no rows, so the system is empty")
	}
	return m
}

// check refuses a row that is not one arrow.
func (r *reader) check(row row) {
	l := r.layout
	from, to := row.text(l.from), row.text(l.to)
	switch {
	case len(row.cells) > l.width && !isAttributes(row.text(l.width)) || !l.byName && row.indent() < l.from:
		r.Failf(row.at(), "this row has more cells than a state and its successor; "+
			"quote a name that holds a separator, or head the two columns to read state and next")
	case from == "":
		r.Failf(row.at(), "this row names no state")
	case to == "":
		r.Failf(row.at(), "state %s has no successor; a row holds a state and then its successor", text.Quote(from))
	}
}
