// Package program makes one checked Go file out of the blocks
// of Go code that a session has run.
//
// Running block after block in one interpreter goes wrong quietly: callers keep
// an old function, and a redefined type is ignored. So each new block gives a
// new program, with the latest declaration of every name.
package program

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"example.org/dds/dsl/internal/gocode/library"
	"example.org/dds/dsl/internal/gocode/wire"
)

// clause goes before a block that has no package clause of its own.
const clause = "package cell;"

// A Program is the declarations in force.
type Program struct {
	fset     *token.FileSet
	importer *library.Importer
	blocks   []block
	fresh    int // the block being run for the first time, or -1

	declarations []*declaration
	shelved      map[*declaration]*wire.Failure
	checked      *ast.File
	statements   []token.Pos // by position; see Statement
	info         *types.Info
	pkg          *types.Package
}

type block struct {
	text   string
	file   *token.File
	prefix int // bytes that were put before text
}

// Assemble parses and checks the blocks of a load. The error is a *wire.Failure.
func Assemble(importer *library.Importer, load wire.Load) (*Program, error) {
	p := &Program{fset: importer.Files, importer: importer, fresh: -1, shelved: map[*declaration]*wire.Failure{}}
	if load.Fresh {
		p.fresh = len(load.Blocks) - 1
	}
	var all []*declaration
	for i, text := range load.Blocks {
		file, err := p.parse(text)
		if err != nil {
			return nil, err
		}
		all = append(all, p.split(i, file)...)
	}
	p.declarations = p.latest(all)
	return p, p.settle()
}

// Source returns the declarations in force.
func (p *Program) Source() library.Source {
	return library.Source{Package: p.pkg, Files: []*ast.File{p.checked}, Info: p.info}
}

func (p *Program) parse(text string) (*ast.File, error) {
	prefix := ""
	if _, err := parser.ParseFile(token.NewFileSet(), "", text, parser.PackageClauseOnly); err != nil {
		prefix = clause
	}
	base := token.Pos(p.fset.Base())
	file, err := parser.ParseFile(p.fset, "cell.go", prefix+text, parser.SkipObjectResolution)
	p.blocks = append(p.blocks, block{text, p.fset.File(base), len(prefix)})
	if list, ok := errors.AsType[scanner.ErrorList](err); ok {
		failure := &wire.Failure{Place: p.Place(base + token.Pos(list[0].Pos.Offset)), Cause: list[0].Msg}
		if strings.HasPrefix(failure.Cause, "expected declaration") {
			failure.Fix = "Go statements belong in func main() { … }, and a line %%dds ends the Go code"
		}
		return nil, failure
	}
	return file, err
}

// Place returns the word at pos, or nil if pos is in no block.
func (p *Program) Place(pos token.Pos) *wire.Place {
	for i, b := range p.blocks {
		if b.file == p.fset.File(pos) {
			start := max(0, min(b.file.Offset(pos)-b.prefix, len(strings.TrimRight(b.text, " \t\r\n"))))
			word := strings.IndexAny(b.text[start:]+" ", " \t\r\n()[]{},;")
			return &wire.Place{Block: i, Start: start, End: start + word}
		}
	}
	return nil
}

// Describe tells the parent what was loaded.
func (p *Program) Describe() wire.Program {
	described := wire.Program{Needed: make([]bool, len(p.blocks)), Uncallable: map[string]*wire.Failure{}, Initialises: p.initialises()}
	for _, d := range p.declarations {
		if failure := p.uncallable(d); failure != nil {
			described.Uncallable[d.function().Name.Name] = failure
		}
		described.Needed[d.block] = described.Needed[d.block] || len(d.names) > 0
		if p.shelved[d] != nil && len(d.names) > 0 {
			described.Shelved = append(described.Shelved, d.key(d.names[0]))
		}
		if f := d.function(); f != nil && d.block == p.fresh && f.Name.Name != "init" && f.Name.Name != "_" {
			signature := f.Name.Name + strings.TrimPrefix(types.ExprString(f.Type), "func")
			described.Functions = append(described.Functions, wire.Function{Name: f.Name.Name, Signature: signature})
		}
	}
	return described
}

// initialises reports whether the fresh block has code that runs on loading.
func (p *Program) initialises() bool {
	return slices.ContainsFunc(p.declarations, func(d *declaration) bool {
		return d.block == p.fresh && (d.kind == token.VAR || d.function() != nil && d.function().Name.Name == "init")
	})
}

// uncallable says why the language cannot call a function, or returns nil.
func (p *Program) uncallable(d *declaration) *wire.Failure {
	switch f, failure := d.function(), p.shelved[d]; {
	case f == nil:
	case failure != nil:
		return &wire.Failure{Place: failure.Place, Cause: failure.Cause, Fix: f.Name.Name + " no longer compiles; define it again"}
	case f.Type.TypeParams != nil:
		return &wire.Failure{
			Cause: f.Name.Name + " is generic, so only Go code can call it",
			Fix:   "wrap it in a Go function without type parameters",
		}
	}
	return nil
}

// inForce returns the declarations that are not shelved.
func (p *Program) inForce() []*declaration {
	return slices.DeleteFunc(slices.Clone(p.declarations), func(d *declaration) bool { return p.shelved[d] != nil })
}

// file gathers the declarations in force, imports first.
func (p *Program) file() *ast.File {
	var imports, rest []ast.Decl
	for _, d := range p.inForce() {
		if d.kind == token.IMPORT {
			imports = append(imports, d.Decl)
		} else {
			rest = append(rest, d.Decl)
		}
	}
	start := token.Pos(p.blocks[0].file.Base())
	return &ast.File{
		Package: start, Name: &ast.Ident{NamePos: start, Name: "main"}, Decls: append(imports, rest...),
		FileStart: start, FileEnd: token.Pos(p.fset.Base()),
	}
}
