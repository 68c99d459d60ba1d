package value

import (
	"context"
	"fmt"

	"example.org/dds/solver"
)

// A Polynomial is a part of an equation that has at least one unknown.
type Polynomial struct {
	expanded  solver.Polynomial // unless there is an operation
	operation *operation        // for one that holds a large network
}

// NewUnknown returns the polynomial that is one unknown.
func NewUnknown(name string) Polynomial { return Polynomial{expanded: solver.Unknown(name)} }

// Unknowns returns the names of the unknowns, in natural order.
func (q Polynomial) Unknowns() []string { return q.outline().Unknowns() }

// outline returns a polynomial with the same powers, without building any network.
func (q Polynomial) outline() solver.Polynomial {
	if q.operation != nil {
		q = q.operation.results[Sizes].(Polynomial)
	}
	return q.expanded
}

// alone returns the name of the unknown that q is, if it is no more than that.
func (q Polynomial) alone() (name string, ok bool) {
	names, monomials := q.Unknowns(), q.outline().Monomials()
	if len(names) != 1 || len(monomials) != 1 || len(monomials[0].Powers) != 1 {
		return "", false
	}
	return names[0], monomials[0].Powers[0].Exponent == 1 && monomials[0].Coefficient.Equal(solver.C(1, 1))
}

// in returns q multiplied out, in an abstraction.
func (q Polynomial) in(ctx context.Context, a Abstraction) (solver.Polynomial, error) {
	switch {
	case q.operation != nil:
		result, err := q.operation.in(ctx, a)
		if err != nil {
			return solver.Polynomial{}, err
		}
		return result.(Polynomial).expanded, nil
	case a == Sizes:
		return solver.Equation{Left: q.expanded}.Sizes().Left, nil
	case a == Cycles:
		return solver.Equation{Left: q.expanded}.Cycles().Left, nil
	}
	return q.expanded, nil
}

// Type implements Value.
func (Polynomial) Type() string { return "polynomial" }

// Print implements Value.
func (q Polynomial) Print(p *Printer) { q.print(p, plainNotation()) }

// PrintTeX implements Mathematical.
func (q Polynomial) PrintTeX(p *Printer) { q.print(p, teXNotation()) }

// A notation is how the parts of a polynomial or a measure are written.
type notation struct {
	constant                  func(Value, *Printer)
	name                      func(string) string
	times, exponent, function string
}

func plainNotation() notation {
	return notation{Value.Print, func(name string) string { return name }, "*", "^%d", "%s(%s)"}
}

func teXNotation() notation {
	return notation{func(v Value, p *Printer) { p.itemTeX(v) }, nameTeX, ` \cdot `, "^{%d}", `\mathrm{%s}(%s)`}
}

func (n notation) call(function, argument string) string {
	return fmt.Sprintf(n.function, function, argument)
}

// print also writes 0*x for each unknown that has vanished, so that the text
// reads back with the same solutions.
func (q Polynomial) print(p *Printer, n notation) {
	if q.operation != nil {
		q.operation.print(p, func(result Value) { result.(Polynomial).print(p, n) })
		return
	}
	plus := ""
	written := map[string]bool{}
	for _, m := range q.expanded.Monomials() {
		if p.Stopped() {
			return
		}
		p.Text(plus)
		printMonomial(p, m, n)
		for _, power := range m.Powers {
			written[power.Unknown] = true
		}
		plus = " + "
	}
	for _, name := range q.Unknowns() {
		if !written[name] {
			p.Text(plus + "0" + n.times + n.name(name))
			plus = " + "
		}
	}
}

func printMonomial(p *Printer, m solver.Monomial, n notation) {
	coefficient, times := NewSystem(m.Coefficient), n.times
	number, isInt := coefficient.(Int)
	switch {
	case len(m.Powers) > 0 && isInt && number.Cmp(NewInt(1)) == 0:
		times = ""
	case len(m.Powers) > 0 && !isInt && len(coefficient.(System).terms(p)) > 1:
		p.Text("(")
		n.constant(coefficient, p)
		p.Text(")")
	default:
		n.constant(coefficient, p)
	}
	for _, power := range m.Powers {
		p.Text(times + n.name(power.Unknown))
		if power.Exponent > 1 {
			p.Textf(n.exponent, power.Exponent)
		}
		times = n.times
	}
}

func isPolynomial(v Value) bool {
	_, ok := v.(Polynomial)
	return ok
}

func needPolynomial(ctx context.Context, v Value, who string) (solver.Polynomial, error) {
	if p, ok := v.(Polynomial); ok {
		return p.in(ctx, Whole)
	}
	s, err := NeedSystem(ctx, v, who)
	return solver.Constant(s), err
}
