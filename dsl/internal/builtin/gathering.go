package builtin

import (
	"errors"

	"example.org/dds/dsl/internal/value"
)

func prod(c *Call) (value.Value, error) {
	product := value.Value(value.NewInt(1))
	err := c.Arg(0).each(c, func(item value.Value) (err error) {
		product, err = value.Arithmetic(c.Ctx, "*", product, item)
		return err
	})
	return product, err
}

func unique(c *Call) (value.Value, error) {
	items, keys, err := c.keyed()
	if err == nil {
		items, err = value.Unique(c.Ctx, items, keys)
	}
	if err != nil {
		return nil, err
	}
	return value.NewList(items)
}

var errDecided = errors.New("the answer is known")

// quantifier makes any, which a true decides, or all, which a false decides.
func quantifier(decisive value.Bool) func(*Call) (value.Value, error) {
	return func(c *Call) (value.Value, error) {
		arg := c.Arg(0)
		if _, err := As[value.Callable](c.Arg(1), "a function"); err != nil {
			return nil, err
		}
		var conditions []value.Condition
		err := value.Each(c.Ctx, arg.Value, func(item value.Value) (err error) {
			if c.Len() == 2 {
				item, err = c.apply(c.Arg(1), item)
			}
			holds, isBool := item.(value.Bool)
			switch condition, isCondition := item.(value.Condition); {
			case err != nil:
				return err
			case isCondition && bool(decisive):
				return value.Alternatives("any")
			case isCondition:
				conditions = append(conditions, condition)
			case !isBool:
				return value.Mismatch(item, "%s needs values that are true or false", c.name).Hint("write %s(xs, v -> …) with a comparison", c.name)
			case holds == decisive:
				return errDecided
			}
			return nil
		})
		switch {
		case errors.Is(err, errDecided):
			return decisive, nil
		case err != nil || conditions == nil:
			return !decisive, arg.mark(err)
		}
		var all value.Condition
		for _, condition := range conditions {
			all = all.And(condition)
		}
		return all, nil
	}
}
