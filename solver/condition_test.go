package solver_test

import (
	"errors"
	"flag"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.org/dds/solver"
	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/check/brute"
)

var rounds = flag.Int("rounds", 1, "multiplies the random questions that are compared with brute force")

// A fact is what conditions can see of a system, worked out from its successor list.
type fact struct {
	next       brute.Map
	key        string
	height     int
	cycles     string
	components map[string]int
	count      int // of components
}

func factOf(next brute.Map) *fact {
	f := &fact{next: next, key: next.Key(), components: map[string]int{}}
	var cycles brute.Map
	members := map[int][]int{} // by the least state of their cycle
	for v := range next {
		var orbit []int
		at := v
		for ; !slices.Contains(orbit, at); at = next[at] {
			orbit = append(orbit, at)
		}
		steps := slices.Index(orbit, at)
		least := slices.Min(orbit[steps:])
		if v == least {
			cycles = cycles.Add(brute.Cycles(1, len(orbit)))
		}
		f.height, members[least] = max(f.height, steps), append(members[least], v)
	}
	for _, states := range members {
		part := make(brute.Map, len(states))
		for i, v := range states {
			part[i] = slices.Index(states, next[v])
		}
		f.components[part.Key()]++
	}
	f.cycles, f.count = cycles.Key(), len(members)
	return f
}

func (f *fact) contains(part *fact) bool {
	for key, n := range part.components {
		if f.components[key] < n {
			return false
		}
	}
	return true
}

func measured(m solver.Measure, values []*fact) (sum int64) {
	for _, w := range m {
		x := values[w.Unknown[0]-'p']
		sum += w.States.Int64()*int64(len(x.next)) + w.Components.Int64()*int64(x.count)
	}
	return sum
}

// A test is a condition with the facts of its system.
type test struct {
	solver.Condition
	system *fact
}

func (c test) holds(values []*fact) (holds bool) {
	between := func(n int64) bool {
		return (c.Least == nil || c.Least.Int64() <= n) && (c.Most == nil || n <= c.Most.Int64())
	}
	switch x := values[c.Unknown[0]-'p']; c.Relation {
	case solver.MeasureBetween:
		holds = between(measured(c.Measure, values))
	case solver.HeightBetween:
		holds = between(int64(x.height))
	case solver.HasCycles:
		holds = x.cycles == c.system.key
	case solver.Contains:
		holds = x.contains(c.system)
	case solver.ContainedIn:
		holds = c.system.contains(x)
	case solver.Is:
		holds = x.key == c.system.key
	}
	return holds != c.Not
}

func weigh(u, states, components int) solver.Measure {
	return solver.Measure{{Unknown: unknownName(u), States: big.NewInt(int64(states)), Components: big.NewInt(int64(components))}}
}

func drawMeasure(r *rand.Rand, unknowns int, signed bool) (m solver.Measure) {
	for range 1 + r.IntN(3)/2 + r.IntN(4)/3 {
		weight := 1 + r.IntN(3)/2*r.IntN(3)
		if signed && r.IntN(4) == 0 {
			weight = -weight
		}
		isSize := r.IntN(2)
		m = append(m, weigh(r.IntN(unknowns), weight*isSize, weight*(1-isSize))...)
	}
	return m
}

// drawTest returns a condition that is close to true of some values.
func drawTest(r *rand.Rand, near []*fact) test {
	u := r.IntN(len(near))
	c := solver.Condition{Relation: solver.Relation(max(0, r.IntN(9)-3)), Unknown: unknownName(u), Not: r.IntN(4) == 0}
	middle := int64(near[u].height)
	if c.Relation == solver.MeasureBetween {
		c.Measure = drawMeasure(r, len(near), true)
		middle = measured(c.Measure, near)
	}
	slack := func() int64 { return int64([]int{0, 0, 0, 1, 2, -1}[r.IntN(6)]) }
	c.Least, c.Most = big.NewInt(middle-slack()), big.NewInt(middle+slack())
	switch r.IntN(3) {
	case 0:
		c.Least = nil
	case 1:
		c.Most = nil
	}
	switch x := system(near[u].next); {
	case r.IntN(4) == 0:
		c.System = system(varied(r, r.IntN(4)))
	case c.Relation == solver.HasCycles:
		c.System = x.Cycles()
	case c.Relation == solver.ContainedIn:
		c.System = x.Add(system(varied(r, r.IntN(4))))
	case c.Relation == solver.Contains && !x.IsZero():
		c.System = x.Terms()[r.IntN(len(x.Terms()))].Component
	default:
		c.System = x
	}
	return test{c, factOf(successors(c.System))}
}

// A question is equations between sums of terms, with conditions.
type question struct {
	unknowns int
	sides    [][2]brute.Equation // only their left sides count
	tests    []test
	nonzero  bool
	bounded  bool // the conditions bound every size
}

func (q question) holds(values []*fact) bool {
	maps := make([]brute.Map, len(values))
	for u, x := range values {
		if q.nonzero && len(x.next) == 0 {
			return false
		}
		maps[u] = x.next
	}
	return !slices.ContainsFunc(q.tests, func(c test) bool { return !c.holds(values) }) &&
		!slices.ContainsFunc(q.sides, func(sides [2]brute.Equation) bool {
			left, right := sides[0].Evaluate(maps), sides[1].Evaluate(maps)
			return len(left) != len(right) || left.Key() != right.Key()
		})
}

func (q question) options() (options []solver.Option) {
	for _, sides := range q.sides {
		both := convert(sides[:])
		options = append(options, solver.Equate(both[0].Left, both[1].Left))
	}
	for _, c := range q.tests {
		options = append(options, solver.Where(c.Condition))
	}
	if q.nonzero {
		options = append(options, solver.Nonzero())
	}
	return options
}

func (q question) String() (text string) {
	for _, sides := range q.sides {
		both := convert(sides[:])
		text += fmt.Sprintln(both[0].Left, "=", both[1].Left)
	}
	for _, c := range q.tests {
		text += fmt.Sprintf("%+v\n", c.Condition)
	}
	return text + fmt.Sprint("nonzero: ", q.nonzero)
}

// A quiz describes a family of random questions. Brute force goes up to valueSize.
type quiz struct {
	shape
	twoSided bool
}

func (z quiz) side(r *rand.Rand) (e brute.Equation) {
	for range 1 + r.IntN(z.unknowns+1) {
		term := brute.Term{Coefficient: z.system(r, min(r.IntN(12), 1+r.IntN(3))), Exponents: make([]int, z.unknowns)}
		term.Exponents[r.IntN(z.unknowns)] = 1 + r.IntN(z.exponent)
		for z.products && r.IntN(2) == 0 {
			term.Exponents[r.IntN(z.unknowns)] = 1
		}
		e.Left = append(e.Left, term)
	}
	return e
}

// equation plants a solution, by giving each side the components that only the other has.
func (z quiz) equation(r *rand.Rand, planted []brute.Map, twoSided bool) (sides [2]brute.Equation) {
	sides[0] = z.side(r)
	if twoSided {
		sides[1] = z.side(r)
	}
	if twoSided && r.IntN(3) == 0 { // sizes then say nothing
		sides[1].Left = slices.Clone(sides[0].Left)
		for i := range sides[1].Left {
			t := &sides[1].Left[i]
			t.Coefficient, t.Exponents = z.system(r, len(t.Coefficient)), slices.Clone(t.Exponents)
			if r.IntN(2) == 0 {
				slices.Reverse(t.Exponents)
			}
		}
	}
	if twoSided && r.IntN(3) == 0 {
		return sides
	}
	totals := [2]solver.System{system(sides[0].Evaluate(planted)), system(sides[1].Evaluate(planted))}
	for _, t := range totals[0].Terms() {
		for totals[0].Contains(t.Component) && totals[1].Contains(t.Component) {
			totals = [2]solver.System{must(totals[0].Sub(t.Component)), must(totals[1].Sub(t.Component))}
		}
	}
	for i := range sides {
		sides[i].Left = append(sides[i].Left, brute.Term{Coefficient: successors(totals[1-i]), Exponents: make([]int, z.unknowns)})
	}
	return sides
}

func (z quiz) draw(r *rand.Rand) question {
	q := question{unknowns: z.unknowns, nonzero: r.IntN(6) == 0, bounded: true}
	planted, near := make([]brute.Map, z.unknowns), make([]*fact, z.unknowns)
	for u := range planted {
		planted[u] = z.system(r, r.IntN(z.valueSize+1))
		near[u] = factOf(planted[u])
	}
	for i := range z.equations {
		q.sides = append(q.sides, z.equation(r, planted, z.twoSided && (i == 0 || r.IntN(2) == 0)))
	}
	for range r.IntN(3) {
		q.tests = append(q.tests, drawTest(r, near))
	}
	for u := range planted {
		if r.IntN(3) == 0 || !z.twoSided && r.IntN(2) == 0 {
			q.bounded = false
			continue
		}
		most := big.NewInt(int64(z.valueSize - r.IntN(4)/3))
		q.tests = append(q.tests, test{Condition: solver.Condition{Measure: weigh(u, 1, 0), Unknown: unknownName(u), Most: most}})
	}
	return q
}

// tuples returns every way to take one member of each list.
func tuples(lists [][]*fact) [][]*fact {
	all := [][]*fact{nil}
	for _, list := range lists {
		var longer [][]*fact
		for _, start := range all {
			for _, x := range list {
				longer = append(longer, append(slices.Clip(start), x))
			}
		}
		all = longer
	}
	return all
}

// members lists a set, with small systems in place of each free value. The first is 0.
func members(set *solver.Solutions, small []*fact) (all [][]*fact) {
	for solution := range set.All() {
		var lists [][]*fact
		for _, v := range solution {
			lists = append(lists, [][]*fact{solver.Fixed: {factOf(successors(v.System))}, solver.AnyNonzero: small[1:], solver.Any: small}[v.Free])
		}
		all = append(all, tuples(lists)...)
	}
	return all
}

func keysWhere(all [][]*fact, keep func([]*fact) bool) (kept []string) {
	for _, values := range all {
		if keep(values) {
			var key string
			for _, x := range values {
				key += x.key + ","
			}
			kept = append(kept, key)
		}
	}
	slices.Sort(kept)
	return kept
}

func always([]*fact) bool { return true }

// wantBest compares the optimal solutions with the best of a list of all.
func wantBest(t *testing.T, r *rand.Rand, q question, all [][]*fact, small []*fact, families bool) {
	t.Helper()
	m, sign, objective := drawMeasure(r, q.unknowns, false), int64(1), solver.Minimize
	if r.IntN(2) == 0 {
		sign, objective = -1, solver.Maximize
	}
	set, err := solver.Solve(ctx, nil, append(q.options(), objective(m))...)
	if _, refused := errors.AsType[*solver.UnboundedError](err); refused && families {
		return
	}
	if err != nil {
		t.Fatalf("%v\nobjective %v, sign %d: %v", q, m, sign, err)
	}
	best := int64(1 << 60)
	for _, values := range all {
		best = min(best, sign*measured(m, values))
	}
	want := keysWhere(all, func(values []*fact) bool { return sign*measured(m, values) == best })
	if got := keysWhere(members(set, small), always); !slices.Equal(got, want) {
		t.Fatalf("%v\nobjective %v, sign %d: got %q, want %q", q, m, sign, got, want)
	}
}

// compare returns the number of solutions, or -1 if the question was refused.
func (z quiz) compare(t *testing.T, r *rand.Rand, small []*fact, box [][]*fact) int {
	t.Helper()
	q := z.draw(r)
	set, err := solver.Solve(ctx, nil, q.options()...)
	found, foundErr := solver.Solvable(ctx, nil, q.options()...)
	want := keysWhere(box, q.holds)
	if foundErr == nil && !found && want != nil {
		t.Fatalf("%v\nis called unsolvable, but has %q", q, want)
	}
	if !q.bounded && (errors.As(err, new(*solver.UnboundedError)) || errors.As(err, new(*budget.Error))) {
		return -1
	}
	if err != nil || foundErr != nil || found != (set.Count().Sign() > 0) {
		t.Fatalf("%v\nSolve: %v; Solvable: %v, %v", q, err, found, foundErr)
	}
	all := members(set, small)
	if wrong := keysWhere(all, func(values []*fact) bool { return !q.holds(values) }); wrong != nil {
		t.Fatalf("%v\nthese are no solutions: %q", q, wrong)
	}
	inBox := func(values []*fact) bool {
		return !slices.ContainsFunc(values, func(x *fact) bool { return len(x.next) > z.valueSize })
	}
	if got := keysWhere(all, inBox); !slices.Equal(got, want) {
		t.Fatalf("%v\ngot %q, want %q", q, got, want)
	}
	if paths := set.Diagram().Paths; paths.Cmp(set.Count()) != 0 {
		t.Fatalf("%v\nhas %v solutions and %v paths", q, set.Count(), paths)
	}
	wantBest(t, r, q, all, small, set.HasFamilies())
	return len(all)
}

func TestQuestionsEqualBruteForce(t *testing.T) {
	for i, s := range []shape{
		{unknowns: 1, equations: 1, valueSize: 6, exponent: 2},
		{unknowns: 1, equations: 1, valueSize: 5, exponent: 3, transients: true},
		{unknowns: 2, equations: 1, valueSize: 4, exponent: 1, products: true},
		{unknowns: 2, equations: 1, valueSize: 4, exponent: 1, transients: true},
		{unknowns: 2, equations: 1, valueSize: 3, exponent: 2, transients: true, products: true},
		{unknowns: 2, equations: 2, valueSize: 3, exponent: 2, transients: true, products: true},
		{unknowns: 3, equations: 1, valueSize: 2, exponent: 1, transients: true, products: true},
		{unknowns: 3, equations: 2, valueSize: 2, exponent: 2, transients: true, products: true},
	} {
		var small []*fact
		for n := range s.valueSize + 1 {
			for _, next := range catalogue.Systems(n) {
				small = append(small, factOf(next))
			}
		}
		box := tuples(slices.Repeat([][]*fact{small}, s.unknowns))
		for _, z := range []quiz{{s, false}, {s, true}} {
			t.Run(fmt.Sprintf("%+v", z), func(t *testing.T) {
				t.Parallel()
				r, asked, outcomes := seeded(uint64(i)), 60**rounds, map[int]int{}
				for range asked {
					outcomes[min(z.compare(t, r, small, box), 1)]++
				}
				t.Logf("%d refused, %d without solutions, %d with", outcomes[-1], outcomes[0], outcomes[1])
				if outcomes[1] < asked/6 || outcomes[0] == 0 || outcomes[-1] > asked/2 {
					t.Error("that tests too little")
				}
			})
		}
	}
}

// Brute force stops short of diagrams with long chains, runs and groups. Filtering
// the plain set reaches those.
func TestConditionsEqualFiltering(t *testing.T) {
	c := brute.Cycles
	term := func(a brute.Map, exponents ...int) brute.Term {
		return brute.Term{Coefficient: a, Exponents: exponents}
	}
	tail := brute.Map{0, 0}
	for i, e := range []brute.Equation{
		{Left: []brute.Term{term(c(1, 12), 1)}, Right: c(24, 12)},
		{Left: []brute.Term{term(c(2, 1), 1, 0), term(c(3, 1), 0, 1)}, Right: c(150, 1)},
		{Left: []brute.Term{term(c(1, 2), 1, 0), term(c(1, 3), 0, 1)}, Right: c(8, 6).Add(c(4, 2)).Add(c(3, 3))},
		{Left: []brute.Term{term(c(1, 1), 1, 1)}, Right: c(12, 6).Add(c(4, 2))},
		{Left: []brute.Term{term(c(1, 1), 2, 0, 0, 0), term(c(1, 1), 0, 2, 0, 0), term(c(1, 1), 0, 0, 2, 0), term(c(1, 1), 0, 0, 0, 2)}, Right: c(150, 1)},
		{Left: []brute.Term{term(c(1, 2), 1, 0), term(c(1, 1), 0, 1)}, Right: c(6, 2).Mul(tail).Add(c(6, 2)).Add(c(2, 4))},
		{Left: []brute.Term{term(c(1, 1), 1, 1, 0), term(c(1, 2), 0, 0, 1)}, Right: c(4, 2).Mul(tail).Add(c(4, 2))},
	} {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			t.Parallel()
			r, none, unknowns := seeded(uint64(i)), []*fact{nil}, len(e.Left[0].Exponents)
			right := brute.Equation{Left: []brute.Term{term(e.Right, make([]int, unknowns)...)}}
			plain := question{unknowns: unknowns, sides: [][2]brute.Equation{{e, right}}, nonzero: unknowns == 3} // so no families
			all := members(must(solver.Solve(ctx, convert([]brute.Equation{e}), plain.options()[1:]...)), none)
			for range 10 * *rounds {
				q, near := plain, all[r.IntN(len(all))]
				for range 1 + r.IntN(3) {
					q.tests = append(q.tests, drawTest(r, near))
				}
				meets := question{tests: q.tests}.holds
				set := must(solver.Solve(ctx, nil, q.options()...))
				if got, want := keysWhere(members(set, none), always), keysWhere(all, meets); !slices.Equal(got, want) {
					t.Fatalf("%v\ngot %d solutions, want %d", q, len(got), len(want))
				}
				wantBest(t, r, q, slices.DeleteFunc(slices.Clone(all), func(values []*fact) bool { return !meets(values) }), none, false)
			}
		})
	}
}
