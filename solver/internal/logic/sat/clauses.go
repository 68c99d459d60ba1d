package sat

import (
	"math"
	"slices"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/meter"
)

// A clause is a place in the arena, which holds its length, its glue and then
// its literals. The glue of a learnt clause is the number of decision levels in
// it (Audemard and Simon, 2009), and that of any other is 0.
type clause int32

const none clause = 0

const (
	header = 2

	leastLearned = 2000 // clauses, before any are forgotten
	lastingGlue  = 3
)

// A watch has another literal of its clause, which may show that it is true.
type watch struct {
	clause clause
	other  Literal
}

type store struct {
	arena   []Literal
	watches [][]watch // of each literal

	learned, forgetAt int // count the clauses that may be forgotten
}

func (s *store) literals(c clause) []Literal { return s.arena[c+header:][:s.arena[c]] }

func (s *Solver) attach(literals []Literal, glue int) clause {
	if len(s.arena)+header+len(literals) > math.MaxInt32 {
		meter.Must(&budget.Error{Reason: "the search for attractors has grown past 2 billion literals"})
	}
	c := clause(len(s.arena))
	s.arena = meter.Grow(s.meter, s.arena, header+len(literals))
	s.arena = append(append(s.arena, Literal(len(literals)), Literal(glue)), literals...)
	for i, l := range literals[:2] {
		s.watches[l] = append(s.watches[l], watch{c, literals[1-i]})
	}
	if glue > lastingGlue {
		s.learned++
	}
	return c
}

// forget drops the half of the learnt clauses with the most glue, and whatever
// is decided for good. No decision may be in force.
func (s *Solver) forget() {
	s.meter.Tick(4 * len(s.arena))
	old := store{arena: s.arena}
	var all, loose []clause
	for c := clause(1); int(c) < len(old.arena); c += header + clause(old.arena[c]) {
		if old.arena[c+1] > lastingGlue {
			loose = append(loose, c)
		} else {
			all = append(all, c)
		}
	}
	slices.Reverse(loose)
	slices.SortStableFunc(loose, func(a, b clause) int { return int(old.arena[a+1] - old.arena[b+1]) })
	s.arena, s.learned, s.propagated = make([]Literal, 1, len(old.arena)), 0, 0
	for l := range s.watches {
		s.watches[l] = s.watches[l][:0]
	}
	for _, c := range append(all, loose[:len(loose)/2]...) {
		if !slices.ContainsFunc(old.literals(c), func(l Literal) bool { return s.truth[l] > 0 }) {
			s.attach(old.literals(c), int(old.arena[c+1]))
		}
	}
	s.forgetAt += leastLearned / 8
}
