package syntax

import (
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.org/dds/dsl/internal/source"
)

// A Kind is a class of tokens.
type Kind uint8

// The kinds of token.
const (
	EndToken Kind = iota
	NameToken
	KeywordToken
	NumberToken
	StringToken
	CyclesToken      // C^3_6
	SuperscriptToken // ²
	foldedToken      // several tokens that were read without the grammar
	SignToken        // an operator, a bracket or a separator
	CommentToken
	NewlineToken
	GoToken // from %%go to %%dds
	InvalidToken
)

// A Token is a word or a sign of the language.
type Token struct {
	Kind       Kind
	Text       string // signs are in their ASCII spelling
	Start, End int
	err        *source.Error // why the token is refused, if it is
}

// Keywords returns the words that cannot be names.
func Keywords() []string {
	return []string{"and", "break", "continue", "else", "false", "for", "if", "import", "in", "not", "or", "true", "unknown"}
}

// Tokens yields every token of a text, which need not be a valid program.
func Tokens(text string) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		s := newScanner(&source.File{Text: text})
		for t := s.next(); t.Kind != EndToken && yield(t); {
			t = s.next()
		}
	}
}

// IsName reports whether text can be the name of a variable.
func IsName(text string) bool {
	t := newScanner(&source.File{Text: text}).next()
	return t.Kind == NameToken && t.Text == text
}

type scanner struct {
	file *source.File
	pos  int
}

func newScanner(file *source.File) *scanner { return &scanner{file: file} }

func (s *scanner) rest() string { return s.file.Text[s.pos:] }

func (s *scanner) span(t Token) source.Span {
	return source.Span{File: s.file, Start: t.Start, End: t.End}
}

// take makes a token of the next n bytes.
func (s *scanner) take(kind Kind, n int) Token {
	t := Token{Kind: kind, Text: s.rest()[:n], Start: s.pos, End: s.pos + n}
	s.pos += n
	return t
}

// refuse makes a token of the next n bytes, which are a mistake.
func (s *scanner) refuse(kind Kind, n int, err *source.Error) Token {
	t := s.take(kind, n)
	t.err = s.span(t).Mark(err)
	return t
}

func (s *scanner) next() Token {
	s.pos += prefixLength(s.rest(), isBlank)
	rest := s.rest()
	r, _ := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
		return s.take(EndToken, 0)
	case r == '\n':
		return s.take(NewlineToken, 1)
	case r == '#':
		return s.take(CommentToken, len(firstLine(rest)))
	case r == '"':
		return s.quoted()
	case isDigit(r), r == '.' && len(rest) > 1 && isDigit(rune(rest[1])):
		return s.number()
	case startsName(r):
		return s.word()
	case isSuperscript(r):
		return s.take(SuperscriptToken, prefixLength(rest, isSuperscript))
	case strings.HasPrefix(rest, "%%"):
		return s.magic()
	}
	return s.sign()
}

func (s *scanner) word() Token {
	if t, ok := s.cycles(); ok {
		return t
	}
	t := s.take(NameToken, prefixLength(s.rest(), ContinuesName))
	if slices.Contains(Keywords(), t.Text) {
		t.Kind = KeywordToken
	}
	return t
}

func (s *scanner) sign() Token {
	rest := s.rest()
	if len(rest) >= 2 {
		switch rest[:2] {
		case "==", "!=", "<=", ">=", "->", "..", "//", "**":
			return s.take(SignToken, 2)
		case "+=", "-=", "*=", "&&", "||":
			return s.refuse(InvalidToken, 2, foreignSign(rest[:2]))
		}
	}
	if strings.IndexByte("+-*/%^<>=()[]{},;:.", rest[0]) >= 0 {
		return s.take(SignToken, 1)
	}
	r, size := utf8.DecodeRuneInString(rest)
	if ascii := asciiSpelling(r); ascii != "" {
		t := s.take(SignToken, size)
		t.Text = ascii
		return t
	}
	return s.refuse(InvalidToken, size, foreignSign(string(r)))
}

func asciiSpelling(r rune) string {
	switch r {
	case '⊕':
		return "+"
	case '⊙', '·', '⋅', '×':
		return "*"
	case '−':
		return "-"
	case '≤':
		return "<="
	case '≥':
		return ">="
	case '≠':
		return "!="
	}
	return ""
}

// magic reads a line %%go or %%go compile with the code after it, or a needless line %%dds.
func (s *scanner) magic() Token {
	line := firstLine(s.rest())
	before := strings.TrimRightFunc(s.file.Text[:s.pos], isBlank)
	alone := before == "" || strings.HasSuffix(before, "\n")
	switch word := strings.TrimSpace(line); {
	case alone && word == "%%dds":
		return s.take(CommentToken, len(line))
	case alone && (word == "%%go" || strings.Join(strings.Fields(word), " ") == "%%go compile"):
		return s.take(GoToken, goLength(s.rest()))
	}
	return s.refuse(InvalidToken, len("%%"),
		source.Errorf("%%%% starts only the lines %%%%go and %%%%dds").Hint("put %%%%go alone on a line, and the Go code below it"))
}

// goLength returns the length of text up to the end of its first line %%dds.
func goLength(text string) int {
	n := 0
	for line := range strings.Lines(text) {
		if endsGo(line) {
			return n + len(firstLine(line))
		}
		n += len(line)
	}
	return n
}

func endsGo(line string) bool { return strings.TrimSpace(line) == "%%dds" }

// GoCode returns the range of a GoToken without its lines %%go and %%dds, and
// whether it has the second.
func (t Token) GoCode() (start, end int, closed bool) {
	start = min(t.Start+len(firstLine(t.Text))+1, t.End)
	if last := strings.LastIndexByte(t.Text, '\n') + 1; endsGo(t.Text[last:]) {
		return start, t.Start + last, true
	}
	return start, t.End, false
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}

// prefixLength returns the length in bytes of the run that starts text.
func prefixLength(text string, in func(rune) bool) int {
	for i, r := range text {
		if !in(r) {
			return i
		}
	}
	return len(text)
}

func isBlank(r rune) bool    { return r != '\n' && (unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b') }
func isDigit(r rune) bool    { return '0' <= r && r <= '9' }
func startsName(r rune) bool { return r == '_' || unicode.IsLetter(r) }

// ContinuesName reports whether r can be part of a name.
func ContinuesName(r rune) bool { return startsName(r) || isDigit(r) || unicode.IsMark(r) }
