package differential

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.org/dds/solver"
	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/check/brute"
	"example.org/dds/solver/paper"
)

var (
	equations = flag.Int("equations", 2000, "the number of random problems")
	seed      = flag.Uint64("seed", 1, "the seed of the problems")
	fresh     = flag.Bool("fresh", false, "draw a new seed")
)

// The slow routes give up at these bounds, which count work and not time.
const (
	mostListed    = 2000 // solutions
	bruteStates   = 60_000
	pipelineSteps = 100_000
)

func TestTheRoutesAgree(t *testing.T) {
	if *fresh {
		*seed = rand.Uint64()
	}
	t.Logf("seed %d", *seed)
	c := checker{ctx: t.Context(), permutations: map[int][]brute.Map{}, tally: map[string]map[string]int{}}
	failures := 0
	for i := range *equations {
		s := shapes()[i%len(shapes())]
		c.problem = s.draw(rand.New(rand.NewPCG(*seed, uint64(i))))
		if err := c.check(); err != nil {
			t.Errorf("seed %d, problem %d: %v\n%s", *seed, i, err, c.script(c.ctx))
			failures++
			if failures == 10 {
				t.FailNow()
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(c.tally)) {
		n := c.tally[name]
		t.Logf("%-25s %6d problems, %6d solvable, %6d against brute force, %6d against the pipeline",
			name, n["problems"], n["solvable"], n["brute force"], n["pipeline"])
		if n["problems"] >= 100 && n["brute force"]+n["pipeline"] < n["problems"]/5 {
			t.Errorf("too few problems of the shape %q were compared with anything", name)
		}
	}
}

// A checker compares the routes on one problem after another.
type checker struct {
	problem
	ctx          context.Context
	catalogue    brute.Catalogue
	permutations map[int][]brute.Map
	tally        map[string]map[string]int // by shape and event
}

func (c *checker) count(event string) {
	if c.tally[c.name] == nil {
		c.tally[c.name] = map[string]int{}
	}
	c.tally[c.name][event]++
}

func (c *checker) check() (err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("stopped: %v", r)
		}
	}()
	c.count("problems")
	eqs := c.forSolver(c.ctx)
	found := c.engine(eqs...)
	solvable := found.Count().Sign() > 0
	if solvable {
		c.count("solvable")
	}
	if must(solver.Solvable(c.ctx, eqs, c.options()...)) != solvable {
		return fmt.Errorf("Solve finds %v solutions, and Solvable disagrees", found.Count())
	}
	return errors.Join(c.multipliesOut(found), c.hasPlanted(found), c.againstBruteForce(found), c.againstPipeline(eqs, found))
}

func (c *checker) options() []solver.Option {
	if c.nonzero {
		return []solver.Option{solver.Nonzero()}
	}
	return nil
}

func (c *checker) engine(eqs ...solver.Equation) *solver.Solutions {
	return must(solver.Solve(c.ctx, eqs, c.options()...))
}

func listable(s *solver.Solutions) bool { return s.Count().Cmp(big.NewInt(mostListed)) <= 0 }

// multipliesOut puts a few solutions back into the equations.
func (c *checker) multipliesOut(s *solver.Solutions) error {
	for _, solution := range must(s.Sample(c.ctx, 3, 0)) {
		var values []brute.Map
		for _, v := range solution {
			if v.Free != solver.Fixed {
				v.System = solver.C(1, 2)
			}
			values = append(values, must(v.System.Successors(c.ctx)))
		}
		for _, e := range c.system {
			if e.Evaluate(values).Key() != e.Right.Key() {
				return fmt.Errorf("%v is no solution", solution)
			}
		}
	}
	return nil
}

func (c *checker) hasPlanted(s *solver.Solutions) error {
	if c.planted == nil || !listable(s) {
		return nil
	}
	var planted []solver.System
	for _, m := range c.planted {
		planted = append(planted, must(solver.FromSuccessors(c.ctx, m)))
	}
	for solution := range s.All() {
		if slices.EqualFunc(solution, planted, func(v solver.Value, s solver.System) bool {
			return v.Free == solver.Any || v.Free == solver.AnyNonzero && !s.IsZero() || v.Free == solver.Fixed && v.System.Equal(s)
		}) {
			return nil
		}
	}
	return fmt.Errorf("the engine misses the planted solution %v", planted)
}

func (c *checker) hasTransients() bool {
	return slices.ContainsFunc(c.system, func(e brute.Equation) bool {
		return hasTransients(e.Right) || slices.ContainsFunc(e.Left, func(t brute.Term) bool { return hasTransients(t.Coefficient) })
	})
}

func (c *checker) permutationsOf(n int) []brute.Map {
	if c.permutations[n] == nil {
		c.permutations[n] = brute.Permutations(n)
	}
	return c.permutations[n]
}

// bruteForce returns the keys of the solutions, unless that is too much work.
func (c *checker) bruteForce() (keys []string, finished bool) {
	systems, most := c.permutationsOf, 20
	switch {
	case c.name == "integers":
		systems, most = func(n int) []brute.Map { return []brute.Map{brute.Cycles(n, 1)} }, largestRight
	case c.hasTransients():
		systems, most = c.catalogue.Systems, 8
	}
	states, right := 0, 1
	for _, e := range c.system {
		right = max(right, len(e.Right))
	}
	if len(c.unknowns) == 3 && right > 60 {
		return nil, false // even the sizes are too many to try
	}
	keys, finished = brute.Solve(c.system, len(c.unknowns), c.nonzero, most, func(n int) []brute.Map {
		states += len(systems(n)) * right
		if states > bruteStates {
			return nil
		}
		return systems(n)
	})
	return keys, finished && states <= bruteStates
}

func (c *checker) againstBruteForce(s *solver.Solutions) error {
	want, finished := c.bruteForce()
	if !finished {
		return nil
	}
	c.count("brute force")
	if s.Count().Cmp(big.NewInt(int64(len(want)))) != 0 {
		return fmt.Errorf("the engine counts %v solutions, and brute force %d", s.Count(), len(want))
	}
	return sameLists("the engine", "brute force", texts(s, func(v solver.Value) string {
		if v.Free != solver.Fixed {
			return v.String()
		}
		return brute.Map(must(v.System.Successors(c.ctx))).Key()
	}), want)
}

// texts returns a sorted list with one text for each solution.
func texts(s *solver.Solutions, text func(solver.Value) string) []string {
	var all []string
	for solution := range s.All() {
		var values []string
		for _, v := range solution {
			values = append(values, text(v))
		}
		all = append(all, strings.Join(values, ","))
	}
	slices.Sort(all)
	return all
}

func sameLists(first, second string, a, b []string) error {
	if !slices.Equal(a, b) {
		return fmt.Errorf("%s gives %q, and %s gives %q", first, a, second, b)
	}
	return nil
}

// gaveUp reports whether the pipeline declined a problem, and stops on any other error.
func gaveUp(err error) bool {
	var stopped *budget.Error
	if errors.Is(err, paper.ErrProduct) || errors.Is(err, paper.ErrTransients) || errors.As(err, &stopped) {
		return true
	}
	return must(false, err)
}
