package twosided

import (
	"slices"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
)

// A shape is the states of an unknown that are within some steps of its cycles.
type shape struct {
	system   algebra.System
	size     nat.N
	summands []algebra.Summand // in the nursery's workspace
	images   []nat.N           // by steps, as far as they were asked for
}

func (x *shape) image(m *meter.Meter, steps int) nat.N {
	for len(x.images) <= steps {
		x.images = append(x.images, x.system.Image(m, len(x.images)))
	}
	return x.images[steps]
}

// A nursery grows shapes, and holds each once. Its workspace remembers the products of
// their components.
type nursery struct {
	workspace *algebra.Workspace
	byKey     map[string]*shape
	grown     map[growth][]*shape
}

type growth struct {
	from          *shape
	depth, leaves int
}

func newNursery(m *meter.Meter) *nursery {
	return &nursery{algebra.NewWorkspace(m), map[string]*shape{}, map[growth][]*shape{}}
}

func (n *nursery) intern(s algebra.System) *shape {
	key := s.AppendKey(nil)
	n.workspace.Meter.Tick(64 + len(key))
	x := n.byKey[string(key)]
	if x == nil {
		x = &shape{system: s, size: s.Size(), summands: n.workspace.ThawSystem(s)}
		n.byKey[string(key)] = x
	}
	return x
}

// layers returns the distinct shapes that x becomes with so many more leaves at a depth.
// It adds one at a time and drops repeats, so symmetries cost little.
func (n *nursery) layers(x *shape, depth, leaves int) []*shape {
	if leaves == 0 {
		return []*shape{x}
	}
	shapes, known := n.grown[growth{x, depth, leaves}]
	if known {
		return shapes
	}
	shapes = []*shape{x}
	for range leaves {
		var grown []*shape
		seen := map[*shape]bool{}
		for _, smaller := range shapes {
			for _, y := range n.withLeaf(smaller, depth) {
				n.workspace.Meter.Tick(8)
				if !seen[y] {
					grown, seen[y] = append(grown, y), true
				}
			}
		}
		shapes = grown
	}
	n.grown[growth{x, depth, leaves}] = shapes
	return shapes
}

// withLeaf returns the distinct shapes that x becomes with one more leaf at a depth.
func (n *nursery) withLeaf(x *shape, depth int) []*shape {
	shapes, known := n.grown[growth{x, depth, 1}]
	if known {
		return shapes
	}
	m := n.workspace.Meter
	for _, t := range x.system.Summands() {
		one := algebra.Canonical([]algebra.FrozenSummand{{FrozenComponent: t.FrozenComponent, Count: nat.One}})
		rest, _ := x.system.Sub(one)
		next := one.Successors(m) // its cycle first, and then each state after its successor
		depths := make([]int, len(next))
		for state := range next {
			if state >= t.Length.Int() {
				depths[state] = depths[next[state]] + 1
			}
			if depths[state] != depth-1 || t.Ring == nil && state > 0 {
				continue
			}
			if y := n.intern(rest.Add(algebra.FromSuccessors(m, append(slices.Clip(next), state)))); !slices.Contains(shapes, y) {
				shapes = append(shapes, y)
			}
		}
	}
	n.grown[growth{x, depth, 1}] = shapes
	return shapes
}
