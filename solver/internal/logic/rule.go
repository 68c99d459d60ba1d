package logic

import (
	"maps"
	"slices"
)

// An Operator says how a rule's value follows from its arguments.
type Operator uint8

// The operators.
const (
	OpConstant Operator = iota // false, and so true when negated
	OpGene                     // gene N is above Level
	OpAll                      // every argument is true
	OpAny                      // some argument is true
	OpSumGT                    // more than N arguments are true
	OpSumIs                    // exactly N arguments are true
)

// A Rule is a condition on the levels of genes. Its reader bounds its depth.
// Rules may share arguments.
type Rule struct {
	Op      Operator
	Negated bool
	Level   uint8
	N       int
	Args    []*Rule
}

// Constant returns the rule that always has a value.
func Constant(value bool) *Rule { return &Rule{Op: OpConstant, Negated: value} }

// Above returns the rule that holds when a gene is above a level.
func Above(gene int, level uint8) *Rule { return &Rule{Op: OpGene, N: gene, Level: level} }

// Join combines args with OpAll or OpAny.
func Join(op Operator, args []*Rule) *Rule {
	switch len(args) {
	case 0:
		return Constant(op == OpAll)
	case 1:
		return args[0]
	}
	return &Rule{Op: op, Args: args}
}

// Not returns the negation of a rule.
func Not(r *Rule) *Rule {
	negation := *r
	negation.Negated = !r.Negated
	return &negation
}

// All is [Join] with OpAll, and works out what is constant.
func All(args ...*Rule) *Rule { return fold(OpAll, args) }

// Any is [Join] with OpAny, and works out what is constant.
func Any(args ...*Rule) *Rule { return fold(OpAny, args) }

func fold(op Operator, args []*Rule) *Rule {
	var open []*Rule
	for _, arg := range args {
		if arg.Op != OpConstant {
			open = append(open, arg)
		} else if arg.Negated == (op == OpAny) {
			return Constant(arg.Negated)
		}
	}
	return Join(op, open)
}

// Odd returns the rule that holds when an odd number of args do. There must be
// at least one.
func Odd(args []*Rule) *Rule {
	if len(args) == 1 {
		return args[0]
	}
	half := len(args) / 2
	return &Rule{Op: OpSumIs, N: 1, Args: []*Rule{Odd(args[:half]), Odd(args[half:])}}
}

// Between returns the rule that holds when a gene is at a level from low to high.
func (n *Network) Between(gene, low, high int) *Rule {
	return All(n.atLeast(gene, low), Not(n.atLeast(gene, high+1)))
}

func (n *Network) atLeast(gene, level int) *Rule {
	if level <= 0 || level >= n.Genes[gene].Levels() {
		return Constant(level <= 0)
	}
	return Above(gene, uint8(level-1))
}

// Regulators returns the genes that some rules mention, in rising order.
func Regulators(rules []*Rule) []int {
	genes := map[int]bool{}
	var visit func([]*Rule)
	visit = func(rules []*Rule) {
		for _, r := range rules {
			if r.Op == OpGene {
				genes[r.N] = true
			}
			visit(r.Args)
		}
	}
	visit(rules)
	return slices.Sorted(maps.Keys(genes))
}

// substitute returns r with each mention of a gene replaced.
func (r *Rule) substitute(with func(mention *Rule) *Rule) *Rule {
	if r.Op == OpGene {
		return with(r)
	}
	changed := *r
	changed.Args = make([]*Rule, len(r.Args))
	for i, arg := range r.Args {
		changed.Args[i] = arg.substitute(with)
	}
	return &changed
}
