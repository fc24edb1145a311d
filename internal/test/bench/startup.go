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

// measureStartUp sets a run on one small network beside an empty Go program,
// and its picture beside dot's picture of the bare graph.
func measureStartUp() {
	file := smallNetwork()
	oneFile := goBuild("dot-ldcap-one-file", "./cmd/dot-ldcap")
	quick := measure(scaled(60**rounds), command{emptyProgram()}, command{ldcap(), file})
	slow := measure(scaled(8**rounds), command{oneFile, file}, command{"dot", "-Tsvg", file}, command{ldcap(), "-Tsvg", "--renderer=dot", file})
	empty, installed := quick[0], quick[1]
	whole, dot, throughDot := slow[0], slow[1], slow[2]

	printHeader("On ten links", "Time", "Ratio")
	printRow("An empty Go program", milliseconds(empty.time), "1")
	printRow("dot-ldcap from `make install`", milliseconds(installed.time), ratio(installed.time, empty.time))
	printRow("dot-ldcap from `go install`", milliseconds(whole.time), ratio(whole.time, empty.time))
	printRow("`dot -Tsvg` of the bare graph", milliseconds(dot.time), "1")
	printRow("`dot-ldcap -Tsvg`, through that `dot`", milliseconds(throughDot.time), ratio(throughDot.time, dot.time))
	endTable()
}
