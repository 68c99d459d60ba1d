package explicit

import (
	"math/bits"
	"slices"

	"example.org/dds/solver/internal/logic/circuit"
	"example.org/dds/solver/internal/meter"
)

// An evaluator runs a circuit on one block of states at a time. Its lists are
// by binary digit, so the circuit's last bit comes first.
type evaluator struct {
	meter      *meter.Meter
	circuit    *circuit.Circuit
	digits     []value // in now or, for a digit that all states share, in zeros
	now, after []block
	zeros      block
	wires      []value
	gates      []block

	first uint32 // of the loaded states
	full  bool   // they have every value of the digits that vary in a block
}

const allDigits = ^uint64(0)

// applier returns a function that replaces rising states with their successors.
func applier(m *meter.Meter, c *circuit.Circuit) func(states []uint32) {
	digits, gates := len(c.Next), 0
	for _, f := range c.Next {
		gates = max(gates, len(f.Gates))
	}
	e := &evaluator{meter: m, circuit: c, digits: make([]value, digits), now: make([]block, digits), after: make([]block, digits)}
	e.gates = meter.Make[block](m, gates)
	step := e.stepBinary
	if c.Size().Int() != 1<<digits {
		step = e.stepMixed
	}
	return func(states []uint32) {
		for some := range slices.Chunk(states, blockStates) {
			step(some)
		}
	}
}

// stepBinary serves a circuit without spare codes, in which a state's number
// is its bits.
func (e *evaluator) stepBinary(states []uint32) {
	e.run(e.load(states))
	unslice(states, e.after)
}

// load sets e.digits to some rising states, and returns those that may have
// changed. From one full block to the next, they are few.
func (e *evaluator) load(states []uint32) (changed uint64) {
	first, last := states[0], states[len(states)-1]
	varying := bits.Len32(first ^ last)
	for digit := range e.digits {
		e.digits[digit] = value{block: &e.now[digit]}
		if digit >= varying {
			e.digits[digit] = value{&e.zeros, mask(first>>digit&1 == 1)}
		}
	}
	previous, wasFull := e.first, e.full
	e.first, e.full = first, len(states) == blockStates && 1<<varying == blockStates
	if e.full && wasFull {
		return uint64(first ^ previous)
	}
	slice(e.now[:varying], states)
	return allDigits
}

// stepMixed serves any circuit. The bits of 2^30 states fit in two words.
func (e *evaluator) stepMixed(states []uint32) {
	var low, high [blockStates]uint32
	genes, last := e.circuit.Genes, len(e.now)
	e.meter.Tick(2 * len(states) * len(genes))
	for i, number := range states {
		var code uint64
		for _, g := range slices.Backward(genes) {
			code |= uint64(number%uint32(g.Levels)) << (last - g.First - g.Bits)
			number /= uint32(g.Levels)
		}
		low[i], high[i] = uint32(code), uint32(code>>32)
	}
	half := min(32, last)
	slice(e.now[:half], low[:len(states)])
	slice(e.now[half:], high[:len(states)])
	for digit := range e.digits {
		e.digits[digit] = value{block: &e.now[digit]}
	}
	e.run(allDigits)
	unslice(low[:len(states)], e.after[:half])
	unslice(high[:len(states)], e.after[half:])
	for i := range states {
		code, number := uint64(high[i])<<32|uint64(low[i]), uint32(0)
		for _, g := range genes {
			number = number*uint32(g.Levels) + uint32(code>>(last-g.First-g.Bits))&(1<<g.Bits-1)
		}
		states[i] = number
	}
}

// run updates the digits of e.after that read a changed one.
func (e *evaluator) run(changed uint64) {
	last := len(e.digits) - 1
	for bit, f := range e.circuit.Next {
		var reads uint64
		e.wires = append(e.wires[:0], value{block: &e.zeros})
		for _, read := range f.Reads {
			e.wires, reads = append(e.wires, e.digits[last-read]), reads|1<<(last-read)
		}
		if changed&reads == 0 && changed != allDigits {
			continue
		}
		for i, g := range f.Gates {
			e.wires = append(e.wires, e.gate(g, &e.gates[i]))
		}
		e.wire(f.Out).store(&e.after[last-bit])
	}
}

func (e *evaluator) wire(w circuit.Wire) value {
	v := e.wires[w.Index()]
	return value{v.block, v.flip ^ mask(w.Negated())}
}

// gate returns the value of g, which may lie in scratch.
func (e *evaluator) gate(g circuit.Gate, scratch *block) value {
	e.meter.Tick(blockWords / 8)
	condition, yes, no := e.wire(g.If), e.wire(g.Yes), e.wire(g.No)
	switch {
	case condition.block != &e.zeros && yes != no:
		choose(condition, yes, no, scratch)
		return value{block: scratch}
	case condition.flip != 0:
		return yes
	}
	return no
}
