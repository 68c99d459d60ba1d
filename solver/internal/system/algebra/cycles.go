package algebra

import (
	"runtime"
	"slices"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/tree"
)

// An arc is the trees on some consecutive states of a cycle.
type arc struct {
	length int
	trees  []tree.ID // just one if they are all alike, as on a long bare cycle
}

// add appends copies of a tree.
func (a *arc) add(m *meter.Meter, t tree.ID, copies int) {
	a.length += copies
	if len(a.trees) == 0 {
		a.trees = append(a.trees, t)
	} else if len(a.trees) > 1 || a.trees[0] != t {
		a.trees = meter.Grow(m, a.trees, a.length-len(a.trees))
		for len(a.trees) < a.length-copies {
			a.trees = append(a.trees, a.trees[0])
		}
		for range copies {
			a.trees = append(a.trees, t)
		}
	}
}

// A cycle stands for count cycles that carry the same trees.
type cycle struct {
	arc
	count int
}

// followCycles returns the cycles of the parents that peeling has left waiting,
// and adds their trees to found. Equal cycles need not be counted together.
func followCycles(m *meter.Meter, parents []parent, found *broods) []cycle {
	f := follower{
		meter: m, parents: parents, found: found,
		peeled: found.trees, roots: map[uint32]tree.ID{}, byHash: map[uint64]int{},
	}
	f.join(f.followLegs())
	for v := range parents {
		m.Tick(1)
		if parents[v].waiting == 0 {
			continue
		}
		for p := &parents[v]; p.waiting > 0; p = &parents[p.next] {
			f.take(&f.present, p)
		}
		f.closeCycle()
	}
	return f.cycles
}

type follower struct {
	meter   *meter.Meter
	parents []parent
	found   *broods
	peeled  []uint32           // the broods of the trees that were peeled, which rise
	roots   map[uint32]tree.ID // by brood

	present arc
	cycles  []cycle
	byHash  map[uint64]int
}

// Every parent whose number is a multiple of postEvery is a post. Posts cut long
// cycles into legs, which can be followed at once instead of one load at a time.
const postEvery = 1 << 10

// A leg leads from a post up to the next one. It is empty if that is on no cycle.
type leg struct {
	arc
	end uint32 // the first parent that it does not hold
}

// followLegs returns the leg of each post.
func (f *follower) followLegs() []leg {
	legs := meter.Make[leg](f.meter, ceilDiv(len(f.parents), postEvery))
	var open []*leg
	for post := 0; post < len(legs) || len(open) > 0; {
		for ; post < len(legs) && len(open) < batch; post++ {
			legs[post].end = uint32(post * postEvery)
			if f.parents[legs[post].end].waiting > 0 {
				open = append(open, &legs[post])
			}
		}
		var loaded uint32
		for _, l := range open {
			loaded += f.parents[l.end].load()
		}
		runtime.KeepAlive(loaded)
		for _, l := range open {
			p := &f.parents[l.end]
			f.take(&l.arc, p)
			l.end = p.next
		}
		open = slices.DeleteFunc(open, func(l *leg) bool { return l.end%postEvery == 0 })
	}
	return legs
}

// join makes cycles of legs, and empties them.
func (f *follower) join(legs []leg) {
	for post := range legs {
		if legs[post].length == 0 {
			continue
		}
		for l := &legs[post]; l.length > 0; l = &legs[l.end/postEvery] {
			f.meter.Tick(l.length)
			for _, t := range l.trees {
				f.present.add(f.meter, t, l.length/len(l.trees))
			}
			l.arc = arc{}
		}
		f.closeCycle()
	}
}

// take adds the tree of a parent to an arc.
func (f *follower) take(a *arc, p *parent) {
	f.meter.Tick(8)
	p.waiting = 0
	a.add(f.meter, f.treeOf(p.brood), 1)
}

func (f *follower) treeOf(brood uint32) tree.ID {
	if brood == 0 {
		return tree.Leaf
	}
	t, known := f.roots[brood]
	if !known {
		i, peeled := slices.BinarySearch(f.peeled, brood)
		t = tree.ID(i)
		if !peeled {
			t = f.found.addTree(brood)
		}
		f.roots[brood] = t
	}
	return t
}

// closeCycle counts the present arc as a cycle, and starts a new one.
func (f *follower) closeCycle() {
	a := f.present
	hash := nat.Mix(uint64(a.length))
	for _, t := range a.trees {
		hash = nat.Mix(hash + uint64(t))
	}
	if i, seen := f.byHash[hash]; seen && f.cycles[i].length == a.length && slices.Equal(f.cycles[i].trees, a.trees) {
		f.cycles[i].count++
		f.present = arc{trees: a.trees[:0]}
		return
	}
	f.byHash[hash] = len(f.cycles)
	f.cycles, f.present = append(meter.Grow(f.meter, f.cycles, 1), cycle{a, 1}), arc{}
}
