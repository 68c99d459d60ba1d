package lower

import (
	"fmt"
	"reflect"
	"slices"

	"golang.org/x/tools/go/ssa"

	"example.org/dds/dsl/internal/gocode/support"
)

// operand returns a variable that holds v.
func (f *function) operand(v ssa.Value) operand {
	t := f.rep(v.Type())
	if place, ok := f.knownPlace(v); ok {
		return f.fit(f.pointerTo(place), t)
	}
	switch v := v.(type) {
	case *ssa.Const:
		return operand{f.constant(v), t}
	case *ssa.Function:
		return operand{f.functionValue(v, f.signature(v)), f.signature(v)}
	case *ssa.Global:
		return operand{f.fixed(v, f.Library.Symbol(v.Object()).Addr()), t}
	case *ssa.Extract:
		return f.tuples[v.Tuple][v.Index]
	}
	return f.register(v)
}

func (f *function) operands(values ...ssa.Value) []operand {
	all := make([]operand, len(values))
	for i, v := range values {
		all[i] = f.operand(v)
	}
	return all
}

func (f *function) pointerTo(place operand) operand {
	return f.compute(reflect.PointerTo(place.rep), "&%s", place)
}

// knownPlace returns what an address points to, if no variable holds that address.
func (f *function) knownPlace(address ssa.Value) (operand, bool) {
	if global, ok := address.(*ssa.Global); ok && (global.Object() == nil || !f.Library.Symbol(global.Object()).IsValid()) {
		t := f.rep(global.Type()).Elem()
		return operand{f.variable(global, t, nil), t}, true
	}
	place, ok := f.places[address]
	return place, ok
}

// place returns what an address points to.
func (f *function) place(address ssa.Value) operand {
	if place, ok := f.knownPlace(address); ok {
		return place
	}
	f.mayPanic()
	pointer := f.operand(address)
	return operand{"*" + pointer.name, pointer.rep.Elem()}
}

// container returns the struct or array that v is or points to, or the slice or
// string that it is, ready for a selector or an index.
func (f *function) container(v ssa.Value) operand {
	t := f.rep(v.Type())
	if t.Kind() != reflect.Pointer {
		return f.operand(v)
	}
	if place, ok := f.knownPlace(v); ok {
		return place
	}
	f.mayPanic()
	return operand{f.operand(v).name, t.Elem()}
}

// compute returns a temporary variable that holds an expression.
func (f *function) compute(t reflect.Type, format string, arguments ...any) operand {
	o := f.temporary(t)
	f.emit("%s = %s", o, fmt.Sprintf(format, arguments...))
	return o
}

// assign stores an expression whose representation is t.
func (f *function) assign(to operand, t reflect.Type, format string, arguments ...any) {
	if to.rep == t {
		f.emit("%s = %s", to, fmt.Sprintf(format, arguments...))
	} else {
		f.move(to, f.compute(t, format, arguments...))
	}
}

func (f *function) move(to, from operand) { f.emit("%s = %s", to, f.fit(from, to.rep)) }

// fit returns o in another representation of its type.
func (f *function) fit(o operand, t reflect.Type) operand {
	if o.rep == t {
		return o
	}
	if f.isConvertible(o.rep, t) {
		return f.compute(t, "%s(%s)", f.spell(t), o)
	}
	fitted := f.temporary(t)
	f.native([]operand{fitted}, support.Same, o)
	return fitted
}

// isConvertible reports whether yaegi would use [support.Converter], which it does only for types that the host has named.
func (f *function) isConvertible(from, to reflect.Type) bool {
	return support.Converter(from, to) != nil && f.spell(from)[0] != '*' && f.spell(to)[0] != '*'
}

// native has the host do an operation.
func (f *function) native(results []operand, op support.Op, operands ...operand) {
	function := support.Bind(op, repsOf(operands), repsOf(results))
	f.apply(results, operand{f.fixed(new(int), function), function.Type()}, operands)
}

func repsOf(operands []operand) []reflect.Type {
	reps := make([]reflect.Type, len(operands))
	for i, o := range operands {
		reps[i] = o.rep
	}
	return reps
}

// apply calls a function or a variable that holds one.
func (f *function) apply(results []operand, callee operand, arguments []operand) {
	arguments = slices.Clone(arguments)
	for i, argument := range arguments {
		arguments[i] = f.fit(argument, callee.rep.In(i))
	}
	call := fmt.Sprintf("%s(%s)", callee, list(arguments))
	switch {
	case len(results) == 0:
		f.emit("%s", call)
	case len(results) > 1:
		received := slices.Clone(results)
		for i, result := range results {
			if result.rep != callee.rep.Out(i) {
				received[i] = f.temporary(callee.rep.Out(i))
			}
		}
		f.emit("%s = %s", list(received), call)
		for i, result := range results {
			if result != received[i] {
				f.move(result, received[i])
			}
		}
	case callee.rep.Out(0).Kind() == reflect.Func: // without a conversion, yaegi makes the variable read-only
		f.assign(results[0], callee.rep.Out(0), "%s(%s)", f.spell(callee.rep.Out(0)), call)
	default:
		f.assign(results[0], callee.rep.Out(0), "%s", call)
	}
}

// guard has the host raise a panic if a condition holds.
func (f *function) guard(condition string, raise support.Op, operands ...operand) {
	f.emit("if %s {", condition)
	f.record()
	f.native(nil, raise, operands...)
	f.emit("}")
}
