package text

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/meter"
)

// reportEvery is the number of bytes between two reports of progress.
const reportEvery = 1 << 18

// A Scanner is a reader's place in a text. Its methods stop the work through
// the meter, on a fault as on an interrupt, so a reader runs under
// [meter.Run] and returns only what it has read.
type Scanner struct {
	*meter.Meter
	Text  string
	Pos   int      // a byte offset
	Notes []string // what the reader assumed, for the user to see

	// Advice words the advice to give an option of the reader one of some values.
	// It is nil for a reader without options.
	Advice func(option string, values ...any) string

	depth    int
	reported int
}

// NewScanner returns a scanner at the start of text.
func NewScanner(m *meter.Meter, text string) *Scanner { return &Scanner{Meter: m, Text: text} }

// Rest returns the text that is still to be read.
func (s *Scanner) Rest() string { return s.Text[s.Pos:] }

// Done reports whether the whole text has been read.
func (s *Scanner) Done() bool { return s.Pos == len(s.Text) }

// Peek returns the next byte, or 0 at the end.
func (s *Scanner) Peek() byte {
	if s.Done() {
		return 0
	}
	return s.Text[s.Pos]
}

// Advance reads n bytes.
func (s *Scanner) Advance(n int) string {
	s.Pos += n
	s.Tick(n + 1)
	if s.Pos-s.reported >= reportEvery {
		s.reported = s.Pos
		s.Report("parsing", s.Pos, len(s.Text))
	}
	return s.Text[s.Pos-n : s.Pos]
}

// Accept reads prefix if it comes next.
func (s *Scanner) Accept(prefix string) bool {
	found := strings.HasPrefix(s.Rest(), prefix)
	if found {
		s.Advance(len(prefix))
	}
	return found
}

// While reads the longest run of characters that match.
func (s *Scanner) While(match func(rune) bool) string {
	for at, r := range s.Rest() {
		if !match(r) {
			return s.Advance(at)
		}
	}
	return s.Advance(len(s.Rest()))
}

// SkipBlanks reads past spaces and line ends.
func (s *Scanner) SkipBlanks() {
	if c := s.Peek(); c <= ' ' || c >= utf8.RuneSelf {
		s.While(IsBlank)
	}
}

// PeekLine returns the rest of the line, without its end.
func (s *Scanner) PeekLine() string {
	line, _, _ := strings.Cut(s.Rest(), "\n")
	return line
}

// ReadLine reads the rest of the line, and returns it without its end.
func (s *Scanner) ReadLine() string {
	line := s.Advance(len(s.PeekLine()))
	s.Accept("\n")
	return line
}

// Enter counts a level of nesting, until Leave, so that recursion is bounded.
func (s *Scanner) Enter() {
	s.depth++
	if err := budget.Nesting.Check(int64(s.depth)); err != nil {
		meter.Must(fmt.Errorf("line %d: %w", Line(s.Text, s.Pos), err))
	}
}

// Leave ends the level that Enter began.
func (s *Scanner) Leave() { s.depth-- }

// Notef tells the user of an assumption.
func (s *Scanner) Notef(format string, args ...any) {
	s.Notes = append(s.Notes, fmt.Sprintf(format, args...))
}

// Failf stops the reader with an error at a byte offset.
func (s *Scanner) Failf(at int, format string, args ...any) {
	meter.Must(Errorf(s.Text, at, format, args...))
}

// Expected stops the reader, saying what should have come next and what did.
func (s *Scanner) Expected(what string) {
	found := Quote(s.PeekLine())
	switch {
	case s.Done():
		found = "the end of the text"
	case s.Peek() == '\n':
		found = "the end of the line"
	}
	s.Failf(s.Pos, "expected %s, but found %s", what, found)
}

// IsDigit reports whether r is an ASCII digit.
func IsDigit(r rune) bool { return '0' <= r && r <= '9' }

// Try runs a reader and returns the fault that it finds in its text, if any.
// A limit or an interrupt still stops the work.
func Try(read func()) error {
	err := func() (err error) {
		defer meter.Catch(&err)
		read()
		return nil
	}()
	if fault := new(Error); !errors.As(err, &fault) {
		meter.Must(err)
	}
	return err
}
