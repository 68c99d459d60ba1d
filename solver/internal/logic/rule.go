package logic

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
