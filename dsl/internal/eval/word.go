package eval

import (
	"math"
	"math/bits"

	"example.org/dds/dsl/internal/syntax"
	"example.org/dds/dsl/internal/value"
)

// Most arithmetic in a loop is on small integers, where making a value of each
// step would take most of the time. So it is first tried on machine words. The try
// has no effects, and leaves every other case, errors included, to the evaluator.

// word returns the value of an expression of variables, literals and operators, if
// that is an integer at every step and stays well within 64 bits.
func (m *Machine) word(node syntax.Node, s *scope) (int64, bool) {
	switch n := node.(type) {
	case *syntax.Int:
		return n.Value.Int64(), n.Value.IsInt64()
	case *syntax.Name:
		v, _ := m.lookUp(n.Text, s)
		number, isInt := v.(value.Int)
		word, fits := number.Word()
		return word, isInt && fits && m.equation == nil // an equation records what it reads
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
	}
	return 0, false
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
