package value

import (
	"context"
	"iter"
	"math/big"
	"slices"

	"example.org/dds/dsl/doc"
	"example.org/dds/solver/budget"
)

// A List is a stored sequence. Ranges and slices of solution sets are lists to
// the user too; see IsList.
type List struct {
	items []Value
	depth int  // of the lists inside; bounded, so that recursion over them is
	used  *int // how much of the capacity of items some list holds; nil if it has no spare room

	shown *display // nil, or what is shown in place of the items
}

// A display makes the document of a list that has more to say than its items.
type display func(ctx context.Context, items List) (doc.Document, error)

// NewList returns a list that keeps items. It refuses one nested too deeply.
func NewList(items []Value) (Value, error) {
	l := List{items: items}
	for _, item := range items {
		if inner, ok := item.(List); ok {
			l.depth = max(l.depth, inner.depth+1)
		}
	}
	if err := budget.Nesting.Check(int64(l.depth + 1)); err != nil {
		return nil, err
	}
	return l, nil
}

// ListOf returns the list of what convert makes of each item.
func ListOf[T any, V Value](ctx context.Context, items []T, convert func(T) V) (Value, error) {
	if err := ReserveItems(ctx, big.NewInt(int64(len(items)))); err != nil {
		return nil, err
	}
	values := make([]Value, len(items))
	for i, item := range items {
		if err := budget.Err(ctx); err != nil {
			return nil, err
		}
		values[i] = convert(item)
	}
	return NewList(values)
}

// Strings returns a list of strings.
func Strings(texts []string) List {
	items := make([]Value, len(texts))
	for i, text := range texts {
		items[i] = String(text)
	}
	return List{items: items}
}

// IsList returns v as a sequence, if the user knows it as a list.
func IsList(v Value) (Sequence, bool) {
	switch v.(type) {
	case List, Range, window:
		return v.(Sequence), true
	}
	return nil, false
}

// Type implements Value.
func (List) Type() string { return "list" }

// Print implements Value.
func (l List) Print(p *Printer) { printList(p, l) }

// PrintTeX implements Mathematical.
func (l List) PrintTeX(p *Printer) { printListTeX(p, l) }

// Len implements Sequence.
func (l List) Len() *big.Int { return big.NewInt(int64(len(l.items))) }

// From implements Sequence.
func (l List) From(position *big.Int) iter.Seq[Value] {
	return slices.Values(l.items[position.Int64():])
}

func printList(p *Printer, s Sequence) {
	p.Text("[")
	p.items(s, ", ", p.Item)
	p.Text("]")
}

func printListTeX(p *Printer, s Sequence) {
	p.Text("[")
	p.items(s, `,\ `, p.itemTeX)
	p.Text("]")
}

// A Range is the integers from First to Last, which it does not store.
type Range struct{ First, Last Int }

// Type implements Value.
func (Range) Type() string { return "list" }

// Print implements Value. The whole text of a range is that of any other list,
// unless it is too long to list; its brief text gives only the ends.
func (r Range) Print(p *Printer) {
	if p.limit == 0 && budget.Items.CheckBig(r.Len()) == nil {
		printList(p, r)
		return
	}
	r.First.Print(p)
	p.Text("..")
	r.Last.Print(p)
}

// PrintTeX implements Mathematical.
func (r Range) PrintTeX(p *Printer) {
	const shortest = 4 // to be worth dots
	if NewBig(r.Len()).Cmp(NewInt(shortest)) < 0 {
		printListTeX(p, r)
		return
	}
	p.Text("[")
	r.First.Print(p)
	p.Text(`,\ \ldots,\ `)
	r.Last.Print(p)
	p.Text("]")
}

// Len implements Sequence.
func (r Range) Len() *big.Int {
	if r.Last.Cmp(r.First) < 0 {
		return new(big.Int)
	}
	return r.Last.Add(r.First.Neg()).Add(NewInt(1)).Big()
}

// From implements Sequence.
func (r Range) From(position *big.Int) iter.Seq[Value] {
	return func(yield func(Value) bool) {
		for n := r.First.Add(NewBig(position)); n.Cmp(r.Last) <= 0 && yield(n); {
			n = n.Add(NewInt(1))
		}
	}
}

// A window is a slice of a sequence that does not store its items.
type window struct {
	whole        Sequence
	first, count Int
}

func (window) Type() string          { return "list" }
func (w window) Print(p *Printer)    { printList(p, w) }
func (w window) PrintTeX(p *Printer) { printListTeX(p, w) }
func (w window) Len() *big.Int       { return w.count.Big() }

func (w window) From(position *big.Int) iter.Seq[Value] {
	return func(yield func(Value) bool) {
		left := w.count.Add(NewBig(position).Neg())
		if left.Sign() <= 0 {
			return
		}
		for item := range w.whole.From(w.first.Add(NewBig(position)).Big()) {
			left = left.Add(NewInt(-1))
			if !yield(item) || left.Sign() == 0 {
				return
			}
		}
	}
}
