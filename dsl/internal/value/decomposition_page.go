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
	return slices.Concat(title, updating(d.rules), held(d.rules), doc.Document{p.summary()},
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
func firstOf(table doc.Table, most int, field string) doc.Table {
	if len(table.Rows) > most {
		table.Note = fmt.Sprintf("Showing the first %d of %d. The field %s has all.", most, len(table.Rows), field)
		table.Rows = table.Rows[:most]
	}
	return table
}

// summary answers in a few sentences, which the rest of the page supports.
func (p page) summary() doc.Paragraph {
	sentences := []string{"The wiring joins all the genes in one module."}
	if modules := len(p.parts.Modules); modules > 1 {
		sentences[0] = fmt.Sprintf("The network is the product of %d modules, which do not read each other.", modules)
	}
	most, isWhole := 0, p.parts.Unexamined.Sign() == 0
	for _, c := range p.parts.Conditions {
		most = max(most, len(c.Groups))
	}
	switch {
	case most > 1 && len(p.parts.Conditions) == 1 && isWhole:
		sentences = append(sentences, fmt.Sprintf("In the long run, %d groups of genes run independently.", most))
	case most > 1:
		sentences = append(sentences, fmt.Sprintf("Under some inputs, %d groups of genes run independently in the long run.", most))
	case isWhole:
		sentences = append(sentences, "In the long run, no two groups of genes were found to run independently.")
	}
	if !p.parts.Cycles.IsZero() {
		attractors := new(big.Int)
		for _, term := range p.parts.Cycles.Terms() {
			attractors.Add(attractors, term.Count)
		}
		sentences = append(sentences, "The network has "+Counted(p.ctx, NewBig(attractors), "attractor")+".")
	}
	return doc.Paragraph(strings.TrimSpace(strings.Join(append(sentences, p.factorVerdict()), " ")))
}

// components tables the modules and the loops. Those of one gene come last, and share a sentence.
func (p page) components() (d doc.Document) {
	add := func(noun string, groups [][]int) {
		table := doc.Table{Header: []string{noun, "size", "genes"}}
		for i, genes := range groups {
			table.Rows = append(table.Rows, doc.Row(strconv.Itoa(i), strconv.Itoa(len(genes)), p.list(genes)))
		}
		d = append(d, firstOf(table, allRows, noun+"s"))
	}
	if len(p.parts.Modules) > 1 {
		add("module", p.parts.Modules)
	}
	loops := p.wiring.Loops
	d = append(d, doc.Paragraph("The wiring has "+p.count(len(loops), "feedback loop")+" (strongly connected components)."))
	several := slices.IndexFunc(append(slices.Clip(loops), nil), func(genes []int) bool { return len(genes) < 2 })
	if several > 0 {
		add("loop", loops[:several])
	}
	if several < len(loops) {
		d = append(d, doc.Paragraph("These genes are each a loop of their own: "+p.list(slices.Concat(loops[several:]...))+"."))
	}
	return d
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
	say(kinds["not factored"], "The factors of %s: the search ran out of steps, so there may be some.", "module")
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
