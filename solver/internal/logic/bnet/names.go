package bnet

import (
	"strings"
	"unicode"

	"example.org/dds/solver/internal/logic"
)

func isNameCharacter(r rune) bool {
	return r == '_' || r == '.' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}

func isSign(r rune) bool { return r == '+' || r == '-' || r == '/' }

func isSignedCharacter(r rune) bool { return isNameCharacter(r) || isSign(r) }

func hasLetter(word string) bool {
	return strings.ContainsFunc(word, func(r rune) bool { return r == '_' || unicode.IsLetter(r) })
}

// isName reports whether a word can name a gene. One such as 4EBP1 can.
func isName(word string) bool {
	switch strings.ToLower(word) {
	case "and", "or", "not", "true", "false":
		return false
	}
	return hasLetter(word)
}

// hasWords reports whether words such as "not" are operators, and so no names.
func (p *parser) hasWords() bool { return p.syntax != aeon && p.syntax != expression }

// isName allows for the syntaxes without words, and for a name such as 14-3-3.
func (p *parser) isName(word string) bool {
	if p.hasWords() {
		return isName(word) || strings.Contains(strings.Trim(word, "-"), "-")
	}
	_, isConstant := logic.TruthValue(word)
	return word != "" && !isConstant
}

// name reads a word. In a polynomial a sign is an operator, unless it is part
// of the name of a gene that has a rule.
func (p *parser) name() string {
	start, line := p.Pos, p.Rest()
	if first := rune(p.Peek()); p.signedNames && !p.arithmetic && !isSign(first) {
		return p.While(isSignedCharacter)
	}
	for length := min(p.longest, len(line)); length > 0; length-- {
		p.Tick(1)
		if p.declared[line[:length]] && (length == len(line) || !isNameCharacter(rune(line[length]))) {
			return p.Advance(length)
		}
	}
	word := p.While(isNameCharacter)
	if rest := p.Rest(); p.arithmetic && hasLetter(word) && len(rest) > 1 && rest[0] == '-' && isNameCharacter(rune(rest[1])) {
		p.Failf(p.Pos, `a name cannot hold "-"; write _ in its place, or spaces around a minus`)
	}
	return p.Text[start:p.Pos]
}

// checkNameEnds explains a name such as NF-kB, which other tools refuse too.
func (p *parser) checkNameEnds() {
	if c := p.Peek(); (c == '-' || c == '/') && p.Pos > 0 && isNameCharacter(rune(p.Text[p.Pos-1])) {
		p.Failf(p.Pos, "a name cannot hold %q; write _ in its place", string(c))
	}
}

// noteCase points out an input that may be another gene, mistyped.
func (p *parser) noteCase(n *logic.Network) {
	first := map[string]string{}
	for _, gene := range n.Genes {
		lower := strings.ToLower(gene.Name)
		if other, isSeen := first[lower]; !isSeen {
			first[lower] = gene.Name
		} else if gene.Input {
			p.Notef("%s and %s differ only in case, and are two genes; if they are one, spell them alike", gene.Name, other)
		}
	}
}
