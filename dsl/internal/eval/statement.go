package eval

import (
	"context"

	"example.org/dds/dsl/internal/source"
	"example.org/dds/dsl/internal/syntax"
	"example.org/dds/dsl/internal/value"
	"example.org/dds/solver/budget"
)

// statement runs one of the nodes that have no value.
func (m *Machine) statement(ctx context.Context, node syntax.Node, s *scope) error {
	if err := budget.Err(ctx); err != nil {
		return err
	}
	switch n := node.(type) {
	case *syntax.Assign:
		return m.assignment(ctx, n, s)
	case *syntax.For:
		return m.loop(ctx, n, s)
	case *syntax.Jump:
		if n.Break {
			return errBreak
		}
		return errContinue
	case *syntax.Unknown:
		for _, name := range n.Names {
			m.assign(name.Text, contents{}, s)
		}
	case *syntax.Import:
		return m.importFile(ctx, n, false)
	case *syntax.Go:
		return m.runGo(ctx, n.Span())
	}
	return nil
}

func (m *Machine) assignment(ctx context.Context, n *syntax.Assign, s *scope) error {
	v, err := m.evalContents(ctx, n.Value, s)
	if undefinedWithin(err, n.Value) {
		return n.Span().Mark(err).
			Hint("a statement that starts with `%s =` assigns; for an equation, write solve(%s)", n.Name.Text, n.Span().Brief())
	}
	if err == nil {
		m.assign(n.Name.Text, v, s)
	}
	return err
}

func (m *Machine) runGo(ctx context.Context, code source.Span) error {
	functions, err := m.host.RunGo(ctx, code)
	for name, f := range functions {
		m.assign(name, holding(f), nil)
	}
	return err
}

// block returns the value of its last statement.
func (m *Machine) block(ctx context.Context, body []syntax.Node, s *scope) (v value.Value, err error) {
	for _, statement := range body {
		if v, err = m.exec(ctx, statement, s); err != nil {
			break
		}
	}
	return v, err
}

func (m *Machine) conditional(ctx context.Context, n *syntax.If, s *scope) (value.Value, error) {
	for _, arm := range n.Arms {
		if arm.Condition != nil {
			holds, err := m.condition(ctx, arm.Condition, s)
			if err != nil {
				return nil, err
			}
			if !holds {
				continue
			}
		}
		return m.block(ctx, arm.Body, s)
	}
	return nil, nil
}

// mark is Span.Mark for an error that may be nil.
func mark(span source.Span, err error) error {
	if err == nil {
		return nil
	}
	return span.Mark(err)
}
