package solver

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// A System is a finite set of states with a next-state map, up to isomorphism.
// It is immutable and safe for concurrent use. The zero value is the empty
// system, 0. Equal parts are stored once, so a system can have far more states
// than would fit in memory.
type System algebra.System

func (s System) inner() algebra.System { return algebra.System(s) }

// compute runs work on systems under ctx.
func compute(ctx context.Context, work func(*meter.Meter) algebra.System) (System, error) {
	s, err := meter.Run(ctx, work)
	return System(s), err
}

// C returns n cycles of a length. It panics if the length is 0; [Cycles] takes
// numbers of any size and returns an error.
func C(n, length uint64) System {
	if length == 0 {
		panic("solver.C: a cycle of length 0")
	}
	return System(algebra.Cycles(nat.Of(n), nat.Of(length)))
}

// Cycles returns n cycles of a length.
func Cycles(n, length *big.Int) (System, error) {
	switch {
	case n.Sign() < 0:
		return System{}, errors.New("the number of cycles cannot be negative")
	case length.Sign() <= 0:
		return System{}, errors.New("the length of a cycle must be at least 1")
	}
	return System(algebra.Cycles(nat.FromBig(n), nat.FromBig(length))), nil
}

// Int returns n fixed points, which is how the natural number n is a system.
func Int(n *big.Int) (System, error) {
	if n.Sign() < 0 {
		return System{}, errors.New("a negative number is not a system")
	}
	return System(algebra.Int(nat.FromBig(n))), nil
}

// Sum returns the disjoint union of systems. For many, it is faster than
// [System.Add].
func Sum(systems ...System) System {
	if len(systems) == 2 {
		return systems[0].Add(systems[1]) // a merge, which sorts nothing
	}
	var terms []algebra.FrozenSummand
	for _, s := range systems {
		terms = append(terms, s.inner().Summands()...)
	}
	return System(algebra.New(terms))
}

// Add returns the disjoint union of s and t.
func (s System) Add(t System) System { return System(s.inner().Add(t.inner())) }

// Sub returns s without the components of t, or an error that names one that s
// lacks.
func (s System) Sub(t System) (System, error) {
	if rest, ok := s.inner().Sub(t.inner()); ok {
		return System(rest), nil
	}
	const readable = 20
	term, _ := s.inner().Missing(t.inner())
	lacking := System(algebra.Canonical([]algebra.FrozenSummand{term})).summary(readable)
	return System{}, fmt.Errorf("cannot remove %s, because the system does not contain it", lacking)
}

// Mul returns the product, which runs s and t in step.
func (s System) Mul(ctx context.Context, t System) (System, error) {
	return compute(ctx, func(m *meter.Meter) algebra.System { return algebra.Mul(m, s.inner(), t.inner()) })
}

// Pow returns the product of w copies of s. The power 0 of any system is 1.
func (s System) Pow(ctx context.Context, w *big.Int) (System, error) {
	if w.Sign() < 0 {
		return System{}, errNegativeExponent
	}
	return compute(ctx, func(m *meter.Meter) algebra.System { return algebra.Pow(m, s.inner(), nat.FromBig(w)) })
}

var errNegativeExponent = errors.New("an exponent cannot be negative")

// Equal reports whether s and t are isomorphic.
func (s System) Equal(t System) bool { return s.inner().Equal(t.inner()) }

// Contains reports whether s is t plus some system.
func (s System) Contains(t System) bool {
	_, missing := s.inner().Missing(t.inner())
	return !missing
}

// Compare returns -1, 0 or 1 as s sorts before, with or after t, in an order
// that no version will change.
//
// Systems go by size. Those of one size go as words in a dictionary, whose
// letters are their components in rising order, with repeats. Among
// components, bare cycles come first, by length. The rest follow by size, then
// by cycle length, then by their successor lists, again as in a dictionary.
func (s System) Compare(t System) int { return s.inner().Compare(t.inner()) }

// IsZero reports whether s has no states.
func (s System) IsZero() bool { return s.inner().IsZero() }

// HasTransients reports whether some state is on no cycle.
func (s System) HasTransients() bool { return s.inner().HasTransients() }

// Int returns the natural number that s is, if all its states are fixed points.
func (s System) Int() (*big.Int, bool) {
	n, ok := s.inner().Int()
	if !ok {
		return nil, false
	}
	return n.Big(), true
}

// Size returns the number of states: the c-abstraction.
func (s System) Size() *big.Int { return s.inner().Size().Big() }

// Cycles returns s without its transients: the a-abstraction.
func (s System) Cycles() System { return System(s.inner().Periodic()) }

// Height returns the most steps that a state takes to reach a cycle.
func (s System) Height() int { return s.inner().Height() }

// A Term is the copies of one connected component within a system.
type Term struct {
	Count     *big.Int // of copies
	Component System   // one copy
	Length    *big.Int // of its cycle
	Size      *big.Int // of its basin, the cycle included
	Height    int
}

// Terms returns the distinct components of s, in the order of [System.Compare].
func (s System) Terms() []Term {
	terms := make([]Term, len(s.inner().Summands()))
	for i, t := range s.inner().Summands() {
		one := algebra.Canonical([]algebra.FrozenSummand{{FrozenComponent: t.FrozenComponent, Count: nat.One}})
		terms[i] = Term{t.Count.Big(), System(one), t.Length.Big(), t.Size().Big(), t.Height()}
	}
	return terms
}

// Text returns the canonical text of s, which the language reads back as s. It
// fails if a component with transients has too many states to write.
func (s System) Text(ctx context.Context) (string, error) {
	text, err := s.AppendText(ctx, nil)
	return string(text), err
}

// AppendText appends what [System.Text] returns.
func (s System) AppendText(ctx context.Context, text []byte) ([]byte, error) {
	if !s.HasTransients() {
		return s.inner().AppendText(nil, text), nil
	}
	return meter.Run(ctx, func(m *meter.Meter) []byte { return s.inner().AppendText(m, text) })
}

// String is [System.Text], except that it only describes a component with
// transients that has over 50,000 states.
func (s System) String() string { return s.summary(50_000) }

func (s System) summary(most int) string {
	text, err := meter.Run(context.Background(), func(m *meter.Meter) []byte { return s.inner().AppendSummary(m, nil, most) })
	if err != nil {
		return "<" + err.Error() + ">"
	}
	return string(text)
}
