package solver

import (
	"context"
	"errors"

	"example.org/dds/solver/internal/equation/engine"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/system/algebra"
)

// Root returns the system whose w-th power is b, and whether there is one.
// There is never more than one.
func Root(ctx context.Context, b System, w int) (root System, found bool, err error) {
	if w < 1 {
		return System{}, false, errors.New("the degree of a root must be at least 1")
	}
	root, err = compute(ctx, func(m *meter.Meter) (root algebra.System) {
		root, found = engine.Root(m, b.inner(), w)
		return root
	})
	return root, found, err
}

// Irreducible reports whether b is neither 0 nor 1, nor a product of two
// smaller systems. It returns true only after a complete search.
func Irreducible(ctx context.Context, b System) (bool, error) {
	return meter.Run(ctx, func(m *meter.Meter) bool {
		return !b.IsZero() && !b.inner().IsOne() && !engine.Reducible(m, b.inner())
	})
}

// Factor returns irreducible systems whose product is b, in the order of
// [System.Compare]. The factors of 1 are none, and 0 is an error.
//
// A system can have several factorisations: C(2,2) is both 2*C(1,2) and
// C(1,2)*C(1,2). Factor gives one, and always the same. It takes out the
// greatest integer, and then a smallest factor at a time.
func Factor(ctx context.Context, b System) ([]System, error) {
	if b.IsZero() {
		return nil, errors.New("0 is no product of irreducible systems")
	}
	return meter.Run(ctx, func(m *meter.Meter) (factors []System) {
		for _, f := range engine.Factor(m, b.inner()) {
			factors = append(factors, System(f))
		}
		return factors
	})
}
