package circuit

import (
	"iter"
	"slices"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// A Cycle is an attractor, named by a state that leads to it.
type Cycle struct {
	State  State
	Length nat.N
}

// Compare orders states as words in a dictionary.
func Compare(s, t State) int {
	for i, bit := range s {
		switch {
		case bit == t[i]:
		case bit:
			return 1
		default:
			return -1
		}
	}
	return 0
}

// A Runner follows single states. It belongs to one goroutine.
type Runner struct {
	meter   *meter.Meter
	circuit *Circuit
	wires   []bool
	before  State
}

// Runner returns a runner that works under a meter.
func (c *Circuit) Runner(m *meter.Meter) *Runner { return &Runner{meter: m, circuit: c} }

// Step replaces a state with its successor.
func (r *Runner) Step(s State) {
	r.before = append(r.before[:0], s...)
	for bit, f := range r.circuit.Next {
		r.meter.Tick(2 + len(f.Gates))
		wires := append(r.wires[:0], false)
		for _, read := range f.Reads {
			wires = append(wires, r.before[read])
		}
		for _, g := range f.Gates {
			chosen := g.No
			if wires[g.If.Index()] != g.If.Negated() {
				chosen = g.Yes
			}
			wires = append(wires, wires[chosen.Index()] != chosen.Negated())
		}
		s[bit], r.wires = wires[f.Out.Index()] != f.Out.Negated(), wires
	}
}

// Settle returns the cycle that a state leads to, named by its least state. It
// uses Brent's method, so its time is linear in the states that it passes, and
// its memory is constant.
func (r *Runner) Settle(start State) Cycle {
	s, post, least := slices.Clone(start), slices.Clone(start), slices.Clone(start)
	for length, reach := 1, 1; ; length++ {
		r.Step(s)
		if Compare(s, least) < 0 {
			copy(least, s)
		}
		if slices.Equal(s, post) {
			return Cycle{least, nat.Of(length)}
		}
		if length == reach {
			copy(post, s)
			copy(least, s)
			length, reach = 0, 2*reach
		}
	}
}

// Period returns the length of the cycle that a state leads to. It may give up
// with 0, unless a state repeats within so many steps. It too is Brent's method.
func (r *Runner) Period(start State, steps int) int {
	s, post := slices.Clone(start), slices.Clone(start)
	for reach := 1; reach/2 <= steps; reach *= 2 {
		r.meter.Report("following the state", reach-1, 0)
		for length := 1; length <= reach; length++ {
			r.Step(s)
			if slices.Equal(s, post) {
				return length
			}
		}
		copy(post, s)
	}
	return 0
}

// Around yields the states of a settled cycle in order, all in one buffer.
func (r *Runner) Around(c Cycle) iter.Seq[State] {
	return func(yield func(State) bool) {
		s := slices.Clone(c.State)
		for left := c.Length.Int(); yield(s) && left > 1; left-- {
			r.Step(s)
		}
	}
}

// Name returns a state as a key for a map. Names sort as states do.
func Name(s State) string {
	name := make([]byte, (len(s)+7)/8)
	for i, bit := range s {
		if bit {
			name[i/8] |= 0x80 >> (i % 8)
		}
	}
	return string(name)
}
