package eval

import (
	"context"

	"example.org/dds/dsl/internal/value"
)

// bareBuiltin returns what is shown for the name of a built-in on a line of its own.
func (m *Machine) bareBuiltin(ctx context.Context, name string) (value.Value, error) {
	if name == "help" {
		return m.builtins[name].Call(ctx, value.Args{})
	}
	return m.builtins[name], m.host.Note(name + " is a function; help(" + name + ") says how to call it")
}

// foreignFunction returns what to write for a function that Python or an algebra system
// has, or "".
func foreignFunction(name string) string {
	switch name {
	case "range":
		return "0..n-1 for range(n); a range includes both its ends"
	case "map", "filter":
		return "[f(v) for v in xs if c]"
	case "enumerate", "zip":
		return "for i in 0..len(xs)-1 { … xs[i] … }"
	case "reversed":
		return "[xs[-i] for i in 1..len(xs)]"
	case "sorted":
		return "sort(xs)"
	case "append":
		return "xs = xs + [v]"
	case "pow":
		return "b^w"
	case "set", "distinct":
		return "unique(xs)"
	case "product":
		return "prod(xs)"
	case "prime", "isprime", "is_prime", "is_irreducible":
		return "irreducible(b), which asks whether b is no product of smaller systems; such a system can divide a product and neither factor, so it need not be prime"
	case "factors", "factorint", "factorize", "factorise", "factorization", "factorisation":
		return "factor(b) for one factorisation, or factorizations(b) for all"
	case "minpoly", "minimal_poly":
		return "minimal_polynomial(b)"
	case "minimize", "maximize", "argmin", "argmax":
		return "solve(eq, minimize: size(x)) for the best solutions, or min(xs, key: f) for the best item of a list"
	case "sqrt":
		return "root(b, 2)"
	}
	return ""
}
