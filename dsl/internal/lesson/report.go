// Package lesson is the value of explain: a report that takes a reader through
// the paper's method, stage by stage, on their own equation.
package lesson

import (
	"context"
	"errors"

	"example.org/dds/dsl/doc"
	"example.org/dds/dsl/internal/source"
	"example.org/dds/dsl/internal/value"
	"example.org/dds/solver"
	"example.org/dds/solver/paper"
)

// A Report computes each field when it is first asked for, and keeps it.
type Report struct {
	equation solver.Equation
	given    []value.Given
	nonzero  bool

	pipeline  *paper.Pipeline // nil if the method does not cover the equation
	uncovered error           // then, why not
	fields    map[string]value.Value
}

// New returns the report on an equation. It computes nothing yet.
func New(equation solver.Equation, given []value.Given, nonzero bool) *Report {
	r := &Report{equation: equation, given: given, nonzero: nonzero, fields: map[string]value.Value{}}
	r.pipeline, r.uncovered = paper.New(equation, paper.Options{Nonzero: nonzero})
	return r
}

// Type implements value.Value.
func (*Report) Type() string { return "report" }

// Print implements value.Value.
func (r *Report) Print(p *value.Printer) {
	p.Display(r, func() {
		p.Text("explain(")
		r.shown(r.equation).Print(p)
		p.Text(")")
	})
}

// Fields implements value.Fielded.
func (*Report) Fields() []string {
	return []string{"basic", "necessary", "size_mdd", "cs_mdd", "sizes", "cycles", "candidates", "exact"}
}

// Field implements value.Fielded.
func (r *Report) Field(ctx context.Context, name string) (value.Value, error) {
	if v := r.fields[name]; v != nil {
		return v, nil
	}
	v, err := r.compute(ctx, name)
	if err != nil {
		return nil, PointToDefault(err)
	}
	r.fields[name] = v
	return v, nil
}

func (r *Report) compute(ctx context.Context, name string) (value.Value, error) {
	switch {
	case name == "exact":
		return r.solve(ctx, r.equation)
	case r.pipeline != nil:
		return r.stageField(ctx, name)
	case name == "sizes":
		return r.solve(ctx, r.equation.Sizes())
	case name == "cycles":
		return r.solve(ctx, r.equation.Cycles())
	}
	return nil, r.uncovered
}

func (r *Report) stageField(ctx context.Context, name string) (value.Value, error) {
	switch name {
	case "basic", "necessary":
		stage, err := r.pipeline.Basic(ctx)
		if err != nil {
			return nil, err
		}
		if name == "basic" {
			return value.NewBig(stage.Basic), nil
		}
		return value.NewBig(stage.Necessary), nil
	case "size_mdd":
		stage, err := r.pipeline.Sizes(ctx)
		return value.Diagram{Diagram: stage.Diagram.Diagram}, err
	case "sizes":
		stage, err := r.pipeline.Sizes(ctx)
		return r.set(stage.Solutions, r.equation.Sizes()), err
	case "cs_mdd":
		cs, _, err := r.pipeline.Contractions(ctx)
		return value.Diagram{Diagram: cs.Diagram.Diagram}, err
	case "cycles":
		stage, err := r.pipeline.Cycles(ctx)
		return r.set(stage.Solutions, r.equation.Cycles()), err
	}
	candidates, err := r.pipeline.Candidates(ctx)
	return r.candidateSet(candidates), err
}

// shown returns the equation, or an abstraction of it, as a value.
func (r *Report) shown(e solver.Equation) value.Equation { return value.EquationOf(e, r.given) }

func (r *Report) solve(ctx context.Context, e solver.Equation) (value.Value, error) {
	return value.Solve(ctx, []value.Equation{r.shown(e)}, r.nonzero)
}

func (r *Report) set(set *solver.Solutions, of solver.Equation) value.Solutions {
	return value.Solutions{Set: set, Equations: []value.Equation{r.shown(of)}, Nonzero: r.nonzero}
}

func (r *Report) candidateSet(set *solver.Solutions) value.Solutions {
	s := r.set(set, r.equation)
	s.Noun = "candidate"
	s.Remark = "A candidate gives the cycles and the size of each unknown. It is necessary and not sufficient: " +
		"every solution matches a candidate, but a candidate may match no solution. solve gives the exact answer."
	return s
}

// Document implements value.Documented.
func (r *Report) Document(ctx context.Context) (doc.Document, error) { return write(ctx, r) }

// PointToDefault adds a fix to an error that says that the paper's method does
// not cover an equation. It leaves other errors as they are.
func PointToDefault(err error) error {
	const exact = "the default method solves it exactly: call solve(…) without the option method"
	switch {
	case errors.Is(err, paper.ErrProduct):
		return source.Errorf("%w", err).Hint(exact)
	case errors.Is(err, paper.ErrTransients):
		return source.Errorf("%w", err).Hint(exact).Hint("candidates(…) is as far as the paper goes with transients")
	}
	return err
}
