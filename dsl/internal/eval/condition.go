package eval

import (
	"context"
	"errors"

	"example.org/dds/dsl/internal/syntax"
	"example.org/dds/dsl/internal/value"
)

// comparison gives true or false or, if it has unknowns, a condition on them.
func (m *Machine) comparison(ctx context.Context, n *syntax.Comparison, s *scope) (v value.Value, err error) {
	if !m.question.Contains(n.Span()) {
		if holds, ok := m.compareWords(n, s); ok {
			return value.Bool(holds), nil
		}
		return m.compare(ctx, n, s)
	}
	given := m.recording(s, func() { v, err = m.compare(ctx, n, s) })
	if condition, ok := v.(value.Condition); ok && err == nil {
		condition.Given = given
		return condition, m.noteGiven(given)
	}
	return v, err
}

func (m *Machine) compare(ctx context.Context, n *syntax.Comparison, s *scope) (value.Value, error) {
	left, err := m.eval(ctx, n.First, s)
	if err != nil {
		return nil, meantEquation(err, n)
	}
	all := value.Value(value.Bool(true))
	for _, link := range n.Links {
		right, err := m.operand(ctx, link, s)
		if err != nil {
			return nil, meantEquation(err, n)
		}
		if value.IsRelation(link.Op, left, right) {
			condition, err := value.Relate(ctx, link.Op, left, right)
			if err != nil {
				return nil, m.misspelt(link.OpSpan.Mark(err), s, left, right)
			}
			all = and(all, condition)
		} else if holds, err := value.Holds(ctx, link.Op, left, right); !holds || err != nil {
			return value.Bool(false), mark(link.OpSpan, err)
		}
		left = right
	}
	return all, nil
}

// and joins a condition to true, or to an earlier one.
func and(earlier value.Value, condition value.Condition) value.Value {
	first, _ := earlier.(value.Condition)
	return first.And(condition)
}

// meantEquation adds a hint when a comparison has a name without a value.
func meantEquation(err error, n *syntax.Comparison) error {
	name, _ := errors.AsType[undefinedName](err)
	switch link := n.Links[0]; {
	case !undefinedWithin(err, n):
	case link.Op == "==":
		return n.Span().Mark(err).
			Hint("== compares two values; for an equation, write one =, as in solve(%s = %s)", n.First.Span().Brief(), link.Operand.Span().Brief())
	case looksUnknown(string(name)):
		return n.Span().Mark(err).Hint("a condition on an unknown goes among the equations, as in solve(eq, %s)", n.Span().Brief())
	}
	return err
}

func (m *Machine) logic(ctx context.Context, n *syntax.Logic, s *scope) (value.Value, error) {
	decisive := value.Bool(n.Links[0].Op == "or")
	all := value.Value(!decisive)
	for i := range 1 + len(n.Links) {
		operand := n.First
		if i > 0 {
			operand = n.Links[i-1].Operand
		}
		v, err := m.verdict(ctx, operand, s)
		switch condition, isCondition := v.(value.Condition); {
		case err != nil:
			return nil, err
		case isCondition && bool(decisive):
			return nil, n.Links[max(i-1, 0)].OpSpan.Mark(value.Alternatives("an or"))
		case isCondition:
			all = and(all, condition)
		case v.(value.Bool) == decisive:
			return decisive, nil
		}
	}
	return all, nil
}

func (m *Machine) not(ctx context.Context, operand syntax.Node, s *scope) (value.Value, error) {
	v, err := m.verdict(ctx, operand, s)
	if condition, ok := v.(value.Condition); ok {
		return condition.Not()
	}
	holds, _ := v.(value.Bool)
	return !holds, err
}

// verdict evaluates what must be true or false, or a condition on unknowns.
func (m *Machine) verdict(ctx context.Context, node syntax.Node, s *scope) (value.Value, error) {
	v, err := m.eval(ctx, node, s)
	switch v.(type) {
	case nil, value.Bool, value.Condition:
		return v, err
	}
	return nil, node.Span().Mark(value.Mismatch(v, "a condition must be true or false").
		Hint("compare it with something, as in n != 0 or count(s) > 0"))
}

// condition evaluates what must be true or false.
func (m *Machine) condition(ctx context.Context, node syntax.Node, s *scope) (bool, error) {
	if n, isComparison := node.(*syntax.Comparison); isComparison && !m.question.Contains(n.Span()) {
		if holds, ok := m.compareWords(n, s); ok {
			return holds, nil
		}
	}
	v, err := m.verdict(ctx, node, s)
	holds, ok := v.(value.Bool)
	if !ok && err == nil {
		return false, node.Span().Mark(value.Mismatch(v, "if needs true or false"))
	}
	return bool(holds), err
}

// foresee refuses a comprehension that could not get through its items.
func foresee(ctx context.Context, list *value.Builder, items value.Value, later []syntax.Clause) error {
	if len(later) == 0 {
		return list.Expect(ctx, items)
	}
	return value.CheckWalk(items)
}
