package syntax

import (
	"context"
	"math/big"
	"strconv"
	"strings"
)

// What people paste is mostly lists of integers and calls like C(3,6). The
// grammar is slow to read those, so the splitter folds each into one token.

// fold makes one token of the text of a node.
func (s *splitter) fold(node Node) Token {
	span := node.Span()
	if s.folded == nil {
		s.folded = map[int]Node{}
	}
	s.folded[span.Start] = node
	return Token{Kind: foldedToken, Text: span.Text(), Start: span.Start, End: span.End}
}

// foldIntegers extends the [ of a list of small integers to the whole list.
func (s *splitter) foldIntegers(open Token) Token {
	values, length := readIntegers(s.ctx, s.rest())
	if length == 0 {
		return open
	}
	s.pos += length
	open.End = s.pos
	return s.fold(&Integers{at{s.span(open)}, values})
}

// foldCall folds the last tokens if they are name(number, number).
func (s *splitter) foldCall() {
	const length, early = 6, 100 // a short statement is left alone, for the sake of its messages
	first := len(s.tokens) - length
	if first < early || s.last().Text != ")" || s.tokens[first-1].Text == "." {
		return
	}
	t := s.tokens[first:]
	if t[0].Kind != NameToken || t[1].Text != "(" || t[3].Text != "," {
		return
	}
	call := &Call{at: at{s.span(t[0]).To(s.span(t[5]))}, Function: &Name{at: at{s.span(t[0])}, Text: t[0].Text}}
	for _, number := range []Token{t[2], t[4]} {
		n, err := strconv.ParseInt(number.Text, 10, 64)
		if err != nil {
			return
		}
		call.Args = append(call.Args, &Int{at{s.span(number)}, big.NewInt(n)})
	}
	s.tokens = append(s.tokens[:first], s.fold(call))
}

// readIntegers reads the list of small integers that starts text, just after
// its [, and returns its length through the ]. The length is 0 when the list
// holds anything else, which leaves it to the grammar.
func readIntegers(ctx context.Context, text string) (values []int64, length int) {
	for i := skipFiller(text, 0); i < len(text) && ctx.Err() == nil; i = skipFiller(text, i+1) {
		if text[i] == ']' && len(values) > 0 {
			return values, i + 1
		}
		end := i + 1 + prefixLength(text[i+1:], isDigit)
		n, err := strconv.ParseInt(text[i:end], 10, 64)
		if err != nil || text[i] == '+' {
			break
		}
		values = append(values, n)
		i = skipFiller(text, end)
		if strings.HasPrefix(text[i:], "]") {
			return values, i + 1
		}
		if !strings.HasPrefix(text[i:], ",") {
			break
		}
	}
	return nil, 0
}

// skipFiller returns the first offset from i on that is no space or comment.
func skipFiller(text string, i int) int {
	for ; i < len(text); i++ {
		switch text[i] {
		case ' ', '\t', '\r', '\n':
		case '#':
			i += len(firstLine(text[i:])) - 1
		default:
			return i
		}
	}
	return i
}
