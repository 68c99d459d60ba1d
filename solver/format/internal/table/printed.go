package table

import (
	"slices"
	"strings"

	"example.org/dds/solver/format/internal/graph"
)

// printed reads a transition table as BoolNet prints it: rows "010 => 110", with
// figures after them, and a last line that names the genes.
func (r *reader) printed(heads []head) (Table, bool) {
	const legend = "Genes are encoded in the following order:"
	first := slices.IndexFunc(heads, func(h head) bool { return h.text(1) == "=>" && isNumber(h.text(0)) })
	if r.separator != spaces || first < 0 {
		return Table{}, false
	}
	r.isSure, r.Pos = true, heads[first].before
	var t Table
	width := len(heads[first].text(0))
	t.Map = graph.Collect(r.Scanner, "\n", func(arrows *graph.Arrows) {
		for row, ok := r.next(); ok; row, ok = r.next() {
			if names, isLegend := strings.CutPrefix(r.Text[row.at():r.Pos], legend); isLegend {
				t.Genes = strings.Fields(names)
				continue
			}
			if row.text(1) != "=>" || row.text(2) == "" {
				r.Failf(row.at(), `expected a row such as "010 => 110"`)
			}
			arrows.From(row.text(0), row.at())
			arrows.To(row.text(2), row.cells[2].at, row.at())
		}
	})
	isOdd := func(state string) bool { return len(state) != width || strings.Trim(state, "01") != "" }
	if len(slices.Compact(slices.Sorted(slices.Values(t.Genes)))) != width || len(t.Genes) != width || slices.ContainsFunc(t.Names, isOdd) {
		return Table{Map: t.Map}, true
	}
	t.Levels = slices.Repeat([]int{2}, width)
	t.sort(r.Meter)
	return t, true
}
