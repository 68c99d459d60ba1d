package sat

import "slices"

// analysis is the scratch space of learn.
type analysis struct {
	learnt []Literal
	seen   []bool // of each variable: it is in the clause, or follows from it
	marked []int
	spread []int32
}

// learn adds the clause of a conflict's first unique implication point, and
// goes back to the level at which that forces its first literal.
func (s *Solver) learn(conflict clause) {
	s.resolve(conflict)
	rest := slices.DeleteFunc(s.learnt[1:], func(l Literal) bool { return s.follows(l.Variable(), 0) })
	s.learnt = s.learnt[:1+len(rest)]
	for _, v := range s.marked {
		s.seen[v] = false
	}
	s.marked, s.spread = s.marked[:0], s.spread[:0]
	level := int32(0)
	for i, l := range rest {
		s.spread = append(s.spread, s.levels[l.Variable()])
		if s.levels[l.Variable()] > level {
			level, rest[0], rest[i] = s.levels[l.Variable()], l, rest[0]
		}
	}
	slices.Sort(s.spread)
	s.backtrack(int(level))
	reason := none
	if len(rest) > 0 {
		reason = s.attach(s.learnt, 1+len(slices.Compact(s.spread)))
	}
	s.assign(s.learnt[0], reason)
	s.decay()
	if s.Learned != nil {
		s.Learned(s.learnt)
	}
}

// resolve replaces the literals of the present level by their reasons, latest
// first, until one is left.
func (s *Solver) resolve(conflict clause) {
	s.learnt = append(s.learnt[:0], 0)
	literals, open := s.literals(conflict), 0
	for at := len(s.trail) - 1; ; at-- {
		s.meter.Tick(8 + 4*len(literals))
		for _, l := range literals {
			v := l.Variable()
			if s.seen[v] || s.levels[v] == 0 {
				continue
			}
			s.mark(v)
			s.raise(v)
			if int(s.levels[v]) == len(s.decisions) {
				open++
			} else {
				s.learnt = append(s.learnt, l)
			}
		}
		for !s.seen[s.trail[at].Variable()] {
			at--
		}
		open--
		if open == 0 {
			s.learnt[0] = s.trail[at].Not()
			return
		}
		literals = s.literals(s.reasons[s.trail[at].Variable()])[1:]
	}
}

func (s *Solver) mark(v int) { s.seen[v], s.marked = true, append(s.marked, v) }

// follows reports whether a variable's value is forced by those that are seen.
// It stops at the first that is not, so no variable is expanded twice in a call.
func (s *Solver) follows(v, depth int) bool {
	const deepest = 32
	if s.reasons[v] == none || depth == deepest {
		return false
	}
	s.meter.Tick(8)
	for _, l := range s.literals(s.reasons[v])[1:] {
		cause := l.Variable()
		if s.seen[cause] || s.levels[cause] == 0 {
			continue
		}
		if !s.follows(cause, depth+1) {
			return false
		}
		s.mark(cause)
	}
	return true
}
