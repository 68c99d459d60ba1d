package gocode

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// A basicType has the values at which its operations are most likely to go wrong.
type basicType struct{ name, edges string }

func (t basicType) is(kinds ...string) bool {
	return slices.ContainsFunc(kinds, func(kind string) bool { return strings.Contains(t.name, kind) })
}

func basicTypes() []basicType {
	const floats = "0, -zero%[1]s, 1, -1, 0.1, 2.5, -2.5, 127.9, 255.5, 1<<24 + 2, 1<<31 - 128, math.MaxFloat%[1]s, math.SmallestNonzeroFloat%[1]s, " +
		"1 / zero%[1]s, -1 / zero%[1]s, zero%[1]s / zero%[1]s"
	const complexes = "0, 1, -1i, 0.1 + 3i, complex(-zero%[1]s, math.MaxFloat%[1]s), complex(1/zero%[1]s, 1), complex(zero%[1]s/zero%[1]s, 0)"
	all := []basicType{
		{"bool", "false, true"},
		{"string", `"", "a", "ab", "b", "\x00", "é", "\xff"`},
		{"float32", fmt.Sprintf(floats, "32")},
		{"float64", fmt.Sprintf(floats, "64") + ", 1<<53 + 2, 1 + 1.0/(1<<24) + 1.0/(1<<50)"},
		{"complex64", fmt.Sprintf(complexes, "32")},
		{"complex128", fmt.Sprintf(complexes, "64")},
		{"uintptr", "0, 1, 7, math.MaxUint"},
	}
	for _, width := range []string{"8", "16", "32", "64", ""} {
		all = append(all,
			basicType{"int" + width, fmt.Sprintf("0, 1, -1, 7, -8, 32, 63, 64, math.MaxInt%[1]s, math.MinInt%[1]s, math.MaxInt%[1]s>>1 + math.MaxInt%[1]s>>25 + 3", width)},
			basicType{"uint" + width, fmt.Sprintf("0, 1, 8, 31, 64, math.MaxInt%[1]s, math.MaxInt%[1]s + 1, math.MaxUint%[1]s, math.MaxInt%[1]s + math.MaxUint%[1]s>>25 + 3", width)})
	}
	return all
}

// operations returns what can be computed from x and y, which have type t. T stands for its name.
func (t basicType) operations() []string {
	all := []string{"x == y", "x != y", "branch(x == y)", "branch(x != y)"}
	add := func(applies bool, operations ...string) {
		if applies {
			all = append(all, operations...)
		}
	}
	add(t.is("bool"), "!x", "x && y", "x || y", "branch(x)", "branch(!x)")
	add(t.is("string"), "x + y", "len(x)", "x[len(y)]", "x[len(y):]", "x[:len(y)]", "[]byte(x)", "[]rune(x)", "string([]rune(x + y))", "string([]byte(x))")
	add(t.is("int", "float", "complex"), "x + y", "x - y", "x * y", "x / y", "-x", "+x", "x / 3", "7 - x")
	add(t.is("int", "float", "string"), "min(x, y)", "max(x, y)")
	for _, order := range []string{"<", "<=", ">", ">="} {
		add(t.is("int", "float", "string"), "x "+order+" y", "branch(x "+order+" y)")
	}
	add(t.is("int"), "x % y", "x & y", "x | y", "x ^ y", "x &^ y", "^x", "x << y", "x >> y", "x << 7", "x >> 70", "x % 5", "int8(-77) >> y", "uint64(77) << y",
		"x << uint8(y)", "x >> int64(y)", "string(rune(x))", "[]int{4, 5}[x]", "[2]int{4, 5}[x]", "[]int{4, 5}[x:y]", "len(make([]bool, x&127, y&127))")
	add(t.is("float"), "complex(x, y)")
	add(t.is("complex"), "real(x)", "imag(x)", "complex64(x)", "complex128(x)")
	for _, to := range basicTypes() {
		add(t.is("int") && to.is("int", "float") || t.is("float") && to.is("float"), to.name+"(x)")
		// Out of range, the result depends on the processor.
		add(t.is("float") && to.is("int"), fmt.Sprintf("func() any { if x > -1 && x < 128 || x == -2.5 && %[1]s(0)-one[%[1]s]() < 0 { return %[1]s(x) }; return nil }()", to.name))
	}
	return append(all, transfers...)
}

// transfers take values of any type through each form that moves them.
var transfers = []string{
	"same(x)", "fmt.Sprint(swapped(x, y))", "func() T { return x }()", "func(a T) T { return a }(x)", "*new(x)", "*new(T)",
	"func() T { for range 3 { x, y = y, x }; return x }()",
	"func() any { var a [2]T; a[1] = x; p := &a[0]; *p = y; q := &a; q[1], q[0] = q[0], q[1]; return a }()",
	"func() any { var s struct{ a, b T }; s.a = x; p := &s; p.b = y; q := &p.a; return [2]T{*q, same(s).b} }()",
	"func() any { s := append(make([]T, 1, 2), x); copy(s, s[1:]); return append(s[:2:2], y) }()",
	"func() any { m := map[T]T{x: y}; v, ok := m[y]; for k := range m { x = k }; delete(m, y); return []any{v, ok, m[x], len(m), x} }()",
	"func() any { c := make(chan T, 2); c <- x; select { case c <- y: default: }; return [2]T{<-c, <-c} }()",
	"func() (r T) { defer func(a T) { r = a }(x); return y }()",
	"func() any { type named T; v, ok := any(named(x)).(named); _, plain := any(v).(T); return []any{T(v), ok, plain, any(v) == any(named(y))} }()",
	"[1]T{x} == [1]T{y}", "any(x).(T)",
}

const formsPrelude = `package main
import ("fmt"; "math"; "strings")
var (zero32 float32; zero64 float64)
func same[T any](x T) T { return x }
func one[T ~int8 | ~int16 | ~int32 | ~int64 | ~int | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uint | ~uintptr]() T { return 1 }
func swapped[T any](x, y T) (T, T) { return y, x }
func attempt[T any](f func(x, y T) any, x, y T) (result any) {
	defer func() { if recover() != nil { result = "panic" } }()
	return f(x, y)
}
// pairs gives a line for each pair of edges, or for a share of them if f ignores y or only moves it.
func pairs[T any](out *strings.Builder, n int, edges []T, all bool, name string, f func(x, y T) any) {
	for i := n; i < len(edges); i += 6 {
		for j, y := range edges {
			if all || j == (i+1)%len(edges) {
				fmt.Fprintln(out, edges[i], y, attempt(f, edges[i], y), name)
			}
		}
	}
}
`

func formsProgram() string {
	var code strings.Builder
	code.WriteString(formsPrelude)
	for _, t := range basicTypes() {
		fmt.Fprintf(&code, "func Forms_%s(n int) string {\ntype T = %[1]s\nout, edges := new(strings.Builder), []T{%s}\n", t.name, t.edges)
		for _, operation := range t.operations() {
			body := "return " + operation
			if condition, ok := strings.CutPrefix(operation, "branch"); ok {
				body = "if " + condition + " { return 1 }; return 0"
			}
			all := strings.Contains(operation, "y") && !strings.HasPrefix(operation, "func") && !slices.Contains(transfers, operation)
			fmt.Fprintf(&code, "pairs(out, n, edges, %t, %.60q, func(x, y T) any { %s })\n", all, operation, body)
		}
		code.WriteString("return out.String()\n}\n")
	}
	return code.String()
}

func TestEachFormAgreesWithTheCompilerAtTheEdgesOfEachType(t *testing.T) {
	forms := newSample(t, "forms.go", formsProgram())
	if panicked := newSession(t, forms.code).compare(forms, answersOfCompiler(t, forms)); panicked > 0 {
		t.Errorf("%d calls ended early", panicked)
	}
}
