package value

import (
	"context"
	"fmt"

	"example.org/dds/dsl/doc"
	"example.org/dds/dsl/internal/picture"
	"example.org/dds/solver/budget"
	"example.org/dds/solver/diagram"
)

// A Diagram is a decision diagram.
type Diagram struct{ *diagram.Diagram }

// Type implements Value.
func (Diagram) Type() string { return "diagram" }

// Print implements Value.
func (d Diagram) Print(p *Printer) { p.Text(d.measures(p.ctx)) }

func (d Diagram) measures(ctx context.Context) string {
	return fmt.Sprintf("MDD: %s, %s, %s, %s",
		Counted(ctx, NewInt(len(d.Levels)), "level"), Counted(ctx, NewInt(d.Nodes), "node"),
		Counted(ctx, NewInt(d.Edges), "edge"), Counted(ctx, NewBig(d.Paths), "path"))
}

// Document implements Documented.
func (d Diagram) Document(ctx context.Context) (doc.Document, error) {
	p, err := d.Draw(ctx)
	if err != nil {
		return nil, err
	}
	return doc.Document{Block(ctx, p)}, nil
}

// Draw implements Drawable.
func (d Diagram) Draw(ctx context.Context) (picture.Picture, error) {
	return budget.Await(ctx, func() picture.Picture { return picture.Diagram(d.Diagram) })
}

// Summary implements Summarised.
func (d Diagram) Summary(context.Context) (Value, error) {
	return Record{
		Names:  []string{"levels", "nodes", "edges", "paths"},
		Values: []Value{NewInt(len(d.Levels)), NewInt(d.Nodes), NewInt(d.Edges), NewBig(d.Paths)},
	}, nil
}
