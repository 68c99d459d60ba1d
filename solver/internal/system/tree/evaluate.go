package tree

import (
	"example.org/dds/solver/internal/meter"
	"example.org/dds/solver/internal/nat"
)

// arithmetic is what a forest keeps for its operations.
type arithmetic struct {
	products, cuts, quotients, roots memo

	// The children of all frames, side by side: the arguments of each, and its
	// count with the tree that those give.
	frames   []frame
	operands []pair
	children []Branch
}

// An operation makes a tree whose children are results of the same operation.
type operation interface {
	known(args pair) (ID, bool)
	record(args pair, result ID)
	// expand pushes the arguments that give the result's children.
	expand(args pair)
}

// A frame is a result under way. Its children start at first, and are known up
// to next.
type frame struct {
	args        pair
	first, next int
}

// reserve makes room for n pushes.
func (f *Forest) reserve(n int) {
	f.operands, f.children = meter.Grow(f.meter, f.operands, n), meter.Grow(f.meter, f.children, n)
}

func (f *Forest) push(args pair, count nat.N) {
	f.operands, f.children = append(f.operands, args), append(f.children, Branch{Count: count})
}

// evaluate works from the leaves inward, on a stack of its own.
func (f *Forest) evaluate(op operation, args pair) ID {
	result, done := op.known(args)
	for !done || len(f.frames) > 0 {
		f.meter.Tick(4)
		if !done {
			f.frames = append(meter.Grow(f.meter, f.frames, 1), frame{args, len(f.operands), len(f.operands)})
			op.expand(args)
		}
		top := &f.frames[len(f.frames)-1]
		if done {
			f.children[top.next].Tree = result
			top.next++
		}
		if top.next < len(f.operands) {
			args = f.operands[top.next]
			result, done = op.known(args)
			continue
		}
		result, done = f.Node(f.children[top.first:]), true
		op.record(top.args, result)
		f.frames, f.operands, f.children = f.frames[:len(f.frames)-1], f.operands[:top.first], f.children[:top.first]
	}
	return result
}
