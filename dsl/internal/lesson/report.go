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
	question value.Question
	equation *solver.Equation // nil unless there is just one, with a constant on one side

	pipeline  *paper.Pipeline // nil if the method does not cover the equation
	uncovered error           // then, why not
	fields    map[string]value.Value
}

// New returns the report on a question. It solves nothing yet.
func New(ctx context.Context, q value.Question) (*Report, error) {
	r := &Report{question: q, fields: map[string]value.Value{}}
	if len(q.Equations) != 1 || q.Equations[0].IsTwoSided() {
		r.uncovered = errors.New("the paper's method takes one equation, with a constant on one side")
		return r, nil
	}
	equation, err := q.Equations[0].Bare(ctx, "a report")
	if err != nil {
		return nil, err
	}
	r.equation, r.question.Equations = &equation, []value.Equation{value.EquationOf(equation, q.Equations[0].Given)}
	r.pipeline, r.uncovered = paper.New(equation, paper.Options{Nonzero: q.Nonzero})
	return r, nil
}

// Type implements value.Value.
func (*Report) Type() string { return "report" }

// Print implements value.Value.
func (r *Report) Print(p *value.Printer) {
	p.Display(r, func() {
		p.Text("explain(")
		r.question.PrintArguments(p)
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
		return r.question.Solve(ctx)
	case r.equation == nil:
		return nil, r.uncovered
	case r.pipeline != nil:
		return r.stageField(ctx, name)
	case name == "sizes":
		return r.about(r.equation.Sizes()).Solve(ctx)
	case name == "cycles":
		return r.about(r.equation.Cycles()).Solve(ctx)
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
func (r *Report) shown(e solver.Equation) value.Equation {
	return value.EquationOf(e, r.question.Equations[0].Given)
}

// about returns the question that a stage answers, which has no conditions.
func (r *Report) about(e solver.Equation) value.Question {
	return value.Question{Equations: []value.Equation{r.shown(e)}, Nonzero: r.question.Nonzero}
}

func (r *Report) set(set *solver.Solutions, of solver.Equation) value.Solutions {
	return value.Solutions{Question: r.about(of), Set: set}
}

func (r *Report) candidateSet(set *solver.Solutions) value.Solutions {
	s := r.set(set, *r.equation)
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
