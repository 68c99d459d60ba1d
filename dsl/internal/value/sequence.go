package value

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"math/big"
	"slices"

	"example.org/dds/dsl/internal/source"
	"example.org/dds/solver"
	"example.org/dds/solver/budget"
)

// All yields the items of s.
func All(s Sequence) iter.Seq[Value] { return s.From(new(big.Int)) }

// errEnough ends a visit early.
var errEnough = errors.New("enough")

// Each visits the items of a sequence or a stream, until an error.
func Each(ctx context.Context, v Value, visit func(Value) error) error {
	if stream, ok := v.(Stream); ok {
		return stream.Each(ctx, visit)
	}
	s, ok := v.(Sequence)
	if !ok {
		return notSequence(v, "expected a list or a solution set")
	}
	for item := range All(s) {
		item, err := settled(ctx, item)
		if err := cmp.Or(err, budget.Err(ctx)); err != nil {
			return err
		}
		if err := visit(item); err != nil {
			return err
		}
	}
	return nil
}

func notSequence(v Value, want string) *source.Error {
	err := Mismatch(v, "%s", want)
	switch v.(type) {
	case Int:
		return err.Hint("1..n is the list of the integers from 1 to n")
	case Dynamics:
		return err.Hint("components(b) and successors(b) turn a system into a list, and size(b) counts its states")
	}
	return err
}

// Length returns the number of items of a sequence or a stream.
func Length(ctx context.Context, v Value) (Int, error) {
	if s, ok := v.(Sequence); ok {
		return NewBig(s.Len()), nil
	}
	n := 0
	err := Each(ctx, v, func(Value) error {
		n++
		return nil
	})
	return NewInt(n), err
}

// Collect returns the items of v, which the caller must not change. It refuses
// too many before listing any.
func Collect(ctx context.Context, v Value) ([]Value, error) {
	if l, ok := v.(List); ok {
		return slices.Clip(l.items), nil
	}
	var b Builder
	if err := b.Expect(ctx, v); err != nil {
		return nil, err
	}
	err := Each(ctx, v, func(item Value) error { return b.Add(ctx, item) })
	return b.items, err
}

// A Builder makes a list within the limits. Its zero value is empty.
type Builder struct{ items []Value }

// Expect refuses to go on if the items of v would be too many to add.
func (b *Builder) Expect(ctx context.Context, v Value) error {
	s, ok := v.(Sequence)
	if !ok {
		return nil
	}
	err := ReserveItems(ctx, s.Len())
	if placed, ok := errors.AsType[*source.Error](err); ok {
		return offerConditions(placed, v)
	}
	if err == nil && b.items == nil && s.Len().Sign() > 0 {
		b.items = make([]Value, 0, s.Len().Int64())
	}
	return err
}

// CheckWalk refuses to go through all of a solution set, if that would take days.
func CheckWalk(v Value) error {
	if setOf(v) == nil {
		return nil
	}
	if err := budget.Walk.CheckBig(v.(Sequence).Len()); err != nil {
		return offerConditions(source.Errorf("%w", err), v)
	}
	return nil
}

// setOf returns the solution set that v is, or is a slice of, or nil.
func setOf(v Value) *solver.Solutions {
	if w, ok := v.(window); ok {
		v = w.whole
	}
	s, _ := v.(Solutions)
	return s.Set
}

func offerConditions(err *source.Error, v Value) error {
	if set := setOf(v); set != nil && len(set.Unknowns()) > 0 {
		return err.Hint("solve narrows a set without listing it: give it conditions such as size(%s) <= 8 or connected(%[1]s), "+
			"or an objective such as minimize: size(%[1]s) or maximize: len(components(%[1]s))", set.Unknowns()[0])
	}
	return err
}

// Add appends an item.
func (b *Builder) Add(ctx context.Context, item Value) error {
	const slotBytes = 16
	n := len(b.items)
	if err := budget.Items.Check(int64(n + 1)); err != nil {
		return err
	}
	if n == cap(b.items) {
		if err := budget.Reserve(ctx, 1.5*slotBytes*float64(n), "this list"); err != nil {
			return err
		}
		b.items = grown(ctx, b.items)
	}
	b.items = append(b.items, item)
	return budget.Err(ctx)
}

// grown returns items with more room. It copies in pieces, so that it can give
// up when ctx ends.
func grown(ctx context.Context, items []Value) []Value {
	const piece = 1 << 16
	larger := make([]Value, 0, len(items)*3/2+4)
	for part := range slices.Chunk(items, piece) {
		if ctx.Err() != nil {
			break
		}
		larger = append(larger, part...)
	}
	return larger
}

// List returns what was added.
func (b *Builder) List() (Value, error) { return NewList(b.items) }

// ReserveItems refuses a list of n items that would pass a limit.
func ReserveItems(ctx context.Context, n *big.Int) error {
	const itemBytes = 40
	if err := budget.Items.CheckBig(n); err != nil {
		return source.Errorf("%w", err).Hint("count, an index, a slice, sample and a for loop all work without listing")
	}
	return budget.Reserve(ctx, itemBytes*float64(n.Int64()), "this list")
}
