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
	states    int                  // that the workspace has seen
	planted   map[uint64]forest.ID // its small trees, by their brackets

	ring     []forest.ID
	children []forest.Branch
	open     []openState
}

// workspaceStates keeps the workspace within the processor's cache.
const workspaceStates = 1 << 14

func newFreezer(ctx context.Context) *freezer {
	return &freezer{meter: meter.New(ctx), planted: map[uint64]forest.ID{}}
}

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
		clear(f.planted)
	}
	f.ring = f.ring[:0]
	for _, t := range trees {
		f.ring, f.states = append(f.ring, f.plant(t)), f.states+len(t)
	}
	c := f.workspace.FreezeComponent(algebra.Component{Length: nat.Of(length), Ring: f.workspace.Ring(f.ring)})
	return algebra.Canonical([]algebra.FrozenSummand{{FrozenComponent: c, Count: nat.One}}), nil
}

// smallTree is the size up to which the brackets of a tree fit in a word.
const smallTree = 32

// brackets writes a small tree as a 1 for each step down, and a 0 for each step back.
func brackets(t tree) (code uint64) {
	for i := 1; i < len(t); i++ {
		code = code<<(t[i-1]-t[i]+2) | 1
	}
	return code
}

// plant reads a tree forwards, with a list of children for each state on the way down. It
// passes over the small subtrees that it has seen.
func (f *freezer) plant(t tree) forest.ID {
	f.children, f.open = f.children[:0], f.open[:0]
	for at := 0; at < len(t); {
		end := at + 1
		for end < len(t) && end-at <= smallTree && t[end] > t[at] {
			end++
		}
		state := openState{first: len(f.children), isSmall: end-at <= smallTree}
		subtree, seen := forest.Leaf, end-at == 1
		if state.isSmall && !seen {
			state.code = brackets(t[at:end])
			subtree, seen = f.planted[state.code]
		}
		if !seen {
			f.open, at = append(f.open, state), at+1
			continue
		}
		f.children, at = append(f.children, forest.Branch{Tree: subtree, Count: nat.One}), end
		for len(f.open) > 0 && (at == len(t) || int(t[at]) < len(f.open)) {
			f.finish()
		}
	}
	return f.children[0].Tree
}

// An openState is one whose children, from first on, are still being read.
type openState struct {
	first   int
	isSmall bool
	code    uint64
}

// finish turns the deepest open state into a child of the one above.
func (f *freezer) finish() {
	state := f.open[len(f.open)-1]
	subtree := f.workspace.Node(f.children[state.first:])
	if state.isSmall {
		f.planted[state.code] = subtree
	}
	f.children, f.open = append(f.children[:state.first], forest.Branch{Tree: subtree, Count: nat.One}), f.open[:len(f.open)-1]
}
