package table

import (
	"slices"
	"strings"

	"example.org/dds/solver/internal/text"
)

func (r *reader) noteLine(at int, what string) {
	line, _, _ := strings.Cut(r.Text[at:], "\n")
	r.Notef("line %d (%s) %s", text.Line(r.Text, at), text.Quote(line), what)
}

func isBracketed(cell string) bool {
	return len(cell) > 1 && strings.ContainsAny(cell[:1], "([") && strings.ContainsAny(cell[len(cell)-1:], ")]")
}

func isNumber(cell string) bool { return cell != "" && strings.TrimFunc(cell, text.IsDigit) == "" }

// repeatedHeader returns the test for a row that says the header again, as in
// files that were joined. It notes the first.
func (r *reader) repeatedHeader() func(row) bool {
	l := r.layout
	from, to := l.heading.text(l.from), l.heading.text(l.to)
	if !l.hasHeader || !strings.Contains(r.Text[l.start:], to) {
		return func(row) bool { return false }
	}
	l.byName = true
	isState, isNoted := r.findUses([]head{{row: l.heading}}, l).of(to).source, false
	return func(row row) bool {
		if isState || !slices.EqualFunc(nonEmpty(row.cells), nonEmpty(l.heading.cells), func(a, b cell) bool { return a.text == b.text }) {
			return false
		}
		if !isNoted {
			r.noteLine(row.at(), "repeats the header, so it was skipped, as is any other like it")
		}
		isNoted = true
		return row.text(l.from) == from || row.text(l.to-1) == to
	}
}

// nonEmpty drops the empty cells at the start of a row.
func nonEmpty(cells []cell) []cell { return cells[row{cells: cells}.indent():] }

// skipUnits returns where the arrows start, which is past a row of units under
// the header. What might be one and might be a fixed point stays, with a note.
func (r *reader) skipUnits() int {
	l := r.layout
	r.Pos = l.start
	if !l.hasHeader {
		return l.start
	}
	heads := r.readHeads()
	if len(heads) < 2 || alike(heads[0].text(l.from), heads[1].text(l.from)) {
		return l.start
	}
	from, to := heads[0].text(l.from), heads[0].text(l.to)
	isDash := func(cell string) bool { return strings.Trim(cell, "-–—:[]()") == "" }
	isUnit := func(cell string) bool {
		return isDash(cell) || from != to && isBracketed(cell) && !isBracketed(heads[1].text(l.from))
	}
	amongNumbers := !slices.ContainsFunc(heads[1:], func(h head) bool { return !isNumber(h.text(l.from)) })
	isSkipped := isUnit(from) && isUnit(to)
	if !isSkipped && (from != to || !amongNumbers && !isBracketed(from) && !describesColumn(from)) {
		return l.start
	}
	l.start, l.byName = heads[0].after, true
	if uses := r.findUses(heads[:1], l); uses.of(from) != (use{}) || uses.of(to) != (use{}) {
		return r.layout.start
	}
	if !isSkipped {
		r.noteLine(heads[0].at(), "was read as a fixed point; if it gives units, remove it")
		return r.layout.start
	}
	r.noteLine(heads[0].at(), "was skipped as a row of units")
	return l.start
}

// describesColumn reports whether a cell is a word that a row of units may have.
func describesColumn(cell string) bool {
	const words = "unit units unitless dimensionless a.u. n/a na none id name label state text string str chr character int integer"
	return slices.Contains(strings.Fields(words), strings.ToLower(cell))
}

// noteComments points out the first comment that reads as an arrow to a state.
func (r *reader) noteComments(states []string) {
	successors := map[string]int{}
	for _, at := range slices.Backward(r.comments) {
		r.Pos = at + 1
		if r.separator != spaces {
			r.Pos = at
		}
		_ = text.Try(func() { // a comment need not be a row
			if comment := (row{cells: r.line()}); len(comment.cells) <= r.layout.width {
				successors[comment.text(r.layout.to)] = at
			}
		})
	}
	for _, state := range states {
		if at, isFound := successors[state]; isFound && state != "" {
			r.noteLine(at, "was skipped as a comment; if it is a row, quote its first cell")
			return
		}
	}
}
