package doc

import (
	"slices"
	"strings"

	"github.com/rivo/uniseg"
)

const (
	gutter    = "  "
	narrowest = 12 // a column is wrapped no further than this
)

// A column is the header and the cells of a table's column, as text.
type column struct {
	cells []string
	width int
}

// text wraps the widest columns to fit the width. When that is not enough, it
// continues the table below, repeating the first column.
func (t Table) text(width int) string {
	if t.Line != "" {
		return Harmless(t.Line)
	}
	var parts []string
	for columns := t.columns(); len(columns) > 0; {
		n := columnsThatFit(columns, width)
		parts = append(parts, layOut(narrowed(columns[:n], width)))
		if n == len(columns) {
			break
		}
		columns = slices.Delete(columns, 1, n)
	}
	text := strings.Join(parts, "\n\n")
	if t.Note != "" {
		text += "\n" + Paragraph(t.Note).text(width)
	}
	return text
}

func (t Table) columns() []column {
	columns := make([]column, len(t.Header))
	for _, row := range append([][]Cell{Row(t.Header...)}, t.Rows...) {
		for j := range columns {
			text := ""
			if j < len(row) {
				text = oneLine(row[j].Text)
			}
			columns[j].cells = append(columns[j].cells, text)
			columns[j].width = max(columns[j].width, 1, uniseg.StringWidth(text))
		}
	}
	return columns
}

// columnsThatFit counts the leading columns that fit once wrapped, at least two.
func columnsThatFit(columns []column, width int) int {
	used := -len(gutter)
	for n, c := range columns {
		used += len(gutter) + min(c.width, narrowest)
		if width > 0 && used > width && n >= 2 {
			return n
		}
	}
	return len(columns)
}

// narrowed caps the widths of the columns so that they fit.
func narrowed(columns []column, width int) []column {
	if width <= 0 {
		return columns
	}
	columns = slices.Clone(columns)
	for limit := width; limit > 0; limit-- {
		used := -len(gutter)
		for j := range columns {
			columns[j].width = min(columns[j].width, limit)
			used += len(gutter) + columns[j].width
		}
		if used <= width {
			break
		}
	}
	return columns
}

func layOut(columns []column) string {
	var lines []string
	for i := range columns[0].cells {
		lines = append(lines, rowLines(columns, func(c column) string { return c.cells[i] })...)
		if i == 0 {
			lines = append(lines, rowLines(columns, func(c column) string { return strings.Repeat("-", c.width) })...)
		}
	}
	return strings.Join(lines, "\n")
}

func rowLines(columns []column, cell func(column) string) []string {
	wrapped := make([][]string, len(columns))
	height := 0
	for j, c := range columns {
		wrapped[j] = wrap(cell(c), c.width)
		height = max(height, len(wrapped[j]))
	}
	lines := make([]string, height)
	for i := range lines {
		var line strings.Builder
		for j, c := range columns {
			text := ""
			if i < len(wrapped[j]) {
				text = wrapped[j][i]
			}
			line.WriteString(text + strings.Repeat(" ", max(0, c.width-uniseg.StringWidth(text))) + gutter)
		}
		lines[i] = strings.TrimRight(line.String(), " ")
	}
	return lines
}
