package model

import "slices"

// Slack returns an unknown that takes up whatever the products and powers of a lone
// equation leave, as z does in x*y + z = b.
//
// It passes over the equations whose terms are better added up one at a time: those with
// another unknown that is only linear, and sums of three powers or more over cycles.
func Slack(equations []Equation) (unknown int, found bool) {
	if len(equations) != 1 {
		return 0, false
	}
	e := equations[0]
	nonlinear := map[int]bool{}
	for _, mono := range e.Left {
		for _, p := range mono.Powers {
			nonlinear[p.Unknown] = nonlinear[p.Unknown] || !mono.isLinear()
		}
	}
	linear := slices.DeleteFunc(slices.Clone(e.Left), func(mono Monomial) bool { return nonlinear[mono.Powers[0].Unknown] })
	if len(linear) != 1 || len(e.Left) == 1 || !linear[0].Coefficient.IsOne() {
		return 0, false
	}
	return linear[0].Powers[0].Unknown, len(nonlinear) <= 3 || len(e.Left) == 2 || hasTransients(e)
}

// MultipliedOut returns models in which each component of a right side is a row, given
// those that Build made of the same arguments.
func (b *Builder) MultipliedOut(equations []Equation, nonzero []int, built []*Model) []*Model {
	if slices.ContainsFunc(equations, hasTransients) {
		return built
	}
	return b.finish(b.overComponents(equations), equations, nonzero)
}
