package library

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestTheSolverTableIsUpToDate(t *testing.T) {
	table := symbols()["example.org/dds/solver/solver"]
	paths, _ := filepath.Glob("../../../../solver/*.go")
	seen := 0
	for _, path := range paths {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range exports(file) {
			seen++
			if !table[name].IsValid() {
				t.Errorf("Go cells lack solver.%s: run go generate in this folder", name)
			}
		}
	}
	if seen != len(table) {
		t.Errorf("solver exports %d names, and the table has %d", seen, len(table))
	}
}

func exports(file *ast.File) (names []string) {
	ast.FileExports(file)
	ast.Inspect(file, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.FuncDecl:
			if node.Recv == nil {
				names = append(names, node.Name.Name)
			}
			return false
		case *ast.TypeSpec:
			names = append(names, node.Name.Name)
		case *ast.ValueSpec:
			for _, name := range node.Names {
				names = append(names, name.Name)
			}
		}
		return true
	})
	return names
}

func TestEveryPackageHasTypesAndIsDocumented(t *testing.T) {
	manual, err := os.ReadFile("../../../../docs/go.md")
	if err != nil {
		t.Fatal(err)
	}
	importer := NewImporter()
	for _, path := range importer.Paths() {
		if pkg, err := importer.Import(path); err != nil || pkg.Scope().Len() == 0 {
			t.Errorf("%s has no types: %v", path, err)
		}
		if !strings.Contains(string(manual), "`"+path+"`") {
			t.Errorf("docs/go.md does not list %s", path)
		}
	}
}
