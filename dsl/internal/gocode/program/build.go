package program

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"unicode"

	"example.org/dds/dsl/internal/gocode/serve"
	"example.org/dds/dsl/internal/gocode/wire"
)

// Names that the source for the compiler adds to the user's.
const (
	servePath = "example.org/dds/dsl/internal/gocode/serve"
	serveName = "dds_"
	usersMain = "dds_main"
)

// An edit replaces a range of the user's text.
type edit struct {
	start, end token.Pos
	text       string
}

// A build is source for the compiler, being written.
type build struct {
	*Program
	lines   []wire.Line
	edits   []edit
	needed  map[*types.Package]bool // the imports that are still used
	used    map[types.Object]bool
	refused *wire.Failure
}

// Build writes the program as a main package for Go's own compiler. The user's
// text changes only where the compiler is stricter than dds, and where package
// serve has a stand-in. Each statement gets its position as its line number.
func (p *Program) Build() *wire.Build {
	b := &build{Program: p, needed: map[*types.Package]bool{}, used: map[types.Object]bool{}}
	b.findUses()
	ast.PreorderStack(p.checked, nil, b.visit)
	if b.refused != nil {
		return &wire.Build{Refusal: b.refused}
	}
	slices.SortStableFunc(b.edits, func(x, y edit) int { return cmp.Or(cmp.Compare(x.start, y.start), cmp.Compare(x.end, y.end)) })
	var imports, functions, code strings.Builder
	for _, d := range p.inForce() {
		if d.kind == token.IMPORT {
			imports.WriteString(b.importLine(d))
			continue
		}
		b.declaration(&code, d)
		if f := d.function(); f != nil && f.Type.TypeParams == nil && f.Name.Name != "init" && f.Name.Name != "_" {
			fmt.Fprintf(&functions, "%q: %s,\n", f.Name.Name, renamed(f.Name.Name))
		}
	}
	source := fmt.Sprintf("package main\nimport %s %q\n%sfunc main() {\n%[1]s.ServeCompiled(%[1]sfunctions)\n}\n"+
		"var %[1]sfunctions = map[string]interface{}{\n%[4]s}\n%[5]s", serveName, servePath, &imports, &functions, &code)
	return &wire.Build{Source: source, Lines: b.lines}
}

func renamed(name string) string {
	if name == "main" {
		return usersMain
	}
	return name
}

// findUses notes the variables and labels that the compiler counts as used.
func (b *build) findUses() {
	assigned := map[ast.Expr]bool{}
	for node := range ast.Preorder(b.checked) {
		switch node := node.(type) {
		case *ast.AssignStmt:
			for _, target := range node.Lhs {
				assigned[ast.Unparen(target)] = true
			}
		case *ast.RangeStmt:
			assigned[node.Key], assigned[node.Value] = true, true
		case *ast.Ident:
			b.used[b.info.Uses[node]] = b.used[b.info.Uses[node]] || !assigned[node]
		}
	}
}

func (b *build) importLine(d *declaration) string {
	spec := d.Decl.(*ast.GenDecl).Specs[0].(*ast.ImportSpec)
	imported := b.info.PkgNameOf(spec)
	if imported == nil || imported.Name() == "_" || !b.needed[imported.Imported()] || imported.Name() != "." && !b.used[imported] {
		return ""
	}
	return fmt.Sprintf("import %s %s\n", imported.Name(), spec.Path.Value)
}

func (b *build) declaration(code *strings.Builder, d *declaration) {
	at, end := d.Pos(), d.End()
	code.WriteString(b.mark(at, at))
	if d.kind != token.FUNC {
		fmt.Fprintf(code, "%s (", d.kind)
		defer code.WriteString(")\n")
	}
	for _, e := range b.edits {
		if d.Pos() <= e.start && e.start <= end {
			code.WriteString(b.text(at, e.start) + e.text)
			at = e.end
		}
	}
	code.WriteString(b.text(at, end) + "\n")
}

func (p *Program) text(start, end token.Pos) string {
	for _, b := range p.blocks {
		if b.file == p.fset.File(start) {
			return b.text[b.file.Offset(start)-b.prefix : b.file.Offset(end)-b.prefix]
		}
	}
	return ""
}

// mark returns a directive that numbers the code at pos, which belongs to a statement.
func (b *build) mark(pos, statement token.Pos) string {
	i, _ := slices.BinarySearchFunc(b.lines, int(pos), func(l wire.Line, n int) int { return cmp.Compare(l.Number, n) })
	b.lines = slices.Insert(b.lines, i, wire.Line{Number: int(pos), Place: *b.Place(statement)})
	return fmt.Sprintf("/*line %s:%d*/", wire.CellFile, pos)
}

func (b *build) insert(pos token.Pos, text string) { b.edits = append(b.edits, edit{pos, pos, text}) }

func (b *build) visit(node ast.Node, around []ast.Node) bool {
	switch node := node.(type) {
	case *ast.ImportSpec:
		return false
	case *ast.SelectorExpr:
		owner, _ := node.X.(*ast.Ident)
		if _, qualified := b.info.Uses[owner].(*types.PkgName); qualified {
			b.imported(node, b.info.Uses[node.Sel])
			return false
		}
	case *ast.Ident:
		b.identifier(node, around)
	case *ast.FuncLit:
		b.insert(node.End(), b.mark(node.End(), b.Statement(node.Pos())))
	case ast.Stmt:
		if b.Statement(node.Pos()) == node.Pos() {
			b.insert(node.Pos(), b.mark(node.Pos(), node.Pos()))
		}
	}
	return true
}

// imported handles a use of something that another package declares.
func (b *build) imported(use ast.Node, object types.Object) {
	path := object.Pkg().Path()
	switch {
	case serve.StandIns()[path][object.Name()] != nil:
		b.edits = append(b.edits, edit{use.Pos(), use.End(), serveName + "." + object.Name()})
	case strings.Contains(path, "."):
		b.refused = cmp.Or(b.refused, &wire.Failure{
			Place: b.Place(use.Pos()), Cause: "%%go compile cannot build code that uses " + path + ", whose source is not part of dds",
			Fix: "use %%go, or pass lists of successors; a Go program can import the package from a checkout",
		})
	default:
		b.needed[object.Pkg()] = true
	}
}

func (b *build) identifier(name *ast.Ident, around []ast.Node) {
	replace := func(text string) { b.edits = append(b.edits, edit{name.Pos(), b.wordEnd(name.Pos()), text}) }
	switch object := b.info.ObjectOf(name); {
	case name == b.checked.Name:
	case name.Name == "_": // perhaps since a later block took its name
		replace("_")
	case object == nil: // the x in switch x := v.(type)
		b.excuse(name, around)
	case object == types.Universe.Lookup("print"):
		replace(serveName + ".BuiltinPrint")
	case object == types.Universe.Lookup("println"):
		replace(serveName + ".BuiltinPrintln")
	case object.Pkg() == nil:
	case object == b.pkg.Scope().Lookup("main"):
		replace(usersMain)
	case object.Pkg() != b.pkg:
		if object.Pkg().Scope().Lookup(name.Name) == object {
			b.imported(name, object)
		}
	case b.info.Defs[name] != nil && !b.used[object] && object.Parent() != b.pkg.Scope():
		b.excuse(name, around)
	}
}

func (p *Program) wordEnd(pos token.Pos) token.Pos {
	file := p.fset.File(pos)
	rest := p.text(pos, token.Pos(file.Base()+file.Size())) + " "
	return pos + token.Pos(strings.IndexFunc(rest, func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }))
}

// excuse uses a local variable, or removes a label, that the user has not used.
func (b *build) excuse(name *ast.Ident, around []ast.Node) {
	use := ";_ = " + name.Name + ";"
	switch declaration := around[len(around)-1].(type) {
	case *ast.LabeledStmt:
		b.edits = append(b.edits, edit{declaration.Pos(), declaration.Colon + 1, ""})
	case *ast.RangeStmt:
		b.insert(declaration.Body.Lbrace+1, use)
	case *ast.ValueSpec:
		if statement := around[len(around)-3]; around[len(around)-2].(*ast.GenDecl).Tok == token.VAR {
			b.insert(statement.End(), use)
		}
	case *ast.AssignStmt:
		b.useAfter(declaration, around[len(around)-2], use)
	}
}

// useAfter inserts a statement where what a declaration declares is in scope.
func (b *build) useAfter(declaration ast.Stmt, parent ast.Node, use string) {
	var clauses *ast.BlockStmt
	switch parent := parent.(type) {
	case *ast.IfStmt:
		b.insert(parent.Body.Lbrace+1, use)
	case *ast.ForStmt:
		b.insert(parent.Body.Lbrace+1, use)
	case *ast.SwitchStmt:
		clauses = parent.Body
	case *ast.TypeSwitchStmt:
		clauses = parent.Body
	case *ast.CommClause:
		b.insert(max(declaration.End(), parent.Colon+1), use)
	default:
		b.insert(declaration.End(), use)
	}
	if clauses != nil && len(clauses.List) > 0 {
		b.insert(clauses.List[0].(*ast.CaseClause).Colon+1, use)
	}
}
