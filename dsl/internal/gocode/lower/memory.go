package lower

import (
	"go/types"
	"reflect"
	"slices"

	"golang.org/x/tools/go/ssa"

	"example.org/dds/dsl/internal/gocode/support"
)

func (f *function) allocate(i *ssa.Alloc) {
	t := f.rep(i.Type()).Elem()
	var variable operand
	if i.Heap {
		f.emit("%s = new(%s)", f.register(i), f.spell(t))
		variable = operand{"*" + f.register(i).name, t}
	} else {
		variable = f.fresh(t)
		f.places[i] = variable
	}
	if contents, ok := f.contents[i]; ok {
		f.emit("%s = %s", variable, f.fixed(i, contents))
	} else if !i.Heap && i.Block().Index > 0 {
		f.emit("%s = %s", variable, f.zero(t))
	}
	if defers(f.source) {
		f.keepIfResult(i)
	}
}

// keepIfResult lets the frame read a result after the deferred calls.
func (f *function) keepIfResult(i *ssa.Alloc) {
	exit := f.source.Recover.Instrs[len(f.source.Recover.Instrs)-1].(*ssa.Return)
	result := slices.IndexFunc(exit.Results, func(v ssa.Value) bool {
		load, ok := v.(*ssa.UnOp)
		return ok && load.X == i
	})
	if result >= 0 {
		f.native(nil, support.KeepResult(result), frame, f.operand(i))
	}
}

// store leaves blank fields at zero, because their representation would compare them.
func (f *function) store(i *ssa.Store) {
	if field, ok := i.Addr.(*ssa.FieldAddr); ok && support.Parts(field.X.Type())[0].Underlying().(*types.Struct).Field(field.Field).Name() == "_" {
		return
	}
	value := f.operand(i.Val)
	f.move(f.place(i.Addr), value)
}

func (f *function) load(v ssa.Value, place operand) { f.assign(f.register(v), place.rep, "%s", place) }

// address makes v the address of a place.
func (f *function) address(v ssa.Value, place operand) {
	if f.inlined[v] {
		f.places[v] = place
	} else {
		f.assign(f.register(v), reflect.PointerTo(place.rep), "&%s", place)
	}
}

func (f *function) field(x ssa.Value, index int) operand {
	structure := f.container(x)
	field := structure.rep.Field(index)
	return operand{structure.name + "." + field.Name, field.Type}
}

// element returns x[index]. yaegi cannot take its address through a pointer to an array, but can through a slice.
func (f *function) element(x, index ssa.Value, addressed bool) operand {
	sequence, i := f.container(x), f.operand(index)
	t := reflect.TypeFor[byte]()
	if sequence.rep.Kind() != reflect.String {
		t = sequence.rep.Elem()
	}
	c, isConstant := index.(*ssa.Const)
	if !isConstant || sequence.rep.Kind() != reflect.Array || c.Uint64() >= uint64(sequence.rep.Len()) {
		f.mayPanic()
		f.checkIndex(sequence, i)
	}
	if _, direct := f.knownPlace(x); addressed && !direct && sequence.rep.Kind() == reflect.Array {
		sequence = f.compute(reflect.SliceOf(t), "(*%s)[:]", sequence)
	}
	return operand{sequence.name + "[" + i.name + "]", t}
}

// checkIndex gives a program that reads its panics the compiler's words for them.
func (f *function) checkIndex(sequence, index operand) {
	if !f.inspects {
		return
	}
	whole := reflect.TypeFor[int]()
	signed := index
	if index.rep != whole {
		signed = f.compute(whole, "int(%s)", index)
	}
	var length operand
	if sequence.rep.Kind() == reflect.Array {
		length = operand{f.integer(sequence.rep.Len()), whole}
	} else {
		length = f.compute(whole, "len(%s)", sequence)
	}
	f.guard(signed.name+" < "+f.integer(0), support.CheckIndex, index, length)
	f.guard(signed.name+" >= "+length.name, support.CheckIndex, index, length)
}

func (f *function) slice(i *ssa.Slice) {
	x := f.operand(i.X)
	low := operand{f.integer(0), reflect.TypeFor[int]()}
	if i.Low != nil {
		low = f.operand(i.Low)
	}
	checked, bounds := []operand{x, low}, low.name+":"
	if i.High != nil {
		checked = append(checked, f.operand(i.High))
		bounds += checked[2].name
	}
	if i.Max != nil {
		checked = append(checked, f.operand(i.Max))
		bounds += ":" + checked[3].name
	}
	if _, allocated := i.X.(*ssa.Alloc); !allocated || i.Low != nil || i.High != nil {
		f.mayPanic()
		f.checkSlice(i, checked)
	}
	t := x.rep
	if t.Kind() == reflect.Pointer {
		x.name, t = "(*"+x.name+")", reflect.SliceOf(t.Elem().Elem())
	}
	f.assign(f.register(i), t, "%s[%s]", x, bounds)
}

// checkSlice is like checkIndex. Package ssa turns a make with a constant capacity into a slice of a new array.
func (f *function) checkSlice(i *ssa.Slice, operands []operand) {
	switch array, _ := i.X.(*ssa.Alloc); {
	case !f.inspects:
	case array != nil && array.Comment == "makeslice":
		capacity := operand{f.integer(operands[0].rep.Elem().Len()), reflect.TypeFor[int]()}
		f.native(nil, support.CheckMake, operands[2], capacity)
	default:
		f.native(nil, support.CheckSlice, operands...)
	}
}

func (f *function) makeSlice(i *ssa.MakeSlice) {
	sizes := f.operands(i.Len, i.Cap)
	f.mayPanic()
	if f.inspects {
		f.native(nil, support.CheckMake, sizes...)
	}
	f.emit("%s = make(%s, %s)", f.register(i), f.spell(f.rep(i.Type())), list(sizes))
}

func (f *function) lookup(i *ssa.Lookup) {
	m := f.operand(i.X)
	key, results := f.fit(f.operand(i.Index), m.rep.Key()), f.results(i)
	if !isBasic(key.rep) {
		f.mayPanic()
	}
	if !i.CommaOk {
		f.assign(results[0], m.rep.Elem(), "%s[%s]", m, key)
		return
	}
	value := results[0]
	if value.rep != m.rep.Elem() {
		value = f.temporary(m.rep.Elem())
	}
	f.emit("%s = %s", value, f.zero(value.rep)) // yaegi leaves it alone if the key is absent
	f.emit("%s, %s = %s[%s]", value, results[1], m, key)
	if value != results[0] {
		f.move(results[0], value)
	}
}
