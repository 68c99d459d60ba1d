package solver

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"example.org/dds/solver/internal/equation/condition"
	"example.org/dds/solver/internal/nat"
)

// A Measure is a sum of multiples of the sizes of unknowns, and of their numbers of
// components. An entry says what each state and each component adds; nil is 0.
type Measure []struct {
	Unknown            string
	States, Components *big.Int
}

// A Relation says what a [Condition] asks.
type Relation int

// The relations.
const (
	MeasureBetween = Relation(condition.Compare)  // Least <= Measure <= Most
	HeightBetween  = Relation(condition.Height)   // Least <= the height of Unknown <= Most
	HasCycles      = Relation(condition.Cycles)   // the cycles of Unknown are System
	Contains       = Relation(condition.Contains) // Unknown contains System
	ContainedIn    = Relation(condition.Within)   // System contains Unknown
	Is             = Relation(condition.Equal)    // Unknown is System
)

// A Condition is true or false of each solution. Its relation says which fields it reads.
type Condition struct {
	Relation    Relation
	Measure     Measure
	Unknown     string
	Least, Most *big.Int // nil for no end
	System      System
	Not         bool // it asks for the opposite
}

// An UnboundedError is the refusal of a question whose answer may be infinite, and is no
// set of families. A bound on the size of each of its Unknowns mends that.
type UnboundedError struct {
	Unknowns []string
	TwoSided bool // they are in an equation that has unknowns on both sides
	cause    error
}

func (e *UnboundedError) Error() string { return e.cause.Error() }

// publicError gives an error of the engine its exported type.
func publicError(err error) error {
	if e, ok := errors.AsType[*condition.UnboundedError](err); ok {
		return &UnboundedError{e.Unknowns, e.Cause == condition.TwoSided, e}
	}
	return err
}

func (m Measure) unknowns() (names []string) {
	for _, w := range m {
		names = append(names, w.Unknown)
	}
	return names
}

func (m Measure) inner() (sum condition.Sum) {
	for _, w := range m {
		i := slices.IndexFunc(sum, func(t condition.Term) bool { return t.Unknown == w.Unknown })
		if i < 0 {
			i, sum = len(sum), append(sum, condition.Term{Unknown: w.Unknown})
		}
		if w.States != nil {
			sum[i].States = sum[i].States.Add(nat.SignedFromBig(w.States))
		}
		if w.Components != nil {
			sum[i].Components = sum[i].Components.Add(nat.SignedFromBig(w.Components))
		}
	}
	return slices.DeleteFunc(sum, func(t condition.Term) bool { return t.States.Sign() == 0 && t.Components.Sign() == 0 })
}

func (m Measure) goal(greatest bool) (*condition.Goal, error) {
	sum := m.inner()
	if slices.ContainsFunc(sum, func(t condition.Term) bool { return t.States.Sign() < 0 || t.Components.Sign() < 0 }) {
		return nil, errors.New("an objective cannot have a negative multiple")
	}
	return &condition.Goal{Sum: sum, Greatest: greatest}, nil
}

func (c Condition) unknowns() []string {
	if c.Relation == MeasureBetween {
		return c.Measure.unknowns()
	}
	return []string{c.Unknown}
}

func (c Condition) inner() (condition.Condition, error) {
	inner := condition.Condition{Kind: condition.Kind(c.Relation), Unknown: c.Unknown, System: c.System.inner(), Negated: c.Not}
	switch c.Relation {
	case MeasureBetween, HeightBetween:
		inner.Sum, inner.Least, inner.Most = c.Measure.inner(), end(c.Least), end(c.Most)
	case HasCycles, Contains, ContainedIn, Is:
	default:
		return inner, fmt.Errorf("there is no relation %d", c.Relation)
	}
	return inner.Normal(), nil
}

func end(n *big.Int) *nat.Z {
	if n == nil {
		return nil
	}
	return new(nat.SignedFromBig(n))
}
