package solver

import (
	"context"
	"slices"

	"example.org/dds/solver/internal/equation/engine"
	"example.org/dds/solver/internal/equation/poly"
	"example.org/dds/solver/internal/equation/twosided"
	"example.org/dds/solver/internal/meter"
)

// An Option narrows what counts as a solution.
type Option func(*options)

// The pointer keeps options comparable, as its released form is.
type options struct{ *choices }

type choices struct {
	nonzero    bool
	conditions []Condition
	twoSided   []twosided.Equation
	objective  *Measure
	greatest   bool
}

// Nonzero excludes solutions in which an unknown is 0.
func Nonzero() Option { return func(o *options) { o.nonzero = true } }

// Where keeps the solutions that meet conditions. An unknown that the equations leave
// free is listed system by system if its size is bounded. Any other condition on it,
// beyond being 0 or not, gives an [*UnboundedError].
func Where(conditions ...Condition) Option {
	return func(o *options) { o.conditions = append(o.conditions, conditions...) }
}

// Equate adds an equation that may have unknowns on both sides. It gives an
// [*UnboundedError] unless the sizes of the unknowns on one side are bounded: by
// conditions, by other equations, or by the equation between sizes.
func Equate(left, right Polynomial) Option {
	return func(o *options) {
		o.twoSided = append(o.twoSided, twosided.Equation{Left: left.inner(), Right: right.inner()})
	}
}

// Minimize keeps all the solutions at which a measure without negative multiples is
// least. It replaces an earlier objective.
func Minimize(m Measure) Option { return func(o *options) { o.objective, o.greatest = &m, false } }

// Maximize is [Minimize] for the greatest. If there is none, it gives an [*UnboundedError].
func Maximize(m Measure) Option { return func(o *options) { o.objective, o.greatest = &m, true } }

// Solve returns every solution of simultaneous equations, transients included.
// Having none is not an error. Its time and memory follow the size of the
// diagram, not the number of solutions, and can be exponential.
func Solve(ctx context.Context, equations []Equation, opts ...Option) (*Solutions, error) {
	set, err := meter.Run(ctx, func(m *meter.Meter) *Solutions {
		o := gather(opts)
		if o.isPlain() {
			return (*Solutions)(engine.Solve(m, engineEquations(equations), o.nonzero))
		}
		all, question := o.question(equations)
		return (*Solutions)(twosided.Solve(m, all, question))
	})
	return set, publicError(err)
}

// Solvable reports whether there is a solution, and stops at the first. It ignores an
// objective.
func Solvable(ctx context.Context, equations []Equation, opts ...Option) (bool, error) {
	found, err := meter.Run(ctx, func(m *meter.Meter) bool {
		o := gather(opts)
		if o.isPlain() {
			return engine.Solvable(m, engineEquations(equations), o.nonzero)
		}
		all, question := o.question(equations)
		return twosided.Solvable(m, all, question)
	})
	return found, publicError(err)
}

func gather(opts []Option) options {
	o := options{new(choices)}
	for _, apply := range opts {
		apply(&o)
	}
	return o
}

func (o options) isPlain() bool {
	return o.conditions == nil && o.twoSided == nil && o.objective == nil
}

// question must run under a meter, since it stops the work on a faulty option.
func (o options) question(equations []Equation) (all []twosided.Equation, q engine.Question) {
	for _, e := range equations {
		all = append(all, twosided.Equation{Left: e.Left.inner(), Right: poly.Constant(e.Right.inner())})
	}
	all, q.Nonzero = append(all, o.twoSided...), o.nonzero
	for _, e := range all {
		q.Unknowns = append(q.Unknowns, poly.Unknowns(e.Left, e.Right)...)
	}
	for _, c := range o.conditions {
		inner, err := c.inner()
		meter.Must(err)
		q.Conditions, q.Unknowns = append(q.Conditions, inner), append(q.Unknowns, c.unknowns()...)
	}
	if o.objective != nil {
		goal, err := o.objective.goal(o.greatest)
		meter.Must(err)
		q.Goal, q.Unknowns = goal, append(q.Unknowns, o.objective.unknowns()...)
	}
	slices.SortFunc(q.Unknowns, poly.CompareNames)
	q.Unknowns = slices.Compact(q.Unknowns)
	return all, q
}

func engineEquations(equations []Equation) []engine.Equation {
	converted := make([]engine.Equation, len(equations))
	for i, e := range equations {
		converted[i] = engine.Equation{Left: e.Left.inner(), Right: e.Right.inner()}
	}
	return converted
}
