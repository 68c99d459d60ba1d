package engine

import (
	"math/rand/v2"
	"testing"

	"example.org/dds/solver/internal/check/brute"
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// The search wins the first turn on small systems, so these tests call the sieve itself.

func TestTheSieveFindsTheLeastSplitOfEveryPermutation(t *testing.T) {
	m := meter.New(t.Context())
	for _, size := range []int{12, 16, 18, 20, 24} {
		splits := map[string][2]algebra.System{}
		for n := 2; n <= size/2; n++ {
			if size%n != 0 {
				continue
			}
			for _, x := range brute.Permutations(n) {
				for _, y := range brute.Permutations(size / n) {
					split := [2]algebra.System{algebra.FromSuccessors(m, x), algebra.FromSuccessors(m, y)}
					key := x.Mul(y).Key()
					if old, seen := splits[key]; !seen || split[0].Compare(old[0]) < 0 || split[0].Equal(old[0]) && split[1].Compare(old[1]) < 0 {
						splits[key] = split
					}
				}
			}
		}
		for _, b := range brute.Permutations(size) {
			want, reducible := splits[b.Key()]
			x, y, found := sieveCycles(m, algebra.FromSuccessors(m, b), least)
			if found != reducible || found && (!x.Equal(want[0]) || !y.Equal(want[1])) {
				t.Fatalf("%s: got %s times %s, want %s times %s", b.Key(), x.AppendText(m, nil), y.AppendText(m, nil),
					want[0].AppendText(m, nil), want[1].AppendText(m, nil))
			}
		}
	}
}

func TestTheSieveAgreesWithTheSearch(t *testing.T) {
	m, r := meter.New(t.Context()), rand.New(rand.NewPCG(2, 0))
	pools := [][]int{{1, 2, 3, 4, 6, 12}, {2, 3, 5, 6, 10, 15, 30}, {2, 4, 8, 3, 9}, {4, 6, 9, 10, 14, 21}, {1, 2, 5, 7, 9, 16}}
	compared := 0
	for i := range 600 {
		pool, b := pools[i%len(pools)], algebra.Int(nat.One)
		for range 2 + r.IntN(2) {
			b = algebra.Mul(m, b, cyclesOf(r, pool, 1+r.IntN(3), 1+r.IntN(5)))
		}
		if i%4 == 0 {
			b = b.Add(cyclesOf(r, pool, 1, 2))
		}
		_, b = content(m, b)
		var want algebra.System
		if !m.Try(1<<21, func(m *meter.Meter) { want, _, _ = searchSizes(m, b, nat.Of(2), least, false) }) {
			continue
		}
		compared++
		if x, y, found := sieveCycles(m, b, least); !x.Equal(want) || found && !algebra.Mul(m, x, y).Equal(b) {
			t.Fatalf("%s: got the factor %s, want %s", b.AppendText(m, nil), x.AppendText(m, nil), want.AppendText(m, nil))
		}
	}
	if compared < 300 {
		t.Errorf("only %d systems were compared", compared)
	}
}

func TestDividingByFewFactorsAgreesWithTheModels(t *testing.T) {
	m, r := meter.New(t.Context()), rand.New(rand.NewPCG(4, 0))
	compared := 0
	for i := range 400 {
		product := brute.Map{0}
		for range 2 + r.IntN(2) {
			product = product.Mul(brute.Random(r, 1+r.IntN(6)).Add(brute.Cycles(r.IntN(2), 1+r.IntN(3))))
		}
		b := algebra.FromSuccessors(m, product.Add(brute.Random(r, i%3/2)))
		if !b.HasTransients() {
			continue
		}
		_, b = content(m, b)
		x, y, found := searchSizes(m, b, nat.Of(2), least, true)
		wantX, wantY, reducible := searchSizes(m, b, nat.Of(2), least, false)
		if found != reducible || !x.Size().Equal(wantX.Size()) || x.Compare(wantX) > 0 || found && !algebra.Mul(m, x, y).Equal(b) {
			t.Fatalf("%s: got the factor %s, want %s", b.AppendText(m, nil), x.AppendText(m, nil), wantX.AppendText(m, nil))
		}
		if found && x.Equal(wantX) && y.Equal(wantY) {
			compared++
		}
	}
	if compared < 200 {
		t.Errorf("only %d splits were the same", compared)
	}
}
