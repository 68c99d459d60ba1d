package support

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"go/types"
	"reflect"
	"slices"
	"strings"
)

// Package json goes by the names and tags of fields, which a representation
// lacks. So it is given a mirror: a type of the same layout that has them. A type
// that is recursive or encodes itself has none, and is handled a level at a time.

// mirror returns nil if t has none. Its callers are within the types outer.
func (t *Type) mirror(outer ...*Type) reflect.Type {
	if t.native || t.Rep.Kind() == reflect.Interface {
		return t.Rep
	}
	if slices.Contains(outer, t) || t.encodesItself() {
		return nil
	}
	var parts []reflect.Type
	for _, part := range Parts(t.checked) {
		parts = append(parts, t.runtime.Type(part).mirror(append(outer, t)...))
	}
	if slices.Contains(parts, nil) {
		return nil
	}
	return t.rebuild(parts)
}

func (t *Type) encodesItself() bool {
	pointer := t.runtime.Type(types.NewPointer(t.checked))
	return slices.ContainsFunc([]string{"MarshalJSON", "MarshalText", "UnmarshalJSON", "UnmarshalText"}, func(name string) bool {
		_, found := pointer.methods.Load(name)
		return found
	})
}

// rebuild returns a type like t, with other parts.
func (t *Type) rebuild(parts []reflect.Type) reflect.Type {
	switch underlying := t.checked.Underlying().(type) {
	case *types.Pointer:
		return reflect.PointerTo(parts[0])
	case *types.Slice:
		return reflect.SliceOf(parts[0])
	case *types.Array:
		return reflect.ArrayOf(t.Rep.Len(), parts[0])
	case *types.Map:
		return reflect.MapOf(parts[0], parts[1])
	case *types.Struct:
		if t.Rep.Name() == "" {
			return mirrorStruct(underlying, parts)
		}
	}
	return t.Rep
}

func mirrorStruct(t *types.Struct, parts []reflect.Type) reflect.Type {
	fields := make([]reflect.StructField, len(parts))
	for i, part := range parts {
		field := t.Field(i)
		fields[i] = reflect.StructField{Name: field.Name(), Type: part, Tag: reflect.StructTag(t.Tag(i))}
		if part.Kind() == reflect.Pointer {
			part = part.Elem()
		}
		fields[i].Anonymous = field.Embedded() && part.Kind() == reflect.Struct && part.Name() == ""
		if !field.Exported() {
			fields[i].Name = fmt.Sprint("Private_", i)
		}
		if !field.Exported() && !fields[i].Anonymous {
			fields[i].Tag = `json:"-"`
		}
	}
	return reflect.StructOf(fields)
}

var errUnsupportedJSON = errors.New("json: the interpreter cannot handle this embedded field or map key; use %%go compile")

// shallow returns a type like t in which the parts without a mirror are raw JSON.
func (t *Type) shallow() reflect.Type {
	var parts []reflect.Type
	for i, part := range Parts(t.checked) {
		mirror := t.runtime.Type(part).mirror()
		fields, isStruct := t.checked.Underlying().(*types.Struct)
		if mirror == nil && (isStruct && fields.Field(i).Embedded() || t.Rep.Kind() == reflect.Map && i == 0) {
			panic(errUnsupportedJSON)
		} else if mirror == nil {
			mirror = reflect.TypeFor[json.RawMessage]()
		}
		parts = append(parts, mirror)
	}
	return t.rebuild(parts)
}

// transfer copies the parts of from to those of to, one of which is t's shallow
// type and the other its representation. convert copies a part that has no mirror.
func (t *Type) transfer(to, from reflect.Value, convert func(part *Type, to, from reflect.Value, tag string) error) error {
	parts := Parts(t.checked)
	var failures []error
	move := func(i int, to, from reflect.Value, tag string) {
		part := t.runtime.Type(parts[i])
		if part.mirror() != nil {
			to.Set(Fit(from, to.Type()))
		} else {
			failures = append(failures, convert(part, to, from, tag))
		}
	}
	switch kind := to.Kind(); {
	case kind == reflect.Struct:
		for i := range parts {
			if fields := t.checked.Underlying().(*types.Struct); fields.Field(i).Exported() || fields.Field(i).Embedded() {
				move(i, to.Field(i), from.Field(i), reflect.StructTag(fields.Tag(i)).Get("json"))
			}
		}
	case kind != reflect.Array && from.IsNil():
		to.SetZero()
	case kind == reflect.Map:
		if to.IsNil() {
			to.Set(reflect.MakeMap(to.Type()))
		}
		for key, value := range from.Seq2() {
			item := reflect.New(to.Type().Elem()).Elem()
			move(1, item, value, "")
			to.SetMapIndex(Fit(key, to.Type().Key()), item)
		}
	default:
		if kind == reflect.Slice {
			to.Set(reflect.MakeSlice(to.Type(), from.Len(), from.Len()))
		}
		for i := range from.Len() {
			move(0, to.Index(i), from.Index(i), "")
		}
	}
	return errors.Join(failures...)
}

func (b box) MarshalJSON() ([]byte, error) { return b.typ.marshal(reflect.ValueOf(b.value)) }

func (t *Type) marshal(v reflect.Value) ([]byte, error) {
	b := box{t, v.Interface()}
	if v.CanAddr() && v.Kind() != reflect.Pointer {
		b = box{t.runtime.Type(types.NewPointer(t.checked)), v.Addr().Interface()}
	}
	switch mirror := t.mirror(); {
	case mirror != nil:
		return encode(Fit(v, mirror).Interface())
	case v.Kind() == reflect.Pointer && v.IsNil():
		return encode(nil)
	case b.typ.has("MarshalJSON", "() ([]uint8, error)"):
		return textOrError(b.Call("MarshalJSON"))
	case b.typ.has("MarshalText", "() ([]uint8, error)"):
		text, err := textOrError(b.Call("MarshalText"))
		if err != nil {
			return nil, err
		}
		return encode(string(text))
	case v.Kind() == reflect.Pointer:
		element, v := t.part(Parts(t.checked)[0], v.Elem())
		return element.marshal(v)
	case !t.hasItems():
		return encode(v.Interface())
	}
	level := reflect.New(t.shallow()).Elem()
	err := t.transfer(level, v, func(part *Type, to, from reflect.Value, tag string) error {
		from = Fit(from, part.Rep)
		if tag == "-" || strings.Contains(tag, ",omitzero") && from.IsZero() || strings.Contains(tag, ",omitempty") && isEmpty(from) {
			return nil
		}
		text, err := part.marshal(from)
		to.SetBytes(text)
		return err
	})
	if err != nil {
		return nil, err
	}
	return encode(level.Interface())
}

func (t *Type) hasItems() bool {
	return slices.Contains([]reflect.Kind{reflect.Struct, reflect.Map, reflect.Slice, reflect.Array}, t.Rep.Kind())
}

func isEmpty(v reflect.Value) bool {
	if slices.Contains([]reflect.Kind{reflect.Map, reflect.Slice, reflect.Array}, v.Kind()) {
		return v.Len() == 0
	}
	return v.Kind() != reflect.Struct && v.IsZero()
}

func textOrError(results []any) ([]byte, error) {
	err, _ := results[1].(error)
	return results[0].([]byte), err
}

// encode leaves the escaping of HTML to the encoder that the user called.
func encode(x any) ([]byte, error) {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(x)
	return text.Bytes(), err
}

// jsonTarget returns what json must decode into, in place of x.
func jsonTarget(x any) any {
	b, ok := x.(box)
	if !ok {
		return x
	}
	pointer := reflect.ValueOf(b.value)
	if mirror := b.typ.mirror(); mirror != nil {
		return Fit(pointer, mirror).Interface()
	}
	if pointer.Kind() != reflect.Pointer || pointer.IsNil() {
		return b.value // which json refuses
	}
	t, variable := b.typ.part(Parts(b.typ.checked)[0], pointer.Elem())
	return &decoding{t, variable}
}

// A decoding is a variable whose type has no mirror.
type decoding struct {
	typ      *Type
	variable reflect.Value
}

func (d *decoding) UnmarshalJSON(text []byte) error {
	t, v := d.typ, d.variable
	b := box{t.runtime.Type(types.NewPointer(t.checked)), v.Addr().Interface()}
	var err error
	switch null := string(text) == "null"; {
	case v.Kind() == reflect.Pointer && null:
		v.SetZero()
	case v.Kind() == reflect.Pointer:
		if v.IsNil() {
			v.Set(reflect.New(v.Type().Elem()))
		}
		return json.Unmarshal(text, jsonTarget(box{t, v.Interface()}))
	case b.typ.has("UnmarshalJSON", "([]uint8) error"):
		err, _ = b.Call("UnmarshalJSON", text)[0].(error)
	case b.typ.has("UnmarshalText", "([]uint8) error") && !null:
		var content string
		err = json.Unmarshal(text, &content)
		if err == nil {
			err, _ = b.Call("UnmarshalText", []byte(content))[0].(error)
		}
	case !t.hasItems():
		return json.Unmarshal(text, b.value)
	default:
		return d.level(text)
	}
	return err
}

func (d *decoding) level(text []byte) error {
	level := reflect.New(d.typ.shallow())
	if d.variable.Kind() == reflect.Struct { // fields that the text lacks keep their values
		_ = d.typ.transfer(level.Elem(), d.variable, func(*Type, reflect.Value, reflect.Value, string) error { return nil })
	}
	if err := json.Unmarshal(text, level.Interface()); err != nil {
		return err
	}
	return d.typ.transfer(d.variable, level.Elem(), func(part *Type, to, from reflect.Value, _ string) error {
		if from.Len() == 0 {
			return nil
		}
		return (&decoding{part, Fit(to, part.Rep)}).UnmarshalJSON(from.Bytes())
	})
}
