package bnet

import (
	"strconv"
	"strings"

	"example.org/dds/solver/internal/logic"
)

// Write returns a Boolean network in BoolNet's format, which [Parse] reads back.
func Write(n *logic.Network) string {
	var b strings.Builder
	b.WriteString("targets, factors\n")
	for _, g := range n.Genes {
		var formula strings.Builder
		write(n, &formula, g.Rules[0], logic.OpConstant)
		line := g.Name + ", " + formula.String()
		if isHeader(line) { // genes may have the header's words as names
			line = g.Name + ", (" + formula.String() + ")"
		}
		b.WriteString(line + "\n")
	}
	return b.String()
}

// write uses no more brackets than the meaning needs, so that the text nests
// no deeper than the one that was parsed.
func write(n *logic.Network, b *strings.Builder, r *logic.Rule, parent logic.Operator) {
	list := func(open, separator, end string) {
		b.WriteString(open)
		for i, arg := range r.Args {
			if i > 0 {
				b.WriteString(separator)
			}
			write(n, b, arg, r.Op)
		}
		b.WriteString(end)
	}
	if r.Negated && r.Op != logic.OpConstant {
		b.WriteByte('!')
	}
	switch {
	case r.Op == logic.OpConstant && r.Negated:
		b.WriteByte('1')
	case r.Op == logic.OpConstant:
		b.WriteByte('0')
	case r.Op == logic.OpGene:
		b.WriteString(n.Genes[r.N].Name)
	case r.Op == logic.OpSumGT:
		list("sumgt(", ", ", ", "+strconv.Itoa(r.N)+")")
	case r.Op == logic.OpSumIs:
		list("sumis(", ", ", ", "+strconv.Itoa(r.N)+")")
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
