package dsl_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.org/dds/dsl"
)

// A probe reads values out of one session.
type probe struct {
	*testing.T
	session *dsl.Session
}

func (p probe) run(format string, args ...any) string {
	p.Helper()
	text, err := output(p.Context(), p.session, fmt.Sprintf(format, args...))
	if err != nil {
		p.Fatal(err)
	}
	return strings.TrimSuffix(text, "\n")
}

// read returns the value of an expression whose text is also JSON.
func read[T any](p probe, format string, args ...any) (v T) {
	p.Helper()
	if err := json.Unmarshal([]byte(p.run("print("+format+")", args...)), &v); err != nil {
		p.Fatal(err)
	}
	return v
}

// checkWitness steps both sides of the table w. next is the left side, by its
// names, and the right side is the sum of the products of some expressions.
func (p probe) checkWitness(next map[string]string, terms [][]string, term string) {
	p.Helper()
	names, places := read[[]string](p, "[str(r.state) for r in w]"), read[[][]int](p, "[[%s] + r.parts for r in w]", term)
	placeOf, taken := map[string][]int{}, map[string]bool{}
	for i, name := range names {
		placeOf[name], taken[fmt.Sprint(places[i])] = places[i], true
	}
	factors, size := make([][][]int, len(terms)), 0
	for i, expressions := range terms {
		states := 1
		for _, expression := range expressions {
			successors := read[[]int](p, "successors(%s)", expression)
			factors[i], states = append(factors[i], successors), states*len(successors)
		}
		size += states
	}
	if len(names) != len(next) || len(placeOf) != size || len(taken) != size {
		p.Fatalf("%d rows pair %d of %d states with %d of %d", len(names), len(placeOf), len(next), len(taken), size)
	}
	for name, successor := range next {
		stepped := []int{placeOf[name][0]}
		for i, successors := range factors[stepped[0]] {
			stepped = append(stepped, successors[placeOf[name][1+i]])
		}
		if !slices.Equal(stepped, placeOf[successor]) {
			p.Fatalf("%s -> %s, but %v -> %v and not %v", name, successor, placeOf[name], stepped, placeOf[successor])
		}
	}
}

// disguise sets b to a system under shuffled names, and returns its arrows.
func (p probe) disguise(r *rand.Rand, expression string) map[string]string {
	successors := read[[]int](p, "successors(%s)", expression)
	names, next := r.Perm(len(successors)), map[string]string{}
	var arrows []string
	for _, s := range r.Perm(len(successors)) {
		from, to := fmt.Sprint("s", names[s]), fmt.Sprint("s", names[successors[s]])
		next[from], arrows = to, append(arrows, from+" -> "+to)
	}
	p.run("b = dds(%q)", strings.Join(arrows, "; "))
	return next
}

// randomMap is often a bijection, so that cycles are long and repeat.
func randomMap(r *rand.Rand, most int) string {
	next := r.Perm(1 + r.IntN(most))
	for range r.IntN(1 + len(next)) {
		next[r.IntN(len(next))] = r.IntN(len(next))
	}
	return "dds(" + strings.ReplaceAll(fmt.Sprint(next), " ", ",") + ")"
}

func TestWitnessesOfProductsStepAlike(t *testing.T) {
	r, p := rand.New(rand.NewPCG(15, 7)), probe{t, newSession(t, dsl.Options{})}
	for range 150 {
		var factors []string
		for range 1 + r.IntN(3) {
			factors = append(factors, randomMap(r, 8))
		}
		next := p.disguise(r, strings.Join(factors, "*"))
		p.run("w = witness(b, [%s])", strings.Join(factors, ", "))
		p.checkWitness(next, [][]string{factors}, "0")

		// Another system of the same size has a witness only if it is equal.
		other := fmt.Sprintf("random(size(b), seed: %d)", r.IntN(100))
		if _, err := output(t.Context(), p.session, "w = witness(b, ["+other+"])"); (err == nil) != read[bool](p, "b == %s", other) {
			t.Fatalf("%v against %s gave %v", factors, other, err)
		}
	}
}

func TestWitnessesOfSolutionsStepAlike(t *testing.T) {
	r, p := rand.New(rand.NewPCG(15, 8)), probe{t, newSession(t, dsl.Options{})}
	for range 40 {
		a, c := randomMap(r, 3), randomMap(r, 3)
		next := p.disguise(r, fmt.Sprintf("%s*%s^2 + %s + %s", a, randomMap(r, 2), randomMap(r, 3), c))
		p.run("s = solve(%s*x^2 + y + %s = b)", a, c)
		for i := range min(4, read[int](p, "count(s)")) {
			p.run("sol = s[%d]; w = witness(sol)", i)
			p.checkWitness(next, [][]string{{a, "sol.x", "sol.x"}, {"1", "sol.y"}, {c}}, "r.term")
		}
	}
}

// The network has a gene of 12 levels that follows a, and a ring whose genes move in turn.
func TestWitnessesNameTheStatesOfANetwork(t *testing.T) {
	p, next := probe{t, newSession(t, dsl.Options{})}, map[string]string{}
	rules := "p, !q & on\nq, p\non, on\na, !a\ng, 0"
	for level := 2; level < 12; level++ {
		rules += fmt.Sprintf("\ng:%d, a", level)
	}
	for s := range 8 * 12 {
		q, a, g := s>>1&1, s>>2&1, s/8
		next[fmt.Sprintf("%d_%d_%d_%d", s&1, q, a, g)] = fmt.Sprintf("%d_%[1]d_%d_%d", 1-q, 1-a, min(max(g+2*a-1, 0), 11))
	}
	p.run(`b = fix(schedule(bnet(%q), [["p", "on", "a", "g"], "q"]), "on", 1); m = modules(b); w = witness(b, m)`, rules)
	p.checkWitness(next, [][]string{{"m[0]", "m[1]"}}, "0")
	for name, successor := range next {
		if got := p.run("print(trajectory(b, %q, steps: 1)[1].state)", name); got != successor {
			t.Errorf("the trajectory from %s goes to %s, want %s", name, got, successor)
		}
	}
}
