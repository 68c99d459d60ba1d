package lower

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// Go does not say whether nodes is read before or after the call in
// nodes[i].left = build(). Package ssa reads from left to right. The compiler
// first makes the calls of a statement, or of an argument list, and code that was
// tried with it depends on that. So reads are moved to where it has them.

// An effect is a call, a receive, or a && or || with one of those in it.
type effect struct{ pos, end token.Pos }

// lateReads maps the position of a read to that of the effect that it must follow.
func lateReads(file *ast.File, info *types.Info) map[token.Pos]token.Pos {
	groups, last := map[token.Pos]ast.Node{}, map[ast.Node]effect{}
	ast.PreorderStack(file, nil, func(node ast.Node, around []ast.Node) bool {
		if pos := readPos(node); pos.IsValid() {
			groups[pos] = group(node, around, info)
		}
		e := effect{effectPos(node, info), node.End()}
		for i := len(around) - 1; i >= 0 && e.pos.IsValid(); i-- {
			if e.end > last[around[i]].end {
				last[around[i]] = e
			}
			if _, done := around[i].(ast.Stmt); done {
				break
			}
			if isLogical(around[i]) {
				e = effect{around[i].(*ast.BinaryExpr).OpPos, around[i].End()}
			}
		}
		return true
	})
	late := map[token.Pos]token.Pos{}
	for pos, g := range groups {
		if last[g].end > pos {
			late[pos] = last[g].pos
		}
	}
	return late
}

// readPos returns the position that package ssa gives to reading a node. That of a call stands for its receiver.
func readPos(node ast.Node) token.Pos {
	switch node := node.(type) {
	case *ast.Ident, *ast.StarExpr:
		return node.Pos()
	case *ast.IndexExpr:
		return node.Lbrack
	case *ast.CallExpr:
		return node.Lparen
	}
	return token.NoPos
}

func effectPos(node ast.Node, info *types.Info) token.Pos {
	switch node := node.(type) {
	case *ast.CallExpr:
		name, _ := ast.Unparen(node.Fun).(*ast.Ident)
		callee := info.Types[node.Fun]
		if !callee.IsType() && (!callee.IsBuiltin() || name.Name == "append" || name.Name == "copy") {
			return node.Lparen
		}
	case *ast.UnaryExpr:
		if node.Op == token.ARROW {
			return node.OpPos
		}
	}
	return token.NoPos
}

func isLogical(node ast.Node) bool {
	binary, ok := node.(*ast.BinaryExpr)
	return ok && (binary.Op == token.LAND || binary.Op == token.LOR)
}

// group returns the innermost node around a read that the compiler evaluates as a whole.
func group(node ast.Node, around []ast.Node, info *types.Info) ast.Node {
	for depth, parent := range slices.Backward(around) {
		switch node := node.(type) {
		case ast.Stmt, *ast.ValueSpec, *ast.SliceExpr, *ast.TypeAssertExpr:
			return node
		case *ast.CallExpr:
			if !info.Types[node.Fun].IsType() || allocates(node, info) {
				return node
			}
		}
		if effectPos(node, info).IsValid() || separates(parent, depth, info) {
			return node
		}
		node = parent
	}
	return node
}

// allocates reports whether a conversion makes a slice of a string, or a string of an integer. The compiler treats those as calls.
func allocates(conversion *ast.CallExpr, info *types.Info) bool {
	from, _ := info.TypeOf(conversion.Args[0]).Underlying().(*types.Basic)
	to, _ := info.TypeOf(conversion).Underlying().(*types.Basic)
	_, toSlice := info.TypeOf(conversion).Underlying().(*types.Slice)
	return from != nil && (toSlice || from.Info()&types.IsInteger != 0 && to != nil && to.Kind() == types.String)
}

// separates reports whether the children of a node, at some depth in its file, are evaluated one by one.
func separates(node ast.Node, depth int, info *types.Info) bool {
	switch node := node.(type) {
	case *ast.CaseClause:
		return true
	case *ast.ValueSpec:
		return depth == 2 // package variables
	case *ast.CompositeLit:
		_, isMap := info.TypeOf(node).Underlying().(*types.Map)
		return isMap
	}
	return isLogical(node)
}

// delayReads moves the late reads of a function, with all that is computed from
// them meanwhile. It leaves [ssa.Instruction.Block] out of date.
func delayReads(f *ssa.Function, late map[token.Pos]token.Pos) {
	effects, home := map[token.Pos]ssa.Instruction{}, homes(f)
	var reads []ssa.Instruction
	for _, block := range f.Blocks {
		for _, i := range block.Instrs {
			unary, _ := i.(*ssa.UnOp)
			_, isLookup := i.(*ssa.Lookup)
			_, isCall := i.(*ssa.Call)
			if isLookup || unary != nil && unary.Op == token.MUL {
				reads = append(reads, i)
			} else if i.Pos().IsValid() && (isCall || unary != nil || isPhi(i)) {
				effects[i.Pos()] = i
			}
		}
	}
	for _, read := range slices.Backward(reads) {
		pos := read.Pos()
		if uses := *read.(ssa.Value).Referrers(); !pos.IsValid() && len(uses) == 1 {
			if call, ok := uses[0].(*ssa.Call); ok {
				pos = call.Pos()
			}
		}
		if effect := effects[late[pos]]; effect != nil {
			delay(read, effect, home)
		}
	}
}

// homes returns the block that holds each instruction.
func homes(f *ssa.Function) map[ssa.Instruction]*ssa.BasicBlock {
	home := map[ssa.Instruction]*ssa.BasicBlock{}
	for _, block := range f.Blocks {
		for _, i := range block.Instrs {
			home[i] = block
		}
	}
	return home
}

func delay(read, effect ssa.Instruction, home map[ssa.Instruction]*ssa.BasicBlock) {
	target := home[effect]
	if !home[read].Dominates(target) {
		return
	}
	between := target.Instrs[:slices.Index(target.Instrs, effect)]
	for block := target; block != home[read]; {
		block = block.Idom()
		between = slices.Concat(block.Instrs, between)
	}
	start := slices.Index(between, read)
	if start < 0 {
		return
	}
	moved := dependents(between[start:])
	for _, i := range moved {
		home[i].Instrs = slices.DeleteFunc(home[i].Instrs, func(other ssa.Instruction) bool { return other == i })
		home[i] = target
	}
	after := slices.Index(target.Instrs, effect) + 1
	for isPhi(target.Instrs[after]) {
		after++
	}
	target.Instrs = slices.Insert(target.Instrs, after, moved...)
}

// dependents returns the first instruction and those that need it, or nil if one of them cannot move.
func dependents(instructions []ssa.Instruction) []ssa.Instruction {
	var moved []ssa.Instruction
	waiting := map[ssa.Value]bool{}
	for n, i := range instructions {
		if n > 0 && !slices.ContainsFunc(i.Operands(nil), func(v *ssa.Value) bool { return waiting[*v] }) {
			continue
		}
		moved = append(moved, i)
		switch i := i.(type) {
		case *ssa.Store: // into a literal, which is not complete until then
			waiting[variableOf(i.Addr)] = true
		case *ssa.UnOp, *ssa.BinOp, *ssa.Convert, *ssa.ChangeType, *ssa.MakeInterface, *ssa.ChangeInterface, *ssa.MakeClosure,
			*ssa.Lookup, *ssa.Extract, *ssa.Field, *ssa.FieldAddr, *ssa.Index, *ssa.IndexAddr, *ssa.Slice, *ssa.SliceToArrayPointer:
			waiting[i.(ssa.Value)] = true
		default:
			return nil
		}
	}
	return moved
}

func variableOf(address ssa.Value) ssa.Value {
	switch address := address.(type) {
	case *ssa.FieldAddr:
		return variableOf(address.X)
	case *ssa.IndexAddr:
		return variableOf(address.X)
	}
	return address
}
