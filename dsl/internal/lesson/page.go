package lesson

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"strings"

	"example.org/dds/dsl/doc"
	"example.org/dds/dsl/internal/picture"
	"example.org/dds/dsl/internal/value"
	"example.org/dds/solver/budget"
	"example.org/dds/solver/diagram"
	"example.org/dds/solver/paper"
)

const (
	formulaLength = 200 // bytes
	longestNumber = 40  // digits
)

// A page is a document that is being written. It ends at the first error.
type page struct {
	ctx    context.Context
	blocks doc.Document
	err    error
}

func (p *page) add(block doc.Block, err error) {
	p.err = cmp.Or(p.err, err)
	if p.err == nil {
		p.blocks = append(p.blocks, block)
	}
}

func (p *page) heading(text string) { p.add(doc.Heading(text), nil) }

func (p *page) say(format string, args ...any) {
	p.add(doc.Paragraph(fmt.Sprintf(format, args...)), nil)
}

func (p *page) formula(v value.Value) {
	formula, _, err := value.Formula(p.ctx, v, formulaLength)
	p.add(formula, err)
}

func (p *page) quote(v value.Value) string { return value.Quote(p.ctx, v) }

// table shows rows, or the first of many.
func (p *page) table(header []string, rows [][]value.Value) {
	if len(rows) > 0 {
		p.add(value.FirstRows(p.ctx, value.Table{Header: header, Rows: len(rows), Row: func(i int) []value.Value { return rows[i] }}, false))
	}
}

// members shows a set, or the first members of a large one.
func (p *page) members(s value.Solutions) {
	if s.Len().Sign() > 0 {
		p.add(value.FirstRows(p.ctx, s, true))
	}
	if s.Set.HasFamilies() {
		p.say("Note that %s.", value.FamilyRemark)
	}
}

func (p *page) draw(d *diagram.Diagram) {
	p.add(budget.Await(p.ctx, func() doc.Block { return value.Block(p.ctx, picture.Diagram(d)) }))
}

// reduction draws a diagram and says what reduction did to it.
func (p *page) reduction(r paper.Reduction) {
	p.draw(r.Marked)
	if r.Nodes == r.Diagram.Nodes && r.Edges == r.Diagram.Edges {
		return
	}
	marked := ""
	if r.Marked != r.Diagram {
		marked = " What it removed, since it leads to no solution, is marked."
	}
	p.say("Reduction took it from %s and %s to %d and %d.%s",
		few(r.Nodes, "node"), few(r.Edges, "edge"), r.Diagram.Nodes, r.Diagram.Edges, marked)
}

// number writes n, roughly if it is very long.
func number(n *big.Int) string {
	const log10Of2 = 0.3010299956639812
	if digits := float64(n.BitLen()) * log10Of2; digits > longestNumber {
		return fmt.Sprintf("about 10^%.0f", digits)
	}
	return n.String()
}

// counted writes a number and a noun phrase, whose word ending in "(s)" or else
// whose last word takes the plural.
func counted(n *big.Int, noun string) string {
	if !strings.Contains(noun, "(s)") {
		noun += "(s)"
	}
	ending := "s"
	if n.IsInt64() && n.Int64() == 1 {
		ending = ""
	}
	return number(n) + " " + strings.Replace(noun, "(s)", ending, 1)
}

func few(n int, noun string) string { return counted(big.NewInt(int64(n)), noun) }
