package bnet

import (
	"slices"
	"strings"

	"example.org/dds/solver/internal/text"
)

// A syntax is a way to write rules.
type syntax int

const (
	boolNet     syntax = iota // a, b & !c
	assignments               // a = b AND NOT c
	booleanNet                // a* = b and not c, beside initial values
	aeon                      // $a: b & !c, beside arrows
	expression                // one rule of GINsim
)

// code returns a line without its comment and the blanks around it.
func code(line string) string {
	line, _, _ = strings.Cut(line, "#")
	return text.Trim(line)
}

// syntaxOf returns the syntax that most lines have, since a title may look like
// any. BoolNet's header settles the matter.
func syntaxOf(s *text.Scanner) syntax {
	var votes [expression]int
	for line := range strings.Lines(s.Text) {
		s.Tick(len(line))
		line = code(line)
		if isHeader(line) {
			return boolNet
		}
		left, _, isAssignment := strings.Cut(line, "=")
		switch {
		case strings.HasPrefix(line, "$") || strings.Contains(line, "->") || strings.Contains(line, "-|") || strings.Contains(line, "-?"):
			votes[aeon]++
		case isAssignment && strings.HasSuffix(text.Trim(left), "*"):
			votes[booleanNet]++
		case isAssignment && !strings.ContainsAny(left, ",;"):
			votes[assignments]++
		case strings.ContainsAny(line, ",;\t"):
			votes[boolNet]++
		}
	}
	if votes[booleanNet] > 0 {
		votes[booleanNet], votes[assignments] = votes[booleanNet]+votes[assignments], 0
	}
	return syntax(slices.Index(votes[:], slices.Max(votes[:])))
}

// HasAssignments reports whether most lines of a text are as "a = b" or "a* = b".
func HasAssignments(s *text.Scanner) bool {
	found := syntaxOf(s)
	return found == assignments || found == booleanNet
}

// hasLogic reports whether a rule has an operator or a function of logic.
func hasLogic(rule string) bool {
	if strings.ContainsAny(rule, "&|!~∧∨¬") {
		return true
	}
	for word := range strings.FieldsFuncSeq(strings.ToLower(rule), func(r rune) bool { return !isNameCharacter(r) }) {
		switch word {
		case "and", "or", "not", "xor", "sumgt", "sumlt", "sumis":
			return true
		}
	}
	return false
}

// isPolynomial reports whether a rule has the signs of arithmetic, and no logic.
func isPolynomial(rule string) bool {
	rule = strings.ReplaceAll(code(rule), "[-", "[")
	return strings.ContainsAny(rule, "+-*") && !hasLogic(rule)
}
