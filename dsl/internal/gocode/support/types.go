// Package support is the run-time system of lowered Go code. It does in compiled
// Go what yaegi cannot be trusted with: interfaces, defer and recover, and
// whatever else depends on the name or the methods of a type.
//
// Each type has a representation: a reflect.Type with the same layout in memory,
// but with none of the user's names and methods. Those are kept in a [Type],
// which travels with a value only inside an interface.
package support

import (
	"fmt"
	"go/types"
	"reflect"
	"sync"
	"unsafe"

	"golang.org/x/tools/go/types/typeutil"
)

// A Library relates the types of compiled packages to those of the checker.
type Library interface {
	// TypeOf returns the checker's view of a compiled type.
	TypeOf(reflect.Type) types.Type
	// Origin returns the compiled type that t stands for, or nil.
	Origin(t types.Type) reflect.Type
	// Adapt makes an object implement a compiled interface.
	Adapt(object Object, to reflect.Type) reflect.Value
}

// A Runtime serves one program, from any goroutine.
type Runtime struct {
	library   Library
	recovered func()

	mu       sync.Mutex // guards known and library
	known    typeutil.Map
	compiled sync.Map // from reflect.Type to *Type
	offers   offers
}

// New returns a runtime that calls recovered whenever a panic ends.
func New(library Library, recovered func()) *Runtime {
	return &Runtime{library: library, recovered: recovered}
}

// A Type is a type of the program. Identical types have the same *Type.
type Type struct {
	Rep reflect.Type

	checked    types.Type
	native     bool // Rep says all there is to know, so a value needs no box
	runtime    *Runtime
	methods    sync.Map // from a name to a function that takes the receiver first
	implements sync.Map // from an interface's *Type to the method that is missing, or ""
}

// Type returns the runtime's view of t.
func (r *Runtime) Type(t types.Type) *Type {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.intern(t)
}

func (r *Runtime) intern(t types.Type) *Type {
	t = types.Default(types.Unalias(t))
	known, ok := r.known.At(t).(*Type)
	if !ok {
		known = &Type{Rep: r.represent(t), checked: t, native: r.isNative(t), runtime: r}
		r.known.Set(t, known)
	}
	return known
}

func (r *Runtime) typeOfCompiled(t reflect.Type) *Type {
	known, ok := r.compiled.Load(t)
	if !ok {
		r.mu.Lock()
		known = &Type{Rep: t, checked: r.library.TypeOf(t), native: true, runtime: r}
		r.mu.Unlock()
		r.compiled.Store(t, known)
	}
	return known.(*Type)
}

func (r *Runtime) represent(t types.Type) reflect.Type {
	if origin := r.library.Origin(t); origin != nil {
		return origin
	}
	if origin := r.library.Origin(t.Underlying()); origin != nil {
		return origin
	}
	owner, _ := t.(*types.Named)
	if owner != nil && t.Underlying() == types.Typ[types.UnsafePointer] { // package ssa's type for a Frame
		return reflect.TypeFor[any]()
	}
	return r.compose(t.Underlying(), owner)
}

// compose represents a type that is the whole or a part of the declaration of
// owner, which may be nil.
func (r *Runtime) compose(t types.Type, owner *types.Named) reflect.Type {
	part := func(t types.Type) reflect.Type { return r.part(t, owner) }
	switch t := t.(type) {
	case *types.Basic:
		return basic(t.Kind())
	case *types.Pointer:
		return reflect.PointerTo(part(t.Elem()))
	case *types.Slice:
		return reflect.SliceOf(part(t.Elem()))
	case *types.Array:
		return reflect.ArrayOf(int(t.Len()), part(t.Elem()))
	case *types.Map:
		return reflect.MapOf(part(t.Key()), part(t.Elem()))
	case *types.Chan:
		directions := [...]reflect.ChanDir{types.SendRecv: reflect.BothDir, types.SendOnly: reflect.SendDir, types.RecvOnly: reflect.RecvDir}
		return reflect.ChanOf(directions[t.Dir()], part(t.Elem()))
	case *types.Signature: // a variadic parameter is a plain slice
		return reflect.FuncOf(each(t.Params(), part), each(t.Results(), part), false)
	case *types.Struct:
		fields := make([]reflect.StructField, t.NumFields())
		for i := range fields {
			fields[i] = reflect.StructField{Name: fmt.Sprint("F", i), Type: part(t.Field(i).Type())}
		}
		return reflect.StructOf(fields)
	}
	return reflect.TypeFor[any]()
}

func each[T any](tuple *types.Tuple, f func(types.Type) T) []T {
	var all []T
	for v := range tuple.Variables() {
		all = append(all, f(v.Type()))
	}
	return all
}

// part represents a component. Reflection cannot make a recursive type, so a
// reference that leads back to owner is a stand-in with the same layout, which
// [Fit] turns into the real thing when it is read.
func (r *Runtime) part(t types.Type, owner *types.Named) reflect.Type {
	t = types.Unalias(t)
	if owner == nil || !r.reaches(t, owner, &typeutil.Map{}) {
		return r.intern(t).Rep
	}
	switch t.Underlying().(type) {
	case *types.Struct, *types.Array:
		if _, named := t.(*types.Named); named {
			return r.intern(t).Rep
		}
		return r.compose(t, owner)
	case *types.Pointer, *types.Chan:
		return reflect.TypeFor[unsafe.Pointer]()
	case *types.Slice:
		return reflect.TypeFor[struct {
			_        [0]func()
			Data     unsafe.Pointer
			Len, Cap int
		}]()
	}
	return reflect.TypeFor[func(unsafe.Pointer)]() // one word that == refuses
}

func (r *Runtime) reaches(t types.Type, owner *types.Named, seen *typeutil.Map) bool {
	if types.Identical(t, owner) {
		return true
	}
	if r.library.Origin(t) != nil || seen.Set(t, true) != nil {
		return false
	}
	for _, part := range Parts(t) {
		if r.reaches(part, owner, seen) {
			return true
		}
	}
	return false
}

// Parts returns the types of the fields, elements, parameters and results of t.
func Parts(t types.Type) []types.Type {
	var parts []types.Type
	switch t := t.Underlying().(type) {
	case *types.Map:
		parts = []types.Type{t.Key(), t.Elem()}
	case interface{ Elem() types.Type }:
		parts = []types.Type{t.Elem()}
	case *types.Signature:
		parts = append(each(t.Params(), types.Unalias), each(t.Results(), types.Unalias)...)
	case *types.Struct:
		for field := range t.Fields() {
			parts = append(parts, field.Type())
		}
	}
	return parts
}

func (r *Runtime) isNative(t types.Type) bool {
	switch t := t.(type) {
	case *types.Named:
		return r.library.Origin(t) != nil
	case *types.Interface:
		return t.Empty()
	case *types.Struct:
		return t.NumFields() == 0
	case *types.Signature:
		if t.Variadic() {
			return false
		}
	}
	for _, part := range Parts(t) {
		if !r.intern(part).native {
			return false
		}
	}
	return true
}

func basic(kind types.BasicKind) reflect.Type {
	return reflect.TypeOf([...]any{
		types.Bool: false, types.String: "", types.UnsafePointer: unsafe.Pointer(nil), types.UntypedNil: unsafe.Pointer(nil),
		types.Int: 0, types.Int8: int8(0), types.Int16: int16(0), types.Int32: int32(0), types.Int64: int64(0),
		types.Uint: uint(0), types.Uint8: uint8(0), types.Uint16: uint16(0), types.Uint32: uint32(0), types.Uint64: uint64(0),
		types.Uintptr: uintptr(0), types.Float32: float32(0), types.Float64: 0.0,
		types.Complex64: complex64(0), types.Complex128: 0i,
	}[kind])
}

// Fit returns v as a value of type t, which is an interface that v implements or
// another representation of the same memory. The zero Value stands for nil.
func Fit(v reflect.Value, t reflect.Type) reflect.Value {
	switch {
	case !v.IsValid():
		return reflect.Zero(t)
	case v.Type() == t, t.Kind() == reflect.Interface:
		return v
	case !v.CanAddr():
		variable := reflect.New(v.Type()).Elem()
		variable.Set(v)
		v = variable
	}
	return reflect.NewAt(t, v.Addr().UnsafePointer()).Elem()
}

// Converter is [Fit] between a pointer and its stand-in, as a hook for yaegi's conversions. For other types it returns nil.
func Converter(from, to reflect.Type) func(source, target reflect.Value) {
	switch {
	case from.Kind() == reflect.Pointer && to.Kind() == reflect.UnsafePointer:
		return func(source, target reflect.Value) { target.SetPointer(source.UnsafePointer()) }
	case from.Kind() == reflect.UnsafePointer && to.Kind() == reflect.Pointer:
		return func(source, target reflect.Value) {
			*(*unsafe.Pointer)(unsafe.Pointer(target.UnsafeAddr())) = source.UnsafePointer()
		}
	}
	return nil
}

// part returns the type and the value of a field or an element.
func (t *Type) part(checked types.Type, v reflect.Value) (*Type, reflect.Value) {
	part := t.runtime.Type(checked)
	return part, Fit(v, part.Rep)
}
