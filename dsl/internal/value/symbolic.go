package value

import (
	"context"
	"slices"
)

// A symbolic value stands for something that depends on unknowns: a polynomial, a
// difference, a measure, an aspect or a condition.
type symbolic interface {
	Value
	Unknowns() []string
	isSymbolic()
}

func (Polynomial) isSymbolic() {}
func (difference) isSymbolic() {}
func (Measure) isSymbolic()    {}
func (aspect) isSymbolic()     {}
func (Condition) isSymbolic()  {}

// UnknownsIn returns the unknowns of a value that is a part of an equation or a
// condition, and otherwise nil.
func UnknownsIn(v Value) []string {
	if s, ok := v.(symbolic); ok {
		return s.Unknowns()
	}
	return nil
}

func is[T Value](v Value) bool {
	_, ok := v.(T)
	return ok
}

func isNegative(v Value) bool {
	n, ok := v.(Int)
	return ok && n.Sign() < 0
}

// isSigned reports whether v is a difference or a measure, which have arithmetic of
// their own.
func isSigned(v Value) bool { return is[difference](v) || is[Measure](v) }

// needsSigns reports whether a op b is work for signedArithmetic.
func needsSigns(ctx context.Context, op string, a, b Value) bool {
	switch op {
	case "^":
		return is[difference](a)
	case "+", "-", "*":
		hasUnknown := isPolynomial(a) || isPolynomial(b)
		return isSigned(a) || isSigned(b) || op == "-" && hasUnknown ||
			(isNegative(a) || isNegative(b)) && (hasUnknown || isInEquation(ctx))
	}
	return false
}

func signedArithmetic(ctx context.Context, op string, a, b Value) (Value, error) {
	if is[Measure](a) || is[Measure](b) {
		return measureArithmetic(ctx, op, a, b)
	}
	if op == "^" {
		return a.(difference).power(ctx, b)
	}
	d, e, err := both(ctx, asDifference, a, b, op)
	switch {
	case err != nil:
		return nil, err
	case op == "*":
		return d.times(ctx, e)
	case op == "-":
		return d.plus(ctx, e.negated())
	}
	return d.plus(ctx, e)
}

// Negate returns -v.
func Negate(ctx context.Context, v Value) (Value, error) {
	if n, ok := v.(Int); ok {
		return n.Neg(), nil
	}
	if isSigned(v) || isPolynomial(v) || is[Dynamics](v) && isInEquation(ctx) {
		return signedArithmetic(ctx, "-", Int{}, v)
	}
	return nil, Mismatch(v, "only an integer can be negated")
}

// union returns the names that are in either list, in the order of first mention.
func union(a, b []string) []string {
	names := slices.Clone(a)
	for _, name := range b {
		if !slices.Contains(a, name) {
			names = append(names, name)
		}
	}
	return names
}
