package value

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"example.org/dds/dsl/doc"
	"example.org/dds/dsl/internal/source"
	"example.org/dds/solver/network"
)

// shownConditions is the most conditions on the page: all those of four inputs.
const shownConditions = 16

// longRun writes the cycles as a sum over the conditions of products over the groups.
func (p page) longRun() doc.Document {
	shown := p.parts.Conditions[:min(len(p.parts.Conditions), shownConditions)]
	sides := []doc.Formula{{Text: "cycles(b)", TeX: `\mathrm{cycles}(b)`}}
	if len(shown) > 0 {
		sides = append(sides, joinFormulas(p.terms(shown), " + ", " + "))
	}
	if total := p.system(p.parts.Cycles); !p.parts.Cycles.IsZero() && total.Text != sides[len(sides)-1].Text {
		sides = append(sides, total)
	}
	var d doc.Document
	if len(sides) > 1 {
		d = append(d, p.equality(sides, shown))
	}
	if len(shown) == 0 {
		return append(d, doc.Paragraph("No setting of the inputs was examined."))
	}
	return append(d, p.conditions(shown)...)
}

// equality sets the sides equal. A long sum gets a line for each term.
func (p page) equality(sides []doc.Formula, shown []network.Condition) doc.Block {
	const longest = 100 // bytes of a line
	formula := joinFormulas(sides, " = ", " = ")
	if len(formula.Text) <= longest || len(shown) == 0 {
		return formula
	}
	indent := "\n" + strings.Repeat(" ", len(sides[0].Text))
	sum := joinFormulas(p.terms(shown), indent+" + ", "")
	return doc.Code(sides[0].Text + " = " + joinFormulas(append([]doc.Formula{sum}, sides[2:]...), indent+" = ", "").Text)
}

func (p page) terms(shown []network.Condition) (terms []doc.Formula) {
	for _, c := range shown {
		var factors []doc.Formula
		if c.Settings.BitLen() > 1 || len(c.Groups) == 0 {
			factors = append(factors, doc.Formula{Text: c.Settings.String(), TeX: c.Settings.String()})
		}
		for _, group := range c.Groups {
			cycles := p.system(group.Cycles)
			if group.Cycles.IsZero() {
				cycles = doc.Formula{Text: "?", TeX: "?"}
			}
			factors = append(factors, cycles)
		}
		terms = append(terms, product(factors))
	}
	if len(shown) < len(p.parts.Conditions) || p.parts.Unexamined.Sign() > 0 {
		terms = append(terms, doc.Formula{Text: "…", TeX: `\cdots`})
	}
	return terms
}

// shared returns the levels that all lists agree on, and Unset elsewhere.
func shared(lists [][]int) []int {
	common := slices.Clone(lists[0])
	for _, levels := range lists {
		for i, level := range levels {
			if level != common[i] {
				common[i] = network.Unset
			}
		}
	}
	return common
}

// beyond returns levels without those that are set in common.
func beyond(levels, common []int) []int {
	levels = slices.Clone(levels)
	for i, level := range common {
		if level != network.Unset {
			levels[i] = network.Unset
		}
	}
	return levels
}

// byLevel lists the genes at each level, from the highest.
func (p page) byLevel(levels []int) string {
	var parts []string
	for level := slices.Max(levels); level >= 0; level-- {
		var genes []int
		for g := range levels {
			if levels[g] == level {
				genes = append(genes, g)
			}
		}
		if genes != nil {
			parts = append(parts, fmt.Sprintf("at %d: %s", level, p.list(genes)))
		}
	}
	return strings.Join(parts, "; ")
}

// cases writes the first cases of a condition, without the levels in common.
func (p page) cases(c network.Condition, common []int) string {
	const most = 3
	var cases []string
	for _, levels := range c.Cases[:min(len(c.Cases), most)] {
		cases = append(cases, cmp.Or(settings(p.names(p.parts.Inputs), beyond(levels, common)), "any"))
	}
	if more := len(c.Cases) - most; more > 0 {
		cases = append(cases, p.count(more, "more case"))
	}
	return strings.Join(cases, "; or ")
}

// conditions tables the conditions and their groups, and says once what all share.
func (p page) conditions(shown []network.Condition) (d doc.Document) {
	var cases, settled [][]int
	for _, c := range shown {
		cases, settled = append(cases, c.Cases...), append(settled, c.Settled)
	}
	inputs, always := shared(cases), shared(settled)
	table := doc.Table{Header: []string{"inputs", "settings", "genes that settle", "independent groups", "product"}, Note: p.rest(shown)}
	groups, numbers := doc.Table{Header: []string{"group", "size", "genes"}}, map[string]int{}
	for _, c := range shown {
		var own []string
		for _, group := range c.Groups {
			key := fmt.Sprint(group.Genes)
			if _, known := numbers[key]; !known {
				numbers[key] = len(groups.Rows)
				groups.Rows = append(groups.Rows, doc.Row(symbol("G", numbers[key]).Text, strconv.Itoa(len(group.Genes)), p.list(group.Genes)))
			}
			own = append(own, symbol("G", numbers[key]).Text+": "+p.system(group.Cycles).Text)
		}
		table.Rows = append(table.Rows, doc.Row(p.cases(c, inputs), c.Settings.String(), cmp.Or(p.byLevel(beyond(c.Settled, always)), "-"),
			cmp.Or(source.Clip(strings.Join(own, "; "), cellLength), "none"), p.system(c.Cycles).Text))
	}
	if text := settings(p.names(p.parts.Inputs), inputs); text != "" {
		d = append(d, doc.Paragraph("All the conditions below have "+source.Clip(text, displayLength)+"."))
	}
	if text := p.byLevel(always); text != "" {
		d = append(d, doc.Paragraph("In every row below, these genes settle "+text+"."))
		table.Header[2] = "others that settle"
	}
	if len(p.parts.Inputs) == 0 {
		table.Header, table.Rows[0] = table.Header[2:], table.Rows[0][2:]
	}
	d = append(d, table)
	if len(groups.Rows) == 0 {
		return d
	}
	return append(d, firstOf(groups, "conditions"), doc.Paragraph("Each group is given with its cycles. Genes that neither settle nor lie in a group only follow the groups."))
}

// rest counts what the table of conditions leaves out.
func (p page) rest(shown []network.Condition) string {
	others, settings := p.parts.Conditions[len(shown):], new(big.Int).Set(p.parts.Unexamined)
	for _, c := range others {
		settings.Add(settings, c.Settings)
	}
	switch count := Counted(p.ctx, NewBig(settings), "other setting"); {
	case p.parts.Unexamined.Sign() > 0:
		return "That leaves " + count + " of the inputs."
	case len(others) > 0:
		return "That leaves " + count + " of the inputs, in " + p.count(len(others), "condition") + ". The field conditions has all."
	}
	return ""
}
