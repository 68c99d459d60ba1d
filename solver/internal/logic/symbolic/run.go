package symbolic

import (
	"slices"

	"example.org/dds/solver/internal/logic/circuit"
	"example.org/dds/solver/internal/logic/dd"
)

// A run follows all states of a set at once. It holds each bit as a function of
// the starting state, which is only right within the set.
type run struct {
	*machine
	start, now, after []dd.Node
}

// run starts a run, whose diagrams are kept until an earlier Keep is released.
func (a *machine) run(set dd.Node) *run {
	r := &run{machine: a, start: make([]dd.Node, len(a.order)), after: make([]dd.Node, len(a.order))}
	for place := range r.start {
		r.start[place] = a.Constrain(a.Variable(present(place)), set)
	}
	r.now = slices.Clone(r.start)
	a.KeepAll(r.start)
	a.KeepAll(r.now)
	a.KeepAll(r.after)
	return r
}

// step collects garbage.
func (r *run) step() {
	for place, bit := range r.order {
		r.after[place] = circuit.Diagrams(r.Manager).Evaluate(r.circuit.Next[bit], func(read int) dd.Node { return r.now[r.places[read]] })
		r.Tidy()
	}
	copy(r.now, r.after)
}

// returned gives the states of a set that are back where they started.
func (r *run) returned(set dd.Node) dd.Node {
	for place, start := range slices.Backward(r.start) {
		if r.now[place] != start {
			set = r.Choose(r.now[place], r.And(set, start), r.Without(set, start))
		}
	}
	return set
}

// notBelow gives the states of a set that are now at or after where they
// started, in the order of states.
func (r *run) notBelow(set dd.Node) dd.Node {
	var later dd.Node
	for _, place := range r.places {
		if now, start := r.now[place], r.start[place]; now != start {
			later = r.Or(later, r.Without(r.And(set, now), start))
			set = r.Choose(now, r.And(set, start), r.Without(set, start))
		}
	}
	return r.Or(later, set)
}
