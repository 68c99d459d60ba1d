package differential

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"

	"example.org/dds/solver"
	"example.org/dds/solver/internal/check/brute"
)

// A shape is a kind of random problem.
type shape struct {
	name      string
	system    func(r *rand.Rand, most int) brute.Map // of 1 to most states
	most      int                                    // states in a coefficient or a planted value
	products  bool
	equations int
}

func shapes() []shape {
	return []shape{
		{"integers", fixedPoints, 5, false, 1},
		{"cycles", permutation, 5, false, 1},
		{"long cycles", relatedCycles, 18, false, 1},
		{"cycles, products", permutation, 5, true, 1},
		{"long cycles, products", relatedCycles, 8, true, 1},
		{"cycles, simultaneous", permutation, 4, true, 2},
		{"transients", anyMap, 4, false, 1},
		{"transients, products", anyMap, 4, true, 1},
		{"transients, simultaneous", anyMap, 4, true, 2},
		{"rings", ringWithTrees, 9, false, 1},
		{"rings, products", ringWithTrees, 9, true, 1},
		{"symmetric", symmetric, 8, false, 1},
		{"symmetric, products", symmetric, 8, true, 1},
	}
}

func fixedPoints(r *rand.Rand, most int) brute.Map { return brute.Cycles(1+r.IntN(most), 1) }
func permutation(r *rand.Rand, most int) brute.Map { return r.Perm(1 + r.IntN(most)) }
func anyMap(r *rand.Rand, most int) brute.Map      { return brute.Random(r, 1+r.IntN(most)) }

// relatedCycles draws lengths that divide one another, so that they interact.
func relatedCycles(r *rand.Rand, most int) brute.Map {
	lengths := []int{1, 2, 2, 3, 3, 4, 4, 5, 6, 6, 8, 9, 12}
	var m brute.Map
	for tries := 1 + r.IntN(3); tries > 0 || m == nil; tries-- {
		if c := brute.Cycles(1+r.IntN(2), lengths[r.IntN(len(lengths))]); len(m)+len(c) <= most {
			m = m.Add(c)
		}
	}
	return m
}

// ringWithTrees has longer cycles than a uniform map of its size is likely to.
func ringWithTrees(r *rand.Rand, most int) brute.Map {
	m := relatedCycles(r, most*2/3)
	for range r.IntN(most - len(m) + 1) {
		m = append(m, r.IntN(len(m)))
	}
	return m
}

// symmetric is a small system times cycles or fixed points. Its repeated parts
// are what gives an equation with transients several solutions.
func symmetric(r *rand.Rand, most int) brute.Map {
	m := anyMap(r, most/2)
	return m.Mul(permutation(r, most/len(m)))
}

// A problem is some simultaneous equations, on successor lists.
type problem struct {
	shape
	system   []brute.Equation
	unknowns []string
	nonzero  bool
	planted  []brute.Map // a solution, or nil if none is known
}

// largestRight keeps brute force quick at multiplying out.
const largestRight = 600

func (s shape) draw(r *rand.Rand) problem {
	for {
		p := problem{shape: s, unknowns: []string{"x", "y", "z"}[:1+r.IntN(3)], nonzero: r.IntN(5) == 0}
		if s.products && s.equations == 1 && len(p.unknowns) == 1 {
			continue
		}
		for range p.unknowns {
			p.planted = append(p.planted, s.system(r, s.most))
			if r.IntN(8) == 0 && !p.nonzero {
				p.planted[len(p.planted)-1] = nil
			}
		}
		if p.plant(r) {
			if r.IntN(4) == 0 {
				p.spoil(r)
			}
			return p
		}
	}
}

// plant draws equations that the planted values solve, unless they are too large.
func (p *problem) plant(r *rand.Rand) bool {
	for range p.equations {
		var e brute.Equation
		for u := range len(p.unknowns) + r.IntN(3) {
			if !p.products || r.IntN(3) > 0 {
				e.Left = append(e.Left, p.drawTerm(r, u))
			}
		}
		if p.products && p.equations == 1 {
			product := p.drawTerm(r, 0)
			product.Exponents[1]++
			e.Left = append(e.Left, product)
		}
		if p.states(e) > largestRight {
			return false
		}
		e.Right = e.Evaluate(p.planted).Shuffle(r)
		p.system = append(p.system, e)
	}
	return true
}

// drawTerm returns a term that is usually in unknown u, or in any if there is no such.
func (p *problem) drawTerm(r *rand.Rand, u int) brute.Term {
	t := brute.Term{Coefficient: p.shape.system(r, p.most), Exponents: make([]int, len(p.unknowns))}
	if u >= len(p.unknowns) {
		u = r.IntN(len(p.unknowns))
	}
	t.Exponents[u] = []int{0, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 3}[r.IntN(12)]
	for p.products && r.IntN(5) < 2 {
		t.Exponents[r.IntN(len(p.unknowns))]++
	}
	switch chance := r.IntN(24); {
	case chance == 0:
		t.Coefficient = nil
	case chance < 6:
		t.Coefficient = brute.Cycles(1, 1)
	}
	return t
}

func (p *problem) states(e brute.Equation) int {
	total := 0
	for _, t := range e.Left {
		states := len(t.Coefficient)
		for u, w := range t.Exponents {
			for range w {
				states = min(states*len(p.planted[u]), 2*largestRight)
			}
		}
		total += states
	}
	return total
}

// spoil changes one right side a little. Without transients, it gains none.
func (p *problem) spoil(r *rand.Rand) {
	p.planted = nil
	right := &p.system[r.IntN(len(p.system))].Right
	if len(*right) == 0 || r.IntN(3) == 0 || p.name == "integers" {
		*right = right.Add(p.shape.system(r, p.most))
		return
	}
	u, v := r.IntN(len(*right)), r.IntN(len(*right))
	if hasTransients(*right) {
		(*right)[u] = v
	} else {
		(*right)[u], (*right)[v] = (*right)[v], (*right)[u]
	}
}

func hasTransients(m brute.Map) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(m)))) < len(m)
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// forSolver returns the equations in the solver's types. Every term names every
// unknown, if only to the power 0, so none is missing from a solution.
func (p *problem) forSolver(ctx context.Context) []solver.Equation {
	var equations []solver.Equation
	for _, e := range p.system {
		var left solver.Polynomial
		for _, t := range append(slices.Clip(e.Left), brute.Term{Exponents: make([]int, len(p.unknowns))}) {
			term := solver.Constant(must(solver.FromSuccessors(ctx, t.Coefficient)))
			for u, w := range t.Exponents {
				term = must(term.Mul(ctx, must(solver.Unknown(p.unknowns[u]).Pow(ctx, big.NewInt(int64(w))))))
			}
			left = left.Add(term)
		}
		equations = append(equations, solver.Equation{Left: left, Right: must(solver.FromSuccessors(ctx, e.Right))})
	}
	return equations
}

// script returns the problem as the language writes it.
func (p *problem) script(ctx context.Context) string {
	var arguments []string
	for _, eq := range p.forSolver(ctx) {
		arguments = append(arguments, fmt.Sprintf("0*%s + %v", strings.Join(p.unknowns, "*"), eq))
	}
	return fmt.Sprintf("solve(%s, nonzero: %v)", strings.Join(arguments, ", "), p.nonzero)
}
