package gocode

import (
	"context"
	"errors"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"example.org/dds/dsl/internal/source"
	"example.org/dds/solver"
	"example.org/dds/solver/budget"
)

// compile adds a block as if it followed the line %%go compile.
func (s *session) compile(block string) error {
	const first = "%%go compile\n"
	file := &source.File{Name: "cell", Text: first + block}
	_, err := s.define(s.ctx, source.Span{File: file, Start: len(first), End: len(file.Text)})
	return err
}

// keepProgramsApart gives a test its own folder of built programs, and keeps the cache of go itself.
func keepProgramsApart(t testing.TB) {
	t.Setenv("GOCACHE", goCache(t))
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
}

const heavyRule = `import "math/big"
var calls int
func Step(i int) int { return (i*i + 1) % 101 }
func Count() int { calls++; return calls }
func Mixed(n *big.Int, words []string) (*big.Int, string) { return n.Mul(n, n), words[1] }
func Share(parts int) int {
	return 6 / parts
}`

func TestCompiledCodeBehavesAsInterpretedCodeDoes(t *testing.T) {
	keepProgramsApart(t)
	interpreted, s := newSession(t, heavyRule), newSession(t, hazards)
	if err := s.compile(heavyRule); err != nil || !s.current.compiled() {
		t.Fatalf("the code was not compiled: %v", describe(err))
	}
	want, _ := interpreted.tabulate(s.ctx, "Step", 50_000)
	if got, err := s.tabulate(s.ctx, "Step", 50_000); err != nil || len(got) != 50_000 || !slices.Equal(got, want) {
		t.Errorf("the successors differ: %v", err)
	}
	s.expect("[49 b]", "Mixed", 7, []any{"a", "b"})
	s.expect("argument 1 of Step: expected an integer, but got a string", "Step", "1")
	s.expect("1", "Count")
	s.expect("8:2: the Go code panicked: integer divide by zero", "Share", 0)
	s.expect("2", "Count")
	s.expect("too many nested calls in the Go code: its stack passed the limit of 268435456 bytes", "Depth", -1)
	s.expect("1", "Count")
	s.expect("7:3: the Go code panicked: lost (in a goroutine)", "Stray")

	ctx, cancel := context.WithCancel(t.Context())
	s.onPrint = cancel
	if _, err := s.call(ctx, "Spin", nil); !errors.Is(err, context.Canceled) {
		t.Errorf("an interrupt gave %v", err)
	}
	ctx, stop := budget.Budget{Memory: 64 << 20}.Start(t.Context())
	defer stop()
	if _, err := s.call(ctx, "Hoard", nil); !errors.As(err, new(*budget.Error)) {
		t.Errorf("a memory budget gave %v", err)
	}
	s.expect("42", "Alive")

	if err := s.add("func Alive() int { return 43 }"); err != nil || !s.current.compiled() {
		t.Fatalf("a later cell was not compiled: %v", describe(err))
	}
	s.expect("43", "Alive")
}

func TestWhatCannotBeCompiledSaysWhyAndChangesNothing(t *testing.T) {
	keepProgramsApart(t)
	s := newSession(t, "func F() int { return 1 }")
	err := s.compile("import \"example.org/dds/solver\"\nfunc F() solver.System { return solver.C(1, 2) }")
	if got := describe(err); !strings.Contains(got, "cannot build code that uses example.org/dds/solver") {
		t.Errorf("the solver gave %s", got)
	}
	t.Setenv("PATH", t.TempDir())
	if got := describe(s.compile("func F() int { return 2 }")); !strings.Contains(got, "needs the go command") {
		t.Errorf("a missing toolchain gave %s", got)
	}
	s.expect("1", "F")
}

func TestASlowRuleMentionsTheCompiler(t *testing.T) {
	s, progress := newSession(t, heavyRule), &budget.Progress{}
	s.patience = 0
	if _, err := s.tabulate(budget.WithProgress(s.ctx, progress), "Step", 10); err != nil {
		t.Fatal(err)
	}
	if got, _, _ := progress.Now(); !strings.Contains(got, "%%go compile") {
		t.Errorf("the progress line is %q", got)
	}
}

func goCache(t testing.TB) string {
	folder, err := exec.CommandContext(t.Context(), "go", "env", "GOCACHE").Output()
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(string(folder))
}

const rule110Source = `func F(state int) (next int) {
	for i := range 24 {
		around := state>>((i+1)%24)&1<<2 | state>>i&1<<1 | state>>((i+23)%24)&1
		next |= 110 >> around & 1 << i
	}
	return next % 10_000_000
}`

func rule110(state int) (next int) {
	for i := range 24 {
		around := state>>((i+1)%24)&1<<2 | state>>i&1<<1 | state>>((i+23)%24)&1
		next |= 110 >> around & 1 << i
	}
	return next % 10_000_000
}

// BenchmarkRule110 makes the system of a rule on 10^7 states. Interpreted, it makes a hundredth of the successors.
func BenchmarkRule110(b *testing.B) {
	const states = 10_000_000
	keepProgramsApart(b)
	build := func(b *testing.B, table []int, err error) {
		if err == nil {
			_, err = solver.FromSuccessors(b.Context(), table)
		}
		if err != nil {
			b.Fatal(err)
		}
	}
	b.Run("in a program", func(b *testing.B) {
		for b.Loop() {
			table := make([]int, states)
			for i := range table {
				table[i] = rule110(i)
			}
			build(b, table, nil)
		}
	})
	b.Run("compiled", func(b *testing.B) {
		s := newSession(b)
		if err := s.compile(rule110Source); err != nil {
			b.Fatal(err)
		}
		for b.Loop() {
			table, err := s.tabulate(b.Context(), "F", states)
			build(b, table, err)
		}
	})
	b.Run("interpreted", func(b *testing.B) {
		s := newSession(b, rule110Source)
		for b.Loop() {
			if _, err := s.tabulate(b.Context(), "F", states/100); err != nil {
				b.Fatal(err)
			}
		}
	})
}
