package serve

import (
	"fmt"
	"math/big"
	"reflect"

	"example.org/dds/dsl/internal/gocode/wire"
)

// A Function is a top-level function of the program.
type Function struct {
	Value reflect.Value
	// Fill sets table[i] to the result for first+i, faster than calls can. It may be nil.
	Fill func(first int, table []int)
}

// A function is a Function that is being called.
type function struct {
	Function
	name string
	converter
}

// call returns the function's one result, a list of several, or nothing.
func (f function) call(arguments []wire.Value) (wire.Value, error) {
	in, err := f.bind(arguments)
	if err != nil {
		return wire.Value{}, err
	}
	out := f.Value.Call(in)
	if last := len(out) - 1; last >= 0 && f.Value.Type().Out(last) == reflect.TypeFor[error]() {
		if err, failed := reflect.TypeAssert[error](out[last]); failed {
			return wire.Value{}, &wire.Failure{Cause: f.name + " failed: " + err.Error()}
		}
		out = out[:last]
	}
	results := make([]wire.Value, len(out))
	for i, v := range out {
		if results[i], err = f.fromGo(v, 0); err != nil {
			return wire.Value{}, fmt.Errorf("the result of %s: %w", f.name, err)
		}
	}
	switch len(results) {
	case 0:
		return wire.Value{}, nil
	case 1:
		return results[0], nil
	}
	return wire.Value{Kind: wire.List, List: results}, nil
}

func (f function) bind(arguments []wire.Value) ([]reflect.Value, error) {
	t := f.Value.Type()
	fixed, atLeast := t.NumIn(), ""
	if t.IsVariadic() {
		fixed, atLeast = fixed-1, "at least "
	}
	if len(arguments) < fixed || len(arguments) > fixed && !t.IsVariadic() {
		noun := "arguments"
		if fixed == 1 {
			noun = "argument"
		}
		return nil, fmt.Errorf("%s takes %s%d %s, not %d", f.name, atLeast, fixed, noun, len(arguments))
	}
	in := make([]reflect.Value, len(arguments))
	for i, argument := range arguments {
		parameter := t.In(min(i, t.NumIn()-1))
		if i >= fixed {
			parameter = parameter.Elem()
		}
		in[i] = reflect.New(parameter).Elem()
		if err := f.toGo(argument, in[i]); err != nil {
			return nil, fmt.Errorf("argument %d of %s: %w", i+1, f.name, err)
		}
	}
	return in, nil
}

// tabulate sets table[i] to the result for first+i, in order.
func (f function) tabulate(first int, table []int) error {
	if f.Fill != nil {
		f.Fill(first, table)
		return nil
	}
	switch rule := f.Value.Interface().(type) {
	case func(int) int:
		return fill(f.name, rule, first, table)
	case func(int32) int32:
		return fill(f.name, rule, first, table)
	case func(int64) int64:
		return fill(f.name, rule, first, table)
	case func(uint) uint:
		return fill(f.name, rule, first, table)
	case func(uint32) uint32:
		return fill(f.name, rule, first, table)
	case func(uint64) uint64:
		return fill(f.name, rule, first, table)
	}
	for i := range table {
		result, err := f.call([]wire.Value{{Kind: wire.Integer, Integer: big.NewInt(int64(first + i))}})
		switch {
		case err != nil:
			return err
		case result.Kind != wire.Integer:
			return fmt.Errorf("%s(%d) gives %v, but a successor is an integer", f.name, first+i, result.Kind)
		case !result.Integer.IsInt64():
			return tooLarge(f.name, first+i)
		}
		table[i] = int(result.Integer.Int64())
	}
	return nil
}

// fill tabulates without reflection. Each of these types holds any state.
func fill[T int | int32 | int64 | uint | uint32 | uint64](name string, rule func(T) T, first int, table []int) error {
	for i := range table {
		result := rule(T(first + i))
		if result > 0 && int(result) < 0 {
			return tooLarge(name, first+i)
		}
		table[i] = int(result)
	}
	return nil
}

func tooLarge(name string, state int) error {
	return fmt.Errorf("%s(%d) gives an integer that is far too large to be a state", name, state)
}
