package syntax

import (
	"context"
	"math/big"
	"slices"
	"strings"

	"example.org/dds/dsl/internal/source"
	"example.org/dds/solver/budget"
)

const (
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹"
	subscripts   = "₀₁₂₃₄₅₆₇₈₉"
)

func isSuperscript(r rune) bool { return r > '~' && strings.ContainsRune(superscripts, r) }
func isSubscript(r rune) bool   { return r > '~' && strings.ContainsRune(subscripts, r) }

// number reads an integer, and refuses the ways of writing other numbers.
func (s *scanner) number() Token {
	rest := s.rest()
	n := prefixLength(rest, func(r rune) bool { return isDigit(r) || r == '_' })
	digits, after := rest[:n], rest[n:]
	if strings.HasSuffix(digits, "_") || strings.Contains(digits, "__") {
		return s.refuse(NumberToken, n, source.Errorf("an underscore in a number must stand between two digits").
			Hint("write 1_000 for a thousand, or C(n,p) for n cycles of length p"))
	}
	if strings.HasPrefix(after, ".") && !strings.HasPrefix(after, "..") {
		n += 1 + prefixLength(after[1:], isDigit)
		return s.refuse(NumberToken, n, source.Errorf("%s is not an integer, and there are no other numbers", source.Clip(rest[:n], 30)).
			Hint("write 3 // 2 for a quotient rounded down, %s for a range, or C(1,5) for a cycle", rangeSpelling(rest[:n])))
	}
	if length := exponentLength(after); length > 0 {
		return s.refuse(NumberToken, n+length, scientific(source.Clip(digits, 30), source.Clip(after[:length], 30)))
	}
	return s.take(NumberToken, n)
}

func rangeSpelling(decimal string) string {
	if from, to, _ := strings.Cut(decimal, "."); from != "" && to != "" && len(decimal) < 30 {
		return from + ".." + to
	}
	return "1..5"
}

// exponentLength returns the length of the e3 or e-3 that starts text, or 0.
func exponentLength(text string) int {
	if !strings.HasPrefix(text, "e") && !strings.HasPrefix(text, "E") {
		return 0
	}
	n := 1
	if strings.HasPrefix(text[n:], "+") || strings.HasPrefix(text[n:], "-") {
		n++
	}
	if digits := prefixLength(text[n:], isDigit); digits > 0 {
		return n + digits
	}
	return 0
}

// script reads the ^3, ^{3} or ³ that starts text, or a subscript likewise.
func script(text, sign string, isSmall func(rune) bool) (digits string, length int) {
	if n := prefixLength(text, isSmall); n > 0 {
		return plainDigits(text[:n]), n
	}
	if rest, ok := strings.CutPrefix(text, sign+"{"); ok {
		if n := prefixLength(rest, isDigit); n > 0 && strings.HasPrefix(rest[n:], "}") {
			return rest[:n], n + len("^{}")
		}
	} else if rest, ok := strings.CutPrefix(text, sign); ok {
		if n := prefixLength(rest, isDigit); n > 0 {
			return rest[:n], n + len("^")
		}
	}
	return "", 0
}

// plainDigits returns the digits of a number in any of its spellings.
func plainDigits(text string) string {
	small := []rune(superscripts + subscripts)
	return strings.Map(func(r rune) rune {
		if isDigit(r) {
			return r
		}
		if i := slices.Index(small, r); i >= 0 {
			return '0' + rune(i%10)
		}
		return -1
	}, text)
}

// readCycles reads the C^3_6 or C_6 that starts text. n is 0 if there is none.
func readCycles(text string) (count, length string, n int) {
	if !strings.HasPrefix(text, "C") {
		return "", "", 0
	}
	count, above := script(text[1:], "^", isSuperscript)
	length, below := script(text[1+above:], "_", isSubscript)
	n = 1 + above + below
	if below == 0 || (n < prefixLength(text, ContinuesName)) {
		return "", "", 0
	}
	return count, length, n
}

func (s *scanner) cycles() (Token, bool) {
	count, length, n := readCycles(s.rest())
	if n == 0 {
		return Token{}, false
	}
	after := strings.TrimLeftFunc(s.rest()[n:], isBlank)
	if power, size := script(after, "^", isSuperscript); count == "" && size > 0 {
		n = len(s.rest()) - len(after) + size
		noun := "cycles"
		if power == "1" {
			noun = "cycle"
		}
		return s.refuse(CyclesToken, n, source.Errorf("%s could mean several cycles or a power of one", s.rest()[:n]).
			Hint("write C(%[1]s,%[2]s) or C^%[1]s_%[2]s for %[1]s %[3]s of length %[2]s, or C(1,%[2]s)^%[1]s for the power", power, length, noun)), true
	}
	return s.take(CyclesToken, n), true
}

// quoted reads a string. One in triple quotes may span lines.
func (s *scanner) quoted() Token {
	rest, quote := s.rest(), quoteOf(s.rest())
	for i := len(quote); i < len(rest); i++ {
		switch {
		case strings.HasPrefix(rest[i:], quote):
			return s.take(StringToken, i+len(quote))
		case strings.HasPrefix(rest[i:], `\"`), strings.HasPrefix(rest[i:], `\\`):
			i++
		case rest[i] == '\n' && len(quote) == 1:
			rest = rest[:i]
		}
	}
	if len(quote) == 1 {
		return s.refuse(StringToken, len(rest), source.Errorf("this string is not closed on its line").
			Hint(`end it with ", or use """ at both ends for text that spans lines`))
	}
	return s.refuse(StringToken, len(rest), incomplete(source.Errorf("this string is never closed").Hint(`end it with """`)))
}

func quoteOf(text string) string {
	if strings.HasPrefix(text, `"""`) {
		return `"""`
	}
	return `"`
}

// Closed reports whether a StringToken has its closing quote.
func (t Token) Closed() bool { return t.err == nil }

func unquote(text string) string {
	quote := len(quoteOf(text))
	text = text[quote : len(text)-quote]
	if !strings.ContainsAny(text, "\\\r") {
		return text
	}
	return strings.NewReplacer(`\"`, `"`, `\\`, `\`, `\n`, "\n", `\t`, "\t", "\r\n", "\n").Replace(text)
}

// parseNatural converts decimal digits. It halves a long number, because
// big.Int takes quadratic time and cannot be interrupted.
func parseNatural(ctx context.Context, digits string) (*big.Int, error) {
	const short = 4000
	if len(digits) <= short {
		n, _ := new(big.Int).SetString(digits, 10)
		return n, nil
	}
	if err := budget.Digits.Check(int64(len(digits))); err != nil {
		return nil, err
	}
	half := len(digits) / 2
	high, err := parseNatural(ctx, digits[:len(digits)-half])
	if err != nil {
		return nil, err
	}
	low, err := parseNatural(ctx, digits[len(digits)-half:])
	if err != nil {
		return nil, err
	}
	shift := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(half)), nil)
	return high.Add(high.Mul(high, shift), low), budget.Err(ctx)
}
