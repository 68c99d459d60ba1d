package lower

import (
	"go/token"
	"reflect"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// simplify removes from a function what yaegi would be slow at. It keeps each value's referrers up to date.
func (f *function) simplify() {
	dropped := map[ssa.Instruction]bool{}
	for _, block := range f.source.Blocks {
		for n, instruction := range block.Instrs {
			var needless []ssa.Instruction
			switch i := instruction.(type) {
			case *ssa.MakeClosure:
				needless = f.liftClosure(i)
			case *ssa.Call:
				needless = f.appendDirectly(i)
			case *ssa.UnOp:
				needless = unreadArray(i, block.Instrs[n+1])
			case *ssa.Alloc:
				needless = f.foldLiteral(i, block.Instrs[n+1:])
			}
			for _, i := range needless {
				dropped[i] = true
			}
		}
	}
	isDropped := func(i ssa.Instruction) bool { return dropped[i] }
	for _, block := range f.source.Blocks {
		block.Instrs = slices.DeleteFunc(block.Instrs, isDropped)
		for _, i := range block.Instrs {
			if v, ok := i.(ssa.Value); ok {
				*v.Referrers() = slices.DeleteFunc(*v.Referrers(), isDropped)
			}
		}
	}
}

func refer(v ssa.Value, from ssa.Instruction) {
	if uses := v.Referrers(); uses != nil {
		*uses = append(*uses, from)
	}
}

// liftClosure passes the free variables of a function literal as its first arguments, if it is only ever called.
func (f *function) liftClosure(closure *ssa.MakeClosure) []ssa.Instruction {
	code := closure.Fn.(*ssa.Function)
	for _, use := range *closure.Referrers() {
		call, ok := use.(ssa.CallInstruction)
		if !ok || call.Common().Value != closure || slices.Contains(call.Common().Args, ssa.Value(closure)) {
			return nil
		}
	}
	if code.Parent() == nil { // a method value, whose code others share
		return nil
	}
	f.lifted[code] = true
	for _, use := range *closure.Referrers() {
		call := use.(ssa.CallInstruction).Common()
		call.Value, call.Args = code, slices.Concat(closure.Bindings, call.Args)
		for _, binding := range closure.Bindings {
			refer(binding, use)
		}
	}
	return []ssa.Instruction{closure}
}

// appendDirectly gives append one item in place of a new slice of it. yaegi would spread an item that is a []any.
func (f *function) appendDirectly(call *ssa.Call) []ssa.Instruction {
	if builtinName(call.Common()) != "append" {
		return nil
	}
	slice, ok := call.Call.Args[1].(*ssa.Slice)
	if !ok {
		return nil
	}
	array, ok := slice.X.(*ssa.Alloc)
	if !ok || array.Comment != "varargs" || len(*array.Referrers()) != 2 || f.rep(call.Type()).Elem().Kind() == reflect.Interface {
		return nil
	}
	address := (*array.Referrers())[0].(*ssa.IndexAddr)
	store := (*address.Referrers())[0].(*ssa.Store)
	call.Call.Args[1], f.appendsOne[call] = store.Val, true
	refer(store.Val, call)
	return []ssa.Instruction{array, address, store, slice}
}

// unreadArray finds the copy of an array for a loop that only counts its indices. Go makes none.
func unreadArray(load *ssa.UnOp, next ssa.Instruction) []ssa.Instruction {
	jump, ok := next.(*ssa.Jump)
	if ok && jump.Block().Succs[0].Comment == "rangeindex.loop" && load.Op == token.MUL && len(*load.Referrers()) == 0 {
		return []ssa.Instruction{load}
	}
	return nil
}

// foldLiteral works out the constants that a literal starts with, so that one statement can store them all.
func (f *function) foldLiteral(variable *ssa.Alloc, following []ssa.Instruction) (folded []ssa.Instruction) {
	if variable.Comment != "slicelit" && variable.Comment != "complit" {
		return nil
	}
	contents := reflect.New(f.rep(variable.Type()).Elem()).Elem()
	for ; len(following) > 1; following = following[2:] {
		store, ok := following[1].(*ssa.Store)
		if !ok {
			break
		}
		address, _ := following[0].(*ssa.IndexAddr)
		if address == nil || address.X != variable || store.Addr != address || len(*address.Referrers()) > 1 {
			break
		}
		index, _ := address.Index.(*ssa.Const)
		value, _ := store.Val.(*ssa.Const)
		if index == nil || value == nil || value.Value == nil {
			break
		}
		contents.Index(int(index.Int64())).Set(f.constantValue(value))
		folded = append(folded, address, store)
	}
	if folded != nil {
		f.contents[variable] = contents
	}
	return folded
}
