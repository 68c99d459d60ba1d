package bnet

import (
	"strconv"
	"strings"
	"unicode"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/logic"
	"example.org/dds/solver/internal/text"
)

// isSpace counts quotes as space: a spreadsheet puts them around any cell,
// and they mean nothing in a rule.
func isSpace(r rune) bool { return r == '"' || r != '\n' && text.IsBlank(r) }

func isSeparator(r rune) bool { return r == ',' || r == ';' }

func isNameCharacter(r rune) bool {
	return r == '_' || r == '.' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}

// isName reports whether a word can name a gene. One such as 4EBP1 can.
func isName(word string) bool {
	switch strings.ToLower(word) {
	case "and", "or", "not", "true", "false":
		return false
	}
	return strings.ContainsFunc(word, func(r rune) bool { return r == '_' || unicode.IsLetter(r) })
}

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
	if strings.EqualFold(p.While(isNameCharacter), word) {
		return true
	}
	p.Pos = start
	return false
}

// formula reads a rule, in which "not" binds tightest and "or" loosest.
func (p *parser) formula() *logic.Rule {
	p.depth++
	defer func() { p.depth-- }()
	p.check(budget.RuleNesting, p.depth)
	var alternatives []*logic.Rule
	for {
		factors := []*logic.Rule{p.factor()}
		for p.acceptOperator("and", "&&", "&") {
			factors = append(factors, p.factor())
		}
		alternatives = append(alternatives, logic.Join(logic.OpAll, factors))
		if !p.acceptOperator("or", "||", "|") {
			return logic.Join(logic.OpAny, alternatives)
		}
	}
}

func (p *parser) factor() *logic.Rule {
	negated := false
	for p.acceptOperator("not", "!", "~") {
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
	word := p.While(isNameCharacter)
	if value, ok := logic.TruthValue(word); ok {
		return logic.Constant(value)
	}
	if !isName(word) {
		p.Pos = at
		p.Expected(`a gene, 0, 1 or "("`)
	}
	p.skipSpaces()
	switch p.Peek() {
	case '[':
		p.refuseTime(at)
	case '(':
		return p.call(word, at)
	}
	return logic.Above(p.mention(word), 0)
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
