package lower

import (
	"fmt"
	"go/token"
	"reflect"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"
)

// A function is one function being lowered.
type function struct {
	*lowering
	*registers
	source *ssa.Function
	body   strings.Builder

	appendsOne map[*ssa.Call]bool           // see appendDirectly
	contents   map[*ssa.Alloc]reflect.Value // see foldLiteral

	statement token.Pos // of the instruction being lowered
	recorded  token.Pos // what is known to have been recorded here
}

// frame is the first parameter of a function that defers.
var frame = operand{"frame", reflect.TypeFor[any]()}

// function writes f. One with free variables, unless it is lifted, becomes a function that takes them and returns a closure.
func (l *lowering) function(source *ssa.Function) {
	delayReads(source, l.late)
	f := &function{lowering: l, registers: newRegisters(l, source), source: source, appendsOne: map[*ssa.Call]bool{}, contents: map[*ssa.Alloc]reflect.Value{}}
	f.simplify()
	var free, parameters, results []string
	if defers(source) {
		parameters = append(parameters, frame.name+" "+l.spell(frame.rep))
	}
	for _, v := range source.FreeVars {
		free = append(free, f.parameter(v))
	}
	if l.lifted[source] {
		free, parameters = nil, append(parameters, free...)
	}
	for _, v := range source.Params {
		parameters = append(parameters, f.parameter(v))
	}
	for _, t := range l.reps(source.Signature.Results()) {
		results = append(results, l.spell(t))
	}
	f.blocks()
	// yaegi allocates every variable on entry, and would do so again at its declaration.
	text := fmt.Sprintf("(%s) (%s) {\ngoto b0\n%s%s}\n", strings.Join(parameters, ", "), strings.Join(results, ", "), &f.declarations, &f.body)
	if len(free) > 0 {
		text = fmt.Sprintf("(%s) %s {\nvar closure %[2]s\nclosure = func%sreturn closure\n}\n", strings.Join(free, ", "), l.spell(l.closure(source)), text)
	}
	l.write(l.name(source), "func "+l.name(source)+text)
}

// closure returns the type of what the maker of f's closures returns.
func (l *lowering) closure(f *ssa.Function) reflect.Type {
	t := l.signature(f)
	if !defers(f) {
		return t
	}
	return reflect.FuncOf(append([]reflect.Type{frame.rep}, slices.Collect(t.Ins())...), slices.Collect(t.Outs()), false)
}

func (f *function) emit(format string, arguments ...any) {
	fmt.Fprintf(&f.body, format+"\n", arguments...)
}

func (f *function) blocks() {
	blocks := slices.DeleteFunc(f.source.DomPreorder(), func(b *ssa.BasicBlock) bool { return b == f.source.Recover })
	for i, block := range blocks {
		var next *ssa.BasicBlock
		if i+1 < len(blocks) {
			next = blocks[i+1]
		}
		if i == 0 || len(block.Preds) > 1 || block.Preds[0] != blocks[i-1] || blocks[i-1].Succs[len(blocks[i-1].Succs)-1] != block {
			f.emit("b%d:", block.Index)
			f.recorded = token.NoPos
		}
		f.block(block, next)
	}
}

func (f *function) block(block, next *ssa.BasicBlock) {
	start := f.body.Len()
	f.plan(block)
	for _, instruction := range block.Instrs {
		f.locate(instruction)
		switch i := instruction.(type) {
		case *ssa.If:
			f.emit("if %s {", f.condition(i.Cond))
			f.jump(block, 0, nil)
			f.emit("}")
			f.jump(block, 1, next)
		case *ssa.Jump:
			f.padIfEmpty(start)
			f.jump(block, 0, next)
		case *ssa.Return:
			results := f.operands(i.Results...)
			if len(results) == 0 {
				f.padIfEmpty(start)
			}
			f.emit("return %s", list(results))
		default:
			f.instruction(instruction)
		}
		f.release(instruction)
	}
}

type padding struct{}

// padIfEmpty gives a block a statement. yaegi hangs on a jump to a bare return, and leaves a loop of jumps.
func (f *function) padIfEmpty(start int) {
	if f.body.Len() == start {
		f.emit("%s = %s", f.variable(padding{}, reflect.TypeFor[int](), nil), f.integer(0))
	}
}

// jump follows an edge: it sets the φ-nodes of the target all at once, and goes there unless it is next.
func (f *function) jump(from *ssa.BasicBlock, edge int, next *ssa.BasicBlock) {
	to := from.Succs[edge]
	var targets, sources []operand
	for _, instruction := range to.Instrs {
		phi, ok := instruction.(*ssa.Phi)
		if !ok {
			break
		}
		index := slices.Index(to.Preds, from)
		if edge == 1 && from.Succs[0] == to {
			index += 1 + slices.Index(to.Preds[index+1:], from)
		}
		target, source := f.register(phi), f.operand(phi.Edges[index])
		if source == target {
			continue
		}
		if slices.Contains(targets, source) {
			source = f.compute(source.rep, "%s", source)
		}
		targets, sources = append(targets, target), append(sources, source)
	}
	for i, target := range targets {
		f.move(target, sources[i])
	}
	if to != next {
		f.emit("goto b%d", to.Index)
	}
}

func (f *function) locate(instruction ssa.Instruction) {
	pos := instruction.Pos()
	if _, isPhi := instruction.(*ssa.Phi); isPhi {
		return
	}
	if statement := f.Statement(pos); statement.IsValid() {
		f.statement = statement
	} else if !f.statement.IsValid() {
		f.statement = f.Statement(f.source.Pos())
	}
}

// mayPanic records the statement before an operation that can panic. By itself,
// yaegi knows only the function in which a panic began.
func (f *function) mayPanic() {
	if f.recorded != f.statement && f.statement.IsValid() {
		f.record()
		f.recorded = f.statement
	}
}

type reachedIn string

func (f *function) record() {
	file, all := fileOf(f.name(f.source)), f.reached
	reached := f.variable(reachedIn(file), reflect.TypeFor[int](), func(v reflect.Value) { all[file] = v.Addr().Interface().(*int) })
	f.emit("%s = %s", reached, f.integer(int(f.statement)))
}
