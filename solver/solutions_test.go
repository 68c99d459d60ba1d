package solver_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"runtime/debug"
	"slices"
	"testing"
	"time"

	"example.org/dds/solver"
	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/check/brute"
)

func solveText(text string) *solver.Solutions {
	return must(solver.Solve(ctx, []solver.Equation{parse(text)}))
}

func TestSmallSetsAreSorted(t *testing.T) {
	for text, want := range map[string]string{
		"x*y = 0":             "[[0 any] [any nonzero 0]]",
		"x*y + z = 1":         "[[0 any 1] [1 1 0] [any nonzero 0 1]]",
		"C(1,4)*x = C(4,4)":   "[[4] [C(2,1) + C(1,2)] [C(2,2)] [C(1,4)]]",
		"x^0 + 0*y + z10 = 3": "[[any any 2]]",
	} {
		if got := fmt.Sprint(slices.Collect(solveText(text).All())); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestSamplesAreUniformAndWithoutRepeats(t *testing.T) {
	set, pairs := solveText("x + y = 3"), map[string]int{}
	for seed := range uint64(6000) {
		pairs[fmt.Sprint(must(set.Sample(ctx, 2, seed)))]++
	}
	// Each of 12 ordered pairs is expected 500 times, give or take 21.
	for pair, times := range pairs {
		if len(pairs) != 12 || times < 420 || times > 580 {
			t.Errorf("%s came %d times, among %d pairs", pair, times, len(pairs))
		}
	}
	if all := must(set.Sample(ctx, 100, 0)); len(all) != 4 {
		t.Errorf("a sample of all 4 solutions has %d", len(all))
	}
}

func TestPositionsOutsideTheSet(t *testing.T) {
	set := solveText("x + y = 3")
	for _, position := range []int64{-1, 4} {
		if _, err := set.At(big.NewInt(position)); err == nil {
			t.Errorf("position %d gave no error", position)
		}
	}
}

func TestThreadsChangeNothing(t *testing.T) {
	for _, equation := range []string{
		"C(1,4)*x + C(1,2)*y = C(400,2) + C(400,4) + C(700,6) + C(700,12) + C(300,20)", // several blocks
		"C(1,2)*x*y = C(102,6) + C(6582,12) + C(2718,18) + C(2580,36)",                 // divided by pivots
	} {
		samples := map[string]bool{}
		for _, threads := range []int{1, 2, 8} {
			limited, stop := budget.Budget{Threads: threads}.Start(ctx)
			set := must(solver.Solve(limited, []solver.Equation{parse(equation)}))
			samples[fmt.Sprint(set.Count(), set.Diagram().Nodes, must(set.Sample(ctx, 20, 1)))] = true
			stop()
		}
		if len(samples) != 1 {
			t.Errorf("the answers to %s differ: %v", equation, samples)
		}
	}
}

func TestStoppedSearchesSaySo(t *testing.T) {
	hard := []solver.Equation{parse("x^2 + y^2 + z^2 + u^2 + v^2 + w^2 = 10^15")}
	for _, b := range []budget.Budget{{Timeout: 20 * time.Millisecond}, {Memory: 48 << 20}} {
		limited, stop := b.Start(ctx)
		var reason *budget.Error
		if set, err := solver.Solve(limited, hard); set != nil || !errors.As(err, &reason) {
			t.Errorf("%+v gave %v", b, err)
		}
		stop()
	}

	interrupted, interrupt := context.WithCancel(ctx)
	time.AfterFunc(20*time.Millisecond, interrupt)
	semiprime := parse("x = (10^30 + 57)*(10^31 + 33)").Right
	if _, err := solver.Factor(interrupted, semiprime); !errors.Is(err, context.Canceled) {
		t.Errorf("an interrupt gave %v", err)
	}

	var reason *budget.Error
	if _, err := solver.Solve(ctx, []solver.Equation{parse("1000003*x + 1000033*y + 1000037*z = 10^30")}); !errors.As(err, &reason) {
		t.Errorf("a diagram too large to store gave %v", err)
	}
}

func TestNothingRecursesAlongATransient(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(256 << 10))
	a, x := system(brute.Map{1, 0, 0}), system(caterpillar(seeded(1), 10_000))
	wantEqual(t, "successors", system(successors(x)), x)
	for _, pair := range [][2]solver.System{{a, x}, {x, a}} {
		e := solver.Equation{Left: must(solver.Constant(pair[0]).Mul(ctx, solver.Unknown("x"))), Right: mul(a, x)}
		if !solves(must(solver.Solve(ctx, []solver.Equation{e})), solver.Solution{{System: pair[1]}}) {
			t.Error("a long transient was not divided out")
		}
	}
	long := system(path(10_000))
	if root, _, _ := solver.Root(ctx, pow(long, 2), 2); !root.Equal(long) {
		t.Error("the root of a long transient was not found")
	}
	if factors := must(solver.Factor(ctx, mul(a, long))); len(factors) != 2 {
		t.Errorf("a product with a long transient has %d factors", len(factors))
	}
}

// The expected list comes from a separate implementation of SplitMix64.
func TestRandomNeverChanges(t *testing.T) {
	wantEqual(t, "seed 1", must(solver.Random(ctx, 12, 1)), system(brute.Map{6, 8, 11, 5, 5, 9, 10, 6, 3, 9, 4, 7}))
}
