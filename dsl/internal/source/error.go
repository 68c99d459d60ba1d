package source

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"example.org/dds/dsl/doc"
)

// An Error is a mistake in a program, or the reason why it was stopped.
type Error struct {
	Span  Span
	Err   error  // the cause, in the user's words
	Fix   string // what to change, if that is known
	Calls []Span // the calls and imports that led to Span, innermost first
}

// Errorf returns an error without a place. The evaluator will give it that of
// the expression that failed.
func Errorf(format string, args ...any) *Error {
	return &Error{Err: fmt.Errorf(format, args...)}
}

// Errorf returns an error at s.
func (s Span) Errorf(format string, args ...any) *Error {
	return s.Mark(fmt.Errorf(format, args...))
}

// Mark places err at s, unless it already has a place. err must not be nil.
func (s Span) Mark(err error) *Error {
	placed, ok := errors.AsType[*Error](err)
	if !ok {
		return &Error{Span: s, Err: err}
	}
	if placed.Span.File == nil {
		placed.Span = s
	}
	return placed
}

// Hint adds a fix to e and returns e.
func (e *Error) Hint(format string, args ...any) *Error {
	if e.Fix != "" {
		e.Fix += "\n"
	}
	e.Fix += fmt.Sprintf(format, args...)
	return e
}

func (e *Error) Error() string { return e.Err.Error() }
func (e *Error) Unwrap() error { return e.Err }

// Excerpt returns the line where s starts, clipped if it is long, and a second
// line that marks s.
func (s Span) Excerpt() (line, marker string) {
	const lead, reach = 50, 60 // code points kept before and after the start of s
	text := s.File.Text
	before := text[strings.LastIndexByte(text[:s.Start], '\n')+1 : s.Start]
	after, _, _ := strings.Cut(text[s.Start:], "\n")
	if extra := utf8.RuneCountInString(before) - lead; extra > 1 {
		before = "…" + before[len(head(before, extra)):]
	}
	after = strings.TrimRight(after, "\r")
	kept := head(after, reach)
	marked := visible(kept[:min(len(kept), s.End-s.Start)])
	if len(kept) < len(after) {
		kept += "…"
	}
	before = visible(before)
	return before + visible(kept),
		strings.Repeat(" ", uniseg.StringWidth(before)) + strings.Repeat("^", max(1, uniseg.StringWidth(marked)))
}

// Brief returns the text of s for quoting in a message, or "…" if it is long.
func (s Span) Brief() string {
	const longest = 60
	if text := s.Text(); len(text) <= longest && !strings.Contains(text, "\n") {
		return text
	}
	return "…"
}

// Clip returns text, cut to n code points and an ellipsis if it is longer.
func Clip(text string, n int) string {
	if kept := head(text, n); len(kept) < len(text) {
		return kept + "…"
	}
	return text
}

// head returns the first n code points of text.
func head(text string, n int) string {
	for i := range text {
		n--
		if n < 0 {
			return text[:i]
		}
	}
	return text
}

func visible(text string) string { return doc.Harmless(strings.ReplaceAll(text, "\t", "    ")) }

// Bug returns the error for a recovered panic.
func Bug(failure any) *Error {
	return Errorf("this is a bug in dds, not a mistake of yours (%v)", failure).
		Hint("your variables are kept; please report it, with this input and the output of `dds version`")
}
