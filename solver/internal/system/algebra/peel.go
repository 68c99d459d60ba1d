package algebra

import (
	"runtime"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/tree"
)

// A Map gives each thread a function that replaces some distinct states, which
// are in rising order, with their successors.
type Map func(*meter.Meter) (apply func(states []uint32))

// FromMap returns the system of a map on n states. Every successor must be a
// state, and there must be at most 2^30 of them. Besides the distinct trees, it
// takes 2 bytes a state and 12 more for each that has a preimage.
//
// It peels trees off from the leaves inward until only cycles remain. Memory is
// the bottleneck, so every step reads in order or starts many loads at once.
//
// Peeling takes time linear in n. Then the children of each distinct tree are
// sorted.
func FromMap(m *meter.Meter, n int, f Map) System {
	// In a large system, each step should reuse the memory of the one before.
	collect := func() {
		if n >= 1<<22 {
			runtime.GC()
		}
	}
	parents := findParents(m, n, f)
	collect()
	found := peel(m, parents)
	cycles := followCycles(m, parents, found)
	collect()

	w := NewWorkspace(m)
	w.Forest = found.forest()
	collect()
	summands := meter.Make[Summand](m, len(cycles))
	for i, c := range cycles {
		summands[i] = Summand{Component{nat.Of(c.length), w.Ring(c.trees)}, nat.Of(c.count)}
	}
	return w.FreezeSystem(summands)
}

// batch is the number of loads from memory that are started together.
const batch = 128

// A peeler takes the distinct trees in the order of their IDs, and peels all
// copies of one before the next. So every parent gets its children in the same
// order, and two have the same brood just if they have the same children so
// far. This is partition refinement, and needs no hashing.
type peeler struct {
	*broods
	parents []parent

	ready  []parent // those that have just got their last child
	queue  []uint32 // the successor of each copy of the trees of the next depth
	copies []uint32 // how many of the queue belong to each of those trees
	starts []uint32 // scratch
}

// peel gives each parent the brood of its children that are on no cycle. Those
// that are on a cycle themselves are left waiting.
func peel(m *meter.Meter, parents []parent) *broods {
	const reportEvery = 1 << 16
	p := peeler{broods: newBroods(m), parents: parents}
	p.peelLeaves()
	var (
		queue, copies []uint32
		t             = tree.Leaf
		done          int
	)
	for len(p.queue) > 0 {
		queue, p.queue = p.queue, queue[:0]
		copies, p.copies = p.copies, copies[:0]
		at := 0
		for _, count := range copies {
			t++
			p.startRound()
			for end := at + int(count); at < end; at, done = at+1, done+1 {
				if at%batch == 0 {
					p.preload(queue[at:min(at+batch, len(queue))])
				}
				if done%reportEvery == 0 {
					m.Report("building trees", done, len(parents))
				}
				p.give(&parents[queue[at]], t)
			}
			p.enqueueReady()
		}
	}
	return p.broods
}

// peelLeaves turns each parent's number of leaves into a brood.
func (p *peeler) peelLeaves() {
	ready := 0
	for i := range p.parents {
		p.meter.Tick(1)
		v := &p.parents[i]
		if v.brood > 0 {
			v.brood = p.ofLeaves(v.brood)
		}
		if v.waiting == 0 {
			ready++
		}
	}
	p.ready = meter.Bulk[parent](p.meter, ready)[:0]
	for _, v := range p.parents {
		p.meter.Tick(1)
		if v.waiting == 0 {
			p.ready = append(p.ready, v)
		}
	}
	p.enqueueReady()
}

// preload brings a batch of parents and their broods into the cache.
func (p *peeler) preload(parents []uint32) {
	p.meter.Tick(8 * len(parents))
	var loaded uint32
	for _, v := range parents {
		loaded += p.parents[v].load()
	}
	for _, v := range parents {
		b := p.at(p.parents[v].brood)
		loaded += b.rest + b.latest
	}
	runtime.KeepAlive(loaded)
}

// give adds a child to a parent. No round readies more parents than there were
// without other children than leaves, so p.ready has room.
func (p *peeler) give(v *parent, child tree.ID) {
	v.brood = p.with(v.brood, child)
	v.waiting--
	if v.waiting == 0 {
		p.ready = append(p.ready, *v)
	}
}

// enqueueReady sorts the ready parents by brood, and makes each brood a tree.
func (p *peeler) enqueueReady() {
	if len(p.ready) == 0 {
		return
	}
	fresh := int(p.len - p.fresh)
	p.starts = meter.Grow(p.meter, p.starts[:0], fresh)[:fresh]
	clear(p.starts)
	for _, v := range p.ready {
		p.meter.Tick(1)
		p.starts[v.brood-p.fresh]++
	}
	end := uint32(len(p.queue))
	for i, copies := range p.starts {
		p.starts[i] = end
		if copies > 0 {
			p.addTree(p.fresh + uint32(i))
			p.copies = append(meter.Grow(p.meter, p.copies, 1), copies)
			end += copies
		}
	}
	p.queue = meter.Grow(p.meter, p.queue, len(p.ready))[:end]
	for _, v := range p.ready {
		p.meter.Tick(1)
		start := &p.starts[v.brood-p.fresh]
		p.queue[*start] = v.next
		*start++
	}
	p.ready = p.ready[:0]
}
