package bnet

import (
	"strconv"
	"strings"

	"example.org/dds/solver/internal/logic"
)

// Write returns a text that [Parse] reads back whole. It is in BoolNet's format,
// but for the levels of genes that have over two, and for annotations.
func Write(n *logic.Network) string {
	ids := identifiers(n, func(id string) bool { return isName(id) && strings.TrimFunc(id, isNameCharacter) == "" })
	w := writer{ids, [2]string{"0", "1"}}
	var b strings.Builder
	b.WriteString("targets, factors\n")
	for g, gene := range n.Genes {
		for k, rule := range gene.Rules {
			var formula strings.Builder
			w.write(&formula, rule, logic.OpConstant)
			line := w.name(g, k) + ", " + formula.String()
			if isHeader(line) { // genes may have the header's words as names
				line = w.name(g, k) + ", (" + formula.String() + ")"
			}
			b.WriteString(line + "\n")
		}
	}
	return b.String() + annotations(n, ids)
}

func identifiers(n *logic.Network, valid func(string) bool) []string {
	return n.Identifiers(valid, func(g logic.Gene) [2]string { return [2]string{g.Name, g.Alias} })
}

type writer struct {
	ids       []string
	constants [2]string // false and true
}

// name returns the word for a gene that is above a level.
func (w writer) name(gene, level int) string {
	if level == 0 {
		return w.ids[gene]
	}
	return w.ids[gene] + ":" + strconv.Itoa(level+1)
}

// write uses no more brackets than the meaning needs, so that the text nests
// no deeper than the one that was parsed.
func (w writer) write(b *strings.Builder, r *logic.Rule, parent logic.Operator) {
	list := func(open, separator, end string) {
		b.WriteString(open)
		for i, arg := range r.Args {
			if i > 0 {
				b.WriteString(separator)
			}
			w.write(b, arg, r.Op)
		}
		b.WriteString(end)
	}
	if r.Negated && r.Op != logic.OpConstant {
		b.WriteByte('!')
	}
	switch {
	case r.Op == logic.OpConstant && r.Negated:
		b.WriteString(w.constants[1])
	case r.Op == logic.OpConstant:
		b.WriteString(w.constants[0])
	case r.Op == logic.OpGene:
		b.WriteString(w.name(r.N, int(r.Level)))
	case r.Op == logic.OpSumGT:
		w.sum(b, "sumgt", r)
	case r.Op == logic.OpSumIs:
		w.sum(b, "sumis", r)
	case r.Op == logic.OpAll && r.Negated:
		list("(", " & ", ")")
	case r.Op == logic.OpAll:
		list("", " & ", "")
	case r.Negated || parent == logic.OpAll:
		list("(", " | ", ")")
	default:
		list("", " | ", "")
	}
}

// sum writes no two arguments alike, the bound included, since BoolNet would drop
// one. A repeat gets "| 0 & …", which is false; its rest is a number in binary.
func (w writer) sum(b *strings.Builder, function string, r *logic.Rule) {
	b.WriteString(function + "(")
	bound := strconv.Itoa(r.N)
	uses := map[string]int64{bound: 1}
	for _, arg := range r.Args {
		var formula strings.Builder
		w.write(&formula, arg, r.Op)
		plain := formula.String()
		distinct := plain
		for ; uses[distinct] > 0; uses[plain]++ {
			distinct = plain + " | 0 & " + strings.Join(strings.Split(strconv.FormatInt(uses[plain], 2), ""), " & ")
		}
		uses[distinct] = 1
		b.WriteString(distinct + ", ")
	}
	b.WriteString(bound + ")")
}
