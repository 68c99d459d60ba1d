package solver

import (
	"context"

	"example.org/dds/solver/internal/equation/engine"
	"example.org/dds/solver/internal/meter"
)

// An Option narrows what counts as a solution.
type Option func(*options)

type options struct{ nonzero bool }

// Nonzero excludes solutions in which an unknown is 0.
func Nonzero() Option { return func(o *options) { o.nonzero = true } }

// Solve returns every solution of simultaneous equations, transients included.
// Having none is not an error. Its time and memory follow the size of the
// diagram, not the number of solutions, and can be exponential.
func Solve(ctx context.Context, equations []Equation, opts ...Option) (*Solutions, error) {
	return meter.Run(ctx, func(m *meter.Meter) *Solutions {
		return (*Solutions)(engine.Solve(m, engineEquations(equations), gather(opts).nonzero))
	})
}

// Solvable reports whether [Solve] would find a solution. It stops at the first.
func Solvable(ctx context.Context, equations []Equation, opts ...Option) (bool, error) {
	return meter.Run(ctx, func(m *meter.Meter) bool {
		return engine.Solvable(m, engineEquations(equations), gather(opts).nonzero)
	})
}

func gather(opts []Option) (o options) {
	for _, apply := range opts {
		apply(&o)
	}
	return o
}

func engineEquations(equations []Equation) []engine.Equation {
	converted := make([]engine.Equation, len(equations))
	for i, e := range equations {
		converted[i] = engine.Equation{Left: e.Left.inner(), Right: e.Right.inner()}
	}
	return converted
}
