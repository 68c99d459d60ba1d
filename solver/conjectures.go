package solver

import (
	"cmp"
	"context"
	"errors"
	"iter"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/equation/engine"
	"example.org/dds/solver/internal/equation/twosided"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/system/algebra"
	"example.org/dds/solver/internal/system/census"
)

// Divisors returns every system a for which a*x = b has a solution, in the order of
// [System.Compare]. It goes through the solutions of x*y = b, up to [budget.Splits].
func Divisors(ctx context.Context, b System) ([]System, error) {
	if b.IsZero() {
		return nil, errors.New("every system divides 0, so its divisors cannot be listed")
	}
	return meter.Run(ctx, func(m *meter.Meter) []System { return public(engine.Divisors(m, b.inner())) })
}

// Factorizations returns every multiset of irreducible systems whose product is b. Each
// is sorted, and so is their list. The splits of all the divisors that it meets count
// towards [budget.Splits].
func Factorizations(ctx context.Context, b System) ([][]System, error) {
	if b.IsZero() {
		return nil, errors.New("0 is no product of irreducible systems")
	}
	return meter.Run(ctx, func(m *meter.Meter) (all [][]System) {
		for _, factors := range engine.Factorizations(m, b.inner()) {
			all = append(all, public(factors))
		}
		return all
	})
}

func public(systems []algebra.System) []System {
	converted := make([]System, len(systems))
	for i, s := range systems {
		converted[i] = System(s)
	}
	return converted
}

// MinimalPolynomial returns the two sides of the monic equation of least degree, with
// integer coefficients, that b satisfies. It takes only systems without transients.
func MinimalPolynomial(ctx context.Context, b System, unknown string) (left, right Polynomial, err error) {
	if b.HasTransients() {
		return left, right, errors.New("a minimal polynomial needs a system without transients")
	}
	e, err := meter.Run(ctx, func(m *meter.Meter) twosided.Equation { return twosided.Minimal(m, b.inner(), unknown) })
	return Polynomial(e.Left), Polynomial(e.Right), err
}

// A Kind describes some of the systems of a size. The zero value describes all.
type Kind struct {
	Connected bool    // there is exactly one component
	Height    *int    // no transient is longer
	Cycles    *System // these are the cycles
}

// SystemsOf is [Systems] for those of one kind. It makes no others.
func SystemsOf(ctx context.Context, n int, kind Kind) iter.Seq2[System, error] {
	const bytesPerState = 32
	if kind == (Kind{}) {
		return Systems(ctx, n)
	}
	return func(yield func(System, error) bool) {
		err := cmp.Or(budget.States.Check(int64(n)), budget.Reserve(ctx, bytesPerState*float64(n), "a system with this many states"))
		if n < 0 {
			err = errNegativeStates
		}
		if err != nil {
			yield(System{}, err)
			return
		}
		wanted, possible := kind.inner(n)
		if !possible {
			return
		}
		for next := range census.MapsOf(n, wanted) {
			if s, err := FromSuccessors(ctx, next); !yield(s, err) || err != nil {
				return
			}
		}
	}
}

func (k Kind) inner(n int) (wanted census.Kind, possible bool) {
	wanted = census.Kind{Height: n, Connected: k.Connected}
	if k.Height != nil {
		wanted.Height = *k.Height
	}
	if k.Cycles != nil {
		if k.Cycles.HasTransients() || k.Cycles.inner().Size().Int() > n {
			return wanted, false
		}
		wanted.Cycles = []census.Copies{}
		for _, t := range k.Cycles.inner().Summands() {
			wanted.Cycles = append(wanted.Cycles, census.Copies{Count: t.Count.Int(), Length: t.Length.Int()})
		}
	}
	return wanted, wanted.Height >= 0
}
