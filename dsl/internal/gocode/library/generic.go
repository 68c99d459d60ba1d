package library

import (
	"embed"
	"go/ast"
	"go/parser"
	"go/types"
	"reflect"
)

// Generic functions cannot be reached through reflection, so these packages are
// written again here, and lowered with the code that uses them.
//
//go:embed generic/*/*.go
var generic embed.FS

func genericPaths() []string { return []string{"cmp", "iter", "maps", "slices"} }

// A Source is a package that has been checked. A compiled one has no files.
type Source struct {
	Package *types.Package
	Files   []*ast.File
	Info    *types.Info
}

// NewInfo asks the checker for all that lowering needs.
func NewInfo() *types.Info {
	return &types.Info{
		Types: map[ast.Expr]types.TypeAndValue{}, Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{},
		Implicits: map[ast.Node]types.Object{}, Instances: map[*ast.Ident]types.Instance{}, Scopes: map[ast.Node]*types.Scope{},
		Selections: map[*ast.SelectorExpr]*types.Selection{}, FileVersions: map[*ast.File]string{},
	}
}

func (im *Importer) importGeneric(name string) (*types.Package, error) {
	text, err := generic.ReadFile("generic/" + name + "/" + name + ".go")
	if err != nil {
		return nil, err
	}
	file, err := parser.ParseFile(im.Files, name+".go", text, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	source := Source{Files: []*ast.File{file}, Info: NewInfo()}
	source.Package, err = (&types.Config{Importer: im}).Check(name, im.Files, source.Files, source.Info)
	im.imported[name] = source
	return source.Package, err
}

// sequence returns the instance of iter.Seq or iter.Seq2 that t is.
func (im *Importer) sequence(t reflect.Type) types.Type {
	var arguments []types.Type
	for in := range t.In(0).Ins() {
		arguments = append(arguments, im.TypeOf(in))
	}
	iter, _ := im.Import("iter") // a test sees that it imports
	name := [...]string{1: "Seq", 2: "Seq2"}[len(arguments)]
	instance, _ := types.Instantiate(nil, iter.Scope().Lookup(name).Type(), arguments, false) // only validation can fail
	return instance
}
