// Package garbage lets a library say that it has just let go of much memory.
//
// A library must leave the collector alone, as that belongs to the program. But
// only the library knows the moment at which a collection would spare the most
// memory. So the program may put a listener in the context, and decide.
package garbage

import "context"

type listenerKey struct{}

// WithListener returns a context in which [Announce] calls listener.
func WithListener(ctx context.Context, listener func()) context.Context {
	return context.WithValue(ctx, listenerKey{}, listener)
}

// Announce tells the context's listener, if it has one, that large tables have become garbage.
func Announce(ctx context.Context) {
	if listener, ok := ctx.Value(listenerKey{}).(func()); ok {
		listener()
	}
}
