package paper_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"example.org/dds/solver"
	"example.org/dds/solver/budget"
	"example.org/dds/solver/paper"
)

// solver/internal/check/differential compares the pipeline with the engine and with
// brute force on random equations.

func contractionExample() solver.Equation {
	return equation(cycles(4, 2, 4, 4, 7, 6, 7, 12), term(cycles(1, 4), "x", 1), term(cycles(1, 2), "y", 1))
}

func TestTheStagesOfSection42(t *testing.T) {
	p := pipeline(contractionExample())
	basic := must(p.Basic(t.Context()))
	expect(t, "basic and necessary", []any{basic.Basic, basic.Necessary}, "[44 27]")
	cs, parts, err := p.Contractions(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	expect(t, "CS", measures(cs.Diagram.Diagram), "14 18 12")
	expect(t, "the bound", cs.Bound, fmt.Sprint(5*5*8*8))
	expect(t, "CS_2 before reduction", []int{parts[1].Diagram.Nodes, parts[1].Diagram.Edges}, "[7 8]")
	solutions := must(p.Cycles(t.Context())).Solutions
	expect(t, "solutions and paths", []any{solutions.Count(), solutions.Diagram().Paths}, "[1092 1092]")
}

func TestTwoSystemsOfSection5Remain(t *testing.T) {
	stage := must(pipeline(finalExample(t)).Cycles(t.Context()))
	expect(t, "solved and rootless", []any{stage.Solved, stage.Rootless}, "[2 4]")
	expect(t, "systems", stage.Examples, "[{[0 C(3,6) + C(5,12)] 4} {[C(3,12) C(3,6) + C(2,12)] 2}]")
}

func TestEachSystemGetsOneVerdict(t *testing.T) {
	x := func(a solver.System, w int64) solver.Polynomial { return term(a, "x", w) }
	for _, c := range []struct {
		eq      solver.Equation
		nonzero bool
		want    string // zero, disjoint, rootless, disagreeing, solved
	}{
		{equation(cycles(2, 2), x(cycles(1, 2), 1), term(integer(1), "y", 1)), true, "[2 0 0 0 1]"},
		{equation(cycles(3, 2), x(cycles(1, 1, 1, 2), 1)), false, "[0 3 0 0 1]"},
		{equation(cycles(3, 2), x(integer(1), 2)), false, "[0 0 1 0 0]"},
		{equation(cycles(3, 2), x(integer(1), 1), x(integer(1), 2)), false, "[0 0 0 3 1]"},
	} {
		s := must(must(paper.New(c.eq, paper.Options{Nonzero: c.nonzero})).Cycles(t.Context()))
		expect(t, c.eq.String(), []any{s.Zero, s.Disjoint, s.Rootless, s.Disagreeing, s.Solved}, c.want)
	}
}

func TestBasicEquationsCountOnce(t *testing.T) {
	// Both monomials meet C(1,2)*X = C(n,2) for n up to 2, and one also for 3 to 5.
	eq := equation(cycles(5, 2), term(cycles(2, 2), "x", 1), term(cycles(1, 2), "y", 1))
	expect(t, "basic", must(pipeline(eq).Basic(t.Context())).Basic, "5")
}

func TestUnusualEquations(t *testing.T) {
	x, zero := term(cycles(1, 2), "x", 1), solver.System{}
	expectSolutions(t, equation(zero, x), "[[0]]")
	expectSolutions(t, equation(zero, term(zero, "x", 1)), "[[any]]")
	expectSolutions(t, equation(cycles(1, 2), term(zero, "x", 1)), "[]")
	expectSolutions(t, equation(integer(1), term(zero, "x", 1)), "[]")
	expectSolutions(t, equation(cycles(1, 2, 1, 3), x, term(cycles(1, 3), "a", 0)), "[[any 1]]")
	expectSolutions(t, equation(cycles(1, 2), x, solver.Constant(cycles(1, 3))), "[]")
	expectSolutions(t, equation(cycles(1, 2), term(cycles(1, 2), "x", 1_000_000)), "[[1]]")
	expectSolutions(t, equation(integer(1<<62), term(integer(1), "x", 2)), "[[2147483648]]")
	expectSolutions(t, equation(integer(1<<62), term(integer(1), "x", 1), term(integer(1<<62), "x", 63)), "[]")
	expectSolutions(t, equation(cycles(1, 2e18), term(cycles(1, 1<<19), "x", 1)), "[[C(1,3814697265625)]]")
}

func TestEquationsThatAreNotCovered(t *testing.T) {
	product := must(term(cycles(1, 2), "x", 2).Mul(t.Context(), solver.Unknown("y")))
	_, err := paper.New(equation(cycles(1, 6), product), paper.Options{})
	if !errors.Is(err, paper.ErrProduct) || !strings.HasSuffix(err.Error(), "such as x^2*y") {
		t.Errorf("a product gives %v", err)
	}
	if _, err := paper.Solve(t.Context(), finalExample(t), paper.Options{}); !errors.Is(err, paper.ErrTransients) {
		t.Errorf("transients give %v", err)
	}
	clash := equation(integer(1), solver.Unknown("x"), solver.Unknown("size_x"))
	if _, err := pipeline(clash).Candidates(t.Context()); err == nil || !strings.Contains(err.Error(), "size_x") {
		t.Errorf("a clash of names gives %v", err)
	}
}

func TestHugeEquationsAreRefusedAtOnce(t *testing.T) {
	ctx, stop := budget.Budget{Memory: 256 << 20}.Start(t.Context())
	defer stop()
	one := integer(1)
	for want, eq := range map[string]solver.Equation{
		"too many states":     equation(cycles(1<<62, 2), term(one, "x", 1)),
		"too many states for": equation(one, term(cycles(1, 1<<63), "x", 1)),
		"the size diagram":    equation(integer(1e15), term(one, "x", 2), term(one, "y", 2), term(one, "z", 2)),
		"the list of basic":   equation(cycles(1e15, 2), term(one, "x", 1)),
		"the SB-MDD of":       equation(cycles(100_000, 60), term(cycles(1, 60), "x", 1)),
	} {
		_, err := paper.Solve(ctx, eq, paper.Options{})
		if stopped := (*budget.Error)(nil); !errors.As(err, &stopped) || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%v gives %v, want a limit error about %s", eq, err, want)
		}
	}
}

// interruptAt ends once the work has reported a stage, so it needs no clock.
type interruptAt struct {
	context.Context
	progress *budget.Progress
	stage    string
}

func (c interruptAt) Err() error {
	if stage, _, _ := c.progress.Now(); strings.HasPrefix(stage, c.stage) {
		return context.Canceled
	}
	return nil
}

func TestEveryStageReportsAndStops(t *testing.T) {
	one := integer(1)
	x, y, z := term(one, "x", 1), term(one, "y", 1), term(one, "z", 1)
	for stage, eq := range map[string]solver.Equation{
		"building the size diagram":    equation(integer(50_000), x, y, z),
		"reducing the size diagram":    equation(integer(50_000), x, y),
		"finding the necessary":        equation(cycles(50_000, 2), x),
		"building the CS diagram":      equation(cycles(300, 2), x, y, z),
		"building the SB-MDD":          equation(cycles(1000, 12), term(cycles(1, 12), "x", 1)),
		"solving the feasible systems": equation(cycles(30, 2, 30, 3), x, y, z),
		"intersecting":                 equation(cycles(20, 2), x, y, z),
	} {
		progress := &budget.Progress{}
		ctx := interruptAt{budget.WithProgress(t.Context(), progress), progress, stage}
		if _, err := pipeline(eq).Candidates(ctx); !errors.Is(err, context.Canceled) {
			t.Errorf("an interrupt while %s gives %v", stage, err)
		}
	}
}

func TestAStoppedStageCanBeRunAgain(t *testing.T) {
	p := pipeline(equation(cycles(30, 2), term(integer(1), "x", 1), term(integer(1), "y", 1), term(integer(1), "z", 1)))
	progress := &budget.Progress{}
	if _, err := p.Cycles(interruptAt{budget.WithProgress(t.Context(), progress), progress, "solving"}); err == nil {
		t.Fatal("the stage was not stopped")
	}
	expect(t, "the count", must(p.Cycles(t.Context())).Solutions.Count(), fmt.Sprint(32*31/2))
}

func TestAStageDoesNotPayForLaterOnes(t *testing.T) {
	// The SB-MDD of this equation has billions of nodes.
	p := must(paper.New(equation(cycles(100_000, 60), term(cycles(1, 60), "x", 1)), paper.Options{Steps: 1e6}))
	expect(t, "necessary", must(p.Basic(t.Context())).Necessary, "100000")
	expect(t, "sizes", listed(must(p.Sizes(t.Context())).Solutions), "[[100000]]")
	_, err := p.Cycles(t.Context())
	expect(t, "cycles", err, "it takes more than 1000000 steps")
}

func TestSBMDDChecksItsArguments(t *testing.T) {
	for _, pqn := range [][3]int64{{0, 4, 1}, {2, -4, 1}, {2, 4, -1}} {
		if _, err := paper.SBMDD(t.Context(), big.NewInt(pqn[0]), big.NewInt(pqn[1]), big.NewInt(pqn[2])); err == nil {
			t.Errorf("M%v is accepted", pqn)
		}
	}
	expect(t, "M(2,4,0)", measures(sbmdd(t, 2, 4, 0).Diagram), "1 0 1")
}
