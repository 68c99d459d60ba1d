package graph

import (
	"fmt"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/text"
)

// A List makes a [Map] from the successors of numbered states, in order.
type List struct {
	s           *text.Scanner
	next        []uint32
	least, most entry
}

// An entry is a successor as the file gives it.
type entry struct{ value, position, at int }

// NewList returns a list without entries.
func NewList(s *text.Scanner) *List { return &List{s: s} }

// Add appends the successor that stands at an offset.
func (l *List) Add(successor, at int) {
	e := entry{successor, len(l.next), at}
	if e.position == 0 || successor < l.least.value {
		l.least = e
	}
	if e.position == 0 || successor > l.most.value {
		l.most = e
	}
	meter.Must(budget.States.Check(int64(e.position) + 1))
	l.next = append(meter.Grow(l.s.Meter, l.next, 1), uint32(successor))
}

// Fits reports whether every successor is a state, when they count from base.
func (l *List) Fits(base int) bool {
	return len(l.next) == 0 || l.least.value >= base && l.most.value-base < len(l.next)
}

// From returns the finished map, whose states count from base or, if that is
// nil, from 0. It notes when they could as well count from 1.
func (l *List) From(base *int) Map {
	if base != nil {
		return l.Map(*base, true)
	}
	either := l.Fits(1)
	m := l.Map(0, true)
	if either && len(m.Next) > 0 {
		l.s.Notef("the list has no 0, and its states were counted from 0; %s", l.s.Advice("base", 0, 1))
	}
	return m
}

// Len returns the number of states so far.
func (l *List) Len() int { return len(l.next) }

// Map returns the finished map, whose states count from base. If they do not
// and the user could have given another base, the error suggests it.
func (l *List) Map(base int, baseIsOption bool) Map {
	if !l.Fits(base) {
		wrong, hint := l.most, ""
		if l.least.value < base {
			wrong = l.least
		}
		if other := 1 - base; baseIsOption && l.Fits(other) {
			hint = fmt.Sprintf("; if they count from %d, %s", other, l.s.Advice("base", other))
		}
		l.s.Failf(wrong.at, "the successor of state %d is %d, but the states are %d to %d%s",
			base+wrong.position, wrong.value, base, base+len(l.next)-1, hint)
	}
	for state := range l.next {
		l.next[state] -= uint32(base)
	}
	return Map{Next: l.next, Base: base}
}
