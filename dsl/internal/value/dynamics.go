package value

import (
	"context"
	"math/big"
	"slices"

	"example.org/dds/dsl/internal/source"
	"example.org/dds/solver"
	"example.org/dds/solver/network"
)

// Dynamics is a value that stands for a system. It may know only its size, and
// work out the rest when asked, so ask the cheapest question that will do.
type Dynamics interface {
	Value
	Size() *big.Int
	Cycles(ctx context.Context) (solver.System, error)
	// Basins are sorted by length and then by size.
	Basins(ctx context.Context) ([]network.Basin, error)
	Height(ctx context.Context) (int, error)
	// System gives the whole system, with every transient.
	System(ctx context.Context) (solver.System, error)
}

// AsDynamics returns v, if it is a system of any kind or a natural number.
func AsDynamics(v Value) (Dynamics, bool) {
	if n, ok := v.(Int); ok {
		s, err := solver.Int(n.Big())
		return System{s, n.origin}, err == nil
	}
	d, ok := v.(Dynamics)
	return d, ok
}

// NeedDynamics is AsDynamics with an error that says who needs one, as in "+".
func NeedDynamics(v Value, who string) (Dynamics, error) {
	if d, ok := AsDynamics(v); ok {
		return d, nil
	}
	if _, ok := v.(Int); ok {
		return nil, source.Errorf("%s needs a system, and a negative integer is not one", who).
			Hint("the integer n is n fixed points, so only 0, 1, 2, … are systems")
	}
	return nil, Mismatch(v, "%s needs a system", who)
}

// NeedSystem is NeedDynamics for those who need the whole system.
func NeedSystem(ctx context.Context, v Value, who string) (solver.System, error) {
	d, err := NeedDynamics(v, who)
	if err != nil {
		return solver.System{}, err
	}
	return d.System(ctx)
}

// isUnbuilt reports whether v holds a system whose trees may cost work to know.
func isUnbuilt(v Value) bool {
	switch v := v.(type) {
	case System:
		return false
	case Polynomial:
		return v.operation != nil
	case Equation:
		return isUnbuilt(v.left) || isUnbuilt(v.right)
	}
	_, ok := v.(Dynamics)
	return ok
}

// An Abstraction says how much of a system is kept. Each respects sums and
// products, so what fails for a coarse one fails for the finer ones too.
type Abstraction int

// The abstractions, from the cheapest.
const (
	Sizes Abstraction = iota
	Cycles
	Whole
)

// abstractionsFor lists those in which a question about values is worth asking,
// in turn. The last is Whole.
func abstractionsFor[V Value](values ...V) []Abstraction {
	if slices.ContainsFunc(values, func(v V) bool { return isUnbuilt(v) }) {
		return []Abstraction{Sizes, Cycles, Whole}
	}
	return []Abstraction{Whole}
}

// Of returns what the abstraction keeps of a system.
func (a Abstraction) Of(ctx context.Context, d Dynamics) (solver.System, error) {
	switch a {
	case Sizes:
		return solver.Int(d.Size())
	case Cycles:
		return d.Cycles(ctx)
	default:
		return d.System(ctx)
	}
}

// ofOperand is Of for a system or a polynomial. Nothing in the result is unbuilt.
func (a Abstraction) ofOperand(ctx context.Context, v Value) (Value, error) {
	if p, ok := v.(Polynomial); ok {
		expanded, err := p.in(ctx, a)
		return Polynomial{expanded: expanded}, err
	}
	d, _ := AsDynamics(v)
	return SystemOrError(a.Of(ctx, d))
}

// related reports whether two systems are equal, or one contains the other: a
// relation that every abstraction keeps. It builds no more than it must.
func related(ctx context.Context, a, b Dynamics, relation func(s, t solver.System) bool) (bool, error) {
	if same(a, b) {
		return true, nil
	}
	for _, abstraction := range abstractionsFor(a, b) {
		s, err := abstraction.Of(ctx, a)
		if err != nil {
			return false, err
		}
		t, err := abstraction.Of(ctx, b)
		if err != nil || !relation(s, t) {
			return false, err
		}
	}
	return true, nil
}

// same reports whether two unbuilt systems are equal for a reason that is free
// to see: they are one value, or networks with the same rules.
func same(a, b Dynamics) bool {
	if !isUnbuilt(a) || !isUnbuilt(b) {
		return false
	}
	m, n := networkOf(a), networkOf(b)
	return a == b || m != nil && n != nil && m.Size().Cmp(n.Size()) == 0 && m.String() == n.String()
}
