package gocode

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"os"
	"os/exec"
	"strings"
	"testing"

	"example.org/dds/dsl/internal/gocode/child"
	"example.org/dds/dsl/internal/gocode/wire"
	"example.org/dds/dsl/internal/source"
	"example.org/dds/solver"
)

func TestMain(m *testing.M) {
	ServeIfChild()
	m.Run()
}

// A session is a Runner that records what is printed.
type session struct {
	Runner
	t       testing.TB
	ctx     context.Context
	printed strings.Builder
	onPrint func()
}

func newSession(t testing.TB, blocks ...string) *session {
	t.Helper()
	s := &session{t: t, ctx: t.Context(), onPrint: func() {}}
	s.out = s
	t.Cleanup(s.Close)
	for _, block := range blocks {
		if err := s.add(block); err != nil {
			t.Fatal(describe(err))
		}
	}
	return s
}

func (s *session) Print(text string) error {
	s.printed.WriteString(text)
	s.onPrint()
	return nil
}

func (s *session) Note(text string) error { return s.Print("note: " + text + "\n") }

func (s *session) add(block string) error {
	_, err := s.define(s.ctx, (&source.File{Name: "cell", Text: block}).All())
	return err
}

// expect checks the result of a call, or its error, as text.
func (s *session) expect(want, function string, arguments ...any) {
	s.t.Helper()
	result, err := s.call(s.ctx, function, encode(arguments).List)
	got := fmt.Sprint(decode(s.t, result))
	if err != nil {
		got = describe(err)
	}
	if got != want {
		s.t.Errorf("%s%v:\n got %s\nwant %s", function, arguments, got, want)
	}
}

func (s *session) expectPrinted(want string) {
	s.t.Helper()
	if got := s.printed.String(); got != want {
		s.t.Errorf("printed %q, want %q", got, want)
	}
	s.printed.Reset()
}

func describe(err error) string {
	if placed, ok := errors.AsType[*source.Error](err); ok && placed.Span.File != nil {
		line, column := placed.Span.Position()
		return fmt.Sprintf("%d:%d: %v", line, column, err)
	}
	return fmt.Sprint(err)
}

func encode(v any) wire.Value {
	switch v := v.(type) {
	case int:
		return encode(big.NewInt(int64(v)))
	case *big.Int:
		return wire.Value{Kind: wire.Integer, Integer: v}
	case bool:
		return wire.Value{Kind: wire.Boolean, Boolean: v}
	case string:
		return wire.Value{Kind: wire.String, String: v}
	case solver.System:
		return wire.Value{Kind: wire.System, System: child.PackSystem(v.Shapes())}
	}
	list := wire.Value{Kind: wire.List}
	for _, item := range v.([]any) {
		list.List = append(list.List, encode(item))
	}
	return list
}

func decode(t testing.TB, v wire.Value) any {
	system, err := solver.FromShapes(t.Context(), child.UnpackSystem(v.System))
	if err != nil {
		t.Fatal(err)
	}
	var list []any
	for _, item := range v.List {
		list = append(list, decode(t, item))
	}
	return [...]any{"nothing", v.Integer, v.Boolean, v.String, system, list}[v.Kind]
}

func TestValuesCrossBothWays(t *testing.T) {
	s := newSession(t, `
import ("context"; "errors"; "fmt"; "math/big"; "example.org/dds/solver")
type Cell uint8
func Same(n int) int { return n }
func small(c Cell) Cell { return c + 1 }
func Square(n *big.Int) *big.Int { return new(big.Int).Mul(n, n) }
func Both(b bool, s string) (bool, string) { return !b, s + s }
func Twice(s solver.System) solver.System { return s.Add(s) }
func Product(s ...solver.System) (solver.System, error) { return s[0].Mul(context.Background(), s[1]) }
func Rows(rows [][]int) [][]int { return append(rows, nil) }
func Pair(p [2]string) [2]string { return [2]string{p[1], p[0]} }
func Kinds(vs []any) string { return fmt.Sprintf("%T %T %T", vs[0], vs[1], vs[2]) }
func Anything() any { return []any{1, "a"} }
func Check(n int) error { if n < 0 { return errors.New("negative") }; return nil }
type odd struct{ n int }
func (o odd) Error() string { return fmt.Sprint(o.n, " is odd") }
func Half(n int) (int, error) { if n%2 == 1 { return 0, odd{n} }; return n / 2, nil }
func Ratio() float64 { return 0.5 }
func Missing() *big.Int { return nil }
func Loop() []any { l := []any{0}; l[0] = l; return l }
func First[T any](l []T) T { return l[0] }`)
	huge := new(big.Int).Lsh(big.NewInt(1), 100)
	tail, _ := solver.FromSuccessors(t.Context(), []int{1, 0, 0})
	s.expect("0", "Same", 0)
	s.expect("-7", "Same", -7)
	s.expect("255", "small", 254)
	s.expect(new(big.Int).Lsh(huge, 100).String(), "Square", huge)
	s.expect("[true é\xffé\xff]", "Both", false, "é\xff")
	s.expect(tail.Add(tail).String(), "Twice", tail)
	s.expect("6", "Twice", 3)
	s.expect("0", "Twice", 0)
	s.expect("C(2,12)", "Product", solver.C(1, 4), solver.C(1, 6))
	s.expect("[[1 2] [] []]", "Rows", []any{[]any{1, 2}, []any{}})
	s.expect("[b a]", "Pair", []any{"a", "b"})
	s.expect("int *big.Int solver.System", "Kinds", []any{1, huge, tail})
	s.expect("[1 a]", "Anything")
	s.expect("nothing", "Check", 1)
	s.expect("4", "Half", 8)

	s.expect("Check failed: negative", "Check", -1)
	s.expect("Half failed: 7 is odd", "Half", 7)
	s.expect("Same takes 1 argument, not 2", "Same", 1, 2)
	s.expect("argument 1 of Same: expected an integer, but got a string", "Same", "1")
	s.expect("argument 1 of small: 256 does not fit in uint8; *big.Int holds any integer", "small", 256)
	s.expect("argument 1 of small: -1 does not fit in uint8; *big.Int holds any integer", "small", -1)
	s.expect("argument 1 of Twice: a negative number is not a system", "Twice", -1)
	s.expect("argument 1 of Rows: item 0: item 1: expected an integer, but got a Boolean", "Rows", []any{[]any{1, true}})
	s.expect("the result of Ratio: float64 cannot cross between Go and dds; "+
		"integers, *big.Int, bool, string, solver.System and slices of these can", "Ratio")
	s.expect("the result of Missing: nil has no counterpart in dds", "Missing")
	s.expect("First is generic, so only Go code can call it", "First", []any{1})
	s.expect("the result of Loop: too many levels of nesting: 1001, and the limit is 1000", "Loop")
}

func TestMistakesHaveTheirPlaceAndChangeNothing(t *testing.T) {
	s := newSession(t, "func F() int { return 1 }")
	for block, want := range map[string]string{
		"func F() int { return 1 +": "1:26: expected operand, found 'EOF'",
		"\nx := 1":                  "2:1: expected declaration, found x",
		"package rules\n\nfunc F() int {\n\treturn y\n}":          "4:9: undefined: y",
		"func F() int {\n\tif false { return 1 }\n}":              "3:1: missing return",
		"func F() int { return \"é\" }":                           `1:23: cannot use "é" (untyped string constant) as int value in return statement`,
		"import \"strings\"\nvar v = strings.Fold(\"\")":          "2:17: undefined: strings.Fold",
		"import \"net/http\"":                                     `1:8: Go code in dds cannot import "net/http"`,
		"func F() {}\nfunc F() {}":                                "2:6: F redeclared in this block",
		"func main() int { return 1 }":                            "1:6: func main must have no arguments and no return values",
		"func F() int { return 2 }\nfunc init() {\n\tpanic(1)\n}": "3:2: the Go code panicked: 1",
	} {
		if got := describe(s.add(block)); got != want {
			t.Errorf("%q:\n got %s\nwant %s", block, got, want)
		}
	}
	s.expect("1", "F")
}

func TestPanicsPointAtTheirLine(t *testing.T) {
	s := newSession(t, `import ("errors"; "os")
type node struct{ next *node }
func one() int { return len([]int{1}) }
func quiet() { defer func() { recover() }(); panic("unseen") }
func F(n int) int {
	quiet()
	xs, p := []int{1}, &node{}
	if n == 0 {
		return one() / n
	} else if n == 1 && xs[n] > 0 {
		return 0
	}
	switch n {
	case 2:
		p = p.next.next
	case 3:
		panic(errors.New("three"))
	case 4:
		os.Exit(3)
	case 5:
		return F(0) + 1
	}
	for i := 0; xs[i] > 0; i++ {
		n = one()
	}
	return n
}`)
	for n, want := range []string{
		"9:3: the Go code panicked: integer divide by zero",
		"10:9: the Go code panicked: slice index out of range",
		"15:3: the Go code panicked: nil pointer dereference",
		"17:3: the Go code panicked: three",
		"19:3: the Go code called os.Exit(3)",
		"9:3: the Go code panicked: integer divide by zero",
		"23:2: the Go code panicked: slice index out of range",
	} {
		s.expect(want, "F", n)
	}
	s.expectPrinted("")
}

func TestRedefinitionReachesCallers(t *testing.T) {
	s := newSession(t,
		"import \"fmt\"\nconst (A = iota; B; C)\nvar x, y = 1, 2\nfunc F() int { return 1 }",
		"import \"fmt\"\nfunc G() string { return fmt.Sprint(F(), A, B, C, x, y) }",
		"func F() int { return 5 }\nconst B = 7\nvar x = 9")
	s.expect("5 0 7 2 9 2", "G")

	s = newSession(t,
		"type T struct{ a int }\nfunc (t T) Old() int { return t.a }\nfunc Size() int { return 0 }",
		"type T struct{ b, c int }\nfunc (t *T) Sum() int { return t.b + t.c }",
		"func Size() int { return (&T{3, 4}).Sum() }")
	s.expect("7", "Size")
	s.expectPrinted("")
	if len(s.blocks) != 2 {
		t.Errorf("%d blocks are kept, but the first declares nothing any more", len(s.blocks))
	}
}

func TestABrokenCallerIsSetAside(t *testing.T) {
	s := newSession(t, "func F() int { return 1 }", "func G() int { return F() }\nfunc H() int { return G() }",
		"func F(n int) int { return n }", "func K() {}")
	s.expectPrinted("note: this change breaks earlier Go code, which is set aside until it compiles again: G, H\n")
	s.expect("3", "F", 3)
	s.expect("1:25: not enough arguments in call to F", "H")
	if err := s.add("func F() int { return 2 }"); err != nil {
		t.Fatal(err)
	}
	s.expect("2", "H")
}

func TestInitBelongsToItsVariables(t *testing.T) {
	const block = "var table []int\nfunc init() { table = append(table, 1); println(\"filled\") }"
	s := newSession(t, block, "func Len() int { return len(table) }")
	s.expectPrinted("filled\n")
	s.expect("1", "Len")
	if err := s.add(block); err != nil {
		t.Fatal(err)
	}
	s.expect("1", "Len")
}

func TestPrintingKeepsItsOrder(t *testing.T) {
	s := newSession(t, `import ("bufio"; "fmt"; "os")
type gene int
func (g gene) String() string { return fmt.Sprint("g", int(g)) }
func main() {
	fmt.Println(1, gene(2))
	fmt.Fprintln(os.Stderr, "careful")
	w := bufio.NewWriter(os.Stdout)
	defer w.Flush()
	os.Stdout.WriteString("3")
	fmt.Fprintf(w, "%d\n", 4)
}`)
	s.expectPrinted("")
	s.expect("nothing", "main")
	s.expectPrinted("1 g2\nnote: careful\n34\n")
}

func TestTabulate(t *testing.T) {
	s := newSession(t, `import "math/big"
func Plain(i int) int { return (i*i + 1) % 101 }
func Typed(i uint32) (*big.Int, error) { return big.NewInt(int64(Plain(int(i)))), nil }
func Fails(i int) int { return 1 / (i - 9000) }
func Words(i int) string { return "" }`)
	for _, function := range []string{"Plain", "Typed"} {
		table, err := s.tabulate(t.Context(), function, 10_000)
		if err != nil || len(table) != 10_000 {
			t.Fatal(len(table), err)
		}
		for i, successor := range table {
			if successor != (i*i+1)%101 {
				t.Fatalf("%s(%d) = %d", function, i, successor)
			}
		}
	}
	for function, want := range map[string]string{
		"Fails": "4:25: the Go code panicked: integer divide by zero (in Fails(9000))",
		"Words": "Words(0) gives a string, but a successor is an integer",
	} {
		if _, err := s.tabulate(t.Context(), function, 10_000); describe(err) != want {
			t.Errorf("got %s, want %s", describe(err), want)
		}
	}
}

func TestProgramsPrintWhatTheyDoWhenCompiled(t *testing.T) {
	for _, path := range []string{"testdata/tour.go", "testdata/pitfalls.go"} {
		code, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		want, err := exec.CommandContext(t.Context(), "go", "run", path).CombinedOutput()
		if err != nil {
			t.Fatalf("%v\n%s", err, want)
		}
		s := newSession(t, string(code))
		s.expect("nothing", "main")
		s.expectPrinted(string(want))
	}
}
