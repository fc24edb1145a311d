//go:build unix

package main

import "github.com/dot-ldcap/dot-ldcap/internal/test/testnet"

// smallNetwork writes a network of ten links, and returns its path.
func smallNetwork() string {
	random := testnet.Rand(1)
	link := func(int) testnet.Link { return testnet.Link{Level: 1 + random.IntN(6)} }
	net := testnet.Layers([]int{1, 2, 2, 1, 1, 1}, link)
	return write("ten-links.dot", net.DOT(testnet.Links))
}

// emptyProgram builds a Go program that does nothing, and returns its path.
func emptyProgram() string {
	const source = "//go:build ignore\n\npackage main\n\nfunc main() {}\n"
	return goBuild("empty", write("empty.go", []byte(source)))
}

// measureStartUp sets a run on one small network beside an empty Go program.
func measureStartUp() {
	file := smallNetwork()
	slim := goBuild("dot-ldcap-nosvg", "-tags=nosvg", "./cmd/dot-ldcap")
	costs := measure(scaled(20**rounds), command{emptyProgram()}, command{slim, file}, command{ldcap(), file})

	printHeader("Program", "Time", "Ratio")
	for i, name := range []string{"An empty Go program", "dot-ldcap built with `nosvg`, on ten links", "dot-ldcap, on ten links"} {
		printRow(name, milliseconds(costs[i].time), ratio(costs[i].time, costs[0].time))
	}
	endTable()
}
