package eval

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"example.org/dds/dsl/internal/source"
	"example.org/dds/dsl/internal/syntax"
	"example.org/dds/dsl/internal/value"
)

func (m *Machine) name(n *syntax.Name, s *scope) (value.Value, error) {
	if v, serial := m.lookUp(n.Text, s); v != nil {
		m.equation.record(n.Text, v, serial)
		return v, nil
	}
	if unknown := m.unknown(n); unknown != nil {
		return unknown, nil
	}
	if builtin, ok := m.builtins[n.Text]; ok {
		return builtin, nil
	}
	return nil, m.undefined(n.Text, s)
}

// undefined returns the error for a name without a value, outside any equation.
func (m *Machine) undefined(name string, s *scope) error {
	err := source.Errorf("%w", undefinedName(name))
	if name == "_" {
		return err.Hint("_ is the last value shown, and none has been shown yet")
	}
	if length, ok := strings.CutPrefix(name, "C_"); ok && syntax.IsName(length) {
		return err.Hint("only digits can follow C_; for a cycle of length %[1]s, write C(%[1]s)", length)
	}
	if m.equation == nil && m.isGene(name) {
		return err.Hint("the name of a gene goes in quotes, as in fix(b, %q, 0)", name)
	}
	err = m.suggest(err, name, s)
	if m.equation != nil {
		return err.Hint("a name is an unknown only where it is written inside the equation, so pass %s to the function", name)
	}
	return err
}

// function returns what a call of a name calls, looking past the variables
// that are not functions.
func (m *Machine) function(n *syntax.Name, s *scope) (value.Callable, error) {
	for inner := s; inner != nil; inner = inner.parent {
		if v := inner.find(n.Text); v != nil {
			if f, ok := v.held.(value.Callable); ok {
				return f, nil
			}
		}
	}
	if f, ok := m.globals[n.Text].get().(value.Callable); ok {
		return f, nil
	}
	if f, ok := m.builtins[n.Text]; ok {
		return f, nil
	}
	if v, _ := m.lookUp(n.Text, s); v != nil {
		return nil, n.Span().Errorf("%s is %s, not a function", n.Text, value.Describe(v)).Hint("to multiply, write %s*(…)", n.Text)
	}
	err := n.Span().Errorf("there is no function named %s", n.Text)
	if spelling := foreignFunction(n.Text); spelling != "" {
		return nil, err.Hint("write %s", spelling)
	}
	if call := networkCall(n.Text); call != "" {
		return nil, err.Hint("write %s", call)
	}
	err = m.suggest(err, n.Text, s)
	if n.InEquation && err.Fix == "" {
		return nil, err.Hint("to multiply, write %[1]s*(…); to define a function, write %[1]s = n -> …", n.Text)
	}
	if err.Fix == "" {
		return nil, err.Hint("help() lists the built-in functions")
	}
	return nil, err
}

// suggest adds to err the known name that is spelt most like name.
func (m *Machine) suggest(err *source.Error, name string, s *scope) *source.Error {
	words := []string{"true", "false", "break", "continue"}
	return err.Suggest(name, slices.Concat(m.variableNames(s), slices.Sorted(maps.Keys(m.builtins)), words))
}

// variableNames returns the names that have values, innermost first.
func (m *Machine) variableNames(s *scope) (names []string) {
	for ; s != nil; s = s.parent {
		for _, v := range s.variables {
			if v.get() != nil {
				names = append(names, v.name)
			}
		}
	}
	return append(names, slices.Sorted(maps.Keys(m.globals))...)
}

// An undefinedName is the error for a name that has no value.
type undefinedName string

func (name undefinedName) Error() string { return string(name) + " is not defined" }

// undefinedWithin reports whether err is about an undefined name written in node.
func undefinedWithin(err error, node syntax.Node) bool {
	return err != nil && errors.As(err, new(undefinedName)) && node.Span().Contains(node.Span().Mark(err).Span)
}
