package dsl_test

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"example.org/dds/dsl"
	"example.org/dds/solver/budget"
)

func TestLimitsRefuseAndKeepTheSession(t *testing.T) {
	const deep = 400_000
	repeat := strings.Repeat
	s := newSession(t, dsl.Options{})
	if _, err := output(t.Context(), s, "kept = 7; s = solve(C(60)*x = C(10000,60))"); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		code  string
		limit budget.Limit
	}{
		{"2^(10^12)", budget.Digits},
		{"2^(10^400)", budget.Digits},
		{"10^1000000", budget.Digits},
		{"n = 3; for i in 1..99 { n = n*n }", budget.Digits},
		{repeat("9", 1_000_001), budget.Digits},
		{"(C(1,2) + C(1,3))^(10^12)", budget.Digits},
		{"successors(C(10^30,7))", budget.States},
		{"dds(10^13, i -> 0)", budget.States},
		{"dds(1..10^13)", budget.States},
		{"random(10^13)", budget.States},
		{"list(1..10^13)", budget.Items},
		{"[i for i in 1..10^13]", budget.Items},
		{"[0] + (1..10^13)", budget.Items},
		{"components(C(10^30,7))", budget.Items},
		{"list(basins(10^30))", budget.Items},
		{"list(s)", budget.Items},
		{"sort(s)", budget.Items},
		{"print(s[:])", budget.Items},
		{"sample(s, 10^25)", budget.Items},
		{"f = n -> f(n + 1); f(0)", budget.CallDepth},
		{"f = n -> dds(1, f); f(0)", budget.CallDepth},
		{"f = n -> " + repeat("[", 900) + "f(n)" + repeat("]", 900) + "; f(0)", budget.TotalNesting},
		{"xs = []; for i in 1..10^7 { xs = [xs] }", budget.Nesting},
		{"xs = []; for i in 1..10^7 { xs = [] + [xs] }", budget.Nesting},
		{repeat("(", deep) + "1" + repeat(")", deep), budget.Nesting},
		{repeat("[", deep), budget.Nesting},
		{repeat("if true { ", deep), budget.Nesting},
		{repeat("if ", deep), budget.Nesting},
		{repeat("if if true {true} else {true} == ", deep), budget.Nesting},
		{repeat("1^", deep) + "1", budget.Nesting},
		{repeat("1^-", deep) + "1", budget.Nesting},
		{repeat("-", deep) + "1", budget.Nesting},
		{repeat("not ", deep) + "true", budget.Nesting},
		{repeat("a -> ", deep) + "1", budget.Nesting},
		{"s" + repeat("[0]", deep), budget.Nesting},
		{"s" + repeat(".x", deep), budget.Nesting},
		{"s" + repeat("(1)²[s[0]:]", deep), budget.Nesting},
		{"[1 " + repeat("for i in [1] ", deep) + "]", budget.Nesting},
	} {
		got, err := output(t.Context(), s, c.code)
		if stop, ok := errors.AsType[*budget.Error](err); !ok || !strings.Contains(stop.Error(), c.limit.Name) {
			t.Errorf("%.50s: got %.300s, want the limit on %s", c.code, got, c.limit.Name)
		}
	}
	if got, _ := output(t.Context(), s, "kept"); got != "7\n" {
		t.Errorf("afterwards, got %q", got)
	}
}

func TestInputWithinTheLimits(t *testing.T) {
	nesting := int(budget.Nesting.Max)
	for code, want := range map[string]string{
		strings.Repeat("(", nesting) + "1" + strings.Repeat(")", nesting):                             "1",
		strings.Repeat("1^", nesting) + "1":                                                           "1",
		"if false {0}" + strings.Repeat(" else if false {0}", 2*nesting) + " else {1}":                "1",
		"[" + strings.Repeat("-1^1, ", 2*nesting) + "][0]":                                            "-1",
		"f = n -> if n == 1 { 1 } else { 1 + f(n - 1) }; f(" + fmt.Sprint(budget.CallDepth.Max) + ")": fmt.Sprint(budget.CallDepth.Max),
		"1" + strings.Repeat("0", 20_000) + "7 == 10^20001 + 7":                                       "true",
		"s = [1]; 0" + strings.Repeat(" + s[:][0]", 2*nesting):                                        fmt.Sprint(2 * nesting),
		"10^999999 > 0":       "true",
		pastedList(200_000):   "199999",
		sumOfCycles(10_000):   "50005000",
		"size(C(3, 10^12)^2)": "9000000000000000000000000",
	} {
		if got := run(t, code); got != want {
			t.Errorf("%.50s: got %s, want %s", code, got, want)
		}
	}
}

// pastedList is one transient of n states, written out.
func pastedList(n int) string {
	var code strings.Builder
	code.WriteString("height(dds([0")
	for i := range n - 1 {
		fmt.Fprintf(&code, ", %d", i)
	}
	return code.String() + "]))"
}

func sumOfCycles(n int) string {
	var code strings.Builder
	code.WriteString("size(0")
	for i := range n {
		fmt.Fprintf(&code, " + C(1,%d)", n-i)
	}
	return code.String() + ")"
}

// Each of these would run for years, so returning at all shows that it stopped.
var endless = []string{
	"for i in 1..10^30 { }",
	"[i for i in 1..10^30 if false]",
	"f = n -> if n == 0 { 0 } else { f(n - 1) + f(n - 1) }; f(200)",
	"xs = [1]; for i in 1..200 { xs = [xs, xs] }; xs == xs",
	"xs = [1]; for i in 1..200 { xs = [xs, xs] }; sort(xs)",
	"xs = [1]; for i in 1..200 { xs = [xs, xs] }; print(xs)",
	"gcd(1..10^30)",
	"max(1..10^30, key: abs)",
	"count(systems(60))",
	"0 in solve(C(60)*x = C(10000,60))[:]",
}

func TestEveryLoopStops(t *testing.T) {
	const delay = 10 * time.Millisecond
	for _, code := range endless {
		ctx, cancel := context.WithCancel(t.Context())
		time.AfterFunc(delay, cancel)
		if got, err := output(ctx, newSession(t, dsl.Options{}), code); !errors.Is(err, context.Canceled) {
			t.Errorf("%s, interrupted: got %.300s", code, got)
		}
		ctx, cancel = budget.Budget{Timeout: delay}.Start(t.Context())
		if got, err := output(ctx, newSession(t, dsl.Options{}), code); !errors.As(err, new(*budget.Error)) {
			t.Errorf("%s, timed out: got %.300s", code, got)
		}
		cancel()
	}
}

// A countdown is a context that ends after it has been asked a number of times.
type countdown struct {
	context.Context
	cancel context.CancelFunc
	left   atomic.Int64
}

func (c *countdown) Err() error {
	if c.left.Add(-1) < 0 {
		c.cancel()
	}
	return c.Context.Err()
}

// TestAStopAtAnyPointIsClean interrupts each program ever later, until it ends.
// Whatever it wrote by then must be the start of its full output.
func TestAStopAtAnyPointIsClean(t *testing.T) {
	for _, code := range []string{
		"b = C(2,2); C(2)*x = b; sort([3, 1, 2] + [0]); latex(solve(x*y = 0))",
		"print(explain(C(2)*x = C(2,2)))",
		"b = dds(3, i -> 0); print(attractors(b), 7^30000 % 10, factor(b*b)); systems(2); b",
	} {
		whole := run(t, code) + "\n"
		for checks := int64(0); ; checks += 1 + checks/100 {
			ctx := &countdown{}
			ctx.Context, ctx.cancel = context.WithCancel(t.Context())
			ctx.left.Store(checks)
			var r recorder
			err := newSession(t, dsl.Options{}).Run(ctx, "example", code, &r)
			ctx.cancel()
			if got := r.text.String(); !strings.HasPrefix(whole, got) || (got != whole && !errors.Is(err, context.Canceled)) {
				t.Fatalf("%s, stopped after %d checks: %v\n%s", code, checks, err, got)
			}
			if err == nil {
				break
			}
		}
	}
}

func TestMemoryBudgetStopsGrowth(t *testing.T) {
	for _, code := range []string{
		`s = "a"; for i in 1..60 { s = s + s }`,
		"xs = [1]; for i in 1..60 { xs = xs + xs }",
		"list(1..10^8)",
		"dds(10^9, i -> 0)",
	} {
		ctx, cancel := budget.Budget{Memory: liveBytes() + 32<<20}.Start(t.Context())
		if got, err := output(ctx, newSession(t, dsl.Options{}), code); err == nil || !strings.Contains(got, "memory budget") {
			t.Errorf("%s: got %.300s", code, got)
		}
		cancel()
	}
}

func liveBytes() int64 {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

// BenchmarkInterrupt reports the longest wait for a stop, as stop-ms.
func BenchmarkInterrupt(b *testing.B) {
	slow := append([]string{
		"gcd(3^2000000 + 1, 7^1100000 + 1)",
		"for i in 1..10^9 { str(3^2000000) }",
		"for i in 1..10^9 { sort(list(1..10^7), key: n -> -n) }",
		strings.Repeat("1 + ", 3_000_000) + "1",
		strings.Repeat("[],", 3_000_000),
	}, endless...)
	var longest time.Duration
	for b.Loop() {
		for _, code := range slow {
			const delay = 400 * time.Millisecond
			ctx, cancel := context.WithTimeout(b.Context(), delay)
			start := time.Now()
			_, _ = output(ctx, newSession(b, dsl.Options{}), code)
			longest = max(longest, time.Since(start)-delay)
			cancel()
		}
	}
	b.ReportMetric(longest.Seconds()*1000, "stop-ms")
}

// BenchmarkLargeInput runs each input at two sizes, to show how its cost grows.
func BenchmarkLargeInput(b *testing.B) {
	for _, c := range []struct {
		name string
		code func(int) string
		n    int
	}{{"list", pastedList, 200_000}, {"list", pastedList, 2_000_000}, {"sum", sumOfCycles, 10_000}, {"sum", sumOfCycles, 100_000}} {
		b.Run(fmt.Sprint(c.name, "-", c.n), func(b *testing.B) {
			code := c.code(c.n)
			b.ReportAllocs()
			for b.Loop() {
				run(b, code)
			}
		})
	}
}

// BenchmarkCells reports what 10,000 cells that build and drop systems leave behind.
func BenchmarkCells(b *testing.B) {
	s := newSession(b, dsl.Options{})
	before := liveBytes()
	for b.Loop() {
		for i := range 10_000 {
			if _, err := output(b.Context(), s, fmt.Sprintf("b = random(200, seed: %d); f = n -> n; b*C(2)", i)); err != nil {
				b.Fatal(err)
			}
		}
	}
	b.ReportMetric(float64(liveBytes()-before), "kept-B")
}

func BenchmarkFirstCell(b *testing.B) {
	for b.Loop() {
		run(b, "1 + 1")
	}
}
