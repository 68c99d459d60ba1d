// Package bnet reads and writes networks in the .bnet and BoolNet syntax.
package bnet

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/logic"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/text"
)

// Parse reads a network in the .bnet or BoolNet format, with one line
// "gene, rule" for each gene. A gene that has no rule is an input: it keeps
// its value, and comes after the others. The notes tell the user of lines
// that were skipped.
func Parse(m *meter.Meter, source string) (n *logic.Network, notes []string) {
	p := &parser{Scanner: text.NewScanner(m, source), index: map[string]int{}}
	title := p.skipHeading()
	for !p.Done() {
		p.line()
	}
	p.checkTitle(title)
	n = p.network()
	return n, p.Notes
}

// A parser numbers genes by their first mention, until network reorders them.
type parser struct {
	*text.Scanner
	index    map[string]int
	mentions []mention
	targets  []int // genes, in the order of their rules
	depth    int   // of brackets
}

// check stops the parser, on its present line, if n is past a limit.
func (p *parser) check(limit budget.Limit, n int) {
	if err := limit.Check(int64(n)); err != nil {
		meter.Must(fmt.Errorf("line %d: %w", text.Line(p.Text, p.Pos), err))
	}
}

type mention struct {
	name string
	rule *logic.Rule // nil for an input
	at   int         // where the rule stands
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
	line := strings.TrimRight(p.PeekLine(), ",;\t ")
	if p.Done() || strings.ContainsAny(line, ",;\t!&|=") {
		return -1
	}
	title = p.Pos
	p.ReadLine()
	return title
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
	if known || isGene && p.mentions[g].rule == nil || len(p.targets) == 0 || len(words) == 1 && strings.Contains(p.PeekLine(), ",") {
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
	gap := p.While(isSpace)
	if !p.acceptSeparator() && !strings.Contains(gap, "\t") {
		p.checkNameEnds()
		p.Expected("a comma between " + name + " and its rule")
	}
	if p.acceptLineEnd() {
		p.Failf(at, "the rule of %s is empty; to keep its value, write %q", name, name+", "+name)
	}
	g := p.mention(name)
	r := p.formula()
	p.endRule(name)
	if earlier := p.mentions[g]; earlier.rule != nil {
		p.Failf(at, "%s has two rules, on line %d and on line %d", name, text.Line(p.Text, earlier.at), text.Line(p.Text, at))
	}
	p.mentions[g].rule, p.mentions[g].at = r, at
	p.targets = append(p.targets, g)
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

// checkNameEnds explains a name such as NF-kB, which other tools refuse too.
func (p *parser) checkNameEnds() {
	if c := p.Peek(); (c == '-' || c == '/') && p.Pos > 0 && isNameCharacter(rune(p.Text[p.Pos-1])) {
		p.Failf(p.Pos, "a name cannot hold %q; write _ in its place", string(c))
	}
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

// network orders the genes as BoolNet does: those with rules, then inputs.
func (p *parser) network() *logic.Network {
	if len(p.targets) == 0 {
		meter.Must(&text.Error{Cause: `the network has no rules; write one on each line, as in "a, b & !c"`})
	}
	order := p.targets
	for g, m := range p.mentions {
		if m.rule == nil {
			p.mentions[g].rule = logic.Above(g, 0)
			order = append(order, g)
		}
	}
	positions := make([]int, len(order))
	for position, g := range order {
		positions[g] = position
	}
	n := &logic.Network{}
	for position, g := range order {
		m := p.mentions[g]
		p.renumber(m.rule, positions)
		n.Genes = append(n.Genes, logic.Gene{Name: m.name, Rules: []*logic.Rule{m.rule}, Input: position >= len(p.targets)})
	}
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
