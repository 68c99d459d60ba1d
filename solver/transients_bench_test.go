package solver_test

import (
	"math/rand/v2"
	"testing"

	"example.org/dds/solver"
	"example.org/dds/solver/internal/check/brute"
)

// scattered returns a sum of n small components, most of them distinct.
func scattered(r *rand.Rand, n int) solver.System {
	components := make([]solver.System, n)
	for i := range components {
		components[i] = system(ringed(r, 1+r.IntN(4), 10))
	}
	return solver.Sum(components...)
}

// starred returns a cycle on which each state has 1 or 3 leaves, at random.
func starred(r *rand.Rand, length int) solver.System {
	m := brute.Cycles(1, length)
	for v := range length {
		for range 1 + 2*r.IntN(2) {
			m = append(m, v)
		}
	}
	return system(m)
}

// BenchmarkTransients finds the unknowns again from the value of a polynomial.
func BenchmarkTransients(b *testing.B) {
	r := seeded(1)
	random := func(n int) solver.System { return system(brute.Random(r, n)) }
	for _, c := range []struct {
		name, left string
		values     []solver.System
	}{
		{"many-components/a*x", "dds([0,0,0,1,2])*x", []solver.System{scattered(r, 10_000)}},
		{"many-components/x^2", "x^2", []solver.System{scattered(r, 100)}},
		{"many-components/x*y", "x*y", []solver.System{scattered(r, 60), scattered(r, 60)}},
		{"many-components/x*y+x+y", "x*y + x + y", []solver.System{scattered(r, 30), scattered(r, 30)}},
		{"many-components/x*y*z", "x*y*z", []solver.System{scattered(r, 5), scattered(r, 5), scattered(r, 5)}},
		{"deep/x*y", "x*y", []solver.System{system(caterpillar(r, 20_000)), random(5)}},
		{"deep/x^2", "x^2", []solver.System{system(caterpillar(r, 500))}},
		{"both-deep/x*y", "x*y", []solver.System{system(caterpillar(r, 100)), system(caterpillar(r, 100))}},
		{"long-cycles/x*y", "x*y", []solver.System{system(ringed(r, 1000, 500)), system(ringed(r, 600, 300))}},
		{"coprime-cycles/x*y", "x*y", []solver.System{starred(r, 97), starred(r, 101)}},
	} {
		b.Run(c.name, func(b *testing.B) {
			e, planted := parse(c.left+" = 0"), solver.Solution{}
			for _, s := range c.values {
				planted = append(planted, solver.Value{System: s})
			}
			e.Right = evaluate(e.Left, e.Left.Unknowns(), planted)
			b.ReportAllocs()
			for b.Loop() {
				if !solves(must(solver.Solve(ctx, []solver.Equation{e})), planted) {
					b.Fatal("the planted solution was not found")
				}
			}
		})
	}
}

func BenchmarkFactorAPower(b *testing.B) {
	power := pow(system(path(2)), 40)
	for b.Loop() {
		if len(must(solver.Factor(ctx, power))) != 40 {
			b.Fatal("the factors were not found")
		}
	}
}
