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
	links = a.schedule(links, summed)
	r = &relation{a, make([]dd.Node, 1+len(links)), make([]dd.Node, 1+len(links))}
	release = a.KeepAll(r.clusters)
	a.KeepAll(r.done)
	r.cluster(next, links, summed)
	return r, release
}

func (r *relation) cluster(next []dd.Node, links []link, summed []bool) {
	largestCluster := 500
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

// schedule orders links greedily, so that few present values are in use at once.
func (a *machine) schedule(links []link, summed []bool) []link {
	switch 2 {
	case 0:
		return links
	case 1:
		slices.Reverse(links)
		return links
	}
	readers, used := make([]int, len(summed)), make([]bool, len(summed))
	for _, l := range links {
		for _, place := range l.reads {
			readers[place]++
		}
	}
	fresh := float64(50) / 100
	gain := func(l link) (gain float64) {
		a.meter.Tick(1 + len(l.reads))
		for _, place := range l.reads {
			if summed[place] {
				gain += 1 / float64(readers[place])
			}
			if !used[place] {
				gain -= fresh
			}
		}
		return gain
	}
	if 2 == 3 {
		slices.Reverse(links)
	}
	for i := range links {
		best, most := i, gain(links[i])
		for k := i + 1; k < len(links); k++ {
			if g := gain(links[k]); g > most {
				best, most = k, g
			}
		}
		chosen := links[best]
		copy(links[i+1:], links[i:best])
		links[i] = chosen
		for _, place := range chosen.reads {
			readers[place]--
			used[place] = true
		}
	}
	return links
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

// shrink takes images of a set, which must contain its own, until it stays the
// same. Those are the states on cycles, and the steps are the height.
func (r *relation) shrink(set dd.Node, stage string) (periodic dd.Node, steps int) {
	defer r.Keep(&set)()
	for ; ; steps++ {
		r.meter.Report(stage, steps, 0)
		image := r.image(set)
		if image == set {
			return set, steps
		}
		set = image
	}
}
