// Package solver finds the unicast capacity of a linear deterministic
// (Avestimehr-Diggavi-Tse) relay network, and proves it.
//
// A [Network] is made of radios. Each transmits and receives on levels,
// numbered from 1, the most significant. A [Wire] is one tx level heard at one
// rx level, and wires that meet at an rx level add modulo 2. The value of a cut
// is the rank of the wires that leave its source side; the capacity is the
// least value of any cut.
//
// [Solve] returns that many paths and a minimum cut, for layered, non-layered
// and cyclic networks alike. [Verify] checks such an answer without searching.
// [NewScheme] turns it into instructions for the radios, which [Simulate] runs.
//
// All of that works over any finite field: see [Network.SetField]. A level then
// carries an [Element] where it would carry a bit, and each wire multiplies what
// it carries by a coefficient.
//
// The package knows nothing of DOT; see package dotio for that.
package solver
