package syntax

import (
	"context"
	"strings"
	"unsafe"

	"example.org/dds/solver/budget"
)

// A splitter groups tokens into top-level statements and tidies them, so that
// the grammar needs no lookahead: newlines that end a statement become
// semicolons, implied products get their *, and nesting is capped.
type splitter struct {
	*scanner
	ctx      context.Context
	tokens   []Token      // of the current statement
	folded   map[int]Node // what each foldedToken stands for, by its start
	open     []opening
	suffixes int // so far, on the current operand
}

func (s *splitter) last() Token {
	if len(s.tokens) == 0 {
		return Token{}
	}
	return s.tokens[len(s.tokens)-1]
}

// statement returns the tokens of the next statement, ending with the
// separator or the EndToken. It returns nil when there are no more.
func (s *splitter) statement() ([]Token, error) {
	s.tokens, s.open = s.tokens[:0], s.open[:0]
	s.folded = nil
	for {
		t := s.next()
		if err := s.makeRoom(); err != nil {
			return nil, s.span(t).Mark(err)
		}
		switch {
		case t.err != nil:
			return nil, t.err
		case t.Kind == EndToken && len(s.tokens) == 0:
			return nil, nil
		case t.Kind == EndToken, t.Kind == GoToken && len(s.tokens) == 0:
			return append(s.tokens, t), nil
		case t.Kind == CommentToken:
		case t.Kind == NewlineToken, t.Text == ";":
			if s.separate(t) {
				return s.tokens, nil
			}
		default:
			if err := s.add(t); err != nil {
				return nil, s.span(t).Mark(err)
			}
		}
	}
}

// makeRoom checks the budget, and makes room for a token and an implied
// product. The growth of a long statement is too sudden to be left to append.
func (s *splitter) makeRoom() error {
	if n := len(s.tokens); cap(s.tokens)-n < 2 {
		size := max(2*n+16, min(len(s.rest()), 256))
		if err := budget.Reserve(s.ctx, float64(size)*float64(unsafe.Sizeof(Token{})), "this statement"); err != nil {
			return err
		}
		s.tokens = append(make([]Token, 0, size), s.tokens...)
	}
	return budget.Err(s.ctx)
}

// separate takes a newline or a semicolon, and reports whether it ends the
// top-level statement.
func (s *splitter) separate(t Token) bool {
	last := s.last()
	if len(s.tokens) == 0 || last.Text == "{" || last.Text == ";" {
		return false
	}
	if t.Kind == NewlineToken {
		finished := endsValue(last) || last.Text == "break" || last.Text == "continue"
		if !finished || s.bracket() == "(" || s.bracket() == "[" || s.blockFollows() {
			return false
		}
	}
	t.Text = ";"
	s.endOperators(noOperator)
	s.tokens = append(s.tokens, t)
	return s.bracket() == ""
}

// blockFollows reports whether the next line with code starts with else or {.
func (s *splitter) blockFollows() bool {
	rest := s.file.Text[skipFiller(s.file.Text, s.pos):]
	return strings.HasPrefix(rest, "{") || rest[:prefixLength(rest, ContinuesName)] == "else"
}

func (s *splitter) add(t Token) error {
	last := s.last()
	switch {
	case last.End == t.Start && (startsWord(t) || t.Text == "("):
		if err := s.implyProduct(t); err != nil {
			return err
		}
	case t.Text == "in" && last.Text == "not":
		s.tokens = s.tokens[:len(s.tokens)-1]
		t.Text, t.Start = "not in", last.Start
	case t.Text == "[" && !endsValue(last):
		t = s.foldIntegers(t)
	case t.Text == "{" && last.Text == "^":
		t = s.bracedExponent(t)
	}
	if err := s.nest(t); err != nil {
		return err
	}
	s.tokens = append(s.tokens, t)
	s.foldCall()
	return nil
}

// implyProduct puts a * between a number and the token t that touches it.
func (s *splitter) implyProduct(t Token) error {
	last := s.last()
	if last.Kind != NumberToken && last.Kind != SuperscriptToken {
		return nil
	}
	if n := len(s.tokens); n >= 3 && last.Kind == NumberToken && last.Text[0] != '{' {
		if op := s.tokens[n-2]; op.Text == "^" || op.Text == "**" {
			return s.exponentTouches(s.tokens[n-3], last, t)
		}
	}
	s.tokens = append(s.tokens, Token{Kind: SignToken, Text: "*", Start: t.Start, End: t.Start})
	return nil
}

// bracedExponent reads the {2} of x^{2} as a number.
func (s *splitter) bracedExponent(open Token) Token {
	n := prefixLength(s.rest(), isDigit)
	if n == 0 || !strings.HasPrefix(s.rest()[n:], "}") {
		return open
	}
	s.pos = open.Start
	return s.take(NumberToken, n+len("{}"))
}

func startsWord(t Token) bool { return t.Kind == NameToken || t.Kind == CyclesToken }

func isLeaf(t Token) bool {
	switch t.Kind {
	case NameToken, NumberToken, StringToken, CyclesToken, foldedToken:
		return true
	}
	return t.Text == "true" || t.Text == "false"
}

func endsValue(t Token) bool {
	return isLeaf(t) || t.Kind == SuperscriptToken || t.Text == ")" || t.Text == "]" || t.Text == "}"
}
