package dot

import (
	"strings"

	"example.org/dds/solver/internal/text"
)

// A lexer reads the tokens of DOT. For bare arrows it knows no keywords.
type lexer struct {
	*text.Scanner
	bare bool
}

// skip reads past blanks and comments.
func (l *lexer) skip() {
	for {
		l.SkipBlanks()
		rest := l.Rest()
		switch {
		case strings.HasPrefix(rest, "//"), strings.HasPrefix(rest, "#"):
			l.ReadLine()
		case strings.HasPrefix(rest, "/*"):
			length := strings.Index(rest[2:], "*/")
			if length < 0 {
				l.Failf(l.Pos, `this comment is not closed; add "*/"`)
			}
			l.Advance(length + 4)
		default:
			return
		}
	}
}

func (l *lexer) accept(token string) bool {
	l.skip()
	return l.Accept(token)
}

func (l *lexer) expect(token string) {
	if !l.accept(token) {
		l.Expected(text.Quote(token))
	}
}

// keyword reads a keyword, in any case, if one comes next.
func (l *lexer) keyword() string {
	l.skip()
	start := l.Pos
	if word := l.While(isWordCharacter); !l.bare {
		for _, keyword := range [...]string{"node", "edge", "graph", "digraph", "subgraph", "strict"} {
			if len(word) == len(keyword) && strings.EqualFold(word, keyword) {
				return keyword
			}
		}
	}
	l.Pos = start
	return ""
}

func (l *lexer) acceptKeyword(keyword string) bool {
	start := l.Pos
	if l.keyword() == keyword {
		return true
	}
	l.Pos = start
	return false
}

func (l *lexer) acceptArrow() bool {
	if l.accept("--") {
		l.Failf(l.Pos-2, `"--" has no direction; write "->"`)
	}
	return l.Accept("->") || l.bare && (l.Accept("→") || l.Accept("↦"))
}

func isWordCharacter(r rune) bool {
	if r >= 0x80 {
		return r != '→' && r != '↦' && !text.IsBlank(r)
	}
	return r == '_' || text.IsDigit(r) || 'a' <= r|0x20 && r|0x20 <= 'z'
}

// id reads an identifier in any of its four forms.
func (l *lexer) id(what string) string {
	l.skip()
	start := l.Pos
	switch c := l.Peek(); {
	case c == '"':
		return l.concatenation()
	case c == '<':
		return l.html()
	case c == '(' && l.bare && strings.Contains(l.PeekLine(), ")"): // a tuple
		return l.Advance(strings.IndexByte(l.Rest(), ')') + 1)
	case c == '-' || c == '.' || text.IsDigit(rune(c)):
		return l.numeral(what)
	}
	if keyword := l.keyword(); keyword != "" {
		l.Failf(start, "%s is a keyword of DOT; put it in quotes to use it as a name", keyword)
	}
	word := l.While(isWordCharacter)
	if word == "" {
		l.Expected(what)
	}
	l.checkWordEnds(start)
	return word
}

func (l *lexer) numeral(what string) string {
	start := l.Pos
	l.Accept("-")
	digits := len(l.While(text.IsDigit))
	if l.Accept(".") {
		digits += len(l.While(text.IsDigit))
	}
	if digits == 0 {
		l.Pos = start
		l.Expected(what)
	}
	l.checkWordEnds(start)
	return l.Text[start:l.Pos]
}

// checkWordEnds refuses 2a, v1.2 and a-1, which Graphviz splits in two.
func (l *lexer) checkWordEnds(start int) {
	end := l.Pos
	if l.Peek() == '-' && !strings.HasPrefix(l.Rest(), "->") && !strings.HasPrefix(l.Rest(), "--") {
		l.Advance(1)
	}
	l.While(func(r rune) bool { return r == '.' || isWordCharacter(r) })
	if l.Pos > end {
		l.Failf(start, "the name %s needs quotes around it", text.Quote(l.Text[start:l.Pos]))
	}
}

// concatenation reads quoted strings joined by "+".
func (l *lexer) concatenation() string {
	parts := []string{l.quoted()}
	for l.accept("+") {
		l.skip()
		if l.Peek() != '"' {
			l.Expected(`a quoted string after "+"`)
		}
		parts = append(parts, l.quoted())
	}
	return strings.Join(parts, "")
}

// quoted reads a string, in which a backslash escapes a quote or hides a line
// end. Any other backslash stays, and two in a row do not escape what follows.
func (l *lexer) quoted() string {
	open := l.Pos
	l.Advance(1)
	var escaped strings.Builder
	for {
		plain := l.While(func(r rune) bool { return r != '"' && r != '\\' })
		if l.Done() {
			l.Failf(open, "this quote is not closed")
		}
		if l.Peek() == '"' && escaped.Len() == 0 {
			l.Advance(1)
			return plain
		}
		escaped.WriteString(plain)
		switch {
		case l.Accept(`"`):
			return escaped.String()
		case l.Accept(`\"`):
			escaped.WriteByte('"')
		case l.Accept(`\\`):
			escaped.WriteString(`\\`)
		case !l.Accept("\\\n"):
			escaped.WriteString(l.Advance(1))
		}
	}
}

// html reads text between balanced angle brackets.
func (l *lexer) html() string {
	open := l.Pos
	for depth := 0; !l.Done(); {
		switch l.Advance(1) {
		case "<":
			depth++
		case ">":
			depth--
			if depth == 0 {
				return l.Text[open+1 : l.Pos-1]
			}
		}
	}
	l.Failf(open, `this "<" is not closed`)
	return ""
}
