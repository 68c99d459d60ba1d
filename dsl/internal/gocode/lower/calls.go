package lower

import (
	"go/token"
	"reflect"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"example.org/dds/dsl/internal/gocode/serve"
	"example.org/dds/dsl/internal/gocode/support"
)

func (f *function) call(i *ssa.Call) {
	call := i.Common()
	static, _ := call.Value.(*ssa.Function)
	if static != nil && static.Synthetic == "package initializer" || f.inlineBuiltin(i) {
		return // no imported package has anything to initialise
	}
	results := f.results(i)
	if static == nil || !f.Statement(static.Pos()).IsValid() || static.Synthetic != "" {
		f.mayPanic()
	}
	switch {
	case f.recovers && f.isWrapper():
		op, operands := f.callee(call)
		f.native(results, support.Forward(op), operands...)
	case call.IsInvoke(), builtinName(call) != "":
		op, operands := f.callee(call)
		f.native(results, op, operands...)
	case static != nil && static.Blocks != nil && !defers(static):
		f.direct(results, static, f.signature(static), f.operands(call.Args...))
	default:
		f.apply(results, f.operand(call.Value), f.operands(call.Args...))
	}
	f.recorded = token.NoPos // the callee may have called this function
}

func (f *function) isWrapper() bool {
	kind, _, _ := strings.Cut(f.source.Synthetic, " ")
	return kind == "wrapper" || kind == "bound" || kind == "thunk"
}

// direct calls a lowered function of type t by its name. That way yaegi turns an
// argument of -0 into 0, so one that may hold -0 goes through the function's value.
func (f *function) direct(results []operand, callee *ssa.Function, t reflect.Type, arguments []operand) {
	var nonzero []string
	for _, argument := range arguments {
		if isFloat(argument.rep) {
			nonzero = append(nonzero, argument.name+" != "+f.zero(argument.rep))
		} else if holdsFloat(argument.rep) {
			f.apply(results, operand{f.functionValue(callee, t), t}, arguments)
			return
		}
	}
	if nonzero == nil {
		f.apply(results, operand{f.name(callee), t}, arguments)
		return
	}
	f.emit("if %s {", strings.Join(nonzero, " && "))
	f.apply(results, operand{f.name(callee), t}, arguments)
	f.emit("} else {")
	f.apply(results, operand{f.functionValue(callee, t), t}, arguments)
	f.emit("}")
}

func holdsFloat(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Array:
		return holdsFloat(t.Elem())
	case reflect.Struct:
		return slices.ContainsFunc(slices.Collect(t.Fields()), func(field reflect.StructField) bool { return holdsFloat(field.Type) })
	default:
		return isFloat(t)
	}
}

func (f *function) makeClosure(i *ssa.MakeClosure) {
	code, bindings := i.Fn.(*ssa.Function), f.operands(i.Bindings...)
	maker := reflect.FuncOf(f.freeVariables(code), []reflect.Type{f.closure(code)}, false)
	if !defers(code) {
		f.direct(f.results(i), code, maker, bindings)
		return
	}
	body, t := f.temporary(f.closure(code)), f.signature(code)
	f.direct([]operand{body}, code, maker, bindings)
	f.native(f.results(i), support.Unary(func(body reflect.Value) reflect.Value { return f.runtime.Protect(body, t) }), body)
}

// callee returns a call as an operation of the host.
func (f *function) callee(call *ssa.CallCommon) (support.Op, []operand) {
	if name := builtinName(call); name != "" {
		return f.builtin(name, call), f.operands(call.Args...)
	}
	operands := append(f.operands(call.Value), f.operands(call.Args...)...)
	if call.IsInvoke() {
		return f.runtime.Invoke(call.Method.Name()), operands
	}
	return support.Apply, operands
}

func (f *function) builtin(name string, call *ssa.CallCommon) support.Op {
	switch name {
	case "recover":
		return f.runtime.Recover
	case "real", "imag", "complex", "min", "max":
		return support.Floating(name, f.rep(call.Signature().Results().At(0).Type()))
	case "print", "println":
		return f.print(name == "println", call.Args)
	}
	return support.Builtin(name)
}

func (f *function) print(line bool, arguments []ssa.Value) support.Op {
	var types []*support.Type
	for _, argument := range arguments {
		types = append(types, f.withMethods(argument.Type()))
	}
	write := serve.BuiltinPrint
	if line {
		write = serve.BuiltinPrintln
	}
	return func(in []reflect.Value) []reflect.Value {
		operands := make([]any, len(in))
		for i, v := range in {
			operands[i] = types[i].Pack(v)
		}
		write(operands...)
		return nil
	}
}

// inlineBuiltin lowers a call of a built-in function that is in the subset, and reports whether it was one.
func (f *function) inlineBuiltin(i *ssa.Call) bool {
	arguments := i.Call.Args
	switch name := builtinName(i.Common()); {
	case name == "ssa:deferstack":
		f.move(f.register(i), frame)
	case name == "len", name == "cap":
		f.length(name, i)
	case f.appendsOne[i]:
		slice := f.operand(arguments[0])
		f.assign(f.register(i), slice.rep, "append(%s, %s)", slice, f.fit(f.operand(arguments[1]), slice.rep.Elem()))
	case name == "append" && f.rep(arguments[0].Type()) == f.rep(arguments[1].Type()):
		f.assign(f.register(i), f.rep(arguments[0].Type()), "append(%s...)", list(f.operands(arguments...)))
	case name == "copy" && f.rep(arguments[0].Type()) == f.rep(arguments[1].Type()):
		f.emit("%s = copy(%s)", f.register(i), list(f.operands(arguments...)))
	case (name == "min" || name == "max") && !isFloat(f.rep(i.Type())):
		f.extreme(i, map[string]token.Token{"min": token.LSS, "max": token.GTR}[name])
	default:
		return false
	}
	return true
}

func (f *function) length(name string, i *ssa.Call) {
	x := f.operand(i.Call.Args[0])
	if x.rep.Kind() == reflect.Pointer {
		f.emit("%s = %s", f.register(i), f.integer(x.rep.Elem().Len()))
	} else {
		f.emit("%s = %s(%s)", f.register(i), name, x)
	}
}

func (f *function) extreme(i *ssa.Call, beats token.Token) {
	operands, best := f.operands(i.Call.Args...), f.register(i)
	f.move(best, operands[0])
	for _, next := range operands[1:] {
		f.emit("if %s %s %s {\n%[3]s = %[1]s\n}", next, beats, best)
	}
}
