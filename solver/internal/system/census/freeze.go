package census

import (
	"context"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
	forest "example.org/dds/solver/internal/system/tree"
)

// A freezer turns lists of depths into components. Those that follow one another
// share most subtrees, and small ones recur, so it keeps its workspace for a while.
type freezer struct {
	meter     *meter.Meter
	workspace *algebra.Workspace
	states    int // that the workspace has seen

	ring     []forest.ID
	children []forest.Branch
	depths   []int32 // of children
}

// workspaceStates keeps the workspace within the processor's cache.
const workspaceStates = 1 << 14

func newFreezer(ctx context.Context) *freezer { return &freezer{meter: meter.New(ctx)} }

// stopped returns the reason, if the work must end.
func (f *freezer) stopped() (err error) {
	defer meter.Catch(&err)
	f.meter.Poll()
	return nil
}

// freeze returns the component that repeats these trees around a cycle.
func (f *freezer) freeze(length int, trees []tree) (one algebra.System, err error) {
	defer meter.Catch(&err)
	f.meter.Poll()
	if f.workspace == nil || f.states > workspaceStates {
		f.workspace, f.states = algebra.NewWorkspace(f.meter), 0
	}
	f.ring = f.ring[:0]
	for _, t := range trees {
		f.ring, f.states = append(f.ring, f.plant(t)), f.states+len(t)
	}
	c := f.workspace.FreezeComponent(algebra.Component{Length: nat.Of(length), Ring: f.workspace.Ring(f.ring)})
	return algebra.Canonical([]algebra.FrozenSummand{{FrozenComponent: c, Count: nat.One}}), nil
}

// plant reads a tree backwards, so that the children of a state are the last
// subtrees to have been finished.
func (f *freezer) plant(t tree) forest.ID {
	f.children, f.depths = f.children[:0], f.depths[:0]
	for i := len(t) - 1; i >= 0; i-- {
		first := len(f.depths)
		for first > 0 && f.depths[first-1] > t[i] {
			first--
		}
		subtree := f.workspace.Node(f.children[first:])
		f.children, f.depths = append(f.children[:first], forest.Branch{Tree: subtree, Count: nat.One}), append(f.depths[:first], t[i])
	}
	return f.children[0].Tree
}
