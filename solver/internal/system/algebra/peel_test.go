package algebra

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"example.org/dds/solver/budget"
	"example.org/dds/solver/internal/check/brute"
	"example.org/dds/solver/internal/meter"
)

// mapsOfManyShapes returns maps of about n states, for n above 0.
func mapsOfManyShapes(r *rand.Rand, n int) map[string]brute.Map {
	by := func(successor func(v int) int) brute.Map {
		next := make(brute.Map, n)
		for v := range next {
			next[v] = successor(v)
		}
		return next
	}
	nearlyBijective := brute.Map(r.Perm(n))
	for range 1 + n/500 {
		nearlyBijective[r.IntN(n)] = r.IntN(n)
	}
	return map[string]brute.Map{
		"random":           brute.Random(r, n),
		"permutation":      r.Perm(n),
		"nearly bijective": nearlyBijective,
		"mostly leaves":    by(func(int) int { return r.IntN(1 + r.IntN(1+n/50)) }).Shuffle(r),
		"a few stars":      by(func(v int) int { return v % 5 * (n / 5) }),
		"deep":             by(func(v int) int { return max(0, v-1-r.IntN(3)) }).Shuffle(r),
		"short cycles":     by(func(v int) int { return min(n-1, v/6*6+r.IntN(6)) }).Shuffle(r),
		"long cycle":       by(func(v int) int { return (v + 1) % (n - n/900) }),
		"cycles of posts":  by(func(v int) int { return (v + postEvery) % n }),
		"product":          brute.Random(r, 1+n/20).Mul(brute.Random(r, 20)).Shuffle(r),
	}
}

func peelOnThreads(t *testing.T, threads int, next []int) System {
	ctx, stop := budget.Budget{Threads: threads}.Start(t.Context())
	defer stop()
	return FromSuccessors(meter.New(ctx), next)
}

func TestPeelingKeepsTheShapeOfSmallMaps(t *testing.T) {
	m := meter.New(t.Context())
	if !FromMap(m, 0, mapOf([]int{})).IsZero() {
		t.Error("the empty map has states")
	}
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 0))
		for shape, next := range mapsOfManyShapes(r, 1+r.IntN(100)) {
			got := FromMap(m, len(next), mapOf(next))
			if brute.Map(got.Successors(m)).Key() != next.Key() || !got.Equal(peelPlainly(m, next)) {
				t.Fatalf("%s: %v became %v", shape, next, got.Successors(m))
			}
		}
	}
}

func TestPeelingLargeMapsOnAnyNumberOfThreads(t *testing.T) {
	m := meter.New(t.Context())
	for _, n := range []int{bucketSize, 2*bucketSize + 33} {
		for shape, next := range mapsOfManyShapes(rand.New(rand.NewPCG(uint64(n), 0)), n) {
			want := peelPlainly(m, next)
			for _, threads := range []int{1, 3} {
				got := peelOnThreads(t, threads, next)
				if !got.Equal(want) || got.Height() != want.Height() || got.Size().Int() != len(next) {
					t.Errorf("%s, %d states, %d threads: the system is wrong", shape, n, threads)
				}
			}
		}
	}
}

// Chunks span several buckets only beyond 2^24 states, so this test widens them.
func TestTallyWithWideParts(t *testing.T) {
	const n = 5*bucketSize + 7
	m, next := meter.New(t.Context()), brute.Random(rand.New(rand.NewPCG(1, 0)), n)
	successors := newTally(m, n)
	successors.chunks, successors.chunkSize = 3, 2*bucketSize
	noMap := func(*meter.Meter) func([]uint32) { return nil }
	successors.fill(m, noMap, func(_ func([]uint32), first int, states []uint32) []uint32 {
		for i := range states {
			states[i] = uint32(next[first+i])
		}
		return states
	})
	got, want := make([]uint32, n), make([]uint32, n)
	successors.count(m, n, func(first int, counts []uint32) { copy(got[first:], counts) })
	for _, v := range next {
		want[v]++
	}
	if !slices.Equal(got, want) {
		t.Error("the counts are wrong")
	}
}

func TestPeelingKeepsToTheMemoryBudget(t *testing.T) {
	ctx, stop := budget.Budget{Memory: 128 << 20}.Start(t.Context())
	defer stop()
	identity := func(*meter.Meter) func([]uint32) { return func([]uint32) {} }
	_, err := meter.Run(ctx, func(m *meter.Meter) System { return FromMap(m, 1<<28, identity) })
	if _, ok := errors.AsType[*budget.Error](err); !ok {
		t.Errorf("got %v", err)
	}
}

func BenchmarkPeel(b *testing.B) {
	for _, n := range []int{10, 1000, 100_000, 1_000_000} {
		maps := mapsOfManyShapes(rand.New(rand.NewPCG(1, 0)), n)
		for _, shape := range []string{"random", "product", "permutation", "deep"} {
			b.Run(fmt.Sprint(shape, "/", n), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					FromSuccessors(meter.New(b.Context()), maps[shape])
				}
			})
		}
	}
}
