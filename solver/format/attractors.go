package format

import (
	"context"

	"example.org/dds/solver/internal/logic/explicit"
	"example.org/dds/solver/internal/meter"
)

// An Attractor is a cycle of an [Origin], with the states that lead to it.
type Attractor struct {
	States []uint32 // in the order of time, from the least
	Basin  int      // the number of states that end in the cycle, its own included
}

// Attractors returns every cycle, by rising length, then basin, then first
// state. It takes linear time and, beside the result, four bytes a state.
func (o *Origin) Attractors(ctx context.Context) ([]Attractor, error) {
	next, err := o.Successors(ctx)
	if err != nil {
		return nil, err
	}
	return meter.Run(ctx, func(m *meter.Meter) []Attractor {
		found := explicit.Attractors(m, next)
		attractors := meter.Make[Attractor](m, len(found))
		for i, a := range found {
			attractors[i] = Attractor(a)
		}
		return attractors
	})
}
