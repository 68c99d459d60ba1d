package value

import (
	"context"
	"errors"
	"slices"
	"strings"

	"example.org/dds/dsl/doc"
	"example.org/dds/dsl/internal/source"
	"example.org/dds/solver"
)

// A Question is simultaneous equations, with all else that is asked of a solution.
type Question struct {
	Equations  []Equation
	Conditions []Condition
	Objective  *Objective // or nil
	Nonzero    bool
}

// An Objective asks for the solutions at which a measure is least or greatest.
type Objective struct {
	Measure
	Greatest bool
}

// NewObjective returns an objective, or says why v cannot be one.
func NewObjective(v Value, greatest bool) (*Objective, error) {
	m, ok := v.(Measure)
	if !ok {
		err := source.Errorf("an objective is a sum of multiples of size(x) and len(components(x)) for unknowns x, not %s", Describe(v))
		if is[Int](v) {
			return nil, err.Hint("a name with a value is taken as given; `unknown x` clears one")
		}
		return nil, err
	}
	if slices.ContainsFunc(m.terms, func(t measureTerm) bool { return t.times.Sign() < 0 }) {
		return nil, source.Errorf("an objective cannot have a negative multiple").Hint("to make -m least, write maximize: m")
	}
	return &Objective{m, greatest}, nil
}

func (o *Objective) word() string {
	if o.Greatest {
		return "maximize"
	}
	return "minimize"
}

// Solved returns what is shown for v: the solutions of an equation or a condition, or v itself.
func Solved(ctx context.Context, v Value) (Value, error) {
	switch v := v.(type) {
	case Equation:
		return Question{Equations: []Equation{v}}.Solve(ctx)
	case Condition:
		return Question{Conditions: []Condition{v}}.Solve(ctx)
	}
	return v, nil
}

// IsNarrowed reports whether q has conditions or an objective.
func (q Question) IsNarrowed() bool { return len(q.Conditions) > 0 || q.Objective != nil }

// Unknowns returns those of the equations and the conditions, in natural order.
func (q Question) Unknowns() []string { return q.nothing().Unknowns() }

// nothing returns 0*x + 0*y + …, in the unknowns of q.
func (q Question) nothing() solver.Polynomial {
	var terms []solver.Polynomial
	vanish := func(names []string) {
		for _, name := range names {
			term, _ := solver.Unknown(name).Mul(context.Background(), solver.Polynomial{}) // it takes no step
			terms = append(terms, term)
		}
	}
	for _, e := range q.Equations {
		vanish(e.Unknowns())
	}
	for _, c := range q.Conditions {
		vanish(c.Unknowns())
	}
	return solver.SumPolynomials(terms...)
}

// Givens returns the variables that went into q, with repeats.
func (q Question) Givens() (all []Given) {
	for _, e := range q.Equations {
		all = append(all, e.Given...)
	}
	for _, c := range q.Conditions {
		all = append(all, c.Given...)
	}
	return all
}

// Solve returns the solution set.
func (q Question) Solve(ctx context.Context) (Value, error) {
	kept, err := q.refutedIn(ctx)
	if err != nil {
		return nil, err
	}
	s := Solutions{Question: q}
	if kept == Whole {
		s.Set, err = ask(ctx, q, solver.Solve)
	} else {
		s.Remark = "The " + [...]string{Sizes: "sizes", Cycles: "cycles"}[kept] + " alone rule out a solution."
		s.Set, err = solver.Solve(ctx, []solver.Equation{{Left: q.nothing(), Right: solver.C(1, 1)}})
	}
	if err != nil {
		return nil, err
	}
	return s, nil
}

// Solvable reports whether Solve would find a solution.
func (q Question) Solvable(ctx context.Context) (bool, error) {
	kept, err := q.refutedIn(ctx)
	if err != nil || kept != Whole {
		return false, err
	}
	return ask(ctx, q, solver.Solvable)
}

// refutedIn returns the first abstraction in which the one-sided equations have no
// solution, or else Whole. So a large network is built only if its trees could matter.
func (q Question) refutedIn(ctx context.Context) (Abstraction, error) {
	oneSided := slices.DeleteFunc(slices.Clone(q.Equations), Equation.IsTwoSided)
	for _, a := range abstractionsFor(oneSided...) {
		if a == Whole {
			break
		}
		equations, options, err := Question{Equations: oneSided, Nonzero: q.Nonzero}.in(ctx, a)
		if err != nil {
			return a, err
		}
		possible, err := solver.Solvable(ctx, equations, options...)
		if !possible || err != nil {
			return a, err
		}
	}
	return Whole, nil
}

// in returns q as the solver takes it, with its equations in an abstraction.
func (q Question) in(ctx context.Context, a Abstraction) (equations []solver.Equation, options []solver.Option, err error) {
	for _, e := range q.Equations {
		left, right, err := e.sides(ctx, a)
		if err != nil {
			return nil, nil, err
		}
		if e.IsTwoSided() {
			options = append(options, solver.Equate(left, right))
		} else {
			equations = append(equations, solver.Equation{Left: left, Right: constantOf(right)})
		}
	}
	for _, c := range q.Conditions {
		for _, t := range c.tests {
			options = append(options, solver.Where(t.Condition))
		}
	}
	if q.Nonzero {
		options = append(options, solver.Nonzero())
	}
	switch o := q.Objective; {
	case o == nil:
	case o.Greatest:
		options = append(options, solver.Maximize(o.bare()))
	default:
		options = append(options, solver.Minimize(o.bare()))
	}
	return equations, options, nil
}

// ask puts q to the solver, and says which bounds would mend a refusal.
func ask[T any](ctx context.Context, q Question, solve func(context.Context, []solver.Equation, ...solver.Option) (T, error)) (answer T, err error) {
	equations, options, err := q.in(ctx, Whole)
	if err != nil {
		return answer, err
	}
	answer, err = solve(ctx, equations, options...)
	unbounded, ok := errors.AsType[*solver.UnboundedError](err)
	if !ok {
		return answer, err
	}
	bounds := make([]string, len(unbounded.Unknowns))
	for i, name := range unbounded.Unknowns {
		bounds[i] = "size(" + name + ") <= 8"
	}
	refusal := source.Errorf("%w", err).Hint("add a bound, as in solve(…, %s)", Names(bounds))
	if unbounded.TwoSided && len(q.Unknowns()) > 1 {
		return answer, refusal.Hint("the unknowns are %s; if one is meant as a constant, give it a value or check its spelling", Names(q.Unknowns()))
	}
	return answer, refusal
}

// Formulas returns the equations and the conditions, or the first of many.
func (q Question) Formulas(ctx context.Context) (d doc.Document, err error) {
	const most = 10
	list := func(count int, noun string, formula func(i int) (doc.Formula, error)) {
		for i := 0; i < min(count, most) && err == nil; i++ {
			var f doc.Formula
			f, err = formula(i)
			d = append(d, f)
		}
		if count > most {
			d = append(d, doc.Paragraph("and "+Counted(ctx, NewInt(count-most), "more "+noun)))
		}
	}
	list(len(q.Equations), "equation", func(i int) (doc.Formula, error) { return q.Equations[i].formula(ctx) })
	list(len(q.Conditions), "condition", func(i int) (doc.Formula, error) {
		formula, _, err := Formula(ctx, q.Conditions[i], cellLength)
		return formula, err
	})
	return d, err
}

// PrintArguments writes q as the arguments of solve, without nonzero.
func (q Question) PrintArguments(p *Printer) {
	comma := ""
	write := func(prefix string, v Value) {
		p.Text(comma + prefix)
		v.Print(p)
		comma = ", "
	}
	for _, e := range q.Equations {
		write("", e)
	}
	for _, c := range q.Conditions {
		write("", c)
	}
	if q.Objective != nil {
		write(q.Objective.word()+": ", q.Objective.Measure)
	}
}

// Optimum states the objective of a set, with its best value.
func (s Solutions) Optimum(ctx context.Context) string {
	word := s.Objective.word()
	text := strings.ToUpper(word[:1]) + word[1:] + ": " + Quote(ctx, s.Objective.Measure)
	for first := range s.Set.All() {
		return text + " = " + Quote(ctx, s.Objective.at(s.Columns(), first))
	}
	return text
}
