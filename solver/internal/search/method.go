package search

import (
	"example.org/dds/solver/internal/convolve"
	"example.org/dds/solver/internal/mdd"
	"example.org/dds/solver/internal/meter"
)

// headStart is how many steps the walk takes before anything else is tried.
const headStart = 1 << 12

// compile returns the diagram of a block. Convolving is far faster on most hard
// blocks that allow it, but the walk has shortcuts that can be worth any factor.
// So they take turns, by steps and not by the clock.
func compile(m *meter.Meter, p *Problem, b *block, first bool) (d *mdd.Diagram) {
	w := newWalker(m, p, b, first)
	if w.blocked || len(w.choices) < 3 || w.additiveFrom() > 0 {
		return w.run()
	}
	walked := headStart
	if m.Try(walked, func(*meter.Meter) { d = w.run() }) {
		return d
	}
	share := 16 // the steps of convolving that earn the walk one
	if first {
		share = 1 // the walk may well be lucky
	}
	w = newWalker(m, p, b, first)
	convolved := convolve.Build(m, w.additive(w.choices), func(steps int) bool {
		if steps/share < 4*walked {
			return true
		}
		walked = steps / share
		return !m.Try(walked, func(m *meter.Meter) { d = newWalker(m, p, b, first).run() })
	})
	switch {
	case convolved != nil:
		return convolved
	case d != nil:
		return d
	}
	return w.run()
}
