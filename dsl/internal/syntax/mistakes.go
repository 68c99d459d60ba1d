package syntax

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.org/dds/dsl/internal/source"
)

// An unfinished error is one that more text could mend.
type unfinished struct{ error }

func incomplete(err *source.Error) *source.Error {
	err.Err = unfinished{err.Err}
	return err
}

// isIncomplete reports whether Parse failed only because the text ended early.
func isIncomplete(err error) bool { return errors.As(err, new(unfinished)) }

// unexpected words the error for a token that the grammar could not take.
func (l *lowering) unexpected(i int) *source.Error {
	t := l.tokens[i]
	var previous Token
	if i > 0 {
		previous = l.tokens[i-1]
	}
	if open, ok := l.unclosed(); ok && open.Start < t.Start {
		err := l.span(open).Errorf("this %s is never closed", open.Text).Hint("add the missing %s", closer(open.Text))
		if t.Kind == EndToken {
			return incomplete(err)
		}
		if open.Text != "{" && strings.Contains(l.file.Text[previous.End:t.Start], "\n") {
			return err
		}
	}
	err := l.describe(i, previous, t)
	if t.Kind == EndToken {
		end := previous.End
		return incomplete(source.Span{File: l.file, Start: end, End: end}.Mark(err))
	}
	return l.span(t).Mark(err)
}

func (l *lowering) describe(i int, previous, t Token) *source.Error {
	found, after := l.quote(t), l.quote(previous)
	switch {
	case t.Kind == GoToken:
		return source.Errorf("Go code cannot start inside a statement").Hint("finish the statement before %%%%go")
	case foreignWord(previous.Text) != "":
		return l.span(previous).Errorf("there is no %s in this language", previous.Text).Hint("%s", foreignWord(previous.Text))
	case previous.Kind == KeywordToken && t.Text == "=":
		return l.notName(previous)
	case t.Kind == KeywordToken && l.tokens[i+1].Text == "=":
		return l.notName(t)
	case previous.Text == "import":
		return source.Errorf("expected a path in quotes after import").Hint(`write import "lib.dds"`)
	case previous.Text == "for", previous.Text == "unknown", previous.Text == ".":
		return source.Errorf("expected a name after %s, found %s", after, found)
	case t.Text == "else":
		return source.Errorf("this else follows no if block").Hint("%s", foreignWord("elif"))
	case t.Text == "{" && previous.Text == "->":
		return source.Errorf("the body of a function is an expression, not a block").Hint("write n -> n + 1, or n -> if n > 0 { … } else { … }")
	case t.Text == "{" && (previous.Text == "^" || strings.HasSuffix(previous.Text, "_")):
		return source.Errorf("braces can follow ^ or C_ only around a number").Hint("write x^(n + 1) for a power, x1 for a name, or C(n,p) for n cycles of length p")
	case i == 0, previous.Text == ";", previous.Text == "{":
		return startsStatement(found, t)
	case previous.Text == "else":
		return source.Errorf("expected { or if after else, found %s", found)
	case !endsValue(previous):
		return source.Errorf("expected a value after %s, found %s", after, found)
	}
	if header := l.header(i); header != "" && !isLeaf(t) || header == "for" && !l.seenSince(i, "for", "in") {
		return source.Errorf("found %s, but this %s is not finished", found, header).
			Hint("write for v in xs { … }, if c { … } else { … } or [e for v in xs if c]")
	}
	if isLeaf(t) && previous.Text == "help" {
		return source.Errorf("help is a function, and takes brackets").Hint("write help(%s)", source.Clip(t.Text, 40))
	}
	if isLeaf(t) || t.Text == "(" {
		return source.Errorf("expected an operator or a comma between %s and %s", after, found).
			Hint("to multiply, write * between them")
	}
	if t.Text == "if" {
		return source.Errorf("did not expect if after a value").Hint("%s", foreignWord("elif"))
	}
	return source.Errorf("did not expect %s after %s", found, after)
}

func (l *lowering) notName(keyword Token) *source.Error {
	return l.span(keyword).Errorf("%s is a keyword, so it cannot be a name", keyword.Text).Hint("choose another name")
}

func startsStatement(found string, t Token) *source.Error {
	err := source.Errorf("a statement cannot start with %s", found)
	if precedence(t.Text) != noOperator {
		err = err.Hint("to continue a line, put the operator at its end, or the whole in brackets")
	}
	return err
}

// header returns the for or if whose head holds token i, or "".
func (l *lowering) header(i int) string {
	depth := 0
	for _, t := range slices.Backward(l.tokens[:i]) {
		switch t.Text {
		case ")", "]":
			depth++
		case "(", "[":
			depth--
		case "{", "}", ";":
			return ""
		case "for", "if":
			if depth == 0 {
				return t.Text
			}
		}
		if depth < 0 {
			break
		}
	}
	return ""
}

// seenSince reports whether word stands between token i and the start before it.
func (l *lowering) seenSince(i int, start, word string) bool {
	for _, t := range slices.Backward(l.tokens[:i]) {
		if t.Text == word || t.Text == start {
			return t.Text == word
		}
	}
	return false
}

func (l *lowering) quote(t Token) string {
	switch t.Kind {
	case EndToken:
		return "the end of the input"
	case NewlineToken:
		return "the end of the line"
	}
	return "`" + source.Clip(firstLine(l.span(t).Text()), 30) + "`"
}

// foreignWord returns what to write for a keyword of Python or Go, or "".
func foreignWord(word string) string {
	switch word {
	case "def", "func", "function", "lambda", "return":
		return "write a function as f = n -> n + 1"
	case "while":
		return "write for i in 1..10^9 { if done { break } … }"
	case "elif":
		return "write if c { a } else if d { b } else { e }"
	case "let", "var":
		return "assign with name = value"
	}
	return ""
}

func foreignSign(sign string) *source.Error {
	r, _ := utf8.DecodeRuneInString(sign)
	shown := "`" + sign + "`"
	if !unicode.IsPrint(r) || r == utf8.RuneError {
		shown = fmt.Sprintf("the character %U", r)
	}
	err := source.Errorf("%s has no meaning here", shown)
	if isSubscript(r) {
		return err.Hint("write a name with plain digits, as in x%s", plainDigits(sign))
	}
	switch sign {
	case "'", "‘", "’", "“", "”":
		return err.Hint(`write strings in straight double quotes, as in "text"`)
	case "&", "&&", "|", "||", "!":
		return err.Hint("the logical operators are and, or and not")
	case "+=", "-=", "*=":
		return err.Hint("write n = n %c 1", r)
	case "?":
		return err.Hint("for help, write help() or help(solve)")
	case `\`, "$":
		return err.Hint("write + for \\oplus and * for \\odot or \\cdot, without dollars; a line continues after an operator")
	}
	return err
}

// scientific refuses 1e3, given 1 and e3.
func scientific(digits, exponent string) *source.Error {
	err := source.Errorf("%s%s could be a power of ten or a product", digits, exponent)
	power := "10^" + strings.TrimPrefix(exponent[1:], "+")
	if digits != "1" {
		power = digits + "*" + power
	}
	if exponent[1] == '-' {
		return err.Hint("there are only integers; for the product, write %s*%s", digits, exponent)
	}
	return err.Hint("write %s for the number, or %s*%s for the product", power, digits, exponent)
}

// exponentTouches refuses x^2y, given x, 2 and y.
func (s *splitter) exponentTouches(base, exponent, next Token) *source.Error {
	x, n, y := source.Clip(base.Text, 30), source.Clip(exponent.Text, 30), source.Clip(next.Text, 30)
	if !isLeaf(base) {
		x = "(…)"
	}
	if y == "(" {
		y = "(…)"
	}
	return s.span(base).To(s.span(next)).Errorf("it is unclear where the exponent ends in %s^%s%s", x, n, y).
		Hint("write %[1]s^%[2]s*%[3]s or %[1]s^(%[2]s*%[3]s)", x, n, y)
}
