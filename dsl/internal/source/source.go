// Package source knows where things are in the text of a program, and words
// the errors that point there.
package source

import (
	"iter"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"
)

// A File is a script, a cell or a line typed at the terminal.
type File struct {
	Name string
	Dir  string // where its imports are found
	Text string
}

// A Span is a range of bytes in a file. The zero Span is nowhere.
type Span struct {
	File       *File
	Start, End int
}

// All returns the span of the whole file.
func (f *File) All() Span { return Span{f, 0, len(f.Text)} }

// Text returns what s covers.
func (s Span) Text() string { return s.File.Text[s.Start:s.End] }

// To returns the span from the start of s to the end of last.
func (s Span) To(last Span) Span { return Span{s.File, s.Start, last.End} }

// Position returns the line and column where s starts. Both count from 1, and
// columns count code points.
func (s Span) Position() (line, column int) {
	before := s.File.Text[:s.Start]
	lineStart := strings.LastIndexByte(before, '\n') + 1
	return strings.Count(before, "\n") + 1, utf8.RuneCountInString(before[lineStart:]) + 1
}

// Lines yields the lines of s, each with its newline.
func (s Span) Lines() iter.Seq[Span] {
	return func(yield func(Span) bool) {
		start := s.Start
		for line := range strings.Lines(s.Text()) {
			if !yield(Span{s.File, start, start + len(line)}) {
				return
			}
			start += len(line)
		}
	}
}

// Line returns the text of the nth line of s, counting from 1, without its
// newline. Past the last line it returns the end of s.
func (s Span) Line(n int) Span {
	for line := range s.Lines() {
		n--
		if n <= 0 {
			line.End = line.Start + len(strings.TrimRight(line.Text(), "\r\n"))
			return line
		}
	}
	return Span{s.File, s.End, s.End}
}

// Contains reports whether inner lies within s.
func (s Span) Contains(inner Span) bool {
	return s.File == inner.File && s.Start <= inner.Start && inner.End <= s.End
}

// Resolve returns the path that a program in dir means. It may start with ~/.
func Resolve(dir, path string) string {
	if rest, ok := strings.CutPrefix(path, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, rest)
		}
	}
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(dir, path)
}

// Item narrows the span of a written-out list of numbers to its ith item. It
// returns any other span as it is.
func (s Span) Item(i int) Span {
	if s.File == nil || !strings.HasPrefix(s.Text(), "[") || strings.Trim(s.Text()[1:], "0123456789-_, \t\r\n") != "]" {
		return s
	}
	start := s.Start + 1
	for item := range strings.SplitSeq(s.File.Text[start:s.End-1], ",") {
		i--
		if i < 0 {
			number := strings.TrimSpace(item)
			start += strings.Index(item, number)
			return Span{s.File, start, start + len(number)}
		}
		start += len(item) + 1
	}
	return s
}
