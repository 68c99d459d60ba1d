package network

import (
	"math/bits"
	"slices"

	"example.org/dds/solver/internal/meter"
)

// An evaluator applies a network's rules to one block of states at a time. Its
// lists are by digit, so the last gene comes first.
type evaluator struct {
	meter      *meter.Meter
	rules      []*rule
	reads      []uint32 // the digits that each rule depends on
	genes      []value  // in now or, for a digit that all states share, in zeros
	now, after []block
	zeros      block
	unused     []*block

	first uint32 // of the loaded states
	full  bool   // they have every value of the digits that vary in a block
}

const allDigits = ^uint32(0)

// applier is the network as an [algebra.Map].
func (n *Network) applier(m *meter.Meter) func(states []uint32) {
	digits := len(n.genes)
	e := &evaluator{meter: m, genes: make([]value, digits), now: make([]block, digits), after: make([]block, digits)}
	for _, r := range slices.Backward(n.rules) {
		e.rules, e.reads = append(e.rules, r), append(e.reads, e.digitsOf(r))
	}
	return func(states []uint32) {
		for some := range slices.Chunk(states, blockStates) {
			e.step(some)
		}
	}
}

// step replaces a block of rising states with their successors.
func (e *evaluator) step(states []uint32) {
	changed := e.load(states)
	for digit, r := range e.rules {
		if changed&e.reads[digit] != 0 || changed == allDigits {
			e.evaluate(r, &e.after[digit]).store(&e.after[digit])
		}
	}
	unslice(states, e.after)
}

// digitOf returns the place of the gene of r in a state.
func (e *evaluator) digitOf(r *rule) int { return len(e.now) - 1 - r.n }

func (e *evaluator) digitsOf(r *rule) (digits uint32) {
	if e.meter.Tick(1); r.op == opGene {
		return 1 << e.digitOf(r)
	}
	for _, arg := range r.args {
		digits |= e.digitsOf(arg)
	}
	return digits
}

// load sets e.genes to some rising states, and returns the digits that may have
// changed. From one full block to the next, those are few.
func (e *evaluator) load(states []uint32) (changed uint32) {
	first, last := states[0], states[len(states)-1]
	varying := bits.Len32(first ^ last)
	for digit := range e.genes {
		if e.genes[digit] = (value{block: &e.now[digit]}); digit >= varying {
			e.genes[digit] = value{&e.zeros, mask(first>>digit&1 == 1)}
		}
	}
	previous, wasFull := e.first, e.full
	e.first, e.full = first, len(states) == blockStates && 1<<varying == blockStates
	if e.full && wasFull {
		return first ^ previous
	}
	slice(e.now[:varying], states)
	return allDigits
}

// evaluate returns the value of r, which may lie in scratch.
func (e *evaluator) evaluate(r *rule, scratch *block) value {
	e.meter.Tick(blockWords / 8)
	v := value{block: &e.zeros}
	switch r.op {
	case opConstant:
	case opGene:
		v = e.genes[e.digitOf(r)]
	case opAny:
		v = e.some(r.args, false, scratch)
	case opAll:
		v = e.some(r.args, true, scratch).not(true)
	case opSumGT, opSumIs:
		v = e.compareSum(r, scratch)
	}
	return v.not(r.negated)
}

// some returns whether some of the rules is true or, if negated, false.
func (e *evaluator) some(rules []*rule, negated bool, out *block) value {
	scratch := [3]*block{out, e.borrow(), e.borrow()}
	values, n := [3]value{{block: &e.zeros}}, 0
	for _, r := range rules {
		v := e.evaluate(r, scratch[n]).not(negated)
		if v.block != &e.zeros {
			if values[n], n = v, n+1; n == 3 {
				values[0], n = or(values[0], values[1], values[2], out), 1
			}
		} else if v.flip != 0 {
			values[0], n = v, 1
			break
		}
	}
	e.unused = append(e.unused, scratch[1:]...)
	if n == 2 {
		return or(values[0], values[1], values[1], out)
	}
	return values[0]
}

// compareSum counts the true arguments in binary, one block for each digit,
// and compares the count with r.n from the lowest digit up.
func (e *evaluator) compareSum(r *rule, out *block) value {
	if r.n < 0 || r.n > len(r.args) {
		return e.evaluate(constant(r.n < 0 && r.op == opSumGT), out)
	}
	digits := make([]*block, bits.Len(uint(len(r.args))))
	for d := range digits {
		digits[d] = e.borrow()
		*digits[d] = block{}
	}
	for _, arg := range r.args {
		v := e.evaluate(arg, out)
		for w, word := range v.block {
			carry := word ^ v.flip
			for _, digit := range digits {
				digit[w], carry = digit[w]^carry, digit[w]&carry
			}
		}
	}
	for w := range out {
		greater, equal := mask(false), mask(true)
		for d, digit := range digits {
			differs := digit[w] ^ mask(r.n>>d&1 == 1)
			greater = differs&digit[w] | greater&^differs
			equal &^= differs
		}
		if out[w] = greater; r.op == opSumIs {
			out[w] = equal
		}
	}
	e.unused = append(e.unused, digits...)
	return value{block: out}
}

func (e *evaluator) borrow() *block {
	last := len(e.unused) - 1
	if last < 0 {
		return new(block)
	}
	b := e.unused[last]
	e.unused = e.unused[:last]
	return b
}
