//go:build unix

package main

import (
	"fmt"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
)

// hardCase is an input that would find a weak spot in the design.
type hardCase struct {
	name string
	text []byte
}

func measureHardCases() {
	const hardRounds = 3
	printHeader("Input", "dot-ldcap", "`nop`", "Peak memory")
	for i, c := range hardCases() {
		file := write(fmt.Sprintf("hard-%d.dot", i+1), c.text)
		costs := measure(hardRounds, command{ldcap(), file}, command{"nop", file})
		ours, nop := costs[0], costs[1]
		printRow(c.name, milliseconds(ours.time), milliseconds(nop.time), mebibytes(ours.memory))
	}
	endTable()
}

func hardCases() []hardCase {
	random := testnet.Rand(6)
	upTo := func(most int) levelOfHop {
		return func(int) int { return 1 + random.IntN(most) }
	}
	lastHop := scaled(2000)
	bottleneck := func(hop int) int {
		if hop == lastHop {
			return 1
		}
		return 1 + random.IntN(32)
	}
	nearTheLimit := func(int) int { return 4096 - random.IntN(64) }

	return []hardCase{
		{"A star with 100,000 leaves", layersOfShifts([]int{1, scaled(100_000), 1}, upTo(16))},
		{"One hop between two layers of 500 radios", layersOfShifts([]int{1, scaled(500), scaled(500), 1}, upTo(32))},
		{"A bottleneck after 2,000 layers of 10 radios", layersOfShifts(testnet.Widths(lastHop+2, 10), bottleneck)},
		{"6 layers of 4 radios with up to 4,096 levels", layersOfShifts(testnet.Widths(6, 4), nearTheLimit)},
		{"2,000 links inside 999 nested subgraphs", nestedDiamond(scaled(999), scaled(1000), upTo(8))},
	}
}

// levelOfHop chooses the level of a link that leaves a layer.
type levelOfHop func(hop int) int

// layersOfShifts writes a network with every link between adjacent layers.
func layersOfShifts(widths []int, level levelOfHop) []byte {
	link := func(hop int) testnet.Link { return testnet.Link{Level: level(hop)} }
	return testnet.Layers(widths, link).DOT(testnet.Links)
}

// nestedDiamond writes a diamond network inside nested subgraphs.
func nestedDiamond(depth, relays int, level levelOfHop) []byte {
	text := []byte("digraph { source=S; sink=D\n" + strings.Repeat("subgraph {\n", depth))
	for relay := range relays {
		text = fmt.Appendf(text, "S -> r%d -> D [level=%d]\n", relay, level(0))
	}
	return append(text, strings.Repeat("}", depth+1)...)
}
