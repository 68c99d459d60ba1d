package builtin

import (
	"slices"

	"example.org/dds/dsl/internal/source"
	"example.org/dds/dsl/internal/value"
)

func nonzeroOption() Option {
	return Option{"nonzero", "If true, no unknown may be 0. The default is false."}
}

func objectiveOptions() []Option {
	return []Option{
		{"minimize", "A sum of multiples of size(x) and len(components(x)). Only the solutions at which it is least are kept."},
		{"maximize", "The same, for the greatest."},
	}
}

// Equation returns an equation. A solution set stands for its only one, since
// that is what _ holds after an equation is shown.
func (a Arg) Equation() (value.Equation, error) {
	switch v := a.Value.(type) {
	case value.Equation:
		return v, nil
	case value.Solutions:
		if len(v.Equations) == 1 && !v.Nonzero && !v.IsNarrowed() {
			return v.Equations[0], nil
		}
	}
	return value.Equation{}, a.notEquation(false)
}

// notEquation returns the error for what is no equation, though others may be.
func (a Arg) notEquation(afterOne bool) error {
	_, isName := a.Value.(value.String)
	names := value.UnknownsIn(a.Value)
	_, isPolynomial := a.Value.(value.Polynomial)
	switch _, isBool := a.Value.(value.Bool); {
	case isBool:
		return a.Mismatch("an equation").
			Hint("a comparison of known values is just true or false; write an equation with one =, and clear a name that has a value with `unknown x`")
	case afterOne && (isName || isPolynomial):
		return a.Errorf("%s takes equations and conditions, and no list of unknowns", a.who).
			Hint("leave this out: every name without a value is an unknown, and s[0].x reads one from a solution")
	case names != nil:
		return a.Span.Mark(source.Errorf("%s needs an equation, not %s", a.who, value.Describe(a.Value))).
			Hint("an equation has two sides, as in x^2 - 4 = 0, and a condition compares, as in size(%s) <= 8", names[0])
	}
	return a.Mismatch("an equation").Hint("an equation looks like C(1,2)*x = C(2,2)")
}

// question reads the arguments, which are equations, conditions, solution sets or lists
// of these, and the options that narrow it.
func (c *Call) question() (q value.Question, err error) {
	q.Nonzero, err = c.Option("nonzero").Bool()
	for i := 0; i < c.Len() && err == nil; i++ {
		err = c.Arg(i).addTo(c, &q)
	}
	switch {
	case err != nil:
		return q, err
	case q.Equations == nil && q.Conditions == nil:
		return q, c.Arg(0).Errorf("%s needs at least one equation, and this list is empty", c.name)
	}
	q.Objective, err = c.objective(q)
	if err != nil || q.Equations == nil || q.Conditions == nil {
		return q, err
	}
	inEquations := value.Question{Equations: q.Equations}.Unknowns()
	for _, name := range q.Unknowns() {
		if !slices.Contains(inEquations, name) && err == nil {
			err = c.Note(name + " is in a condition but in no equation, so it is solved for as a free unknown")
		}
	}
	return q, err
}

func (a Arg) addTo(c *Call, q *value.Question) error {
	switch v := a.Value.(type) {
	case value.Equation:
		q.Equations = append(q.Equations, v)
	case value.Condition:
		q.Conditions = append(q.Conditions, v)
	case value.Solutions:
		if v.Objective != nil || v.Equations == nil && v.Conditions == nil {
			return a.Errorf("a set that was loaded or has an objective cannot stand for its equations").Hint("write the equations again")
		}
		q.Equations, q.Conditions = append(q.Equations, v.Equations...), append(q.Conditions, v.Conditions...)
		if v.Nonzero {
			q.Conditions = append(q.Conditions, value.NoneZero(v.Unknowns()))
		}
	case value.List:
		return value.Each(c.Ctx, v, func(item value.Value) error { return Arg{item, a.Span, a.who}.addTo(c, q) })
	default:
		return a.notEquation(q.Equations != nil)
	}
	return nil
}

func (c *Call) objective(q value.Question) (*value.Objective, error) {
	option, greatest := c.Option("minimize"), c.Option("maximize")
	switch {
	case option.Given() && greatest.Given():
		return nil, greatest.Errorf("there can be only one objective").Hint("solve for the first, and make its best value a condition for the second")
	case greatest.Given():
		option = greatest
	case !option.Given():
		return nil, nil
	}
	objective, err := value.NewObjective(option.Value, greatest.Given())
	if err != nil {
		return nil, option.mark(err)
	}
	unknowns := q.Unknowns()
	for _, name := range objective.Unknowns() {
		if !slices.Contains(unknowns, name) {
			return nil, option.Errorf("%s is in the objective, but in no equation or condition", name).Hint("the unknowns are %s", value.Names(unknowns))
		}
	}
	return objective, nil
}
