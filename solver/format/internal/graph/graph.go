// Package graph collects the arrows that a reader finds, and checks that they
// form a map: exactly one successor for every state.
package graph

import (
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/text"
)

// A Map gives the successor of each state, counting from 0.
type Map struct {
	Next  []uint32
	Names []string // nil if the states have only numbers
	Base  int      // the number that the file gave to state 0
}

const none = math.MaxUint32

// A Builder makes a [Map] from arrows between named states, which it numbers
// by first mention. It reports faults through the reader's scanner.
type Builder struct {
	s      *text.Scanner
	index  index
	next   []uint32
	places []int // of each state's arrow, or its first mention until it has one

	likely int // the number of states to expect, or 0
}

// NewBuilder returns a builder without states.
func NewBuilder(s *text.Scanner) *Builder { return &Builder{s: s, index: newIndex()} }

// Normal returns the one spelling of a name whose accents can be encoded in
// two ways that look the same.
func Normal(name string) string { return norm.NFC.String(name) }

// State returns the number of the state whose name stands at an offset.
func (b *Builder) State(name string, at int) uint32 {
	n := b.index.name(Normal(name))
	return b.number(&n, at)
}

func (b *Builder) number(n *name, at int) uint32 {
	if len(b.index.names) == cap(b.index.names) {
		b.grow()
	}
	state, isNew := b.index.add(n)
	if isNew {
		meter.Must(budget.States.Check(int64(state) + 1))
		b.next, b.places = append(b.next, none), append(b.places, at)
	}
	return state
}

// grow makes room for more states. It reaches the likely number in long steps,
// which copy little, but not at once, since a text may repeat its arrows.
func (b *Builder) grow() {
	const step = 8
	m, room := b.s.Meter, b.likely+1
	for room/step > len(b.next) {
		room /= step
	}
	more := max(1, room-len(b.next))
	b.index.grow(m, more)
	b.next, b.places = meter.Grow(m, b.next, more), meter.Grow(m, b.places, more)
}

// Arrow records a state's successor. The same arrow may be given again.
func (b *Builder) Arrow(from, to uint32, at int) {
	b.s.Tick(1)
	switch earlier := b.next[from]; earlier {
	case none:
		b.next[from], b.places[from] = to, at
	case to:
	default:
		b.s.Failf(at, "state %s has two successors: %s on line %d and %s on line %d", b.quote(from),
			b.quote(earlier), text.Line(b.s.Text, b.places[from]), b.quote(to), text.Line(b.s.Text, at))
	}
}

// Map returns the finished map, unless a state has no successor.
func (b *Builder) Map() Map {
	for state, successor := range b.next {
		if successor == none {
			b.failOpen(uint32(state))
		}
	}
	return Map{Next: b.next, Names: b.Names()}
}

func (b *Builder) quote(state uint32) string { return text.Quote(b.index.names[state]) }

// failOpen reports a state without a successor, and a likely reason.
func (b *Builder) failOpen(open uint32) {
	hint, others := "a fixed point needs an arrow to itself", -1
	wanted := loosely(b.index.names[open])
	for state, name := range b.index.names {
		b.s.Tick(len(name))
		if b.next[state] == none {
			others++
		} else if loosely(name) == wanted {
			hint = "names are compared as text, so it is not " + text.Quote(name)
		}
	}
	also := ""
	if others == 1 {
		also = ", nor has one other"
	} else if others > 1 {
		also = ", nor have " + strconv.Itoa(others) + " others"
	}
	b.s.Failf(b.places[open], "state %s has no successor%s; %s", b.quote(open), also, hint)
}

// loosely drops what a spreadsheet or a typist may change in a name.
func loosely(name string) string {
	name = strings.ToLower(norm.NFKC.String(text.Trim(name)))
	if strings.Trim(name, "0123456789.e+-") == "" {
		if number, err := strconv.ParseFloat(name, 64); err == nil {
			return strconv.FormatFloat(number, 'g', -1, 64)
		}
	}
	return name
}

// Names returns the names of the states. It copies them into one string, so
// that they do not keep the text of the whole file alive.
func (b *Builder) Names() []string {
	m, names, size := b.s.Meter, b.index.names, 0
	for _, name := range names {
		size += len(name)
	}
	m.Reserve(float64(size), "keeping the names of the states")
	var all strings.Builder
	all.Grow(size)
	for i, name := range names {
		m.Tick(1)
		all.WriteString(name)
		names[i] = all.String()[all.Len()-len(name):]
	}
	return names
}
