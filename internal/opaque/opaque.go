// Package opaque lets the public packages pass their insides to one another
// without making them part of the API. A public type that is defined as a Box
// has no field or method that a program outside this module can reach.
package opaque

// Box holds a T.
type Box[T any] struct{ value *T }

// boxed is any type that is defined as a Box[T].
type boxed[T any] interface{ ~struct{ value *T } }

// Wrap returns a box of the public type B that holds value.
func Wrap[B boxed[T], T any](value *T) *B {
	return &B{value}
}

// Open returns what a box holds. It is nil for a nil or zero box.
func Open[B boxed[T], T any](box *B) *T {
	if box == nil {
		return nil
	}
	return Box[T](*box).value
}
