package value

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.org/dds/dsl/doc"
	"example.org/dds/dsl/internal/source"
	"example.org/dds/solver"
	"example.org/dds/solver/budget"
)

// An Equation is a polynomial equal to a system, or to another polynomial.
type Equation struct {
	left  Polynomial
	right Value // a system of any kind, or a polynomial
	Given []Given
}

// EquationOf returns an equation of the solver as a value.
func EquationOf(e solver.Equation, given []Given) Equation {
	return Equation{Polynomial{expanded: e.Left}, NewSystem(e.Right), given}
}

// EquationBetween returns left = right, where left has an unknown.
func EquationBetween(left, right solver.Polynomial, given []Given) Equation {
	if len(right.Unknowns()) == 0 {
		return EquationOf(solver.Equation{Left: left, Right: constantOf(right)}, given)
	}
	return Equation{Polynomial{expanded: left}, Polynomial{expanded: right}, given}
}

// constantOf returns the system that a polynomial without unknowns is.
func constantOf(p solver.Polynomial) solver.System {
	if monomials := p.Monomials(); len(monomials) > 0 {
		return monomials[0].Coefficient
	}
	return solver.System{}
}

// IsTwoSided reports whether there are unknowns on both sides.
func (e Equation) IsTwoSided() bool { return isPolynomial(e.right) }

func (e Equation) sides(ctx context.Context, a Abstraction) (left, right solver.Polynomial, err error) {
	left, err = e.left.in(ctx, a)
	if err != nil {
		return left, right, err
	}
	other, err := a.ofOperand(ctx, e.right)
	if err == nil {
		right, err = needPolynomial(ctx, other, "an equation")
	}
	return left, right, err
}

// Abstracted returns the equation with each constant in an abstraction.
func (e Equation) Abstracted(ctx context.Context, a Abstraction) (Equation, error) {
	left, right, err := e.sides(ctx, a)
	return EquationBetween(left, right, e.Given), err
}

// Bare returns the equation for those who need one side to be a constant, such as
// "the paper's method".
func (e Equation) Bare(ctx context.Context, who string) (solver.Equation, error) {
	if e.IsTwoSided() {
		return solver.Equation{}, source.Errorf("%s needs an equation with a constant on one side", who)
	}
	left, right, err := e.sides(ctx, Whole)
	return solver.Equation{Left: left, Right: constantOf(right)}, err
}

// Unknowns returns the names of the unknowns, in natural order.
func (e Equation) Unknowns() []string {
	if right, ok := e.right.(Polynomial); ok {
		return e.left.outline().Add(right.outline()).Unknowns()
	}
	return e.left.Unknowns()
}

// A Given is a variable whose value went into an equation or a condition.
type Given struct {
	Name  string
	Value Value
}

// NewEquation returns left = right, with what is subtracted moved across. Either side
// may be a constant. It is a Condition if a side is one such as size(x).
func NewEquation(ctx context.Context, left, right Value, given []Given) (Value, error) {
	isMeasured := func(v Value) bool { return is[Measure](v) || is[aspect](v) || is[Condition](v) }
	switch {
	case isMeasured(left) || isMeasured(right):
		c, err := Relate(ctx, "=", left, right)
		c.Given = given
		return c, err
	case UnknownsIn(left) == nil && UnknownsIn(right) == nil:
		return nil, noUnknown(given)
	}
	d, e, err := both(ctx, asDifference, left, right, "each side of an equation")
	if err == nil {
		left, err = add(InEquation(ctx), d.added, e.subtracted)
	}
	if err == nil {
		right, err = add(InEquation(ctx), e.added, d.subtracted)
	}
	if err != nil {
		return nil, err
	}
	if !isPolynomial(left) {
		left, right = right, left
	}
	return Equation{left.(Polynomial), right, given}, nil
}

// ErrNoUnknown is the cause when both sides of an equation are constants.
var ErrNoUnknown = errors.New("this equation has no unknown")

func noUnknown(given []Given) error {
	err := source.Errorf("%w", ErrNoUnknown)
	if len(given) > 0 {
		names := make([]string, len(given))
		for i, g := range given {
			names[i] = g.Name
		}
		err = err.Hint("a name with a value is taken as given (%s); to solve for %s, first write: unknown %[2]s", Names(names), likeliestUnknown(names))
	}
	return err.Hint("to ask whether two values are equal, write ==")
}

// likeliestUnknown picks the name to use in an example: x before a.
func likeliestUnknown(names []string) string {
	for _, name := range names {
		if strings.ContainsAny(name[:1], "xyzXYZ") {
			return name
		}
	}
	return names[0]
}

// Names joins names with commas, and shortens a long list of them.
func Names(names []string) string { return source.Clip(strings.Join(names, ", "), 1000) }

// Type implements Value.
func (Equation) Type() string { return "equation" }

// Print implements Value.
func (e Equation) Print(p *Printer) {
	e.left.Print(p)
	p.Text(" = ")
	e.right.Print(p)
}

// PrintTeX implements Mathematical.
func (e Equation) PrintTeX(p *Printer) {
	e.left.PrintTeX(p)
	p.Text(" = ")
	p.itemTeX(e.right)
}

// formula shortens each side of a long equation, so that both are seen.
func (e Equation) formula(ctx context.Context) (doc.Formula, error) {
	formula, whole, err := Formula(ctx, e, cellLength)
	if whole || err != nil {
		return formula, err
	}
	left, _, leftErr := Brief(ctx, e.left, cellLength/2)
	right, _, rightErr := Brief(ctx, e.right, cellLength/2)
	return doc.Formula{Text: left + " = " + right}, cmp.Or(leftErr, rightErr)
}

// summary returns what stands for e in the JSON of its solutions. That is e,
// unless it has a network whose states are too many to write.
func (e Equation) summary(ctx context.Context) Value {
	if !isUnbuilt(e) {
		return e
	}
	left, right, _ := e.sides(ctx, Sizes) // they are known from the start
	isVast := func(m solver.Monomial) bool { return budget.States.CheckBig(m.Coefficient.Size()) != nil }
	if !slices.ContainsFunc(slices.Concat(left.Monomials(), right.Monomials()), isVast) {
		return e
	}
	formula, _ := e.formula(ctx) // it fails only once ctx has ended, which the caller sees
	return String(formula.Text)
}

// equal reports whether e and f have the same terms, in any order.
func (e Equation) equal(ctx context.Context, f Equation) (bool, error) {
	terms := func(p solver.Polynomial) map[string]solver.System {
		byPowers := map[string]solver.System{}
		for _, m := range p.Monomials() {
			byPowers[fmt.Sprint(m.Powers)] = m.Coefficient
		}
		return byPowers
	}
	same := func(p, q solver.Polynomial) bool { return maps.EqualFunc(terms(p), terms(q), solver.System.Equal) }
	for _, a := range abstractionsFor(e, f) {
		p, q, err := e.sides(ctx, a)
		if err != nil {
			return false, err
		}
		r, s, err := f.sides(ctx, a)
		matches := same(p, r) && same(q, s) || e.IsTwoSided() && same(p, s) && same(q, r)
		if err != nil || !matches {
			return false, err
		}
	}
	return slices.Equal(e.Unknowns(), f.Unknowns()), nil
}
