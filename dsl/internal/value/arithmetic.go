package value

import (
	"context"

	"example.org/dds/dsl/internal/source"
)

// Arithmetic returns a op b, for the operators + - * / // % ^ and "..".
func Arithmetic(ctx context.Context, op string, a, b Value) (Value, error) {
	x, leftInt := a.(Int)
	y, rightInt := b.(Int)
	switch {
	case leftInt && rightInt && op != "^":
		return integerArithmetic(ctx, op, x, y)
	case needsSigns(ctx, op, a, b):
		return signedArithmetic(ctx, op, a, b)
	case op == "^":
		return power(ctx, a, b)
	case op == "+":
		sum := NewSum(a)
		if err := sum.Add(b); err != nil {
			return nil, err
		}
		return sum.Total(ctx)
	case op == "*":
		return multiply(ctx, a, b)
	case op == "-":
		return subtract(ctx, a, b)
	}
	if leftInt {
		a = b
	}
	if op == ".." {
		return nil, Mismatch(a, "the ends of a range must be integers")
	}
	if _, ok := a.(Dynamics); ok && op != "%" {
		return nil, source.Errorf("systems cannot be divided, because a quotient need not be unique").
			Hint("for b / a, write solve(a*x = b), which finds every quotient")
	}
	return nil, Mismatch(a, "%s needs integers", op)
}

func integerArithmetic(ctx context.Context, op string, x, y Int) (Value, error) {
	switch op {
	case "+":
		return x.Add(y).checked()
	case "-":
		return x.Add(y.Neg()).checked()
	case "*":
		return x.Mul(ctx, y)
	case "..":
		return Range{x, y}, nil
	}
	quotient, rest, err := x.DivMod(ctx, y)
	if op == "%" {
		return rest, err
	}
	if op == "/" && rest.Sign() != 0 {
		return nil, source.Errorf("%s is not a multiple of %s, and / must be exact", Quote(ctx, x), Quote(ctx, y)).
			Hint("// rounds down, and %% gives the remainder")
	}
	return quotient, err
}

func subtract(ctx context.Context, a, b Value) (Value, error) {
	s, t, err := both(ctx, NeedSystem, a, b, "-")
	if err != nil {
		return nil, err
	}
	rest, err := s.Sub(t)
	switch {
	case err == nil:
		return NewSystem(rest), nil
	case isInEquation(ctx):
		return difference{a, b}, nil
	}
	return nil, source.Errorf("%w", err).Hint("b - a removes the components of a from b; a <= b tells whether b has them")
}

func multiply(ctx context.Context, a, b Value) (Value, error) {
	for _, v := range []Value{a, b} {
		if _, ok := IsList(v); ok {
			return nil, Mismatch(v, "* needs a system").
				Hint("write [v for i in 1..n] to repeat an item, or [n*v for v in xs] to multiply each")
		}
	}
	if putsOff(ctx, a, b) {
		return newOperation(ctx, "*", a, b)
	}
	if isPolynomial(a) || isPolynomial(b) {
		p, q, err := both(ctx, needPolynomial, a, b, "*")
		if err != nil {
			return nil, err
		}
		product, err := p.Mul(ctx, q)
		return Polynomial{expanded: product}, err
	}
	s, t, err := both(ctx, NeedSystem, a, b, "*")
	if err != nil {
		return nil, err
	}
	return SystemOrError(s.Mul(ctx, t))
}

func power(ctx context.Context, base, exponent Value) (Value, error) {
	w, ok := exponent.(Int)
	if !ok {
		return nil, Mismatch(exponent, "an exponent must be an integer")
	}
	if w.Sign() < 0 {
		return nil, source.Errorf("an exponent cannot be negative, and it is %s", Quote(ctx, w)).Hint("there are no fractions; root(b, w) takes a root")
	}
	if putsOff(ctx, base) {
		return newOperation(ctx, "^", base, w)
	}
	switch base := base.(type) {
	case Int:
		return base.Pow(ctx, w)
	case Polynomial:
		p, err := base.in(ctx, Whole)
		if err == nil {
			p, err = p.Pow(ctx, w.Big())
		}
		return Polynomial{expanded: p}, err
	}
	s, err := NeedSystem(ctx, base, "^")
	if err != nil {
		return nil, err
	}
	return SystemOrError(s.Pow(ctx, w.Big()))
}

// both converts the two operands of op, once it is sure that both are operands.
func both[T any](ctx context.Context, need func(context.Context, Value, string) (T, error), a, b Value, op string) (x, y T, err error) {
	if isUnbuilt(a) {
		err = checkOperand(b, op)
	}
	if err == nil {
		x, err = need(ctx, a, op)
	}
	if err == nil {
		y, err = need(ctx, b, op)
	}
	return x, y, err
}
