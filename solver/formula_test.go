package solver_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"example.org/dds/solver"
)

// These sets are beyond brute force, so formulas count them instead.

// ways returns, for each total up to n, in how many ways one amount from each
// list adds up to it.
func ways(n int, amounts ...[]int) []big.Int {
	counts := make([]big.Int, n+1)
	counts[0].SetInt64(1)
	for _, list := range amounts {
		next := make([]big.Int, n+1)
		for total := range counts {
			for _, amount := range list {
				if total+amount <= n && counts[total].Sign() > 0 {
					next[total+amount].Add(&next[total+amount], &counts[total])
				}
			}
		}
		counts = next
	}
	return counts
}

// powers lists c*v^w up to n, for v from least on.
func powers(c, w, least, n int) (amounts []int) {
	for v := least; ; v++ {
		amount := c
		for range w {
			amount *= v
		}
		if amount > n {
			return amounts
		}
		amounts = append(amounts, amount)
	}
}

func checkCount(t *testing.T, equation string, want *big.Int, options ...solver.Option) {
	t.Helper()
	if got := must(solver.Solve(ctx, []solver.Equation{parse(equation)}, options...)).Count(); got.Cmp(want) != 0 {
		t.Errorf("%s with %d options has %v solutions, want %v", equation, len(options), got, want)
	}
}

func TestSumsOfPowersAgreeWithATable(t *testing.T) {
	r := seeded(1)
	for i := range 40 {
		n, least := 500+r.IntN(2500), i%2
		var terms []string
		var amounts [][]int
		for u := range 3 + r.IntN(4) {
			c, w := 1+r.IntN(13), 2+r.IntN(3)
			if u < 2 && r.IntN(2) == 0 {
				c, w = c+6, 1
			}
			terms, amounts = append(terms, fmt.Sprintf("%d*x%d^%d", c, u, w)), append(amounts, powers(c, w, least, n))
		}
		options := []solver.Option{solver.Nonzero()}[:least]
		checkCount(t, fmt.Sprintf("%s = %d", strings.Join(terms, " + "), n), &ways(n, amounts...)[n], options...)
	}
}

// In C(6)*x*y = C(m,6) + C(n,30), the states of x and y on lengths that divide 6
// multiply to m, and all their states multiply to m + 5n.
func TestProductsOverCyclesAgreeWithTheirMarks(t *testing.T) {
	r := seeded(2)
	for range 10 {
		short, long := [2]int{1 + r.IntN(24), 1 + r.IntN(24)}, [2]int{r.IntN(8), r.IntN(8)}
		m, all := short[0]*short[1], (short[0]+5*long[0])*(short[1]+5*long[1])
		unions := ways(max(m, all/5), powers(1, 1, 0, all), powers(2, 1, 0, all), powers(3, 1, 0, all), powers(6, 1, 0, all))
		systems := func(short, all int) *big.Int {
			if all < short || (all-short)%5 != 0 {
				return new(big.Int)
			}
			return new(big.Int).Mul(&unions[short], &unions[(all-short)/5])
		}
		want := new(big.Int)
		for s := 1; s <= m; s++ {
			for a := 1; a <= all; a++ {
				if m%s == 0 && all%a == 0 {
					pairs := systems(s, a)
					want.Add(want, pairs.Mul(pairs, systems(m/s, all/a)))
				}
			}
		}
		checkCount(t, fmt.Sprintf("C(1,6)*x*y = C(%d,6) + C(%d,30)", m, (all-m)/5), want)
	}
}

func TestVastSumsAreCountedIndexedAndSampled(t *testing.T) {
	n := power10(30)
	pairs := func(top *big.Int) *big.Int { // of the numbers below top
		product := new(big.Int).Mul(top, new(big.Int).Sub(top, big.NewInt(1)))
		return product.Rsh(product, 1)
	}
	three := pairs(new(big.Int).Add(n, big.NewInt(2)))
	checkCount(t, "x + y + z = 10^30", three)
	checkCount(t, "x + y + z = 10^30", pairs(new(big.Int).Sub(n, big.NewInt(1))), solver.Nonzero())
	checkCount(t, "x + y + z = 10^30 + C(10^30,2) + C(1,3)", new(big.Int).Mul(new(big.Int).Mul(three, three), big.NewInt(3)))
	checkCount(t, "2*x + 4*y + 6*z = 10^30 + 1", new(big.Int))

	e := parse("3*x + 5*y + z + 2*u = 10^30 + C(10^20,2)")
	set := must(solver.Solve(ctx, []solver.Equation{e}))
	for _, solution := range append(must(set.Sample(ctx, 10, 1)), must(set.At(new(big.Int)))) {
		wantEqual(t, "solution", evaluate(e.Left, set.Unknowns(), solution), e.Right)
	}
}

// Each full prime power of n lies in exactly one of the factors of C(1,n).
func TestThreeFactorsOfOneCycle(t *testing.T) {
	checkCount(t, "x*y*z = C(1,1680)", big.NewInt(3*3*3*3))
}
