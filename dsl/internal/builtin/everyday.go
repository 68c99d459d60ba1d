package builtin

import (
	"context"

	"example.org/dds/dsl/internal/value"
)

func everyday() Subject {
	key := Option{"key", "A function whose values are compared in place of the items."}
	return Subject{"Lists and numbers", []Builtin{{
		Name: "len", Forms: []string{"len(xs)"}, Min: 1, Max: 1, Run: count,
		Summary:  "The number of items in a list, a string, a table or a solution set.",
		Examples: []Example{{"len(1..10^20)", "100000000000000000000"}},
	}, {
		Name: "list", Forms: []string{"list(xs)"}, Min: 1, Max: 1, Run: list,
		Summary:  "The items of a range, a solution set or anything else that a loop can take, stored as a list.",
		Examples: []Example{{"list(1..4)", "[1, 2, 3, 4]"}},
	}, {
		Name: "sum", Forms: []string{"sum(xs)"}, Min: 1, Max: 1, Run: sum,
		Summary:  "The sum of the items, or 0 if there are none. Inside an equation they may have unknowns.",
		Examples: []Example{{"sum([C(p) for p in 1..3])", "C(1,1) + C(1,2) + C(1,3)"}},
	}, {
		Name: "prod", Forms: []string{"prod(xs)"}, Min: 1, Max: 1, Run: prod,
		Summary:  "The product of the items, or 1 if there are none. Inside an equation they may have unknowns.",
		Examples: []Example{{"prod([C(p) for p in 1..4])", "C(2,12)"}},
	}, {
		Name: "all", Forms: []string{"all(xs)", "all(xs, f)"}, Min: 1, Max: 2, Run: quantifier(false),
		Summary:  "Whether every item is true, or f is true of every item. It stops at the first that is not.",
		Examples: []Example{{"all([irreducible(C(p)) for p in 2..5])", "true"}, {"all(systems(8), connected)", "false"}},
	}, {
		Name: "any", Forms: []string{"any(xs)", "any(xs, f)"}, Min: 1, Max: 2, Run: quantifier(true),
		Summary:  "Whether some item is true, or f is true of some item. It stops at the first.",
		Examples: []Example{{"any(systems(4), b -> len(factorizations(b)) > 1)", "true"}},
	}, {
		Name: "unique", Forms: []string{"unique(xs)"}, Min: 1, Max: 1, Run: unique,
		Summary: "The items without repeats, each where it first occurs.", Options: []Option{key},
		Examples: []Example{{"unique([C(2)*b for b in systems(2)] + [C(2,2), 1])", "[dds([1,0,0,1]), C(2,2), 1]"}},
	}, {
		Name: "sort", Forms: []string{"sort(xs)"}, Min: 1, Max: 1, Run: sort,
		Summary: "The items in rising order.",
		Details: "Systems go by size and then in a fixed order, lists and solutions member by member, and any comes last.",
		Options: []Option{key},
		Examples: []Example{
			{"sort([C(3), 3, C(2), -1])", "[-1, C(1,2), 3, C(1,3)]"},
			{"sort(1..3, key: n -> -n)", "[3, 2, 1]"},
		},
	}, {
		Name: "min", Forms: []string{"min(xs)", "min(a, b, …)"}, Min: 1, Max: Many, Run: extreme(-1),
		Summary: "The least item, in the order of sort.", Options: []Option{key},
		Examples: []Example{{"min(4, 2, 9)", "2"}},
	}, {
		Name: "max", Forms: []string{"max(xs)", "max(a, b, …)"}, Min: 1, Max: Many, Run: extreme(1),
		Summary: "The greatest item, in the order of sort.", Options: []Option{key},
		Examples: []Example{{"max(components(C(2,2) + C(5)))", "C(1,5)"}},
	}, {
		Name: "abs", Forms: []string{"abs(n)"}, Min: 1, Max: 1, Run: abs,
		Summary:  "An integer without its sign.",
		Examples: []Example{{"abs(-7)", "7"}},
	}, {
		Name: "gcd", Forms: []string{"gcd(a, b, …)", "gcd(xs)"}, Min: 1, Max: Many, Run: fold(0, value.Int.GCD),
		Summary:  "The greatest common divisor of integers.",
		Examples: []Example{{"gcd(12, 18)", "6"}},
	}, {
		Name: "lcm", Forms: []string{"lcm(a, b, …)", "lcm(xs)"}, Min: 1, Max: Many, Run: fold(1, value.Int.LCM),
		Summary:  "The least common multiple of integers.",
		Examples: []Example{{"lcm(1..6)", "60"}},
	}}}
}

func list(c *Call) (value.Value, error) {
	items, err := c.Arg(0).Items(c.Ctx)
	if err != nil {
		return nil, err
	}
	return value.NewList(items)
}

func sum(c *Call) (value.Value, error) {
	arg := c.Arg(0)
	if r, ok := arg.Value.(value.Range); ok {
		double, err := r.First.Add(r.Last).Mul(c.Ctx, value.NewBig(r.Len()))
		if err != nil {
			return nil, err
		}
		return value.Arithmetic(c.Ctx, "/", double, value.NewInt(2))
	}
	total, first := value.NewSum(value.Int{}), true
	err := arg.each(c, func(item value.Value) error {
		defer func() { first = false }()
		if first && value.Joins(item) {
			total = value.NewSum(item)
			return nil
		}
		return total.Add(item)
	})
	if err != nil {
		return nil, err
	}
	return total.Total(c.Ctx)
}

// key returns what stands for an item in a comparison.
func (c *Call) key(item value.Value) (value.Value, error) {
	if f := c.Option("key"); f.Given() {
		return c.apply(f, item)
	}
	return item, nil
}

// keyed returns the items of the argument, and the key of each.
func (c *Call) keyed() (items, keys []value.Value, err error) {
	items, err = c.Arg(0).Items(c.Ctx)
	if !c.Option("key").Given() {
		return items, items, err
	}
	keys = make([]value.Value, len(items))
	for i := 0; i < len(items) && err == nil; i++ {
		keys[i], err = c.key(items[i])
	}
	return items, keys, err
}

func sort(c *Call) (value.Value, error) {
	items, keys, err := c.keyed()
	if err != nil {
		return nil, err
	}
	if items, err = value.Sorted(c.Ctx, items, keys); err != nil {
		return nil, err
	}
	return value.NewList(items)
}

// eachOperand visits the arguments, or the items of the only one.
func (c *Call) eachOperand(visit func(Arg) error) error {
	if arg := c.Arg(0); c.Len() == 1 {
		if _, isSystem := value.AsDynamics(arg.Value); !isSystem && arg.Value.Type() != "integer" {
			return arg.each(c, func(item value.Value) error { return visit(Arg{item, arg.Span, arg.who}) })
		}
	}
	for i := range c.Len() {
		if err := visit(c.Arg(i)); err != nil {
			return err
		}
	}
	return nil
}

// extreme makes min, with the sign -1, or max.
func extreme(sign int) func(*Call) (value.Value, error) {
	return func(c *Call) (value.Value, error) {
		if r, ok := c.Arg(0).Value.(value.Range); ok && c.Len() == 1 && !c.Option("key").Given() && r.Len().Sign() > 0 {
			return value.Index(c.Ctx, r, value.NewInt(min(0, -sign)))
		}
		var best, bestKey value.Value
		err := c.eachOperand(func(arg Arg) error {
			if _, ok := arg.Value.(value.Free); ok {
				return arg.Mismatch("definite values")
			}
			key, err := c.key(arg.Value)
			order := sign
			if best != nil && err == nil {
				order, err = value.Compare(c.Ctx, key, bestKey)
			}
			if order == sign {
				best, bestKey = arg.Value, key
			}
			return arg.mark(err)
		})
		if best == nil && err == nil {
			return nil, c.Arg(0).Errorf("%s needs at least one item, and this is empty", c.name)
		}
		return best, err
	}
}

func abs(c *Call) (value.Value, error) {
	n, err := c.Arg(0).Int()
	return n.Abs(), err
}

func fold(start int, combine func(value.Int, context.Context, value.Int) (value.Int, error)) func(*Call) (value.Value, error) {
	return func(c *Call) (value.Value, error) {
		result := value.NewInt(start)
		err := c.eachOperand(func(arg Arg) error {
			n, err := arg.Int()
			if err == nil {
				result, err = combine(result, c.Ctx, n)
			}
			return err
		})
		return result, err
	}
}
