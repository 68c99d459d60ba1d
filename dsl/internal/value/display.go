package value

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"

	"example.org/dds/dsl/doc"
	"example.org/dds/solver"
	"example.org/dds/solver/budget"
)

// How much of a value is shown.
const (
	displayLength = 2000 // bytes of a value on its own
	cellLength    = 400  // bytes of a value in a table or an equation
	lineLength    = 80   // bytes of a value whose text says enough
	allRows       = 20   // a table with no more rows is shown whole
	firstRows     = 10   // of a longer one
	firstColumns  = 40
)

// Document returns what is shown for v, shortened if v is long. Once ctx has
// ended it returns no document, since a part of one could pass for the whole.
func Document(ctx context.Context, v Value) (doc.Document, error) {
	d, err := document(ctx, v)
	err = cmp.Or(err, budget.Err(ctx))
	if err != nil {
		return nil, err
	}
	return d, nil
}

func document(ctx context.Context, v Value) (doc.Document, error) {
	if documented, ok := v.(Documented); ok {
		return documented.Document(ctx)
	}
	if n := RulesOf(v); n != nil { // not Documented, since its LaTeX and JSON are the whole system's
		return showNetwork(ctx, v, n)
	}
	if chosen, ok := attractorsIn(v); ok {
		return chosen.Document(ctx)
	}
	if rows, ok := IsList(v); ok && Columns(v) != nil && rows.Len().Sign() > 0 {
		table, err := FirstRows(ctx, rows, true)
		return doc.Document{table}, err
	}
	list, _ := v.(List)
	if list.shown != nil {
		return (*list.shown)(ctx, list)
	}
	if rows, ok := list.asTable(); ok {
		return showRows(ctx, list, rows)
	}
	return asFormula(ctx, v)
}

// showRows shows a list as a table. In plain text, one that fits a line stays as
// it is written, for the scripts that read it, unless its rows are labelled.
func showRows(ctx context.Context, list List, rows Table) (doc.Document, error) {
	const screenful = 200 // so that a row for each gene is usually shown
	table, err := someRows(ctx, rows, true, screenful)
	if text, whole, _ := Brief(ctx, list, lineLength); whole && !isLabelled(rows.Row(0)) {
		table.Line = text
	}
	return doc.Document{table}, err
}

// isLabelled reports whether a row has both names and other values.
func isLabelled(row []Value) bool {
	isName := func(v Value) bool { _, ok := v.(String); return ok }
	return slices.ContainsFunc(row, isName) && slices.ContainsFunc(row, func(v Value) bool { return !isName(v) })
}

// asTable returns a list of several lists of one length, which is at least 2,
// as a table whose columns are named by their positions.
func (l List) asTable() (t Table, ok bool) {
	const widest = 12 // without labels, longer lists are data, such as successors, and not rows
	for _, item := range l.items {
		row, isList := item.(List)
		if !isList || len(row.items) < 2 || len(row.items) != len(l.items[0].(List).items) {
			return t, false
		}
	}
	if len(l.items) < 2 || len(l.items[0].(List).items) > widest && !isLabelled(l.items[0].(List).items) {
		return t, false
	}
	for i := range l.items[0].(List).items {
		t.Header = append(t.Header, "["+strconv.Itoa(i)+"]")
	}
	t.Rows, t.Row = len(l.items), func(i int) []Value { return l.items[i].(List).items }
	return t, true
}

// asFormula shows the text of v, or a picture in its place.
func asFormula(ctx context.Context, v Value) (doc.Document, error) {
	formula, whole, err := Formula(ctx, v, displayLength)
	if err != nil {
		return nil, err
	}
	_, isSystem := v.(Dynamics)
	formula.Plain = !isSystem
	d := doc.Document{formula}
	if isIllustrated(v) {
		svg, err := illustrate(ctx, v)
		if err != nil {
			return nil, err
		}
		d[0] = doc.Picture{SVG: svg, Text: formula.Text, TeX: formula.TeX}
	}
	if !whole {
		extent, err := extent(ctx, v)
		return append(d, doc.Paragraph("(shortened"+extent+"; "+wholeForm(v)+")")), err
	}
	return d, nil
}

// wholeForm says how to get all of a value that was shortened.
func wholeForm(v Value) string {
	switch v := v.(type) {
	case System:
		tooLarge := func(t solver.Term) bool { return t.Height > 0 && budget.States.CheckBig(t.Size) != nil }
		if v.system.HasTransients() && slices.ContainsFunc(v.system.Terms(), tooLarge) {
			return "it is too large to print, but save writes it compactly as JSON"
		}
	case Sequence:
		if _, isText := v.(String); !isText && budget.Items.CheckBig(v.Len()) != nil {
			return "it is too long to print, but a slice gives any part"
		}
	}
	return "print writes it whole"
}

// extent says how large a shortened value is.
func extent(ctx context.Context, v Value) (string, error) {
	switch v := v.(type) {
	case Int:
		digits, err := Text(ctx, v.Abs())
		return ": " + Counted(ctx, NewInt(len(digits)), "digit"), err
	case Dynamics:
		return ": " + Counted(ctx, NewBig(v.Size()), "state"), nil
	case String:
		return ": " + Counted(ctx, NewBig(v.Len()), "character"), nil
	case Sequence:
		return ": " + Counted(ctx, NewBig(v.Len()), "item"), nil
	}
	return "", nil
}

// Formula returns v as text of about limit bytes at most and, if that is the
// whole of a mathematical value, as LaTeX too.
func Formula(ctx context.Context, v Value, limit int) (formula doc.Formula, whole bool, err error) {
	formula.Text, whole, err = Brief(ctx, v, limit)
	if m, ok := v.(Mathematical); ok && whole && err == nil {
		p := &Printer{ctx: ctx}
		m.PrintTeX(p)
		formula.TeX, err = p.result()
	}
	return formula, whole, err
}

// FirstRows returns the start of a sequence that has Columns, as a table that
// says what it leaves out. A numbered one begins with a column of positions.
func FirstRows(ctx context.Context, rows Sequence, numbered bool) (doc.Table, error) {
	return someRows(ctx, rows, numbered, allRows)
}

// someRows is FirstRows for a table that is shown whole up to so many rows.
func someRows(ctx context.Context, rows Sequence, numbered bool, most int) (doc.Table, error) {
	var table doc.Table
	if numbered {
		table.Header = []string{"#"}
	}
	columns := Columns(rows)
	shown := min(len(columns), firstColumns)
	table.Header = append(table.Header, columns[:shown]...)
	total, whole, computed := NewBig(rows.Len()), true, true
	if total.Cmp(NewInt(most)) > 0 {
		most = firstRows
		table.Note = fmt.Sprintf("Showing the first %d of %s. ", most, Quote(ctx, total))
	}
	for row := range All(rows) {
		var cells []doc.Cell
		if numbered {
			cells = doc.Row(strconv.Itoa(len(table.Rows)))
		}
		for _, v := range row.(Record).Values[:shown] {
			cell, cellWhole, err := tableCell(ctx, v)
			if err != nil {
				return table, err
			}
			_, wasPending := v.(pending)
			computed = computed && (!wasPending || cell.Text != notComputed)
			cells, whole = append(cells, cell), whole && cellWhole
		}
		table.Rows = append(table.Rows, cells)
		if len(table.Rows) == most {
			break
		}
	}
	if shown < len(columns) {
		table.Note += fmt.Sprintf("Showing %d of %d columns. ", shown, len(columns))
	}
	if !whole {
		table.Note += "Long values are shortened; print writes one whole. "
	}
	if !computed {
		table.Note += "What is not computed is worked out when you ask for it, as in t[0].basin. "
	}
	table.Note = table.Note[:max(0, len(table.Note)-1)]
	return table, nil
}

func tableCell(ctx context.Context, v Value) (cell doc.Cell, whole bool, err error) {
	const widestTeX = 60 // a formula does not wrap well in a cell
	v, err = previewed(ctx, v)
	if v == nil || err != nil {
		return doc.Cell{Text: notComputed}, true, err
	}
	formula, whole, err := Formula(ctx, v, cellLength)
	cell.Text = formula.Text
	if len(cell.Text) <= widestTeX {
		cell.TeX = formula.TeX
	}
	if err == nil {
		cell.SVG, err = thumbnail(ctx, v)
	}
	return cell, whole, err
}

// Counted returns a number with a noun, as in "1 state" and "2 states".
func Counted(ctx context.Context, n Int, noun string) string {
	if n.Cmp(NewInt(1)) != 0 {
		noun += "s"
	}
	digits, whole, _ := Brief(ctx, n, displayLength)
	if !whole {
		return fmt.Sprintf("about 10^%.0f %s", n.log10(), noun)
	}
	return digits + " " + noun
}

// Explain says what a value is and shows its start, without solving anything.
func Explain(ctx context.Context, subject string, v Value) (doc.Document, error) {
	size, err := extent(ctx, v)
	if _, ok := v.(Int); ok {
		size = ""
	}
	if err != nil {
		return nil, err
	}
	text, _, err := Brief(ctx, v, displayLength)
	return doc.Document{doc.Paragraph(subject + " is " + Describe(v) + size + "."), doc.Code(text)}, err
}
