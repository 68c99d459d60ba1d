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

// An Equation is a polynomial equal to a system.
type Equation struct {
	left  Polynomial
	right Value // a system of any kind
	Given []Given
}

// EquationOf returns an equation of the solver as a value.
func EquationOf(e solver.Equation, given []Given) Equation {
	return Equation{Polynomial{expanded: e.Left}, NewSystem(e.Right), given}
}

// In returns the equation in an abstraction, as the solver takes it.
func (e Equation) In(ctx context.Context, a Abstraction) (bare solver.Equation, err error) {
	right, _ := AsDynamics(e.right)
	if bare.Left, err = e.left.in(ctx, a); err == nil {
		bare.Right, err = a.Of(ctx, right)
	}
	return bare, err
}

// Unknowns returns the names of the unknowns, in natural order.
func (e Equation) Unknowns() []string { return e.left.Unknowns() }

// A Given is a variable whose value went into an equation.
type Given struct {
	Name  string
	Value Value
}

// NewEquation returns left = right. Either side may be the constant.
func NewEquation(left, right Value, given []Given) (Equation, error) {
	if !isPolynomial(left) {
		left, right = right, left
	}
	p, ok := left.(Polynomial)
	if !ok {
		return Equation{}, noUnknown(given)
	}
	if q, ok := right.(Polynomial); ok {
		return Equation{}, source.Errorf("there are unknowns on both sides: %s on the left and %s on the right", Names(p.Unknowns()), Names(q.Unknowns())).
			Hint("one side must be a constant: give the names on that side values, or check their spelling")
	}
	_, err := NeedDynamics(right, "each side of an equation")
	return Equation{p, right, given}, err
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
	sizes, _ := e.In(ctx, Sizes) // they are known from the start
	largest := sizes.Right.Size()
	for _, m := range sizes.Left.Monomials() {
		if size := m.Coefficient.Size(); size.Cmp(largest) > 0 {
			largest = size
		}
	}
	if budget.States.CheckBig(largest) == nil {
		return e
	}
	formula, _ := e.formula(ctx) // it fails only once ctx has ended, which the caller sees
	return String(formula.Text)
}

// equal reports whether e and f have the same terms, in any order.
func (e Equation) equal(ctx context.Context, f Equation) (bool, error) {
	terms := func(e solver.Equation) map[string]solver.System {
		byPowers := map[string]solver.System{}
		for _, m := range e.Left.Monomials() {
			byPowers[fmt.Sprint(m.Powers)] = m.Coefficient
		}
		return byPowers
	}
	for _, a := range abstractionsFor(e, f) {
		x, err := e.In(ctx, a)
		if err != nil {
			return false, err
		}
		y, err := f.In(ctx, a)
		if err != nil || !x.Right.Equal(y.Right) || !maps.EqualFunc(terms(x), terms(y), solver.System.Equal) {
			return false, err
		}
	}
	return slices.Equal(e.Unknowns(), f.Unknowns()), nil
}
