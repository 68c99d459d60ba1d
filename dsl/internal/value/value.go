// Package value holds the values of the language and the operations on them.
//
// A Value only has to name its type and print itself. Whatever else it can do,
// it says by having one of the optional interfaces. Values are immutable. A nil
// Value is the absence of one, which is what print returns.
package value

import (
	"context"
	"iter"
	"math/big"
	"strings"

	"example.org/dds/dsl/doc"
	"example.org/dds/dsl/internal/source"
)

// A Value is what an expression stands for.
type Value interface {
	// Type is the user's word for this kind of value, such as "solution set".
	Type() string
	// Print writes the text that print and str give.
	Print(p *Printer)
}

// A Sequence has a length and items by position, which it need not store.
type Sequence interface {
	Value
	Len() *big.Int
	// From yields the items from a position on, which is between 0 and Len.
	From(position *big.Int) iter.Seq[Value]
}

// A Stream has items that can only be taken in order.
type Stream interface {
	Value
	// Each visits the items, until an error.
	Each(ctx context.Context, visit func(Value) error) error
}

// Fielded is a value with fields, as in sol.x.
type Fielded interface {
	Value
	Fields() []string
	// Field is only called with one of Fields.
	Field(ctx context.Context, name string) (Value, error)
}

// Tabular is a sequence of records with the same fields. See also Columns.
type Tabular interface {
	Sequence
	Columns() []string
}

// Documented is a value that is shown as more than its text.
type Documented interface {
	Value
	Document(ctx context.Context) (doc.Document, error)
}

// Mathematical is a value that can print itself as math-mode LaTeX.
type Mathematical interface {
	Value
	PrintTeX(p *Printer)
}

// Summarised is a value whose JSON is that of a plainer value.
type Summarised interface {
	Value
	Summary(ctx context.Context) (Value, error)
}

// Callable is a function.
type Callable interface {
	Value
	// Call may return a nil Value.
	Call(ctx context.Context, args Args) (Value, error)
}

// Args are the arguments of a call.
type Args struct {
	Values  []Value
	Spans   []source.Span // where each of Values was written, if it was
	Options []Option
}

// An Option is name: value in a call.
type Option struct {
	Name           string
	Value          Value
	NameSpan, Span source.Span
}

// Describe names the type of v with its article, for a message.
func Describe(v Value) string {
	switch v := v.(type) {
	case nil:
		return "nothing"
	case Free:
		return "`" + v.String() + "`"
	case Condition:
		return "a condition on the unknown " + v.Unknowns()[0]
	case aspect:
		return "the " + v.function + " of the unknown " + v.unknown
	case symbolic:
		if names := v.Unknowns(); names != nil {
			return "an expression with the unknown " + names[0]
		}
		return "a difference that is no system"
	}
	if strings.ContainsAny(v.Type()[:1], "aeiou") {
		return "an " + v.Type()
	}
	return "a " + v.Type()
}

// Mismatch returns the error for v where something else was wanted. The format
// says what, as in "len needs a list".
func Mismatch(v Value, format string, args ...any) *source.Error {
	err := source.Errorf(format+", not %s", append(args, Describe(v))...)
	switch v := v.(type) {
	case Free:
		return err.Hint("%s stands for a whole family of systems, so nothing can be computed with it; str gives its text", v)
	case Condition:
		return err.Hint("a condition goes among the equations of solve; if %s is no unknown, give it a value", v.Unknowns()[0])
	case symbolic:
		if names := v.Unknowns(); names != nil {
			return err.Hint("an unknown can only be in a polynomial or a condition; if %s is no unknown, give it a value", names[0])
		}
		return err.Hint("b - a removes the components of a from b; a <= b tells whether b has them")
	case Equation:
		return err.Hint("solve(…) gives the solutions of an equation, and == compares two values")
	}
	return err
}

// Bool is true or false.
type Bool bool

// Type implements Value.
func (Bool) Type() string { return "Boolean" }

// Print implements Value.
func (b Bool) Print(p *Printer) {
	if b {
		p.Text("true")
	} else {
		p.Text("false")
	}
}

// A Page is a value that is only there to be read, such as help.
type Page doc.Document

// Type implements Value.
func (Page) Type() string { return "page" }

// Print implements Value.
func (page Page) Print(p *Printer) { p.Text(doc.Document(page).Text(0)) }

// Document implements Documented.
func (page Page) Document(context.Context) (doc.Document, error) { return doc.Document(page), nil }
