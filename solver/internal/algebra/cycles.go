package algebra

import (
	"slices"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/tree"
)

// A cycle stands for count cycles that carry the same trees.
type cycle struct {
	length, count int
	trees         []tree.ID // just one, if they are all alike
}

// followCycles returns the cycles of the parents that peeling has left waiting,
// and adds their trees to found. Equal cycles need not be counted together.
func followCycles(m *meter.Meter, parents []parent, found *broods) []cycle {
	var (
		f      = follower{meter: m, parents: parents, found: found, peeled: found.trees, roots: map[uint32]tree.ID{}}
		cycles []cycle
		byHash = map[uint64]int{}
	)
	for v := range parents {
		if m.Tick(1); parents[v].waiting == 0 {
			continue
		}
		length := f.follow(uint32(v))
		hash := nat.Mix(uint64(length))
		for _, t := range f.trees {
			hash = nat.Mix(hash + uint64(t))
		}
		if i, seen := byHash[hash]; seen && cycles[i].length == length && slices.Equal(cycles[i].trees, f.trees) {
			cycles[i].count++
			continue
		}
		byHash[hash] = len(cycles)
		cycles = append(meter.Grow(m, cycles, 1), cycle{length, 1, f.trees})
		f.trees = nil
	}
	return cycles
}

type follower struct {
	meter   *meter.Meter
	parents []parent
	found   *broods
	peeled  []uint32           // the broods of the trees that were peeled, which rise
	roots   map[uint32]tree.ID // by brood
	trees   []tree.ID          // of the present cycle
}

// follow closes the cycle through v, and lists its trees. Listing just one if
// they are all alike spares a long bare cycle a word for each state.
func (f *follower) follow(v uint32) (length int) {
	f.trees = f.trees[:0]
	for p := &f.parents[v]; p.waiting > 0; p, length = &f.parents[p.next], length+1 {
		f.meter.Tick(8)
		p.waiting = 0
		t := f.treeOf(p.brood)
		if len(f.trees) == 1 && t == f.trees[0] {
			continue
		}
		for f.trees = meter.Grow(f.meter, f.trees, length+1-len(f.trees)); len(f.trees) < length; {
			f.trees = append(f.trees, f.trees[0])
		}
		f.trees = append(f.trees, t)
	}
	return length
}

func (f *follower) treeOf(brood uint32) tree.ID {
	if brood == 0 {
		return tree.Leaf
	}
	t, known := f.roots[brood]
	if !known {
		i, peeled := slices.BinarySearch(f.peeled, brood)
		if t = tree.ID(i); !peeled {
			t = f.found.addTree(brood)
		}
		f.roots[brood] = t
	}
	return t
}
