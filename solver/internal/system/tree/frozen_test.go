package tree

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// growAtRandom adds n trees, which share subtrees, and returns them after Leaf.
func growAtRandom(r *rand.Rand, f *Forest, n int, count func() nat.N) []ID {
	trees := []ID{Leaf}
	for range n {
		children := make([]Branch, 1+r.IntN(3))
		for i := range children {
			children[i] = Branch{trees[r.IntN(len(trees))], count()}
		}
		trees = append(trees, f.Node(children))
	}
	return trees
}

func someOf(r *rand.Rand, trees []ID) []ID {
	some := make([]ID, 1+r.IntN(len(trees)))
	for i := range some {
		some[i] = trees[r.IntN(len(trees))]
	}
	return some
}

func TestSweepAgreesWithSearch(t *testing.T) {
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 0))
		f := NewForest(meter.New(t.Context()))
		few := func() nat.N { return nat.Of(1 + r.IntN(2)) }
		f.Unroll(growAtRandom(r, f, 3, few))
		roots, states := someOf(r, growAtRandom(r, f, r.IntN(200), few)), 0
		for _, root := range roots {
			states += f.Size(root).Int()
		}
		f.copies = make([]ID, len(f.nodes))
		want, _ := f.search(roots, len(f.nodes))
		if got := f.sweep(roots, ID(states)); !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

func TestFrozenTreesKeepTheirMeasuresAndStayDistinct(t *testing.T) {
	m := meter.New(t.Context())
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 0))
		count := func() nat.N {
			if seed%2 == 0 || r.IntN(4) > 0 {
				return nat.One
			}
			return nat.Of(uint64(1)<<(32+31*r.IntN(2)) - uint64(r.IntN(3)))
		}
		source, target := NewForest(m), NewForest(m)
		trees := growAtRandom(r, source, 1+r.IntN(600), count)
		growAtRandom(r, target, r.IntN(50), count)
		for range 3 {
			z := source.Freeze(someOf(r, trees))
			checkMeasures(t, &z.store)
			if thawed := target.Thaw(z); !target.Freeze(thawed).Equal(z) {
				t.Fatalf("seed %d: thawing changed the trees", seed)
			}
		}
		checkMeasures(t, &target.store)
		checkIndexed(t, target)
	}
}

func TestForestOfAgreesWithNode(t *testing.T) {
	m := meter.New(t.Context())
	for seed := range uint64(50) {
		r := rand.New(rand.NewPCG(seed, 0))
		want := NewForest(m)
		growAtRandom(r, want, r.IntN(500), func() nat.N { return nat.Of(1 + r.IntN(2)) })
		branches, starts := slices.Clone(want.branches), []int32{0}
		for _, n := range want.nodes {
			own := branches[n.first:n.end]
			r.Shuffle(len(own), func(i, j int) { own[i], own[j] = own[j], own[i] })
			starts = append(starts, n.end)
		}
		got := ForestOf(m, branches, starts)
		if !slices.Equal(got.nodes, want.nodes) || !slices.Equal(got.branches, want.branches) {
			t.Fatalf("seed %d: the forests differ", seed)
		}
		checkIndexed(t, got)
	}
}

func checkMeasures(t *testing.T, s *store) {
	t.Helper()
	for id := range ID(len(s.nodes)) {
		degree, size, depth := nat.N{}, nat.One, 0
		for _, b := range s.Branches(id) {
			degree, size = degree.Add(b.Count), size.Add(b.Count.Mul(s.Size(b.Tree)))
			depth = max(depth, s.Depth(b.Tree)+1)
		}
		if !s.Degree(id).Equal(degree) || !s.Size(id).Equal(size) || s.Depth(id) != depth {
			t.Fatalf("tree %d has the wrong degree, size or depth", id)
		}
	}
}

// checkIndexed checks that Node finds every tree, so that none is there twice.
func checkIndexed(t *testing.T, f *Forest) {
	t.Helper()
	for id := range ID(len(f.nodes)) {
		if found := f.Node(slices.Clone(f.Branches(id))); found != id {
			t.Fatalf("the children of tree %d give tree %d", id, found)
		}
	}
}
