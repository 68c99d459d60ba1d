package model

import (
	"context"
	"math/big"
	"math/rand/v2"
	"testing"

	"example.org/dds/solver/internal/check/brute"
	"example.org/dds/solver/internal/integer/search"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// count solves a model after dividing it by so many pivots.
func count(m *meter.Meter, model *Model, pivots int) *big.Int {
	total := new(big.Int)
	if unknown, found := model.PivotUnknown(); found && pivots > 0 {
		for pivoted := range model.Pivots(m, unknown) {
			total.Add(total, count(m, pivoted, pivots-1))
		}
	} else if blocks, solved := search.All(m, &model.Problem); solved {
		total.SetInt64(1)
		for _, block := range blocks {
			total.Mul(total, block.Paths())
		}
	}
	return total
}

func TestPivotsKeepEverySolution(t *testing.T) {
	m, r := meter.New(context.Background()), rand.New(rand.NewPCG(1, 0))
	one, divided := algebra.Int(nat.One), 0
	for i := range 400 {
		draw := func() algebra.System {
			if all := brute.Permutations(1 + r.IntN(6)); i%2 == 0 {
				return algebra.FromSuccessors(m, all[r.IntN(len(all))])
			}
			return algebra.FromSuccessors(m, brute.Random(r, 1+r.IntN(4)).Mul(brute.Cycles(1, 1+r.IntN(2))))
		}
		left := [][]Monomial{
			{{one, []Power{{0, 1}, {1, 1}}}},
			{{one, []Power{{0, 1}, {1, 1}}}, {draw(), []Power{{2, 1}}}},
			{{one, []Power{{0, 1}, {1, 1}, {2, 1}}}},
		}[i%3]
		for _, model := range NewBuilder(m, 3).Build([]Equation{{left, algebra.Mul(m, draw(), draw())}}, []int{0, 1, 2}[:2+i%3/2]) {
			var want *big.Int
			if !m.Try(1<<18, func(m *meter.Meter) { want = count(m, model, 0) }) {
				continue // too hard without pivots
			}
			if _, found := model.PivotUnknown(); found && want.Sign() > 0 {
				divided++
			}
			for pivots := 1; pivots <= 3; pivots++ {
				if got := count(m, model, pivots); got.Cmp(want) != 0 {
					t.Fatalf("%v solutions after %d pivots, want %v, in %+v", got, pivots, want, model)
				}
			}
		}
	}
	if divided < 200 {
		t.Errorf("only %d models were divided", divided)
	}
}
