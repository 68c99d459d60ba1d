package lesson

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.org/dds/dsl/doc"
	"example.org/dds/dsl/internal/value"
	"example.org/dds/solver"
	"example.org/dds/solver/budget"
	"example.org/dds/solver/paper"
)

// stepsPerStage is the work, of about a second, after which a lesson leaves a
// stage out. The report's fields have no such ceiling.
const stepsPerStage = 20_000_000

// A lesson writes the stages in order, and gathers its summary on the way.
type lesson struct {
	page
	report *Report
	method *paper.Pipeline

	narrowing [][]doc.Cell // for each stage: what it began with, and what it left
	verdict   string       // from the first stage that settles the question
}

func write(ctx context.Context, r *Report) (doc.Document, error) {
	l := &lesson{page: page{ctx: ctx}, report: r}
	l.stages()
	stages := l.blocks
	l.blocks = nil
	l.summary()
	if l.err != nil {
		return nil, l.err
	}
	return slices.Concat(l.blocks, stages), nil
}

func (l *lesson) stages() {
	if l.report.equation == nil {
		l.abstractionsOnly()
		l.exact(nil)
		return
	}
	var err error
	l.method, err = paper.New(*l.report.equation, paper.Options{Nonzero: l.report.question.Nonzero, Steps: stepsPerStage})
	if err != nil {
		l.withoutTheMethod(err)
		return
	}
	sizes := l.sizes()
	cycles := l.cycles()
	l.exact(l.candidates(sizes, cycles))
}

func (l *lesson) summary() {
	q := l.report.question
	l.heading("The paper's method, stage by stage")
	for _, e := range q.Equations {
		l.formula(e)
	}
	for _, c := range q.Conditions {
		l.formula(c)
	}
	unknowns := value.Names(q.Unknowns())
	if q.Nonzero {
		unknowns += " (nonzero)"
	}
	l.say("Unknowns: %s", unknowns)
	var given []string
	for _, g := range q.Givens() {
		if !slices.Contains(given, g.Name) {
			given = append(given, g.Name)
		}
	}
	if given != nil {
		l.say("Given: %s", value.Names(given))
	}
	if l.verdict == "" {
		l.verdict = "The stages that were run do not settle whether there is a solution."
	}
	l.say("%s", l.verdict)
	l.add(doc.Table{Header: []string{"stage", "starts from", "leaves"}, Rows: l.narrowing}, nil)
}

func (l *lesson) narrowed(stage, from, to string) {
	l.narrowing = append(l.narrowing, doc.Row(stage, from, to))
}

// ruleOut says why there is no solution. The summary repeats the first reason.
func (l *lesson) ruleOut(stage, format string, args ...any) {
	why := fmt.Sprintf(format, args...)
	l.say("There is no solution: %s.", why)
	if l.verdict == "" {
		l.verdict = fmt.Sprintf("No solution. The stage %q rules it out: %s.", stage, why)
	}
}

// finished reports whether a stage ended without error. One that is merely too
// large is summarised, and the lesson goes on; field is how to ask for it alone.
func (l *lesson) finished(err error, stage, field string) bool {
	var tooLarge *budget.Error
	switch {
	case err == nil:
		return true
	case errors.As(err, &tooLarge) && budget.Err(l.ctx) == nil:
		l.say("This stage is too large for the report (%v). Asking for the field %s lifts the report's ceiling on steps, "+
			"though not the limits and budgets.", err, field)
		l.narrowed(stage, "", "too large to run here")
	case l.err == nil:
		l.err = err
	}
	return false
}

// abstractionsOnly states the abstractions of several equations, or of two-sided ones.
func (l *lesson) abstractionsOnly() {
	l.heading("Outside the method")
	l.say("The stages cannot be run, because %v.", l.report.uncovered)
	for kept, meaning := range [...]string{value.Sizes: sizeMeaning, value.Cycles: cycleMeaning} {
		for i, e := range l.report.question.Equations {
			if i == 0 {
				l.say("%s", meaning)
			}
			abstracted, err := e.Abstracted(l.ctx, value.Abstraction(kept))
			if l.finished(err, exactStage, exactStage) {
				l.formula(abstracted)
			}
		}
	}
}

// withoutTheMethod still shows both abstractions, which the engine solves.
func (l *lesson) withoutTheMethod(uncovered error) {
	l.heading("Outside the method")
	l.say("The stages cannot be run, because %v. Both abstractions still make sense, so the default method, solve(…), "+
		"solves them below in place of the paper's diagrams.", uncovered)
	for _, a := range []struct {
		stage, title, meaning string
		equation              solver.Equation
	}{
		{sizeStage, sizeTitle, sizeMeaning, l.report.equation.Sizes()},
		{cycleStage, cycleTitle, cycleMeaning, l.report.equation.Cycles()},
	} {
		l.heading(a.title)
		l.say("%s", a.meaning)
		l.formula(l.report.shown(a.equation))
		s, finished := l.engineField(a.stage)
		if !finished {
			continue
		}
		l.narrowed(a.stage, "the default method", counted(s.Len(), "solution"))
		l.members(s)
		if s.Len().Sign() == 0 {
			l.ruleOut(a.stage, "no %s satisfy this equation", a.stage)
		}
	}
	l.exact(nil)
}

// engineField returns a field that the engine computes, and that is named like its stage.
func (l *lesson) engineField(name string) (s value.Solutions, finished bool) {
	v, err := l.report.Field(l.ctx, name)
	if !l.finished(err, name, name) {
		return s, false
	}
	return v.(value.Solutions), true
}

// constantTerm returns the term of an equation that has no unknown.
func constantTerm(e solver.Equation) solver.System {
	for _, mono := range e.Left.Monomials() {
		if len(mono.Powers) == 0 {
			return mono.Coefficient
		}
	}
	return solver.System{}
}
