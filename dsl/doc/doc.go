// Package doc is the model that values turn into when they are shown: a
// sequence of text, formulas, tables and pictures that renders as plain text,
// HTML, LaTeX and JSON.
//
// Every field holds plain text, which each renderer escapes, except those
// named TeX and SVG: their author must escape what they quote.
package doc

// A Document is a sequence of blocks.
type Document []Block

// A Block is a Heading, Paragraph, Result, Code, Formula, Table or Picture.
type Block interface {
	text(width int) string
	html() string
	latex() string
	data() any
	// shorter returns a smaller stand-in, or nil when there is none.
	shorter() Block
}

// A Heading starts a part of a document.
type Heading string

// A Paragraph is prose, which may be wrapped.
type Paragraph string

// A Result is a paragraph that gives the answer, and so stands out.
type Result string

// Code is text whose spaces and line breaks matter.
type Code string

// A Formula is a piece of mathematics, both as the language writes it and as
// math-mode LaTeX without delimiters. Text stands in when TeX is empty.
type Formula struct {
	Text  string
	TeX   string
	Plain bool // only LaTeX typesets it, so that a notebook's reader can copy it
}

// A Table has a header and rows of the same length.
type Table struct {
	Header []string
	Rows   [][]Cell
	Note   string // stands below the table, to say what was left out
	Line   string // if set, plain text shows this in place of the table
}

// A Cell is an entry of a table. Only Text is required.
type Cell struct {
	Text string
	TeX  string // math-mode form, for LaTeX
	SVG  string // picture, for HTML
}

// A Picture is an svg element, and text for the places that cannot show it.
type Picture struct {
	SVG  string
	Text string
	TeX  string // if set, a formula that LaTeX shows instead of Text
}

// Row returns a row of plain cells.
func Row(texts ...string) []Cell {
	row := make([]Cell, len(texts))
	for i, text := range texts {
		row[i].Text = text
	}
	return row
}

// Bundle renders d by MIME type, in the forms that add something to its plain
// text. Together they stay below 200 KB.
func (d Document) Bundle() map[string]string {
	bundle := map[string]string{"text/plain": d.Text(0)}
	if len(d) == 1 {
		switch block := d[0].(type) {
		case Code:
			return bundle
		case Formula:
			if block.typeset() {
				bundle["text/latex"] = "$" + block.TeX + "$"
			}
			return bundle
		}
	}
	bundle["text/html"] = d.HTML()
	bundle["text/latex"] = d.LaTeX()
	return bundle
}

// typeset reports whether f has LaTeX short enough to read well. A browser
// does not break a formula into lines.
func (f Formula) typeset() bool {
	const longest = 400
	return !f.Plain && f.TeX != "" && len(f.TeX) <= longest
}
