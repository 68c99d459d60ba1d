package gocode

import (
	"context"

	"example.org/dds/dsl/internal/gocode/child"
	"example.org/dds/dsl/internal/gocode/wire"
	"example.org/dds/dsl/internal/source"
	"example.org/dds/dsl/internal/value"
	"example.org/dds/solver"
	"example.org/dds/solver/budget"
)

// Run adds a block of Go code, runs its main, and returns its other functions
// by name. They are defined even if main fails.
func (r *Runner) Run(ctx context.Context, block source.Span) (map[string]value.Value, error) {
	declared, err := r.define(ctx, block)
	functions := map[string]value.Value{}
	for _, f := range declared {
		functions[f.Name] = function{f, r}
	}
	if _, hasMain := functions["main"]; hasMain && err == nil {
		_, err = r.call(ctx, "main", nil)
	}
	delete(functions, "main")
	return functions, err
}

// A function is a Go function as a value of the language. It stands for the
// latest definition of its name.
type function struct {
	wire.Function
	runner *Runner
}

func (function) Type() string             { return "function" }
func (f function) Print(p *value.Printer) { p.Text("func " + f.Signature) }

func (f function) Call(ctx context.Context, args value.Args) (value.Value, error) {
	if len(args.Options) > 0 {
		return nil, args.Options[0].NameSpan.Errorf("only built-in functions take options")
	}
	arguments := make([]wire.Value, len(args.Values))
	for i, v := range args.Values {
		var err error
		arguments[i], err = pack(ctx, v)
		if err != nil && i < len(args.Spans) {
			return nil, args.Spans[i].Mark(err)
		} else if err != nil {
			return nil, err
		}
	}
	result, err := f.runner.call(ctx, f.Name, arguments)
	if err != nil {
		return nil, err
	}
	return unpack(ctx, result)
}

// Successors implements builtin.Mapper.
func (f function) Successors(ctx context.Context, n int) ([]int, error) {
	return f.runner.tabulate(ctx, f.Name, n)
}

func pack(ctx context.Context, v value.Value) (wire.Value, error) {
	switch v := v.(type) {
	case value.Int:
		return wire.Value{Kind: wire.Integer, Integer: v.Big()}, nil
	case value.Bool:
		return wire.Value{Kind: wire.Boolean, Boolean: bool(v)}, nil
	case value.String:
		return wire.Value{Kind: wire.String, String: string(v)}, nil
	case value.Dynamics:
		system, err := v.System(ctx)
		if err != nil {
			return wire.Value{}, err
		}
		shapes, err := budget.Await(ctx, system.Shapes)
		return wire.Value{Kind: wire.System, System: child.PackSystem(shapes)}, err
	}
	list, ok := value.IsList(v)
	if !ok {
		return wire.Value{}, value.Mismatch(v, "a Go function takes integers, Booleans, strings, systems and lists of these")
	}
	const itemBytes = 300 // as a wire.Value, and then encoded
	if err := budget.Items.CheckBig(list.Len()); err != nil {
		return wire.Value{}, err
	}
	if err := budget.Reserve(ctx, itemBytes*float64(list.Len().Int64()), "passing this list to Go"); err != nil {
		return wire.Value{}, err
	}
	packed := wire.Value{Kind: wire.List, List: make([]wire.Value, 0, list.Len().Int64())}
	err := value.Each(ctx, list, func(item value.Value) error {
		next, err := pack(ctx, item)
		packed.List = append(packed.List, next)
		return err
	})
	return packed, err
}

func unpack(ctx context.Context, v wire.Value) (value.Value, error) {
	switch v.Kind {
	case wire.Integer:
		return value.NewBig(v.Integer), budget.Err(ctx)
	case wire.Boolean:
		return value.Bool(v.Boolean), nil
	case wire.String:
		return value.String(v.String), nil
	case wire.System:
		return value.SystemOrError(solver.FromShapes(ctx, child.UnpackSystem(v.System)))
	case wire.List:
		items := make([]value.Value, len(v.List))
		for i, item := range v.List {
			var err error
			if items[i], err = unpack(ctx, item); err != nil {
				return nil, err
			}
		}
		return value.NewList(items)
	default:
		return nil, nil
	}
}
