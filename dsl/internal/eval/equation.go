package eval

import (
	"context"
	"errors"

	"example.org/dds/dsl/internal/syntax"
	"example.org/dds/dsl/internal/value"
)

// A recorder notes the variables that are read while an equation is built.
type recorder struct {
	newest uint64 // the serial of the last scope made before the equation
	given  []value.Given
	seen   map[string]bool
}

// record ignores functions, and the variables that the equation itself binds.
// A nil recorder ignores everything.
func (r *recorder) record(name string, v value.Value, serial uint64) {
	if r == nil || serial > r.newest || r.seen[name] {
		return
	}
	if _, ok := v.(value.Callable); !ok {
		r.seen[name] = true
		r.given = append(r.given, value.Given{Name: name, Value: v})
	}
}

func (m *Machine) buildEquation(ctx context.Context, n *syntax.Equation, s *scope) (value.Value, error) {
	outer, inner := m.equation, &recorder{newest: m.scopes, seen: map[string]bool{}}
	m.equation = inner
	sides, err := m.evalAll(value.InEquation(ctx), s, n.Left, n.Right)
	m.equation = outer
	if err != nil {
		return nil, err
	}
	for _, given := range inner.given {
		if v, serial := m.lookUp(given.Name, s); v != nil {
			outer.record(given.Name, v, serial)
		}
	}
	equation, err := value.NewEquation(sides[0], sides[1], inner.given)
	if right, ok := sides[1].(value.Polynomial); ok && err != nil {
		return nil, n.Span().Mark(err).Suggest(right.Unknowns()[0], m.variableNames(s))
	}
	if _, ok := n.Left.(*syntax.Index); ok && errors.Is(err, value.ErrNoUnknown) {
		return nil, n.Span().Mark(value.ErrNoUnknown).
			Hint("write == to compare; a list cannot be changed in place, so make a new one, as in xs = xs[:i] + [v] + xs[i+1:]")
	}
	return equation, err
}

// isUnknown reports whether a name that has no value stands for an unknown.
func (m *Machine) isUnknown(n *syntax.Name) bool { return n.InEquation }

// solved returns what is shown for v: an equation's solutions, or v itself.
func solved(ctx context.Context, v value.Value) (value.Value, error) {
	if equation, ok := v.(value.Equation); ok {
		return value.Solve(ctx, []value.Equation{equation}, false)
	}
	return v, nil
}

// A history remembers how a session has used names in its equations.
type history struct{}
