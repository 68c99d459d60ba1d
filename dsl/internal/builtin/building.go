package builtin

import (
	"context"

	"example.org/dds/dsl/internal/value"
	"example.org/dds/solver"
	"example.org/dds/solver/budget"
	"example.org/dds/solver/format"
)

func building() Subject {
	return Subject{"Building systems", []Builtin{{
		Name: "C", Forms: []string{"C(n, p)", "C(p)"}, Min: 1, Max: 2, Run: cyclesOf,
		Summary:  "n cycles of length p, or one.",
		Details:  "C^3_6, C_6 and C[6] read too. Cycles of length 1 are fixed points, and n of them are the integer n.",
		Examples: []Example{{"C(3,6) + C(12)", "C(3,6) + C(1,12)"}, {"C(4) * C(6)", "C(2,12)"}},
	}, {
		Name: "dds", Forms: []string{"dds(list)", "dds(list, base: 1)", "dds(n, f)", `dds("a -> b; b -> a")`}, Min: 1, Max: 2, Run: dds,
		Summary: "A system from the successors of its states, from a function on 0..n-1, or from named arrows.",
		Options: []Option{{"base", "The number of the first state. The default is 0."}},
		Examples: []Example{
			{"dds([1, 2, 0, 4, 3])", "C(1,2) + C(1,3)"},
			{"dds([2, 1], base: 1)", "C(1,2)"},
			{"dds(7, i -> 2*i % 7)", "C(1,1) + C(2,3)"},
			{`dds("a -> b -> c -> b; d -> a")`, "dds([1,0,0,2])"},
		},
	}, {
		Name: "random", Forms: []string{"random(n)", "random(n, seed: k)"}, Min: 1, Max: 1, Run: random,
		Summary:  "The system of a uniform random map on n states.",
		Options:  []Option{{"seed", "A seed gives the same map in every version. The default is 0."}},
		Examples: []Example{{"size(random(1000, seed: 7))", "1000"}},
	}}}
}

func cyclesOf(c *Call) (value.Value, error) {
	count, length := c.Arg(0), c.Arg(c.Len()-1)
	if c.Len() == 1 {
		count.Value = value.NewInt(1)
	}
	return value.NewCycles(c.Ctx, count.Value, length.Value, count.Span, length.Span)
}

func random(c *Call) (value.Value, error) {
	n, err := c.Arg(0).Count(budget.States)
	if err != nil {
		return nil, err
	}
	seed, err := c.seed()
	if err != nil {
		return nil, err
	}
	return value.SystemOrError(solver.Random(c.Ctx, n, seed))
}

func dds(c *Call) (value.Value, error) {
	const farthest = 1 << 30
	option := c.Option("base")
	base, err := option.Int()
	if err != nil {
		return nil, err
	}
	if base.Abs().Cmp(value.NewInt(farthest)) > 0 {
		return nil, option.Errorf("this base is too far from 0").Hint("it is the number of the first state, usually 0 or 1")
	}
	first, _ := base.Small()
	if c.Len() == 2 {
		return fromFunction(c, first)
	}
	if _, ok := c.Arg(0).Value.(value.String); ok {
		if option.Given() {
			return nil, option.Errorf("named states have no base")
		}
		return readText(c, format.Options{Format: format.Arrows})
	}
	list, ok := value.IsList(c.Arg(0).Value)
	if !ok {
		return nil, c.Arg(0).Mismatch("a list of successors").Hint(`write dds([1, 2, 0]), dds(n, f) or dds("a -> b; b -> a")`)
	}
	table, err := newSuccessorTable(c, Arg{Value: value.NewBig(list.Len()), Span: c.Arg(0).Span}, first)
	if err != nil {
		return nil, err
	}
	if err := value.Each(c.Ctx, list, table.add); err != nil {
		return nil, err
	}
	return table.system()
}

// A Mapper is a function that can give its values on 0..n-1 all at once.
type Mapper interface {
	Successors(ctx context.Context, n int) ([]int, error)
}

func fromFunction(c *Call, base int) (value.Value, error) {
	table, err := newSuccessorTable(c, c.Arg(0), base)
	if err != nil {
		return nil, err
	}
	f, err := As[value.Callable](c.Arg(1), "a function")
	if err != nil {
		return nil, err
	}
	successor := func(i int) (value.Value, error) { return c.apply(c.Arg(1), value.NewInt(base+i)) }
	if mapper, ok := f.(Mapper); ok && base == 0 {
		next, err := mapper.Successors(c.Ctx, table.states)
		if err != nil {
			return nil, err
		}
		successor = func(i int) (value.Value, error) { return value.NewInt(next[i]), nil }
	}
	for i := range table.states {
		budget.Report(c.Ctx, "applying the function", int64(i), int64(table.states))
		v, err := successor(i)
		if err == nil {
			err = table.add(v)
		}
		if err != nil {
			return nil, err
		}
	}
	return table.system()
}

// A successorTable takes the successors of the user's states, one by one.
type successorTable struct {
	*Call
	states, base int
	next         []uint32 // counted from 0
}

func newSuccessorTable(c *Call, states Arg, base int) (*successorTable, error) {
	const bytesPerState = 16
	n, err := states.Count(budget.States)
	if err == nil {
		err = budget.Reserve(c.Ctx, bytesPerState*float64(n), "this system")
	}
	if err != nil {
		return nil, err
	}
	return &successorTable{c, n, base, make([]uint32, 0, n)}, nil
}

func (t *successorTable) add(v value.Value) error {
	state, last := t.base+len(t.next), t.base+t.states-1
	n, ok := v.(value.Int)
	if successor, small := n.Small(); ok && small && t.base <= successor && successor <= last {
		t.next = append(t.next, uint32(successor-t.base))
		return budget.Err(t.Ctx)
	}
	arg := t.Arg(t.Len() - 1)
	if t.Len() == 1 {
		arg.Span = arg.Span.Item(len(t.next))
	}
	if !ok {
		return arg.mark(value.Mismatch(v, "the successor of state %d must be an integer", state))
	}
	err := arg.Errorf("the successor of state %d is %s, which is out of range: the states are %d to %d", state, value.Quote(t.Ctx, n), t.base, last)
	switch {
	case t.Len() == 2:
		return err.Hint("keep the values in range, for example with %% %d", t.states)
	case t.base == 0 && n.Cmp(value.NewInt(t.states)) == 0:
		return err.Hint("if your states are numbered from 1, write dds(list, base: 1)")
	}
	return err.Hint("each item of the list must be the number of a state")
}

func (t *successorTable) system() (value.Value, error) {
	s, err := solver.FromSuccessors(t.Ctx, t.next)
	if err != nil {
		return nil, err
	}
	return value.WithStates(s, format.Numbered(t.next, t.base)), nil
}
