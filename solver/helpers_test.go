package solver_test

import (
	"context"
	"math/big"
	"math/rand/v2"
	"testing"

	"example.org/dds/solver"
	"example.org/dds/solver/internal/check/brute"
)

var (
	ctx       = context.Background()
	catalogue brute.Catalogue
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

func system(m brute.Map) solver.System { return must(solver.FromSuccessors(ctx, m)) }

func successors(s solver.System) brute.Map { return must(s.Successors(ctx)) }

func mul(factors ...solver.System) solver.System {
	product := solver.C(1, 1)
	for _, f := range factors {
		product = must(product.Mul(ctx, f))
	}
	return product
}

func pow(s solver.System, w int) solver.System { return must(s.Pow(ctx, big.NewInt(int64(w)))) }

func power10(exponent int64) *big.Int {
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(exponent), nil)
}

// ringed returns a cycle of a length with extra states attached at random.
func ringed(r *rand.Rand, length, extra int) brute.Map {
	m := brute.Cycles(1, length)
	for range extra {
		m = append(m, r.IntN(len(m)))
	}
	return m
}

// path returns a fixed point with one transient of a length.
func path(length int) brute.Map {
	m := brute.Map{0}
	for v := range length {
		m = append(m, v)
	}
	return m
}

// varied returns a map of about n states. Uniform maps seldom have long cycles,
// repeating rings, equal components or deep trees, so it makes those too.
func varied(r *rand.Rand, n int) brute.Map {
	if n == 0 {
		return nil
	}
	switch first := 1 + r.IntN(n); r.IntN(7) {
	case 0:
		return ringed(r, first, n-first)
	case 1:
		return ringed(r, first, 0).Add(varied(r, n-first))
	case 2:
		return varied(r, first).Mul(brute.Cycles(1+r.IntN(2), max(1, n/first/2)))
	case 3:
		m := brute.Cycles(1, 1+first/3)
		for len(m) < n {
			m = append(m, len(m)-1-r.IntN(min(len(m), 2)))
		}
		return m
	}
	return brute.Random(r, n)
}

func wantEqual(t *testing.T, law string, got, want solver.System) {
	t.Helper()
	if !got.Equal(want) {
		t.Fatalf("%s: got %v, want %v", law, got, want)
	}
}
