package engine

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.org/dds/solver/internal/check/brute"
	"example.org/dds/solver/internal/equation/model"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/system/algebra"
)

// Small equations never outlast the diagram's turn, so this test calls pack itself. It is
// compared with the diagram, and with subtracting the value of every small x and y.
func TestPackingFindsEverySolution(t *testing.T) {
	m, r := meter.New(t.Context()), rand.New(rand.NewPCG(1, 0))
	var catalogue brute.Catalogue
	var small []algebra.System
	for n := 1; n <= 4; n++ {
		for _, s := range catalogue.Systems(n) {
			small = append(small, algebra.FromSuccessors(m, s))
		}
	}
	pick := func() algebra.System { return small[r.IntN(len(small))] }
	shapes := [][]model.Monomial{{term(1, 1)}, {term(2), term(0, 2)}, {term(1, 1), term(1)}, {term(2, 1)}, {term(1, 1), term(0, 2)}}
	solved := 0
	for i := range 60 {
		left := slices.Clone(shapes[i%len(shapes)])
		if i%3 == 0 {
			left[0].Coefficient = small[r.IntN(4)]
		}
		value := func(values ...algebra.System) (sum algebra.System) {
			for _, mono := range left {
				product := mono.Coefficient
				for _, p := range mono.Powers {
					for range p.Exponent {
						product = algebra.Mul(m, product, values[p.Unknown])
					}
				}
				sum = sum.Add(product)
			}
			return sum
		}
		b := value(pick(), pick()).Add(value(pick(), pick())).Add(pick())
		if i%4 == 0 {
			b = b.Periodic()
		}
		c, nonzero := []status{positive, positive, open}, []int{0, 1}
		if i%2 == 0 {
			c[2], nonzero = positive, []int{0, 1, 2}
		}
		equations, builder := []model.Equation{{Left: append(left, term(0, 0, 1)), Right: b}}, model.NewBuilder(m, 3)
		models := builder.Build(equations, nonzero)
		got := keysOf(m, pack(m, c, builder.MultipliedOut(equations, nonzero, models), 2))

		var diagrams []*solvedCase
		for _, md := range models {
			diagrams = append(diagrams, solveCases(m, c, md)...)
		}
		if want := keysOf(m, diagrams); !slices.Equal(got, want) {
			t.Fatalf("equation %d: packing finds %d solutions, and the diagram %d", i, len(got), len(want))
		}
		key := func(s algebra.System) string { return brute.Map(s.Successors(m)).Key() }
		for _, x := range small {
			for _, y := range small {
				z, fits := b.Sub(value(x, y))
				if !fits || z.IsZero() && c[2] == positive {
					continue
				}
				solved++
				if _, found := slices.BinarySearch(got, key(x)+","+key(y)+","+key(z)); !found {
					t.Fatalf("equation %d lacks the solution %s, %s", i, key(x), key(y))
				}
			}
		}
	}
	if solved < 300 {
		t.Errorf("only %d solutions were compared", solved)
	}
}
