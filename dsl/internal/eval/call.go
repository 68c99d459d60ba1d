package eval

import (
	"context"

	"example.org/dds/dsl/internal/source"
	"example.org/dds/dsl/internal/syntax"
	"example.org/dds/dsl/internal/value"
	"example.org/dds/solver/budget"
)

func (m *Machine) call(ctx context.Context, n *syntax.Call, s *scope) (value.Value, error) {
	f, err := m.callee(ctx, n.Function, s)
	if err != nil {
		return nil, err
	}
	if c, ok := f.(*closure); ok && len(n.Options) == 0 && len(n.Args) == len(c.lambda.Params) {
		return m.callClosure(ctx, c, n, s)
	}
	args, err := m.arguments(ctx, f, n, s)
	if err != nil {
		return nil, err
	}
	v, err := f.Call(ctx, args)
	if err != nil {
		return nil, noteCall(err, n.Span())
	}
	return v, nil
}

// callClosure evaluates the arguments straight into the scope of the call.
func (m *Machine) callClosure(ctx context.Context, c *closure, n *syntax.Call, s *scope) (value.Value, error) {
	inner := m.enter(c.scope, true)
	for i, arg := range n.Args {
		v, err := m.evalContents(ctx, arg, s)
		if err != nil {
			return nil, err
		}
		inner.bind(c.lambda.Params[i].Text, v)
	}
	v, err := c.run(ctx, inner)
	if err != nil {
		return nil, noteCall(err, n.Span())
	}
	return v, nil
}

func (m *Machine) callee(ctx context.Context, node syntax.Node, s *scope) (value.Callable, error) {
	if name, ok := node.(*syntax.Name); ok {
		return m.function(name, s)
	}
	v, err := m.eval(ctx, node, s)
	if err != nil {
		return nil, err
	}
	f, ok := v.(value.Callable)
	if !ok {
		return nil, node.Span().Errorf("this is %s, not a function", value.Describe(v)).Hint("to multiply, write * before the bracket")
	}
	return f, nil
}

// noteCall records that err came out of the call or import at span.
func noteCall(err error, span source.Span) error {
	const most = 4
	placed := span.Mark(err)
	n := len(placed.Calls)
	if !span.Contains(placed.Span) && (n == 0 || placed.Calls[n-1] != span) {
		placed.Calls = append(placed.Calls[:min(n, most-1)], span)
	}
	return placed
}

// A closure is a function written with ->, and the scope in which it was.
type closure struct {
	machine *Machine
	lambda  *syntax.Lambda
	scope   *scope
}

func (*closure) Type() string             { return "function" }
func (c *closure) Print(p *value.Printer) { p.Text(c.lambda.Span().Text()) }

func (c *closure) Call(ctx context.Context, args value.Args) (value.Value, error) {
	m, params := c.machine, c.lambda.Params
	if len(args.Options) > 0 {
		return nil, args.Options[0].NameSpan.Errorf("only built-in functions take options")
	}
	if len(args.Values) != len(params) {
		return nil, source.Errorf("the function %s takes %s, not %d",
			value.Quote(ctx, c), value.Counted(ctx, value.NewInt(len(params)), "argument"), len(args.Values))
	}
	s := m.enter(c.scope, true)
	for i, param := range params {
		s.bind(param.Text, holding(args.Values[i]))
	}
	return c.run(ctx, s)
}

// run evaluates the body in the scope of a call, and leaves that.
func (c *closure) run(ctx context.Context, s *scope) (value.Value, error) {
	m := c.machine
	if err := budget.CallDepth.Check(int64(m.calls + 1)); err != nil {
		return nil, source.Errorf("%w", err).Hint("a function that calls itself needs a case where it stops")
	}
	if err := budget.Err(ctx); err != nil {
		return nil, err
	}
	m.calls++
	v, err := m.exec(ctx, c.lambda.Body, s)
	m.calls--
	m.leave(s)
	return v, err
}
