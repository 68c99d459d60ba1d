package pipeline

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/paper/internal/effort"
	"example.org/dds/solver/paper/internal/layered"
)

func unlimited(t *testing.T) *effort.Meter { return effort.Limit(meter.New(t.Context()), 0) }

func unnamed(int) string { return "" }

// walkProduct multiplies by following every pair of states round its cycle.
func walkProduct(x, y Cycles) Cycles {
	var lengths []int64
	for _, p := range x.lengths() {
		for _, q := range y.lengths() {
			seen := map[[2]int64]bool{}
			for start := range p * q {
				var length int64
				for s := [2]int64{start / q, start % q}; !seen[s]; s = [2]int64{(s[0] + 1) % p, (s[1] + 1) % q} {
					seen[s] = true
					length++
				}
				if length > 0 {
					lengths = append(lengths, length)
				}
			}
		}
	}
	return FromLengths(lengths)
}

// unions returns every union of cycles with n states.
func unions(n int64) []Cycles {
	var all []Cycles
	var extend func(lengths []int64, left, longest int64)
	extend = func(lengths []int64, left, longest int64) {
		if left == 0 {
			all = append(all, FromLengths(slices.Clone(lengths)))
		}
		for length := min(left, longest); length > 0; length-- {
			extend(append(lengths, length), left-length, length)
		}
	}
	extend(nil, n, n)
	return all
}

func TestPowersAgreeWithWalkingTheProduct(t *testing.T) {
	for n := range int64(8) {
		for _, x := range unions(n) {
			want := x
			for w := 1; w <= 4; w++ {
				if got, _ := x.power(unlimited(t), w); !slices.Equal(got, want) {
					t.Errorf("%v^%d = %v, want %v", x, w, got, want)
				}
				want = walkProduct(want, x)
			}
		}
	}
}

func TestPowersAtTheEdgeOfAWord(t *testing.T) {
	m := unlimited(t)
	if got, _ := (Cycles{{1, 2}, {1, 3}}).power(m, 5); !slices.Equal(got, Cycles{{16, 2}, {81, 3}, {475, 6}}) {
		t.Errorf("the paper's fifth power is %v", got)
	}
	for _, c := range []struct {
		x       Cycles
		largest int
	}{{Cycles{{1, 2}}, 62}, {Cycles{{1, 1}, {1, 2}}, 39}, {Cycles{{1, 1 << 31}}, 2}} {
		raised, small := c.x.power(m, c.largest)
		want := new(big.Int).Exp(big.NewInt(c.x.states()), big.NewInt(int64(c.largest)), nil)
		if !small || big.NewInt(raised.states()).Cmp(want) != 0 {
			t.Errorf("%v^%d = %v, want %v states", c.x, c.largest, raised, want)
		}
		if root, _ := raised.root(m, c.largest); !slices.Equal(root, c.x) {
			t.Errorf("the root of %v^%d is %v", c.x, c.largest, root)
		}
		if _, small := c.x.power(m, c.largest+1); small {
			t.Errorf("%v^%d is said to fit in a word", c.x, c.largest+1)
		}
	}
}

func TestOnlyPowersHaveRoots(t *testing.T) {
	m := unlimited(t)
	for _, c := range []struct {
		states int64
		w      int
	}{{0, 2}, {1, 5}, {2, 4}, {3, 2}, {3, 3}, {4, 2}, {5, 2}} {
		roots := map[string]Cycles{}
		for _, x := range unions(c.states) {
			raised, _ := x.power(m, c.w)
			roots[fmt.Sprint(raised)] = x
		}
		for _, b := range slices.Concat(unions(power(c.states, c.w)), unions(power(c.states, c.w)+2)) {
			want, exists := roots[fmt.Sprint(b)]
			if got, found := b.root(m, c.w); found != exists || !slices.Equal(got, want) {
				t.Errorf("root %d of %v is %v, %v; want %v, %v", c.w, b, got, found, want, exists)
			}
		}
	}
}

func TestSBMDDsHoldExactlyTheSolutions(t *testing.T) {
	m := unlimited(t)
	for states := int64(1); states <= 12; states++ {
		for p := int64(1); p <= 12; p++ {
			want := map[Basic][]string{}
			for _, x := range unions(states) {
				if b := walkProduct(Cycles{{1, p}}, x); len(b) == 1 {
					basic := Basic{p, b[0].Length, b[0].Count}
					want[basic] = append(want[basic], fmt.Sprint(x))
				}
			}
			for q := int64(1); q <= p*states; q++ {
				if p*states%q != 0 {
					continue
				}
				basic := Basic{p, q, p * states / q}
				var got []string
				for path := range (layered.Stack{basic.lengthDiagram(m)}).Paths(m) {
					got = append(got, fmt.Sprint(FromLengths(path)))
				}
				slices.Sort(got)
				slices.Sort(want[basic])
				if !slices.Equal(got, want[basic]) {
					t.Errorf("%+v has the solutions %v, want %v", basic, got, want[basic])
				}
			}
		}
	}
}

func TestFeasibleDivisorsMeetThePapersConditions(t *testing.T) {
	for p := int64(1); p <= 40; p++ {
		for q := int64(1); q <= 120; q++ {
			var want []int64
			for r := int64(1); r <= 20; r++ {
				if length := q / p * r; q%p == 0 && q%r == 0 && gcd(p, length) == r && lcm(p, length) == q {
					want = append(want, r)
				}
			}
			if got := (Basic{p, q, 20}).FeasibleDivisors(unlimited(t)); !slices.Equal(got, want) {
				t.Errorf("D(%d,%d) = %v, want %v", p, q, got, want)
			}
		}
	}
}

func TestNecessaryEquationsAreThoseWithAPath(t *testing.T) {
	m, r := unlimited(t), rand.New(rand.NewPCG(1, 1))
	for range 200 {
		p := 1 + r.Int64N(36)
		f := newFamily(m, Basic{p, p * (1 + r.Int64N(6)), 20})
		var necessary int64
		for n := int64(1); n <= f.N; n++ {
			g := Basic{f.P, f.Q, n}.SBMDD(m)
			if !g.Empty() {
				necessary++
			}
			if nodes, _ := g.Unreduced(); (Basic{f.P, f.Q, n}).leastNodes(f.Divisors) > float64(nodes) && n >= f.P {
				t.Errorf("the estimate for M(%d,%d,%d) is above its %d nodes", f.P, f.Q, n, nodes)
			}
		}
		if f.Necessary != necessary {
			t.Errorf("%+v has %d necessary equations, want %d", f.Basic, f.Necessary, necessary)
		}
	}
}

func TestTheSizeDiagramOfFigure1(t *testing.T) {
	m := unlimited(t)
	g := SizeDiagram(m, Equation[int64]{
		Unknowns: []Unknown[int64]{{{5, 2}, {4, 4}}, {{4, 1}}, {{2, 1}, {4, 2}}},
		Right:    593,
	})
	var values []string
	for _, n := range g.Describe(0, unnamed).Graph {
		values = append(values, n.Value)
	}
	if want := "[r 9 369 173 321 437 521 573 593 tt]"; fmt.Sprint(values) != want {
		t.Errorf("the nodes are %v, want %s", values, want)
	}
	if ways := StarsAndBars(m, 593, 5); ways.String() != "5239776465" {
		t.Errorf("stars and bars gives %v", ways)
	}
}

func TestWhatReductionRemovesFromCS2(t *testing.T) {
	m := unlimited(t)
	s := Simplified{Monomials: []Monomial{{C{1, 4}, 0, 1}, {C{1, 2}, 1, 1}}, Right: Cycles{{4, 4}}}
	d := Contract(m, s, FindNecessary(m, s)).Parts[0].DescribeRemoved(2, unnamed)
	var nodes, edges []string
	for _, n := range d.Graph {
		if n.Removed {
			nodes = append(nodes, n.Value)
		}
		for _, e := range n.Edges {
			if e.Removed {
				edges = append(edges, e.Label)
			}
		}
	}
	if got := fmt.Sprint(nodes, edges, d.Nodes, d.Edges); got != "[1 3] [1 3] 5 6" {
		t.Errorf("removed nodes, removed edges, nodes, edges: %s", got)
	}
}

func TestTheLimitIsWhatWordsHold(t *testing.T) {
	if budget.PaperStates.Max != maxStates {
		t.Errorf("the limit is %d, but arithmetic is exact up to %d", budget.PaperStates.Max, int64(maxStates))
	}
}
