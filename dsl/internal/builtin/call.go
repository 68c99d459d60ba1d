package builtin

import (
	"context"

	"example.org/dds/dsl/internal/source"
	"example.org/dds/dsl/internal/value"
	"example.org/dds/solver"
	"example.org/dds/solver/budget"
)

// A Call is one call of a built-in. The number of its arguments and the names
// of its options have been checked.
type Call struct {
	Ctx context.Context
	Host
	name string
	args value.Args
}

// An Arg is an argument or an option. Its methods return errors that mark it.
type Arg struct {
	Value value.Value // nil if it was not given
	Span  source.Span
	who   string // the function or the option, for messages
}

// Len returns the number of arguments, without options.
func (c *Call) Len() int { return len(c.args.Values) }

// Arg returns an argument by its position, from 0.
func (c *Call) Arg(i int) Arg {
	arg := Arg{who: c.name}
	if i < len(c.args.Values) {
		arg.Value = c.args.Values[i]
	}
	if i < len(c.args.Spans) {
		arg.Span = c.args.Spans[i]
	}
	return arg
}

// Option returns an option by its name.
func (c *Call) Option(name string) Arg {
	for _, option := range c.args.Options {
		if option.Name == name {
			return Arg{option.Value, option.Span, "the option " + name}
		}
	}
	return Arg{}
}

// Given reports whether the call has this argument or option.
func (a Arg) Given() bool { return a.Value != nil }

// Errorf returns an error that marks a.
func (a Arg) Errorf(format string, args ...any) *source.Error { return a.Span.Errorf(format, args...) }

// Mismatch returns the error for an argument that is not what is wanted, such
// as "a system or an equation".
func (a Arg) Mismatch(want string) *source.Error {
	return a.Span.Mark(value.Mismatch(a.Value, "%s needs %s", a.who, want))
}

// As returns an argument of one type, or the zero value if it was not given.
func As[T value.Value](a Arg, want string) (T, error) {
	v, ok := a.Value.(T)
	if !ok && a.Given() {
		return v, a.Mismatch(want)
	}
	return v, nil
}

// Int returns an integer, or 0 if it was not given.
func (a Arg) Int() (value.Int, error) { return As[value.Int](a, "an integer") }

// Bool returns a Boolean, or false if it was not given.
func (a Arg) Bool() (bool, error) {
	b, err := As[value.Bool](a, "true or false")
	return bool(b), err
}

// Text returns a string, or "" if it was not given.
func (a Arg) Text() (string, error) {
	s, err := As[value.String](a, "a string")
	return string(s), err
}

// Natural returns an integer that is not negative, or 0 if it was not given.
func (a Arg) Natural() (value.Int, error) {
	n, err := a.Int()
	if err == nil && n.Sign() < 0 {
		return n, a.Errorf("%s needs a number here that is not negative", a.who)
	}
	return n, err
}

// Count returns a natural number within a limit, or 0 if it was not given.
func (a Arg) Count(limit budget.Limit) (int, error) {
	n, err := a.Natural()
	if err != nil {
		return 0, err
	}
	if err := limit.CheckBig(n.Big()); err != nil {
		return 0, a.Span.Mark(err)
	}
	count, _ := n.Small()
	return count, nil
}

// Dynamics returns a system of any kind, which may be a natural number.
func (a Arg) Dynamics() (value.Dynamics, error) {
	d, err := value.NeedDynamics(a.Value, a.who)
	return d, a.mark(err)
}

// Items lists a sequence or a stream. The caller must not change the result.
func (a Arg) Items(ctx context.Context) ([]value.Value, error) {
	items, err := value.Collect(ctx, a.Value)
	return items, a.mark(err)
}

// mark places an error, which may be nil, at a.
func (a Arg) mark(err error) error {
	if err == nil {
		return nil
	}
	return a.Span.Mark(err)
}

// each visits the items of a sequence or a stream, for those who need them all.
func (a Arg) each(c *Call, visit func(value.Value) error) error {
	err := value.CheckWalk(a.Value)
	if err == nil {
		err = value.Each(c.Ctx, a.Value, visit)
	}
	return a.mark(err)
}

// seed returns the option seed.
func (c *Call) seed() (uint64, error) {
	option := c.Option("seed")
	n, err := option.Int()
	if err == nil && !n.Big().IsUint64() {
		return 0, option.Errorf("a seed must be between 0 and 2^64 - 1")
	}
	return n.Big().Uint64(), err
}

// apply calls a user's function, which must return a value.
func (c *Call) apply(f Arg, arg value.Value) (value.Value, error) {
	function, err := As[value.Callable](f, "a function")
	if err != nil {
		return nil, err
	}
	v, err := function.Call(c.Ctx, value.Args{Values: []value.Value{arg}})
	if v == nil && err == nil {
		return nil, f.Errorf("this function gave no value for %s", value.Quote(c.Ctx, arg))
	}
	return v, f.mark(err)
}

// ofDynamics makes the Run of a function whose first argument is a system, which
// it need not build.
func ofDynamics(run func(ctx context.Context, d value.Dynamics) (value.Value, error)) func(*Call) (value.Value, error) {
	return func(c *Call) (value.Value, error) {
		d, err := c.Arg(0).Dynamics()
		if err != nil {
			return nil, err
		}
		return run(c.Ctx, d)
	}
}

// ofSystem makes the Run of a function that needs all of its first argument, a system.
func ofSystem(run func(c *Call, s solver.System) (value.Value, error)) func(*Call) (value.Value, error) {
	return func(c *Call) (value.Value, error) {
		s, err := value.NeedSystem(c.Ctx, c.Arg(0).Value, c.name)
		if err != nil {
			return nil, c.Arg(0).mark(err)
		}
		return run(c, s)
	}
}
