package tree

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// degrees spells a tree out, breadth first with greater children first.
func degrees(f *Forest, t ID) (word []int) {
	for queue := []ID{t}; len(queue) > 0; queue = queue[1:] {
		word = append(word, f.Degree(queue[0]).Int())
		for _, b := range f.Branches(queue[0]) {
			queue = append(queue, slices.Repeat([]ID{b.Tree}, b.Count.Int())...)
		}
	}
	return word
}

func TestWideTreesKeepTheirChildrenInOrder(t *testing.T) {
	r, f := rand.New(rand.NewPCG(1, 2)), NewForest(meter.New(t.Context()))
	pool := []ID{Leaf}
	draw := func(children, among int) ID {
		branches := make([]Branch, children)
		for i := range branches {
			branches[i] = Branch{pool[r.IntN(min(among, len(pool)))], nat.Of(1 + r.IntN(2))}
		}
		return f.Node(branches)
	}
	for range 3000 {
		pool = append(pool, draw(1+r.IntN(3), 40))
	}
	f.walk.pairs = 1 << 30 // as if comparisons had proved long
	for range 60 {
		children := f.Branches(draw(4*wide, len(pool)))
		if !slices.IsSortedFunc(children, func(a, b Branch) int { return slices.Compare(degrees(f, b.Tree), degrees(f, a.Tree)) }) {
			t.Fatalf("children out of order: %v", children)
		}
	}
	if len(f.ranking.pages) < 4 {
		t.Errorf("only %d pages were needed", len(f.ranking.pages))
	}
}
