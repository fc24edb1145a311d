package syntax

// Slab hands out values from chunks, which spares a large tree most of the cost
// of allocation. The chunks grow, so a small tree stays small.
type Slab[T any] struct {
	free      []T
	chunkSize int
}

// The sizes of a slab's chunks, in values.
const (
	firstChunk   = 4
	largestChunk = 2048
)

// Take returns n zero values.
func (s *Slab[T]) Take(n int) []T {
	if len(s.free) < n {
		s.chunkSize = min(2*s.chunkSize+firstChunk, largestChunk)
		s.free = make([]T, max(s.chunkSize, n))
	}
	taken := s.free[:n:n]
	s.free = s.free[n:]
	return taken
}

// New returns a pointer to a copy of value.
func (s *Slab[T]) New(value T) *T {
	p := &s.Take(1)[0]
	*p = value
	return p
}
