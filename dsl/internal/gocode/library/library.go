// Package library holds the packages that Go code can import: compiled ones, as
// symbols and as types for the checker, and generic ones as source.
package library

//go:generate go run ./generate standard bufio bytes container/heap container/list context encoding/csv encoding/json errors fmt io log math math/big math/bits math/rand math/rand/v2 os:Create,ErrNotExist,File,Getenv,Open,ReadFile,Remove,WriteFile regexp sort strconv strings sync sync/atomic time unicode:IsDigit,IsLetter,IsLower,IsNumber,IsPrint,IsPunct,IsSpace,IsUpper,ToLower,ToUpper unicode/utf8
//go:generate go run ./generate solver example.org/dds/solver

import (
	"go/constant"
	"go/token"
	"maps"
	"path"
	"reflect"

	"example.org/dds/dsl/internal/gocode/serve"
	"example.org/dds/dsl/internal/gocode/support"
	"example.org/dds/solver"
)

// symbols returns the compiled packages. A key is an import path, a slash and the package's name.
func symbols() map[string]map[string]reflect.Value {
	all := standardSymbols()
	maps.Copy(all, solverSymbols())
	all["example.org/dds/solver/solver"]["FromSuccessors"] = reflect.ValueOf(solver.FromSuccessors[int])
	for importPath, standIns := range serve.StandIns() {
		for name, standIn := range standIns {
			all[importPath+"/"+path.Base(importPath)][name] = reflect.Indirect(reflect.ValueOf(standIn))
		}
	}
	return all
}

// A character is an untyped rune constant.
type character rune

func integer(digits string) reflect.Value {
	return reflect.ValueOf(constant.MakeFromLiteral(digits, token.INT, 0))
}

func fraction(numerator, denominator string) reflect.Value {
	part := func(digits string) constant.Value { return constant.MakeFromLiteral(digits, token.INT, 0) }
	return reflect.ValueOf(constant.BinaryOp(part(numerator), token.QUO, part(denominator)))
}

// An adapter is the underlying type of each generated one.
type adapter struct{ support.Object }

// as converts a result, of which nil is the zero value.
func as[T any](result any) T {
	converted, _ := result.(T)
	return converted
}
