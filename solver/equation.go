package solver

import (
	"context"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"example.org/dds/solver/internal/equation/poly"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// A Polynomial is a sum of products of systems and unknowns. It is immutable,
// and the zero value is 0.
type Polynomial poly.Polynomial

func (p Polynomial) inner() poly.Polynomial { return poly.Polynomial(p) }

// Unknown returns the polynomial that is one unknown.
func Unknown(name string) Polynomial { return Polynomial(poly.Unknown(name)) }

// Constant returns the polynomial that is s.
func Constant(s System) Polynomial { return Polynomial(poly.Constant(s.inner())) }

// SumPolynomials returns the sum of polynomials. For many, it is faster than
// [Polynomial.Add].
func SumPolynomials(ps ...Polynomial) Polynomial {
	terms := make([]poly.Polynomial, len(ps))
	for i, p := range ps {
		terms[i] = p.inner()
	}
	return Polynomial(poly.Sum(terms...))
}

// Add returns p + q.
func (p Polynomial) Add(q Polynomial) Polynomial { return SumPolynomials(p, q) }

// Mul returns p * q, multiplied out.
func (p Polynomial) Mul(ctx context.Context, q Polynomial) (Polynomial, error) {
	return meter.Run(ctx, func(m *meter.Meter) Polynomial { return Polynomial(poly.Mul(m, p.inner(), q.inner())) })
}

// Pow returns p to the power w, multiplied out.
func (p Polynomial) Pow(ctx context.Context, w *big.Int) (Polynomial, error) {
	if w.Sign() < 0 {
		return Polynomial{}, errNegativeExponent
	}
	return meter.Run(ctx, func(m *meter.Meter) Polynomial { return Polynomial(poly.Pow(m, p.inner(), nat.FromBig(w))) })
}

// Unknowns returns the names of the unknowns in natural order, in which x2
// comes before x10. They include those that vanished, as in 0*x and x^0.
func (p Polynomial) Unknowns() []string { return slices.Clone(p.inner().Unknowns()) }

// A Monomial is a coefficient other than 0 times powers of distinct unknowns.
type Monomial struct {
	Coefficient System
	Powers      []Power // in natural order; none in the constant term
}

// A Power is an unknown with an exponent above 0.
type Power struct {
	Unknown  string
	Exponent int
}

// Monomials returns the terms of p with like ones joined, in the order in which
// they were first written.
func (p Polynomial) Monomials() []Monomial {
	monomials := make([]Monomial, len(p.inner().Monomials()))
	for i, mono := range p.inner().Monomials() {
		monomials[i].Coefficient = System(mono.Coefficient)
		for _, power := range mono.Powers {
			monomials[i].Powers = append(monomials[i].Powers, Power(power))
		}
	}
	return monomials
}

// String writes p as the language does, with systems as in [System.String].
func (p Polynomial) String() string {
	var terms []string
	for _, mono := range p.Monomials() {
		terms = append(terms, mono.String())
	}
	if terms == nil {
		return "0"
	}
	return strings.Join(terms, " + ")
}

// String writes m as the language does, with systems as in [System.String].
func (m Monomial) String() string {
	var factors []string
	switch c := m.Coefficient; {
	case len(m.Powers) == 0:
		return c.String()
	case len(c.inner().Summands()) > 1:
		factors = append(factors, "("+c.String()+")")
	case !c.inner().IsOne():
		factors = append(factors, c.String())
	}
	for _, p := range m.Powers {
		if p.Exponent == 1 {
			factors = append(factors, p.Unknown)
		} else {
			factors = append(factors, p.Unknown+"^"+strconv.Itoa(p.Exponent))
		}
	}
	return strings.Join(factors, "*")
}

// An Equation asks for the values of the unknowns that make Left equal Right.
type Equation struct {
	Left  Polynomial
	Right System
}

// Sizes returns the c-abstraction of e, in which each system is its size.
func (e Equation) Sizes() Equation {
	return e.abstract(func(s algebra.System) algebra.System { return algebra.Int(s.Size()) })
}

// Cycles returns the a-abstraction of e, in which each system is its cycles.
func (e Equation) Cycles() Equation { return e.abstract(algebra.System.Periodic) }

func (e Equation) abstract(of func(algebra.System) algebra.System) Equation {
	return Equation{Polynomial(e.Left.inner().Map(of)), System(of(e.Right.inner()))}
}

// String writes e as the language does, with systems as in [System.String].
func (e Equation) String() string { return e.Left.String() + " = " + e.Right.String() }
