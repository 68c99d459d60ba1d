package solver_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"example.org/dds/solver"
	"example.org/dds/solver/internal/check/brute"
)

// BenchmarkCount counts, indexes and samples each equation of the test data.
func BenchmarkCount(b *testing.B) {
	for _, c := range benchmarkCases() {
		b.Run(c.Name, func(b *testing.B) {
			equations := []solver.Equation{parse(c.Equation)}
			b.ReportAllocs()
			for b.Loop() {
				if count := must(solver.Solve(ctx, equations)).Count(); count.String() != c.Count {
					b.Fatalf("%v solutions, want %s", count, c.Count)
				}
			}
		})
	}
}

func BenchmarkSample(b *testing.B) {
	set := must(solver.Solve(ctx, []solver.Equation{parse("C(1,5040)*x = C(20000,5040)")}))
	for seed := uint64(0); b.Loop(); seed++ {
		must(set.Sample(ctx, 1, seed))
	}
}

func BenchmarkScan(b *testing.B) {
	set := must(solver.Solve(ctx, []solver.Equation{parse("C(1,60)*x = C(90,60)")}))
	var text []byte
	for b.Loop() {
		for solution := range set.Scan(new(big.Int)) {
			text = must(solution[0].System.AppendText(ctx, text[:0]))
		}
	}
}

func BenchmarkFromSuccessors(b *testing.B) {
	for _, c := range []struct {
		name string
		next brute.Map
	}{
		{"random-10^5", brute.Random(seeded(1), 100_000)},
		{"random-10^6", brute.Random(seeded(1), 1_000_000)},
		{"path-2*10^6", path(2_000_000)},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				system(c.next)
			}
		})
	}
}

// caterpillar returns a long transient with leaves along it at random.
func caterpillar(r *rand.Rand, length int) brute.Map {
	m := path(length)
	for range length / 4 {
		m = append(m, r.IntN(length))
	}
	return m
}

// BenchmarkPlanted finds x and y again from the value of a*x^w + c*y.
func BenchmarkPlanted(b *testing.B) {
	r := seeded(1)
	random := func(n int) brute.Map { return brute.Random(r, n) }
	for _, c := range []struct {
		name       string
		w          int
		a, x, c, y brute.Map
	}{
		{name: "a*x-10^5", w: 1, a: random(316), x: random(316)},
		{name: "a*x-10^6", w: 1, a: random(1000), x: random(1000)},
		{name: "a*x-10^6-small-a", w: 1, a: random(10), x: random(100_000)},
		{name: "a*x-10^6-small-x", w: 1, a: random(100_000), x: random(10)},
		{name: "x^2-10^5", w: 2, a: brute.Map{0}, x: random(316)},
		{name: "a*x^2+c*y-10^5", w: 2, a: random(20), x: random(50), c: random(100), y: random(500)},
		{name: "long-transient-in-x", w: 1, a: random(5), x: caterpillar(r, 100_000)},
		{name: "long-transient-in-a", w: 1, a: caterpillar(r, 100_000), x: random(5)},
		{name: "long-transient-squared", w: 2, a: brute.Map{0}, x: path(100_000)},
		{name: "long-cycle-in-x", w: 1, a: ringed(r, 4, 4), x: ringed(r, 10_000, 20_000)},
		{name: "long-cycle-in-a", w: 1, a: ringed(r, 10_000, 20_000), x: ringed(r, 4, 4)},
		{name: "long-cycle-in-b", w: 1, a: ringed(r, 99, 200), x: ringed(r, 101, 200)},
	} {
		b.Run(c.name, func(b *testing.B) {
			e, planted := parse("0 = 0"), solver.Solution{{System: system(c.x)}}
			e.Left = must(solver.Constant(system(c.a)).Mul(ctx, must(solver.Unknown("x").Pow(ctx, big.NewInt(int64(c.w))))))
			if c.c != nil {
				e.Left = e.Left.Add(must(solver.Constant(system(c.c)).Mul(ctx, solver.Unknown("y"))))
				planted = append(planted, solver.Value{System: system(c.y)})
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

// BenchmarkFactor takes apart ten products of each shape.
func BenchmarkFactor(b *testing.B) {
	r := seeded(1)
	random := func(n int) solver.System { return system(brute.Random(r, n)) }
	ring := func(n int) solver.System { return system(ringed(r, n, n/2)) }
	for _, c := range []struct {
		name    string
		factors func() []solver.System
	}{
		{"140x140", func() []solver.System { return []solver.System{random(140), random(140)} }},
		{"10x2000", func() []solver.System { return []solver.System{random(10), random(2000)} }},
		{"24x27x30", func() []solver.System { return []solver.System{random(24), random(27), random(30)} }},
		{"cycles-91x97", func() []solver.System { return []solver.System{ring(91), ring(97)} }},
		{"cycles-60x90", func() []solver.System { return []solver.System{ring(60), ring(90)} }},
		{"sparse-cycles-360x240", func() []solver.System {
			return []solver.System{system(ringed(r, 360, 12)), system(ringed(r, 240, 10))}
		}},
		{"cycles-96x96", func() []solver.System { return []solver.System{ring(96), ring(96)} }},
	} {
		b.Run(c.name, func(b *testing.B) {
			var products []solver.System
			for range 10 {
				products = append(products, mul(c.factors()...))
			}
			for b.Loop() {
				for _, product := range products {
					if factors := must(solver.Factor(ctx, product)); len(factors) < 2 || !mul(factors...).Equal(product) {
						b.Fatal("the factors do not multiply back")
					}
				}
			}
		})
	}
}
