package circuit

import (
	"example.org/dds/solver/internal/logic"
	"example.org/dds/solver/internal/meter"
)

// Rules returns a network without a schedule that compiles to c. Of the genes it
// takes only the names and levels. Its rules share arguments, and are linear in c.
func (c *Circuit) Rules(m *meter.Meter, genes []logic.Gene) *logic.Network {
	n := &logic.Network{Jump: true}
	for _, gene := range genes {
		n.Genes = append(n.Genes, logic.Gene{Name: gene.Name, Alias: gene.Alias, Rules: make([]*logic.Rule, len(gene.Rules))})
	}
	rules := Algebra[*logic.Rule]{logic.Constant(false), logic.Not, choice}
	isSet := func(bit int) *logic.Rule {
		var runs []*logic.Rule
		g := c.Genes[c.owners[bit]]
		for run, low := 1<<(g.First+g.Bits-1-bit), 0; low+run < g.Levels; low += 2 * run {
			runs = append(runs, n.Between(c.owners[bit], low+run, low+2*run-1))
		}
		return logic.Any(runs...)
	}
	for gene, g := range c.Genes {
		digits := make([]*logic.Rule, g.Bits)
		for i, f := range c.Next[g.First:][:g.Bits] {
			m.Tick(64 * (len(f.Gates) + len(f.Reads)))
			digits[i] = rules.Evaluate(f, isSet)
		}
		for level := range g.Levels - 1 {
			above := rules.False
			for i := g.Bits - 1; i >= 0; i-- {
				if g.digit(g.First+i, level) == 0 {
					above = logic.Any(digits[i], above)
				} else {
					above = logic.All(digits[i], above)
				}
			}
			n.Genes[gene].Rules[level] = above
		}
	}
	return n
}

func choice(condition, yes, no *logic.Rule) *logic.Rule {
	switch {
	case yes.Op == logic.OpConstant && yes.Negated:
		return logic.Any(condition, no)
	case no.Op == logic.OpConstant && no.Negated:
		return logic.Any(logic.Not(condition), yes)
	}
	return logic.Any(logic.All(condition, yes), logic.All(logic.Not(condition), no))
}
