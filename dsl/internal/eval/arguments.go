package eval

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"example.org/dds/dsl/internal/source"
	"example.org/dds/dsl/internal/syntax"
	"example.org/dds/dsl/internal/value"
	"example.org/dds/solver/budget"
)

// arguments evaluates the arguments and then the options of a call of f.
func (m *Machine) arguments(ctx context.Context, f value.Callable, n *syntax.Call, s *scope) (args value.Args, err error) {
	args = value.Args{Values: make([]value.Value, len(n.Args)), Spans: make([]source.Span, len(n.Args))}
	asker, ok := f.(interface{ TakesQuestion() bool })
	asks := ok && asker.TakesQuestion()
	for i, arg := range n.Args {
		if err := cmp.Or(refuseOptionEquation(f, arg), budget.Err(ctx)); err != nil {
			return args, err
		}
		args.Spans[i] = arg.Span()
		args.Values[i], err = m.argument(ctx, arg, s, asks && !m.isMisspeltEquation(arg, i, s))
		if err != nil {
			return args, err
		}
	}
	for _, option := range n.Options {
		v, err := m.argument(ctx, option.Value, s, asks && isObjective(option.Name.Text))
		if err != nil {
			return args, err
		}
		args.Options = append(args.Options,
			value.Option{Name: option.Name.Text, Value: v, NameSpan: option.Name.Span(), Span: option.Value.Span()})
	}
	return args, nil
}

func isObjective(option string) bool { return option == "minimize" || option == "maximize" }

// isMisspeltEquation reports whether the i-th argument is a name on its own that, if it has
// no value, is more likely a slip than an unknown.
func (m *Machine) isMisspeltEquation(arg syntax.Node, i int, s *scope) bool {
	name, alone := arg.(*syntax.Name)
	if !alone {
		return false
	}
	v, _ := m.lookUp(name.Text, s)
	return v == nil && (i == 0 || !looksUnknown(name.Text) && source.Nearest(name.Text, m.variableNames(s)) != "")
}

// argument evaluates a node. In a part of a question, a name without a value is an unknown.
func (m *Machine) argument(ctx context.Context, node syntax.Node, s *scope, isAsked bool) (value.Value, error) {
	if !isAsked {
		return m.eval(ctx, node, s)
	}
	outer := m.question
	defer func() { m.question = outer }()
	m.question = node.Span()
	return m.eval(ctx, node, s)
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
	if isObjective(name.Text) && !strings.Contains(equation.Right.Span().Text(), "size(") && !strings.Contains(equation.Right.Span().Text(), "components(") {
		return nil // an unknown may have this name
	}
	return arg.Span().Errorf("%s is an option, which takes a colon instead of =", name.Text).
		Hint("write %s: %s", name.Text, equation.Right.Span().Brief())
}
