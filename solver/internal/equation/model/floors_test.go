package model

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

func TestFloorsKeepEverySolution(t *testing.T) {
	m, r := meter.New(t.Context()), rand.New(rand.NewPCG(2, 0))
	shapes := [][][]Power{
		{{{0, 2}}, {{1, 2}}, {{2, 1}}},
		{{{0, 3}}, {{1, 2}}},
		{{{0, 1}, {1, 1}}, {{2, 1}}},
		{{{0, 2}, {1, 1}}, {{1, 1}}},
	}
	floored := 0
	for i := range 1200 {
		draw := func(terms int) (s algebra.System) {
			for range terms {
				s = s.Add(algebra.Cycles(nat.Of(1+r.IntN(2)), nat.Of([]int{1, 1, 2, 2, 3, 3, 4, 5, 6}[r.IntN(9)])))
			}
			return s
		}
		// Some right sides are just narrow enough for floors, and some too wide.
		scale := algebra.Int(nat.Of(2).Pow([]int{0, 0, 26, 29, 61}[r.IntN(5)]))
		e, values := Equation{}, []algebra.System{draw(2), draw(2), draw(2)}
		for _, powers := range shapes[i%len(shapes)] {
			term := algebra.Mul(m, scale, draw(1+r.IntN(2)))
			e.Left = append(e.Left, Monomial{term, powers})
			for _, p := range powers {
				term = algebra.Mul(m, term, algebra.Pow(m, values[p.Unknown], nat.Of(p.Exponent)))
			}
			e.Right = e.Right.Add(term)
		}
		model := NewBuilder(m, 3).Build([]Equation{e}, []int{0, 1})[0]
		plain, hasFloor := *model, false
		plain.Rows = slices.Clone(model.Rows)
		for j, row := range plain.Rows {
			plain.Rows[j].Floor, hasFloor = nil, hasFloor || row.Floor != nil
		}
		if !hasFloor {
			continue
		}
		m.Try(1<<16, func(m *meter.Meter) {
			if got, want := count(m, model, 0), count(m, &plain, 0); got.Cmp(want) != 0 || want.Sign() == 0 {
				t.Fatalf("%v solutions with floors and %v without, in %+v", got, want, model)
			}
			floored++
		})
	}
	if floored < 200 {
		t.Errorf("only %d models had floors", floored)
	}
}
