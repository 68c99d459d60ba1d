package eval

import (
	"context"
	"math"
	"math/bits"

	"example.org/dds/dsl/internal/syntax"
	"example.org/dds/dsl/internal/value"
)

// Most arithmetic in a loop is on small integers, where making a value of each
// step would take most of the time. So it is first tried on machine words. The try
// has no effects, and leaves every other case, errors included, to the evaluator.

// word returns the value of a simple expression, if that is an integer at every step
// and stays well within 64 bits.
func (m *Machine) word(node syntax.Node, s *scope) (int64, bool) {
	switch n := node.(type) {
	case *syntax.Int:
		return n.Value.Int64(), n.Value.IsInt64()
	case *syntax.Name:
		v, _ := m.resolve(n.Text, s)
		if v == nil || m.equation != nil { // an equation records what it reads
			return 0, false
		}
		return v.word, v.isWord
	case *syntax.Group:
		return m.word(n.Inner, s)
	case *syntax.Arithmetic:
		left, ok := m.word(n.First, s)
		for i := 0; ok && i < len(n.Links); i++ {
			var right int64
			right, ok = m.word(n.Links[i].Operand, s)
			if ok {
				left, ok = operate(n.Links[i].Op, left, right)
			}
		}
		return left, ok
	case *syntax.Index:
		return m.wordOfList(n, s)
	case *syntax.Call:
		return m.extremeWord(n, s)
	}
	return 0, false
}

// wordOfList is word for a member of a list in a variable.
func (m *Machine) wordOfList(n *syntax.Index, s *scope) (int64, bool) {
	name, isName := n.Operand.(*syntax.Name)
	if !isName || m.equation != nil {
		return 0, false
	}
	v, _ := m.lookUp(name.Text, s)
	position, ok := m.word(n.Position, s)
	member := holding(value.Stored(v, position))
	return member.word, ok && member.isWord
}

// extremeWord is word for the built-in min or max of two numbers.
func (m *Machine) extremeWord(n *syntax.Call, s *scope) (int64, bool) {
	name, isName := n.Function.(*syntax.Name)
	if !isName || name.Text != "min" && name.Text != "max" || len(n.Args) != 2 || len(n.Options) > 0 {
		return 0, false
	}
	if shadow, _ := m.resolve(name.Text, s); shadow != nil {
		return 0, false
	}
	a, ok := m.word(n.Args[0], s)
	if !ok {
		return 0, false
	}
	b, ok := m.word(n.Args[1], s)
	if name.Text == "min" {
		return min(a, b), ok
	}
	return max(a, b), ok
}

// evalContents is eval for what goes into a variable.
func (m *Machine) evalContents(ctx context.Context, node syntax.Node, s *scope) (contents, error) {
	if _, isArithmetic := node.(*syntax.Arithmetic); isArithmetic {
		if word, ok := m.word(node, s); ok {
			return contents{word: word, isWord: true}, nil
		}
	}
	v, err := m.eval(ctx, node, s)
	return holding(v), err
}

func operate(op string, a, b int64) (result int64, ok bool) {
	switch op {
	case "+":
		return a + b, (a+b > a) == (b > 0)
	case "-":
		return a - b, (a-b < a) == (b > 0)
	}
	if a < 0 || b < 0 {
		return 0, false
	}
	switch {
	case op == "*":
		high, low := bits.Mul64(uint64(a), uint64(b))
		return int64(low), high == 0 && low <= math.MaxInt64
	case op == "%" && b > 0:
		return a % b, true
	case op == "//" && b > 0:
		return a / b, true
	case op == "^" && b < 63 && bits.Len64(uint64(a))*int(b) < 63:
		result = 1
		for range b {
			result *= a
		}
		return result, true
	}
	return 0, false
}

// compareWords is word for one comparison.
func (m *Machine) compareWords(n *syntax.Comparison, s *scope) (holds, ok bool) {
	a, ok := m.word(n.First, s)
	if !ok || len(n.Links) > 1 {
		return false, false
	}
	b, ok := m.word(n.Links[0].Operand, s)
	switch n.Links[0].Op {
	case "==":
		return a == b, ok
	case "!=":
		return a != b, ok
	case "<":
		return a < b, ok
	case "<=":
		return a <= b, ok
	case ">":
		return a > b, ok
	case ">=":
		return a >= b, ok
	}
	return false, false
}
