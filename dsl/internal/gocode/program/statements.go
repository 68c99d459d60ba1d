package program

import (
	"go/ast"
	"go/token"
)

// Statement returns the start of the innermost statement or declaration that
// holds pos, or token.NoPos. The header of an if, for or switch belongs to it.
func (p *Program) Statement(pos token.Pos) token.Pos {
	if p.statements == nil {
		p.findStatements()
	}
	if int(pos) >= len(p.statements) {
		return token.NoPos
	}
	return p.statements[pos]
}

func (p *Program) findStatements() {
	p.statements = make([]token.Pos, p.fset.Base())
	ast.PreorderStack(p.checked, nil, func(node ast.Node, around []ast.Node) bool {
		if len(around) == 1 && node != p.checked.Name || len(around) > 1 && standsAlone(node, around[len(around)-1]) {
			start := node.Pos()
			for pos := range node.End() - start {
				p.statements[start+pos] = start
			}
		}
		return true
	})
}

func standsAlone(node, parent ast.Node) bool {
	_, isStatement := node.(ast.Stmt)
	switch parent := parent.(type) {
	case *ast.BlockStmt, *ast.CaseClause:
		return isStatement
	case *ast.CommClause:
		return isStatement && node != parent.Comm
	case *ast.IfStmt:
		return node == parent.Else
	}
	return false
}
