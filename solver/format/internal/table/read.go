// Package table reads and writes maps as tables, with a state and its
// successor on each row, and writes CSV that is safe to open in a spreadsheet.
package table

import (
	"slices"
	"strings"

	"example.org/dds/solver/format/internal/graph"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/text"
)

// Read reads a table. Header, unless nil, says whether the first row with two
// cells names the columns. Plain reports that the table has commas and no
// header, as the text of a Boolean network may have too.
func Read(s *text.Scanner, header *bool) (m graph.Map, plain bool) {
	var firstFault error
	for _, separator := range separators(s) {
		own := *s
		r := &reader{splitter: splitter{Scanner: &own, separator: separator}, header: header}
		fault := text.Try(func() { m = r.read() })
		if fault == nil {
			*s = own
			return m, separator == ',' && !r.layout.hasHeader
		}
		if firstFault == nil {
			firstFault = fault
		}
	}
	meter.Must(firstFault)
	return m, false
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
	layout layout
}

func (r *reader) read() graph.Map {
	r.layout = r.findLayout()
	r.Pos = r.layout.start
	m := graph.Collect(r.Scanner, "\n", func(arrows *graph.Arrows) {
		for row, ok := r.next(); ok; row, ok = r.next() {
			r.check(row)
			from, to := row.cells[r.layout.from], row.cells[r.layout.to]
			arrows.From(unguard(from.text), from.at)
			arrows.To(unguard(to.text), to.at, row.at())
		}
	})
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
	case len(row.cells) > l.width || !l.byName && row.indent() < l.from:
		r.Failf(row.at(), "this row has more cells than a state and its successor; "+
			"quote a name that holds a separator, or head the two columns to read state and next")
	case from == "":
		r.Failf(row.at(), "this row names no state")
	case to == "":
		r.Failf(row.at(), "state %s has no successor; a row holds a state and then its successor", text.Quote(from))
	}
}
