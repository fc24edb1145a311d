// Package multicast sends the same symbols from one source to several sinks of a
// linear deterministic network, which may be layered, non-layered or cyclic.
//
// The multicast capacity is the least of the sinks' own capacities. [Solve] finds
// those, and [Verify] checks them. Forwarding alone may not reach that rate, but
// a linear [Code] always does, in which a relay sends sums of what it hears.
// [NewCode] finds one, and [VerifyCode] checks it without searching.
//
// [NewDecoders] works out how each sink decodes, [Simulate] runs a code over the
// channel, and [NewUsage] tells what each level carries.
//
// The source is the network's Source. Its Sink is ignored. Work that would take
// very long or a great deal of memory ends in an error that wraps
// [solver.ErrLimit].
package multicast
