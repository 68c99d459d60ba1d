package eval

import (
	"context"
	"slices"

	"example.org/dds/dsl/internal/source"
	"example.org/dds/dsl/internal/syntax"
	"example.org/dds/dsl/internal/value"
)

// arguments evaluates the arguments and then the options of a call of f.
func (m *Machine) arguments(ctx context.Context, f value.Callable, n *syntax.Call, s *scope) (args value.Args, err error) {
	args = value.Args{Spans: make([]source.Span, len(n.Args))}
	for i, arg := range n.Args {
		if err := refuseOptionEquation(f, arg); err != nil {
			return args, err
		}
		args.Spans[i] = arg.Span()
	}
	if args.Values, err = m.evalAll(ctx, s, n.Args...); err != nil {
		return args, err
	}
	for _, option := range n.Options {
		v, err := m.eval(ctx, option.Value, s)
		if err != nil {
			return args, err
		}
		args.Options = append(args.Options,
			value.Option{Name: option.Name.Text, Value: v, NameSpan: option.Name.Span(), Span: option.Value.Span()})
	}
	return args, nil
}

// refuseOptionEquation catches seed = 1 written for seed: 1.
func refuseOptionEquation(f value.Callable, arg syntax.Node) error {
	equation, ok := arg.(*syntax.Equation)
	if !ok {
		return nil
	}
	name, isName := equation.Left.(*syntax.Name)
	withOptions, ok := f.(interface{ OptionNames() []string })
	if !isName || !ok || !slices.Contains(withOptions.OptionNames(), name.Text) {
		return nil
	}
	return arg.Span().Errorf("%s is an option, which takes a colon instead of =", name.Text).
		Hint("write %s: %s", name.Text, equation.Right.Span().Brief())
}
