package format

import (
	"context"
	"slices"
	"strconv"

	"example.org/dds/solver/format/internal/graph"
	"example.org/dds/solver/network"
)

// An Origin is what a system forgets when it is taken up to isomorphism: its
// own states, which are numbered from 0, with their names. It is immutable.
type Origin struct {
	states int
	next   []uint32 // nil for a network, which is quick to run again
	names  []string // nil if the states have only numbers
	base   int      // the name of state 0, if they have only numbers

	network *network.Network // nil, or one with at least one gene
	levels  []int            // of its genes
}

// Numbered returns the origin of a successor list that counts from 0, and
// whose states the user numbers from base. The list must be a valid one.
func Numbered[T ~int | ~int32 | ~uint32](next []T, base int) *Origin {
	o := &Origin{states: len(next), next: make([]uint32, len(next)), base: base}
	for state, successor := range next {
		o.next[state] = uint32(successor)
	}
	return o
}

// Len returns the number of states.
func (o *Origin) Len() int { return o.states }

// Name returns the name of a state. A network's state is named by the values
// of its genes, as in "0110", with "_" between them if any can pass 9.
func (o *Origin) Name(state int) string {
	switch {
	case o.names != nil:
		return o.names[state]
	case o.network != nil:
		return graph.StateName(state, o.levels)
	}
	return strconv.Itoa(o.base + state)
}

// Base returns the number that names state 0, if the states have only numbers.
func (o *Origin) Base() (base int, numbered bool) { return o.base, o.names == nil && o.network == nil }

// Genes returns the names of a network's genes, in the order of the digits in
// the name of a state. It returns nil if the origin is not a network.
func (o *Origin) Genes() []string {
	if o.network == nil {
		return nil
	}
	return o.network.Genes()
}

// Successors returns a new list with the successor of every state.
func (o *Origin) Successors(ctx context.Context) ([]uint32, error) {
	if o.network != nil {
		return o.network.Successors(ctx)
	}
	return slices.Clone(o.next), nil
}
