package syntax

import (
	"context"
	goscanner "go/scanner"
	"go/token"
	"strings"

	"example.org/dds/dsl/internal/source"
)

// NeedsMore reports whether text is the start of a program and not yet a whole
// one, and how many brackets it leaves open. The error says that no further
// text could mend it.
//
// Go code needs its line %%dds. Two empty lines outside its brackets also end
// it, since a console has no other way to say that a cell is over.
func NeedsMore(ctx context.Context, text string) (more bool, depth int, err error) {
	var last Token
	for t := range Tokens(text) {
		last = t
		switch t.Text {
		case "(", "[", "{":
			depth++
		case ")", "]", "}":
			depth--
		}
	}
	_, err = new(Parser).Parse(ctx, &source.File{Text: text})
	switch {
	case isIncomplete(err) && last.Kind == StringToken && !last.Closed():
		return true, 0, nil
	case isIncomplete(err):
		return true, depth, nil
	case err != nil || last.Kind != GoToken:
		return false, 0, err
	}
	start, end, closed := last.GoCode()
	trailing := text[len(strings.TrimRight(text, " \t\r\n")):]
	return !closed && (strings.Count(trailing, "\n") < 3 || openInGo(text[start:end])), 0, nil
}

// openInGo reports whether Go code leaves a bracket open.
func openInGo(code string) bool {
	var s goscanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(code)), []byte(code), nil, 0)
	for depth := 0; ; {
		switch _, t, _ := s.Scan(); t {
		case token.LPAREN, token.LBRACK, token.LBRACE:
			depth++
		case token.RPAREN, token.RBRACK, token.RBRACE:
			depth--
		case token.EOF:
			return depth > 0
		}
	}
}
