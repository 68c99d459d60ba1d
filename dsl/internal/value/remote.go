package value

import (
	"context"

	"example.org/dds/solver/format"
)

// This file lets package remote hand values to another program as they are.

// IsPending reports whether a member of a Record has yet to be worked out.
func IsPending(member Value) bool {
	_, ok := member.(pending)
	return ok
}

// HasOwnStates reports whether v remembers the states or the network that it was made from.
func HasOwnStates(v Value) bool { return originOf(v).states != nil || networkOf(v) != nil }

// OwnStates returns the states that a system came with, or else the canonical ones.
func OwnStates(ctx context.Context, d Dynamics) (*format.Origin, error) {
	if states := originOf(d).states; states != nil {
		return states, nil
	}
	if n := networkOf(d); n != nil {
		model, err := format.FromNetwork(ctx, n)
		if err != nil || model.Origin != nil {
			return model.Origin, err
		}
	}
	s, err := d.System(ctx)
	if err != nil {
		return nil, err
	}
	next, err := s.Successors(ctx)
	return format.Numbered(next, 0), err
}
