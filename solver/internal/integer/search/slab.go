package search

// A slab cuts many short slices from few allocations. Most equations are solved
// in microseconds, of which allocating would otherwise take half.
type slab[T any] struct {
	room []T
	size int // of the latest allocation
}

// cut returns an empty slice with room for n. It grows like any other.
func (s *slab[T]) cut(n int) []T {
	if len(s.room) < n {
		s.size = min(max(2*s.size, 4*n), 64)
		s.room = make([]T, max(n, s.size))
	}
	piece := s.room[:0:n]
	s.room = s.room[n:]
	return piece
}
