package format

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/big"
	"strconv"
	"strings"

	"example.org/dds/solver"
	"example.org/dds/solver/budget"
	"example.org/dds/solver/format/internal/atomicfile"
	"example.org/dds/solver/format/internal/digraph6"
	"example.org/dds/solver/format/internal/dot"
	"example.org/dds/solver/format/internal/emit"
	"example.org/dds/solver/format/internal/table"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/text"
)

// Replace gives a file whatever fill writes, all at once. If fill fails or ctx
// ends first, the old file stays as it was. To save a value, call [Write] in fill.
func Replace(ctx context.Context, path string, fill func(io.Writer) error) error {
	var filling error
	err := atomicfile.Write(path, func(w io.Writer) error {
		filling = fill(w)
		if filling == nil {
			filling = budget.Err(ctx)
		}
		return filling
	})
	_, fromDisk := errors.AsType[*fs.PathError](err)
	switch {
	case err == nil, filling != nil && !fromDisk:
		return err
	case errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("cannot save %s: its folder does not exist", path)
	}
	return fmt.Errorf("cannot save %w", inFile(path, err))
}

// Write writes a value. JSON takes any; CSV, TSV and XLSX take any, as rows; DOT
// and Digraph6 take a model or a list of models; Network, AEON and SBML take a
// model that came from a network. Except in XLSX, sets, tables and streams are
// written in constant memory.
func Write(ctx context.Context, to io.Writer, value Value, f Format) (err error) {
	defer meter.Catch(&err)
	w := writer{emit.New(meter.New(ctx), to), ctx}
	if set, ok := value.(*solver.Solutions); ok {
		value = Slice{set, new(big.Int), set.Count()}
	}
	write := entryOf(f).write
	if write == nil {
		return errors.New("the formats that can be written are " + text.List(Writable()))
	}
	write(w, value)
	w.Flush()
	return nil
}

// A writer writes one value, and stops through the meter.
type writer struct {
	*emit.Writer
	ctx context.Context
}

// each visits the items of a stream.
func (w writer) each(items Stream, visit func(i int, item Value)) {
	i := 0
	for item, err := range items {
		meter.Must(err)
		w.Tick(64)
		w.Progress(i, 0)
		visit(i, item)
		i++
	}
}

// itemsOf returns the items of either kind of list.
func itemsOf(value Value) (Stream, bool) {
	if list, ok := value.([]Value); ok {
		return streamOf(list), true
	}
	items, ok := value.(Stream)
	return items, ok
}

// writesModels makes the writer of a format that holds any number of systems.
func writesModels(f Format, write func(writer, Model)) func(writer, Value) {
	return func(w writer, value Value) {
		items, ok := itemsOf(value)
		if !ok {
			items = streamOf([]Value{value})
		}
		w.each(items, func(_ int, item Value) {
			model, ok := w.expanded(item).(Model)
			if n, isInteger := item.(*big.Int); isInteger {
				model, ok = Model{System: must(solver.Int(n))}, true
			}
			if !ok {
				meter.Must(fmt.Errorf("%s holds only systems; use JSON or CSV for this", f))
			}
			write(w, model)
		})
	}
}

// states returns a model's own states, or else those of its canonical form.
func (w writer) states(model Model) (next []uint32, name func(int) string) {
	if model.Origin == nil {
		return Numbered(must(model.System.Successors(w.ctx)), 0).next, strconv.Itoa
	}
	return must(model.Origin.Successors(w.ctx)), model.Origin.Name
}

// checkPlainNames refuses names that would not survive being read as text.
func (w writer) checkPlainNames(model Model) {
	if model.Origin == nil {
		return
	}
	for _, name := range model.Origin.names {
		w.Tick(len(name))
		if strings.ContainsAny(name, "\r\x00") {
			meter.Must(fmt.Errorf("only JSON can keep the control characters in the name %s", text.Quote(name)))
		}
	}
}

func (w writer) table(model Model, separator byte) {
	w.checkPlainNames(model)
	next, name := w.states(model)
	table.Write(w.Writer, separator, next, name)
}

func (w writer) dot(model Model) {
	w.checkPlainNames(model)
	next, name := w.states(model)
	dot.Write(w.Writer, next, name)
}

func (w writer) digraph6(model Model) {
	meter.Must(budget.States.CheckBig(model.System.Size()))
	digraph6.CheckSize(int(model.System.Size().Int64()))
	next, _ := w.states(model)
	digraph6.Write(w.Writer, next)
}
