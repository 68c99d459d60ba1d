package table

import (
	"strings"

	"example.org/dds/solver/internal/text"
)

// spaces stands for any run of blanks as the separator.
const spaces = ' '

// A cell is a value, without its quotes and the blanks around it.
type cell struct {
	text string
	at   int
}

// A row is a line's cells, up to the last one that is not empty.
type row struct {
	cells    []cell
	afterGap bool // an empty row comes before it
}

func (r row) at() int { return r.cells[0].at }

// text returns the text in a column, which is empty past the last cell.
func (r row) text(column int) string {
	if column < len(r.cells) {
		return r.cells[column].text
	}
	return ""
}

// indent returns the number of empty cells at the start.
func (r row) indent() int {
	column := 0
	for r.cells[column].text == "" {
		column++
	}
	return column
}

// A splitter cuts text into rows. encoding/csv would not do: it refuses a
// space after a closing quote, and does not say which cells were quoted.
type splitter struct {
	*text.Scanner
	separator byte
	tuples    bool // a separator inside brackets does not end a cell
	cells     []cell
	comments  []int // the offsets of the first few that hold a separator
}

// next returns the next row that is neither empty nor a comment. The row is
// valid until the call after.
func (s *splitter) next() (r row, ok bool) {
	for !s.Done() {
		if s.Peek() == '#' && s.isComment() {
			s.skipComment()
			continue
		}
		r.cells = s.line()
		if len(r.cells) > 0 {
			return r, true
		}
		r.afterGap = true
	}
	return row{}, false
}

func (s *splitter) skipComment() {
	const remembered = 1000
	at := s.Pos
	line := s.ReadLine()
	if len(s.comments) < remembered && strings.IndexByte(line, s.separator) >= 0 {
		s.comments = append(s.comments, at)
	}
}

// isComment tells "# a remark" and "#remark" from the row "#1,#2".
func (s *splitter) isComment() bool {
	line := s.PeekLine()
	words := strings.TrimLeft(line, "#")
	if s.separator == spaces {
		return words == "" || text.IsBlank(rune(words[0])) || len(strings.Fields(line)) != 2 && !strings.Contains(line, "{")
	}
	return strings.HasPrefix(words, " ") || strings.IndexByte(line, s.separator) < 0
}

func (s *splitter) line() []cell {
	s.cells = s.cells[:0]
	filled := 0
	for {
		s.skipPadding()
		if s.separator == spaces && len(s.cells) >= 2 && (s.Peek() == '{' || strings.HasPrefix(s.Rest(), "# ")) {
			s.ReadLine() // the attributes that networkx writes, or a comment
			break
		}
		s.checkWidth()
		c := cell{at: s.Pos}
		if s.Peek() == '"' {
			c.text = s.quoted()
		} else {
			c.text = s.plain()
		}
		s.cells = append(s.cells, c)
		if c.text != "" {
			filled = len(s.cells)
		}
		if s.Done() || s.Accept("\n") {
			break
		}
		if s.separator != spaces {
			s.Advance(1)
		}
	}
	return s.cells[:filled]
}

// checkWidth bounds the memory of one row, at a spreadsheet's own limit.
func (s *splitter) checkWidth() {
	const widest = 1 << 14
	if len(s.cells) > widest {
		s.Failf(s.cells[0].at, "this row has over %d cells; a row holds a state and its successor", widest)
	}
}

func (s *splitter) skipPadding() {
	if c := s.Peek(); c <= ' ' || c >= 0x80 {
		s.While(func(r rune) bool { return r != '\n' && text.IsBlank(r) && (r != '\t' || s.separator != '\t') })
	}
}

func (s *splitter) endsCell(c byte) bool {
	return c == s.separator || c == '\n' || c == '\t' && s.separator == spaces
}

func (s *splitter) plain() string {
	rest, length := s.Rest(), 0
	for depth := 0; s.tuples && length < len(rest) && rest[length] != '\n' && (depth > 0 || !s.endsCell(rest[length])); length++ {
		switch rest[length] {
		case '(', '[':
			depth++
		case ')', ']':
			depth--
		}
	}
	for length < len(rest) && !s.endsCell(rest[length]) {
		length++
	}
	return text.Trim(s.Advance(length))
}

// quoted reads a cell in quotes, inside which a quote is written twice.
func (s *splitter) quoted() string {
	open := s.Pos
	for s.Accept(`"`) {
		length := strings.IndexByte(s.Rest(), '"')
		if length < 0 {
			s.Failf(open, "this quote is not closed")
		}
		s.Advance(length + 1)
	}
	value := strings.ReplaceAll(s.Text[open+1:s.Pos-1], `""`, `"`)
	if s.separator != spaces {
		s.skipPadding()
	}
	if !s.Done() && !s.endsCell(s.Peek()) {
		s.Failf(s.Pos, "the cell goes on after its closing quote; a quote inside a cell is written twice")
	}
	return value
}
