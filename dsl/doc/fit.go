package doc

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// The room of each rendering, in bytes of a notebook file.
const (
	textRoom  = 32_000
	htmlRoom  = 125_000
	latexRoom = 32_000
)

const shortened = "… (shortened)"

// fit renders the blocks, and shortens the longest until all fit in room.
func (d Document) fit(room int, render func(Block) string) []string {
	blocks := slices.Clone(d)
	parts := make([]string, len(blocks))
	sizes := make([]int, len(blocks))
	total := 0
	for i, block := range blocks {
		parts[i] = render(block)
		sizes[i] = storedSize(parts[i])
		total += sizes[i]
	}
	for total > room {
		i := slices.Index(sizes, slices.Max(sizes))
		blocks[i] = blocks[i].shorter()
		if blocks[i] == nil {
			for ; total > room; sizes = sizes[:len(sizes)-1] {
				total -= sizes[len(sizes)-1]
			}
			return append(parts[:len(sizes)], render(Paragraph(shortened)))
		}
		total -= sizes[i]
		parts[i] = render(blocks[i])
		sizes[i] = storedSize(parts[i])
		total += sizes[i]
	}
	return parts
}

// storedSize bounds the size of a part in a notebook, where it is a JSON list
// of indented lines, perhaps in ASCII.
func storedSize(part string) int {
	const lineCost = 12
	size := len(part) + 2*lineCost
	for _, r := range part {
		switch {
		case r == '\n':
			size += lineCost
		case r == '"' || r == '\\' || r == '\t':
			size++
		case r > 0xffff:
			size += 8
		case r >= utf8.RuneSelf:
			size += 4
		}
	}
	return size
}

// halve returns about half of a long text, marked as shortened.
func halve(text string) (half string, ok bool) {
	const shortest = 200
	if len(text) <= shortest {
		return text, false
	}
	return strings.ToValidUTF8(text[:min(len(text)/2, htmlRoom)], "") + shortened, true
}

func shorterText[B interface {
	~string
	Block
}](block B) Block {
	if half, ok := halve(string(block)); ok {
		return B(half)
	}
	return nil
}

func (h Heading) shorter() Block   { return shorterText(h) }
func (p Paragraph) shorter() Block { return shorterText(p) }
func (r Result) shorter() Block    { return shorterText(r) }
func (c Code) shorter() Block      { return shorterText(c) }
func (f Formula) shorter() Block   { return Code(f.Text) }
func (p Picture) shorter() Block   { return Code(p.Text) }

// shorter gives up the pictures of a table first, then rows, then its layout.
func (t Table) shorter() Block {
	for i := len(t.Rows) - 1; i >= 0; i-- {
		if slices.ContainsFunc(t.Rows[i], func(c Cell) bool { return c.SVG != "" }) {
			return t.withoutPictures(i / 2)
		}
	}
	if len(t.Rows) <= 1 {
		return Code(t.text(0))
	}
	const cut = "Further rows are left out, for length."
	t.Rows = t.Rows[:len(t.Rows)/2]
	t.Note = cut
	return t
}

// withoutPictures returns t with only text in the rows from first on.
func (t Table) withoutPictures(first int) Table {
	t.Rows = slices.Clone(t.Rows)
	for i := first; i < len(t.Rows); i++ {
		t.Rows[i] = slices.Clone(t.Rows[i])
		for j := range t.Rows[i] {
			t.Rows[i][j].SVG = ""
		}
	}
	return t
}
