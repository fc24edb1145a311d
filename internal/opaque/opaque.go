// Package opaque lets the public packages pass their insides to one another
// without making them part of the API. A public type that is defined as a Box
// has no field or method that a program outside this module can reach.
package opaque

// Box holds a T.
type Box[T any] struct{ value *T }

// New returns a box that holds value.
func New[T any](value *T) *Box[T] { return &Box[T]{value} }

// Open returns what the box holds.
func (b *Box[T]) Open() *T { return b.value }
