package support

import (
	"cmp"
	"fmt"
	"go/types"
	"io"
	"reflect"
	"slices"
	"strings"
)

// Format prints the value as package fmt prints one of its type in a compiled program.
func (b box) Format(state fmt.State, verb rune) {
	switch verb {
	case typeVerb:
		fmt.Fprintf(state, fmt.FormatString(state, 's'), b.typ.String())
		return
	case pointerVerb:
		fmt.Fprintf(state, fmt.FormatString(state, 'p'), b.value)
		return
	case wrapVerb:
		fmt.Fprintf(state, "%%!w(%v=%v)", b.typ, b)
		return
	}
	p := printer{
		State: state, verb: verb, format: fmt.FormatString(state, verb),
		named: verb == 'v' && (state.Flag('+') || state.Flag('#')), syntax: verb == 'v' && state.Flag('#'),
	}
	p.value(b.typ, reflect.ValueOf(b.value), outermost)
}

// A position says where a value lies in the one being printed.
type position int

const (
	outermost position = iota
	visible
	private // under a field that is not exported, where fmt calls no method
)

type printer struct {
	fmt.State
	verb          rune
	format        string
	named, syntax bool // fields have their names; the verb is %#v
}

func (p printer) write(text string) { _, _ = io.WriteString(p, text) } // it goes to a buffer

func (p printer) value(t *Type, v reflect.Value, at position) {
	if t.native && (at != private || !holdsInterfaces(t.Rep)) {
		p.compiled(v, at)
		return
	}
	if at != private && v.Kind() != reflect.Interface && p.byMethod(t, v) {
		return
	}
	switch underlying := t.checked.Underlying().(type) {
	case *types.Struct:
		p.structure(t, underlying, v, at)
	case *types.Map:
		p.entries(t, underlying, v, max(at, visible))
	case *types.Slice:
		p.list(t, underlying.Elem(), v, max(at, visible))
	case *types.Array:
		p.list(t, underlying.Elem(), v, max(at, visible))
	case *types.Interface:
		dynamic, inner := t.runtime.unpack(v.Interface())
		if dynamic != nil {
			p.value(dynamic, inner, at)
		} else if !p.nilSyntax(t, v) {
			p.write("<nil>")
		}
	case *types.Basic:
		p.leaf(t, v, v.Interface())
	default:
		p.reference(t, v, at)
	}
}

// holdsInterfaces reports whether t is a list or a map whose items may be boxes.
func holdsInterfaces(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Slice, reflect.Array, reflect.Map:
		return t.Name() == "" && (t.Elem().Kind() == reflect.Interface || holdsInterfaces(t.Elem()))
	default:
		return false
	}
}

// compiled has fmt print a value as a field, where it does not follow pointers.
func (p printer) compiled(v reflect.Value, at position) {
	if v.Kind() == reflect.Interface && !v.IsNil() {
		if object, ok := v.Interface().(Object); ok {
			p.value(object.boxed().typ, reflect.ValueOf(object.Bare()), at)
			return
		}
	}
	var holder any = struct{ V any }{v.Interface()}
	if at == private {
		holder = struct{ v any }{v.Interface()}
	}
	text := strings.TrimSuffix(fmt.Sprintf(p.format, holder), "}")[1:]
	if p.named {
		_, text, _ = strings.Cut(text, ":")
	}
	if p.syntax && v.Kind() == reflect.Interface && v.IsNil() {
		text = v.Type().String() + "(nil)"
	}
	p.write(text)
}

// leaf prints x in place of v. A verb that does not suit it is reported with the name of t.
func (p printer) leaf(t *Type, v reflect.Value, x any) {
	text := fmt.Sprintf(p.format, x)
	if rest, wrong := strings.CutPrefix(text, fmt.Sprintf("%%!%c(%T=", p.verb, x)); wrong {
		text = fmt.Sprintf("%%!%c(%v=%s", p.verb, t, rest)
	}
	if p.syntax && v.Kind() != reflect.String && strings.HasPrefix(text, "(*") {
		text = fmt.Sprintf("(%v)(%s", t, text[strings.LastIndex(text, "(")+1:])
	}
	p.write(text)
}

func (p printer) byMethod(t *Type, v reflect.Value) (printed bool) {
	b, name := box{t, v.Interface()}, ""
	switch {
	case t.has("Format", "(fmt.State, int32)"):
		name = "Format"
	case p.syntax && t.has("GoString", "() string"):
		name = "GoString"
	case p.syntax, !strings.ContainsRune("vsxXq", p.verb):
		return false
	case t.has("Error", "() string"):
		name = "Error"
	case t.has("String", "() string"):
		name = "String"
	default:
		return false
	}
	defer func() {
		raised := recover()
		if raised == nil {
			return
		}
		printed = true
		t.runtime.recovered()
		if v.Kind() == reflect.Pointer && v.IsNil() {
			p.write("<nil>")
		} else {
			fmt.Fprintf(p, "%%!%c(PANIC=%s method: %v)", p.verb, name, asCompiled(raised))
		}
	}()
	switch name {
	case "Format":
		b.Call(name, p.State, p.verb)
	case "GoString":
		fmt.Fprintf(p, fmt.FormatString(p, 's'), b.Call(name)...)
	default:
		fmt.Fprintf(p, p.format, b.Call(name)...)
	}
	return true
}

func (p printer) nilSyntax(t *Type, v reflect.Value) bool {
	if !p.syntax || v.Kind() == reflect.Array || !v.IsNil() {
		return false
	}
	p.write(t.String() + "(nil)")
	return true
}

// members prints n things between brackets.
func (p printer) members(t *Type, open, end string, n int, member func(i int)) {
	separator := " "
	if p.syntax {
		open, separator, end = t.String()+"{", ", ", "}"
	}
	p.write(open)
	for i := range n {
		if i > 0 {
			p.write(separator)
		}
		member(i)
	}
	p.write(end)
}

func (p printer) part(t *Type, checked types.Type, v reflect.Value, at position) {
	part, v := t.part(checked, v)
	p.value(part, v, at)
}

func (p printer) structure(t *Type, fields *types.Struct, v reflect.Value, at position) {
	if t.Rep.Name() != "" { // declared in terms of a compiled struct
		p.compiled(v, private)
		return
	}
	p.members(t, "{", "}", fields.NumFields(), func(i int) {
		field, inner := fields.Field(i), max(at, visible)
		if p.named {
			p.write(field.Name() + ":")
		}
		if !field.Exported() {
			inner = private
		}
		p.part(t, field.Type(), v.Field(i), inner)
	})
}

func (p printer) list(t *Type, element types.Type, v reflect.Value, at position) {
	if v.Type().Elem().Kind() == reflect.Uint8 && strings.ContainsRune("sqxX", p.verb) {
		fmt.Fprintf(p, p.format, v.Interface())
	} else if !p.nilSyntax(t, v) {
		p.members(t, "[", "]", v.Len(), func(i int) { p.part(t, element, v.Index(i), at) })
	}
}

func (p printer) entries(t *Type, m *types.Map, v reflect.Value, at position) {
	if p.nilSyntax(t, v) {
		return
	}
	var entries [][2]reflect.Value
	for key, value := range v.Seq2() {
		entries = append(entries, [2]reflect.Value{key, value})
	}
	slices.SortStableFunc(entries, func(a, b [2]reflect.Value) int { return t.runtime.compareKeys(a[0], b[0]) })
	p.members(t, "map[", "]", len(entries), func(i int) {
		p.part(t, m.Key(), entries[i][0], at)
		p.write(":")
		p.part(t, m.Elem(), entries[i][1], at)
	})
}

func (p printer) reference(t *Type, v reflect.Value, at position) {
	if pointer, ok := t.checked.Underlying().(*types.Pointer); ok && at == outermost && !v.IsNil() {
		switch pointer.Elem().Underlying().(type) {
		case *types.Struct, *types.Map, *types.Slice, *types.Array:
			p.write("&")
			p.part(t, pointer.Elem(), v.Elem(), visible)
			return
		}
	}
	p.leaf(t, v, (*address)(v.UnsafePointer()))
}

// A pointer to an address prints as a number.
type address byte

// compareKeys orders the keys of a map as fmt does.
func (r *Runtime) compareKeys(a, b reflect.Value) int {
	switch kind := a.Kind(); {
	case a.CanInt():
		return cmp.Compare(a.Int(), b.Int())
	case a.CanUint():
		return cmp.Compare(a.Uint(), b.Uint())
	case a.CanFloat():
		return cmp.Compare(a.Float(), b.Float())
	case a.CanComplex():
		return cmp.Or(cmp.Compare(real(a.Complex()), real(b.Complex())), cmp.Compare(imag(a.Complex()), imag(b.Complex())))
	case kind == reflect.String, kind == reflect.Bool:
		return cmp.Compare(fmt.Sprint(a), fmt.Sprint(b))
	case kind == reflect.Struct:
		return r.compareParts(a, b, a.NumField(), reflect.Value.Field)
	case kind == reflect.Array:
		return r.compareParts(a, b, a.Len(), reflect.Value.Index)
	case kind != reflect.Interface:
		return cmp.Compare(a.Pointer(), b.Pointer())
	}
	s, x := r.unpack(a.Interface())
	t, y := r.unpack(b.Interface())
	if s != t || s == nil {
		return cmp.Compare(fmt.Sprint(s), fmt.Sprint(t))
	}
	return r.compareKeys(x, y)
}

func (r *Runtime) compareParts(a, b reflect.Value, n int, part func(reflect.Value, int) reflect.Value) int {
	for i := range n {
		if order := r.compareKeys(part(a, i), part(b, i)); order != 0 {
			return order
		}
	}
	return 0
}
