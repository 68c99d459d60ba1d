// Package search finds all solutions in natural numbers of polynomial
// equations with natural coefficients, as decision diagrams.
//
// It splits a Problem into independent blocks, orders each block's variables
// row by row so that a row's last one is forced, and then walks depth first.
// What remains to be solved is the state, and states are remembered, so the work
// follows their number and not that of solutions. That is all in walk.go, and
// device.go lists its shortcuts. Where variables only add up, package convolve
// competes with the walk.
package search

import (
	"slices"

	"example.org/dds/solver/internal/integer/mdd"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// A Problem asks for a natural value of each variable.
type Problem struct {
	Variables []Variable
	Forms     [][]Entry // sums that terms multiply together; none is empty
	Rows      []Row
	Conflicts [][2]int // pairs of distinct variables of which one must be 0
	Nonzero   []int    // groups in which some variable must not be 0

	// Present variables must not be 0, and are in no conflict and no such group.
	// Each has one copy from the start, which diagrams leave out.
	Present []int
}

// A Variable is the multiplicity of one candidate.
type Variable struct {
	Group int   // from 0; the unknown that it belongs to
	Bound nat.N // implied by the rest of the problem; the search does not always test it
}

// An Entry is a variable with a coefficient above 0.
type Entry struct {
	Variable    int
	Coefficient nat.N
}

// A Row says that its entries and terms add up to Right. A variable may have
// several entries.
type Row struct {
	Linear []Entry
	Terms  []Term
	Right  nat.N

	// Values that can be raised to a solution leave the row lacking at least
	// this much. The sum must fit in a word, with its sign.
	Floor []Multiple
}

// A Multiple is a multiple of what another row lacks. That row's variables must
// all be in this one.
type Multiple struct {
	Row    int
	Weight int64
}

// A Term is a coefficient above 0 times at least one power of distinct forms.
type Term struct {
	Coefficient nat.N
	Factors     []Factor
}

// A Factor is a power, above 0, of one of the problem's forms.
type Factor struct {
	Form, Exponent int
}

// All returns a counted diagram for each independent block of variables, or
// false if there is no solution. A solution is one path from each diagram.
func All(m *meter.Meter, p *Problem) ([]*mdd.Diagram, bool) {
	return solve(m, p, method{devices: allDevices})
}

// First is All, except that it stops at the first solution of each block, so
// the diagrams hold only some of the solutions. They may leave out variables that
// are 0 in those.
func First(m *meter.Meter, p *Problem) ([]*mdd.Diagram, bool) {
	return solve(m, p, method{first: true, devices: allDevices})
}

// manyStates is the estimate, in bits, from which a block is worth a thread.
const manyStates = 24

func solve(m *meter.Meter, p *Problem, how method) ([]*mdd.Diagram, bool) {
	twins := findTwins(m, p)
	p = twins.leftOut(m, p)
	blocks, possible := split(m, p, twins)
	if !possible {
		return nil, false
	}
	diagrams := make([]*mdd.Diagram, len(blocks))
	build := func(m *meter.Meter, i int) bool {
		d := compile(m, p, &blocks[i], how)
		if d.Root == mdd.Dead {
			return false
		}
		if !how.first && twins.of != nil && twins.putBack(m, d) {
			d.Trim(m)
		}
		d.Count(m)
		diagrams[i] = d
		return true
	}
	// Small blocks go first, since any of them may rule out the rest.
	var large []int
	for i, b := range blocks {
		if b.bits >= manyStates {
			large = append(large, i)
		} else if !build(m, i) {
			return nil, false
		}
	}
	slices.SortStableFunc(large, func(i, j int) int { return blocks[i].bits - blocks[j].bits })
	if !m.Each(len(large), func(m *meter.Meter, i int) bool { return build(m, large[i]) }) {
		return nil, false
	}
	return diagrams, true
}
