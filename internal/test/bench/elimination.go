//go:build unix

package main

import (
	"context"
	"fmt"

	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// The shape of testnet's wide network.
const (
	wideLayers     = 8
	radiosPerLayer = 4
)

// measureElimination sets the solver beside M4RI, which only has to reduce the
// matrix of each hop.
func measureElimination() {
	levels := scaled(256)
	net := testnet.Wide(wideLayers, levels)
	m4ri := timeReducer(hopMatrices(net, levels), "-lm4ri", "-lm")

	network := net.Solver(true)
	alone := leastTime(30, func() { solve(network, solver.Pivot) })

	file := write("wide.dot", net.DOT(testnet.Links))
	costs := measure(3**rounds, command{ldcap(), "--report=capacity", file}, command{ldcap(), "--report=capacity", smallNetwork()})
	lessStartUp := costs[0].time - costs[1].time

	printHeader("On `wide`", "Time", "Ratio")
	printRow("M4RI, reducing the seven matrices", milliseconds(m4ri), "1")
	printRow("The solver alone", milliseconds(alone), ratio(alone, m4ri))
	printRow("`--report=capacity`, less start-up", milliseconds(lessStartUp), ratio(lessStartUp, m4ri))
	endTable()
}

func solve(network *solver.Network, algorithm solver.Algorithm) *solver.Solution {
	solution, err := solver.Solve(context.Background(), network, solver.Options{Algorithm: algorithm})
	must(err)
	return solution
}

// measureFields does the same over GF(256), beside M4RIE, and then adds the proof.
func measureFields() {
	levels := scaled(64)
	binaryExtension := testnet.WideOver(256, wideLayers, levels)
	m4rie := timeReducer(hopMatrices(binaryExtension, levels), "-DGF256", "-lm4rie", "-lm4ri", "-lm")

	printHeader("On `wide` with 64 levels a radio", "Time", "Ratio")
	printRow("M4RIE, reducing the seven matrices over GF(256)", milliseconds(m4rie), "1")
	for _, field := range []int{256, 257} {
		network := testnet.WideOver(field, wideLayers, levels).Solver(true)
		alone := leastTime(30, func() { solve(network, solver.Pivot) })
		withProof := leastTime(30, func() { must(solver.Verify(network, solve(network, solver.Pivot))) })
		printRow(fmt.Sprintf("The solver alone, over GF(%d)", field), milliseconds(alone), ratio(alone, m4rie))
		printRow(fmt.Sprintf("Solving and proving, over GF(%d)", field), milliseconds(withProof), ratio(withProof, m4rie))
	}
	endTable()
}

// hopMatrices writes the matrix of each hop of a wide network, as reduce.c reads them.
func hopMatrices(net *testnet.Net, levels int) []byte {
	size := radiosPerLayer * levels
	var text []byte
	for hop := range wideLayers - 1 {
		entries := make([]byte, size*size)
		for _, link := range net.Links {
			layer, sender := locate(link.From)
			if layer != hop {
				continue
			}
			_, receiver := locate(link.To)
			for i, wire := range link.Wires {
				row := sender*levels + wire.Tx - 1
				column := receiver*levels + wire.Rx - 1
				entries[row*size+column] = byte(link.CoeffOf(i))
			}
		}
		text = fmt.Appendf(text, "%d\n%s", size, entries)
	}
	return text
}

// locate returns the layer of a wide network's radio, and its place in the
// layer. Radio 0 is the source, alone in layer 0.
func locate(radio int) (layer, place int) {
	if radio == 0 {
		return 0, 0
	}
	return 1 + (radio-1)/radiosPerLayer, (radio - 1) % radiosPerLayer
}
