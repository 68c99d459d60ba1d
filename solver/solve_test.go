package solver_test

import (
	"encoding/json"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"example.org/dds/solver"
	"example.org/dds/solver/internal/check/brute"
)

func unknownName(u int) string { return string(rune('p' + u)) }

func convert(equations []brute.Equation) []solver.Equation {
	converted := make([]solver.Equation, len(equations))
	for i, e := range equations {
		converted[i].Right = system(e.Right)
		for _, term := range e.Left {
			product := solver.Constant(system(term.Coefficient))
			for u, w := range term.Exponents {
				product = must(product.Mul(ctx, must(solver.Unknown(unknownName(u)).Pow(ctx, big.NewInt(int64(w))))))
			}
			converted[i].Left = converted[i].Left.Add(product)
		}
	}
	return converted
}

func key(solution solver.Solution) string {
	members := make([]string, len(solution))
	for u, v := range solution {
		members[u] = v.String()
		if v.Free == solver.Fixed {
			members[u] = successors(v.System).Key()
		}
	}
	return strings.Join(members, ",")
}

func keys(set *solver.Solutions) []string {
	var all []string
	for solution := range set.All() {
		all = append(all, key(solution))
	}
	slices.Sort(all)
	return all
}

// A shape describes a family of random equations.
type shape struct {
	transients, products bool
	unknowns, equations  int
	valueSize, exponent  int
}

func (s shape) system(r *rand.Rand, size int) brute.Map {
	if s.transients {
		return varied(r, size)
	}
	all := brute.Permutations(size)
	return all[r.IntN(len(all))]
}

// draw plants a solution, and then sometimes spoils it by moving one arrow.
func (s shape) draw(r *rand.Rand) []brute.Equation {
	values := make([]brute.Map, s.unknowns)
	for u := range values {
		values[u] = s.system(r, r.IntN(s.valueSize+1))
	}
	equations := make([]brute.Equation, s.equations)
	for i := range equations {
		e := &equations[i]
		for t := range s.unknowns + r.IntN(2) {
			term := brute.Term{Coefficient: s.system(r, min(r.IntN(20), 1+r.IntN(4))), Exponents: make([]int, s.unknowns)}
			term.Exponents[t%s.unknowns] = min(r.IntN(20), 1+r.IntN(s.exponent))
			for s.products && r.IntN(2) == 0 {
				term.Exponents[r.IntN(s.unknowns)] = 1
			}
			e.Left = append(e.Left, term)
		}
		if s.products && r.IntN(3) == 0 {
			e.Left = e.Left[:1]
		}
		e.Right = e.Evaluate(values).Shuffle(r)
		if len(e.Right) > 0 && r.IntN(4) == 0 {
			s.spoil(r, e.Right)
		}
	}
	return equations
}

func (s shape) spoil(r *rand.Rand, b brute.Map) {
	u, v := r.IntN(len(b)), r.IntN(len(b))
	if s.transients {
		b[u] = v
	} else {
		b[u], b[v] = b[v], b[u]
	}
}

func TestSolutionsEqualBruteForce(t *testing.T) {
	for i, s := range []shape{
		{unknowns: 1, equations: 1, valueSize: 12, exponent: 2},
		{unknowns: 2, equations: 1, valueSize: 5, exponent: 2},
		{unknowns: 3, equations: 2, valueSize: 3, exponent: 3},
		{unknowns: 2, equations: 1, valueSize: 4, exponent: 2, products: true},
		{unknowns: 4, equations: 1, valueSize: 2, exponent: 1, products: true},
		{unknowns: 3, equations: 2, valueSize: 3, exponent: 2, products: true},
		{unknowns: 1, equations: 1, valueSize: 5, exponent: 3, transients: true},
		{unknowns: 2, equations: 1, valueSize: 3, exponent: 2, transients: true},
		{unknowns: 2, equations: 2, valueSize: 4, exponent: 2, transients: true},
		{unknowns: 2, equations: 1, valueSize: 3, exponent: 2, transients: true, products: true},
		{unknowns: 3, equations: 2, valueSize: 3, exponent: 1, transients: true, products: true},
	} {
		t.Run(fmt.Sprintf("%+v", s), func(t *testing.T) {
			t.Parallel()
			r, solvable := seeded(uint64(i)), 0
			for checked := 0; checked < 400; {
				if compared, count := s.compare(t, s.draw(r), r.IntN(4) == 0); compared {
					checked, solvable = checked+1, solvable+min(count, 1)
				}
			}
			if solvable < 100 || solvable == 400 {
				t.Errorf("%d of 400 equations had solutions, which tests too little", solvable)
			}
		})
	}
}

// compare skips equations that are too large for brute force.
func (s shape) compare(t *testing.T, equations []brute.Equation, nonzero bool) (compared bool, count int) {
	t.Helper()
	systems, most := brute.Permutations, 14-s.unknowns
	if s.transients {
		systems, most = catalogue.Systems, 7-s.unknowns/2
	}
	if slices.ContainsFunc(equations, func(e brute.Equation) bool { return len(e.Right) > 600/(s.unknowns*s.unknowns) }) {
		return false, 0
	}
	want, small := brute.Solve(equations, s.unknowns, nonzero, most, systems)
	if !small {
		return false, 0
	}
	var opts []solver.Option
	if nonzero {
		opts = append(opts, solver.Nonzero())
	}
	converted := convert(equations)
	set := must(solver.Solve(ctx, converted, opts...))
	if got := keys(set); !slices.Equal(got, want) || set.Count().Int64() != int64(len(want)) {
		t.Fatalf("%v, nonzero %v:\n got %q\nwant %q", converted, nonzero, got, want)
	}
	if must(solver.Solvable(ctx, converted, opts...)) != (len(want) > 0) {
		t.Fatalf("%v, nonzero %v: Solvable disagrees with %d solutions", converted, nonzero, len(want))
	}
	checkDiagram(t, set)
	return true, len(want)
}

// checkDiagram counts the paths of a small diagram afresh.
func checkDiagram(t *testing.T, set *solver.Solutions) {
	t.Helper()
	d := set.Diagram()
	if d.Graph == nil {
		return
	}
	paths, edges := make([]int64, len(d.Graph)), 0
	paths[len(paths)-1] = 1
	for n, node := range slices.Backward(d.Graph) {
		for _, e := range node.Edges {
			paths[n], edges = paths[n]+paths[e.To], edges+1
			if d.Graph[e.To].Level <= node.Level {
				t.Fatalf("an edge does not lead down in %+v", d)
			}
		}
	}
	if paths[0] != set.Count().Int64() || d.Paths.Cmp(set.Count()) != 0 || edges != d.Edges || len(d.Graph) != d.Nodes {
		t.Fatalf("%d paths and %d edges in %+v, for %v solutions", paths[0], edges, d, set.Count())
	}
}

func readCases[T any](name string) (cases T) {
	if err := json.Unmarshal(must(os.ReadFile("testdata/"+name)), &cases); err != nil {
		panic(err)
	}
	return cases
}

type countCase struct{ Name, Equation, Count string }

func benchmarkCases() []countCase {
	cases := readCases[map[string][]countCase]("benchmark.json")
	return append(cases["against_peers"], cases["beyond_peers"]...)
}

func evaluate(p solver.Polynomial, names []string, solution solver.Solution) (sum solver.System) {
	for _, mono := range p.Monomials() {
		product := mono.Coefficient
		for _, power := range mono.Powers {
			product = mul(product, pow(solution[slices.Index(names, power.Unknown)].System, power.Exponent))
		}
		sum = sum.Add(product)
	}
	return sum
}

// checkSamples multiplies samples out, and compares walking with seeking.
func checkSamples(t *testing.T, e solver.Equation, set *solver.Solutions) {
	t.Helper()
	for _, solution := range must(set.Sample(ctx, 10, 1)) {
		wantEqual(t, "sampled solution", evaluate(e.Left, set.Unknowns(), solution), e.Right)
	}
	for _, start := range []*big.Int{new(big.Int), new(big.Int).Rsh(set.Count(), 1), new(big.Int).Sub(set.Count(), big.NewInt(40))} {
		seen := map[string]bool{}
		if start.Sign() < 0 {
			continue
		}
		for solution := range set.From(start) {
			position, text := new(big.Int).Add(start, big.NewInt(int64(len(seen)))), fmt.Sprint(solution)
			if sought := fmt.Sprint(must(set.At(position))); sought != text || seen[text] {
				t.Fatalf("at %v: walked to %s and sought %s", position, text, sought)
			}
			seen[text] = true
			if len(seen) == 50 {
				break
			}
		}
	}
}

func TestKnownCounts(t *testing.T) {
	for _, c := range append(benchmarkCases(),
		countCase{"a huge run", "C(1,2)*x = C(10^30,2)", "500000000000000000000000000001"},
		countCase{"a huge length", "C(1,10^12)*x = C(3,10^12)", "2"},
		countCase{"a huge product", "x*y = 10^30", "961"},
		countCase{"a huge square", "x^2 = C(10^60,10^12)", "1"},
		countCase{"huge coefficients", "3^50000*x + 7^25000*y = 5*3^50000*7^25000", "6"},
		countCase{"a huge exponent in a product", "x^1000000000000*y = C(1,2)*dds([0,0])", "1"},
		countCase{"a huge exponent", "x^1000000000000 + y = 10^30", "2"},
	) {
		t.Run(c.Name, func(t *testing.T) {
			e := parse(c.Equation)
			set := must(solver.Solve(ctx, []solver.Equation{e}))
			if set.Count().String() != c.Count {
				t.Fatalf("%v solutions, want %s", set.Count(), c.Count)
			}
			checkSamples(t, e, set)
		})
	}
}

func TestKnownTransients(t *testing.T) {
	for _, c := range readCases[[]struct {
		Equation  string
		Nonzero   bool
		Solutions []map[string]brute.Map
	}]("transients.json") {
		var opts []solver.Option
		if c.Nonzero {
			opts = append(opts, solver.Nonzero())
		}
		set := must(solver.Solve(ctx, []solver.Equation{parse(c.Equation)}, opts...))
		var want []string
		for _, values := range c.Solutions {
			var members []string
			for _, name := range set.Unknowns() {
				members = append(members, values[name].Key())
			}
			want = append(want, strings.Join(members, ","))
		}
		slices.Sort(want)
		if !slices.Equal(keys(set), want) {
			t.Errorf("%s:\n got %q\nwant %q", c.Equation, keys(set), want)
		}
	}
}

func TestFinalExampleOfThePaper(t *testing.T) {
	c := readCases[map[string]brute.Map]("final-example.json")
	e := brute.Equation{Right: c["b"], Left: []brute.Term{
		{Coefficient: c["a1"], Exponents: []int{2, 0}},
		{Coefficient: c["a2"], Exponents: []int{0, 1}},
	}}
	got := keys(must(solver.Solve(ctx, convert([]brute.Equation{e}))))
	if want := []string{c["x1"].Key() + "," + c["x2"].Key()}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
