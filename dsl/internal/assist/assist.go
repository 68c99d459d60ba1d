// Package assist answers an editor's questions about code that is still being
// typed: how a word may go on, and what a name means. It runs none of the code.
package assist

import (
	"context"
	"slices"

	"example.org/dds/dsl/doc"
	"example.org/dds/dsl/internal/builtin"
	"example.org/dds/dsl/internal/syntax"
	"example.org/dds/dsl/internal/value"
)

// An Assistant knows the variables and the folder of a session.
type Assistant struct {
	Globals map[string]value.Value
	Dir     string
}

// tokens is the code of a text, without comments and newlines.
type tokens []syntax.Token

func scan(text string) tokens {
	return slices.DeleteFunc(slices.Collect(syntax.Tokens(text)), func(t syntax.Token) bool {
		return t.Kind == syntax.CommentToken || t.Kind == syntax.NewlineToken
	})
}

// at returns a token, or the zero one outside the text.
func (ts tokens) at(i int) syntax.Token {
	if i < 0 || i >= len(ts) {
		return syntax.Token{}
	}
	return ts[i]
}

// before returns the tokens that start before an offset.
func (ts tokens) before(offset int) tokens {
	n, _ := slices.BinarySearchFunc(ts, offset, func(t syntax.Token, offset int) int { return t.Start - offset })
	return ts[:n]
}

// opener returns the index of the innermost bracket left open, or -1.
func (ts tokens) opener() int {
	depth := 0
	for i, t := range slices.Backward(ts) {
		switch t.Text {
		case ")", "]", "}":
			depth++
		case "(", "[", "{":
			depth--
			if depth < 0 {
				return i
			}
		}
	}
	return -1
}

// call returns the index of the name of the innermost call left open, or -1.
func (ts tokens) call() int {
	for i := ts.opener(); i >= 0; i = ts[:i].opener() {
		if ts[i].Text == "(" && ts.at(i-1).Kind == syntax.NameToken {
			return i - 1
		}
	}
	return -1
}

// callee returns that name, or "".
func (ts tokens) callee() string { return ts.at(ts.call()).Text }

// Inspect describes the name at a byte offset, or else the function that is
// being called there. It returns nil if there is nothing to say.
func (a Assistant) Inspect(ctx context.Context, text string, cursor int) doc.Document {
	all := scan(text)
	for i := len(all.before(cursor+1)) - 1; i >= 0 && all[i].End >= cursor; i-- {
		if all[i].Kind == syntax.NameToken && all.at(i-1).Text != "." {
			if d := a.describe(ctx, all[i].Text, all.at(i+1).Text == "("); d != nil {
				return d
			}
		}
	}
	before := all.before(cursor)
	if d := a.describe(ctx, before.callee(), true); d != nil || before.at(len(before)-1).Text != ")" {
		return d
	}
	return a.describe(ctx, before[:len(before)-1].callee(), true)
}

func (a Assistant) describe(ctx context.Context, name string, called bool) doc.Document {
	v := a.Globals[name]
	if f, ok := v.(builtin.Function); ok {
		return f.Help()
	}
	_, isFunction := v.(value.Callable)
	if b := builtin.Find(name); b != nil && (v == nil || (called && !isFunction)) {
		return b.Help()
	}
	if v == nil {
		return nil
	}
	d, err := value.Explain(ctx, name, v)
	if err != nil {
		return doc.Document{doc.Paragraph(name + " is " + value.Describe(v) + ".")}
	}
	return d
}
