package bnet

import (
	"errors"
	"strconv"
	"strings"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/logic"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/text"
)

// isSpace counts quotes as space: a spreadsheet puts them around any cell,
// and they mean nothing in a rule.
func isSpace(r rune) bool { return r == '"' || r != '\n' && text.IsBlank(r) }

func isSeparator(r rune) bool { return r == ',' || r == ';' }

func (p *parser) skipSpaces() { p.While(isSpace) }

func (p *parser) acceptSeparator() bool {
	p.skipSpaces()
	return p.Accept(",") || p.Accept(";")
}

// acceptOperator reads an operator written as its word or as one of its signs.
func (p *parser) acceptOperator(word string, signs ...string) bool {
	p.skipSpaces()
	for _, sign := range signs {
		if p.Accept(sign) {
			return true
		}
	}
	start := p.Pos
	if word != "" && p.hasWords() && strings.EqualFold(p.While(isNameCharacter), word) {
		return true
	}
	p.Pos = start
	return false
}

// formula reads a rule. From the tightest, the operators are not, and, xor, or.
func (p *parser) formula() *logic.Rule {
	p.depth++
	defer func() { p.depth-- }()
	p.check(budget.RuleNesting, p.depth)
	if p.syntax == aeon {
		return p.equivalence()
	}
	return logic.Join(logic.OpAny, p.operands(p.parity, "or", "||", "|", "∨"))
}

// operands reads one or more of them, with an operator between.
func (p *parser) operands(operand func() *logic.Rule, word string, signs ...string) []*logic.Rule {
	found := []*logic.Rule{operand()}
	for p.acceptOperator(word, signs...) {
		found = append(found, operand())
	}
	return found
}

// parity reads a polynomial modulo 2, where a sum is xor and a product is and.
// That is also its value over the integers, if that is always 0 or 1.
func (p *parser) parity() *logic.Rule {
	if !p.arithmetic {
		return logic.Odd(p.operands(p.conjunction, "xor"))
	}
	p.acceptOperator("", "-")
	terms := p.operands(p.conjunction, "xor", "+", "-")
	if len(terms) == 2 && terms[0].Op == logic.OpConstant && terms[0].Negated {
		return logic.Not(terms[1])
	}
	if areMinterms(terms) {
		return logic.Join(logic.OpAny, terms)
	}
	p.hasSums = p.hasSums || len(terms) > 1
	return logic.Odd(terms)
}

// areMinterms reports whether products list the same genes with different signs,
// as BoolForge writes them. No two then hold at once, so their sum is their "or".
func areMinterms(terms []*logic.Rule) bool {
	seen := map[string]bool{}
	for _, term := range terms {
		if term.Op != logic.OpAll || term.Negated || len(term.Args) != len(terms[0].Args) {
			return false
		}
		var signs []byte
		for i, factor := range term.Args {
			if first := terms[0].Args[i]; factor.Op != logic.OpGene || factor.N != first.N || factor.Level != first.Level {
				return false
			}
			signs = strconv.AppendBool(signs, factor.Negated)
		}
		seen[string(signs)] = true
	}
	return len(seen) == len(terms)
}

func (p *parser) conjunction() *logic.Rule {
	if p.arithmetic {
		return logic.Join(logic.OpAll, p.operands(p.factor, "", "*"))
	}
	return logic.Join(logic.OpAll, p.operands(p.factor, "and", "&&", "&", "∧"))
}

func (p *parser) factor() *logic.Rule {
	negated := false
	for p.acceptOperator("not", "!", "~", "¬") {
		negated = !negated
	}
	r := p.atom()
	r.Negated = r.Negated != negated
	return r
}

func (p *parser) atom() *logic.Rule {
	at := p.Pos
	if p.Accept("(") {
		r := p.formula()
		p.closeBracket(at)
		return r
	}
	word := p.name()
	if value, ok := logic.TruthValue(word); ok {
		return logic.Constant(value)
	}
	if coefficient, err := strconv.ParseUint(word, 10, 64); err == nil && p.arithmetic {
		return logic.Constant(coefficient%2 == 1)
	}
	if !p.isName(word) {
		p.Pos = at
		p.Expected(`a gene, 0, 1 or "("`)
	}
	if p.syntax == booleanNet && word == "Random" {
		p.Failf(at, "a rule that uses Random is not a function of the state")
	}
	level := p.level()
	if p.resolve != nil {
		return p.resolve(word, level)
	}
	p.skipSpaces()
	isPresent := p.Accept("[-1]") || p.syntax == assignments && p.Accept("(t)")
	switch {
	case p.Peek() == '[':
		p.refuseTime(at)
	case p.Peek() == '(' && !isPresent:
		return p.call(word, at)
	}
	return p.above(word, max(level, 1), at)
}

// level reads the ":2" after a name, and returns 0 if there is none.
func (p *parser) level() int {
	rest := p.Rest()
	if p.syntax != boolNet && p.syntax != expression || len(rest) < 2 || !text.IsDigit(rune(rest[1])) || !p.Accept(":") {
		return 0
	}
	at := p.Pos
	level, err := strconv.ParseUint(p.While(text.IsDigit), 10, 8)
	if err != nil || level == 0 {
		p.Pos = at
		p.Expected(`a level from 1 to 255 after ":"`)
	}
	return int(level)
}

// Expression reads one of GINsim's expressions. Resolve gives a new rule for
// "name:level", or for a bare name with level 0.
func Expression(m *meter.Meter, source string, resolve func(name string, level int) *logic.Rule) (r *logic.Rule, fault *text.Error) {
	p := &parser{Scanner: text.NewScanner(m, source), syntax: expression, signedNames: true, resolve: resolve}
	fault, _ = errors.AsType[*text.Error](text.Try(func() {
		r = p.formula()
		if !p.Done() {
			p.Expected(`"&", "|" or the end`)
		}
	}))
	return r, fault
}

func (p *parser) closeBracket(open int) {
	p.skipSpaces()
	if p.Accept(")") {
		return
	}
	if p.acceptLineEnd() {
		p.Failf(open, `this "(" is not closed; add ")"`)
	}
	p.checkNameEnds()
	p.Expected(`"&", "|" or ")"`)
}

func (p *parser) refuseTime(at int) {
	p.Failf(at, "this is a temporal network, which is not supported: a rule may use only the present state")
}

// call reads the arguments of one of BoolNet's functions. An argument that is
// repeated counts each time.
func (p *parser) call(name string, at int) *logic.Rule {
	if p.syntax == aeon {
		p.Failf(at, "%s is an unknown function, so this is a family of networks; write a rule in its place", name)
	}
	switch strings.ToLower(name) {
	case "all":
		args, _ := p.arguments(false)
		return logic.Join(logic.OpAll, args)
	case "any":
		args, _ := p.arguments(false)
		return logic.Join(logic.OpAny, args)
	case "maj":
		args, _ := p.arguments(false)
		return &logic.Rule{Op: logic.OpSumGT, N: len(args) / 2, Args: args}
	case "sumgt":
		args, bound := p.arguments(true)
		return &logic.Rule{Op: logic.OpSumGT, N: bound, Args: args}
	case "sumlt":
		args, bound := p.arguments(true)
		return &logic.Rule{Op: logic.OpSumGT, Negated: true, N: bound - 1, Args: args}
	case "sumis":
		args, bound := p.arguments(true)
		return &logic.Rule{Op: logic.OpSumIs, N: bound, Args: args}
	case "timeis", "timegt", "timelt":
		p.refuseTime(at)
	}
	p.Failf(at, "%s is not a function; these are: all, any, maj, sumgt, sumlt, sumis", name)
	return nil
}

// arguments reads formulas in brackets, and then an integer if bounded.
func (p *parser) arguments(bounded bool) (args []*logic.Rule, bound int) {
	open := p.Pos
	p.Accept("(")
	for {
		args = append(args, p.formula())
		if !p.acceptSeparator() {
			break
		}
		if bounded && p.acceptBound(&bound) {
			return args, bound
		}
	}
	p.closeBracket(open)
	if bounded {
		p.Failf(p.Pos-1, "the last argument must be the integer to compare with, as in sumgt(a, b, c, 1)")
	}
	return args, 0
}

// acceptBound reads an integer and the closing bracket, if they come next.
func (p *parser) acceptBound(bound *int) bool {
	p.skipSpaces()
	start := p.Pos
	p.Accept("-")
	p.While(text.IsDigit)
	n, err := strconv.ParseInt(p.Text[start:p.Pos], 10, 31)
	p.skipSpaces()
	if err == nil && p.Accept(")") {
		*bound = int(n)
		return true
	}
	p.Pos = start
	return false
}
