package value

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.org/dds/dsl/doc"
	"example.org/dds/dsl/internal/source"
	"example.org/dds/solver/network"
)

// notComputed is shown for what a small effort did not find.
const notComputed = "not computed"

// showNetwork shows the system v of a network: as its text if that takes a line,
// and else as an overview.
func showNetwork(ctx context.Context, v Value, rules *network.Network) (doc.Document, error) {
	if fitsLine(ctx, v) {
		d, err := asFormula(ctx, v)
		return append(d, held(rules)...), err
	}
	return Network{rules}.overview(ctx, v)
}

// fitsLine reports whether the whole text of v is short, without building a network.
func fitsLine(ctx context.Context, v Value) bool {
	_, whole, err := Brief(ctx, v, lineLength)
	return whole && err == nil
}

// held says which genes are held, if there is a network and any are.
func held(n *network.Network) doc.Document {
	if n == nil {
		return nil
	}
	var settings []string
	for _, s := range n.Held() {
		settings = append(settings, setting(s.Gene, s.Level))
	}
	if settings == nil {
		return nil
	}
	return doc.Document{doc.Paragraph("Held: " + firstNames(settings))}
}

// updating says which genes have over two levels, and in which order genes move.
func updating(n *network.Network) (d doc.Document) {
	var ranges, blocks []string
	genes := n.Genes()
	for g, levels := range n.Levels() {
		if levels > 2 {
			ranges = append(ranges, fmt.Sprintf("%s (0 to %d)", genes[g], levels-1))
		}
	}
	for _, block := range n.Blocks() {
		blocks = append(blocks, firstNames(block))
	}
	if ranges != nil {
		d = append(d, doc.Paragraph("Multi-valued: "+firstNames(ranges)))
	}
	if len(blocks) > 1 {
		d = append(d, doc.Paragraph("Schedule: "+source.Clip(strings.Join(blocks, "; then "), cellLength)))
	}
	return d
}

func setting(gene string, level int) string { return fmt.Sprintf("%s=%d", gene, level) }

// overview shows a network without blocking: what is known from its rules, and
// then the answers that a small fixed effort finds, or that it remembers. v is
// its value, which may know its states.
func (n Network) overview(ctx context.Context, v Value) (doc.Document, error) {
	inputs, err := n.rules.Kept(network.Briefly(ctx))
	if errors.Is(err, network.ErrNotComputed) {
		inputs = n.rules.Inputs()
	}
	d := doc.Document{
		doc.Result("A network of " + n.measures(ctx, len(inputs))),
		doc.Paragraph("Genes: " + firstNames(n.rules.Genes())),
	}
	if len(inputs) > 0 {
		d = append(d, doc.Paragraph("Inputs: "+firstNames(inputs)))
	}
	d = slices.Concat(d, updating(n.rules), held(n.rules))
	answers, err := n.briefAnswers(ctx)
	if err != nil {
		return nil, err
	}
	d = append(d, answers)
	if answers.Note != "" {
		return d, nil
	}
	s, err := n.System(network.Briefly(ctx))
	if errors.Is(err, network.ErrNotComputed) {
		return append(d, doc.Paragraph("The whole system is built when something needs it, as draw(b) does.")), nil
	} else if err != nil {
		return nil, err
	}
	if !s.HasTransients() || isTextOnly(ctx) { // an outline would say little more
		return d, nil
	}
	drawing, err := Draw(ctx, WithStates(s, originOf(v).states))
	if err != nil {
		return nil, err
	}
	return append(d, Block(ctx, drawing)), nil
}

// measures counts the genes, the inputs and the states.
func (n Network) measures(ctx context.Context, inputs int) string {
	genes := Counted(ctx, NewInt(len(n.rules.Genes())), "gene")
	if inputs > 0 {
		genes += " (" + Counted(ctx, NewInt(inputs), "input") + ")"
	}
	size := n.Size()
	if exponent := size.BitLen() - 1; exponent > 0 && size.TrailingZeroBits() == uint(exponent) {
		const longest = 64 // bits of a number that is still worth reading
		if exponent > longest {
			return fmt.Sprintf("%s and 2^%d states", genes, exponent)
		}
		return fmt.Sprintf("%s and 2^%d = %v states", genes, exponent, size)
	}
	return genes + " and " + Counted(ctx, NewBig(size), "state")
}

// briefAnswers tables the questions short of the whole system. The table has a
// note if some are left open.
func (n Network) briefAnswers(ctx context.Context) (doc.Table, error) {
	const longest = 200 // bytes of an answer
	briefly := network.Briefly(ctx)
	table := doc.Table{Header: []string{"question", "answer"}}
	for _, question := range []struct {
		name string
		ask  func() (Value, error)
	}{
		{"cycles", func() (Value, error) { return SystemOrError(n.Cycles(briefly)) }},
		{"basins", func() (Value, error) { return Basins(briefly, n) }},
		{"height", func() (Value, error) {
			height, err := n.Height(briefly)
			return NewInt(height), err
		}},
	} {
		text := notComputed
		answer, err := question.ask()
		if err == nil {
			text, _, err = Brief(ctx, answer, longest)
		}
		if errors.Is(err, network.ErrNotComputed) {
			table.Note = cmp.Or(table.Note, "A display makes only a small effort. Asking, as in "+question.name+"(b), makes the full one.")
		} else if err != nil {
			return table, err
		}
		table.Rows = append(table.Rows, doc.Row(question.name, text))
	}
	return table, nil
}

// firstNames joins the names that fit on a few lines, and counts the others.
func firstNames(names []string) string {
	const most, slack = 50, 5
	if len(names) <= most+slack {
		return Names(names)
	}
	return fmt.Sprintf("%s and %d more", Names(names[:most]), len(names)-most)
}
