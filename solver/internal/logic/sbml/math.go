package sbml

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/logic"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/text"
	"example.org/dds/solver/internal/text/xml"
)

// A mathReader reads the MathML of one transition.
type mathReader struct {
	*reader
	gene      string
	constants map[string]int
}

// A number is a constant plus the count of some rules that hold. So a gene's
// level counts the levels that it is above, and a truth value is 0 or 1.
type number struct {
	constant int
	units    []*logic.Rule
	sorted   bool // each unit implies those before it
}

func truth(r *logic.Rule) number { return number{units: []*logic.Rule{r}, sorted: true} }

func (a number) plus(b number) number {
	sorted := a.units == nil && b.sorted || b.units == nil && a.sorted
	return number{a.constant + b.constant, slices.Concat(a.units, b.units), sorted}
}

// negative uses that -x is (not x) - 1.
func (a number) negative() number {
	n := number{constant: -a.constant - len(a.units), sorted: a.sorted}
	for _, unit := range slices.Backward(a.units) {
		n.units = append(n.units, logic.Not(unit))
	}
	return n
}

// above returns the rule that holds when a is greater than a constant.
func (a number) above(bound int) *logic.Rule {
	switch count := bound - a.constant; {
	case count < 0 || count >= len(a.units):
		return logic.Constant(count < 0)
	case a.sorted:
		return a.units[count]
	default:
		return &logic.Rule{Op: logic.OpSumGT, N: count, Args: a.units}
	}
}

func (a number) isZero() *logic.Rule { return logic.All(a.above(-1), logic.Not(a.above(0))) }

func (a number) holds() *logic.Rule { return logic.Not(a.isZero()) }

func (m mathReader) fail(e *xml.Element, format string, args ...any) {
	m.Failf(e.At, "in the rule of %s, %s", m.gene, fmt.Sprintf(format, args...))
}

func (m mathReader) term(term *xml.Element) *logic.Rule {
	formula := term.First("math")
	if formula == nil || len(formula.Children) != 1 {
		m.fail(term, "a term needs a <math> with one formula")
	}
	return m.value(formula.Children[0]).holds()
}

func (m mathReader) value(e *xml.Element) number {
	m.Tick(64)
	switch {
	case e.Name == "true":
		return number{constant: 1}
	case e.Name == "false":
		return number{}
	case e.Name == "cn":
		value, err := strconv.ParseFloat(text.Trim(e.Text), 64)
		if err != nil || e.Children != nil || value != math.Trunc(value) || math.Abs(value) > math.MaxInt32 {
			m.fail(e, "%s is not a small whole number", text.Quote(text.Trim(e.Text)))
		}
		return number{constant: int(value)}
	case e.Name == "ci":
		return m.identifier(e)
	case e.Name == "piecewise":
		return m.piecewise(e)
	case e.Name != "apply" && e.Name != "semantics":
		m.fail(e, "<%s> has no meaning in a logical model", e.Name)
	case e.Children == nil:
		m.fail(e, "this <%s> is empty", e.Name)
	case e.Name == "semantics":
		return m.value(e.Children[0])
	}
	args := make([]number, len(e.Children)-1)
	for i := range args {
		args[i] = m.value(e.Children[i+1])
	}
	return m.apply(e.Children[0], args)
}

func (m mathReader) identifier(e *xml.Element) number {
	id := text.Trim(e.Text)
	if g, isGene := m.index[id]; isGene {
		return number{units: logic.Keeping(g, m.network.Genes[g].Levels()), sorted: true}
	}
	level, isConstant := m.constants[id]
	if !isConstant {
		m.fail(e, "%s is neither a species nor an input with a thresholdLevel", text.Quote(id))
	}
	return number{constant: level}
}

func (m mathReader) need(operator *xml.Element, fits bool) {
	if !fits {
		m.fail(operator, "<%s> has the wrong number of arguments", operator.Name)
	}
}

func (m mathReader) apply(operator *xml.Element, args []number) number {
	var truths []*logic.Rule
	for _, arg := range args {
		truths = append(truths, arg.holds())
	}
	switch operator.Name {
	case "and":
		return truth(logic.All(truths...))
	case "or":
		return truth(logic.Any(truths...))
	case "xor":
		return truth(logic.Odd(append(truths, logic.Constant(false))[:max(1, len(truths))]))
	case "not":
		m.need(operator, len(args) == 1)
		return truth(logic.Not(truths[0]))
	case "implies":
		m.need(operator, len(args) == 2)
		return truth(logic.Any(logic.Not(truths[0]), truths[1]))
	case "eq", "neq", "lt", "leq", "gt", "geq":
		m.need(operator, len(args) == 2 || len(args) > 2 && operator.Name != "neq")
		var links []*logic.Rule
		for i, arg := range args[1:] {
			links = append(links, compare(operator.Name, args[i].plus(arg.negative())))
		}
		return truth(logic.All(links...))
	}
	return m.arithmetic(operator, args)
}

func compare(relation string, difference number) *logic.Rule {
	switch relation {
	case "eq":
		return difference.isZero()
	case "neq":
		return difference.holds()
	case "gt":
		return difference.above(0)
	case "geq":
		return difference.above(-1)
	case "leq":
		return logic.Not(difference.above(0))
	}
	return logic.Not(difference.above(-1))
}

func (m mathReader) arithmetic(operator *xml.Element, args []number) number {
	var combine func(a, b number) number
	switch operator.Name {
	case "plus":
		args, combine = append(args, number{}), number.plus
	case "times":
		args, combine = append(args, number{constant: 1}), m.times
	case "minus":
		m.need(operator, len(args) == 1 || len(args) == 2)
		args[len(args)-1], combine = args[len(args)-1].negative(), number.plus
	case "abs":
		m.need(operator, len(args) == 1)
		args, combine = append(args, args[0].negative()), m.greater
	case "max":
		combine = m.greater
	case "min":
		combine = func(a, b number) number { return m.greater(a.negative(), b.negative()).negative() }
	default:
		m.fail(operator, "<%s> is not read; a rule may use logic, comparisons, piecewise, plus, minus, times, abs, min and max", operator.Name)
	}
	m.need(operator, len(args) > 0)
	result := args[0]
	for _, arg := range args[1:] {
		result = combine(result, arg)
		m.Tick(len(result.units))
		meter.Must(budget.RuleSize.Check(int64(len(result.units))))
	}
	return result
}

func (m mathReader) greater(a, b number) number {
	return m.choose(a.plus(b.negative()).above(0), a, b)
}

func (m mathReader) choose(condition *logic.Rule, yes, no number) number {
	return m.times(truth(condition), yes).plus(m.times(truth(logic.Not(condition)), no))
}

func (m mathReader) times(a, b number) number {
	extent := func(n number) int64 { return int64(max(n.constant, -n.constant) + len(n.units)) }
	meter.Must(budget.RuleSize.Check(min(extent(a), math.MaxInt32) * min(extent(b), math.MaxInt32)))
	product := number{constant: a.constant * b.constant}
	for _, x := range a.units {
		m.Tick(16 * len(b.units))
		for _, y := range b.units {
			product.units = append(product.units, logic.All(x, y))
		}
	}
	return product.plus(scaled(a.units, b.constant)).plus(scaled(b.units, a.constant))
}

func scaled(units []*logic.Rule, factor int) number {
	if factor < 0 {
		return scaled(units, -factor).negative()
	}
	return number{units: slices.Repeat(units, factor)}
}

// piecewise takes the first piece whose condition holds.
func (m mathReader) piecewise(e *xml.Element) number {
	otherwise := e.First("otherwise")
	if otherwise == nil || len(otherwise.Children) != 1 {
		m.fail(e, "a <piecewise> needs an <otherwise> with one formula")
	}
	result := m.value(otherwise.Children[0])
	for _, piece := range slices.Backward(e.All("piece")) {
		m.need(piece, len(piece.Children) == 2)
		result = m.choose(m.value(piece.Children[1]).holds(), m.value(piece.Children[0]), result)
	}
	return result
}
