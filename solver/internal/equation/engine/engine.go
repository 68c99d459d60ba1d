// Package engine solves equations over systems exactly. It splits them into
// cases by which unknowns are 0, has package model turn each case into a
// problem over multiplicities and package search compile that into diagrams,
// and reads solutions back from their paths.
package engine

import (
	"slices"

	"example.org/dds/solver/internal/equation/model"
	"example.org/dds/solver/internal/equation/poly"
	"example.org/dds/solver/internal/equation/solution"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/system/algebra"
)

// An Equation says that a polynomial is a constant.
type Equation struct {
	Left  poly.Polynomial
	Right algebra.System
}

// Solve returns all solutions of simultaneous equations. With nonzero, no
// unknown may be 0.
func Solve(m *meter.Meter, equations []Equation, nonzero bool) *solution.Set {
	p := newPuzzle(m, equations, nonzero)
	s := &source{unknowns: p.unknowns}
	for c := range p.cases() {
		for _, b := range p.solve(c) {
			s.add(b)
		}
	}
	return solution.New(p.unknowns, s)
}

// Solvable reports whether Solve would find a solution, and stops at the first.
func Solvable(m *meter.Meter, equations []Equation, nonzero bool) bool {
	p := newPuzzle(m, equations, nonzero)
	for c := range p.cases() {
		if first(m, c, p.models(c)) != nil {
			return true
		}
	}
	return false
}

// A puzzle is simultaneous equations with numbered unknowns, and with their
// constant terms taken from the right.
type puzzle struct {
	meter      *meter.Meter
	unknowns   []string
	equations  []model.Equation
	nonzero    bool
	impossible bool // some right side lacks its constant term
	builder    *model.Builder
}

func newPuzzle(m *meter.Meter, equations []Equation, nonzero bool) *puzzle {
	lefts := make([]poly.Polynomial, len(equations))
	for i, e := range equations {
		lefts[i] = e.Left
	}
	p := &puzzle{meter: m, unknowns: poly.Unknowns(lefts...), nonzero: nonzero}
	p.builder = model.NewBuilder(m, len(p.unknowns))
	for _, e := range equations {
		numbered := model.Equation{Right: e.Right, Left: make([]model.Monomial, 0, len(e.Left.Monomials()))}
		for _, mono := range e.Left.Monomials() {
			m.Tick(16)
			if len(mono.Powers) > 0 {
				numbered.Left = append(numbered.Left, p.number(mono))
			} else if rest, ok := e.Right.Sub(mono.Coefficient); ok {
				numbered.Right = rest
			} else {
				p.impossible = true
			}
		}
		p.equations = append(p.equations, numbered)
	}
	return p
}

func (p *puzzle) number(mono poly.Monomial) model.Monomial {
	powers := make([]model.Power, len(mono.Powers))
	for i, power := range mono.Powers {
		u, _ := slices.BinarySearchFunc(p.unknowns, power.Unknown, poly.CompareNames)
		powers[i] = model.Power{Unknown: u, Exponent: power.Exponent}
	}
	return model.Monomial{Coefficient: mono.Coefficient, Powers: powers}
}

// models returns the models that hold the solutions of a case.
func (p *puzzle) models(c []status) []*model.Model {
	equations, nonzero, possible := p.within(c)
	if !possible {
		return nil
	}
	return p.builder.Build(equations, nonzero)
}

// within returns what a case leaves of the equations, and its unknowns that are not 0.
func (p *puzzle) within(c []status) (equations []model.Equation, nonzero []int, possible bool) {
	for _, e := range p.equations {
		e.Left = slices.DeleteFunc(slices.Clone(e.Left), func(mono model.Monomial) bool { return vanishes(mono, c) })
		if len(e.Left) > 0 {
			equations = append(equations, e)
		} else if !e.Right.IsZero() {
			return nil, nil, false
		}
	}
	for u, s := range c {
		if s == positive {
			nonzero = append(nonzero, u)
		}
	}
	return equations, nonzero, true
}
