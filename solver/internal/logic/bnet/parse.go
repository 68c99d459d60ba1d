// Package bnet reads and writes networks as lines of rules: in the syntax of
// .bnet and BoolNet, in that of AEON, and as assignments, such as BooleanNet's.
package bnet

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/logic"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/text"
)

// Parse reads a network in the syntax that its lines show. A gene that has no
// rule is an input: it keeps its value, and comes after the others. The notes
// tell the user what was skipped or assumed.
func Parse(m *meter.Meter, source string) (n *logic.Network, notes []string) {
	p := &parser{Scanner: text.NewScanner(m, source), index: map[string]int{}}
	p.syntax = syntaxOf(p.Scanner)
	switch p.syntax {
	case aeon:
		p.readAEON()
	case assignments, booleanNet:
		p.readAssignments()
	default:
		title := p.skipHeading()
		for !p.Done() {
			p.line()
		}
		p.checkTitle(title)
	}
	if p.hasSums {
		p.Notef(`rules with + or - were read as polynomials modulo 2; if + means "or", write | in its place`)
	}
	n = p.annotated(p.network())
	return n, p.Notes
}

// A parser numbers genes by their first mention, until network reorders them.
type parser struct {
	*text.Scanner
	syntax   syntax
	index    map[string]int
	mentions []mention
	targets  []int // genes, in the order of their rules
	depth    int   // of brackets

	arithmetic  bool            // the present rule is a polynomial
	hasSums     bool            // some polynomial has one that differs from "or"
	signedNames bool            // any name may hold signs, as Ca2+ does
	declared    map[string]bool // the names with signs that have rules
	longest     int             // of those

	resolve func(name string, level int) *logic.Rule // of a lone expression
}

// check stops the parser, on its present line, if n is past a limit.
func (p *parser) check(limit budget.Limit, n int) {
	if err := limit.Check(int64(n)); err != nil {
		meter.Must(fmt.Errorf("line %d: %w", text.Line(p.Text, p.Pos), err))
	}
}

type mention struct {
	name    string
	rules   []*logic.Rule // for each level above 0, or nil where there is none
	places  []int         // of those rules
	level   int           // the highest that a rule asks about
	levelAt int
}

// cells returns the words of a line, without separators, quotes or comment.
func cells(line string) []string {
	line, _, _ = strings.Cut(line, "#")
	return strings.FieldsFunc(line, func(r rune) bool { return isSeparator(r) || isSpace(r) })
}

func isHeader(line string) bool {
	const longestHeader = 200
	words := cells(strings.ToLower(line[:min(len(line), longestHeader)]))
	return len(words) >= 2 && words[0] == "targets" && (words[1] == "factors" || words[1] == "functions") &&
		(len(words) == 2 || len(words) == 3 && words[2] == "probabilities")
}

// skipHeading reads past the header and all above it. Without a header it
// reads past a first line of plain words, and returns that title's offset;
// otherwise it returns -1.
func (p *parser) skipHeading() (title int) {
	for !p.Done() {
		at := p.Pos
		line := p.ReadLine()
		if isHeader(line) {
			p.checkNoRuleAbove(at)
			return -1
		}
	}
	for p.Pos = 0; !p.Done() && len(cells(p.PeekLine())) == 0; {
		p.ReadLine()
	}
	if p.acceptOwnHeader() {
		return -1
	}
	line := strings.TrimRight(p.PeekLine(), ",;\t ")
	if p.Done() || strings.ContainsAny(line, ",;\t!&|=") {
		return -1
	}
	title = p.Pos
	p.ReadLine()
	return title
}

// acceptOwnHeader reads past a line such as "Gene, Rule", unless it is a rule
// because it stands alone or its words come again.
func (p *parser) acceptOwnHeader() bool {
	words := cells(p.PeekLine())
	isOneOf := func(word, list string) bool {
		return slices.Contains(strings.Fields(list), strings.TrimSuffix(strings.ToLower(word), "s"))
	}
	rest := p.Rest()[len(p.PeekLine()):]
	if len(words) < 2 || !isOneOf(words[0], "gene node variable target component name") ||
		!isOneOf(words[1], "rule function formula expression factor logic logical boolean update") || text.Trim(rest) == "" || strings.Contains(rest, words[0]) || strings.Contains(rest, words[1]) {
		return false
	}
	p.Notef("line %d (%s) was skipped as a header", text.Line(p.Text, p.Pos), text.Quote(p.PeekLine()))
	p.ReadLine()
	return true
}

// checkNoRuleAbove keeps a rule that stands above the header from being lost.
func (p *parser) checkNoRuleAbove(header int) {
	at := 0
	for line := range strings.Lines(p.Text[:header]) {
		trial := &parser{Scanner: text.NewScanner(p.Meter, line), index: map[string]int{}}
		if text.Try(trial.line) == nil && len(trial.targets) > 0 {
			p.Failf(at, "this reads as a rule, but the header only comes on line %d; move it down, or put # before it",
				text.Line(p.Text, header))
		}
		at += len(line)
	}
}

// checkTitle tells a title from a first rule that lacks its comma or formula.
func (p *parser) checkTitle(at int) {
	if at < 0 {
		return
	}
	p.Pos = at
	words := cells(p.PeekLine())
	known := slices.ContainsFunc(words, func(word string) bool {
		_, isGene := p.index[word]
		_, isConstant := logic.TruthValue(word)
		return len(words) <= 2 && (isGene || isConstant)
	})
	g, isGene := p.index[words[0]]
	if known || isGene && p.mentions[g].rules == nil || len(p.targets) == 0 || len(words) == 1 && strings.Contains(p.PeekLine(), ",") {
		p.line()
	}
	p.Notef("line %d (%s) was skipped as a title", text.Line(p.Text, at), text.Quote(p.PeekLine()))
}

// line reads one line, which holds a rule or nothing.
func (p *parser) line() {
	if !p.acceptLineEnd() {
		p.definition()
	}
}

func (p *parser) definition() {
	p.skipSpaces()
	at := p.Pos
	if isHeader(p.PeekLine()) {
		p.Failf(at, "a second header; a file holds one network")
	}
	name := p.While(isNameCharacter)
	if name == "" {
		p.Expected("the name of a gene")
	}
	if !isName(name) {
		p.Failf(at, "%s cannot be the name of a gene", text.Quote(name))
	}
	level := max(p.level(), 1)
	gap := p.While(isSpace)
	if !p.acceptSeparator() && !strings.Contains(gap, "\t") {
		p.checkNameEnds()
		p.Expected("a comma between " + name + " and its rule")
	}
	if p.acceptLineEnd() {
		p.Failf(at, "the rule of %s is empty; to keep its value, write %q", name, name+", "+name)
	}
	p.define(name, level, at)
}

// define reads the rest of a line as the rule for a level of a gene.
func (p *parser) define(name string, level, at int) {
	g := p.mention(name)
	line := code(p.PeekLine())
	p.arithmetic = p.syntax != aeon && isPolynomial(line) && (!p.signedNames || strings.Contains(line, "*") || strings.Contains(line, " + "))
	r := p.formula()
	p.endRule(name)
	m := &p.mentions[g]
	if m.rules == nil {
		p.targets = append(p.targets, g)
	}
	for len(m.rules) < level {
		m.rules, m.places = append(m.rules, nil), append(m.places, 0)
	}
	if m.rules[level-1] != nil {
		p.Failf(at, "%s has two rules, on line %d and on line %d", name, text.Line(p.Text, m.places[level-1]), text.Line(p.Text, at))
	}
	m.rules[level-1], m.places[level-1] = r, at
}

// endRule reads the rest of a rule's line. BoolNet's third column may be
// there if it says that the rule is certain.
func (p *parser) endRule(name string) {
	if p.acceptLineEnd() {
		return
	}
	if p.Peek() == ')' {
		p.Failf(p.Pos, `this ")" has no "(" before it`)
	}
	column := p.acceptSeparator() || p.Text[p.Pos-1] == '\t'
	p.skipSpaces()
	at := p.Pos
	probability, err := strconv.ParseFloat(p.While(isNameCharacter), 64)
	if column && err == nil && probability == 1 && p.acceptLineEnd() {
		return
	}
	if column && err == nil && probability != 1 {
		p.Failf(at, "this is a probabilistic network, which is not supported: %s needs one rule that always applies", name)
	}
	p.Pos = at
	if column {
		p.Expected("the end of the line after the rule of " + name)
	}
	p.checkNameEnds()
	p.Expected(`"&", "|" or the end of the rule`)
}

// acceptLineEnd reads empty cells, a comment and the line's end, if nothing
// else is left on the line. Otherwise it reads only spaces.
func (p *parser) acceptLineEnd() bool {
	p.skipSpaces()
	start := p.Pos
	p.While(func(r rune) bool { return isSeparator(r) || isSpace(r) })
	if c := p.Peek(); p.Done() || c == '\n' || c == '#' {
		p.ReadLine()
		return true
	}
	p.Pos = start
	return false
}

func (p *parser) mention(name string) int {
	g, known := p.index[name]
	if !known {
		g = len(p.mentions)
		p.check(budget.Genes, g+1)
		name = strings.Clone(name) // so that the network does not hold on to the source
		p.index[name] = g
		p.mentions = append(p.mentions, mention{name: name})
	}
	return g
}

// above returns the rule that holds when a gene is at a level or higher.
func (p *parser) above(name string, level, at int) *logic.Rule {
	g := p.mention(name)
	if m := &p.mentions[g]; level > m.level {
		m.level, m.levelAt = level, at
	}
	return logic.Above(g, uint8(level-1))
}

// network orders the genes as BoolNet does: those with rules, then inputs.
func (p *parser) network() *logic.Network {
	if len(p.targets) == 0 {
		meter.Must(&text.Error{Cause: `the network has no rules; write one on each line, as in "a, b & !c"`})
	}
	order := p.targets
	for g, m := range p.mentions {
		if m.rules == nil {
			p.mentions[g].rules = logic.Keeping(g, 1+max(1, m.level))
			order = append(order, g)
		} else if m.level > len(m.rules) {
			p.Failf(m.levelAt, "%s has no level %d, since it has no rule for one", m.name, m.level)
		}
	}
	positions := make([]int, len(order))
	for position, g := range order {
		positions[g] = position
	}
	n := &logic.Network{}
	for position, g := range order {
		m := p.mentions[g]
		for k, r := range m.rules {
			m.rules[k] = cmp.Or(r, logic.Constant(false))
			p.renumber(m.rules[k], positions)
		}
		n.Genes = append(n.Genes, logic.Gene{Name: m.name, Rules: m.rules, Input: position >= len(p.targets)})
	}
	p.noteCase(n)
	return n
}

func (p *parser) renumber(r *logic.Rule, positions []int) {
	p.Tick(1)
	if r.Op == logic.OpGene {
		r.N = positions[r.N]
	}
	for _, arg := range r.Args {
		p.renumber(arg, positions)
	}
}
