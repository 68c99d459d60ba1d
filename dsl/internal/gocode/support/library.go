package support

import (
	"fmt"
	"go/types"
	"math/rand"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Compiled returns a compiled function or method as lowered code must call it.
// Most take a box as they take any value. Those that look at the type of an
// argument by reflection get help.
func (r *Runtime) Compiled(object *types.Func, f reflect.Value) reflect.Value {
	var prepare func(in []reflect.Value)
	switch path, name := object.Pkg().Path(), object.Name(); {
	case path == "errors" && name == "Is":
		return reflect.ValueOf(r.errorIs)
	case path == "errors" && name == "As":
		return reflect.ValueOf(r.errorAs)
	case path == "sort" && strings.HasPrefix(name, "Slice"):
		prepare = func(in []reflect.Value) { in[0] = reflect.ValueOf(bare(in[0].Interface())) }
	case path == "math/rand" && name == "New":
		prepare = func(in []reflect.Value) { in[0] = r.widestSource(in[0]) }
	case path == "encoding/json" && (name == "Unmarshal" || name == "Decode"):
		prepare = func(in []reflect.Value) { in[1] = reflect.ValueOf(jsonTarget(in[1].Interface())) }
	case path != "fmt" && path != "log", !f.Type().IsVariadic(), strings.HasSuffix(name, "ln") && !scans(name):
		return f
	default:
		prepare = func(in []reflect.Value) { prepareOperands(name, in) }
	}
	return reflect.MakeFunc(f.Type(), func(in []reflect.Value) []reflect.Value {
		prepare(in)
		return Call(f, in)
	})
}

// widestSource lets package rand find the method Uint64 of a source.
func (r *Runtime) widestSource(source reflect.Value) reflect.Value {
	if object, ok := source.Interface().(Object); ok && object.boxed().typ.has("Uint64", "() uint64") {
		return r.library.Adapt(object.boxed(), reflect.TypeFor[rand.Source64]())
	}
	return source
}

func bare(x any) any {
	if object, ok := x.(Object); ok {
		return object.Bare()
	}
	return x
}

func scans(name string) bool { return strings.Contains(strings.ToLower(name), "scan") }

// prepareOperands sees to what fmt decides before it asks a box to format itself.
func prepareOperands(name string, in []reflect.Value) {
	last := len(in) - 1
	operands := slices.Clone(in[last].Interface().([]any))
	switch {
	case scans(name):
		for i, operand := range operands {
			operands[i] = scanTarget(operand)
		}
	case strings.HasSuffix(name, "f"):
		format, used := prepareVerbs(in[last-1].String(), operands)
		format, operands = prepareExtras(format, operands, used)
		in[last-1] = reflect.ValueOf(format)
	default: // no space is put beside a string
		for i, operand := range operands {
			if object, ok := operand.(Object); ok && reflect.TypeOf(object.Bare()).Kind() == reflect.String {
				operands[i] = fmt.Sprint(object)
			}
		}
	}
	in[last] = reflect.ValueOf(operands)
}

type scanner struct{ Object }

func (s scanner) Scan(state fmt.ScanState, verb rune) error {
	err, _ := s.Call("Scan", state, verb)[0].(error)
	return err
}

func scanTarget(x any) any {
	if b, ok := x.(box); ok && b.typ.has("Scan", "(fmt.ScanState, int32) error") {
		return scanner{b}
	}
	return bare(x)
}

// The verbs that stand in for %T, %p and a %w of what is no error, which fmt does not pass to a Formatter.
const typeVerb, pointerVerb, wrapVerb = '\uE000', '\uE001', '\uE002'

// prepareVerbs returns a format in which boxes have those verbs. It unboxes widths.
// The count is of the operands that the format uses, or all if it picks them by number.
func prepareVerbs(format string, operands []any) (string, int) {
	var prepared strings.Builder
	next, inVerb, numbered := 0, false, false
	for i := 0; i < len(format); {
		c, size := utf8.DecodeRuneInString(format[i:])
		text := format[i : i+size]
		switch {
		case !inVerb, c == '%':
			inVerb = !inVerb && c == '%'
		case c == '[':
			digits, _, _ := strings.Cut(format[i+1:], "]")
			n, _ := strconv.Atoi(digits) // fmt reports a bad index
			next, numbered = max(n-1, 0), true
		case strings.ContainsRune("+-# .]0123456789", c):
		case next >= len(operands):
			inVerb = c == '*'
		default:
			text = prepareVerb(text, &operands[next])
			next, inVerb = next+1, c == '*'
		}
		prepared.WriteString(text)
		i += size
	}
	if numbered {
		next = len(operands)
	}
	return prepared.String(), next
}

// prepareExtras lists the operands that a format leaves over, which fmt would do with the type of a box.
func prepareExtras(format string, operands []any, used int) (string, []any) {
	if used == len(operands) {
		return format, operands
	}
	var extras []string
	for _, operand := range operands[used:] {
		text := fmt.Sprint(operand)
		if operand != nil {
			text = fmt.Sprintf("%"+prepareVerb("T", &operand)+"=%s", operand, text)
		}
		extras = append(extras, text)
	}
	return format + "%%!(EXTRA %s)", append(operands[:used], strings.Join(extras, ", "))
}

func prepareVerb(verb string, operand *any) string {
	switch object, boxed := (*operand).(Object); {
	case boxed && verb == "*":
		*operand = bare(*operand)
	case boxed && verb == "T":
		return string(typeVerb)
	case boxed && verb == "p":
		return string(pointerVerb)
	case boxed && verb == "w" && !object.boxed().typ.has("Error", "() string"):
		return string(wrapVerb)
	}
	return verb
}

// anyError reports whether match holds for an error in the tree of err.
func anyError(err error, match func(error) bool) bool {
	if err == nil || match(err) {
		return err != nil
	}
	var inner []error
	switch err := err.(type) { //nolint:errorlint // this is the unwrapping
	case box:
		inner = []error{err.Unwrap()}
		if err.typ.has("Unwrap", "() []error") {
			inner = err.Call("Unwrap")[0].([]error)
		}
	case interface{ Unwrap() error }:
		inner = []error{err.Unwrap()}
	case interface{ Unwrap() []error }:
		inner = err.Unwrap()
	}
	return slices.ContainsFunc(inner, func(err error) bool { return anyError(err, match) })
}

//nolint:errorlint // this is errors.Is
func (r *Runtime) errorIs(err, target error) bool {
	if err == nil || target == nil {
		return err == target
	}
	canCompare := reflect.TypeOf(bare(target)).Comparable()
	return anyError(err, func(err error) bool {
		if canCompare && err == target {
			return true
		}
		if b, ok := err.(box); ok {
			return b.typ.has("Is", "(error) bool") && b.Call("Is", target)[0].(bool)
		}
		custom, ok := err.(interface{ Is(error) bool })
		return ok && custom.Is(target)
	})
}

func (r *Runtime) errorAs(err error, target any) bool {
	if err == nil {
		return false
	}
	t, pointer := r.unpack(target)
	if t == nil || pointer.Kind() != reflect.Pointer || pointer.IsNil() {
		panic("errors: target must be a non-nil pointer")
	}
	wanted, variable := t.part(Parts(t.checked)[0], pointer.Elem())
	if wanted.Rep.Kind() != reflect.Interface && wanted.lacks(r.typeOfCompiled(reflect.TypeFor[error]())) != "" {
		panic("errors: *target must be interface or implement error")
	}
	return anyError(err, func(err error) bool {
		v, ok := wanted.assert(err)
		if ok {
			variable.Set(v)
			return true
		}
		b, ok := err.(box) //nolint:errorlint // anyError unwraps
		return ok && b.typ.has("As", "(interface {}) bool") && b.Call("As", target)[0].(bool)
	})
}
