//go:build unix

package main

import (
	"fmt"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
)

// shape is the layers of relays in a network.
type shape struct{ depth, width int }

// measureQuestions times the whole command on the figures and the questions that
// take real work. Each is asked of several networks, and the slowest counts.
func measureQuestions() {
	printHeader("Work", "Cases", "Slowest", "Peak memory")
	printSlowest("`--view=levels`, 20,000 wires", levelsViewRuns())
	printSlowest("A multicast code for 8 sinks, 100 radios of 8 levels", multicastRuns())
	printSlowest("`--what-if`, 1,000 links", askEach([]shape{{1, 500}, {2, 31}, {11, 10}, {41, 5}}, "--what-if"))
	printSlowest("`--relays=K`, 24 relays, every K", relayRuns())
	printSlowest("Half duplex, 12 relays", askEach([]shape{{1, 12}, {2, 6}, {3, 4}, {6, 2}}, "--duplex=half"))
	printSlowest("Half duplex, 16 relays", askEach([]shape{{1, 16}, {2, 8}, {4, 4}, {8, 2}}, "--duplex=half"))
	endTable()
}

func printSlowest(work string, runs []command) {
	var worst cost
	for _, run := range runs {
		c := measure(3, run)[0]
		worst = cost{time: max(worst.time, c.time), memory: max(worst.memory, c.memory)}
	}
	printRow(work, fmt.Sprint(len(runs)), milliseconds(worst.time), mebibytes(worst.memory))
}

// askEach returns a run with some flag for a network of each shape, whose links
// have up to 12 levels.
func askEach(shapes []shape, flag string) []command {
	var runs []command
	for _, s := range shapes {
		random := testnet.Rand(s.depth)
		level := func(int) int { return 1 + random.IntN(12) }
		text := layersOfShifts(testnet.Widths(s.depth+2, scaled(s.width)), level)
		file := write(fmt.Sprintf("layers-%dx%d.dot", s.depth, s.width), text)
		runs = append(runs, command{ldcap(), "--report=json", flag, file})
	}
	return runs
}

func relayRuns() []command {
	var runs []command
	for k := 1; k <= scaled(24); k++ {
		runs = append(runs, askEach([]shape{{2, 12}, {4, 6}, {6, 4}}, fmt.Sprint("--relays=", k))...)
	}
	return runs
}

func levelsViewRuns() []command {
	// Each is just within the limit of 20,000 wires.
	deep := layersOfShifts(testnet.Widths(scaled(312)+2, 4), func(int) int { return 4 })
	fan := layersOfShifts([]int{1, scaled(10_000), 1}, func(int) int { return 1 })
	return []command{
		{ldcap(), "--view=levels", write("figure-deep.dot", deep)},
		{ldcap(), "--view=levels", write("figure-fan.dot", fan)},
	}
}

// multicastRuns asks for a code over several fields. The network is nine layers of
// ten relays and a layer of sinks, with random links of zeros and ones.
func multicastRuns() []command {
	const levels, sinks = 8, 8
	random := testnet.Rand(8)
	randomLink := func(int) testnet.Link {
		wires := []testnet.Pair{{Tx: levels, Rx: levels}}
		for i := range levels*levels - 1 {
			if random.IntN(2) == 0 {
				wires = append(wires, testnet.Pair{Tx: 1 + i/levels, Rx: 1 + i%levels})
			}
		}
		return testnet.Link{Wires: wires}
	}
	// testnet ends every network with one radio, which is here a bystander.
	widths := testnet.Widths(scaled(9)+3, 10)
	widths[len(widths)-2] = sinks
	net := testnet.Layers(widths, randomLink)
	sinkNames := strings.Join(net.Names[net.Sink-sinks:net.Sink], ",")
	file := write("multicast.dot", net.DOT(testnet.Ports))

	var runs []command
	for _, field := range []string{"2", "3", "256"} {
		runs = append(runs, command{ldcap(), "--report=json", "--field=" + field, "--sink=" + sinkNames, file})
	}
	return runs
}
