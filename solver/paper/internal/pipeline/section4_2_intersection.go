package pipeline

import (
	"iter"
	"slices"

	"example.org/dds/solver/paper/internal/effort"
	"example.org/dds/solver/paper/internal/layered"
)

// A cartesian holds the solutions of one equation C(n,p)*X = share of a system.
// It stacks an SB-MDD, labelled by lengths, for each length of the share. With
// more than one part it is an SB-Cartesian MDD, and otherwise a plain SB-MDD.
//
// Erratum: a monomial that is given no cycles stays in its system. It has no
// parts, and so the one solution 0.
type cartesian struct {
	p     int64
	share Cycles
	parts layered.Stack
}

// A library solves each necessary equation once, when it is first needed.
type library map[Basic]*layered.Graph

func (l library) solve(m *effort.Meter, mono Monomial, share Cycles) cartesian {
	solved := cartesian{p: mono.Length, share: share}
	for _, c := range share {
		m.Tick(1)
		b := mono.basic(c)
		if l[b] == nil {
			l[b] = b.lengthDiagram(m)
		}
		solved.parts = append(solved.parts, l[b])
	}
	return solved
}

// plain returns the SB-MDD of an equation with at most one part.
func (c cartesian) plain() *layered.Graph {
	if len(c.parts) == 0 {
		return layered.EmptyPath()
	}
	return c.parts[0]
}

// accepts visits the diagram to find whether x is a solution. A cycle of x
// belongs to the part for the length that it makes.
func (c cartesian) accepts(m *effort.Meter, x Cycles) bool {
	at := make([]layered.Node, len(c.parts))
	for j, part := range c.parts {
		at[j] = part.Root()
	}
	for _, cycles := range slices.Backward(x) {
		j, ok := c.share.find(lcm(c.p, cycles.Length))
		for k := int64(0); ok && k < cycles.Count; k++ {
			m.Tick(1)
			at[j], ok = c.parts[j].Follow(at[j], cycles.Length)
		}
		if !ok {
			return false
		}
	}
	return !slices.ContainsFunc(at, func(n layered.Node) bool { return n != layered.Terminal })
}

// An intersection is the solutions common to the equations of one X: those of
// the initial guess that every other diagram accepts.
type intersection struct {
	guess  layered.Stack
	others []cartesian
}

// intersect meets the plain SB-MDDs node by node, to make the initial guess.
//
// Erratum: an SB-Cartesian MDD is the guess only when there is no SB-MDD. An
// empty intersection of SB-MDDs is final.
//
// Its nodes are at most the product of theirs.
func intersect(m *effort.Meter, equations []cartesian) intersection {
	var guess *layered.Graph
	var stacked []cartesian
	for _, e := range equations {
		switch {
		case len(e.parts) > 1:
			stacked = append(stacked, e)
		case guess == nil:
			guess = e.plain()
		default:
			guess = layered.Intersect(m, guess, e.plain())
		}
	}
	if guess != nil {
		return intersection{layered.Stack{guess}, stacked}
	}
	// Any of them will do, and the one with the fewest paths is the least work.
	fewest := smallest(stacked, func(e cartesian) layered.Stack { return e.parts })
	parts := stacked[fewest].parts
	return intersection{parts, slices.Delete(stacked, fewest, fewest+1)}
}

// each yields the members of the intersection.
func (in intersection) each(m *effort.Meter) iter.Seq[Cycles] {
	return func(yield func(Cycles) bool) {
		for path := range in.guess.Paths(m) {
			if x := FromLengths(path); allAccept(m, in.others, x) && !yield(x) {
				return
			}
		}
	}
}

func allAccept(m *effort.Meter, equations []cartesian, x Cycles) bool {
	return !slices.ContainsFunc(equations, func(e cartesian) bool { return !e.accepts(m, x) })
}

// smallest returns the index of the first item whose diagram has the fewest paths.
func smallest[T any](items []T, diagram func(T) layered.Stack) int {
	best, fewest := 0, diagram(items[0]).Count()
	for i := 1; i < len(items); i++ {
		if paths := diagram(items[i]).Count(); paths.Cmp(fewest) < 0 {
			best, fewest = i, paths
		}
	}
	return best
}
