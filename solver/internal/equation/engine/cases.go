package engine

import (
	"iter"
	"slices"

	"example.org/dds/solver/internal/equation/model"
	"example.org/dds/solver/internal/nat"
)

// A status is what a case says of an unknown.
type status byte

const (
	open        status = iota // the equations decide it
	zero                      // it is 0
	positive                  // the equations decide it, and it is not 0
	freeNonzero               // any system but 0 will do
	free                      // any system will do
)

func vanishes(mono model.Monomial, c []status) bool {
	return slices.ContainsFunc(mono.Powers, func(p model.Power) bool { return c[p.Unknown] == zero })
}

// cases yields cases that share no solution and together hold all. Only the
// unknowns that multiply one another need to be split into 0 and not 0.
//
// For k such unknowns there are up to 2^k cases.
func (p *puzzle) cases() iter.Seq[[]status] {
	if p.impossible {
		return func(func([]status) bool) {}
	}
	s := splitter{puzzle: p, monomials: make([][]model.Monomial, len(p.unknowns))}
	for _, e := range p.equations {
		for _, mono := range e.Left {
			for _, power := range mono.Powers {
				s.monomials[power.Unknown] = append(s.monomials[power.Unknown], mono)
			}
		}
	}
	c := make([]status, len(p.unknowns))
	for u, monomials := range s.monomials {
		switch isMixed := func(mono model.Monomial) bool { return len(mono.Powers) > 1 }; {
		case p.nonzero && monomials == nil:
			c[u] = freeNonzero
		case p.nonzero:
			c[u] = positive
		case monomials == nil:
			c[u] = free
		case slices.ContainsFunc(monomials, isMixed):
			s.mixed = append(s.mixed, u)
		}
	}
	return func(yield func([]status) bool) { s.split(c, 0, yield) }
}

type splitter struct {
	*puzzle
	monomials [][]model.Monomial // by unknown
	mixed     []int              // the unknowns to split, rising
}

// split yields the cases that settle the mixed unknowns from the i-th on, given
// c for those before. It reports whether to go on.
//
// Families are merged last unknown first: two cases that differ only in 0
// against any nonzero become one.
func (s *splitter) split(c []status, i int, yield func([]status) bool) bool {
	s.meter.Tick(16 + len(c))
	if i == len(s.mixed) {
		return yield(s.settle(c))
	}
	u := s.mixed[i]
	defer func() { c[u] = open }()
	if s.isIdle(c, u) {
		c[u] = free
		return s.split(c, i+1, yield)
	}

	// A case in which u is free has the same monomials as its twin with u = 0,
	// and so the same solutions. It waits for that twin.
	var waiting [][]status
	place := map[string]int{}
	key := func(c []status) string { return string(slices.Concat(c[:u], c[u+1:])) }
	c[u] = positive
	more := s.overflows(c) || s.split(c, i+1, func(c []status) bool {
		if c[u] != freeNonzero {
			return yield(c)
		}
		place[key(c)], waiting = len(waiting), append(waiting, c)
		return true
	})
	c[u] = zero
	more = more && s.split(c, i+1, func(c []status) bool {
		if twin, found := place[key(c)]; found {
			c[u], waiting[twin] = free, nil
		}
		return yield(c)
	})
	for _, c := range waiting {
		more = more && (c == nil || yield(c))
	}
	return more
}

// isIdle reports whether every monomial of an unknown vanishes.
func (s *splitter) isIdle(c []status, u int) bool {
	return !slices.ContainsFunc(s.monomials[u], func(mono model.Monomial) bool { return !vanishes(mono, c) })
}

// settle returns a copy of c in which idle unknowns that are not 0 are free.
func (s *splitter) settle(c []status) []status {
	c = slices.Clone(c)
	for _, u := range s.mixed {
		if c[u] == positive && s.isIdle(c, u) {
			c[u] = freeNonzero
		}
	}
	return c
}

// overflows reports whether the monomials that c keeps from being 0 already
// have more states than some right side.
func (s *splitter) overflows(c []status) bool {
	for _, e := range s.equations {
		var least nat.N
		for _, mono := range e.Left {
			s.meter.Tick(4)
			if !slices.ContainsFunc(mono.Powers, func(p model.Power) bool { return c[p.Unknown] != positive }) {
				least = least.Add(mono.Coefficient.Size())
			}
		}
		if e.Right.Size().Less(least) {
			return true
		}
	}
	return false
}
