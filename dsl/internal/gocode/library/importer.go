package library

import (
	"errors"
	"go/constant"
	"go/token"
	"go/types"
	"maps"
	"path"
	"reflect"
	"slices"
	"strings"

	"example.org/dds/dsl/internal/gocode/support"
)

// An Importer gives the types of the packages. It works out those of compiled
// ones by reflection, since the user need not have the source of Go's library.
type Importer struct {
	Files *token.FileSet

	symbols  map[string]map[string]reflect.Value
	packages map[string]*types.Package
	imported map[string]Source
	named    map[reflect.Type]types.Type
	origins  map[types.Type]reflect.Type
	values   map[types.Object]reflect.Value
	adapters map[reflect.Type]reflect.Type // by interface
}

// NewImporter returns an importer that has imported nothing.
func NewImporter() *Importer {
	im := &Importer{
		Files: token.NewFileSet(), symbols: symbols(), packages: map[string]*types.Package{}, imported: map[string]Source{},
		named: map[reflect.Type]types.Type{}, origins: map[types.Type]reflect.Type{},
		values: map[types.Object]reflect.Value{}, adapters: map[reflect.Type]reflect.Type{},
	}
	im.relate(reflect.TypeFor[error](), types.Universe.Lookup("error").Type())
	im.origins[types.Universe.Lookup("error").Type().Underlying()] = reflect.TypeFor[error]()
	for _, symbols := range im.symbols {
		for name, adapter := range symbols {
			if name, ok := strings.CutPrefix(name, "_"); ok {
				im.adapters[symbols[name].Type().Elem()] = adapter.Type().Elem()
			}
		}
	}
	return im
}

// Paths returns the import paths, sorted.
func (im *Importer) Paths() []string {
	paths := genericPaths()
	for key := range im.symbols {
		paths = append(paths, path.Dir(key))
	}
	slices.Sort(paths)
	return paths
}

// Import implements [types.Importer].
func (im *Importer) Import(importPath string) (*types.Package, error) {
	if done, ok := im.imported[importPath]; ok {
		return done.Package, nil
	}
	if slices.Contains(genericPaths(), importPath) {
		return im.importGeneric(importPath)
	}
	for key, symbols := range im.symbols {
		if path.Dir(key) != importPath {
			continue
		}
		pkg := im.packageAt(importPath)
		pkg.SetName(path.Base(key))
		for _, name := range slices.Sorted(maps.Keys(symbols)) {
			if token.IsExported(name) {
				object := im.object(pkg, name, symbols[name])
				im.values[object] = symbols[name]
				pkg.Scope().Insert(object)
			}
		}
		pkg.MarkComplete()
		im.imported[importPath] = Source{Package: pkg}
		return pkg, nil
	}
	return nil, errors.New("not compiled into dds")
}

// Imported returns the packages imported so far.
func (im *Importer) Imported() []Source { return slices.Collect(maps.Values(im.imported)) }

// Symbol returns a compiled function or variable, or else the zero Value.
func (im *Importer) Symbol(object types.Object) reflect.Value { return im.values[object] }

// Origin implements [support.Library].
func (im *Importer) Origin(t types.Type) reflect.Type { return im.origins[t] }

// Adapt implements [support.Library].
func (im *Importer) Adapt(object support.Object, to reflect.Type) reflect.Value {
	if im.adapters[to] == nil {
		panic("the interpreter cannot give one of your types to a library as a " + to.String() + "; use %%go compile")
	}
	adapter := reflect.New(im.adapters[to]).Elem()
	adapter.Field(0).Set(reflect.ValueOf(object))
	return adapter
}

func (im *Importer) relate(compiled reflect.Type, checked types.Type) {
	im.named[compiled], im.origins[checked] = checked, compiled
}

func (im *Importer) packageAt(importPath string) *types.Package {
	if im.packages[importPath] == nil {
		im.packages[importPath] = types.NewPackage(importPath, path.Base(importPath))
	}
	return im.packages[importPath]
}

// object reads the tables' conventions: a variable is addressable, a type is a nil
// pointer, and an untyped constant is a constant.Value.
func (im *Importer) object(pkg *types.Package, name string, v reflect.Value) types.Object {
	number, untyped := v.Interface().(constant.Value)
	switch {
	case v.Type() == reflect.TypeFor[character]():
		return types.NewConst(token.NoPos, pkg, name, types.Typ[types.UntypedRune], constant.MakeInt64(v.Int()))
	case untyped && number.Kind() == constant.Int:
		return types.NewConst(token.NoPos, pkg, name, types.Typ[types.UntypedInt], number)
	case untyped:
		return types.NewConst(token.NoPos, pkg, name, types.Typ[types.UntypedFloat], number)
	case v.CanAddr():
		return types.NewVar(token.NoPos, pkg, name, im.TypeOf(v.Type()))
	case v.Kind() == reflect.Pointer:
		t := im.TypeOf(v.Type().Elem())
		if named, ok := t.(*types.Named); ok && named.Obj().Pkg() == pkg && named.Obj().Name() == name {
			return named.Obj()
		}
		return types.NewTypeName(token.NoPos, pkg, name, t)
	case v.Kind() == reflect.Func:
		return types.NewFunc(token.NoPos, pkg, name, im.signature(nil, v.Type(), 0))
	case v.CanInt():
		number = constant.MakeInt64(v.Int())
	case v.CanUint():
		number = constant.MakeUint64(v.Uint())
	default:
		number = constant.Make(v.Interface())
	}
	return types.NewConst(token.NoPos, pkg, name, im.TypeOf(v.Type()), number)
}

// TypeOf implements [support.Library].
func (im *Importer) TypeOf(t reflect.Type) types.Type {
	if known := im.named[t]; known != nil {
		return known
	}
	if t.PkgPath() == "" {
		return im.underlying(t)
	}
	if t.PkgPath() == "iter" {
		return im.sequence(t)
	}
	pkg := im.packageAt(t.PkgPath())
	named := types.NewNamed(types.NewTypeName(token.NoPos, pkg, t.Name(), nil), nil, nil)
	im.relate(t, named)
	named.SetUnderlying(im.underlying(t))
	if t.Kind() == reflect.Struct || t.Kind() == reflect.Interface { // for a type that the user declares in terms of this one
		im.origins[named.Underlying()] = t
	}
	for method := range reflect.PointerTo(t).Methods() {
		var receiver types.Type = named
		if _, onValue := t.MethodByName(method.Name); !onValue {
			receiver = types.NewPointer(named)
		}
		signature := im.signature(types.NewParam(token.NoPos, pkg, "", receiver), method.Type, 1)
		named.AddMethod(types.NewFunc(token.NoPos, pkg, method.Name, signature))
	}
	return named
}

func (im *Importer) underlying(t reflect.Type) types.Type {
	switch t.Kind() {
	case reflect.Pointer:
		return types.NewPointer(im.TypeOf(t.Elem()))
	case reflect.Slice:
		return types.NewSlice(im.TypeOf(t.Elem()))
	case reflect.Array:
		return types.NewArray(im.TypeOf(t.Elem()), int64(t.Len()))
	case reflect.Map:
		return types.NewMap(im.TypeOf(t.Key()), im.TypeOf(t.Elem()))
	case reflect.Chan:
		directions := [...]types.ChanDir{reflect.RecvDir: types.RecvOnly, reflect.SendDir: types.SendOnly, reflect.BothDir: types.SendRecv}
		return types.NewChan(directions[t.ChanDir()], im.TypeOf(t.Elem()))
	case reflect.Func:
		return im.signature(nil, t, 0)
	case reflect.Struct:
		return im.structure(t)
	case reflect.Interface:
		var methods []*types.Func
		for method := range t.Methods() {
			methods = append(methods, types.NewFunc(token.NoPos, im.packageAt(t.PkgPath()), method.Name, im.signature(nil, method.Type, 0)))
		}
		return types.NewInterfaceType(methods, nil).Complete()
	case reflect.UnsafePointer:
		return types.Typ[types.UnsafePointer]
	default:
		return types.Universe.Lookup(t.Kind().String()).Type()
	}
}

// structure keeps only one fact about a private field: whether == can compare it.
func (im *Importer) structure(t reflect.Type) types.Type {
	var fields []*types.Var
	for field := range t.Fields() {
		var typ types.Type = types.Typ[types.Int]
		if field.IsExported() {
			typ = im.TypeOf(field.Type)
		} else if !field.Type.Comparable() {
			typ = types.NewSlice(typ)
		}
		fields = append(fields, types.NewField(token.NoPos, im.packageAt(field.PkgPath), field.Name, typ, field.Anonymous && field.IsExported()))
	}
	return types.NewStruct(fields, nil)
}

// signature converts the type of a function, without its first skip parameters.
func (im *Importer) signature(receiver *types.Var, t reflect.Type, skip int) *types.Signature {
	var parameters, results []*types.Var
	for in := range t.Ins() {
		parameters = append(parameters, types.NewParam(token.NoPos, nil, "", im.TypeOf(in)))
	}
	for out := range t.Outs() {
		results = append(results, types.NewParam(token.NoPos, nil, "", im.TypeOf(out)))
	}
	return types.NewSignatureType(receiver, nil, nil, types.NewTuple(parameters[skip:]...), types.NewTuple(results...), t.IsVariadic())
}
