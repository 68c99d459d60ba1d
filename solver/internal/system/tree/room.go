package tree

import "example.org/dds/solver/internal/meter"

// MakeRoom prepares the forest to thaw some sequences and do a little work on
// them. Growing by steps would copy all the trees several times.
func (f *Forest) MakeRoom(sequences []*Frozen) {
	var nodes, branches int
	for _, z := range sequences {
		nodes, branches = nodes+len(z.nodes), branches+len(z.branches)
	}
	f.nodes, f.branches = withRoom(f.meter, f.nodes, nodes), withRoom(f.meter, f.branches, branches)
}

func withRoom[T any](m *meter.Meter, s []T, n int) []T {
	if cap(s)-len(s) >= n {
		return s
	}
	grown := meter.Bulk[T](m, 2*len(s)+n+n/4)
	return grown[:copy(grown, s)]
}
