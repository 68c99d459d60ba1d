package value

import (
	"context"
	"iter"
	"math/big"
	"slices"

	"example.org/dds/dsl/doc"
)

// A Record is values with names: a solution, or a row of a table.
type Record struct {
	Kind   string // its Type
	Names  []string
	Values []Value // which may be pending

	owner Value // nil, or the solution set or the attractor that it stands for
}

func newRow(names []string, values []Value) Record {
	return Record{Kind: "row", Names: names, Values: values}
}

// Type implements Value.
func (r Record) Type() string { return r.Kind }

// Print implements Value.
func (r Record) Print(p *Printer) {
	r.print(p, ", ", func(name string) string { return name }, p.Item)
}

// PrintTeX implements Mathematical.
func (r Record) PrintTeX(p *Printer) { r.print(p, `,\ `, nameTeX, p.itemTeX) }

func (r Record) print(p *Printer, comma string, spell func(string) string, write func(Value)) {
	p.Text("(")
	for i, name := range r.Names {
		if i > 0 {
			p.Text(comma)
		}
		p.Text(spell(name) + " = ")
		write(r.Values[i])
	}
	p.Text(")")
}

// Fields implements Fielded.
func (r Record) Fields() []string { return r.Names }

// Field implements Fielded.
func (r Record) Field(ctx context.Context, name string) (Value, error) {
	return settled(ctx, r.Values[slices.Index(r.Names, name)])
}

// Len implements Sequence.
func (r Record) Len() *big.Int { return big.NewInt(int64(len(r.Values))) }

// From implements Sequence.
func (r Record) From(position *big.Int) iter.Seq[Value] {
	return slices.Values(r.Values[position.Int64():])
}

// A Table is rows that are made when they are asked for. Each is a Record.
type Table struct {
	Header []string
	Rows   int
	Row    func(i int) []Value
}

// Type implements Value.
func (Table) Type() string { return "table" }

// Print implements Value.
func (t Table) Print(p *Printer) { printList(p, t) }

// Columns implements Tabular.
func (t Table) Columns() []string { return t.Header }

// Len implements Sequence.
func (t Table) Len() *big.Int { return big.NewInt(int64(t.Rows)) }

// From implements Sequence.
func (t Table) From(position *big.Int) iter.Seq[Value] {
	return func(yield func(Value) bool) {
		for i := int(position.Int64()); i < t.Rows && yield(newRow(t.Header, t.Row(i))); {
			i++
		}
	}
}

// Document implements Documented.
func (t Table) Document(ctx context.Context) (doc.Document, error) {
	table, err := FirstRows(ctx, t, false)
	return doc.Document{table}, err
}

// Columns returns the fields of the items of v, if they are all records with
// the same ones, and otherwise nil.
func Columns(v Value) []string {
	switch v := v.(type) {
	case Tabular:
		return v.Columns()
	case window:
		return Columns(v.whole)
	case List:
		var names []string
		for i, item := range v.items {
			record, ok := item.(Record)
			if !ok || (i > 0 && !slices.Equal(names, record.Names)) {
				return nil
			}
			names = record.Names
		}
		return names
	}
	return nil
}
