package doc

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// Text renders d as plain text without a final newline. Prose and tables fit
// in width columns; 0 means any width.
func (d Document) Text(width int) string {
	parts := d.fit(textRoom, func(b Block) string { return b.text(width) })
	var out strings.Builder
	for i, part := range parts {
		if i > 0 {
			out.WriteByte('\n')
			if standsApart(d[i-1]) || standsApart(d[min(i, len(d)-1)]) || isHeading(d[min(i, len(d)-1)]) {
				out.WriteByte('\n')
			}
		}
		out.WriteString(part)
	}
	return out.String()
}

func standsApart(b Block) bool {
	switch b.(type) {
	case Table, Picture, Code:
		return true
	}
	return false
}

func isHeading(b Block) bool {
	_, ok := b.(Heading)
	return ok
}

// Harmless spells out the characters of text that could steer a terminal or
// reorder a line, as in \x1b. Newlines and tabs stay.
func Harmless(text string) string {
	if utf8.ValidString(text) && !strings.ContainsFunc(text, steers) {
		return text
	}
	var out strings.Builder
	for _, r := range text {
		switch {
		case !steers(r):
			out.WriteRune(r)
		case r <= unicode.MaxLatin1:
			fmt.Fprintf(&out, `\x%02x`, r)
		default:
			fmt.Fprintf(&out, `\u%04x`, r)
		}
	}
	return out.String()
}

func steers(r rune) bool {
	if r <= unicode.MaxLatin1 {
		return unicode.IsControl(r) && r != '\n' && r != '\t'
	}
	return unicode.Is(unicode.Bidi_Control, r)
}

// oneLine is Harmless for places where a line break or a tab would do harm.
func oneLine(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(Harmless(text), "\n", `\n`), "\t", `\t`)
}

func (h Heading) text(width int) string {
	title := Paragraph(h).text(width)
	first, _, _ := strings.Cut(title, "\n")
	return title + "\n" + strings.Repeat("-", uniseg.StringWidth(first))
}

func (p Paragraph) text(width int) string {
	return strings.Join(wrap(oneLine(string(p)), width), "\n")
}

func (r Result) text(width int) string { return Paragraph(r).text(width) }

func (c Code) text(int) string    { return Harmless(string(c)) }
func (f Formula) text(int) string { return Harmless(f.Text) }
func (p Picture) text(int) string { return Harmless(p.Text) }

// wrap breaks a line into lines of at most width columns, after a space or a
// comma where it can.
func wrap(line string, width int) []string {
	if width <= 0 {
		return []string{line}
	}
	var lines []string
	for {
		end := breakPoint(line, width)
		lines = append(lines, strings.TrimRight(line[:end], " "))
		line = strings.TrimLeft(line[end:], " ")
		if line == "" {
			return lines
		}
	}
}

// breakPoint returns the length of the first of the lines that wrap makes.
func breakPoint(line string, width int) int {
	used, end, space, comma := 0, 0, 0, 0
	for state := -1; end < len(line); {
		var cluster string
		var columns int
		cluster, _, columns, state = uniseg.FirstGraphemeClusterInString(line[end:], state)
		if cluster == " " {
			space = end
		}
		used += columns
		if used > width && end > 0 {
			for _, at := range []int{space, comma} {
				if at > 0 {
					return at
				}
			}
			return end
		}
		end += len(cluster)
		if cluster == "," {
			comma = end
		}
	}
	return end
}
