package value

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"example.org/dds/dsl/doc"
	"example.org/dds/solver/network"
)

func isFactored(f network.Factor) bool { return f.Kind != "not factored" && f.Kind != "not built" }

// factorNames writes each short irreducible factor as it is, and calls the others F0, F1, ….
func (p page) factorNames() (names []doc.Formula) {
	const longest = 24 // bytes of a factor that needs no name
	named := 0
	for i, f := range p.parts.Factors {
		formula, isShort, _ := Formula(p.ctx, NewSystem(f.System), longest)
		switch {
		case isShort && isFactored(f) && !strings.ContainsAny(formula.Text, "+*"):
		case i > 0 && isFactored(f) && f.System.Equal(p.parts.Factors[i-1].System):
			formula = names[i-1]
		default:
			formula = symbol("F", named)
			named++
		}
		names = append(names, formula)
	}
	return names
}

// A factorPower is some copies of one factor.
type factorPower struct {
	network.Factor
	name   doc.Formula
	copies int
}

func (w factorPower) formula() doc.Formula {
	if w.copies == 1 {
		return w.name
	}
	return doc.Formula{Text: fmt.Sprintf("%s^%d", w.name.Text, w.copies), TeX: fmt.Sprintf("{%s}^{%d}", w.name.TeX, w.copies)}
}

// powers gathers the factors that have the same name and the same key.
func (p page) powers(key func(network.Factor) string) (powers []factorPower) {
	places := map[[2]string]int{}
	for i, name := range p.factorNames() {
		f := p.parts.Factors[i]
		if k, known := places[[2]string{name.Text, key(f)}]; known {
			powers[k].copies++
			if !slices.Equal(powers[k].Genes, f.Genes) {
				powers[k].Genes = append(slices.Clip(powers[k].Genes), f.Genes...)
			}
			continue
		}
		places[[2]string{name.Text, key(f)}], powers = len(powers), append(powers, factorPower{f, name, 1})
	}
	return powers
}

// factorVerdict is a sentence for the top of the page.
func (p page) factorVerdict() string {
	switch factors := p.parts.Factors; {
	case slices.ContainsFunc(factors, func(f network.Factor) bool { return !isFactored(f) }):
		return ""
	case len(factors) == 1:
		return "The whole system is irreducible."
	}
	return "The whole system is a product of " + p.count(len(p.parts.Factors), "factor") + "."
}

func (p page) factors() doc.Document {
	if len(p.parts.Factors) == 1 && isFactored(p.parts.Factors[0]) {
		return doc.Document{doc.Result("irreducible"), doc.Paragraph("The whole system is no product of two smaller ones.")}
	} else if len(p.parts.Factors) == 1 {
		return doc.Document{doc.Paragraph("They were not computed, for the reason below.")}
	}
	var formulas []doc.Formula
	for _, w := range p.powers(func(network.Factor) string { return "" }) {
		formulas = append(formulas, w.formula())
	}
	if len(formulas) > allRows {
		formulas = append(formulas[:allRows], ellipsis())
	}
	e := equality{left: plainFormula("b")}
	e.add("=", product(formulas...))
	return append(e.document(), p.factorTable(),
		doc.Paragraph("Factorisation is not unique. This one goes module by module, so factor(b) may give another. The field factors has each system."))
}

// factorTable has a row for the copies of a factor in a module that have one explanation.
func (p page) factorTable() doc.Table {
	table := doc.Table{Header: []string{"factor", "module", "states", "cycles", "what it is"}}
	explained := func(f network.Factor) string {
		if f.Kind == "upstream" {
			return fmt.Sprint(f.Genes)
		}
		return fmt.Sprint(f.Module, f.Kind)
	}
	for i, w := range p.powers(explained) {
		row := doc.Row(w.formula().Text, strconv.Itoa(w.Module), "", "", "")
		if !w.System.IsZero() {
			row[2].Text, row[3].Text = w.System.Size().String(), p.system(w.System.Cycles()).Text
		}
		if i < allRows { // firstOf shows no others
			row[4].Text = p.explanation(w)
		}
		table.Rows = append(table.Rows, row)
	}
	return firstOf(table, allRows, "factors")
}

func (p page) explanation(w factorPower) string {
	isBit, subject := w.System.Size().Cmp(big.NewInt(2)) == 0, "A bit that is forgotten at once"
	if w.copies > 1 {
		subject = "Each is a bit that is forgotten at once"
	}
	switch w.Kind {
	case "module":
		return "It is these genes: " + p.list(w.Genes)
	case "forgotten":
		if !isBit {
			subject = strings.Replace(subject, "bit", "level", 1)
		}
		return subject + ", because nothing reads " + p.list(slices.Compact(slices.Sorted(slices.Values(w.Genes))))
	case "upstream":
		return "It is the system of these upstream genes, which read no others: " + p.list(w.Genes)
	case "not factored":
		return "The whole module, whose own factors were not computed"
	case "not built":
		return "The whole module, whose system was not computed"
	}
	verdict := "No group of genes was found to carry it"
	if w.Kind == "not explained" {
		verdict += " before the search ran out of steps"
	}
	if isBit && w.System.HasTransients() {
		return subject + ". " + verdict
	}
	return verdict
}
