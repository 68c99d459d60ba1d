package lower

import (
	"fmt"
	"go/constant"
	"go/types"
	"reflect"
	"slices"

	"golang.org/x/tools/go/ssa"

	"example.org/dds/dsl/internal/gocode/support"
)

// rep returns the representation of a type.
func (l *lowering) rep(t types.Type) reflect.Type { return l.runtime.Type(t).Rep }

func (l *lowering) reps(tuple *types.Tuple) []reflect.Type {
	var all []reflect.Type
	for v := range tuple.Variables() {
		all = append(all, l.rep(v.Type()))
	}
	return all
}

// intern returns the name of key. The first time, it makes one and passes it to declare.
func (l *lowering) intern(key any, prefix string, declare func(name string)) string {
	name, ok := l.names[key]
	if !ok {
		name = fmt.Sprint(prefix, len(l.names))
		l.names[key] = name
		declare(name)
	}
	return name
}

// spell writes a representation.
func (l *lowering) spell(t reflect.Type) string {
	switch {
	case t.PkgPath() == "" && isBasic(t):
		return t.Name()
	case t.Kind() == reflect.Pointer && t.Elem().Kind() == reflect.Array: // yaegi indexes no other pointer rightly
		return "*" + l.spell(t.Elem())
	}
	return "h." + l.intern(t, "T", func(name string) { l.host[name] = reflect.Zero(reflect.PointerTo(t)) })
}

func isBasic(t reflect.Type) bool {
	return t.Kind() <= reflect.Complex128 || t.Kind() == reflect.String
}

func isFloat(t reflect.Type) bool {
	return reflect.Float32 <= t.Kind() && t.Kind() <= reflect.Complex128
}

func isSigned(t reflect.Type) bool { return reflect.Int <= t.Kind() && t.Kind() <= reflect.Int64 }

// variable returns a top-level variable. Before the program runs, bind gets it, unless bind is nil.
func (l *lowering) variable(key any, t reflect.Type, bind func(variable reflect.Value)) string {
	return l.intern(key, "k", func(name string) {
		fmt.Fprintf(&l.variables, "var %s %s\n", name, l.spell(t))
		if bind != nil {
			l.binds = append(l.binds, l.give("&"+name, func(pointer reflect.Value) { bind(pointer.Elem()) }))
		}
	})
}

type zeroOf struct{ reflect.Type }

func (l *lowering) zero(t reflect.Type) string { return l.variable(zeroOf{t}, t, nil) }

// fixed returns a variable that holds v.
func (l *lowering) fixed(key any, v reflect.Value) string {
	return l.variable(key, v.Type(), func(variable reflect.Value) { variable.Set(v) })
}

func (l *lowering) integer(n int) string { return l.fixed(n, reflect.ValueOf(n)) }

func (l *lowering) constant(c *ssa.Const) string {
	if c.Value == nil {
		return l.zero(l.rep(c.Type()))
	}
	v := l.constantValue(c)
	return l.fixed(v.Interface(), v)
}

func (l *lowering) constantValue(c *ssa.Const) reflect.Value {
	v := reflect.New(l.rep(c.Type())).Elem()
	switch {
	case v.CanInt():
		v.SetInt(c.Int64())
	case v.CanUint():
		v.SetUint(c.Uint64())
	case v.Kind() == reflect.Float32:
		rounded, _ := constant.Float32Val(constant.ToFloat(c.Value))
		v.SetFloat(float64(rounded) + 0) // a constant is never -0
	case v.CanFloat():
		v.SetFloat(c.Float64() + 0)
	case v.CanComplex():
		v.SetComplex(c.Complex128())
	case v.Kind() == reflect.Bool:
		v.SetBool(constant.BoolVal(c.Value))
	default:
		v.SetString(constant.StringVal(c.Value))
	}
	return v
}

// name returns the name of a function that has a body, and sees that it is lowered.
func (l *lowering) name(f *ssa.Function) string {
	return l.intern(f, "f", func(string) { l.queue = append(l.queue, f) })
}

// signature returns the representation of a function, with its receiver or lifted variables as the first parameters.
func (l *lowering) signature(f *ssa.Function) reflect.Type {
	in := l.reps(f.Signature.Params())
	if receiver := f.Signature.Recv(); receiver != nil {
		in = slices.Insert(in, 0, l.rep(receiver.Type()))
	}
	if l.lifted[f] {
		in = slices.Concat(l.freeVariables(f), in)
	}
	return reflect.FuncOf(in, l.reps(f.Signature.Results()), false)
}

func (l *lowering) freeVariables(f *ssa.Function) []reflect.Type {
	free := make([]reflect.Type, len(f.FreeVars))
	for i, v := range f.FreeVars {
		free[i] = l.rep(v.Type())
	}
	return free
}

// value returns where a function will be, once the package is loaded. For
// one with free variables that is not lifted, it is the function that makes closures.
func (l *lowering) value(f *ssa.Function) *reflect.Value {
	if known := l.values[f]; known != nil {
		return known
	}
	value := new(reflect.Value)
	l.values[f] = value
	if f.Blocks == nil {
		*value = l.compiled(f)
		return value
	}
	l.exports = append(l.exports, l.give(l.name(f), func(v reflect.Value) {
		*value = v
		if defers(f) && (len(f.FreeVars) == 0 || l.lifted[f]) {
			*value = l.runtime.Protect(v, l.signature(f))
		}
	}))
	return value
}

func (l *lowering) compiled(f *ssa.Function) reflect.Value {
	object := f.Object().(*types.Func)
	if receiver := f.Signature.Recv(); receiver != nil {
		method, _ := l.rep(receiver.Type()).MethodByName(f.Name())
		return l.runtime.Compiled(object, method.Func)
	}
	return l.runtime.Compiled(object, l.Library.Symbol(object))
}

type valueOf struct{ *ssa.Function }

// functionValue returns a variable of type t that holds the value of f.
func (l *lowering) functionValue(f *ssa.Function, t reflect.Type) string {
	value := l.value(f)
	return l.variable(valueOf{f}, t, func(variable reflect.Value) { variable.Set(support.Fit(*value, t)) })
}

// defers reports whether a function takes a *support.Frame before its parameters.
func defers(f *ssa.Function) bool { return f.Recover != nil }

func builtinName(call *ssa.CallCommon) string {
	if builtin, ok := call.Value.(*ssa.Builtin); ok {
		return builtin.Name()
	}
	return ""
}
