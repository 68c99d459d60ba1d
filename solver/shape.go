package solver

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
	"example.org/dds/solver/internal/system/algebra"
	"example.org/dds/solver/internal/system/tree"
)

// A Shape describes the copies of one component without expanding its states.
type Shape struct {
	Count  *big.Int // of copies
	Length *big.Int // of the cycle

	// Ring is the run of trees that repeats around the cycle, in the direction
	// of the map. Their roots are the states of the cycle.
	Ring []int

	// Trees lists the children of each distinct tree. Children come before
	// their parents, so tree 0 is a single state.
	Trees [][]Branch
}

// A Branch is the copies of one child of a tree.
type Branch struct {
	Tree  int // an index of [Shape.Trees]
	Count *big.Int
}

// Shapes returns the canonical shape of each of [System.Terms].
func (s System) Shapes() []Shape {
	shapes := make([]Shape, len(s.inner().Summands()))
	for i, t := range s.inner().Summands() {
		shapes[i] = Shape{Count: t.Count.Big(), Length: t.Length.Big(), Ring: []int{0}, Trees: [][]Branch{{}}}
		if t.Ring != nil {
			shapes[i].Ring, shapes[i].Trees = spellOut(t.Ring)
		}
	}
	return shapes
}

func spellOut(p *algebra.FrozenRing) (ring []int, trees [][]Branch) {
	ring, trees = make([]int, len(p.Roots)), make([][]Branch, p.Len())
	for i, t := range p.Roots {
		ring[i] = int(t)
	}
	for t := range trees {
		branches := p.Branches(tree.ID(t))
		trees[t] = make([]Branch, len(branches))
		for i, b := range branches {
			trees[t][i] = Branch{int(b.Tree), b.Count.Big()}
		}
	}
	return ring, trees
}

// FromShapes returns the sum of shapes, which need not be canonical.
func FromShapes(ctx context.Context, shapes []Shape) (System, error) {
	return compute(ctx, func(m *meter.Meter) algebra.System {
		w := algebra.NewWorkspace(m)
		shares := make([]algebra.Summand, len(shapes))
		for i, shape := range shapes {
			if err := shape.check(); err != nil {
				meter.Must(fmt.Errorf("component %d: %w", i+1, err))
			}
			shares[i] = shape.share(w)
		}
		return w.FreezeSystem(shares)
	})
}

func (s Shape) check() error {
	positive := func(n *big.Int) bool { return n != nil && n.Sign() > 0 }
	switch {
	case !positive(s.Count):
		return errors.New("its count must be at least 1")
	case !positive(s.Length):
		return errors.New("the length of its cycle must be at least 1")
	case len(s.Ring) == 0 || !nat.Of(len(s.Ring)).Divides(nat.FromBig(s.Length)):
		return fmt.Errorf("a ring of %d trees does not repeat evenly around its cycle", len(s.Ring))
	}
	for _, t := range s.Ring {
		if t < 0 || t >= len(s.Trees) {
			return fmt.Errorf("its ring names tree %d, which is not listed", t)
		}
	}
	for t, branches := range s.Trees {
		for _, b := range branches {
			if b.Tree < 0 || b.Tree >= t {
				return fmt.Errorf("tree %d has tree %d as a child, which is not listed before it", t, b.Tree)
			}
			if !positive(b.Count) {
				return fmt.Errorf("tree %d has a child whose count is not at least 1", t)
			}
		}
	}
	return nil
}

func (s Shape) share(w *algebra.Workspace) algebra.Summand {
	trees := make([]tree.ID, len(s.Trees))
	var children []tree.Branch
	for t, branches := range s.Trees {
		children = children[:0]
		for _, b := range branches {
			children = append(children, tree.Branch{Tree: trees[b.Tree], Count: nat.FromBig(b.Count)})
		}
		trees[t] = w.Node(children)
		bits := w.Size(trees[t]).BitLen()
		w.Meter.Tick(bits / 64)
		nat.CheckBits(float64(bits))
	}
	ring := make([]tree.ID, len(s.Ring))
	for i, t := range s.Ring {
		ring[i] = trees[t]
	}
	return algebra.Summand{Component: algebra.Component{Length: nat.FromBig(s.Length), Ring: w.Ring(ring)}, Count: nat.FromBig(s.Count)}
}
