// Package census generates each system of a size,
// directly and in little memory.
//
// A tree is the depths of its states in preorder, in the greatest such order. A
// component is a sequence of trees that no rotation exceeds, and a system is a
// sequence of components that never rises. Everything runs from great to small.
package census

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"example.org/dds/solver/internal/system/algebra"
)

// Systems yields each system of n states. If it is stopped, it ends by yielding the
// error.
//
// The systems are exponentially many in n, and none is made twice or compared
// with an earlier one.
func Systems(ctx context.Context, n int) iter.Seq2[algebra.System, error] {
	return func(yield func(algebra.System, error) bool) {
		g := generator{yield: yield, freezer: newFreezer(ctx)}
		g.addComponents(n, n, nil)
	}
}

type generator struct {
	yield   func(algebra.System, error) bool
	freezer *freezer
	sum     algebra.System                  // of the components so far
	tails   [shortTail + 1][]algebra.System // by size, once they are needed
}

// shortTail is the size up to which the systems that can follow a component are kept.
const shortTail = 9

// addComponents adds left more states in every way. No component may exceed the
// last, which has this size and these trees. Like the other steps, it returns
// false when the consumer has had enough.
func (g *generator) addComponents(left, lastSize int, last []tree) bool {
	if left == 0 {
		return g.yield(g.sum, nil)
	}
	if left < lastSize && left <= shortTail {
		return g.addTails(left)
	}
	for size := min(left, lastSize); size > 0; size-- {
		c := component{size: size, after: left - size}
		if size == lastSize {
			c.limit = last
		}
		if !g.addTrees(c) {
			return false
		}
	}
	return true
}

// addTails adds each system of a size below that of the last component.
func (g *generator) addTails(size int) bool {
	if g.tails[size] == nil {
		inner := generator{freezer: g.freezer, tails: g.tails}
		inner.yield = func(tail algebra.System, err error) bool {
			if err != nil {
				g.yield(tail, err)
			}
			g.tails[size] = append(g.tails[size], tail)
			return err == nil
		}
		if !inner.addComponents(size, size, nil) {
			return false
		}
	}
	for _, tail := range g.tails[size] {
		if err := g.freezer.stopped(); err != nil {
			g.yield(algebra.System{}, err)
			return false
		}
		if !g.yield(g.sum.Add(tail), nil) {
			return false
		}
	}
	return true
}

// A component is one under construction.
type component struct {
	trees  []tree
	filled int    // states in trees
	size   int    // when it is complete
	after  int    // states for later components
	period int    // the shortest of which trees is a repetition, perhaps cut short
	limit  []tree // the last component, while trees is its beginning
}

// addTrees completes a component in every way, by the necklace rule of
// Fredricksen, Kessler and Maiorana: no tree exceeds the one a period before.
func (g *generator) addTrees(c component) bool {
	at := len(c.trees)
	if c.filled == c.size {
		return at%c.period != 0 || g.close(c)
	}
	bounds := make([]tree, 0, 2)
	if at > 0 {
		bounds = append(bounds, c.trees[at-c.period])
	}
	if c.limit != nil {
		bounds = append(bounds, c.limit[at])
	}
	for t := greatest(c.size-c.filled, bounds); t != nil; t = t.lower() {
		grown := c
		grown.trees, grown.filled = append(c.trees, t), c.filled+len(t)
		if at == 0 || !slices.Equal(t, c.trees[at-c.period]) {
			grown.period = at + 1
		}
		if c.limit != nil && !slices.Equal(t, c.limit[at]) {
			grown.limit = nil
		}
		if !g.addTrees(grown) {
			return false
		}
	}
	return true
}

// close adds a component to the sum, and goes on to the next.
func (g *generator) close(c component) bool {
	one, err := g.freezer.freeze(len(c.trees), c.trees[:c.period])
	if err != nil {
		g.yield(algebra.System{}, err)
		return false
	}
	before := g.sum
	g.sum = before.Add(one)
	more := g.addComponents(c.after, c.size, c.trees)
	g.sum = before
	return more
}

// Trees are ordered by size, and then by their depths.
type tree []int32

// greatest returns the greatest tree within a size that exceeds no bound.
func greatest(size int, bounds []tree) tree {
	if len(bounds) > 0 {
		least := slices.MinFunc(bounds, func(a, b tree) int { return cmp.Or(len(a)-len(b), slices.Compare(a, b)) })
		if len(least) <= size {
			return slices.Clone(least)
		}
	}
	path := make(tree, size)
	for i := range path {
		path[i] = int32(i)
	}
	return path
}

// lower overwrites t with the next smaller tree, or returns nil after the last.
// Within a size it is the rule of Beyer and Hedetniemi.
func (t tree) lower() tree {
	moved := len(t) - 1
	for moved > 0 && t[moved] == 1 {
		moved--
	}
	if moved == 0 {
		if len(t) == 1 {
			return nil
		}
		return greatest(len(t)-1, nil)
	}
	parent := moved - 1
	for t[parent] != t[moved]-1 {
		parent--
	}
	for i := moved; i < len(t); i++ {
		t[i] = t[i-(moved-parent)]
	}
	return t
}
