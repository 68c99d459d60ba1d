package value

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"strings"

	"example.org/dds/dsl/doc"
	"example.org/dds/dsl/internal/source"
	"example.org/dds/solver"
	"example.org/dds/solver/budget"
	"example.org/dds/solver/format"
	"example.org/dds/solver/network"
)

// Loaded returns the value for what a file holds.
func Loaded(ctx context.Context, v format.Value) (Value, error) {
	switch v := v.(type) {
	case format.Model:
		return WithStates(v.System, v.Origin), nil
	case *network.Network:
		return NewNetwork(ctx, v)
	case *solver.Solutions:
		return Solutions{Set: v}, nil
	case *big.Int:
		return NewBig(v), nil
	case string:
		return String(v), nil
	case bool:
		return Bool(v), nil
	case format.Table:
		return loadedTable(ctx, v)
	case []format.Value:
		return loadedList(ctx, v)
	}
	return nil, source.Bug(fmt.Sprintf("a file gave a %T, for which the language has no value", v))
}

func loadedList(ctx context.Context, items []format.Value) (Value, error) {
	var list Builder
	for _, item := range items {
		loaded, err := Loaded(ctx, item)
		if err == nil {
			err = list.Add(ctx, loaded)
		}
		if err != nil {
			return nil, err
		}
	}
	return list.List()
}

func loadedTable(ctx context.Context, t format.Table) (Value, error) {
	var rows [][]Value
	for row, err := range t.Rows {
		if err != nil {
			return nil, err
		}
		cells, err := Loaded(ctx, row)
		if err != nil {
			return nil, err
		}
		items, err := Collect(ctx, cells)
		if err != nil {
			return nil, err
		}
		rows = append(rows, items)
	}
	return Table{t.Columns, len(rows), func(i int) []Value { return rows[i] }}, nil
}

// Saved returns what a file holds for v. Sequences stay lazy, so they may only
// fail as they are written.
func Saved(ctx context.Context, v Value) (format.Value, error) {
	switch v := v.(type) {
	case Solutions:
		if v.Noun == "" { // candidates go in a table, so as not to load as solutions
			return v.Set, nil
		}
	case window:
		if set, ok := v.whole.(Solutions); ok && set.Noun == "" {
			return format.Slice{Set: set.Set, Start: v.first.Big(), Count: v.count.Big()}, nil
		}
	case Record:
		return Saved(ctx, List{items: []Value{v}})
	case Int:
		if d, ok := AsDynamics(v); ok {
			return savedItem(ctx, d)
		}
	}
	saved, err := savedItem(ctx, v)
	if rows, ok := saved.(format.Stream); ok && Columns(v) != nil {
		return format.Table{Columns: Columns(v), Rows: rows}, err
	}
	return saved, err
}

// savedItem is Saved for a member of a list or a cell of a table.
func savedItem(ctx context.Context, v Value) (format.Value, error) {
	switch v := v.(type) {
	case Int:
		if d, ok := AsDynamics(v); ok && v.origin != nil {
			return savedItem(ctx, d)
		}
		return v.Big(), nil
	case Dynamics:
		if n := networkOf(v); n != nil {
			return n, nil
		}
		s, err := v.System(ctx)
		return format.Model{System: s, Origin: originOf(v).states}, err
	case String:
		return string(v), nil
	case Bool:
		return bool(v), nil
	case Free:
		return v.String(), nil
	case Sequence:
		return savedItems(ctx, v), budget.Items.CheckBig(v.Len())
	case Stream:
		return savedItems(ctx, v), nil
	}
	return nil, source.Errorf("%s cannot be saved in this format", Describe(v)).Hint("str(…) gives its text, which a list can hold")
}

func savedItems(ctx context.Context, v Value) format.Stream {
	return func(yield func(format.Value, error) bool) {
		enough := errors.New("the writer has stopped")
		err := Each(ctx, v, func(item Value) error {
			saved, err := savedItem(ctx, item)
			if err == nil && !yield(saved, nil) {
				return enough
			}
			return err
		})
		if err != nil && !errors.Is(err, enough) {
			yield(nil, err)
		}
	}
}

// WriteTeXTable writes every row of a set, a table or a list as a tabular,
// which needs no package.
func WriteTeXTable(ctx context.Context, w io.Writer, rows Sequence) error {
	if err := budget.Items.CheckBig(rows.Len()); err != nil {
		return err
	}
	header, width, err := teXHeader(ctx, rows)
	if err != nil {
		return err
	}
	if _, err := fmt.Fprintf(w, "\\begin{tabular}{%s}\n\\hline\n%s", strings.Repeat("l", max(1, width)), header); err != nil {
		return err
	}
	done, total := int64(0), rows.Len().Int64()
	err = Each(ctx, rows, func(row Value) error {
		done++
		budget.Report(ctx, "saving", done, total)
		p := &Printer{ctx: ctx}
		p.items(cellsOf(row), " & ", p.cellTeX)
		p.Text(" \\\\\n")
		if p.err == nil {
			_, p.err = w.Write(p.text)
		}
		return p.err
	})
	if err != nil {
		return err
	}
	_, err = io.WriteString(w, "\\hline\n\\end{tabular}\n")
	return err
}

// teXHeader returns the row of headings, if any, and the number of columns.
func teXHeader(ctx context.Context, rows Sequence) (header string, width int, err error) {
	columns := Columns(rows)
	if columns == nil {
		err = Each(ctx, rows, func(row Value) error {
			cells := cellsOf(row).Len()
			width = max(width, int(cells.Int64()))
			return budget.Items.CheckBig(cells)
		})
		return "", width, err
	}
	headings := make([]string, len(columns))
	for i, column := range columns {
		headings[i] = doc.EscapeLaTeX(column)
	}
	return strings.Join(headings, " & ") + " \\\\\n\\hline\n", len(columns), nil
}

// cellsOf returns the cells of a row. What is no list or record is one cell.
func cellsOf(row Value) Sequence {
	if cells, ok := IsList(row); ok {
		return cells
	}
	if record, ok := row.(Record); ok {
		return record
	}
	return List{items: []Value{row}}
}

func (p *Printer) cellTeX(v Value) {
	if s, ok := v.(String); ok {
		p.Text(doc.EscapeLaTeX(string(s)))
		return
	}
	p.Text("$")
	p.itemTeX(v)
	p.Text("$")
}
