package solver_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.org/dds/solver"
	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/check/brute"
)

func systemsOf(n int) (all []solver.System) {
	for s, err := range solver.Systems(ctx, n) {
		all = append(all, must(s, err))
	}
	return all
}

func TestSystemsListsEachOnce(t *testing.T) {
	for n, want := range []int{1, 1, 3, 7, 19, 47, 130, 343, 951, 2615, 7318, 20491, 57903} {
		all, distinct := systemsOf(n), map[string]bool{}
		for _, s := range all {
			if s.Size().Int64() == int64(n) {
				distinct[s.String()] = true
			}
		}
		if len(all) != want || len(distinct) != want {
			t.Errorf("%d systems of %d states, %d of them distinct; want %d", len(all), n, len(distinct), want)
		}
	}
}

func TestReducibleCounts(t *testing.T) {
	for n, want := range map[int]int{4: 5, 6: 19, 7: 0, 8: 44, 9: 26, 10: 125, 12: 416} {
		reducible := 0
		for _, s := range systemsOf(n) {
			if !must(solver.Irreducible(ctx, s)) {
				reducible++
			}
		}
		if reducible != want {
			t.Errorf("%d reducible systems of %d states, want %d", reducible, n, want)
		}
	}
}

func splitsOf(b solver.System) *solver.Solutions {
	xy := must(solver.Unknown("x").Mul(ctx, solver.Unknown("y")))
	return must(solver.Solve(ctx, []solver.Equation{{Left: xy, Right: b}}))
}

// TestEverySplit multiplies all pairs of systems of one total size, which gives
// each product's complete list of proper splits.
func TestEverySplit(t *testing.T) {
	for _, size := range []int{8, 9, 12, 14, 15, 16} {
		splits, products := map[string][]string{}, map[string]brute.Map{}
		for n := 2; n <= size/2; n++ {
			if size%n != 0 {
				continue
			}
			for _, x := range catalogue.Systems(n) {
				for _, y := range catalogue.Systems(size / n) {
					b := x.Mul(y)
					splits[b.Key()], products[b.Key()] = append(splits[b.Key()], x.Key()+","+y.Key()), b
				}
			}
		}
		for b, want := range splits {
			one := brute.Map{0}.Key()
			want = append(want, one+","+b, b+","+one)
			slices.Sort(want)
			if !slices.Equal(keys(splitsOf(system(products[b]))), want) {
				t.Fatalf("x*y = %v:\n got %q\nwant %q", products[b], keys(splitsOf(system(products[b]))), want)
			}
		}
	}
}

// TestEverySolutionOfALedSum evaluates sums that one monomial leads at all small
// x and y. No larger ones give a value of so few states, so the lists are complete.
func TestEverySolutionOfALedSum(t *testing.T) {
	one, tail := brute.Map{0}, brute.Map{0, 0}
	for text, c := range map[string]struct {
		size  int
		value func(x, y brute.Map) brute.Map
	}{
		"x*y + x + y":            {11, func(x, y brute.Map) brute.Map { return x.Mul(y).Add(x).Add(y) }},
		"x^2*y + x*y + y":        {14, func(x, y brute.Map) brute.Map { return x.Mul(x).Add(x).Add(one).Mul(y) }},
		"dds([0,0])*x*y + x + y": {17, func(x, y brute.Map) brute.Map { return tail.Mul(x).Mul(y).Add(x).Add(y) }},
		"x*y + dds([0,0])*x + y": {13, func(x, y brute.Map) brute.Map { return x.Mul(y.Add(tail)).Add(y) }},
	} {
		solutions, values := map[string][]string{}, map[string]brute.Map{}
		for sizes := range 25 {
			m, n := 1+sizes/5, 1+sizes%5
			if len(c.value(brute.Cycles(m, 1), brute.Cycles(n, 1))) != c.size {
				continue
			}
			for _, x := range catalogue.Systems(m) {
				for _, y := range catalogue.Systems(n) {
					b := c.value(x, y)
					solutions[b.Key()], values[b.Key()] = append(solutions[b.Key()], x.Key()+","+y.Key()), b
				}
			}
		}
		if len(solutions) == 0 {
			t.Errorf("%s has no value of %d states", text, c.size)
		}
		for b, want := range solutions {
			e := solver.Equation{Left: parse(text + " = 0").Left, Right: system(values[b])}
			got := keys(must(solver.Solve(ctx, []solver.Equation{e}, solver.Nonzero())))
			slices.Sort(want)
			if !slices.Equal(got, want) {
				t.Fatalf("%s = %v:\n got %q\nwant %q", text, values[b], got, want)
			}
		}
	}
}

// These summits have far too many splits to try.
func TestAnUnknownThatOccursAloneIsFoundByDivision(t *testing.T) {
	one := big.NewInt(1)
	star := func(inDegree *big.Int) solver.System {
		leaves := []solver.Branch{{Tree: 0, Count: new(big.Int).Sub(inDegree, one)}}
		return must(solver.FromShapes(ctx, []solver.Shape{{Count: one, Length: big.NewInt(2), Ring: []int{1, 0}, Trees: [][]solver.Branch{{}, leaves}}}))
	}
	planted := solver.Solution{{System: star(new(big.Int).MulRange(1, 40))}, {System: star(new(big.Int).MulRange(1, 41))}}
	for _, lefts := range [][]string{{"x*y + x"}, {"x*y + y"}, {"x^2*y^3 + x^2 + y"}, {"x*y", "x + y"}} {
		var equations []solver.Equation
		for _, text := range lefts {
			left := parse(text + " = 0").Left
			equations = append(equations, solver.Equation{Left: left, Right: evaluate(left, []string{"x", "y"}, planted)})
		}
		if !solves(must(solver.Solve(ctx, equations)), planted) {
			t.Errorf("%v lacks the planted solution", lefts)
		}
	}
}

// awkward returns a map whose products are hard to take apart: long cycles with
// few kinds of tree, or a product itself.
func awkward(r *rand.Rand, n int) brute.Map {
	switch r.IntN(4) {
	case 0:
		length := []int{2, 4, 6, 8, 12, 24}[r.IntN(6)]
		return ringed(r, length, 1+r.IntN(length))
	case 1:
		return varied(r, 2+r.IntN(3)).Mul(varied(r, 1+n/4))
	}
	return varied(r, n)
}

func solves(set *solver.Solutions, values solver.Solution) bool {
	for solution := range set.All() {
		if slices.EqualFunc(solution, values, func(v, w solver.Value) bool { return v.System.Equal(w.System) }) {
			return true
		}
	}
	return false
}

func TestPlantedSolutionsAreFound(t *testing.T) {
	r := seeded(4)
	for i := range 1200 {
		e := parse([]string{"x*y", "x*y", "x^2*y", "x*y + x^2", "x*y + y", "x^2 + y^3"}[i%6] + " = 0")
		a, x, y := solver.C(1, 1), system(awkward(r, 2+r.IntN(14))), system(awkward(r, 2+r.IntN(14)))
		if r.IntN(3) == 0 {
			a = system(varied(r, 2+r.IntN(5)))
		}
		if !x.HasTransients() || !y.HasTransients() {
			continue // the splits of bare cycles are too many to look through
		}
		e.Left = must(e.Left.Mul(ctx, solver.Constant(a)))
		planted := solver.Solution{{System: x}, {System: y}}
		e.Right = evaluate(e.Left, []string{"x", "y"}, planted)
		set := must(solver.Solve(ctx, []solver.Equation{e}))
		if !solves(set, planted) {
			t.Fatalf("%v lacks the solution %v, %v", e.Left, x, y)
		}
		for _, solution := range must(set.Sample(ctx, 3, 0)) {
			wantEqual(t, "solution", evaluate(e.Left, set.Unknowns(), solution), e.Right)
		}
	}
}

func TestQuotientsAndRootsOfLargerSystems(t *testing.T) {
	r := seeded(5)
	for i := range 300 {
		a, x := system(awkward(r, 1+r.IntN(60))), system(awkward(r, 1+r.IntN(60)))
		if i%30 == 0 { // deep enough for division to start from shallow cuts
			a, x = system(path(70+r.IntN(1000)).Add(brute.Map{0, 0})), mul(x, system(path(r.IntN(100))))
		}
		e := solver.Equation{Left: must(solver.Constant(a).Mul(ctx, solver.Unknown("x"))), Right: mul(a, x)}
		if set := must(solver.Solve(ctx, []solver.Equation{e})); a.HasTransients() && x.HasTransients() && !solves(set, solver.Solution{{System: x}}) {
			t.Fatalf("%v times %v was not divided again", a, x)
		}
		w := 2 + i%2
		if i%30 == 0 {
			continue
		}
		root, found, err := solver.Root(ctx, pow(x, w), w)
		wantEqual(t, "root", root, x)
		if !found || err != nil {
			t.Fatalf("root of a power of %v: %v, %v", x, found, err)
		}
		if _, found, _ := solver.Root(ctx, pow(x, w).Add(solver.C(1, 1)), w); found {
			t.Fatalf("1 more than a power of %v has a root", x)
		}
	}
}

func TestFactorsAreIrreducibleAndMultiplyBack(t *testing.T) {
	r := seeded(6)
	for range 300 {
		b := mul(system(awkward(r, 2+r.IntN(8))), system(varied(r, 2+r.IntN(8))), system(varied(r, 1+r.IntN(4))))
		factors := must(solver.Factor(ctx, b))
		wantEqual(t, "product of the factors", mul(factors...), b)
		for _, f := range factors {
			if !must(solver.Irreducible(ctx, f)) || len(factors) < 2 {
				t.Fatalf("%v has the factors %v", b, factors)
			}
		}
	}
}

// Factor looks only for the splits that it needs, where Solve finds them all.
func TestFactorTakesOutTheFirstSplit(t *testing.T) {
	r := seeded(7)
	for range 150 {
		b := mul(system(awkward(r, 2+r.IntN(6))), system(varied(r, 2+r.IntN(4))), system(varied(r, 1+r.IntN(4))))
		got := must(solver.Factor(ctx, b))
		if isInt := func(s solver.System) bool { _, ok := s.Int(); return ok }; slices.ContainsFunc(got, isInt) || slices.ContainsFunc(b.Terms(), isRepeated) {
			continue // integers go first, and repeats may give too many splits to sort
		}
		var want []solver.System
		for one := solver.C(1, 1); !b.Equal(one); {
			split := must(splitsOf(b).At(big.NewInt(1)))
			want, b = append(want, split[0].System), split[1].System
		}
		slices.SortFunc(want, solver.System.Compare)
		if !slices.EqualFunc(got, want, solver.System.Equal) {
			t.Fatalf("got the factors %v, want %v", got, want)
		}
	}
}

func isRepeated(t solver.Term) bool { return t.Count.Cmp(big.NewInt(2)) > 0 }

// Cutting a long transient at every depth would take many times the budget.
func TestDeepTransientsTakeLittleMemory(t *testing.T) {
	r := seeded(8)
	x, y := system(caterpillar(r, 5000)), system(brute.Map{1, 0, 0, 2, 2})
	limited, stop := budget.Budget{Memory: 128 << 20}.Start(ctx)
	defer stop()
	factors, err := solver.Factor(limited, mul(x, y))
	if err != nil || !slices.EqualFunc(factors, []solver.System{y, x}, solver.System.Equal) {
		t.Errorf("the planted factors were not found: %v", err)
	}
	x = system(caterpillar(r, 300))
	if root, _, err := solver.Root(limited, pow(x, 2), 2); err != nil || !root.Equal(x) {
		t.Errorf("the planted root was not found: %v", err)
	}
}

// A copy of the children left at each step would take several times the budget.
func TestAWideTreeSplitsInLittleMemory(t *testing.T) {
	one := big.NewInt(1)
	trees, children := [][]solver.Branch{{}}, []solver.Branch{}
	for i := 1; i <= 2500; i++ {
		trees = append(trees, []solver.Branch{{Tree: 0, Count: big.NewInt(int64(i))}})
		children = append(children, solver.Branch{Tree: i, Count: one})
	}
	x := must(solver.FromShapes(ctx, []solver.Shape{{Count: one, Length: one, Ring: []int{len(trees)}, Trees: append(trees, children)}}))
	y := system(brute.Map{0, 0, 1, 1})

	limited, stop := budget.Budget{Memory: 128 << 20}.Start(ctx)
	defer stop()
	set, err := solver.Solve(limited, []solver.Equation{{Left: parse("x*y = 0").Left, Right: mul(x, y)}})
	if err != nil || !solves(set, solver.Solution{{System: x}, {System: y}}) {
		t.Fatalf("the planted split was not found: %v", err)
	}
}

func TestFactorsOfPlainSystems(t *testing.T) {
	for text, want := range map[string]string{
		"1":                     "[]",
		"360":                   "[2 2 2 3 3 5]",
		"2^64 + 1":              "[274177 67280421310721]",
		"C(2,2)":                "[2 C(1,2)]",
		"C(1,12)":               "[C(1,3) C(1,4)]",
		"C(1,10^12)":            "[C(1,4096) C(1,244140625)]",
		"C(44,15) + C(544,60)":  "[2 2 C(1,3) C(1,1) + C(1,4) C(1,5) C(11,1) + C(25,4)]",
		"1 + C(1,2)":            "[C(1,1) + C(1,2)]",
		"C(1,35)*dds([0,0])":    "[dds([0,0]) C(1,5) C(1,7)]",
		"dds([0,0,1])^8*C(1,2)": "[C(1,2)" + strings.Repeat(" dds([0,0,1])", 8) + "]",
		"dds([0,0,1])^45":       "[dds([0,0,1])" + strings.Repeat(" dds([0,0,1])", 44) + "]",
		"dds([0,0])^70":         "[dds([0,0])" + strings.Repeat(" dds([0,0])", 69) + "]",
	} {
		if got := fmt.Sprint(must(solver.Factor(ctx, parse("x = "+text).Right))); got != want {
			t.Errorf("factors of %s: got %s, want %s", text, got, want)
		}
	}
	if _, err := solver.Factor(ctx, solver.System{}); err == nil {
		t.Error("0 was factored")
	}
}

func TestAnInterruptEndsSystems(t *testing.T) {
	for _, n := range []int{14, 40} {
		interrupted, interrupt := context.WithCancel(ctx)
		var last error
		for _, err := range solver.Systems(interrupted, n) {
			last = err
			interrupt()
		}
		interrupt()
		if !errors.Is(last, context.Canceled) {
			t.Errorf("an interrupt at %d states gave %v", n, last)
		}
	}
}

// These trees have enough children for their counts to come from factoring a polynomial.
func TestEveryPlantedSplitOfPowersOfTrees(t *testing.T) {
	r := seeded(9)
	for range 12 {
		s, u := system(ringed(r, 1, 2+r.IntN(3))), system(ringed(r, 1, 2+r.IntN(3)))
		m, n := 4+r.IntN(3), 4+r.IntN(3)
		b := mul(pow(s, m), pow(u, n))
		splits := splitsOf(b)
		for i := range (m + 1) * (n + 1) {
			j, k := i/(n+1), i%(n+1)
			if !solves(splits, solver.Solution{{System: mul(pow(s, j), pow(u, k))}, {System: mul(pow(s, m-j), pow(u, n-k))}}) {
				t.Fatalf("%v^%d * %v^%d lacks the split at %d and %d", s, m, u, n, j, k)
			}
		}
		for split := range splits.All() {
			wantEqual(t, "split", mul(split[0].System, split[1].System), b)
		}
	}
}
