package engine

import (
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
