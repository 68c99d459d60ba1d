package solver_test

import (
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"testing"

	"example.org/dds/solver"
	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/check/brute"
)

func TestKindsEqualFiltering(t *testing.T) {
	for n := range 8 {
		var all [][]*fact
		for _, next := range catalogue.Systems(n) {
			all = append(all, []*fact{factOf(next)})
		}
		cycles := []*solver.System{nil, new(system(brute.Map{0, 0}))}
		for periodic := range n + 2 {
			for _, next := range brute.Permutations(periodic) {
				cycles = append(cycles, new(system(next)))
			}
		}
		for _, c := range cycles {
			for _, height := range []*int{nil, new(-1), new(0), new(1), new(2), new(3)} {
				wantKind(t, n, solver.Kind{Height: height, Cycles: c}, all)
				wantKind(t, n, solver.Kind{Height: height, Cycles: c, Connected: true}, all)
			}
		}
	}
}

func wantKind(t *testing.T, n int, kind solver.Kind, all [][]*fact) {
	t.Helper()
	var made [][]*fact
	for s, err := range solver.SystemsOf(ctx, n, kind) {
		made = append(made, []*fact{factOf(successors(must(s, err)))})
	}
	var cycles string
	if kind.Cycles != nil {
		cycles = successors(*kind.Cycles).Key()
	}
	want := keysWhere(all, func(x []*fact) bool {
		return (!kind.Connected || x[0].count == 1) && (kind.Height == nil || x[0].height <= *kind.Height) && (kind.Cycles == nil || x[0].cycles == cycles)
	})
	if got := keysWhere(made, always); !slices.Equal(got, want) {
		t.Fatalf("%d states, %+v: got %q, want %q", n, kind, got, want)
	}
}

// productTable returns the pairs of factors above 1 of every system of up to 12 states
// that has some, by keys, and the system of each key.
func productTable() (pairs map[string][][2]string, systems map[string]brute.Map) {
	pairs, systems = map[string][][2]string{}, map[string]brute.Map{}
	for m := 2; m <= 6; m++ {
		for n := 2; m*n <= 12; n++ {
			for _, a := range catalogue.Systems(m) {
				for _, b := range catalogue.Systems(n) {
					key := a.Mul(b).Key()
					pairs[key], systems[key], systems[a.Key()] = append(pairs[key], [2]string{a.Key(), b.Key()}), a.Mul(b), a
				}
			}
		}
	}
	return pairs, systems
}

func TestDivisorsAndFactorizationsEqualBruteForce(t *testing.T) {
	pairs, systems := productTable()
	var split func(key string) [][]string
	split = func(key string) (all [][]string) {
		if pairs[key] == nil {
			return [][]string{{key}}
		}
		for _, pair := range pairs[key] {
			for _, rest := range split(pair[1]) {
				if pairs[pair[0]] == nil {
					all = append(all, slices.Sorted(slices.Values(append(rest, pair[0]))))
				}
			}
		}
		slices.SortFunc(all, slices.Compare)
		return slices.CompactFunc(all, slices.Equal)
	}
	sortedKeys := func(list []solver.System) (keys []string) {
		if !slices.IsSortedFunc(list, solver.System.Compare) {
			t.Fatalf("%v is not sorted", list)
		}
		for _, s := range list {
			keys = append(keys, successors(s).Key())
		}
		return slices.Sorted(slices.Values(keys))
	}
	for _, key := range slices.Sorted(maps.Keys(systems)) {
		b, divisors := system(systems[key]), []string{brute.Map{0}.Key(), key}
		for _, pair := range pairs[key] {
			divisors = append(divisors, pair[0])
		}
		slices.Sort(divisors)
		if got := sortedKeys(must(solver.Divisors(ctx, b))); !slices.Equal(got, slices.Compact(divisors)) {
			t.Fatalf("divisors of %v: got %q, want %q", b, got, divisors)
		}
		var got [][]string
		for _, factors := range must(solver.Factorizations(ctx, b)) {
			got = append(got, sortedKeys(factors))
		}
		slices.SortFunc(got, slices.Compare)
		if want := split(key); !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("factorisations of %v: got %q, want %q", b, got, want)
		}
	}
}

func TestTooManyDivisorsNameTheLimit(t *testing.T) {
	_, err := solver.Divisors(ctx, solver.C(6000, 60))
	if _, stopped := errors.AsType[*budget.Error](err); !stopped {
		t.Errorf("got %v, want a limit", err)
	}
}

func TestMinimalPolynomialsHaveTheirRoots(t *testing.T) {
	for n := range 8 {
		for _, next := range brute.Permutations(n) {
			b := system(next)
			left, right, err := solver.MinimalPolynomial(ctx, b, "p")
			roots := keys(must(solver.Solve(ctx, nil, solver.Equate(must(left, err), right))))
			marks := marksOf(next)
			var want []string
			for size := range n + 1 {
				for _, x := range brute.Permutations(size) {
					if !slices.ContainsFunc(marksOf(x), func(mark int) bool { return !slices.Contains(marks, mark) }) {
						want = append(want, x.Key())
					}
				}
			}
			slices.Sort(want)
			if degree := left.Monomials()[0].Powers[0].Exponent; degree != len(marks) || !slices.Equal(roots, want) {
				t.Errorf("%v: %v = %v has the roots %q, want %q and the degree %d", b, left, right, roots, want, len(marks))
			}
		}
	}
}

// marksOf returns the distinct numbers of fixed points of the powers of a permutation.
func marksOf(next brute.Map) (marks []int) {
	for power := slices.Clone(next); !slices.Contains(marks, len(next)); {
		fixed := 0
		for v := range power {
			if power[v] == v {
				fixed++
			}
			power[v] = next[power[v]]
		}
		if !slices.Contains(marks, fixed) {
			marks = append(marks, fixed)
		}
	}
	return marks
}

// x^2 = n*x holds for 0 and for n states on cycles of one length.
func TestSquareEqualsMultiple(t *testing.T) {
	x := solver.Unknown("x")
	for n, divisors := range map[uint64]int64{1: 1, 5: 2, 84: 12, 5040: 60, 1e12: 169} {
		set := must(solver.Solve(ctx, nil, solver.Equate(must(x.Mul(ctx, x)), must(x.Mul(ctx, solver.Constant(solver.C(n, 1)))))))
		if set.Count().Cmp(big.NewInt(divisors+1)) != 0 {
			t.Errorf("x^2 = %d*x has %v solutions, want %d", n, set.Count(), divisors+1)
		}
	}
}

func ExampleWhere() {
	xy, _ := solver.Unknown("x").Mul(ctx, solver.Unknown("y"))
	two := big.NewInt(2)
	size := solver.Measure{{Unknown: "x", States: big.NewInt(1)}}
	set, _ := solver.Solve(ctx, []solver.Equation{{Left: xy, Right: solver.C(2, 2)}},
		solver.Where(solver.Condition{Relation: solver.MeasureBetween, Measure: size, Least: two, Most: two}))
	for solution := range set.All() {
		fmt.Println(solution)
	}
	// Output:
	// [2 C(1,2)]
	// [C(1,2) 2]
	// [C(1,2) C(1,2)]
}
