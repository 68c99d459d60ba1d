package support

import (
	"fmt"
	"go/types"
	"reflect"
)

// An Op is one operation of lowered code, from its operands to its results.
type Op func(in []reflect.Value) []reflect.Value

// An Object is a value of one of the user's types, as compiled code holds it.
type Object interface {
	fmt.Formatter
	// Call calls a method.
	Call(name string, arguments ...any) []any
	// Bare returns the value without its type's name and methods.
	Bare() any

	boxed() box
}

// A box is what an interface holds for a type that is not native. Comparing or
// hashing boxes does what Go does with interfaces.
type box struct {
	typ   *Type
	value any
}

func (b box) boxed() box { return b }
func (b box) Bare() any  { return b.value }

func (b box) Call(name string, arguments ...any) []any {
	in := []reflect.Value{reflect.ValueOf(b.value)}
	for _, argument := range arguments {
		in = append(in, reflect.ValueOf(argument))
	}
	var results []any
	for _, result := range Call(b.typ.method(name), in) {
		results = append(results, result.Interface())
	}
	return results
}

// Error is also how Go's runtime words a panic that ends the process.
func (b box) Error() string {
	if !b.typ.has("Error", "() string") {
		return fmt.Sprintf("%v", b)
	}
	return b.Call("Error")[0].(string)
}

func (b box) Unwrap() error {
	if !b.typ.has("Unwrap", "() error") {
		return nil
	}
	inner, _ := b.Call("Unwrap")[0].(error)
	return inner
}

// Call calls a function, whose variadic arguments must be gathered in a slice. It overwrites in.
func Call(f reflect.Value, in []reflect.Value) []reflect.Value {
	t := f.Type()
	for i, v := range in {
		in[i] = Fit(v, t.In(i))
	}
	if t.IsVariadic() {
		return f.CallSlice(in)
	}
	return f.Call(in)
}

// SetMethod gives the type a method, as a function that takes the receiver first.
func (t *Type) SetMethod(name string, f reflect.Value) { t.methods.Store(name, f) }

// Native reports whether the type is wholly compiled, with all its methods.
func (t *Type) Native() bool { return t.native }

func (t *Type) method(name string) reflect.Value {
	f, ok := t.methods.Load(name)
	if !ok {
		compiled, _ := t.Rep.MethodByName(name)
		f = compiled.Func
		t.methods.Store(name, f)
	}
	return f.(reflect.Value)
}

// has reports whether a type that is not native has a method, such as String with "() string".
func (t *Type) has(name, signature string) bool {
	if _, ok := t.methods.Load(name); !ok || t.native {
		return false
	}
	t.runtime.mu.Lock()
	defer t.runtime.mu.Unlock()
	method, _, _ := types.LookupFieldOrMethod(t.checked, false, nil, name)
	return signatureName(method.Type().(*types.Signature)) == signature
}

// lacks returns a method of an interface that the type does not have, or "".
func (t *Type) lacks(methods *Type) string {
	name, ok := t.implements.Load(methods)
	if !ok {
		t.runtime.mu.Lock()
		missing, _ := types.MissingMethod(t.checked, methods.checked.Underlying().(*types.Interface), true)
		t.runtime.mu.Unlock()
		name = ""
		if missing != nil {
			name = missing.Name()
		}
		t.implements.Store(methods, name)
	}
	return name.(string)
}

// Pack returns v, which has type t, as an empty interface holds it.
func (t *Type) Pack(v reflect.Value) any {
	if t.native || t.Rep.Kind() == reflect.Interface {
		return v.Interface()
	}
	return box{t, v.Interface()}
}

// unpack returns the dynamic type and the value in an interface. The type of nil is nil.
func (r *Runtime) unpack(x any) (*Type, reflect.Value) {
	switch x := x.(type) {
	case nil:
		return nil, reflect.Value{}
	case Object:
		b := x.boxed()
		return b.typ, reflect.ValueOf(b.value)
	}
	return r.typeOfCompiled(reflect.TypeOf(x)), reflect.ValueOf(x)
}

// hold returns x as the interface t holds it.
func (t *Type) hold(x any) reflect.Value {
	object, ok := x.(Object)
	switch {
	case !ok:
		return reflect.ValueOf(x)
	case t.Rep.NumMethod() == 0, t.Rep == reflect.TypeFor[error]():
		return reflect.ValueOf(object.boxed())
	}
	return t.runtime.library.Adapt(object.boxed(), t.Rep)
}

// ToInterface converts a value of type from, which may be an interface too.
func ToInterface(from, to *Type) Op {
	return func(in []reflect.Value) []reflect.Value {
		in[0] = to.hold(from.Pack(in[0]))
		return in
	}
}

// Invoke calls a method of the interface that is the first operand.
func (r *Runtime) Invoke(name string) Op {
	return func(in []reflect.Value) []reflect.Value {
		t, receiver := r.unpack(in[0].Interface())
		if t == nil {
			panic(errNil)
		}
		in[0] = receiver
		return Call(t.method(name), in)
	}
}

// Assert is x.(to), for an x of type from. With commaOK it has two results and does not panic.
func Assert(from, to *Type, commaOK bool) Op {
	return func(in []reflect.Value) []reflect.Value {
		x := in[0].Interface()
		v, ok := to.assert(x)
		if commaOK {
			return []reflect.Value{v, reflect.ValueOf(ok)}
		}
		if !ok {
			panic(runtimeError{"interface conversion: " + mismatch(x, from, to)})
		}
		return []reflect.Value{v}
	}
}

func (t *Type) assert(x any) (reflect.Value, bool) {
	dynamic, v := t.runtime.unpack(x)
	switch {
	case dynamic == nil:
	case t.Rep.Kind() == reflect.Interface:
		if dynamic.lacks(t) == "" {
			return t.hold(x), true
		}
	case dynamic == t, dynamic.native && t.native && dynamic.Rep == t.Rep:
		return v, true
	}
	return reflect.Value{}, false
}

func mismatch(x any, from, to *Type) string {
	dynamic, _ := from.runtime.unpack(x)
	switch abstract := to.Rep.Kind() == reflect.Interface; {
	case dynamic == nil && abstract:
		return fmt.Sprintf("interface is nil, not %v", to)
	case dynamic == nil:
		return fmt.Sprintf("%v is nil, not %v", from, to)
	case abstract:
		return fmt.Sprintf("%v is not %v: missing method %s", dynamic, to, dynamic.lacks(to))
	}
	return fmt.Sprintf("%v is %v, not %v", from, dynamic, to)
}
