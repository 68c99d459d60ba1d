// Package sat decides whether clauses can all be true, by conflict-driven clause
// learning, as in MiniSat (Eén and Sörensson, 2003). Its time can be
// exponential. Unlike the libraries at hand, it stops when its meter does.
package sat

import (
	"slices"

	"example.org/dds/solver/internal/meter"
)

// A Literal is twice the number of a variable, plus 1 if it is negated.
type Literal int32

// Is returns the literal that gives a variable a value.
func Is(variable int, value bool) Literal {
	if value {
		return Literal(2 * variable)
	}
	return Literal(2*variable + 1)
}

// Not returns the opposite of l.
func (l Literal) Not() Literal { return l ^ 1 }

// Variable returns the number of the variable of l.
func (l Literal) Variable() int { return int(l >> 1) }

// An Outcome is what a search has found.
type Outcome int

// The outcomes.
const (
	Undecided Outcome = iota
	Satisfied
	Refuted
)

// A Solver takes variables and clauses at any time, and keeps what it learns.
type Solver struct {
	meter *meter.Meter
	store
	queue

	truth   []int8 // of each literal: 1, -1, or 0 while unassigned
	levels  []int32
	reasons []clause
	phases  []bool // the last value of each variable

	trail      []Literal
	decisions  []int // where each level starts in the trail
	propagated int
	refuted    bool

	analysis
	// Learned, if set, sees each new clause. It must not call the solver.
	Learned func(clause []Literal)
}

// New returns a solver without variables.
func New(m *meter.Meter) *Solver {
	return &Solver{meter: m, store: store{arena: make([]Literal, 1), forgetAt: leastLearned}, queue: queue{bump: 1}}
}

// Grow adds variables, which are numbered from 0.
func (s *Solver) Grow(variables int) {
	const bytesEach = 128
	s.meter.Reserve(bytesEach*float64(variables), "the search for attractors")
	for range variables {
		s.meter.Tick(8)
		s.truth, s.watches = append(s.truth, 0, 0), append(s.watches, nil, nil)
		s.levels, s.reasons = append(s.levels, 0), append(s.reasons, none)
		s.phases, s.seen = append(s.phases, false), append(s.seen, false)
		s.addVariable()
	}
}

// Add requires one of some literals to be true. It discards the last solution.
func (s *Solver) Add(literals ...Literal) {
	s.meter.Tick(8 + 2*len(literals))
	s.backtrack(0)
	open := append(s.learnt[:0], literals...)
	slices.Sort(open)
	open = slices.Compact(open)
	for i, l := range open {
		if s.truth[l] > 0 || i > 0 && open[i-1] == l.Not() {
			return
		}
	}
	s.learnt = slices.DeleteFunc(open, func(l Literal) bool { return s.truth[l] < 0 })
	switch len(s.learnt) {
	case 0:
		s.refuted = true
	case 1:
		s.assign(s.learnt[0], none)
	default:
		s.attach(s.learnt, 0)
	}
}

// Solve searches afresh, until it has met so many conflicts.
func (s *Solver) Solve(conflicts int) Outcome {
	s.backtrack(0)
	if s.learned >= s.forgetAt {
		s.forget()
	}
	for !s.refuted {
		conflict := s.propagate()
		switch {
		case conflict != none && len(s.decisions) == 0:
			s.refuted = true
		case conflict != none:
			s.learn(conflict)
			conflicts--
		case conflicts <= 0:
			return Undecided
		case len(s.trail) == len(s.levels):
			return Satisfied
		default:
			s.decide()
		}
	}
	return Refuted
}

// Value returns a variable's value in the solution that has just been found.
func (s *Solver) Value(variable int) bool { return s.truth[Is(variable, true)] > 0 }

func (s *Solver) decide() {
	v := s.pop()
	for s.truth[Is(v, true)] != 0 {
		s.meter.Tick(8)
		v = s.pop()
	}
	s.decisions = append(s.decisions, len(s.trail))
	s.assign(Is(v, s.phases[v]), none)
}

func (s *Solver) assign(l Literal, reason clause) {
	v := l.Variable()
	s.truth[l], s.truth[l.Not()] = 1, -1
	s.levels[v], s.reasons[v] = int32(len(s.decisions)), reason
	s.trail = append(s.trail, l)
}

func (s *Solver) backtrack(level int) {
	if len(s.decisions) <= level {
		return
	}
	start := s.decisions[level]
	for _, l := range s.trail[start:] {
		s.truth[l], s.truth[l.Not()] = 0, 0
		s.phases[l.Variable()] = l&1 == 0
		s.push(l.Variable())
	}
	s.trail, s.decisions, s.propagated = s.trail[:start], s.decisions[:level], start
}

// propagate assigns what the clauses force, and returns one that is false.
func (s *Solver) propagate() (conflict clause) {
	for ; s.propagated < len(s.trail) && conflict == none; s.propagated++ {
		conflict = s.falsify(s.trail[s.propagated].Not())
	}
	return conflict
}

// falsify visits the clauses that watch a literal, which has become false. Each
// watches its first two, and a clause that forces a literal has that one first.
func (s *Solver) falsify(l Literal) (conflict clause) {
	watches, kept, truth := s.watches[l], 0, s.truth
	s.meter.Tick(8 + 3*len(watches))
visit:
	for i, w := range watches {
		if truth[w.other] <= 0 {
			literals := s.literals(w.clause)
			w.other = literals[0] ^ literals[1] ^ l
			if truth[w.other] <= 0 {
				literals[0], literals[1] = w.other, l
				for k := 2; k < len(literals); k++ {
					if free := literals[k]; truth[free] >= 0 {
						literals[1], literals[k] = free, l
						s.watches[free] = append(s.watches[free], w)
						continue visit
					}
				}
				if truth[w.other] < 0 {
					s.watches[l] = append(watches[:kept], watches[i:]...)
					return w.clause
				}
				s.assign(w.other, w.clause)
			}
		}
		watches[kept] = w
		kept++
	}
	s.watches[l] = watches[:kept]
	return none
}
