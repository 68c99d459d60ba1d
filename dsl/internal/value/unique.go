package value

import (
	"context"
	"slices"

	"example.org/dds/solver/budget"
)

// Unique returns the items whose key no earlier one has. It sorts the keys, and compares
// every pair only if they have no order.
func Unique(ctx context.Context, items, keys []Value) ([]Value, error) {
	positions := make([]Value, len(items))
	for i := range positions {
		positions[i] = NewInt(i)
	}
	sorted, err := Sorted(ctx, positions, keys)
	isSorted := err == nil
	if isSorted {
		positions = sorted
	}
	isFirst := make([]bool, len(items))
	var rivals []Value // the keys so far that the next could equal
	for _, position := range positions {
		i, _ := position.(Int).Small()
		if isSorted && len(rivals) > 0 && !isTied(ctx, rivals[0], keys[i]) {
			rivals = rivals[:0]
		}
		seen, err := repeats(ctx, keys[i], rivals)
		if err != nil {
			return nil, err
		}
		if !seen {
			isFirst[i], rivals = true, append(rivals, keys[i])
		}
	}
	var kept []Value
	for i, item := range items {
		if isFirst[i] {
			kept = append(kept, item)
		}
	}
	return kept, budget.Err(ctx)
}

func isTied(ctx context.Context, a, b Value) bool {
	order, err := Compare(ctx, a, b)
	return order == 0 && err == nil
}

// repeats is contains, except that a family is the same as itself.
func repeats(ctx context.Context, key Value, earlier []Value) (bool, error) {
	if is[Free](key) {
		return slices.ContainsFunc(earlier, func(v Value) bool { return is[Free](v) && v == key }), nil
	}
	for _, v := range earlier {
		if is[Free](v) {
			continue
		}
		same, err := Equal(ctx, v, key)
		if same || err != nil {
			return same, err
		}
	}
	return false, budget.Err(ctx)
}
