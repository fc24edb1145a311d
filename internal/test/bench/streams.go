//go:build unix

package main

import (
	"fmt"

	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
)

// fadingDiamonds writes a stream of diamond networks with random levels, as a
// Monte Carlo script would, and returns its path.
func fadingDiamonds(count int) string {
	const diamond = "digraph { S -> A [level=%d]; S -> B [level=%d]; A -> D [level=%d]; B -> D [level=%d] }\n"
	random := testnet.Rand(7)
	level := func() int { return 1 + random.IntN(6) }
	var text []byte
	for range count {
		text = fmt.Appendf(text, diamond, level(), level(), level(), level())
	}
	return write(fmt.Sprintf("stream-%d.dot", count), text)
}

// measureStreams sets a stream of small networks beside nop. One ten times as
// long shows whether the memory grows with it.
func measureStreams() {
	const count = 40_000
	stream := fadingDiamonds(scaled(count))
	costs := measure(2**rounds, command{"nop", stream}, command{ldcap(), stream}, command{ldcap(), "--report=capacity", stream})
	nop := costs[0]
	long := runOnce(command{ldcap(), fadingDiamonds(scaled(10 * count))})

	printHeader("On 40,000 diamonds", "Time", "Ratio", "Peak memory")
	for i, name := range []string{"`nop`", "dot-ldcap", "`--report=capacity`"} {
		printRow(name, milliseconds(costs[i].time), ratio(costs[i].time, nop.time), mebibytes(costs[i].memory))
	}
	printRow("dot-ldcap, on ten times as many", milliseconds(long.time), "", mebibytes(long.memory))
	endTable()
}
