package eval

import (
	"context"

	"example.org/dds/dsl/internal/syntax"
	"example.org/dds/dsl/internal/value"
)

func (m *Machine) comparison(ctx context.Context, n *syntax.Comparison, s *scope) (value.Value, error) {
	left, err := m.eval(ctx, n.First, s)
	if err != nil {
		return nil, meantEquation(err, n)
	}
	for _, link := range n.Links {
		right, err := m.operand(ctx, link, s)
		if err != nil {
			return nil, meantEquation(err, n)
		}
		if holds, err := value.Holds(ctx, link.Op, left, right); !holds || err != nil {
			return value.Bool(false), mark(link.OpSpan, err)
		}
		left = right
	}
	return value.Bool(true), nil
}

// meantEquation adds a hint when == stands beside a name that has no value.
func meantEquation(err error, n *syntax.Comparison) error {
	if link := n.Links[0]; link.Op == "==" && undefinedWithin(err, n) {
		return n.Span().Mark(err).
			Hint("== compares two values; for an equation, write one =, as in solve(%s = %s)", n.First.Span().Brief(), link.Operand.Span().Brief())
	}
	return err
}

func (m *Machine) logic(ctx context.Context, n *syntax.Logic, s *scope) (value.Value, error) {
	decisive := n.Links[0].Op == "or"
	holds, err := m.condition(ctx, n.First, s)
	for _, link := range n.Links {
		if holds == decisive || err != nil {
			break
		}
		holds, err = m.condition(ctx, link.Operand, s)
	}
	return value.Bool(holds), err
}

func (m *Machine) not(ctx context.Context, operand syntax.Node, s *scope) (value.Value, error) {
	holds, err := m.condition(ctx, operand, s)
	return value.Bool(!holds), err
}

// foresee refuses a comprehension that could not get through its items.
func foresee(ctx context.Context, list *value.Builder, items value.Value, later []syntax.Clause) error {
	if len(later) == 0 {
		return list.Expect(ctx, items)
	}
	return nil
}
