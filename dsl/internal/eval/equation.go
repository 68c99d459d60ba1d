package eval

import (
	"context"
	"errors"

	"example.org/dds/dsl/internal/syntax"
	"example.org/dds/dsl/internal/value"
)

// A recorder notes the variables that are read while an equation or a condition is built.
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
	if _, ok := v.(value.Callable); !ok && value.UnknownsIn(v) == nil {
		r.seen[name] = true
		r.given = append(r.given, value.Given{Name: name, Value: v})
	}
}

// recording returns the variables that some work reads.
func (m *Machine) recording(s *scope, work func()) []value.Given {
	outer, inner := m.equation, &recorder{newest: m.scopes, seen: map[string]bool{}}
	m.equation = inner
	work()
	m.equation = outer
	for _, given := range inner.given {
		if v, serial := m.lookUp(given.Name, s); v != nil {
			outer.record(given.Name, v, serial)
		}
	}
	return inner.given
}

func (m *Machine) buildEquation(ctx context.Context, n *syntax.Equation, s *scope) (built value.Value, err error) {
	var sides []value.Value
	given := m.recording(s, func() { sides, err = m.evalAll(value.InEquation(ctx), s, n.Left, n.Right) })
	if err != nil {
		return nil, err
	}
	built, err = value.NewEquation(ctx, sides[0], sides[1], given)
	_, isIndex := n.Left.(*syntax.Index)
	switch {
	case isIndex && errors.Is(err, value.ErrNoUnknown):
		return nil, n.Span().Mark(value.ErrNoUnknown).
			Hint("write == to compare; a list cannot be changed in place, so make a new one, as in xs = xs[:i] + [v] + xs[i+1:]")
	case err != nil:
		return nil, m.misspelt(n.Span().Mark(err), s, sides...)
	}
	if equation, ok := built.(value.Equation); ok && equation.IsTwoSided() {
		m.doubt(equation.Unknowns(), s)
	}
	return built, m.noteGiven(given)
}

// unknown returns the unknown that a name without a value stands for, or nil. Among the
// arguments of solve, the name of a built-in is one only if some equation has made it so.
func (m *Machine) unknown(n *syntax.Name) value.Value {
	isAsked := m.question.Contains(n.Span()) && (m.builtins[n.Text] == nil || m.history.unknowns[n.Text])
	if !n.InEquation && !isAsked {
		return nil
	}
	m.history.meet(n.Text)
	return value.NewUnknown(n.Text)
}
