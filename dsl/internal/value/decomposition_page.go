package value

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"example.org/dds/dsl/doc"
	"example.org/dds/solver"
	"example.org/dds/solver/network"
)

// A page writes a decomposition. It ignores errors, since only the end of its
// context can cause one, and Document checks for that.
type page struct {
	*decomposition
	ctx context.Context
}

func (d *decomposition) Document(ctx context.Context) (doc.Document, error) {
	p := page{d, ctx}
	title := doc.Document{doc.Result("A network of " + Network{d.rules}.measures(ctx, len(d.parts.Inputs)))}
	if len(d.genes) == 0 {
		return append(title, held(d.rules)...), nil
	}
	wiring, err := d.Draw(ctx)
	if err != nil {
		return nil, err
	}
	return slices.Concat(title, held(d.rules),
		doc.Document{doc.Heading("Wiring"), Block(ctx, wiring)}, p.components(),
		doc.Document{doc.Heading("In the long run")}, p.longRun(),
		doc.Document{doc.Heading("Factors of the whole system")}, p.factors(),
		doc.Document{doc.Heading("Not computed")}, p.omissions()), nil
}

func (p page) count(n int, noun string) string { return Counted(p.ctx, NewInt(n), noun) }

func (p page) list(genes []int) string { return firstNames(p.names(genes)) }

// system writes a system, shortened if it is long.
func (p page) system(s solver.System) doc.Formula {
	formula, _, _ := Formula(p.ctx, ifComputed(s), cellLength)
	return formula
}

// firstOf cuts a table to what fits a page, and names the field that has the rest.
func firstOf(table doc.Table, field string) doc.Table {
	if len(table.Rows) > allRows {
		table.Note = fmt.Sprintf("Showing the first %d of %d. The field %s has all.", allRows, len(table.Rows), field)
		table.Rows = table.Rows[:allRows]
	}
	return table
}

func (p page) components() doc.Document {
	verdict := "The wiring joins all the genes in one module."
	if modules := len(p.parts.Modules); modules > 1 {
		verdict = fmt.Sprintf("The network is the product of %d modules, which do not read each other.", modules)
	}
	d := doc.Document{doc.Paragraph(verdict + " It has " + p.count(len(p.wiring.Loops), "feedback loop") +
		" (strongly connected components).")}
	add := func(noun string, groups [][]int) {
		table := doc.Table{Header: []string{noun, "size", "genes"}}
		for i, genes := range groups {
			table.Rows = append(table.Rows, doc.Row(strconv.Itoa(i), strconv.Itoa(len(genes)), p.list(genes)))
		}
		d = append(d, firstOf(table, noun+"s"))
	}
	if len(p.parts.Modules) > 1 {
		add("module", p.parts.Modules)
	}
	if len(p.wiring.Loops) > 0 {
		add("loop", p.wiring.Loops)
	}
	return d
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

func product(factors []doc.Formula) doc.Formula {
	for i, f := range factors {
		if strings.Contains(f.Text, " + ") && len(factors) > 1 {
			factors[i].Text = "(" + f.Text + ")"
			if f.TeX != "" {
				factors[i].TeX = "(" + f.TeX + ")"
			}
		}
	}
	return joinFormulas(factors, "*", ` \cdot `)
}

func symbol(letter string, index int) doc.Formula {
	name := letter + strconv.Itoa(index)
	return doc.Formula{Text: name, TeX: nameTeX(name)}
}

// A factorPower is the copies of one factor in a module that have one explanation.
type factorPower struct {
	network.Factor
	first, copies int
}

func (p page) powers() (powers []factorPower) {
	start := 0 // of the module's own
	for i, f := range p.parts.Factors {
		if i > 0 && f.Module != p.parts.Factors[i-1].Module {
			start = len(powers)
		}
		alike := func(w factorPower) bool {
			return w.Kind == f.Kind && f.Kind != "upstream" && w.System.Equal(f.System)
		}
		if k := slices.IndexFunc(powers[start:], alike); k >= 0 {
			w := &powers[start+k]
			w.copies, w.Genes = w.copies+1, slices.Compact(slices.Concat(w.Genes, f.Genes))
		} else {
			powers = append(powers, factorPower{f, i, 1})
		}
	}
	return powers
}

func (p page) factors() doc.Document {
	const longest = 24 // bytes of a factor that needs no name
	table := doc.Table{Header: []string{"factor", "module", "states", "cycles", "what it is"}}
	var formulas []doc.Formula
	isComplete := true
	for _, w := range p.powers() {
		formula, isShort, _ := Formula(p.ctx, NewSystem(w.System), longest)
		if !isShort || w.System.IsZero() || strings.ContainsAny(formula.Text, "+*") {
			formula = symbol("F", w.first)
		}
		if w.copies > 1 {
			formula = doc.Formula{Text: fmt.Sprintf("%s^%d", formula.Text, w.copies), TeX: fmt.Sprintf("{%s}^{%d}", formula.TeX, w.copies)}
		}
		size, cycles := w.System.Size().String(), p.system(w.System.Cycles()).Text
		if w.System.IsZero() {
			size, cycles = "", ""
		}
		explanation := ""
		if len(table.Rows) < allRows { // firstOf shows no others
			explanation = p.explanation(w)
		}
		table.Rows = append(table.Rows, doc.Row(formula.Text, strconv.Itoa(w.Module), size, cycles, explanation))
		formulas, isComplete = append(formulas, formula), isComplete && w.Kind != "not factored" && w.Kind != "not built"
	}
	switch {
	case len(p.parts.Factors) == 1 && isComplete:
		return doc.Document{doc.Result("irreducible"), doc.Paragraph("The whole system is no product of two smaller ones.")}
	case len(p.parts.Factors) == 1:
		return doc.Document{doc.Paragraph("They were not computed.")}
	case len(formulas) > allRows:
		formulas = append(formulas[:allRows], doc.Formula{Text: "…", TeX: `\cdots`})
	}
	return doc.Document{
		joinFormulas([]doc.Formula{{Text: "b", TeX: "b"}, product(formulas)}, " = ", " = "), firstOf(table, "factors"),
		doc.Paragraph("Factorisation is not unique. This one goes module by module, so factor(b) may give another. Fi is row i of the field factors."),
	}
}

func (p page) explanation(w factorPower) string {
	switch w.Kind {
	case "module":
		return "It is these genes: " + p.list(w.Genes)
	case "forgotten":
		if w.System.Size().Cmp(big.NewInt(2)) > 0 {
			return "A level that is forgotten at once, because nothing reads " + p.list(w.Genes)
		}
		return "A bit that is forgotten at once, because nothing reads " + p.list(w.Genes)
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
	if w.System.Size().Cmp(big.NewInt(2)) == 0 && w.System.HasTransients() {
		verdict = "A bit that is forgotten at once. " + verdict
		if unread := p.unread(w.Module); unread != nil {
			verdict += ", though nothing reads " + p.list(unread)
		}
	}
	return verdict
}

// unread returns the genes of a module that nothing reads, and that explain no factor.
func (p page) unread(module int) (genes []int) {
	used := make([]bool, len(p.genes))
	for _, a := range p.parts.Arrows {
		used[a.Regulator] = true
	}
	for _, f := range p.parts.Factors {
		if f.Kind == "forgotten" {
			used[f.Genes[0]] = true
		}
	}
	for _, g := range p.parts.Modules[module] {
		if !used[g] {
			genes = append(genes, g)
		}
	}
	return genes
}

// omissions says what was left open, and why.
func (p page) omissions() (d doc.Document) {
	say := func(count int, format, noun string) {
		if count > 0 {
			d = append(d, doc.Paragraph(fmt.Sprintf(format, p.count(count, noun))))
		}
	}
	kinds, unsigned, open := map[string]int{}, 0, 0
	for _, f := range p.parts.Factors {
		kinds[f.Kind]++
	}
	for _, a := range p.parts.Arrows {
		if !a.Raises && !a.Lowers {
			unsigned++
		}
	}
	for _, c := range p.parts.Conditions {
		if c.Cycles.IsZero() {
			open++
		}
	}
	say(unsigned, "The sign of %s: the rules were too large to compare.", "arrow")
	if p.parts.Unexamined.Sign() > 0 {
		d = append(d, doc.Paragraph("The conditions of "+Counted(p.ctx, NewBig(p.parts.Unexamined), "setting")+
			" of the inputs: there were too many to try. fix(b, inputs(b), 0) picks one setting."))
	}
	say(open, "The cycles of some groups, in %s: the search ran out of steps.", "condition")
	if p.parts.Cycles.IsZero() {
		d = append(d, doc.Paragraph("The sum of the cycles over all settings: the search ran out of steps. cycles(b) has no such limit."))
	}
	say(kinds["not built"], "The whole system of %s, and so its factors: building it ran out of steps.", "module")
	say(kinds["not factored"], "The factors of %s: the search ran out of steps, so it may or may not be irreducible.", "module")
	say(kinds["not explained"], "The genes behind %s: the search ran out of steps.", "factor")
	if d != nil {
		d = append(d, doc.Paragraph("A higher effort allows more steps, as in decompose(b, effort: 10)."))
	}
	if len(p.asWritten) > 0 {
		d = append(d, doc.Paragraph(AsWritten(p.asWritten)+"."))
	}
	if d == nil {
		return doc.Document{doc.Paragraph("Nothing was left open.")}
	}
	return d
}

// AsWritten says what follows when the rules of some genes are too large to judge.
func AsWritten(genes []string) string {
	return "Some rules were too large to simplify, so these genes count as reading every gene that they mention: " + firstNames(genes)
}
