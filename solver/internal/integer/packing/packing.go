// Package packing counts and numbers the solutions of rows that each have a slack: a
// variable of their own that takes up whatever the others leave.
//
// Such rows are inequalities. A diagram would have to remember what each leaves, but here
// a row is forgotten once it cannot be broken, and the variables then fall into parts
// that are counted separately. This is the search of model counters, with component
// caching, on intervals in place of truth values.
package packing

import (
	"math/big"
	"slices"

	"example.org/dds/solver/internal/integer/search"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// Vast exceeds every right side. Products stop growing there, so that they fit in a word.
const Vast = 1 << 31

func times(a, b int64) int64 { return min(a*b, Vast) }

func clamp(n nat.N) int64 { return int64(min(n.Int(), Vast)) }

// A row is the most that its terms may add up to.
type row struct {
	right int64
	slack int // a variable, or noSlack
}

const noSlack = -1

// A term is a coefficient times powers of distinct variables.
type term struct {
	number, row int
	coefficient int64
	powers      []power
}

type power struct{ variable, exponent int }

// times returns n times the power of a value.
func (p power) times(n, value int64) int64 {
	// Any value above 1 is vast by its 31st power.
	for range min(p.exponent, 31) {
		n = times(n, value)
	}
	return n
}

func (t *term) at(values []int64) int64 {
	n := t.coefficient
	for _, p := range t.powers {
		n = p.times(n, values[p.variable])
	}
	return n
}

// A product is every choice of one value from each range and one solution of each fork.
// Variables in neither are 0. A nil product is empty.
type product struct {
	ranges []valueRange
	forks  []*fork
	count  nat.N
}

type valueRange struct {
	variable    int
	least, size int64
}

// A fork is the solutions of one product, and then those of another.
type fork struct {
	sides [2]*product
	count nat.N
}

func (p *product) size() nat.N {
	if p == nil {
		return nat.N{}
	}
	return p.count
}

// A Set is the numbered solutions of a problem.
type Set struct {
	rows      []row
	terms     []*term // by rising row
	variables int
	root      *product
	forks     int
}

// Solve returns the solutions of a problem in which the variables of one group are slacks.
// Every other row must have the right side 0. Each form must be a single variable, none
// may be present, and the right sides must be below Vast.
//
// It can take time exponential in the variables whose rows could still be broken.
func Solve(m *meter.Meter, p *search.Problem, slacks int) *Set {
	s := &Set{variables: len(p.Variables)}
	for _, r := range p.Rows {
		m.Tick(8 * (len(r.Linear) + len(r.Terms)))
		s.addRow(p, r, slacks)
	}
	for _, pair := range p.Conflicts {
		m.Tick(8)
		s.rows = append(meter.Grow(m, s.rows, 1), row{slack: noSlack})
		s.addTerm(nat.One, power{pair[0], 1}, power{pair[1], 1})
	}
	c := newCounter(m, s, p)
	var variables []int
	for v, variable := range p.Variables {
		if variable.Group != slacks {
			variables = append(variables, v)
		}
	}
	groups := slices.DeleteFunc(slices.Clone(p.Nonzero), func(group int) bool { return group == slacks })
	s.root = c.solve(part{variables, s.terms}, needs{groups, len(groups) < len(p.Nonzero)})
	return s
}

func (s *Set) addRow(p *search.Problem, r search.Row, slacks int) {
	s.rows = append(s.rows, row{clamp(r.Right), noSlack})
	for _, e := range r.Linear {
		if p.Variables[e.Variable].Group == slacks {
			s.rows[len(s.rows)-1].slack = e.Variable
		} else {
			s.addTerm(e.Coefficient, power{e.Variable, 1})
		}
	}
	for _, t := range r.Terms {
		powers := make([]power, len(t.Factors))
		for i, f := range t.Factors {
			powers[i] = power{p.Forms[f.Form][0].Variable, f.Exponent}
		}
		s.addTerm(t.Coefficient, powers...)
	}
}

// addTerm adds to the last row.
func (s *Set) addTerm(coefficient nat.N, powers ...power) {
	s.terms = append(s.terms, &term{len(s.terms), len(s.rows) - 1, clamp(coefficient), powers})
}

// Count returns the number of solutions.
func (s *Set) Count() *big.Int { return s.root.size().Big() }

// Variables returns those that the set gives values, which is all.
func (s *Set) Variables() []int {
	variables := make([]int, s.variables)
	for v := range variables {
		variables[v] = v
	}
	return variables
}

// Size returns the nodes and edges of the set as a level of a diagram.
func (s *Set) Size() (nodes, edges int) { return 1 + s.forks, 1 + 2*s.forks }

// At sets the values of the solution at a position below Count.
func (s *Set) At(position *big.Int, values []nat.N) {
	chosen := make([]int64, s.variables)
	s.root.choose(nat.FromBig(position), chosen)
	for _, r := range s.rows {
		if r.slack != noSlack {
			chosen[r.slack] = r.right
		}
	}
	for _, t := range s.terms {
		if slack := s.rows[t.row].slack; slack != noSlack {
			chosen[slack] -= t.at(chosen)
		}
	}
	for v, value := range chosen {
		values[v] = nat.Of(value)
	}
}

// choose reads a position as a number with a digit for each range and each fork.
func (p *product) choose(position nat.N, values []int64) {
	var digit nat.N
	for _, r := range p.ranges {
		position, digit = position.DivMod(nat.Of(r.size))
		values[r.variable] = r.least + int64(digit.Int())
	}
	for _, f := range p.forks {
		position, digit = position.DivMod(f.count)
		if first := f.sides[0].size(); digit.Less(first) {
			f.sides[0].choose(digit, values)
		} else {
			f.sides[1].choose(digit.Sub(first), values)
		}
	}
}
