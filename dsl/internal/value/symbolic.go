package value

import (
	"context"

	"example.org/dds/dsl/internal/source"
)

// isSymbolic reports whether a op b has unknowns, and is no polynomial.
func isSymbolic(op string, a, b Value) bool { return op == "-" && (isPolynomial(a) || isPolynomial(b)) }

func symbolicArithmetic(_ context.Context, _ string, a, b Value) (Value, error) {
	if isPolynomial(a) {
		return Negate(a)
	}
	return Negate(b)
}

// Negate returns -v.
func Negate(v Value) (Value, error) {
	switch v := v.(type) {
	case Int:
		return v.Neg(), nil
	case Polynomial:
		return nil, unknownSubtracted(v)
	}
	return nil, Mismatch(v, "only an integer can be negated")
}

func unknownSubtracted(p Polynomial) error {
	return source.Errorf("the unknown %s cannot be in a subtraction, because systems have no negatives", p.Unknowns()[0]).
		Hint("move what is subtracted to the other side: x - a = b becomes x = b + a, and b - x = a becomes a + x = b")
}
