package text

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// An Error is a fault in a text, with its place if it has one.
type Error struct {
	File         string // empty if the text was not read from a file
	Line, Column int    // from 1, the column in characters; 0 if the fault is in the whole text
	Cause        string

	Text   string // all of the text, if the fault has a place
	Offset int    // of that place in Text, in bytes
}

func (e *Error) Error() string {
	switch {
	case e.File != "" && e.Line > 0:
		return fmt.Sprintf("%s:%d:%d: %s", e.File, e.Line, e.Column, e.Cause)
	case e.File != "":
		return e.File + ": " + e.Cause
	case e.Line > 0:
		return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Cause)
	}
	return e.Cause
}

// Errorf returns an error at a byte offset in text.
func Errorf(text string, at int, format string, args ...any) *Error {
	lineStart := strings.LastIndexByte(text[:at], '\n') + 1
	return &Error{
		Line:   Line(text, at),
		Column: utf8.RuneCountInString(text[lineStart:at]) + 1,
		Cause:  fmt.Sprintf(format, args...),
		Text:   text,
		Offset: at,
	}
}

// Line returns the number, from 1, of the line that holds a byte offset.
func Line(text string, at int) int { return strings.Count(text[:at], "\n") + 1 }

// Quote makes a user's text fit for a message: short, with nothing invisible.
func Quote(s string) string {
	const longest = 60
	characters := 0
	for at := range s {
		characters++
		if characters > longest {
			return strconv.Quote(s[:at]) + "…"
		}
	}
	return strconv.Quote(s)
}

// IsBlank reports whether r is a space of any kind, or has no width.
func IsBlank(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' }

// Trim drops the blanks around s.
func Trim(s string) string { return strings.TrimFunc(s, IsBlank) }

// List joins names for a message, leaving out those past the first forty.
func List(names []string) string {
	const listed = 40
	if len(names) > listed {
		return strings.Join(names[:listed], ", ") + ", …"
	}
	return strings.Join(names, ", ")
}
