package value

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"slices"
	"strings"

	"example.org/dds/dsl/internal/source"
	"example.org/dds/solver"
	"example.org/dds/solver/budget"
)

// Holds returns whether a op b, for the comparisons, "in" and "not in".
func Holds(ctx context.Context, op string, a, b Value) (bool, error) {
	left, right := a, b
	switch op {
	case "==", "!=":
		same, err := Equal(ctx, a, b)
		return same == (op == "=="), err
	case "in", "not in":
		found, err := contains(ctx, b, a)
		return found == (op == "in"), err
	case ">", ">=":
		a, b = b, a
	}
	strict := len(op) == 1
	if ordered[Int](a, b) || ordered[String](a, b) {
		order, err := Compare(ctx, a, b)
		return order < 0 || (order == 0 && !strict), err
	}
	if Joins(a) || Joins(b) {
		return false, source.Errorf("%s cannot compare %s with %s", op, Describe(left), Describe(right)).
			Hint("integers and strings have an order, and a <= b asks whether a system contains another; sort, min and max also take lists")
	}
	part, partErr := NeedDynamics(a, op)
	whole, wholeErr := NeedDynamics(b, op)
	if err := cmp.Or(partErr, wholeErr); err != nil {
		return false, err
	}
	if strict {
		return false, source.Errorf("%s compares integers, and systems have no such order", op).
			Hint("a <= b asks whether b contains a, and size(a) < size(b) compares their sizes")
	}
	return related(ctx, whole, part, solver.System.Contains)
}

func ordered[T Value](a, b Value) bool {
	_, first := a.(T)
	_, second := b.(T)
	return first && second
}

// definite refuses the values that stand for many systems.
func definite(values ...Value) error {
	for _, v := range values {
		switch v.(type) {
		case Free:
			return Mismatch(v, "a comparison needs definite values")
		case symbolic:
			return Mismatch(v, "a comparison needs definite values").Hint("an equation is written with one =")
		}
	}
	return nil
}

// Equal reports whether a and b are the same value: for systems, whether they
// are isomorphic. Values of different types are not.
func Equal(ctx context.Context, a, b Value) (bool, error) {
	a, b, err := bothSettled(ctx, a, b)
	if err != nil {
		return false, err
	}
	if isUnbuilt(a) || isUnbuilt(b) {
		s, first := AsDynamics(a)
		t, second := AsDynamics(b)
		if first && second {
			return related(ctx, s, t, solver.System.Equal)
		}
	}
	if err := definite(a, b); err != nil || a.Type() != b.Type() {
		return false, err
	}
	switch x := a.(type) {
	case Int:
		return x.Cmp(b.(Int)) == 0, nil
	case Bool, String:
		return a == b, nil
	case System:
		return x.system.Equal(b.(System).system), nil
	case Record:
		order, err := Compare(ctx, a, b)
		return order == 0 && slices.Equal(x.Names, b.(Record).Names), err
	case Solutions:
		return x.equal(ctx, b.(Solutions))
	case Equation:
		return x.equal(ctx, b.(Equation))
	case Sequence:
		return equalItems(ctx, x, b.(Sequence))
	}
	return false, source.Errorf("%s cannot be compared with another", Describe(a))
}

func equalItems(ctx context.Context, a, b Sequence) (bool, error) {
	if a.Len().Cmp(b.Len()) != 0 {
		return false, nil
	}
	if ordered[Range](a, b) {
		return a.Len().Sign() == 0 || a.(Range).First.Cmp(b.(Range).First) == 0, nil
	}
	for x, y := range pairs(a, b) {
		if same, err := Equal(ctx, x, y); !same || ctx.Err() != nil {
			return false, cmp.Or(err, budget.Err(ctx))
		}
	}
	return true, nil
}

// pairs yields the items of two sequences side by side, until one ends.
func pairs(a, b Sequence) iter.Seq2[Value, Value] {
	return func(yield func(Value, Value) bool) {
		if xs, ys := stored(a), stored(b); xs != nil && ys != nil {
			for i := 0; i < min(len(xs), len(ys)) && yield(xs[i], ys[i]); {
				i++
			}
			return
		}
		next, stop := iter.Pull(All(b))
		defer stop()
		for x := range All(a) {
			if y, ok := next(); !ok || !yield(x, y) {
				return
			}
		}
	}
}

func stored(s Sequence) []Value {
	switch s := s.(type) {
	case List:
		return s.items
	case Record:
		return s.Values
	}
	return nil
}

func contains(ctx context.Context, whole, item Value) (bool, error) {
	if err := definite(item); err != nil {
		return false, err
	}
	switch whole := whole.(type) {
	case String:
		part, ok := item.(String)
		if !ok {
			return false, Mismatch(item, "only a string can be in a string")
		}
		return strings.Contains(string(whole), string(part)), nil
	case Range:
		n, ok := item.(Int)
		return ok && whole.First.Cmp(n) <= 0 && n.Cmp(whole.Last) <= 0, nil
	case Dynamics, Int:
		return false, Mismatch(whole, "in needs a list on its right").Hint("a <= b asks whether the system b contains a")
	case Solutions:
		if _, ok := item.(Record); !ok {
			return false, Mismatch(item, "a solution set holds solutions").Hint("write v in [sol.%s for sol in s]", whole.Columns()[0])
		}
	}
	err := Each(ctx, whole, func(member Value) error {
		same, err := Equal(ctx, member, item)
		if same && err == nil {
			return errEnough
		}
		return err
	})
	if errors.Is(err, errEnough) {
		return true, nil
	}
	return false, err
}
