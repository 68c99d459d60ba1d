package table

import (
	"iter"
	"strings"

	"example.org/dds/solver/format/internal/emit"
	"example.org/dds/solver/internal/text"
)

// Write writes a map under the header "state,next".
func Write(w *emit.Writer, separator byte, next []uint32, name func(int) string) {
	// No state may be named as a column is, or the header would be ambiguous.
	suffix := ""
	for state := range next {
		w.Tick(8)
		if s := name(state); strings.TrimRight(s, "_") == "state" || strings.TrimRight(s, "_") == "next" {
			suffix = max(suffix, strings.TrimLeft(s, "staenx")+"_")
		}
	}
	w.Text("state", suffix, string(separator), "next", suffix, "\n")
	for state, successor := range next {
		w.Progress(state, len(next))
		line := append(AppendText(w.Pending(), name(state)), separator)
		w.Commit(append(AppendText(line, name(int(successor))), '\n'))
	}
}

// AppendText appends a cell that a spreadsheet will not run as a formula.
func AppendText(line []byte, s string) []byte {
	if needsGuard(s) {
		s = "'" + s
	}
	if !strings.ContainsAny(s, "\",;|\t\n\r# ") && s == text.Trim(s) {
		return append(line, s...)
	}
	line = append(line, '"')
	line = append(line, strings.ReplaceAll(s, `"`, `""`)...)
	return append(line, '"')
}

// needsGuard reports whether a name is written with an apostrophe before it.
// That is so if it could be a formula or is empty, and also if it looks
// guarded already, so that unguard can undo exactly this.
func needsGuard(name string) bool {
	bare := strings.TrimLeft(name, "'")
	if bare == "" || bare[0] == '\t' || bare[0] == '\r' {
		return true
	}
	if number, negative := strings.CutPrefix(name, "-"); negative && number != "" && strings.TrimFunc(number, text.IsDigit) == "" {
		return false
	}
	bare = strings.TrimLeft(bare, " \n")
	return bare != "" && strings.IndexByte("=+-@", bare[0]) >= 0
}

func unguard(cell string) string {
	if name, marked := strings.CutPrefix(cell, "'"); marked && needsGuard(name) {
		return name
	}
	return cell
}

// Rows yields the cells of each line of what [AppendText] wrote, with tabs between.
func Rows(s *text.Scanner) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		for lines := (splitter{Scanner: s, separator: '\t'}); !s.Done(); {
			var row []string
			for _, c := range lines.line() {
				row = append(row, unguard(c.text))
			}
			if !yield(row) {
				return
			}
		}
	}
}
