package bnet

import (
	"maps"
	"slices"
	"strings"

	"example.org/dds/solver/internal/logic"
	"example.org/dds/solver/internal/text"
)

// readAEON reads lines "$gene: rule", and regulations such as "a -| b".
func (p *parser) readAEON() {
	regulated := map[int]int{} // where each gene first is
	for !p.Done() {
		if p.acceptLineEnd() {
			continue
		}
		at, isRule := p.Pos, p.Accept("$")
		name := p.variable()
		if !isRule {
			p.mention(name)
			g := p.regulation()
			if _, isKnown := regulated[g]; !isKnown {
				regulated[g] = at
			}
			continue
		}
		if !p.acceptOperator("", ":") {
			p.Expected(`":" between ` + name + " and its rule")
		}
		p.define(name, 1, at)
	}
	unknown := slices.DeleteFunc(slices.Sorted(maps.Keys(regulated)), func(g int) bool { return p.mentions[g].rules != nil })
	if len(unknown) > 0 {
		names := make([]string, len(unknown))
		for i, g := range unknown {
			names[i] = p.mentions[g].name
		}
		p.Failf(regulated[unknown[0]], "arrows give only the wiring, and no function is given for %s, so this is a family of networks; "+
			`add a line "$%s: rule"`, text.List(names), names[0])
	}
}

func (p *parser) variable() string {
	p.skipSpaces()
	at, name := p.Pos, p.While(isNameCharacter)
	if !p.isName(name) {
		p.Pos = at
		p.Expected("the name of a gene")
	}
	return name
}

// regulation reads an arrow and returns the gene that it points to.
func (p *parser) regulation() int {
	if !p.acceptOperator("", "->", "-|", "-?") {
		p.Expected(`an arrow: "->", "-|" or "-?"`)
	}
	p.Accept("?")
	g := p.mention(p.variable())
	if !p.acceptLineEnd() {
		p.Expected("the end of the line")
	}
	return g
}

// equivalence reads AEON's operators. From the tightest, they are ! ^ & | => <=>.
func (p *parser) equivalence() *logic.Rule {
	sides := p.operands(p.implication, "", "<=>")
	if len(sides)%2 == 0 {
		return logic.Not(logic.Odd(sides))
	}
	return logic.Odd(sides)
}

// implication groups to the right, so all but its last operand are premises.
func (p *parser) implication() *logic.Rule {
	parity := func() *logic.Rule { return logic.Odd(p.operands(p.factor, "", "^")) }
	conjunction := func() *logic.Rule { return logic.Join(logic.OpAll, p.operands(parity, "", "&")) }
	disjunction := func() *logic.Rule { return logic.Join(logic.OpAny, p.operands(conjunction, "", "|")) }
	operands := p.operands(disjunction, "", "=>")
	for i, premise := range operands[:len(operands)-1] {
		operands[i] = logic.Not(premise)
	}
	return logic.Join(logic.OpAny, operands)
}

// WriteAEON returns a Boolean network of one block, whose rules are elementary,
// as .aeon. Its arrows claim neither a sign nor an effect, which AEON would check.
func WriteAEON(n *logic.Network) string {
	ids := identifiers(n, func(id string) bool { return logic.IsWord(id) && isName(id) })
	w := writer{ids, [2]string{"false", "true"}}
	var b strings.Builder
	for g, gene := range n.Genes {
		for _, regulator := range logic.Regulators(gene.Rules) {
			b.WriteString(ids[regulator] + " -?? " + ids[g] + "\n")
		}
		b.WriteString("$" + ids[g] + ": ")
		w.write(&b, gene.Rules[0], logic.OpConstant)
		b.WriteByte('\n')
	}
	return b.String() + annotations(n, ids)
}
