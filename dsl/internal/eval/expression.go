package eval

import (
	"context"

	"example.org/dds/dsl/internal/syntax"
	"example.org/dds/dsl/internal/value"
	"example.org/dds/solver/budget"
)

// evalAll evaluates nodes from left to right. A nil node gives a nil value.
func (m *Machine) evalAll(ctx context.Context, s *scope, nodes ...syntax.Node) ([]value.Value, error) {
	values := make([]value.Value, len(nodes))
	for i, node := range nodes {
		err := budget.Err(ctx)
		if err == nil && node != nil {
			values[i], err = m.eval(ctx, node, s)
		}
		if err != nil {
			return nil, err
		}
	}
	return values, nil
}

func (m *Machine) list(ctx context.Context, n *syntax.List, s *scope) (value.Value, error) {
	items, err := m.evalAll(ctx, s, n.Items...)
	if err != nil {
		return nil, err
	}
	return value.NewList(items)
}

func (m *Machine) cycles(ctx context.Context, n *syntax.Cycles, s *scope) (value.Value, error) {
	v, err := m.evalAll(ctx, s, n.Count, n.Length)
	if err != nil {
		return nil, err
	}
	if v[0] == nil {
		v[0] = value.NewInt(1)
	}
	return value.NewCycles(ctx, v[0], v[1], n.Span(), n.Length.Span())
}

func (m *Machine) index(ctx context.Context, n *syntax.Index, s *scope) (value.Value, error) {
	v, err := m.eval(ctx, n.Operand, s)
	if err != nil {
		return nil, err
	}
	position, err := m.eval(ctx, n.Position, s)
	if err != nil {
		return nil, err
	}
	item, err := value.Index(ctx, v, position)
	if _, isSequence := v.(value.Sequence); err != nil && isSequence {
		return nil, n.Position.Span().Mark(err)
	}
	return item, mark(n.Operand.Span(), err)
}

func (m *Machine) slice(ctx context.Context, n *syntax.Slice, s *scope) (value.Value, error) {
	v, err := m.evalAll(ctx, s, n.Operand, n.From, n.To)
	if err != nil {
		return nil, err
	}
	return value.Slice(ctx, v[0], v[1], v[2])
}

func (m *Machine) field(ctx context.Context, n *syntax.Field, s *scope) (value.Value, error) {
	v, err := m.eval(ctx, n.Operand, s)
	if err != nil {
		return nil, err
	}
	v, err = value.Field(ctx, v, n.Name.Text)
	return v, mark(n.Name.Span(), err)
}

func (m *Machine) unary(ctx context.Context, n *syntax.Unary, s *scope) (value.Value, error) {
	if n.Op == "not" {
		return m.not(ctx, n.Operand, s)
	}
	v, err := m.eval(ctx, n.Operand, s)
	if err != nil {
		return nil, err
	}
	return value.Negate(ctx, v)
}

func (m *Machine) arithmetic(ctx context.Context, n *syntax.Arithmetic, s *scope) (value.Value, error) {
	if word, ok := m.word(n, s); ok {
		return value.NewInt(word), nil
	}
	left, err := m.eval(ctx, n.First, s)
	if err != nil {
		return nil, err
	}
	// The links of one node share a precedence.
	if op := n.Links[0].Op; len(n.Links) > 1 && (op == "+" || op == "-") {
		return m.sum(ctx, left, n.Links, s)
	}
	for _, link := range n.Links {
		right, err := m.operand(ctx, link, s)
		if err != nil {
			return nil, err
		}
		if left, err = value.Arithmetic(ctx, link.Op, left, right); err != nil {
			return nil, link.OpSpan.Mark(err)
		}
	}
	return left, nil
}

// sum evaluates a chain of + and -.
func (m *Machine) sum(ctx context.Context, first value.Value, links []syntax.Link, s *scope) (value.Value, error) {
	sum := value.NewSum(first)
	for _, link := range links {
		term, err := m.operand(ctx, link, s)
		if err == nil && link.Op == "+" {
			err = sum.Add(term)
		} else if err == nil {
			err = sum.Subtract(ctx, term)
		}
		if err != nil {
			return nil, link.OpSpan.Mark(err)
		}
	}
	return sum.Total(ctx)
}

func (m *Machine) operand(ctx context.Context, link syntax.Link, s *scope) (value.Value, error) {
	if err := budget.Err(ctx); err != nil {
		return nil, link.OpSpan.Mark(err)
	}
	return m.eval(ctx, link.Operand, s)
}
