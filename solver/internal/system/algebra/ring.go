package algebra

import (
	"cmp"
	"slices"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/tree"
)

// A Workspace holds the trees and rings of one piece of work, each once. It
// belongs to one goroutine.
type Workspace struct {
	*tree.Forest
	Meter *meter.Meter
	Bare  *Ring // the ring of a cycle without transients

	byHash   map[uint64]*Ring
	thawed   map[*FrozenRing]*Ring
	products map[alignment]*Ring
	branches []tree.Branch // scratch for align
}

// A Ring is the shortest run of trees that repeats around a cycle, in its
// greatest rotation. Within a workspace, equal rings are one pointer.
type Ring struct {
	Trees []tree.ID
	extent
	number  int         // in the order of creation
	degree  nat.N       // the greatest of its trees
	frozen  *FrozenRing // once frozen
	unrolls tree.ID     // once unrolled
}

// Period returns the number of trees.
func (r *Ring) Period() int { return len(r.Trees) }

// Height returns the depth of the deepest tree.
func (r *Ring) Height() int { return r.height }

// States returns the number of states in the trees.
func (r *Ring) States() nat.N { return r.states }

// PeakDegree returns the greatest in-degree on the cycle.
func (r *Ring) PeakDegree() nat.N { return r.degree.Add(nat.One) }

// At returns the tree at any position, counted around the ring.
func (r *Ring) At(position int) tree.ID { return r.Trees[r.wrap(position)] }

func (r *Ring) wrap(position int) int {
	position %= len(r.Trees)
	if position < 0 {
		position += len(r.Trees)
	}
	return position
}

// NewWorkspace returns an empty workspace.
func NewWorkspace(m *meter.Meter) *Workspace {
	w := &Workspace{
		Forest:   tree.NewForest(m),
		Meter:    m,
		byHash:   map[uint64]*Ring{},
		thawed:   map[*FrozenRing]*Ring{},
		products: map[alignment]*Ring{},
	}
	w.Bare = w.intern([]tree.ID{tree.Leaf})
	return w
}

// Ring returns the ring of a cycle that carries these trees, in the direction
// of the map. It overwrites them.
func (w *Workspace) Ring(trees []tree.ID) *Ring {
	trees = trees[:ShortestPeriod(w.Meter, len(trees), func(shift, within int) bool {
		return slices.Equal(trees[:within-shift], trees[shift:within])
	})]
	start := GreatestRotation(len(trees), func(i, j int) int {
		w.Meter.Tick(1)
		return w.Compare(trees[i], trees[j])
	})
	slices.Reverse(trees[:start])
	slices.Reverse(trees[start:])
	slices.Reverse(trees)
	return w.intern(trees)
}

func (w *Workspace) intern(trees []tree.ID) *Ring {
	w.Meter.Tick(8 + len(trees))
	var hash uint64
	for _, t := range trees {
		hash = nat.Mix(hash + uint64(t))
	}
	for ; w.byHash[hash] != nil; hash++ {
		if r := w.byHash[hash]; slices.Equal(r.Trees, trees) {
			return r
		}
	}
	r := &Ring{Trees: slices.Clone(trees), number: len(w.byHash)}
	for _, t := range trees {
		r.states = r.states.Add(w.Size(t))
		r.height, r.degree = max(r.height, w.Depth(t)), r.degree.Max(w.Degree(t))
	}
	w.byHash[hash] = r
	return r
}

// Unroll returns the tree of all preimages of a position of r.
func (w *Workspace) Unroll(r *Ring, position int) tree.ID {
	if r.unrolls == tree.Leaf {
		r.unrolls = w.Forest.Unroll(r.Trees)
	}
	return r.unrolls + tree.ID(r.wrap(position))
}

// A Component is a connected system within a workspace.
type Component struct {
	Length nat.N
	*Ring
}

// Size returns the number of states.
func (p Component) Size() nat.N { return p.sizeOn(p.Length, p.Period()) }

// CompareComponents is Component.Compare, and faster for skipping shared trees.
func (w *Workspace) CompareComponents(p, q Component) int {
	w.Meter.Tick(4)
	switch {
	case p.Ring == q.Ring:
		return p.Length.Cmp(q.Length)
	case p.Ring == w.Bare:
		return -1
	case q.Ring == w.Bare:
		return 1
	}
	if order := cmp.Or(p.Size().Cmp(q.Size()), p.Length.Cmp(q.Length)); order != 0 {
		return order
	}
	return w.CompareRuns(q.Trees, p.Trees)
}

// A ComponentKey stands for a component in a map.
type ComponentKey struct {
	length nat.Key
	ring   *Ring
}

// Key returns the key of p.
func (p Component) Key() ComponentKey { return ComponentKey{p.Length.Key(), p.Ring} }

// A Summand is some copies of a component.
type Summand struct {
	Component
	Count nat.N
}

// ThawComponent brings a component into the workspace.
func (w *Workspace) ThawComponent(c FrozenComponent) Component {
	if c.Ring == nil {
		return Component{c.Length, w.Bare}
	}
	r := w.thawed[c.Ring]
	if r == nil {
		r = w.intern(w.Thaw(c.Ring.Frozen))
		r.frozen, w.thawed[c.Ring] = c.Ring, r
	}
	return Component{c.Length, r}
}

// ThawSystem brings a system into the workspace.
func (w *Workspace) ThawSystem(s System) []Summand {
	var unseen []*tree.Frozen
	for _, t := range s.summands {
		if t.Ring != nil && w.thawed[t.Ring] == nil {
			unseen = append(unseen, t.Ring.Frozen)
		}
	}
	w.MakeRoom(unseen)
	summands := make([]Summand, len(s.summands))
	for i, t := range s.summands {
		summands[i] = Summand{w.ThawComponent(t.FrozenComponent), t.Count}
	}
	return summands
}

// FreezeComponent takes a component out of the workspace.
func (w *Workspace) FreezeComponent(p Component) FrozenComponent {
	if p.frozen == nil && p.Ring != w.Bare {
		p.frozen = &FrozenRing{w.Freeze(p.Trees), p.extent}
	}
	return FrozenComponent{p.Length, p.frozen}
}

// FreezeSystem takes a sum out of the workspace. It reorders them.
func (w *Workspace) FreezeSystem(summands []Summand) System {
	slices.SortFunc(summands, func(a, b Summand) int { return w.CompareComponents(a.Component, b.Component) })
	frozen := make([]FrozenSummand, 0, len(summands))
	for i, s := range summands {
		if i > 0 && s.Key() == summands[i-1].Key() {
			frozen[len(frozen)-1].Count = frozen[len(frozen)-1].Count.Add(s.Count)
		} else {
			frozen = append(frozen, FrozenSummand{w.FreezeComponent(s.Component), s.Count})
		}
	}
	return Canonical(slices.DeleteFunc(frozen, func(t FrozenSummand) bool { return t.Count.IsZero() }))
}
