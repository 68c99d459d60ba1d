package value

import (
	"cmp"
	"context"
	"slices"

	"example.org/dds/dsl/internal/source"
	"example.org/dds/solver/budget"
)

// Compare returns -1, 0 or 1 as sort puts a before, with or after b.
func Compare(ctx context.Context, a, b Value) (int, error) {
	a, b, err := bothSettled(ctx, a, b)
	switch {
	case err != nil:
		return 0, err
	case ordered[Int](a, b):
		return a.(Int).Cmp(b.(Int)), nil
	case ordered[String](a, b):
		return cmp.Compare(a.(String), b.(String)), nil
	case ordered[Bool](a, b):
		return cmp.Compare(rank(a), rank(b)), nil
	case rank(a) == systemRank && rank(b) == systemRank:
		s, _ := AsDynamics(a)
		t, _ := AsDynamics(b)
		return compareSystems(ctx, s, t)
	case rank(a) >= negativeRank && rank(b) >= negativeRank:
		return cmp.Compare(rank(a), rank(b)), nil
	}
	xs, ok := a.(Sequence)
	if !ok || a.Type() != b.Type() {
		return 0, source.Errorf("there is no order between %s and %s", Describe(a), Describe(b))
	}
	ys := b.(Sequence)
	for x, y := range pairs(xs, ys) {
		if order, err := Compare(ctx, x, y); order != 0 || err != nil || ctx.Err() != nil {
			return order, cmp.Or(err, budget.Err(ctx))
		}
	}
	return xs.Len().Cmp(ys.Len()), nil
}

// compareSystems builds a network only to place it among others of its size.
func compareSystems(ctx context.Context, a, b Dynamics) (int, error) {
	if isUnbuilt(a) || isUnbuilt(b) {
		if order := a.Size().Cmp(b.Size()); order != 0 || same(a, b) {
			return order, nil
		}
	}
	s, t, err := both(ctx, NeedSystem, a, b, "sort")
	return s.Compare(t), err
}

const (
	trueRank = iota + 1
	negativeRank
	systemRank
)

// rank places the kinds of value that sort among systems, and true after false.
func rank(v Value) int {
	switch v := v.(type) {
	case Bool:
		if v {
			return trueRank
		}
	case Int:
		if v.Sign() < 0 {
			return negativeRank
		}
		return systemRank
	case Dynamics:
		return systemRank
	case Free:
		return systemRank + int(v)
	}
	return 0
}

// Sorted returns items in the order of their keys. Equal ones keep their order.
// It is a merge sort of its own, because the library's cannot be stopped.
func Sorted(ctx context.Context, items, keys []Value) ([]Value, error) {
	const bytesPerItem = 32
	if err := budget.Reserve(ctx, bytesPerItem*float64(len(items)), "sorting this list"); err != nil {
		return nil, err
	}
	n := len(items)
	order, merged := make([]int, n), make([]int, 0, n)
	for i := range order {
		order[i] = i
	}
	for width := 1; width < n; width *= 2 {
		for run := range slices.Chunk(order, 2*width) {
			var err error
			middle := min(width, len(run))
			if merged, err = merge(ctx, merged, run[:middle], run[middle:], keys); err != nil {
				return nil, err
			}
		}
		order, merged = merged, order[:0]
	}
	list, err := ListOf(ctx, order, func(i int) Value { return items[i] })
	if err != nil {
		return nil, err
	}
	return list.(List).items, nil
}

func merge(ctx context.Context, merged, left, right []int, keys []Value) ([]int, error) {
	for len(left) > 0 && len(right) > 0 {
		order, err := Compare(ctx, keys[left[0]], keys[right[0]])
		err = cmp.Or(err, budget.Err(ctx))
		if err != nil {
			return nil, err
		}
		if order <= 0 {
			merged, left = append(merged, left[0]), left[1:]
		} else {
			merged, right = append(merged, right[0]), right[1:]
		}
	}
	return append(append(merged, left...), right...), nil
}
