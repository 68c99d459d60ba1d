package dsl_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"example.org/dds/dsl"
	"example.org/dds/solver/budget"
)

// An equation that is tried on sizes and cycles first must have the solutions,
// in the order, of the same equation with its network built beforehand.
func TestEquationsWithNetworksAgreeWithTheirSystems(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	s := newSession(t, dsl.Options{})
	if _, err := output(t.Context(), s, "lazy = eca(0, 17); built = lazy + 0"); err != nil {
		t.Fatal(err)
	}
	outcomes := map[bool]int{}
	for range 40 {
		equation := pick("n*x", "2*n*x", "n*(x + 1)", "n*x + n", "C(2)*n*x", "x + n", "n*x + 0*y") + " = " +
			pick("n", "2*n", "n*C(2)", "n + n*C(3)", "n + 1", "n*C(2,2)", "C(2^17)", "n*dds([0,0])")
		solutions := func(n string) string {
			got, err := output(t.Context(), s, fmt.Sprintf("n = %s; print(solvable(%s), solve(%[2]s)[:])", n, equation))
			if err != nil {
				t.Fatal(err)
			}
			return got
		}
		got, want := solutions("lazy"), solutions("built")
		if got != want {
			t.Errorf("%s: got %.200s, want %.200s", equation, got, want)
		}
		outcomes[strings.HasPrefix(want, "true")]++
	}
	if outcomes[true] < 5 || outcomes[false] < 5 {
		t.Errorf("solvable or not: %v", outcomes)
	}
}

func TestStoppedNetworkSaysWhatElseToAsk(t *testing.T) {
	for code, cheaper := range map[string]string{
		"cycles(b)": "size(b)", "attractors(b)": "size(b)", "basins(b)": "cycles(b)", "height(b)": "cycles(b)",
		"factor(b)": "factor(cycles(b))", "print(b)": "basins(b)",
	} {
		s := newSession(t, dsl.Options{})
		if _, err := output(t.Context(), s, "b = eca(30, 200)"); err != nil {
			t.Fatal(err)
		}
		got, err := stoppedOnceBusy(t, s, code)
		if _, stopped := errors.AsType[*budget.Error](err); !stopped || !strings.Contains(got, cheaper) || !strings.Contains(got, `fix: "c0=0"`) {
			t.Errorf("%s gave\n%s", code, got)
		}
	}
}

// stoppedOnceBusy runs code, and stops it as a budget would once it reports progress.
func stoppedOnceBusy(t *testing.T, s *dsl.Session, code string) (string, error) {
	var progress budget.Progress
	ctx, stop := context.WithCancelCause(budget.WithProgress(t.Context(), &progress))
	defer stop(nil)
	go func() {
		for stage := ""; stage == "" && ctx.Err() == nil; stage, _, _ = progress.Now() {
			time.Sleep(time.Millisecond)
		}
		stop(&budget.Error{Reason: "out of time"})
	}()
	return output(ctx, s, code)
}

func TestJSONOfNetworks(t *testing.T) {
	for code, want := range map[string]string{
		"eca(170, 17)":           `{"type":"system","value":"C(2,1) + C(7710,17)"}`,
		"[eca(170, 17)]":         `{"type":"list","value":["C(2,1) + C(7710,17)"]}`,
		"eca(204, 17)":           `{"type":"integer","value":131072}`,
		"3*x = eca(170, 17)":     `"equations":["3*x = C(2,1) + C(7710,17)"]`,
		"3*x = eca(30, 200)":     `"count":0`,
		"attractors(eca(0, 40))": `[{"length":1,"basin":1099511627776,"states":["` + strings.Repeat("0", 40) + `"],"c0":[0],`,
	} {
		if got, err := show(t, code).JSON(t.Context()); err != nil || !strings.Contains(string(got), want) {
			t.Errorf("%s gave %s, %v; want %s", code, got, err, want)
		}
	}
}

func TestGoCodeGetsANetworkWhole(t *testing.T) {
	const code = `%%go
import "example.org/dds/solver"
func Height(s solver.System) int { return s.Height() }
%%dds
Height(eca(128, 18))`
	if got := run(t, code); got != "9" {
		t.Errorf("got %s, want 9", got)
	}
}

// Rule 30 runs until a timer has drained, and a latch records whether one cell
// was ever on. The two fixed points are plain to see, and their basins are not.
func TestHardBasinsDoNotHoldUpADisplay(t *testing.T) {
	const cells = 120
	rules := "latch, latch | c0\nt0, 0\n"
	for i := range cells {
		rules += fmt.Sprintf("t%d, t%d\n", i+1, i)
		rules += fmt.Sprintf("c%d, t%d & sumis(c%d, c%[1]d | c%[4]d, 1)\n", i, cells, (i+cells-1)%cells, (i+1)%cells)
	}
	s := newSession(t, dsl.Options{})
	got, err := output(t.Context(), s, fmt.Sprintf("t = attractors(bnet(%q)); len(t); t[1].latch; t[0]; t", rules))
	if err != nil || !matches(got, "2\n[1]\n...") {
		t.Fatalf("got %.300s, %v", got, err)
	}
	for _, want := range []string{"\n0  1       not computed  not computed  [", "\n1  1       not computed  not computed  [", "as in t[0].basin"} {
		if !strings.Contains(got, want) {
			t.Errorf("the display lacks %q", want)
		}
	}
	for _, code := range []string{"t[0].basin", "print(t)", `save(t, "` + filepath.ToSlash(t.TempDir()) + `/t.csv")`} {
		if got, err := stoppedOnceBusy(t, s, code); err == nil || !strings.Contains(got, "out of time") {
			t.Errorf("%s gave %.300s", code, got)
		}
	}
}
