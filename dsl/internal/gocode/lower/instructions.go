package lower

import (
	"fmt"
	"go/constant"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ssa"

	"example.org/dds/dsl/internal/gocode/support"
)

// instruction lowers any instruction but a jump or a return.
func (f *function) instruction(instruction ssa.Instruction) {
	switch i := instruction.(type) {
	case *ssa.Phi, *ssa.Extract, *ssa.RunDefers: // the host runs deferred calls after the return
	case *ssa.BinOp:
		f.binary(i)
	case *ssa.UnOp:
		f.unary(i)
	case *ssa.Convert:
		f.convert(i)
	case *ssa.ChangeType:
		f.changeType(i)
	case *ssa.Call:
		f.call(i)
	case *ssa.MakeClosure:
		f.makeClosure(i)
	case *ssa.Alloc:
		f.allocate(i)
	case *ssa.Store:
		f.store(i)
	case *ssa.FieldAddr:
		f.address(i, f.field(i.X, i.Field))
	case *ssa.IndexAddr:
		f.address(i, f.element(i.X, i.Index, !f.inlined[i]))
	case *ssa.Field:
		f.load(i, f.field(i.X, i.Field))
	case *ssa.Index:
		f.load(i, f.element(i.X, i.Index, false))
	case *ssa.Slice:
		f.slice(i)
	case *ssa.MakeSlice:
		f.makeSlice(i)
	case *ssa.MakeMap:
		f.emit("%s = make(%s)", f.register(i), f.spell(f.rep(i.Type())))
	case *ssa.Lookup:
		f.lookup(i)
	case *ssa.MapUpdate:
		m := f.operand(i.Map)
		f.mayPanic()
		f.emit("%s[%s] = %s", m, f.fit(f.operand(i.Key), m.rep.Key()), f.fit(f.operand(i.Value), m.rep.Elem()))
	case *ssa.Range:
		f.startLoop(i)
	case *ssa.Next:
		f.nextRound(i)
	case *ssa.MakeInterface:
		f.makeInterface(i)
	default:
		f.delegate(instruction)
	}
}

func (f *function) makeInterface(i *ssa.MakeInterface) {
	from, to := f.withMethods(i.X.Type()), f.runtime.Type(i.Type())
	if from.Native() && isBasic(from.Rep) && to.Rep.NumMethod() == 0 {
		f.emit("%s = %s", f.register(i), f.operand(i.X))
	} else {
		f.native(f.results(i), support.ToInterface(from, to), f.operand(i.X))
	}
}

// delegate lowers an instruction that is left to the host.
func (f *function) delegate(instruction ssa.Instruction) {
	op, operands := f.operation(instruction)
	var results []operand
	if v, ok := instruction.(ssa.Value); ok {
		results = f.results(v)
	}
	f.mayPanic()
	f.native(results, op, operands...)
	if _, ok := instruction.(*ssa.Panic); ok {
		f.emit("panic(0)") // not reached, but a function must end in a terminating statement
	}
}

// iteratorFaults has the compiler's words for the checks that package ssa puts around a loop over a function.
var iteratorFaults = map[string]string{
	"yield-invalid":         "range function continued iteration after function for loop body returned false",
	"rangefunc.resume.busy": "range function recovered a loop body panic and did not resume panicking",
}

func (f *function) operation(instruction ssa.Instruction) (support.Op, []operand) {
	switch i := instruction.(type) {
	case *ssa.ChangeInterface:
		return support.ToInterface(f.runtime.Type(i.X.Type()), f.runtime.Type(i.Type())), f.operands(i.X)
	case *ssa.TypeAssert:
		return support.Assert(f.runtime.Type(i.X.Type()), f.runtime.Type(i.AssertedType), i.CommaOk), f.operands(i.X)
	case *ssa.SliceToArrayPointer:
		return support.ToArrayPointer(f.rep(i.Type()).Elem().Len()), f.operands(i.X)
	case *ssa.MakeChan:
		return support.MakeChan(f.rep(i.Type()).Elem()), f.operands(i.Size)
	case *ssa.Send:
		return support.Send, f.operands(i.Chan, i.X)
	case *ssa.Select:
		return f.selection(i)
	case *ssa.Panic:
		if message, ok := iteratorFaults[i.Block().Comment]; ok {
			return support.Raise(message), nil
		}
		return support.Builtin("panic"), f.operands(i.X)
	case *ssa.Go:
		op, operands := f.callee(i.Common())
		return support.Go(op), operands
	case *ssa.Defer:
		op, operands := f.callee(i.Common())
		owner := frame
		if i.DeferStack != nil {
			owner = f.operand(i.DeferStack)
		}
		return support.Defer(op), append([]operand{owner}, operands...)
	}
	panic(fmt.Sprintf("no translation of %T", instruction))
}

func (f *function) selection(i *ssa.Select) (support.Op, []operand) {
	var sends []bool
	var operands []operand
	for _, state := range i.States {
		sends, operands = append(sends, state.Send != nil), append(operands, f.operand(state.Chan))
		if state.Send != nil {
			operands = append(operands, f.operand(state.Send))
		}
	}
	return support.Select(sends, i.Blocking), operands
}

func (f *function) condition(v ssa.Value) string {
	if comparison, ok := v.(*ssa.BinOp); ok && f.inlined[v] {
		return fmt.Sprint(f.operand(comparison.X), " ", comparison.Op, " ", f.operand(comparison.Y))
	}
	return f.operand(v).name
}

func (f *function) binary(i *ssa.BinOp) {
	if f.inlined[i] {
		return
	}
	x, y := f.operand(i.X), f.operand(i.Y)
	c, isConstant := i.Y.(*ssa.Const)
	switch {
	case !isBasic(x.rep):
		f.compare(i, x, y)
		return
	case i.Op == token.QUO, i.Op == token.REM:
		if !isFloat(x.rep) && (!isConstant || constant.Sign(c.Value) == 0) {
			f.mayPanic()
		}
	case i.Op == token.SHL, i.Op == token.SHR:
		if isSigned(y.rep) && (!isConstant || constant.Sign(c.Value) < 0) {
			f.guard(y.name+" < "+f.zero(y.rep), support.CheckShift, y)
		}
	}
	f.emit("%s = %s %s %s", f.register(i), x, i.Op, y)
}

// compare lowers == or != on what is not a basic type.
func (f *function) compare(i *ssa.BinOp, x, y operand) {
	switch {
	case isNil(i.Y):
		f.emit("%s = %s %s nil", f.register(i), x, i.Op)
	case isNil(i.X):
		f.emit("%s = %s %s nil", f.register(i), y, i.Op)
	default:
		f.mayPanic()
		f.native(f.results(i), support.Equal(i.Op == token.EQL), x, y)
	}
}

func isNil(v ssa.Value) bool {
	c, ok := v.(*ssa.Const)
	return ok && c.IsNil()
}

func (f *function) unary(i *ssa.UnOp) {
	switch i.Op {
	case token.MUL:
		f.load(i, f.place(i.X))
	case token.ARROW:
		f.native(f.results(i), support.Receive, f.operand(i.X))
	default:
		f.emit("%s = %s%s", f.register(i), i.Op, f.operand(i.X))
	}
}

func (f *function) convert(i *ssa.Convert) {
	x, result := f.operand(i.X), f.register(i)
	switch {
	case x.rep == result.rep:
		f.move(result, x)
	case isFloat(x.rep) != isFloat(result.rep) && result.rep.Size() <= 4:
		f.native([]operand{result}, support.Narrow(result.rep), x)
	default:
		f.emit("%s = %s(%s)", result, f.spell(result.rep), x)
	}
}

func (f *function) changeType(i *ssa.ChangeType) {
	x, result := f.operand(i.X), f.register(i)
	switch {
	case x.rep != result.rep && types.IsInterface(i.Type()):
		f.native([]operand{result}, support.ToInterface(f.runtime.Type(i.X.Type()), f.runtime.Type(i.Type())), x)
	case x.rep != result.rep && isBasic(x.rep):
		f.emit("%s = %s(%s)", result, f.spell(result.rep), x)
	default:
		f.move(result, x)
	}
}
