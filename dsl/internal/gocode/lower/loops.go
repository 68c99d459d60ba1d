package lower

import (
	"reflect"
	"unicode/utf8"

	"golang.org/x/tools/go/ssa"

	"example.org/dds/dsl/internal/gocode/support"
)

// startLoop begins a loop over a string or a map. Its tuple is what each round yields, and then its state.
func (f *function) startLoop(i *ssa.Range) {
	x, more := f.operand(i.X), f.fresh(reflect.TypeFor[bool]())
	if x.rep.Kind() == reflect.String {
		index, text, offset := f.fresh(reflect.TypeFor[int]()), f.fresh(x.rep), f.fresh(reflect.TypeFor[int]())
		f.tuples[i] = []operand{more, index, f.fresh(reflect.TypeFor[rune]()), text, offset}
		f.move(text, x)
		f.emit("%s = %s", offset, f.integer(0))
		return
	}
	parts := support.Parts(i.X.Type())
	key, value, advance := f.fresh(f.rep(parts[0])), f.fresh(f.rep(parts[1])), f.fresh(reflect.TypeFor[func() bool]())
	f.tuples[i] = []operand{more, key, value, advance}
	f.native([]operand{advance}, support.Range, x, f.pointerTo(key), f.pointerTo(value))
}

func (f *function) nextRound(i *ssa.Next) {
	loop := f.tuples[i.Iter]
	f.tuples[i] = loop
	if i.IsString {
		f.nextRune(loop[0], loop[1], loop[2], loop[3], loop[4])
	} else {
		f.apply(loop[:1], loop[3], nil)
	}
}

// nextRune leaves only what is not ASCII to the host.
func (f *function) nextRune(more, index, r, text, offset operand) {
	f.emit("%s = %s < len(%s)", more, offset, text)
	f.emit("if %s {", more)
	f.move(index, offset)
	f.emit("%s = int32(%s[%s])", r, text, offset)
	f.emit("%s = %[1]s + %s", offset, f.integer(1))
	f.emit("if %s >= %s {", r, f.fixed(rune(utf8.RuneSelf), reflect.ValueOf(rune(utf8.RuneSelf))))
	f.apply([]operand{r, offset}, operand{f.fixed(runeDecoder{}, reflect.ValueOf(decodeRune)), reflect.TypeOf(decodeRune)}, []operand{text, index})
	f.emit("}\n}")
}

type runeDecoder struct{}

func decodeRune(text string, at int) (r rune, next int) {
	r, size := utf8.DecodeRuneInString(text[at:])
	return r, at + size
}
