// Package json reads JSON a value at a time, and reads the maps that other
// tools write in it. encoding/json would not do: it cannot be interrupted,
// keeps one of two equal keys in silence, and forgets where a value stood.
package json

import (
	stdjson "encoding/json"
	"math/big"
	"strconv"
	"strings"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/text"
)

// A Cursor reads the values of a JSON text in order.
type Cursor struct{ *text.Scanner }

// Next returns the first byte of the next value, and leaves the cursor on it.
func (c Cursor) Next() byte {
	c.SkipBlanks()
	if c.Peek() == '/' {
		c.Failf(c.Pos, "JSON has no comments; remove this one")
	}
	return c.Peek()
}

func (c Cursor) accept(b byte) bool {
	found := c.Next() == b
	if found {
		c.Advance(1)
	}
	return found
}

// End checks that nothing follows the last value.
func (c Cursor) End() {
	c.Next()
	if !c.Done() {
		c.Expected("the end of the file")
	}
}

// List calls item, which must read one value, for each item of a list.
func (c Cursor) List(item func()) {
	if !c.accept('[') {
		c.Expected("a list")
	}
	c.items(']', item)
}

// Object calls field, which must read one value, for each key of an object.
func (c Cursor) Object(field func(key string, at int)) {
	if !c.accept('{') {
		c.Expected("an object")
	}
	c.items('}', func() {
		at := c.Pos
		key := c.Str()
		if !c.accept(':') {
			c.Expected(`":"`)
		}
		c.Next()
		field(key, at)
	})
}

func (c Cursor) items(end byte, item func()) {
	c.Enter()
	for more := !c.accept(end); more; {
		if c.Next() == end {
			c.Failf(c.Pos, "JSON allows no comma after the last item; remove it")
		}
		item()
		more = c.accept(',')
		if !more && !c.accept(end) {
			c.Expected(`"," or ` + text.Quote(string(end)))
		}
	}
	c.Leave()
}

// Str reads a string.
func (c Cursor) Str() string {
	if !c.accept('"') {
		c.Expected("a string in double quotes")
	}
	open, escaped := c.Pos-1, false
	for {
		c.While(func(r rune) bool { return r != '"' && r != '\\' && r != '\n' })
		if c.Accept(`"`) {
			break
		}
		if c.Peek() != '\\' || len(c.Rest()) < 2 {
			c.Failf(open, "this quote is not closed")
		}
		c.Advance(2)
		escaped = true
	}
	if !escaped {
		return c.Text[open+1 : c.Pos-1]
	}
	var s string
	if stdjson.Unmarshal([]byte(c.Text[open:c.Pos]), &s) != nil {
		c.Failf(open, `this string has an escape that JSON lacks; write a backslash as \\`)
	}
	return s
}

// literal reads a number, true, false or null, as it is written.
func (c Cursor) literal() string {
	c.Next()
	start := c.Pos
	word := c.While(func(r rune) bool {
		return text.IsDigit(r) || 'a' <= r && r <= 'z' || r == 'E' || r == '-' || r == '+' || r == '.'
	})
	if word == "" || strings.TrimFunc(word, text.IsDigit) != "" && !stdjson.Valid([]byte(word)) {
		c.Pos = start
		c.Expected("a value")
	}
	return word
}

// digits reads a whole number. It may be written as 2.0, as NumPy does, or in
// a string, as one too large for JavaScript must be.
func (c Cursor) digits() string {
	c.Next()
	start, quoted := c.Pos, c.Accept(`"`)
	first := c.Pos
	c.Accept("-")
	found := c.While(text.IsDigit) != ""
	digits := c.Text[first:c.Pos]
	if c.Accept(".") {
		found = c.While(func(r rune) bool { return r == '0' }) != "" && found
	}
	if next := rune(c.Peek()); !found || text.IsDigit(next) || next == 'e' || next == 'E' || quoted && !c.Accept(`"`) {
		c.Pos = start
		c.Expected("a whole number")
	}
	return digits
}

// Int reads a whole number that fits in a machine word.
func (c Cursor) Int() int {
	start := c.Pos
	n, err := strconv.Atoi(c.digits())
	if err != nil {
		c.Failf(start, "this number is far too large")
	}
	return n
}

// Big reads a whole number of any size.
func (c Cursor) Big() *big.Int {
	digits := c.digits()
	if n, err := strconv.ParseInt(digits, 10, 64); err == nil {
		return big.NewInt(n)
	}
	meter.Must(budget.Digits.Check(int64(len(strings.TrimPrefix(digits, "-")))))
	n, _ := new(big.Int).SetString(digits, 10) // they have been checked
	return n
}

// skip reads past a value of any kind.
func (c Cursor) skip() {
	switch c.Next() {
	case '[':
		c.List(c.skip)
	case '{':
		c.Object(func(string, int) { c.skip() })
	case '"':
		c.Str()
	default:
		c.literal()
	}
}

// Fields reads past an object, and returns where the values of some of its
// keys start, so that they can be read in any order. None may come twice.
func (c Cursor) Fields(keys ...string) map[string]int {
	places := map[string]int{}
	c.Object(func(key string, at int) {
		for _, wanted := range keys {
			if key != wanted {
				continue
			}
			if _, twice := places[key]; twice {
				c.Failf(at, "the key %s comes twice", text.Quote(key))
			}
			places[key] = c.Pos
		}
		c.skip()
	})
	return places
}

// AppendString appends s as a JSON string.
func AppendString(b []byte, s string) []byte {
	if !strings.ContainsFunc(s, func(r rune) bool { return r < ' ' || r == '"' || r == '\\' || r > '~' }) {
		return append(append(append(b, '"'), s...), '"')
	}
	quoted, _ := stdjson.Marshal(s) // every string has an encoding
	return append(b, quoted...)
}
