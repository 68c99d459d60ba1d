package lower

import (
	"fmt"
	"go/token"
	"go/types"
	"reflect"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"
)

// An operand is a variable of lowered code, or a place such as k1[r2].F0.
type operand struct {
	name string
	rep  reflect.Type
}

func (o operand) String() string { return o.name }

func list(operands []operand) string {
	names := make([]string, len(operands))
	for i, o := range operands {
		names[i] = o.name
	}
	return strings.Join(names, ", ")
}

// registers gives the values of a function their variables. yaegi allocates each
// variable at each call, so values that live within one block share them.
type registers struct {
	owner        *lowering
	home         map[ssa.Instruction]*ssa.BasicBlock
	declarations strings.Builder
	count        int
	assigned     map[ssa.Value]operand
	tuples       map[ssa.Value][]operand
	free         map[reflect.Type][]operand
	scratch      []operand // in use until the end of the instruction

	inlined map[ssa.Value]bool              // addresses and conditions that are written out where they are used
	places  map[ssa.Value]operand           // what inlined addresses, and those of local variables, point to
	dying   map[ssa.Instruction][]ssa.Value // the values that an instruction is the last to use
}

func newRegisters(l *lowering, f *ssa.Function) *registers {
	return &registers{
		owner: l, home: homes(f), assigned: map[ssa.Value]operand{}, tuples: map[ssa.Value][]operand{}, free: map[reflect.Type][]operand{},
		inlined: map[ssa.Value]bool{}, places: map[ssa.Value]operand{}, dying: map[ssa.Instruction][]ssa.Value{},
	}
}

func (r *registers) newName(t reflect.Type) operand {
	r.count++
	return operand{fmt.Sprint("r", r.count), t}
}

func (r *registers) parameter(v ssa.Value) string {
	o := r.newName(r.owner.rep(v.Type()))
	r.assigned[v] = o
	return o.name + " " + r.owner.spell(o.rep)
}

// fresh returns a variable that nothing else uses.
func (r *registers) fresh(t reflect.Type) operand {
	o := r.newName(t)
	fmt.Fprintf(&r.declarations, "var %s %s\n", o, r.owner.spell(t))
	return o
}

func (r *registers) shared(t reflect.Type) operand {
	free := r.free[t]
	if len(free) == 0 {
		return r.fresh(t)
	}
	r.free[t] = free[:len(free)-1]
	return free[len(free)-1]
}

func (r *registers) temporary(t reflect.Type) operand {
	o := r.shared(t)
	r.scratch = append(r.scratch, o)
	return o
}

// register returns the variable of an instruction's value.
func (r *registers) register(v ssa.Value) operand {
	o, ok := r.assigned[v]
	if ok {
		return o
	}
	if r.isLocal(v) {
		o = r.shared(r.owner.rep(v.Type()))
	} else {
		o = r.fresh(r.owner.rep(v.Type()))
	}
	r.assigned[v] = o
	return o
}

// results returns the variables of a value, which may be a tuple.
func (r *registers) results(v ssa.Value) []operand {
	tuple, ok := v.Type().(*types.Tuple)
	if !ok {
		return []operand{r.register(v)}
	}
	for _, t := range r.owner.reps(tuple) {
		r.tuples[v] = append(r.tuples[v], r.fresh(t))
	}
	return r.tuples[v]
}

// isLocal reports whether an instruction's value is used only in its own block.
func (r *registers) isLocal(v ssa.Value) bool {
	definition, ok := v.(ssa.Instruction)
	if _, isPart := v.(*ssa.Extract); !ok || isPart || isPhi(definition) {
		return false
	}
	return !slices.ContainsFunc(*v.Referrers(), func(use ssa.Instruction) bool { return r.home[use] != r.home[definition] || isPhi(use) })
}

func isPhi(i ssa.Instruction) bool {
	_, ok := i.(*ssa.Phi)
	return ok
}

// release frees the variables that are not needed after an instruction.
func (r *registers) release(i ssa.Instruction) {
	if v, ok := i.(ssa.Value); ok && r.inlined[v] {
		return
	}
	for _, v := range r.dying[i] {
		if o, ok := r.assigned[v]; ok {
			r.scratch = append(r.scratch, o)
		}
	}
	for _, o := range r.scratch {
		r.free[o.rep] = append(r.free[o.rep], o)
	}
	r.scratch = nil
}

// plan decides which values of a block are inlined, and when each dies.
func (r *registers) plan(block *ssa.BasicBlock) {
	consumer := map[ssa.Instruction]ssa.Instruction{} // where an inlined instruction is written out
	for n, i := range slices.Backward(block.Instrs) {
		if v, ok := i.(ssa.Value); ok && canInline(v, block.Instrs[n+1:]) {
			r.inlined[v] = true
			use := (*v.Referrers())[0]
			if outer, ok := consumer[use]; ok {
				use = outer
			}
			consumer[i] = use
		}
	}
	order := map[ssa.Instruction]int{}
	for n, i := range block.Instrs {
		order[i] = n
	}
	last := map[ssa.Value]int{}
	for n, i := range block.Instrs {
		if use, ok := consumer[i]; ok {
			n = order[use]
		}
		for _, v := range i.Operands(nil) {
			if *v != nil && !isPhi(i) {
				last[*v] = max(last[*v], n)
			}
		}
	}
	for n, i := range block.Instrs {
		v, ok := i.(ssa.Value)
		if ok && r.isLocal(v) {
			end := block.Instrs[max(last[v], n)]
			r.dying[end] = append(r.dying[end], v)
		} else if phi := soleTarget(i, block); phi != nil && last[phi] <= n {
			r.assigned[v] = r.register(phi)
		}
	}
}

// canInline reports whether v is an address or a condition with one use, which
// is among the instructions that follow, before any that changes memory.
func canInline(v ssa.Value, following []ssa.Instruction) bool {
	if uses := v.Referrers(); uses == nil || len(*uses) != 1 {
		return false
	}
	use := (*v.Referrers())[0]
	switch v := v.(type) {
	case *ssa.BinOp:
		_, branches := use.(*ssa.If)
		_, simple := v.X.Type().Underlying().(*types.Basic)
		return branches && simple && following[0] == use
	case *ssa.IndexAddr, *ssa.FieldAddr:
		return isAccess(use, v) && reachesUnchanged(following, use)
	}
	return false
}

func isAccess(use ssa.Instruction, address ssa.Value) bool {
	switch use := use.(type) {
	case *ssa.Store:
		return use.Val != address
	case *ssa.UnOp, *ssa.IndexAddr, *ssa.FieldAddr:
		return true
	}
	return false
}

func reachesUnchanged(following []ssa.Instruction, use ssa.Instruction) bool {
	for _, i := range following {
		if i == use {
			return true
		}
		switch i := i.(type) {
		case *ssa.BinOp, *ssa.Convert, *ssa.IndexAddr, *ssa.FieldAddr:
		case *ssa.UnOp:
			if i.Op == token.ARROW {
				return false
			}
		default:
			return false
		}
	}
	return false
}

// soleTarget returns the φ-node for which alone some arithmetic is done, as in i++
// at the end of a loop, if no other φ-node reads it. Otherwise it returns nil.
func soleTarget(i ssa.Instruction, block *ssa.BasicBlock) *ssa.Phi {
	v, ok := i.(*ssa.BinOp)
	if !ok || len(*v.Referrers()) != 1 || len(block.Succs) != 1 {
		return nil
	}
	phi, ok := (*v.Referrers())[0].(*ssa.Phi)
	if !ok || phi.Block() != block.Succs[0] || phi.Edges[slices.Index(phi.Block().Preds, block)] != v {
		return nil
	}
	if slices.ContainsFunc(*phi.Referrers(), func(use ssa.Instruction) bool { return isPhi(use) && use.Block() == phi.Block() }) {
		return nil
	}
	return phi
}
