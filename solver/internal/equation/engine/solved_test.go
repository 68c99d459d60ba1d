package engine

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.org/dds/solver/internal/equation/model"
	"example.org/dds/solver/internal/integer/search"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

func TestPivotsSaveSteps(t *testing.T) {
	m := meter.New(t.Context())
	cycles := func(counts map[int]int) (s algebra.System) {
		for length, n := range counts {
			s = s.Add(algebra.Cycles(nat.Of(n), nat.Of(length)))
		}
		return s
	}
	xy := model.Monomial{Coefficient: algebra.Int(nat.One), Powers: []model.Power{{Unknown: 0, Exponent: 1}, {Unknown: 1, Exponent: 1}}}
	b := algebra.Mul(m, cycles(map[int]int{12: 3, 20: 2}), cycles(map[int]int{8: 1, 18: 3, 30: 2}))
	md := model.NewBuilder(m, 2).Build([]model.Equation{{Left: []model.Monomial{xy}, Right: b}}, []int{0, 1})[0]
	const steps = 1 << 20
	if !m.Try(steps, func(m *meter.Meter) { solveCases(m, []status{positive, positive}, md) }) {
		t.Errorf("the search takes over %d steps", steps)
	}
	if m.Try(4*steps, func(m *meter.Meter) { search.All(m, &md.Problem) }) {
		t.Errorf("the search takes under %d steps even without pivots", 4*steps)
	}
}

func TestDividingByZerosKeepsEverySolutionOnce(t *testing.T) {
	m, r := meter.New(t.Context()), rand.New(rand.NewPCG(3, 0))
	c, divided := []status{positive, positive, positive}, 0
	for i := range 200 {
		left := [][]model.Monomial{{term(1, 1, 1)}, {term(2, 1, 1)}, {term(1, 1, 1), term(0, 0, 2)}}[i%3]
		b := cyclesOf(r, []int{4, 6, 8, 10, 12, 18}, 1+r.IntN(2), 3)
		md := model.NewBuilder(m, 3).Build([]model.Equation{{Left: left, Right: b}}, []int{0, 1, 2})[0]
		var whole, cases []*solvedCase
		undivided := func(m *meter.Meter) {
			if blocks, solved := search.All(m, &md.Problem); solved {
				whole = []*solvedCase{{Model: md, statuses: c, blocks: blocks}}
			}
		}
		parts := md.WithoutZeros(m)
		if parts == nil || !m.Try(1<<20, undivided) {
			continue
		}
		divided += len(whole)
		for part := range parts {
			cases = append(cases, solveCases(m, c, part)...)
		}
		if got, want := keysOf(m, cases), keysOf(m, whole); !slices.Equal(got, want) {
			t.Fatalf("%s has %d solutions in parts, and %d as a whole", b.AppendText(m, nil), len(got), len(want))
		}
	}
	if divided < 50 {
		t.Errorf("only %d solvable models were divided", divided)
	}
}
