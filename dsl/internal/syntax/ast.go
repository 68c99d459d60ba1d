// Package syntax turns the text of a program into a tree. A scanner cuts the
// text into tokens, a splitter groups them into statements, a participle
// grammar parses each one that is not plain, and lowering applies the precedence
// of operators.
package syntax

import (
	"math/big"

	"example.org/dds/dsl/internal/source"
)

// A Node is a statement or an expression. Every expression is also a statement.
type Node interface {
	Span() source.Span
}

type at struct{ span source.Span }

func (a at) Span() source.Span { return a.span }

// Statements.
type (
	// Assign is name = value.
	Assign struct {
		at
		Name  *Name
		Value Node
	}

	// For is for names in items { body }.
	For struct {
		at
		Names []*Name
		Items Node
		Body  []Node
	}

	// Jump is break or continue.
	Jump struct {
		at
		Break bool
	}

	// Import is import "path".
	Import struct {
		at
		Path string
	}

	// Unknown is unknown x, y.
	Unknown struct {
		at
		Names []*Name
	}

	// Go is the code that follows a line %%go.
	Go struct{ at }
)

// Expressions.
type (
	// Int is a natural number.
	Int struct {
		at
		Value *big.Int
	}

	// Integers is a list of small integers, read without the grammar.
	Integers struct {
		at
		Values []int64
	}

	// String is a quoted text, with its escapes replaced.
	String struct {
		at
		Value string
	}

	// Bool is true or false.
	Bool struct {
		at
		Value bool
	}

	// Name is a variable, a built-in or, only inside an equation, an unknown.
	Name struct {
		at
		Text       string
		InEquation bool
	}

	// Cycles is C^3_6, C_6 or C[6]. Count is nil for one cycle.
	Cycles struct {
		at
		Count, Length Node
	}

	// Group is an expression in round brackets.
	Group struct {
		at
		Inner Node
	}

	// List is [a, b].
	List struct {
		at
		Items []Node
	}

	// Comprehension is [item for v in xs if c].
	Comprehension struct {
		at
		Item    Node
		Clauses []Clause
	}

	// Lambda is (a, b) -> body.
	Lambda struct {
		at
		Params []*Name
		Body   Node
	}

	// Equation is left = right.
	Equation struct {
		at
		Left, Right Node
	}

	// Unary is -x or not x.
	Unary struct {
		at
		Op      string
		Operand Node
	}

	// Arithmetic is a run of operators of one precedence, taken from the left.
	// Keeping the run flat keeps a long sum from making a deep tree.
	Arithmetic struct{ Chain }

	// Comparison is a run of comparisons, which must all hold.
	Comparison struct{ Chain }

	// Logic is a run of and, or a run of or.
	Logic struct{ Chain }

	// Call is f(a, b, option: c).
	Call struct {
		at
		Function Node
		Args     []Node
		Options  []Option
	}

	// Index is xs[i].
	Index struct {
		at
		Operand, Position Node
	}

	// Slice is xs[from:to]. Either bound may be nil.
	Slice struct {
		at
		Operand, From, To Node
	}

	// Field is v.name.
	Field struct {
		at
		Operand Node
		Name    *Name
	}

	// If is if c { } else if d { } else { }.
	If struct {
		at
		Arms []Arm
	}
)

// A Chain is an operand followed by at least one link.
type Chain struct {
	at
	First Node
	Links []Link
}

// A Link is an operator, in its ASCII spelling, and its right operand.
type Link struct {
	Op      string
	OpSpan  source.Span
	Operand Node
}

// A Clause is "for Names in Value" or, without names, "if Value".
type Clause struct {
	Names []*Name
	Value Node
}

// An Option is name: value in a call.
type Option struct {
	Name  *Name
	Value Node
}

// An Arm is a branch of an If. A final else has no condition.
type Arm struct {
	Condition Node
	Body      []Node
}

// IsExpression reports whether a node can have a value.
func IsExpression(node Node) bool {
	switch node.(type) {
	case *Assign, *For, *Jump, *Import, *Unknown, *Go:
		return false
	}
	return true
}
