package gocode

import (
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// A sample is a file of package main. Each exported function takes an int, and is
// called with 0, 1 and so on, both by a compiled program and through a session.
type sample struct {
	name, code string
	functions  []string
}

func newSample(t testing.TB, name, code string) sample {
	t.Helper()
	file, err := parser.ParseFile(token.NewFileSet(), name, code, parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	s := sample{name: name, code: code}
	for _, declaration := range file.Decls {
		if f, ok := declaration.(*ast.FuncDecl); ok && f.Recv == nil && f.Name.IsExported() {
			s.functions = append(s.functions, f.Name.Name)
		}
	}
	if s.functions == nil {
		t.Fatalf("%s exports no function", name)
	}
	return s
}

const (
	callsEach = 6
	panics    = "panics"
)

const driver = `package main
import "fmt"
func report[T any](name string, f func(int) T) {
	for n := range %d {
		func() {
			result := %q
			defer func() { recover(); fmt.Printf("%%s(%%d) %%q\n", name, n, result) }()
			result = fmt.Sprint(f(n))
		}()
	}
}
func main() {
%s}
`

// answersOfCompiler builds the samples as one program, and returns the result of each call, such as "F(0)".
func answersOfCompiler(t testing.TB, samples ...sample) map[string]string {
	t.Helper()
	files := map[string]string{"go.mod": "module samples\ngo 1.26\n"}
	var calls strings.Builder
	for _, s := range samples {
		files[s.name] = s.code
		for _, f := range s.functions {
			fmt.Fprintf(&calls, "report(%q, %[1]s)\n", f)
		}
	}
	files["driver.go"] = fmt.Sprintf(driver, callsEach, panics, &calls)
	dir := t.TempDir()
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	command := exec.CommandContext(t.Context(), "go", "run", "-trimpath", "-gcflags=-N -l", ".")
	command.Dir = dir
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%.4000s", err, output)
	}
	answers := map[string]string{}
	for line := range strings.Lines(string(output)) {
		call, quoted, _ := strings.Cut(strings.TrimSpace(line), " ")
		if answers[call], err = strconv.Unquote(quoted); err != nil {
			t.Fatalf("the compiled program printed %q", line)
		}
	}
	return answers
}

// compare makes the calls of a sample that the session has loaded, and returns how many panicked.
func (s *session) compare(sample sample, answers map[string]string) (panicked int) {
	s.t.Helper()
	for _, f := range sample.functions {
		reported := false
		for n := range callsEach {
			result, err := s.call(s.ctx, f, encode([]any{n}).List)
			call, got := fmt.Sprintf("%s(%d)", f, n), fmt.Sprint(decode(s.t, result))
			if err != nil {
				got = describe(err)
			}
			if answers[call] == panics && strings.Contains(got, "the Go code panicked") {
				panicked++
			} else if got != answers[call] && !reported {
				s.t.Errorf("%s in %s:\n%s", call, sample.name, difference(got, answers[call]))
				reported = true
			}
		}
	}
	return panicked
}

// difference shows the first line at which two texts part.
func difference(got, want string) string {
	for {
		a, restOfGot, _ := strings.Cut(got, "\n")
		b, restOfWant, _ := strings.Cut(want, "\n")
		if a != b || restOfGot == "" && restOfWant == "" {
			return fmt.Sprintf(" got %s\nwant %s", a, b)
		}
		got, want = restOfGot, restOfWant
	}
}

func corpus(t *testing.T) (samples []sample) {
	paths, _ := filepath.Glob("testdata/corpus/*.go")
	if len(paths) == 0 {
		t.Fatal("there is no corpus")
	}
	for _, path := range paths {
		code, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		samples = append(samples, newSample(t, filepath.Base(path), string(code)))
	}
	return samples
}

func TestEverydayGoAgreesWithTheCompiler(t *testing.T) {
	samples := corpus(t)
	answers := answersOfCompiler(t, samples...)
	for _, sample := range samples {
		t.Run(sample.name, func(t *testing.T) { newSession(t, sample.code).compare(sample, answers) })
	}
}

// Each of these is a function F that yaegi gets wrong, with the compiler's F(0) to F(23).
func TestWhatYaegiAloneGetsWrong(t *testing.T) {
	var cases []struct {
		Name, Go string
		Values   []int
	}
	text, err := os.ReadFile("testdata/cases.json")
	if err == nil {
		err = json.Unmarshal(text, &cases)
	}
	if err != nil || len(cases) == 0 {
		t.Fatal(err)
	}
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			s := newSession(t, c.Go)
			table, err := s.tabulate(s.ctx, "F", len(c.Values))
			if err != nil || fmt.Sprint(table) != fmt.Sprint(c.Values) {
				t.Errorf("got %v, %v; want %v", table, err, c.Values)
			}
			s.expect(fmt.Sprint(c.Values[7]), "F", 7)
			s.expectPrinted("")
		})
	}
}
