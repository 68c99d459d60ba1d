package table

import (
	"slices"
	"strings"

	"example.org/dds/solver/format/internal/graph"
	"example.org/dds/solver/internal/text"
)

// headRows is how far down a header may stand.
const headRows = 30

// A layout says where in a table the arrows are.
type layout struct {
	start     int // the offset of the first arrow
	from, to  int // columns
	width     int // the most cells that a row may have
	hasHeader bool
	byName    bool // the header names the two columns, so there may be others
	heading   row  // the header, if there is one
}

// A head is one of the first rows, with the offsets around it.
type head struct {
	row
	before, after int
}

func (r *reader) readHeads() (heads []head) {
	for before := r.Pos; len(heads) < headRows; before = r.Pos {
		row, ok := r.next()
		if !ok {
			break
		}
		row.cells = slices.Clone(row.cells)
		heads = append(heads, head{row, before, r.Pos})
	}
	return heads
}

// findLayout separates titles and a header from the arrows. A header with the
// usual words is taken at its word. Otherwise the arrows start at the first
// row that mentions a state, or looks as if it did, and a note names each row
// above it.
func (r *reader) findLayout(heads []head) layout {
	if len(heads) == 0 {
		return layout{start: r.Pos}
	}
	if r.header == nil || *r.header {
		if l, ok := r.namedLayout(heads); ok {
			return l
		}
	}
	from := heads[len(heads)-1].indent()
	if len(heads) > 1 {
		from = min(from, heads[len(heads)-2].indent())
	}
	return r.below(heads, layout{from: from, to: from + 1, width: from + 2})
}

// below completes a layout with the start of its arrows.
func (r *reader) below(heads []head, l layout) layout {
	skipped := r.countHeading(heads, l)
	l.start = heads[0].before
	if skipped > 0 {
		l.start, l.hasHeader = heads[skipped-1].after, heads[skipped-1].text(l.to) != ""
		l.heading = heads[skipped-1].row
	}
	return l
}

// namedLayout looks for a header that names the columns in the usual words.
func (r *reader) namedLayout(heads []head) (layout, bool) {
	for i, h := range heads {
		from, to, ok := graph.Columns(len(h.cells), h.text)
		if !ok {
			continue
		}
		l := layout{start: h.after, from: from, to: to, width: len(h.cells), hasHeader: true, byName: true, heading: h.row}
		return l, r.confirmHeader(heads[:i], h, l)
	}
	return layout{}, false
}

// confirmHeader reports whether a row with the usual words is a header, and
// not an arrow between states that happen to have such names.
func (r *reader) confirmHeader(above []head, h head, l layout) bool {
	l.from, l.to = min(l.from, l.to), max(l.from, l.to) // as an arrow would be read
	from, to := h.text(l.from), h.text(l.to)
	if rest := r.Text[h.after:]; len(above) == 0 && !strings.Contains(rest, from) && !strings.Contains(rest, to) {
		return true // the usual case, without a second pass over the rows
	}
	uses := r.findUses(append(slices.Clip(above), h), l)
	for _, title := range above {
		if title.text(l.to) != "" {
			uses.record(title.text(l.from), use{source: true})
		}
	}
	switch {
	case slices.ContainsFunc(above, func(title head) bool { return uses.mentions(title.row, l) }):
		return false
	case r.header != nil, len(h.cells)-h.indent() > 2, uses.of(from).source, !uses.mentions(h.row, l):
		return true
	case !uses.of(from).target:
		r.Failf(h.at(), "this row could be a header or an arrow, since %s is also a state; %s",
			text.Quote(to), r.Advice("header", true, false))
	}
	return false
}

// countHeading returns the number of rows above the arrows, when their words
// do not give them away.
func (r *reader) countHeading(heads []head, l layout) int {
	first := slices.IndexFunc(heads, func(h head) bool { return h.text(l.to) != "" })
	if first < 0 {
		return 0
	}
	if r.header != nil && *r.header {
		return first + 1
	}
	if first == 0 && !slices.ContainsFunc(heads, func(h head) bool { return !alike(heads[0].text(l.from), h.text(l.from)) }) {
		return 0 // as it would be below, but without a second pass over the rows
	}
	uses := r.findUses(heads, l)
	count := slices.IndexFunc(heads, func(h head) bool { return uses.mentions(h.row, l) })
	for count > 0 && alike(heads[count-1].text(l.from), heads[count].text(l.from)) {
		count--
	}
	// Above the header, a row with a second cell must be set off by a gap.
	pairs := 0
	for i := count - 1; i >= 0 && !heads[i+1].afterGap; i-- {
		if heads[i].text(l.to) != "" && len(heads[i].cells) == l.width {
			pairs++
		}
	}
	if count < 0 || r.header != nil && count > first {
		count = first
	} else if pairs > 1 {
		r.Failf(heads[first].at(), "state %s has no successor, or else several rows stand above the arrows; "+
			"if so, head the columns state and next", text.Quote(heads[first].text(l.to)))
	}
	for _, h := range heads[:count] {
		line, _, _ := strings.Cut(r.Text[h.at():], "\n")
		r.Notef("line %d (%s) was skipped as a title or header, since it mentions no state", text.Line(r.Text, h.at()), text.Quote(line))
	}
	return count
}

// A use says in which columns a name stands.
type use struct{ source, target bool }

type uses map[string]use

func (u uses) of(name string) use { return u[graph.Normal(name)] }

// record adds a use of a name, and reports whether the name is one of u's.
func (u uses) record(name string, as use) bool {
	name = graph.Normal(name)
	old, wanted := u[name]
	if wanted {
		u[name] = use{old.source || as.source, old.target || as.target}
	}
	return wanted
}

// mentions reports whether a row is tied to the rest: its successor has a
// row, or its state is a successor.
func (u uses) mentions(r row, l layout) bool {
	from, to := r.text(l.from), r.text(l.to)
	return from != "" && (from == to && len(r.cells) == l.width || u.of(from).target) || to != "" && u.of(to).source
}

// findUses reads the rows from the layout's start, or else from the first
// head, to learn how they use the names in the heads. It stops once the first
// head is known to be an arrow.
func (r *reader) findUses(heads []head, l layout) uses {
	found := uses{}
	for _, h := range heads {
		found[graph.Normal(h.text(l.from))], found[graph.Normal(h.text(l.to))] = use{}, use{}
	}
	r.Pos = max(l.start, heads[0].before)
	for row, ok := r.next(); ok; row, ok = r.next() {
		if row.text(l.to) == "" {
			continue
		}
		isSource, isTarget := found.record(row.text(l.from), use{source: true}), found.record(row.text(l.to), use{target: true})
		if (isSource || isTarget) && !l.byName && found.mentions(heads[0].row, l) {
			break
		}
	}
	return found
}

// alike reports whether two names follow one pattern, as s9 and s10 do.
func alike(a, b string) bool {
	isLetter := func(name string) bool { return len(name) == 1 && 'a' <= name[0]|0x20 && name[0]|0x20 <= 'z' }
	if isLetter(a) && isLetter(b) {
		return a[0]&0x20 == b[0]&0x20
	}
	return a != "" && slices.Equal(pattern(a), pattern(b))
}

// pattern returns a name with "0" for each run of digits.
func pattern(name string) []byte {
	p := []byte(name)
	for i, c := range p {
		if text.IsDigit(rune(c)) {
			p[i] = '0'
		}
	}
	return slices.CompactFunc(p, func(a, b byte) bool { return a == '0' && b == '0' })
}
