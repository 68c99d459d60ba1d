package dsl_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.org/dds/dsl"
	"example.org/dds/solver/budget"
)

func TestCorners(t *testing.T) {
	var corners []struct {
		Solve, Why string
		Count      int
	}
	if err := json.Unmarshal([]byte(readFile(t, "testdata/corners.json")), &corners); err != nil || len(corners) == 0 {
		t.Fatal(len(corners), err)
	}
	for _, c := range corners {
		code := fmt.Sprintf("s = solve(%s); [count(s), len(list(s)), solvable(%[1]s)]", c.Solve)
		if got, want := show(t, code).Text(0), fmt.Sprintf("[%d, %[1]d, %t]", c.Count, c.Count > 0); got != want {
			t.Errorf("%s (%s): got %s, want %s", c.Solve, c.Why, got, want)
		}
	}
}

// Their solutions are planted, or counted by a formula. The slow ones are left to the benchmark.
func TestHardProducts(t *testing.T) {
	var cases []struct {
		Name, Script, Prints string
		Slow                 bool
	}
	if err := json.Unmarshal([]byte(readFile(t, "testdata/products.json")), &cases); err != nil || len(cases) == 0 {
		t.Fatal(len(cases), err)
	}
	for _, c := range cases {
		if c.Slow {
			continue
		}
		if got := run(t, c.Script); !slices.Contains(strings.Split(got, "\n"), c.Prints) {
			t.Errorf("%s prints %s, want %s", c.Name, got, c.Prints)
		}
	}
}

func TestTextReadsBack(t *testing.T) {
	for seed := range 40 {
		system := fmt.Sprintf("(random(%d, seed: %d) * (%d + C(2)) + C(10^20, 3))", seed%13, seed, seed%3)
		equation := fmt.Sprintf("(%s*x^2 + 0*y + (x + 1)*z = %[1]s)", system)
		if shown := run(t, system); shown != run(t, "print("+system+")") {
			t.Errorf("%s is shown as %s, but prints otherwise", system, shown)
		}
		for _, v := range []string{system, equation, `[1, "a\\n\"\n\t\d", [` + system + "]]"} {
			if text := run(t, "print("+v+")"); run(t, "("+text+") == "+v) != "true" {
				t.Errorf("%s prints as %s, which is another value", v, text)
			}
		}
	}
}

// A long statement has its plain calls and lists read without the grammar.
func TestQuickPathsChangeNothing(t *testing.T) {
	padding := strings.Repeat("0 + ", 100)
	for _, c := range [][2]string{
		{"C(3,6)*C(2,4)^2", "C((3),6)*C(2,(4))^2"},
		{"size(C(1_0,007))", "70"},
		{"(C -> C(2,3))((a, b) -> a*b)", "6"},
		{"[1, -2, 3,][1] + [4][0] + len([ 5 # ]\n ])", "3"},
		{"count(solve(C(1,2)*x = C(2,2)))", "2"},
	} {
		if got, want := run(t, padding+c[0]), run(t, c[1]); got != want {
			t.Errorf("%s: got %s, want %s", c[0], got, want)
		}
	}
	if got, _ := output(t.Context(), newSession(t, dsl.Options{}), padding+"C(3,0)"); !strings.HasPrefix(got, "example:1:405: the length") {
		t.Errorf("got %s", got)
	}
}

func TestSetReplacesTheFirstTopLevelAssignment(t *testing.T) {
	s := newSession(t, dsl.Options{Set: map[string]string{"n": "base + 2", "b": "C(2)"}})
	cells := []string{"base = 5; if true { n = 0 }; print(n)", "n = 1/0; print(n); n = n + 1; b = 0; print(n, b)"}
	if err := s.CheckSet(t.Context(), cells...); err != nil {
		t.Fatal(err)
	}
	first, _ := output(t.Context(), s, cells[0])
	second, _ := output(t.Context(), s, cells[1])
	if got := first + second; got != "0\n7\n8 C(1,2)\n" {
		t.Errorf("got %q", got)
	}
}

func TestCheckSet(t *testing.T) {
	for _, c := range []struct{ name, value, script, want string }{
		{"n", "1", "for i in 1..2 { n = i }", "no top-level assignment to n"},
		{"lengt", "1", "length = 3", "did you mean length?"},
		{"n", "1 +", "n = 1", "expected a value"},
		{"n", "1; 2", "n = 1", "expected one expression"},
		{"n", "", "n = 1", "expected one expression"},
		{"n", "m = 1", "n = 1", "expected one expression"},
	} {
		err := newSession(t, dsl.Options{Set: map[string]string{c.name: c.value}}).CheckSet(t.Context(), c.script)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}

func TestImport(t *testing.T) {
	dir := t.TempDir()
	if err := os.Mkdir(filepath.Join(dir, "lib"), 0o755); err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{
		"lib/outer.dds": "import \"inner.dds\"\nquadruple = n -> double(double(n))",
		"lib/inner.dds": "\xff\xfed\x00o\x00u\x00b\x00l\x00e\x00=\x00n\x00-\x00>\x002\x00n\x00\r\x00\n\x00", // UTF-16
		"shows.dds":     "print(1)\n2",
		"loop.dds":      `import "lib/../loop.dds"`,
		"fails.dds":     "kept = 1\n1/0",
	} {
		writeFile(t, filepath.Join(dir, name), text)
	}
	s := newSession(t, dsl.Options{Dir: dir})
	for _, c := range [][2]string{
		{`import "lib/outer.dds"; quadruple(3)`, "12\n"},
		{`import "shows.dds"`, "1\n2\n"},
		{`for i in 1..2 { import "shows.dds" }`, "1\n1\n"},
		{`if true { import "shows.dds" }`, "1\n"},
		{`import "loop.dds"`, "loop.dds:1:1: lib/../loop.dds imports itself, directly or through other files\n..."},
		{`import "fails.dds"`, "fails.dds:2:2: division by zero\n...\nreached from example:1:1"},
		{`kept`, "1"},
	} {
		got, _ := output(t.Context(), s, c[0])
		got = strings.TrimPrefix(got, dir+string(filepath.Separator))
		if !matches(got, c[1]) {
			t.Errorf("%s: got %q, want %q", c[0], got, c[1])
		}
	}
}

func TestEvaluateLeavesNoTrace(t *testing.T) {
	s := newSession(t, dsl.Options{})
	if _, err := output(t.Context(), s, "5"); err != nil {
		t.Fatal(err)
	}
	if d, err := s.Evaluate(t.Context(), "_ + 1"); err != nil || d.Text(0) != "6" {
		t.Errorf("got %q, %v", d.Text(0), err)
	}
	if _, err := s.Evaluate(t.Context(), "_ = 1"); err == nil {
		t.Error("an assignment was evaluated")
	}
	if got, _ := output(t.Context(), s, "_"); got != "5\n" {
		t.Errorf("_ is %q", got)
	}
}

// A printer is an Output that runs a function when something is printed.
type printer struct {
	recorder
	print func() error
}

func (p *printer) Print(string) error { return p.print() }

func TestPanicIsReportedAsABug(t *testing.T) {
	s := newSession(t, dsl.Options{})
	err := s.Run(t.Context(), "cell", "a = 1\nf = n -> print(n)\nf(2)*x = 1", &printer{print: func() error { panic("broken") }})
	if e, ok := errors.AsType[*dsl.Error](err); !ok || e.Line != 3 || !strings.Contains(e.Cause, "a bug in dds") {
		t.Errorf("got %v", err)
	}
	if got, _ := output(t.Context(), s, "f(a)"); got != "1\n" {
		t.Errorf("afterwards, got %q", got)
	}
}

func TestALongLoopReportsItsOwnProgress(t *testing.T) {
	var progress budget.Progress
	var seen string
	out := &printer{print: func() error {
		seen = fmt.Sprintln(progress.Now())
		return nil
	}}
	code := "for n in 1..20 { b = [dds(50, i -> 0) for k in 1..30]; if n == 8 { print() } }"
	err := newSession(t, dsl.Options{}).Run(budget.WithProgress(t.Context(), &progress), "cell", code, out)
	if seen != "loop over n 7 20\n" || err != nil {
		t.Errorf("got %q, %v", seen, err)
	}
}

func TestFailedOutputStopsTheProgram(t *testing.T) {
	err := newSession(t, dsl.Options{}).Run(t.Context(), "cell", "for i in 1..10^20 { print(i) }", &printer{print: func() error { return os.ErrClosed }})
	if !errors.Is(err, os.ErrClosed) {
		t.Errorf("got %v", err)
	}
}

func TestErrorMarksTheSpot(t *testing.T) {
	long := strings.Repeat("1 + ", 1000)
	for code, want := range map[string]string{
		"1 ⊕ 2 ⊕\tnö":              "example:1:9: nö is not defined\n    1 ⊕ 2 ⊕    nö\n               ^^",
		"\"漢\" + z\r\n":            "example:1:7: z is not defined\n    \"漢\" + z\n           ^",
		"\"\x1b[2J\" + z":          "example:1:10: z is not defined\n    \"\\x1b[2J\" + z\n                ^",
		long + "z + " + long + "1": "example:1:4001: z is not defined\n    …" + long[len(long)-50:] + "z + " + long[:56] + "…\n" + strings.Repeat(" ", 55) + "^",
	} {
		if got, _ := output(t.Context(), newSession(t, dsl.Options{}), code); got != want+"\n" {
			t.Errorf("got\n%swant\n%s", got, want)
		}
	}
}
