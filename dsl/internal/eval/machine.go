// Package eval runs the statements of a program, and keeps its variables.
package eval

import (
	"context"
	"errors"

	"example.org/dds/dsl/internal/source"
	"example.org/dds/dsl/internal/syntax"
	"example.org/dds/dsl/internal/value"
	"example.org/dds/solver/budget"
)

// A Host does for a Machine what lies outside the language.
type Host interface {
	// Show displays the value of a top-level expression.
	Show(ctx context.Context, v value.Value) error
	// Note passes on a remark.
	Note(text string) error
	// RunGo runs Go code and returns the functions that it defines, by name.
	RunGo(ctx context.Context, code source.Span) (map[string]value.Value, error)
}

// A Machine holds the variables of one session.
type Machine struct {
	host     Host
	builtins map[string]value.Callable
	globals  map[string]*variable
	parser   syntax.Parser
	settings map[string]string // what --set has yet to replace
	scopes   uint64            // how many have been made
	spare    *scope            // a list, through parent, of those that can be reused
	history  history

	// The state of the statement that is running.
	depth, calls int
	equation     *recorder
	question     source.Span // of the call of solve whose arguments are being evaluated
	imports      []string
	sweeping     bool // a loop is reporting its progress
}

// New returns a machine without variables. Each setting takes the place of the
// first top-level assignment to its name.
func New(host Host, builtins map[string]value.Callable, settings map[string]string) *Machine {
	return &Machine{host: host, builtins: builtins, globals: map[string]*variable{}, settings: settings, history: newHistory()}
}

// Globals returns the values of the top-level variables.
func (m *Machine) Globals() map[string]value.Value {
	values := make(map[string]value.Value, len(m.globals))
	for name, v := range m.globals {
		values[name] = v.get()
	}
	return values
}

// Run parses a file and runs it, showing its top-level expressions.
func (m *Machine) Run(ctx context.Context, file *source.File) error {
	program, err := m.parser.Parse(ctx, file)
	if err != nil {
		return err
	}
	for _, statement := range program {
		err := m.guard(statement.Span(), func() error {
			if assign, ok := statement.(*syntax.Assign); ok {
				if setting, ok := m.settings[assign.Name.Text]; ok {
					return m.applySetting(ctx, assign.Name.Text, setting)
				}
			}
			return m.topLevel(ctx, statement)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// Evaluate returns the value of a file that holds one expression.
func (m *Machine) Evaluate(ctx context.Context, file *source.File) (v value.Value, err error) {
	expression, err := m.parseExpression(ctx, file)
	if err != nil {
		return nil, err
	}
	err = m.guard(file.All(), func() error {
		if v, err = m.eval(ctx, expression, nil); err == nil {
			v, err = value.Solved(ctx, v)
		}
		return err
	})
	return v, err
}

// guard runs a top-level statement, and survives a panic in it.
func (m *Machine) guard(statement source.Span, run func() error) (err error) {
	defer func() {
		if failure := recover(); failure != nil {
			m.depth, m.calls, m.equation, m.imports = 0, 0, nil, nil
			err = source.Bug(failure)
		}
		if err != nil {
			err = statement.Mark(err)
		}
		err = m.closeStatement(err)
	}()
	return run()
}

func (m *Machine) topLevel(ctx context.Context, statement syntax.Node) error {
	if n, ok := statement.(*syntax.Import); ok {
		return mark(n.Span(), m.importFile(ctx, n, true))
	}
	v, err := m.exec(ctx, statement, nil)
	if name, ok := statement.(*syntax.Name); ok && err == nil && m.globals[name.Text] == nil {
		v, err = m.bareBuiltin(ctx, name.Text)
	}
	if v == nil || err != nil {
		return err
	}
	if v, err = value.Solved(ctx, v); err == nil {
		err = m.host.Show(ctx, v)
	}
	if err != nil {
		return statement.Span().Mark(err)
	}
	m.assign("_", holding(v), nil)
	return nil
}

// These travel as errors from a statement to its loop.
var (
	errBreak    = errors.New("break")
	errContinue = errors.New("continue")
)

// exec runs a statement or an expression, which may have no value.
func (m *Machine) exec(ctx context.Context, node syntax.Node, s *scope) (value.Value, error) {
	// Calls and brackets are each limited, but their product could still
	// overflow the stack.
	if depth := int64(m.depth + 1); depth > budget.TotalNesting.Max {
		return nil, node.Span().Mark(budget.TotalNesting.Check(depth))
	}
	m.depth++
	v, err := m.dispatch(ctx, node, s)
	m.depth--
	if err != nil {
		return nil, node.Span().Mark(err)
	}
	return v, nil
}

// eval runs an expression that must have a value.
func (m *Machine) eval(ctx context.Context, node syntax.Node, s *scope) (value.Value, error) {
	v, err := m.exec(ctx, node, s)
	if v == nil && err == nil {
		return nil, node.Span().Errorf("this has no value to use").
			Hint("print, show, assert and save have none, nor has an if without an else whose condition is false")
	}
	return v, err
}

func (m *Machine) dispatch(ctx context.Context, node syntax.Node, s *scope) (value.Value, error) {
	switch n := node.(type) {
	case *syntax.Int:
		return value.NewBig(n.Value), nil
	case *syntax.Integers:
		return value.ListOf(ctx, n.Values, value.NewInt)
	case *syntax.String:
		return value.String(n.Value), nil
	case *syntax.Bool:
		return value.Bool(n.Value), nil
	case *syntax.Name:
		return m.name(n, s)
	case *syntax.Cycles:
		return m.cycles(ctx, n, s)
	case *syntax.Group:
		return m.exec(ctx, n.Inner, s)
	case *syntax.List:
		return m.list(ctx, n, s)
	case *syntax.Comprehension:
		return m.comprehension(ctx, n, s)
	case *syntax.Lambda:
		return &closure{m, n, s.capture()}, nil
	case *syntax.Equation:
		return m.buildEquation(ctx, n, s)
	case *syntax.Unary:
		return m.unary(ctx, n, s)
	case *syntax.Arithmetic:
		return m.arithmetic(ctx, n, s)
	case *syntax.Comparison:
		return m.comparison(ctx, n, s)
	case *syntax.Logic:
		return m.logic(ctx, n, s)
	case *syntax.Call:
		return m.call(ctx, n, s)
	case *syntax.Index:
		return m.index(ctx, n, s)
	case *syntax.Slice:
		return m.slice(ctx, n, s)
	case *syntax.Field:
		return m.field(ctx, n, s)
	case *syntax.If:
		return m.conditional(ctx, n, s)
	}
	return nil, m.statement(ctx, node, s)
}
