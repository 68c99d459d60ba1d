package program

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"path"
	"slices"
	"strings"

	"example.org/dds/dsl/internal/gocode/library"
	"example.org/dds/dsl/internal/gocode/wire"
)

// A mistake is a reason why a declaration does not compile.
type mistake struct {
	pos        token.Pos
	cause, fix string
}

// settle checks the program. A mistake in the fresh block refuses that block.
// An older declaration that no longer compiles is shelved instead: were it to
// refuse, a function that the user has since deleted would block every change.
func (p *Program) settle() error {
	for {
		mistakes := p.check()
		if len(mistakes) == 0 {
			return nil
		}
		for _, m := range mistakes {
			failure := &wire.Failure{Place: p.Place(m.pos), Cause: m.cause, Fix: m.fix}
			d := p.declarationAt(m.pos)
			if cause := p.shelvedName(strings.TrimPrefix(m.cause, "undefined: ")); cause != nil {
				failure = cause
			}
			if d == nil || d.block == p.fresh {
				return failure
			}
			p.shelved[d] = cmp.Or(p.shelved[d], failure)
		}
	}
}

// declarationAt returns the declaration that holds pos, or nil.
func (p *Program) declarationAt(pos token.Pos) *declaration {
	for _, d := range p.declarations {
		if d.Pos() <= pos && pos < d.End() {
			return d
		}
	}
	return nil
}

// shelvedName returns why the declaration of a name is shelved, or nil.
func (p *Program) shelvedName(name string) *wire.Failure {
	for _, d := range p.declarations {
		if slices.ContainsFunc(d.names, func(n *ast.Ident) bool { return d.key(n) == name }) {
			return p.shelved[d]
		}
	}
	return nil
}

// check runs Go's own type checker. Unused imports and variables are let through.
func (p *Program) check() []mistake {
	file := p.file()
	p.checked = file
	mistakes := p.refusedImports(file)
	config := types.Config{Importer: p.importer, DisableUnusedImportCheck: true, Error: func(err error) {
		e, _ := errors.AsType[types.Error](err)
		harmless := e.Soft && strings.Contains(e.Msg, "not used") || strings.HasPrefix(e.Msg, "could not import")
		if !harmless && !strings.HasPrefix(e.Msg, "\t") { // a tab continues the last message
			mistakes = append(mistakes, p.explain(e))
		}
	}}
	p.info = library.NewInfo()
	p.pkg, _ = config.Check("main", p.fset, []*ast.File{file}, p.info) // the errors went to Error
	slices.SortStableFunc(mistakes, func(a, b mistake) int { return cmp.Compare(a.pos, b.pos) })
	return mistakes
}

func (p *Program) refusedImports(file *ast.File) []mistake {
	var mistakes []mistake
	for node := range ast.Preorder(file) {
		if spec, ok := node.(*ast.ImportSpec); ok && !slices.Contains(p.importer.Paths(), importPath(spec)) {
			mistakes = append(mistakes, mistake{
				spec.Path.Pos(),
				"Go code in dds cannot import " + spec.Path.Value,
				"it can import " + strings.Join(p.importer.Paths(), ", "),
			})
		}
	}
	return mistakes
}

func (p *Program) explain(e types.Error) mistake {
	cause, detail, _ := strings.Cut(e.Msg, "\n")
	m := mistake{e.Pos, cause, strings.Join(strings.Fields(detail), " ")}
	for _, known := range p.importer.Paths() {
		if cause == "undefined: "+path.Base(known) {
			m.fix = fmt.Sprintf("add the line import %q", known)
		}
	}
	return m
}
