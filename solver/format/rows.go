package format

import (
	"errors"
	"math/big"
	"strconv"
	"strings"

	"example.org/dds/solver/format/internal/table"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/network"
)

var errNotAValue = errors.New("a file can hold only systems, integers, strings, Booleans, and lists of these")

// writesRows makes the writer of a table with a separator.
func writesRows(separator byte) func(writer, Value) {
	return func(w writer, value Value) { w.rows(w.expanded(value), separator) }
}

// rows writes a value as CSV or TSV. Only a bare list has no header.
func (w writer) rows(value Value, separator byte) {
	items, isList := itemsOf(value)
	switch v := value.(type) {
	case Model:
		w.table(v, separator)
		return
	case Slice:
		w.header(v.Set.Unknowns(), separator)
		w.solutions(v, punctuation{between: string(separator), after: "\n"})
		return
	case Table:
		w.header(v.Columns, separator)
		items = v.Rows
	default:
		if !isList {
			meter.Must(errNotAValue)
		}
	}
	w.each(items, func(_ int, row Value) { w.row(row, separator) })
}

func (w writer) header(columns []string, separator byte) {
	row := make([]Value, len(columns))
	for i, column := range columns {
		row[i] = column
	}
	w.row(row, separator)
}

// row writes a list as a line of cells, and anything else as a line of one.
func (w writer) row(row Value, separator byte) {
	cells, ok := itemsOf(row)
	if !ok {
		cells = streamOf([]Value{row})
	}
	first := true
	for cell, err := range cells {
		meter.Must(err)
		if !first {
			w.Byte(separator)
		}
		first = false
		if s := w.plainText(cell); s == "" {
			w.Text(`""`)
		} else {
			w.Commit(table.AppendText(w.Pending(), s))
		}
	}
	w.Byte('\n')
}

// plainText returns a value as the language prints it.
func (w writer) plainText(value Value) string {
	switch v := value.(type) {
	case string:
		return v
	case bool:
		return strconv.FormatBool(v)
	case *big.Int:
		return v.String()
	case Model:
		return must(v.System.Text(w.ctx))
	case *network.Network:
		return must(must(v.System(w.ctx)).Text(w.ctx))
	}
	items, ok := itemsOf(value)
	if !ok {
		meter.Must(errNotAValue)
	}
	var parts []string
	w.each(items, func(_ int, item Value) {
		part := w.plainText(item)
		if _, isString := item.(string); isString {
			part = strconv.Quote(part)
		}
		parts = append(meter.Grow(w.Meter, parts, 1), part)
	})
	return "[" + strings.Join(parts, ", ") + "]"
}
