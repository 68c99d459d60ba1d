package value

import (
	"cmp"
	"context"
	"iter"

	"example.org/dds/dsl/doc"
	"example.org/dds/solver"
	"example.org/dds/solver/budget"
)

// Systems is the stream of the systems of one kind with a number of states.
type Systems struct {
	States int
	Kind   solver.Kind
}

// Type implements Value.
func (Systems) Type() string { return "stream" }

// Print implements Value.
func (n Systems) Print(p *Printer) {
	p.Textf("systems(%d", n.States)
	if n.Kind.Connected {
		p.Text(", connected: true")
	}
	if n.Kind.Height != nil {
		p.Textf(", height: %d", *n.Kind.Height)
	}
	if n.Kind.Cycles != nil {
		p.Text(", cycles: ")
		NewSystem(*n.Kind.Cycles).Print(p)
	}
	p.Text(")")
}

// Each implements Stream.
func (n Systems) Each(ctx context.Context, visit func(Value) error) error {
	for s, err := range solver.SystemsOf(ctx, n.States, n.Kind) {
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
	title := "Systems of " + Counted(ctx, NewInt(n.States), "state")
	if n.Kind.Connected {
		title += ", connected"
	}
	if n.Kind.Height != nil {
		title += ", of height up to " + Quote(ctx, NewInt(*n.Kind.Height))
	}
	if n.Kind.Cycles != nil {
		title += ", with the cycles " + Quote(ctx, NewSystem(*n.Kind.Cycles))
	}
	return streamTable(ctx, title, solver.SystemsOf(ctx, n.States, n.Kind))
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
