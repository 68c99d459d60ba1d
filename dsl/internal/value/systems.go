package value

import (
	"cmp"
	"context"
	"iter"

	"example.org/dds/dsl/doc"
	"example.org/dds/solver"
	"example.org/dds/solver/budget"
)

// Systems is the stream of all systems with a number of states.
type Systems int

// Type implements Value.
func (Systems) Type() string { return "stream" }

// Print implements Value.
func (n Systems) Print(p *Printer) { p.Textf("systems(%d)", int(n)) }

// Each implements Stream.
func (n Systems) Each(ctx context.Context, visit func(Value) error) error {
	for s, err := range solver.Systems(ctx, int(n)) {
		err = cmp.Or(err, budget.Err(ctx))
		if err == nil {
			err = visit(NewSystem(s))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// Summary implements Summarised.
func (n Systems) Summary(ctx context.Context) (Value, error) {
	items, err := Collect(ctx, n)
	return List{items: items}, err
}

// Document implements Documented.
func (n Systems) Document(ctx context.Context) (doc.Document, error) {
	return streamTable(ctx, "Systems of "+Counted(ctx, NewInt(int(n)), "state"), solver.Systems(ctx, int(n)))
}

// streamTable shows a stream of systems, or the first members of a long one.
func streamTable(ctx context.Context, title string, systems iter.Seq2[solver.System, error]) (doc.Document, error) {
	table := doc.Table{Header: []string{title}}
	for s, err := range systems {
		if err != nil {
			return nil, err
		}
		if len(table.Rows) == allRows {
			table.Rows = table.Rows[:firstRows]
			table.Note = "Showing the first few. A for loop takes them all, one at a time."
			break
		}
		cell, _, err := tableCell(ctx, NewSystem(s))
		if err != nil {
			return nil, err
		}
		table.Rows = append(table.Rows, []doc.Cell{cell})
	}
	return doc.Document{table}, nil
}
