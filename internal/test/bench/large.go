//go:build unix

package main

import "github.com/dot-ldcap/dot-ldcap/internal/test/testnet"

// measureLargeNetworks sets the whole command beside nop, which only reads and
// prints a graph. A tenth of each network shows how the time grows.
func measureLargeNetworks() {
	printHeader("Network", "Input", "dot-ldcap", "`nop`", "Time ratio", "dot-ldcap", "`nop`", "Memory ratio", "Ten times the input")
	for _, family := range testnet.Benchmarks() {
		text := family.Make(*scale).DOT(family.Form)
		fullFile := write(family.Name+".dot", text)
		tenthFile := write(family.Name+"-tenth.dot", family.Make(*scale/10).DOT(family.Form))

		costs := measure(*rounds, command{ldcap(), fullFile}, command{"nop", fullFile}, command{ldcap(), tenthFile})
		ours, nop, tenth := costs[0], costs[1], costs[2]
		printRow("`"+family.Name+"`", megabytes(len(text)),
			milliseconds(ours.time), milliseconds(nop.time), ratio(ours.time, nop.time),
			mebibytes(ours.memory), mebibytes(nop.memory), ratio(ours.memory, nop.memory),
			ratio(ours.time, tenth.time))
	}
	endTable()
}
