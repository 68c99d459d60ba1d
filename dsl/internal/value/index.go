package value

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"

	"example.org/dds/dsl/internal/source"
)

// Index returns v[position]. A negative position counts from the end.
func Index(ctx context.Context, v, position Value) (Value, error) {
	if i, ok := position.(Int); ok && i.large == nil && Stored(v, i.small) != nil {
		return settled(ctx, Stored(v, i.small))
	}
	if name, ok := position.(String); ok {
		if _, ok := v.(Fielded); ok {
			return Field(ctx, v, string(name))
		}
	}
	s, err := indexable(ctx, v, position)
	if err != nil {
		return nil, err
	}
	i, ok := position.(Int)
	if !ok {
		return nil, Mismatch(position, "a position must be an integer")
	}
	length, at := NewBig(s.Len()), i
	if i.Sign() < 0 {
		at = i.Add(length)
	}
	if at.Sign() >= 0 && at.Cmp(length) < 0 {
		for item := range s.From(at.Big()) {
			return settled(ctx, item)
		}
	}
	return nil, outOfRange(ctx, s, i, length)
}

// Stored returns the item at a position from 0, if v is a List that has one, or else nil.
func Stored(v Value, position int64) Value {
	if l, ok := v.(List); ok && uint64(position) < uint64(len(l.items)) {
		return l.items[position]
	}
	return nil
}

func outOfRange(ctx context.Context, s Sequence, i, length Int) error {
	if length.Sign() == 0 {
		return source.Errorf("index %s is out of range: the %s is empty", Quote(ctx, i), s.Type())
	}
	return source.Errorf("index %s is out of range: the %s has %s", Quote(ctx, i), s.Type(), Counted(ctx, length, "item")).
		Hint("positions run from 0 to %s, and -1 is the last", Quote(ctx, length.Add(NewInt(-1))))
}

// indexable returns v as a sequence. It lists a stream, as far as is needed to
// reach the positions.
func indexable(ctx context.Context, v Value, positions ...Value) (Sequence, error) {
	if s, ok := v.(Sequence); ok {
		return s, nil
	}
	if _, ok := v.(Stream); !ok {
		return nil, notSequence(v, "only a list, a string or a solution set has positions")
	}
	last := 0
	for _, position := range positions {
		n, ok := position.(Int)
		if i, small := n.Small(); ok && small && i >= 0 {
			last = max(last, i)
		} else {
			last = math.MaxInt
		}
	}
	var b Builder
	err := Each(ctx, v, func(item Value) error {
		if len(b.items) > last {
			return errEnough
		}
		return b.Add(ctx, item)
	})
	if errors.Is(err, errEnough) {
		err = nil
	}
	return List{items: b.items}, err
}

// Slice returns v[from:to]. A nil bound is that end of v, and bounds past an
// end stop there.
func Slice(ctx context.Context, v, from, to Value) (Value, error) {
	if from == nil {
		from = Int{}
	}
	s, err := indexable(ctx, v, from, to)
	if err != nil {
		return nil, err
	}
	length := NewBig(s.Len())
	first, err := bound(from, Int{}, length)
	if err != nil {
		return nil, err
	}
	end, err := bound(to, first, length)
	if err != nil {
		return nil, err
	}
	count := end.Add(first.Neg())
	switch s := s.(type) {
	case String:
		return s[s.offset(first.Big()):s.offset(end.Big())], nil
	case List:
		return NewList(s.items[first.small:end.small])
	case Range:
		return Range{s.First.Add(first), s.First.Add(end).Add(NewInt(-1))}, nil
	case window:
		return window{s.whole, s.first.Add(first), count}, nil
	}
	return window{s, first, count}, nil
}

// bound returns one end of a slice, between least and length.
func bound(v Value, least, length Int) (Int, error) {
	if v == nil {
		return length, nil
	}
	i, ok := v.(Int)
	if !ok {
		return i, Mismatch(v, "the ends of a slice must be integers")
	}
	if i.Sign() < 0 {
		i = i.Add(length)
	}
	switch {
	case i.Cmp(least) < 0:
		return least, nil
	case i.Cmp(length) > 0:
		return length, nil
	}
	return i, nil
}

// Field returns v.name.
func Field(ctx context.Context, v Value, name string) (Value, error) {
	fielded, ok := v.(Fielded)
	if ok && slices.Contains(fielded.Fields(), name) {
		return fielded.Field(ctx, name)
	}
	err := source.Errorf("%s has no field %s", Describe(v), name)
	if ok {
		return nil, err.Hint("its fields are %s", source.Clip(strings.Join(fielded.Fields(), ", "), 200))
	}
	if slices.Contains(Columns(v), name) {
		return nil, err.Hint("each of its items has one: write s[0].%[1]s or [sol.%[1]s for sol in s]", name)
	}
	if RulesOf(v) != nil && slices.Contains([]string{"genes", "inputs", "attractors", "modules", "core", "cycles", "basins"}, name) {
		return nil, err.Hint("write %s(b)", name)
	}
	return nil, err.Hint("functions come before their argument, as in size(b)")
}
