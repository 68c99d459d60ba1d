package graph

import (
	"strings"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/text"
)

// Arrows is a [Builder] for a reader that has no use for the numbers of states.
// It looks names up in batches, so that in a large file it does not wait for
// memory at each.
type Arrows struct {
	builder *Builder
	waiting []mention
	from    uint32 // the last state that was given to From and is not waiting
}

type mention struct {
	name    name
	at      int
	arrowAt int // where the arrow to this state stands, or noArrow
	state   uint32
}

const (
	batch   = 128
	noArrow = -1
)

// Collect returns the map of the arrows that read finds. The text has a
// separator between one state's arrow and the next, which hints at their number.
func Collect(s *text.Scanner, separator string, read func(*Arrows)) Map {
	a := &Arrows{builder: NewBuilder(s)}
	a.builder.likely = 1 + strings.Count(s.Rest(), separator)
	fault := text.Try(func() { read(a) })
	a.flush() // a fault among these comes first in the text
	meter.Must(fault)
	return a.builder.Map()
}

// From records the state whose name stands at an offset.
func (a *Arrows) From(state string, at int) { a.To(state, at, noArrow) }

// To records an arrow to a state, from the last one that was given to From.
func (a *Arrows) To(state string, at, arrowAt int) {
	a.waiting = append(a.waiting, mention{name: a.builder.index.name(Normal(state)), at: at, arrowAt: arrowAt})
	if len(a.waiting) == batch {
		a.flush()
	}
}

func (a *Arrows) flush() {
	mentions := a.waiting
	a.waiting = a.waiting[:0]
	a.builder.index.preload(mentions)
	for i := range mentions {
		m := &mentions[i]
		m.state = a.builder.number(&m.name, m.at)
	}
	for i := range mentions {
		if m := &mentions[i]; m.arrowAt == noArrow {
			a.from = m.state
		} else {
			a.builder.Arrow(a.from, m.state, m.arrowAt)
		}
	}
}
