package bnet

import (
	"strings"

	"example.org/dds/solver/internal/text"
)

// readAssignments reads lines such as "a = b", "a* = b" and "a := b".
func (p *parser) readAssignments() {
	p.declareNames()
	hasInitialValues := false
	for !p.Done() {
		if p.acceptLineEnd() {
			continue
		}
		line := code(p.PeekLine())
		left, _, isAssignment := strings.Cut(line, "=")
		switch {
		case !isAssignment && len(p.targets) == 0 && isTitle(line):
			p.Notef("line %d (%s) was skipped as a title", text.Line(p.Text, p.Pos), text.Quote(line))
			p.ReadLine()
		case isAssignment && p.syntax == booleanNet && !strings.Contains(left, "*"):
			p.initialValues(line)
			hasInitialValues = true
		default:
			p.assignment()
		}
	}
	if hasInitialValues {
		p.Notef("the initial values were ignored, since the system has every state")
	}
}

// isTitle reports whether a line is plain words, and no broken rule.
func isTitle(line string) bool { return !strings.ContainsAny(line, "&|!~*") && !hasLogic(line) }

// declareNames finds the names with signs on the left of the rules.
func (p *parser) declareNames() {
	p.declared = map[string]bool{}
	for line := range strings.Lines(p.Text) {
		p.Tick(len(line))
		left, right, _ := strings.Cut(code(line), "=")
		p.signedNames = p.signedNames || p.syntax == booleanNet || hasLogic(right)
		for word := range strings.FieldsFuncSeq(strings.TrimSuffix(text.Trim(left), "(t+1)"), func(r rune) bool { return !isSignedCharacter(r) }) {
			if hasLetter(word) && strings.ContainsFunc(word, isSign) {
				p.declared[word], p.longest = true, max(p.longest, len(word))
			}
		}
	}
}

// initialValues reads past a line such as "a = b = True".
func (p *parser) initialValues(line string) {
	value := strings.ToLower(strings.Trim(line[strings.LastIndexByte(line, '=')+1:], " \t;,\""))
	isTriple := strings.HasPrefix(value, "(") && strings.Trim(value, "(0123456789., )") == ""
	if value != "true" && value != "false" && value != "random" && value != "0" && value != "1" && !isTriple {
		p.Failf(p.Pos, `this is neither a rule, which has "*=", nor an initial value, which is True, False or Random`)
	}
	p.ReadLine()
}

func (p *parser) assignment() {
	p.skipNumber()
	at := p.Pos
	name := p.While(isSignedCharacter)
	if !p.isName(name) {
		p.Pos = at
		p.Expected("the name of a gene")
	}
	p.acceptOperator("", "*", ":", "'", "(t+1)")
	if !p.acceptOperator("", "=") {
		p.Expected(`"=" between ` + name + " and its rule")
	}
	if p.acceptLineEnd() {
		p.Failf(at, "the rule of %s is empty; to keep its value, write %s as its rule", name, name)
	}
	p.define(name, 1, at)
}

// skipNumber reads past BooleanNet's rank, or the number of a line.
func (p *parser) skipNumber() {
	start := p.Pos
	number := p.While(text.IsDigit)
	gap := p.While(isSpace)
	switch isRank := number != "" && p.Accept(":"); {
	case isRank && number != "1" && p.syntax == booleanNet:
		p.Failf(start, "the rank %s delays this rule, which is not supported; remove the ranks, and give their order to schedule", number)
	case !isRank && gap == "":
		p.Pos = start
	}
	p.skipSpaces()
}
