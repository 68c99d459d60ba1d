package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"example.org/dds/solver/budget"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"dds": main})
}

func TestCommand(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("GORACE", "atexit_sleep_ms=0") // or each run takes a second under -race
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": expectStatus},
	})
}

// expectStatus is the script command "status N PROGRAM ARGS...".
func expectStatus(ts *testscript.TestScript, _ bool, args []string) {
	got := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got, err = exit.ExitCode(), nil
	}
	ts.Check(err)
	if fmt.Sprint(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

func TestByteCount(t *testing.T) {
	for text, want := range map[string]byteCount{
		"2GiB": 2 << 30, "2G": 2 << 30, "2gb": 2e9, "1.5 MiB": 3 << 19, "4096": 4096,
		"GiB": 0, "0": 0, "-1G": 0, "2GiBs": 0, "NaN": 0, "Inf": 0, "9000000T": 0,
	} {
		var got byteCount
		if err := got.UnmarshalText([]byte(text)); got != want || (err != nil) != (want == 0) {
			t.Errorf("%q read as %d with error %v, want %d", text, got, err, want)
		}
	}
}

func TestDuration(t *testing.T) {
	for text, want := range map[string]time.Duration{
		"30s": 30 * time.Second, "1h30m": 90 * time.Minute, "0.5": time.Second / 2,
		"-1s": 0, "soon": 0, ".": 0, "1d": 0,
	} {
		var got duration
		if err := got.UnmarshalText([]byte(text)); got.Duration != want || (err != nil) != (want == 0) {
			t.Errorf("%q read as %v with error %v, want %v", text, got, err, want)
		}
	}
}

func readProjectFile(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile("../../" + path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

func TestCitationHasThisVersion(t *testing.T) {
	if !strings.Contains(readProjectFile(t, "CITATION.cff"), "\nversion: "+version+"\n") {
		t.Errorf("CITATION.cff does not give version %s", version)
	}
}

func TestChangelogHasThisVersion(t *testing.T) {
	if !strings.Contains(readProjectFile(t, "CHANGELOG.md"), "\n## "+version+"\n") {
		t.Errorf("CHANGELOG.md has no section for version %s", version)
	}
}

func TestManualStatesTheLimits(t *testing.T) {
	want := "| What is counted | Limit |\n|---|---|\n"
	for _, limit := range budget.Limits() {
		digits := fmt.Sprint(limit.Max)
		for i := len(digits) - 3; i > 0; i -= 3 {
			digits = digits[:i] + "," + digits[i:]
		}
		want += fmt.Sprintf("| %s | %s |\n", limit.Name, digits)
	}
	if !strings.Contains(readProjectFile(t, "docs/limits.md"), want+"\n") {
		t.Errorf("docs/limits.md should hold this table:\n%s", want)
	}
}
