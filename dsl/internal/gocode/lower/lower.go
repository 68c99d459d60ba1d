// Package lower translates a checked Go program into a tiny subset of Go, which
// is all that yaegi is given, because it runs much of the full language wrongly.
//
// The program goes through static single-assignment form, with generics
// instantiated. What comes out has functions, typed variables, one operation a
// statement, and goto. It has no literals, methods or types of its own: constants
// are variables that the host fills in, and types are package support's
// representations. An operation outside the subset is a call into that package.
package lower

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"reflect"
	"strings"
	"testing/fstest"

	"golang.org/x/tools/go/ssa"

	"example.org/dds/dsl/internal/gocode/library"
	"example.org/dds/dsl/internal/gocode/serve"
	"example.org/dds/dsl/internal/gocode/support"
)

// An Input is a program that has been checked.
type Input struct {
	Main    library.Source
	Library *library.Importer
	// Statement returns where the user's statement around pos starts, or token.NoPos.
	Statement func(pos token.Pos) token.Pos
	// Recovered is called whenever a panic ends.
	Recovered func()
}

// A Program is lowered code: one package in the folder [Dir].
//
// Each function has a file to itself, because yaegi searches the whole file for each call that a panic leaves.
type Program struct {
	Files   fstest.MapFS
	Symbols map[string]map[string]reflect.Value // that Files import

	// These are set once yaegi has loaded the package.
	Initialise func()
	Functions  map[string]serve.Function // the top-level ones that are not generic

	reached map[string]*int // by file, the statement that its function began last, as a token.Pos
}

// Dir is the folder of a Program's files.
const Dir = "cell"

// Reached returns the statement last begun by the function in a file, or token.NoPos.
func (p *Program) Reached(file string) token.Pos {
	if p.reached[file] == nil {
		return token.NoPos
	}
	return token.Pos(*p.reached[file])
}

func fileOf(name string) string { return Dir + "/" + name + ".go" }

func (p *Program) write(name, code string) {
	p.Files[fileOf(name)] = &fstest.MapFile{Data: []byte("package cell\nimport \"h\"\n" + code)}
}

// A lowering is a Program being written.
type lowering struct {
	Input
	*Program
	ssa     *ssa.Program
	runtime *support.Runtime
	host    map[string]reflect.Value // the package h

	recovers bool // the program calls recover
	inspects bool // and looks at what it returns

	late map[token.Pos]token.Pos // see lateReads

	variables      strings.Builder
	exports, binds []string // statements that run first, in this order
	names          map[any]string
	queue          []*ssa.Function
	values         map[*ssa.Function]*reflect.Value
	lifted         map[*ssa.Function]bool // see liftClosure
	visited        map[*support.Type]bool
	callbacks      []func(reflect.Value)
}

// Lower translates a program.
func Lower(in Input) *Program {
	l := &lowering{
		Input: in, Program: &Program{Files: fstest.MapFS{}, Functions: map[string]serve.Function{}, reached: map[string]*int{}},
		runtime: support.New(in.Library, in.Recovered), late: lateReads(in.Main.Files[0], in.Main.Info),
		names: map[any]string{}, values: map[*ssa.Function]*reflect.Value{}, visited: map[*support.Type]bool{},
		lifted: map[*ssa.Function]bool{},
	}
	l.host = map[string]reflect.Value{"Give": reflect.ValueOf(func(i int, x any) { l.callbacks[i](reflect.ValueOf(x)) })}
	main := l.build()
	l.findRecovers()
	for _, name := range in.Main.Package.Scope().Names() {
		if f := main.Func(name); f != nil && f.TypeParams().Len() == 0 {
			l.export(f)
		}
	}
	initialise := l.value(main.Func("init"))
	l.later(func() { l.Initialise = initialise.Interface().(func()) })
	for len(l.queue) > 0 {
		f := l.queue[0]
		l.queue = l.queue[1:]
		l.function(f)
	}
	l.write("start", fmt.Sprintf("%sfunc init() {\n%s%s}\n", &l.variables, strings.Join(l.exports, ""), strings.Join(l.binds, "")))
	l.Symbols = map[string]map[string]reflect.Value{"h/h": l.host, "github.com/traefik/yaegi/yaegi": {"convert": reflect.ValueOf(support.Converter)}}
	return l.Program
}

func (l *lowering) build() *ssa.Package {
	l.ssa = ssa.NewProgram(l.Library.Files, ssa.InstantiateGenerics|ssa.BuildSerially)
	for _, s := range l.Library.Imported() {
		l.ssa.CreatePackage(s.Package, s.Files, s.Info, true)
	}
	main := l.ssa.CreatePackage(l.Main.Package, l.Main.Files, l.Main.Info, false)
	l.ssa.Build()
	return main
}

func (l *lowering) findRecovers() {
	ast.PreorderStack(l.Main.Files[0], nil, func(node ast.Node, around []ast.Node) bool {
		name, _ := node.(*ast.Ident)
		if builtin, ok := l.Main.Info.Uses[name].(*types.Builtin); ok && builtin.Name() == "recover" {
			l.recovers = true
			switch around[len(around)-2].(type) {
			case *ast.ExprStmt, *ast.BinaryExpr:
			default:
				l.inspects = true
			}
		}
		return true
	})
}

// give returns a statement that passes the value of an expression to receive.
func (l *lowering) give(expression string, receive func(reflect.Value)) string {
	l.callbacks = append(l.callbacks, receive)
	return fmt.Sprintf("h.Give(%d, %s)\n", len(l.callbacks)-1, expression)
}

// export lets the language call a function. For a func(int) int it also writes the
// loop of dds(n, F), which is five times faster than as many calls from outside.
func (l *lowering) export(f *ssa.Function) {
	value := l.value(f)
	var fill func(int, []int)
	if l.rep(f.Signature) == reflect.TypeFor[func(int) int]() && !defers(f) {
		fmt.Fprintf(&l.variables, "func fill%s(first int, table []int) { for i := range table { table[i] = %[1]s(first + i) } }\n", l.name(f))
		l.exports = append(l.exports, l.give("fill"+l.name(f), func(v reflect.Value) { fill = v.Interface().(func(int, []int)) }))
	}
	l.later(func() {
		l.Functions[f.Name()] = serve.Function{Value: support.Fit(*value, l.outward(f.Signature)), Fill: fill}
	})
}

// outward is a function's type as the language must see it: variadic if it was,
// and with no parameter that takes anything unless it did.
func (l *lowering) outward(signature *types.Signature) reflect.Type {
	t := l.rep(signature)
	in, out := make([]reflect.Type, t.NumIn()), make([]reflect.Type, t.NumOut())
	for i := range in {
		in[i] = closed(signature.Params().At(i).Type(), t.In(i))
	}
	for i := range out {
		out[i] = t.Out(i)
	}
	return reflect.FuncOf(in, out, signature.Variadic())
}

// sealed has the layout of an empty interface, but no value of the language suits it.
type sealed = struct{ Any any }

func closed(t types.Type, rep reflect.Type) reflect.Type {
	switch methods, _ := t.Underlying().(*types.Interface); {
	case rep.Kind() == reflect.Slice:
		return reflect.SliceOf(closed(support.Parts(t)[0], rep.Elem()))
	case rep.Kind() == reflect.Array:
		return reflect.ArrayOf(rep.Len(), closed(support.Parts(t)[0], rep.Elem()))
	case rep == reflect.TypeFor[any]() && !methods.Empty():
		return reflect.TypeFor[sealed]()
	}
	return rep
}

// later runs f once the values of all functions are known, and before any is called.
func (l *lowering) later(f func()) {
	l.binds = append(l.binds, l.give("0", func(reflect.Value) { f() }))
}

// withMethods returns the type of a value that goes into an interface. It lowers
// the methods of that type, and of those that fmt or json may find within it.
func (l *lowering) withMethods(checked types.Type) *support.Type {
	t := l.runtime.Type(checked)
	if l.visited[t] || t.Native() || types.IsInterface(checked) {
		return t
	}
	l.visited[t] = true
	for method := range l.ssa.MethodSets.MethodSet(checked).Methods() {
		value := l.value(l.ssa.MethodValue(method))
		l.later(func() { t.SetMethod(method.Obj().Name(), *value) })
	}
	if _, named := types.Unalias(checked).(*types.Named); named || t.Rep.Kind() == reflect.Struct {
		l.withMethods(types.NewPointer(checked))
	}
	if t.Rep.Kind() != reflect.Func && t.Rep.Kind() != reflect.Chan {
		for _, part := range support.Parts(checked) {
			l.withMethods(part)
		}
	}
	return t
}
