package serve

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"reflect"

	"example.org/dds/dsl/internal/gocode/wire"
)

// Systems converts solver.System, which a compiled child does not have.
type Systems interface {
	Type() reflect.Type
	Pack(system any) []wire.Shape
	// Unpack takes a system or an integer.
	Unpack(v wire.Value) (any, error)
}

// A converter takes values between messages and Go.
type converter struct {
	systems Systems // may be nil
	limits  wire.Limits
}

// kindOf returns what a Go type is in the language, or Nothing.
func (c converter) kindOf(t reflect.Type) wire.Kind {
	switch zero := reflect.Zero(t); {
	case zero.CanInt(), zero.CanUint(), t == reflect.TypeFor[*big.Int]():
		return wire.Integer
	case t.Kind() == reflect.Bool:
		return wire.Boolean
	case t.Kind() == reflect.String:
		return wire.String
	case c.systems != nil && t == c.systems.Type():
		return wire.System
	case t.Kind() == reflect.Slice, t.Kind() == reflect.Array:
		return wire.List
	}
	return wire.Nothing
}

func cannotCross(t reflect.Type) error {
	name := t.String()
	if t.Kind() == reflect.Pointer || t.Name() == "" || t.PkgPath() == "main" { // the interpreter keeps no names
		name = "this " + t.Kind().String()
	}
	return fmt.Errorf("%s cannot cross between Go and dds; integers, *big.Int, bool, string, solver.System and slices of these can", name)
}

// toGo stores v in a Go variable.
func (c converter) toGo(v wire.Value, into reflect.Value) error {
	t := into.Type()
	switch want := c.kindOf(t); {
	case v.Kind == wire.System && c.systems == nil && t == reflect.TypeFor[any]():
		return errors.New("compiled Go code cannot take a system; pass its successors")
	case t == reflect.TypeFor[any]():
		chosen := reflect.New(c.naturalType(v)).Elem()
		err := c.toGo(v, chosen)
		into.Set(chosen)
		return err
	case want == wire.Nothing:
		return cannotCross(t)
	case want == wire.System && (v.Kind == wire.System || v.Kind == wire.Integer):
		system, err := c.systems.Unpack(v)
		into.Set(reflect.ValueOf(system))
		return err
	case want != v.Kind:
		return fmt.Errorf("expected %v, but got %v", want, v.Kind)
	case want == wire.Integer:
		return toInteger(v.Integer, into)
	case want == wire.Boolean:
		into.SetBool(v.Boolean)
	case want == wire.String:
		into.SetString(v.String)
	default:
		return c.toSlice(v.List, into)
	}
	return nil
}

// naturalType is the type that v has in a variable of type any.
func (c converter) naturalType(v wire.Value) reflect.Type {
	if v.Kind == wire.Integer && v.Integer.IsInt64() {
		return reflect.TypeFor[int]()
	}
	if v.Kind == wire.System {
		return c.systems.Type()
	}
	return reflect.TypeOf([...]any{
		wire.Integer: v.Integer, wire.Boolean: false, wire.String: "", wire.List: []any{},
	}[v.Kind])
}

func toInteger(n *big.Int, into reflect.Value) error {
	switch {
	case into.Kind() == reflect.Pointer:
		into.Set(reflect.ValueOf(n))
	case into.CanInt() && n.IsInt64() && !into.OverflowInt(n.Int64()):
		into.SetInt(n.Int64())
	case into.CanUint() && n.IsUint64() && !into.OverflowUint(n.Uint64()):
		into.SetUint(n.Uint64())
	case n.BitLen() > 128:
		return fmt.Errorf("the integer does not fit in %v; *big.Int holds any", into.Kind())
	default:
		return fmt.Errorf("%v does not fit in %v; *big.Int holds any integer", n, into.Kind())
	}
	return nil
}

func (c converter) toSlice(list []wire.Value, into reflect.Value) error {
	if into.Kind() == reflect.Slice {
		into.Set(reflect.MakeSlice(into.Type(), len(list), len(list)))
	} else if into.Len() != len(list) {
		return fmt.Errorf("expected a list of length %d, but got one of length %d", into.Len(), len(list))
	}
	for i, item := range list {
		if err := c.toGo(item, into.Index(i)); err != nil {
			return fmt.Errorf("item %d: %w", i, err)
		}
	}
	return nil
}

// fromGo converts a result that lies within depth slices.
func (c converter) fromGo(v reflect.Value, depth int) (wire.Value, error) {
	if (v.Kind() == reflect.Interface || v.Kind() == reflect.Pointer) && v.IsNil() {
		return wire.Value{}, errors.New("nil has no counterpart in dds")
	}
	if v.Kind() == reflect.Interface {
		if boxed, ok := v.Interface().(interface{ Bare() any }); ok { // one of the user's types, in the interpreter
			return c.fromGo(reflect.ValueOf(boxed.Bare()), depth)
		}
		return c.fromGo(v.Elem(), depth)
	}
	result := wire.Value{Kind: c.kindOf(v.Type())}
	switch result.Kind {
	case wire.Nothing:
		return result, cannotCross(v.Type())
	case wire.Integer:
		result.Integer = fromInteger(v)
		return result, c.limits.Digits.Check(result.Integer.BitLen() * 3 / 10)
	case wire.Boolean:
		result.Boolean = v.Bool()
	case wire.String:
		result.String = v.String()
	case wire.System:
		result.System = c.systems.Pack(v.Interface())
	case wire.List:
		return c.fromSlice(v, depth+1)
	}
	return result, nil
}

func fromInteger(v reflect.Value) *big.Int {
	switch {
	case v.CanInt():
		return big.NewInt(v.Int())
	case v.CanUint():
		return new(big.Int).SetUint64(v.Uint())
	}
	n, _ := reflect.TypeAssert[*big.Int](v)
	return n
}

func (c converter) fromSlice(v reflect.Value, depth int) (wire.Value, error) {
	if err := cmp.Or(c.limits.Nesting.Check(depth), c.limits.Items.Check(v.Len())); err != nil {
		return wire.Value{}, err
	}
	list := make([]wire.Value, v.Len())
	for i := range list {
		var err error
		if list[i], err = c.fromGo(v.Index(i), depth); err != nil {
			return wire.Value{}, err
		}
	}
	return wire.Value{Kind: wire.List, List: list}, nil
}
