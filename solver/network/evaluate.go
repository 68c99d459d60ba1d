package network

import (
	"math/bits"
	"slices"

	"example.org/dds/solver/internal/meter"
)

// An evaluator applies a network's rules to one block of states at a time. Its
// blocks are by digit, so the last gene comes first.
type evaluator struct {
	meter      *meter.Meter
	rules      []*rule
	reads      []uint32 // the digits that each rule depends on
	now, after []block
	unused     []*block

	first uint32 // of the states in now, if they are consecutive, or else scattered
}

const scattered = 1 // as no block starts there

// applier is the network as an [algebra.Map].
func (n *Network) applier(m *meter.Meter) func(states []uint32) {
	genes := len(n.genes)
	e := &evaluator{meter: m, now: make([]block, genes), after: make([]block, genes), first: scattered}
	for _, r := range slices.Backward(n.rules) {
		e.rules, e.reads = append(e.rules, r), append(e.reads, e.digitsOf(r))
	}
	return func(states []uint32) {
		for some := range slices.Chunk(states, blockStates) {
			changed := e.load(some)
			for digit, r := range e.rules {
				if changed&e.reads[digit] != 0 || changed == allDigits {
					e.evaluate(r, &e.after[digit])
				}
			}
			unslice(some, e.after)
		}
	}
}

const allDigits = ^uint32(0)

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

// load puts rising states in e.now, and returns the digits that may have
// changed. From one block of consecutive states to the next, those are few.
func (e *evaluator) load(states []uint32) (changed uint32) {
	first := states[0]
	if first%blockStates != 0 || int(states[len(states)-1]-first) != len(states)-1 {
		e.first = scattered
		slice(e.now, states)
		return allDigits
	}
	if changed = first ^ e.first; e.first == scattered {
		changed = allDigits
	}
	e.first = first
	for digit := range e.now {
		if changed>>digit&1 == 1 {
			fillDigit(&e.now[digit], int(first), digit)
		}
	}
	return changed
}

// evaluate stores the value of r in out.
func (e *evaluator) evaluate(r *rule, out *block) {
	switch r.op {
	case opConstant:
		*out = block{}
	case opGene:
		*out = e.now[e.digitOf(r)]
	case opAll, opAny:
		e.combine(r, out)
	case opSumGT, opSumIs:
		e.compareSum(r, out)
	}
	if r.negated {
		invert(out)
	}
}

// operand returns the value of r as a block and a mask to flip it by. The
// block is scratch unless r is a gene, which needs no copy.
func (e *evaluator) operand(r *rule, scratch *block) (value *block, flip uint64) {
	e.meter.Tick(blockWords / 8)
	if r.op == opGene {
		return &e.now[e.digitOf(r)], mask(r.negated)
	}
	e.evaluate(r, scratch)
	return scratch, 0
}

// combine evaluates opAny directly, and opAll as "none is false".
func (e *evaluator) combine(r *rule, out *block) {
	scratch := e.borrow()
	*out = block{}
	for _, arg := range r.args {
		value, flip := e.operand(arg, scratch)
		flip ^= mask(r.op == opAll)
		for w := range out {
			out[w] |= value[w] ^ flip
		}
	}
	if r.op == opAll {
		invert(out)
	}
	e.unused = append(e.unused, scratch)
}

// compareSum counts the true arguments in binary, one block for each digit,
// and compares the count with r.n from the lowest digit up.
func (e *evaluator) compareSum(r *rule, out *block) {
	if r.n < 0 || r.n > len(r.args) {
		e.evaluate(constant(r.n < 0 && r.op == opSumGT), out)
		return
	}
	digits := make([]*block, bits.Len(uint(len(r.args))))
	for d := range digits {
		digits[d] = e.borrow()
		*digits[d] = block{}
	}
	for _, arg := range r.args {
		value, flip := e.operand(arg, out)
		for w := range value {
			carry := value[w] ^ flip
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
