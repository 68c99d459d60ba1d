package program

import (
	"go/ast"
	"go/constant"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// mend replaces the constructs that yaegi v0.16.3 runs wrongly, without an
// error, by equivalent ones that it runs rightly. Each has a case in
// testdata/pitfalls.go, which is compared with the Go compiler.
func (r *Runnable) mend(node ast.Node) bool {
	switch node := node.(type) {
	case *ast.FuncDecl:
		r.zeroResults(node.Type, node.Body)
	case *ast.FuncLit:
		r.zeroResults(node.Type, node.Body)
	case *ast.BlockStmt:
		node.List = r.mendList(node.List)
	case *ast.CaseClause:
		node.Body = r.mendList(node.Body)
	case *ast.CommClause:
		node.Body = r.mendList(node.Body)
	case *ast.AssignStmt:
		detachValues(node)
	case *ast.SwitchStmt:
		r.mendHeader(&node.Init)
		r.plainCases(node)
	case *ast.TypeSwitchStmt:
		r.mendHeader(&node.Init)
	case *ast.ForStmt:
		r.mendHeader(&node.Init, &node.Post)
		fillBody(node.Body)
	case *ast.DeclStmt:
		r.mendVariables(node)
	case *ast.SelectorExpr:
		r.copyReceiver(node)
	case *ast.RangeStmt:
		fillBody(node.Body)
		r.ownVariables(node)
	case *ast.BinaryExpr:
		r.foldQuotient(node)
		r.typeShift(node)
	case *ast.CallExpr:
		r.supplyBuiltin(node)
	}
	return true
}

// zeroResults clears named results, which would start with the last call's values.
func (r *Runnable) zeroResults(f *ast.FuncType, body *ast.BlockStmt) {
	if f.Results == nil {
		return
	}
	for _, field := range f.Results.List {
		for _, result := range field.Names {
			zero := r.newName(result.Pos())
			body.List = slices.Insert(body.List, 0, declare(zero, field.Type, nil), assign(result, token.ASSIGN, zero))
		}
	}
}

// detachValues stops a call or a literal from being written straight into the
// variable that it is assigned to, as in a, b = f(b), f(a). Brackets are enough.
func detachValues(s *ast.AssignStmt) {
	if s.Tok != token.ASSIGN || len(s.Lhs) != len(s.Rhs) {
		return
	}
	for i, e := range s.Rhs {
		switch e.(type) {
		case *ast.CallExpr, *ast.CompositeLit:
			s.Rhs[i] = &ast.ParenExpr{Lparen: e.Pos(), X: e, Rparen: e.End()}
		}
	}
}

// fillBody keeps a loop with an empty body from ending the function on the spot.
func fillBody(body *ast.BlockStmt) {
	acts := func(s ast.Stmt) bool { _, empty := s.(*ast.EmptyStmt); return !empty }
	if !slices.ContainsFunc(body.List, acts) {
		body.List = []ast.Stmt{idle(body.Pos())}
	}
}

// idle returns a statement that does nothing.
func idle(pos token.Pos) ast.Stmt {
	return assign(&ast.Ident{NamePos: pos, Name: "_"}, token.ASSIGN, &ast.BasicLit{ValuePos: pos, Kind: token.INT, Value: "0"})
}

// plainCases moves default to the end, since yaegi would swap it with the last
// case, and gives each computed value a case of its own, since only the first
// of a list would be computed. Without any case, the header would not run.
func (r *Runnable) plainCases(s *ast.SwitchStmt) {
	var cases, otherwise []ast.Stmt
	computed := func(e ast.Expr) bool { return s.Tag == nil || r.program.info.Types[e].Value == nil }
	for _, statement := range s.Body.List {
		clause, _ := statement.(*ast.CaseClause)
		if clause.List == nil {
			otherwise = append(otherwise, clause)
			continue
		}
		for slices.ContainsFunc(clause.List[1:], computed) {
			next := &ast.BranchStmt{TokPos: clause.Pos(), Tok: token.FALLTHROUGH}
			cases = append(cases, &ast.CaseClause{Case: clause.Pos(), List: clause.List[:1], Body: []ast.Stmt{next}})
			clause.List = clause.List[1:]
		}
		cases = append(cases, clause)
	}
	s.Body.List = append(cases, otherwise...)
	if len(s.Body.List) == 0 {
		s.Body.List = []ast.Stmt{&ast.CaseClause{Case: s.Pos(), Body: []ast.Stmt{idle(s.Pos())}}}
	}
}

// ownVariables rewrites the loops that yaegi gets wrong unless they declare
// their variables, and count in an int that is read once.
func (r *Runnable) ownVariables(s *ast.RangeStmt) {
	basic, _ := r.program.info.TypeOf(s.X).Underlying().(*types.Basic)
	counts := basic != nil && basic.Info()&types.IsInteger != 0
	if !counts && s.Tok != token.ASSIGN {
		return
	}
	var copies []ast.Stmt
	for _, variable := range []*ast.Expr{&s.Key, &s.Value} {
		if *variable == nil || isBlank(*variable) {
			continue
		}
		own := r.newName(s.Pos())
		var value ast.Expr = own
		if counts {
			value = &ast.CallExpr{Fun: r.typeExpr(s.X), Args: []ast.Expr{own}}
		}
		copies = append(copies, assign(*variable, s.Tok, value))
		*variable = own
	}
	if s.Key != nil {
		s.Tok = token.DEFINE
	}
	s.Body = &ast.BlockStmt{Lbrace: s.Body.Pos(), List: append(copies, s.Body)}
	if counts {
		s.X = &ast.CallExpr{Fun: &ast.Ident{NamePos: s.X.Pos(), Name: "int"}, Args: []ast.Expr{s.X}}
	}
}

func isBlank(e ast.Expr) bool {
	name, ok := e.(*ast.Ident)
	return ok && name.Name == "_"
}

// foldQuotient works out 7/2, which would be 3.5 where a float is wanted.
func (r *Runnable) foldQuotient(e *ast.BinaryExpr) {
	untyped := func(operand ast.Expr) bool { return r.program.info.TypeOf(operand) == types.Typ[types.UntypedInt] }
	quotient := r.program.info.Types[e].Value
	if e.Op == token.QUO && quotient != nil && untyped(e.X) && untyped(e.Y) && !strings.Contains(types.ExprString(e), "iota") {
		e.X = &ast.BasicLit{ValuePos: e.Pos(), Kind: token.INT, Value: constant.ToInt(quotient).ExactString()}
		e.Y = &ast.BasicLit{ValuePos: e.Pos(), Kind: token.INT, Value: "1"}
	}
}

// typeShift gives the 1 in 1<<n its type. Without one, a comparison with the
// result would end the function on the spot.
func (r *Runnable) typeShift(e *ast.BinaryExpr) {
	known := r.program.info.Types
	if (e.Op == token.SHL || e.Op == token.SHR) && known[e.X].Value != nil && known[e].Value == nil {
		e.X = &ast.CallExpr{Fun: r.typeExpr(e), Args: []ast.Expr{e.X}}
	}
}

// typeExpr returns the type of e, which is a basic type or the name of one.
func (r *Runnable) typeExpr(e ast.Expr) ast.Expr { return r.parseType(r.typeName(e)) }

func (r *Runnable) parseType(text string) ast.Expr {
	typ, _ := parser.ParseExprFrom(r.program.fset, "glue/cell.go", text, 0) // what spell writes always parses
	return typ
}

func assign(variable ast.Expr, operator token.Token, value ast.Expr) ast.Stmt {
	return &ast.AssignStmt{Lhs: []ast.Expr{variable}, TokPos: variable.Pos(), Tok: operator, Rhs: []ast.Expr{value}}
}

func declare(name *ast.Ident, typ, value ast.Expr) ast.Stmt {
	return &ast.DeclStmt{Decl: varDecl(name, typ, value)}
}

// varDecl returns var name typ = value, in which one of typ and value may be nil.
func varDecl(name *ast.Ident, typ, value ast.Expr) ast.Decl {
	spec := &ast.ValueSpec{Names: []*ast.Ident{name}, Type: typ}
	if value != nil {
		spec.Values = []ast.Expr{value}
	}
	return &ast.GenDecl{TokPos: name.Pos(), Tok: token.VAR, Specs: []ast.Spec{spec}}
}
