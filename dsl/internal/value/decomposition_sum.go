package value

import (
	"slices"
	"strconv"
	"strings"

	"example.org/dds/dsl/doc"
)

func symbol(letter string, index int) doc.Formula {
	name := letter + strconv.Itoa(index)
	return doc.Formula{Text: name, TeX: nameTeX(name)}
}

// joinFormulas puts a sign between formulas. The result has TeX only if they all do.
func joinFormulas(formulas []doc.Formula, sign, texSign string) doc.Formula {
	var texts, texs []string
	for _, f := range formulas {
		texts, texs = append(texts, f.Text), append(texs, f.TeX)
	}
	if slices.Contains(texs, "") {
		texs = nil
	}
	return doc.Formula{Text: strings.Join(texts, sign), TeX: strings.Join(texs, texSign)}
}

func plainFormula(text string) doc.Formula { return doc.Formula{Text: text, TeX: text} }

func product(factors ...doc.Formula) doc.Formula {
	if len(factors) == 0 {
		return plainFormula("1")
	}
	return joinFormulas(factors, "*", ` \cdot `)
}

func ellipsis() doc.Formula { return doc.Formula{Text: "…", TeX: `\cdots`} }

// An equality is written in lines that each fit a page, since neither a browser
// nor LaTeX would break it well.
type equality struct {
	left  doc.Formula
	lines []doc.Formula
}

// add appends a sign and a formula, on a new line if the last has no room.
func (e *equality) add(sign string, f doc.Formula) {
	const longest = 72 // bytes of a line
	if e.lines == nil {
		e.lines = []doc.Formula{e.left}
	} else if len(e.lines[len(e.lines)-1].Text)+len(f.Text) > longest {
		e.lines = append(e.lines, doc.Formula{Text: strings.Repeat(" ", len(e.left.Text)), TeX: `\phantom{` + e.left.TeX + "}"})
	}
	last := &e.lines[len(e.lines)-1]
	*last = joinFormulas([]doc.Formula{*last, f}, " "+sign+" ", " "+sign+" ")
}

func (e *equality) document() (d doc.Document) {
	for _, line := range e.lines {
		d = append(d, line)
	}
	return d
}

// sum writes the cycles as a sum over the conditions of products of groups. The
// groups that every condition has stand before a bracket.
func (r longRun) sum() doc.Document {
	var common []int
	isWhole := len(r.shown) == len(r.parts.Conditions) && r.parts.Unexamined.Sign() == 0
	for group := range r.groups {
		if isWhole && len(r.shown) > 1 && !slices.ContainsFunc(r.members, func(own []int) bool { return !slices.Contains(own, group) }) {
			common = append(common, group)
		}
	}
	var terms []doc.Formula
	for i, c := range r.shown {
		factors := symbols(slices.DeleteFunc(slices.Clone(r.members[i]), func(group int) bool { return slices.Contains(common, group) }))
		if c.Settings.BitLen() > 1 {
			factors = slices.Insert(factors, 0, plainFormula(c.Settings.String()))
		}
		terms = append(terms, product(factors...))
	}
	if common != nil {
		terms[0] = product(append(symbols(common), joinFormulas([]doc.Formula{plainFormula("("), terms[0]}, "", ""))...)
		terms[len(terms)-1] = joinFormulas([]doc.Formula{terms[len(terms)-1], plainFormula(")")}, "", "")
	} else if !isWhole && terms != nil {
		terms = append(terms, ellipsis())
	}
	e, sign := equality{left: doc.Formula{Text: "cycles(b)", TeX: `\mathrm{cycles}(b)`}}, "="
	for _, term := range terms {
		e.add(sign, term)
		sign = "+"
	}
	if total := r.system(r.parts.Cycles); !r.parts.Cycles.IsZero() && (len(terms) != 1 || total.Text != terms[0].Text) {
		e.add("=", total)
	}
	return e.document()
}

// symbols names some groups, of which a line can hold only so many.
func symbols(groups []int) (names []doc.Formula) {
	for _, group := range groups[:min(len(groups), allRows)] {
		names = append(names, symbol("G", group))
	}
	if len(groups) > allRows {
		return append(names, ellipsis())
	}
	return names
}
