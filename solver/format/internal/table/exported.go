package table

import (
	"slices"
	"strconv"
	"strings"

	"example.org/dds/solver/format/internal/graph"
	"example.org/dds/solver/internal/text"
)

// indexed reads rows that start with an index or a row's name, as pandas and R
// write them. The header has an empty cell above those, any word, or none.
func (r *reader) indexed(heads []head) (Table, bool) {
	if len(heads) == 0 {
		return Table{}, false
	}
	width := len(heads[len(heads)-1].cells)
	first := slices.IndexFunc(heads, func(h head) bool { return len(h.cells) >= max(2, width-1) })
	if width < 2 || first < 0 || !hasIndex(heads[first+1:], width) {
		return Table{}, false
	}
	h := heads[first]
	l := layout{start: h.after, from: width - 2, to: width - 1, width: width, hasHeader: true, byName: true, heading: h.row}
	isShort := len(h.cells) == width-1
	from, to, isNamed := graph.Columns(len(h.cells), h.text)
	switch {
	case r.header != nil && !*r.header && (isShort || h.text(0) == ""):
		return Table{}, false
	case isShort && isNamed:
		l.from, l.to = from+1, to+1
	case isNamed && len(h.cells) == width || width > 3 && !hasIndexes(h.row, width) || width == 2 && h.text(0) != "":
		return Table{}, false
	case !isShort && h.text(0) != "":
		if r.startsWithMap(heads[first:]) {
			return Table{}, false
		}
		if !r.namesColumns(heads[first:]) {
			l, first = r.below(heads, layout{from: 1, to: 2, width: 3, byName: true}), 0
		}
	}
	for _, title := range heads[:first] {
		r.noteLine(title.at(), "was skipped as a title")
	}
	r.isSure = isShort && isNamed && len(heads) > 2 || h.text(0) == ""
	if width > 2 && h.text(0) != "" {
		r.Notef("the first column was taken as an index of the rows, and ignored")
	}
	return Table{Map: r.read(l)}, true
}

func headsIndex(heading string) bool {
	return slices.Contains([]string{"index", "idx", "row", "rowname", "row.names", "no", "#", "unnamed: 0", "...1"}, strings.ToLower(heading))
}

// hasIndexes reports whether a header is that of a frame that was saved, read and
// saved again, and so has two indexes.
func hasIndexes(header row, width int) bool {
	return width == 4 && len(header.cells) == width && header.text(0) == "" && headsIndex(header.text(1))
}

// startsWithMap reports whether the first two of three columns could be the
// arrows, and the third a weight. An index that merely repeats the states cannot.
func (r *reader) startsWithMap(heads []head) bool {
	if headsIndex(heads[0].text(0)) || !slices.ContainsFunc(heads[1:], func(h head) bool { return h.text(0) != h.text(1) }) {
		return false
	}
	l := layout{from: 0, to: 1, width: 3, byName: true}
	uses := r.findUses(heads, l)
	return !slices.ContainsFunc(heads[1:], func(h head) bool { return !uses.of(h.text(1)).source })
}

// namesColumns reports whether the first row is a header, although its other cells
// may look like states: its index is a word above numbers, or is unlike the next.
func (r *reader) namesColumns(heads []head) bool {
	if r.header != nil && !*r.header || alike(heads[0].text(0), heads[1].text(0)) {
		return false
	}
	l := layout{from: 1, to: 2, width: 3, byName: true}
	return isNumber(heads[1].text(0)) || !r.findUses(heads, l).mentions(heads[0].row, l)
}

// hasIndex reports whether rows fit a width, and have each their own name. Numbers
// may start again, as in frames that were joined.
func hasIndex(heads []head, width int) bool {
	seen := map[string]bool{}
	for _, h := range heads {
		if len(h.cells) > width || seen[h.text(0)] && !isNumber(h.text(0)) {
			return false
		}
		seen[h.text(0)] = true
	}
	return len(heads) > 0
}

// startsAsPandas reports whether a map's first arrow is from 0 to 1, as pandas heads
// two columns without names, and the other states could do without it.
func startsAsPandas(m graph.Map) bool {
	return len(m.Next) > 1 && m.Names[0] == "0" && m.Names[1] == "1" && m.Next[0] == 1 && !slices.Contains(m.Next, 0)
}

// isAttributes reports whether a cell starts the dictionary that networkx writes
// after an edge.
func isAttributes(cell string) bool {
	return cell == "{}" || strings.HasPrefix(cell, "{'") && strings.Contains(cell, "': ")
}

// column reads the successors of the states 0, 1, …, one on each row.
func (r *reader) column(heads []head) (Table, bool) {
	first := slices.IndexFunc(heads, func(h head) bool { return isWhole(h.text(h.indent())) })
	if r.header != nil && *r.header {
		first = max(first, 1)
	}
	if first < 0 || first >= len(heads) || first > 0 && r.header != nil && !*r.header ||
		slices.ContainsFunc(heads[first:], func(h head) bool { return len(nonEmpty(h.cells)) != 1 }) ||
		slices.ContainsFunc(heads[:first], func(h head) bool { return len(nonEmpty(h.cells)) != 1 }) {
		return Table{}, false
	}
	r.isSure, r.Pos = true, heads[first].before
	for _, h := range heads[:first] {
		r.noteLine(h.at(), "was skipped as a title or header")
	}
	successors := graph.NewList(r.Scanner)
	for row, ok := r.next(); ok; row, ok = r.next() {
		cells := nonEmpty(row.cells)
		if len(cells) != 1 || !isWhole(cells[0].text) {
			r.Failf(row.at(), "in a single column, each row is the number of a successor")
		}
		successor, _ := strconv.ParseFloat(cells[0].text, 64)
		successors.Add(int(successor), row.at())
	}
	if first == 0 && r.header == nil && heads[0].text(0) == "0" {
		r.Notef("the first row was read as a successor; if it is the header that pandas writes, %s", r.Advice("header", true))
	}
	return Table{Map: successors.From(r.base)}, true
}

// isWhole reports whether a cell is a small whole number, which NumPy may write
// as 2.000000000000000000e+00.
func isWhole(cell string) bool {
	number, err := strconv.ParseFloat(cell, 64)
	return err == nil && text.IsDigit(rune(cell[0])) && !strings.ContainsAny(cell, "xX_") && number < 1<<53 && number == float64(int(number))
}
