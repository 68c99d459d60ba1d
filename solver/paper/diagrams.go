package paper

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"example.org/dds/solver/diagram"
	"example.org/dds/solver/paper/internal/effort"
	"example.org/dds/solver/paper/internal/layered"
	"example.org/dds/solver/paper/internal/pipeline"
)

// SBMDD returns the symmetry-breaking diagram M(p,q,n) of section 4.1, whose
// paths are the solutions of C(1,p)*x = C(n,q). A label r stands for one cycle
// of x, of length (q/p)*r.
func SBMDD(ctx context.Context, p, q, n *big.Int) (Reduction, error) {
	if p.Sign() <= 0 || q.Sign() <= 0 {
		return Reduction{}, errors.New("the length of a cycle must be at least 1")
	}
	if n.Sign() < 0 {
		return Reduction{}, errors.New("the number of cycles cannot be negative")
	}
	return run(ctx, Options{}, func(m *effort.Meter) Reduction {
		word(new(big.Int).Mul(q, n))
		g := pipeline.Basic{P: word(p), Q: word(q), N: word(n)}.SBMDD(m)
		return describe(g, 0, func(level int) string {
			m.Tick(1) // there can be millions of levels
			return fmt.Sprint("cycle ", level+1)
		})
	})
}

// A Reduction is a diagram, and what is known of it before it was reduced.
type Reduction struct {
	Diagram *diagram.Diagram

	// Marked is Diagram with the nodes and edges that reduction removed, if it
	// began small. Nodes that were merged are shown as one.
	Marked *diagram.Diagram

	// Nodes and Edges are its size before reduction.
	Nodes, Edges int
}

func describe(g *layered.Graph, levels int, name func(level int) string) Reduction {
	r := Reduction{Diagram: g.Describe(levels, name)}
	r.Nodes, r.Edges = g.Unreduced()
	r.Marked = r.Diagram
	if g.RemovedFew() {
		r.Marked = g.DescribeRemoved(levels, name)
	}
	return r
}

// describeNamed describes a diagram that has one level for each name. If there
// is no name and no path either, the root still needs a level, which is unnamed.
func describeNamed(g *layered.Graph, levels []string) Reduction {
	return describe(g, len(levels), func(level int) string {
		if level == len(levels) {
			return ""
		}
		return levels[level]
	})
}
