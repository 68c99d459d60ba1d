package logic

import (
	"fmt"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/meter"
)

// CheckSize stops the work if the rules, with each shared argument written out
// in full, are too long or too deep. It is linear in the rules as they are held.
func (n *Network) CheckSize(m *meter.Meter) {
	whole := &Rule{}
	for _, gene := range n.Genes {
		whole.Args = append(whole.Args, gene.Rules...)
	}
	whole.CheckSize(m)
}

// CheckSize is [Network.CheckSize] for one rule.
func (r *Rule) CheckSize(m *meter.Meter) {
	type extent struct{ size, depth int64 }
	known := map[*Rule]extent{}
	var measure func(r *Rule, above int64) extent
	measure = func(r *Rule, above int64) extent {
		m.Tick(16)
		if len(r.Args) == 0 {
			return extent{size: 1}
		}
		e, isKnown := known[r]
		meter.Must(budget.RuleNesting.Check(above + e.depth))
		if isKnown {
			return e
		}
		e.size = 1
		for _, arg := range r.Args {
			inner := measure(arg, above+1)
			e = extent{e.size + inner.size, max(e.depth, inner.depth+1)}
		}
		if err := budget.RuleSize.Check(e.size); err != nil {
			meter.Must(fmt.Errorf("the rules grow too long: %w", err))
		}
		known[r] = e
		return e
	}
	measure(r, 0)
}

// Elementary returns the network with rules that use only and, or and not. A
// constant is left only as a whole rule.
func (n *Network) Elementary(m *meter.Meter) *Network {
	plain := n.clone()
	for g, gene := range n.Genes {
		plain.Genes[g].Rules = elementary(m, gene.Rules)
	}
	plain.CheckSize(m)
	return plain
}

func elementary(m *meter.Meter, rules []*Rule) []*Rule {
	plain := make([]*Rule, len(rules))
	for i, r := range rules {
		m.Tick(16)
		switch args := elementary(m, r.Args); r.Op {
		case OpConstant, OpGene:
			plain[i] = r
			continue
		case OpAll, OpAny:
			plain[i] = fold(r.Op, args)
		case OpSumGT:
			plain[i] = thresholds(m, args, r.N+1).atLeast(r.N + 1)
		case OpSumIs:
			sum := thresholds(m, args, r.N+1)
			plain[i] = All(sum.atLeast(r.N), Not(sum.atLeast(r.N+1)))
		}
		if r.Negated {
			plain[i] = Not(plain[i])
		}
	}
	return plain
}

// A tally lists the rules for at least 1, 2, … of some arguments to be true.
type tally []*Rule

func (t tally) atLeast(count int) *Rule {
	if count <= 0 || count > len(t) {
		return Constant(count <= 0)
	}
	return t[count-1]
}

// thresholds tallies args up to a count, by halves, as in Bailleux and
// Boufkhad's totalizer. It takes about len(args) * most operations.
func thresholds(m *meter.Meter, args []*Rule, most int) (sum tally) {
	if len(args) <= 1 {
		return args
	}
	left, right := thresholds(m, args[:len(args)/2], most), thresholds(m, args[len(args)/2:], most)
	for count := 1; count <= min(most, len(args)); count++ {
		var ways []*Rule
		for i := range count + 1 {
			m.Tick(16)
			ways = append(ways, All(left.atLeast(i), right.atLeast(count-i)))
		}
		sum = append(sum, Any(ways...))
	}
	return sum
}
