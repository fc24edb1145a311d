//go:build unix

package main

import (
	"bytes"
	"context"
	"fmt"
	"os/exec"
	"strings"
	"time"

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
	m4ri := timeM4RI(hopMatrices(net, levels))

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

// timeM4RI builds reduce.c, and returns the time that it reports for some matrices.
func timeM4RI(matrices []byte) time.Duration {
	runTool("cc", "-O2", "-o", path("reduce"), "internal/test/bench/m4ri/reduce.c", "-lm4ri", "-lm")
	reduce := exec.Command(path("reduce"))
	reduce.Stdin = bytes.NewReader(matrices)
	seconds, err := reduce.Output()
	must(err)
	elapsed, err := time.ParseDuration(strings.TrimSpace(string(seconds)) + "s")
	must(err)
	return elapsed
}

// hopMatrices writes the matrix of each hop of a wide network, as reduce.c reads them.
func hopMatrices(net *testnet.Net, levels int) []byte {
	size := radiosPerLayer * levels
	var text []byte
	for hop := range wideLayers - 1 {
		rows := make([][]byte, size)
		for i := range rows {
			rows[i] = bytes.Repeat([]byte("0"), size)
		}
		for _, link := range net.Links {
			layer, sender := locate(link.From)
			if layer != hop {
				continue
			}
			_, receiver := locate(link.To)
			for _, wire := range link.Wires {
				rows[sender*levels+wire.Tx-1][receiver*levels+wire.Rx-1] = '1'
			}
		}
		text = fmt.Appendf(text, "%d %d\n%s\n", size, size, bytes.Join(rows, []byte("\n")))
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
