package symbolic

import (
	"slices"

	"example.org/dds/solver/internal/logic/dd"
)

// A relation is one step of a machine, as a chain of clusters. Each says what
// some next values are, and names the present values that no later one reads,
// which can then be summed out (Burch, Clarke and Long, 1991).
type relation struct {
	*machine
	clusters, done []dd.Node
}

// A link is the relation between one bit's next value and the places it reads.
type link struct {
	place int
	reads []int
}

// relate returns the step from the bits at some places to those at others, by
// some rules. An input that is among both needs no second copy. The relation is
// kept until release is called.
func (a *machine) relate(next []dd.Node, from, to []bool) (r *relation, release func()) {
	var links []link
	summed := slices.Clone(from)
	for place, f := range next {
		switch {
		case !to[place]:
		case from[place] && f == a.Variable(present(place)):
			summed[place] = false
		default:
			links = append(links, link{place, a.reads(f)})
		}
	}
	r = &relation{a, make([]dd.Node, 1+len(links)), make([]dd.Node, 1+len(links))}
	release = a.KeepAll(r.clusters)
	a.KeepAll(r.done)
	r.cluster(next, links, summed)
	return r, release
}

// step returns the relation of all bits, and keeps it for good.
func (a *machine) step() *relation {
	all := slices.Repeat([]bool{true}, len(a.order))
	r, _ := a.relate(a.next, all, all)
	return r
}

// cluster joins neighbouring links, from the top of the order down.
func (r *relation) cluster(next []dd.Node, links []link, summed []bool) {
	const largestCluster = 100 // nodes
	last, lastReader := 0, make([]int, len(next))
	r.clusters[0] = dd.True
	for _, l := range links {
		own := r.Same(r.Variable(present(l.place)+1), next[l.place])
		joined := dd.False
		if last > 0 && len(r.Nodes(own)) <= largestCluster {
			joined = r.And(r.clusters[last], own)
		}
		if joined == dd.False || len(r.Nodes(joined)) > largestCluster {
			last, joined = last+1, own
		}
		r.clusters[last] = joined
		for _, place := range l.reads {
			lastReader[place] = last
		}
		r.Tidy()
	}
	levels := make([][]dd.Level, last+1)
	for place, cluster := range lastReader {
		if summed[place] {
			levels[cluster] = append(levels[cluster], present(place))
		}
	}
	r.clusters, r.done = r.clusters[:last+1], r.done[:last+1]
	for i := range r.done {
		r.done[i] = r.Variables(levels[i])
	}
}

// image returns the successors of a set. It collects garbage.
func (r *relation) image(set dd.Node) dd.Node { return r.forward(set, r.Exists) }

// push returns the diagram that gives each state the bags of all its preimages
// in f. It collects garbage.
func (r *relation) push(f dd.Node) dd.Node { return r.forward(f, r.Sum) }

func (r *relation) forward(f dd.Node, eliminate func(variables, f, cluster dd.Node) dd.Node) dd.Node {
	defer r.Keep(&f)()
	for i := range r.clusters {
		f = eliminate(r.done[i], f, r.clusters[i])
		r.Tidy()
	}
	return r.Advance(f)
}
