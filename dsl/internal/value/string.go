package value

import (
	"iter"
	"math/big"
	"strings"
	"unicode/utf8"
)

// A String is text. Its items are its code points.
type String string

// Type implements Value.
func (String) Type() string { return "string" }

// Print implements Value.
func (s String) Print(p *Printer) { p.Text(string(s)) }

// printQuoted writes s so that it reads back.
func (s String) printQuoted(p *Printer) {
	const special, escaped = "\"\\\n\t", `"\nt`
	p.Text(`"`)
	rest := string(s)
	for i := strings.IndexAny(rest, special); i >= 0 && !p.Stopped(); i = strings.IndexAny(rest, special) {
		p.Text(rest[:i])
		p.Textf(`\%c`, escaped[strings.IndexByte(special, rest[i])])
		rest = rest[i+1:]
	}
	p.Text(rest)
	p.Text(`"`)
}

// Len implements Sequence.
func (s String) Len() *big.Int { return big.NewInt(int64(utf8.RuneCountInString(string(s)))) }

// From implements Sequence.
func (s String) From(position *big.Int) iter.Seq[Value] {
	return func(yield func(Value) bool) {
		for _, r := range s[s.offset(position):] {
			if !yield(String(r)) {
				return
			}
		}
	}
}

// offset returns where the code point at a position starts.
func (s String) offset(position *big.Int) int {
	left := position.Int64()
	for i := range s {
		left--
		if left < 0 {
			return i
		}
	}
	return len(s)
}
