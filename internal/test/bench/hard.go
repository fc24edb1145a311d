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

func solve(n *solver.Network, algorithm solver.Algorithm) *solver.Solution {
	s, err := solver.Solve(context.Background(), n, solver.Options{Algorithm: algorithm})
	must(err)
	return s
}

// hopMatrices writes the matrix of each hop of a wide network for reduce.c.
func hopMatrices(net *testnet.Net, levels int) []byte {
	size := 4 * levels
	var hops [][][]byte
	for _, l := range net.Links {
		// Radio 0 is the source, and then come four to a layer.
		hop, row, col := (l.From+3)/4, max(l.From-1, 0)%4*levels, (l.To-1)%4*levels
		if hop == len(hops) {
			hops = append(hops, make([][]byte, size))
			for i := range size {
				hops[hop][i] = bytes.Repeat([]byte("0"), size)
			}
		}
		for _, w := range l.Wires {
			hops[hop][row+w.Tx-1][col+w.Rx-1] = '1'
		}
	}
	var text []byte
	for _, rows := range hops {
		text = fmt.Appendf(text, "%d %d\n%s\n", size, size, bytes.Join(rows, []byte("\n")))
	}
	return text
}

func besideM4RI(command string) {
	const levels = 256
	tool("cc", "-O2", "-o", path("reduce"), "internal/test/bench/m4ri/reduce.c", "-lm4ri", "-lm")
	net := testnet.Wide(8, levels)
	reduce := exec.Command(path("reduce"))
	reduce.Stdin = bytes.NewReader(hopMatrices(net, levels))
	out, err := reduce.Output()
	must(err)
	m4ri, err := time.ParseDuration(strings.TrimSpace(string(out)) + "s")
	must(err)

	n := net.Solver(true)
	alone := least(30, func() { solve(n, solver.Pivot) })
	m := measure(3**rounds, []string{command, "--report=capacity", path("wide.dot")}, []string{command, "--report=capacity", tenLinks()})
	fmt.Println("| On `wide` | Time | Ratio |\n|---|--:|--:|")
	fmt.Printf("| M4RI, reducing the seven matrices | %s | 1 |\n", ms(m4ri))
	fmt.Printf("| The solver alone | %s | %.1f |\n", ms(alone), ratio(alone, m4ri))
	fmt.Printf("| `--report=capacity`, less start-up | %s | %.1f |\n\n", ms(m[0].time-m[1].time), ratio(m[0].time-m[1].time, m4ri))
}

// hardCases measures inputs that would find a weak spot in the design.
func hardCases(command string) {
	r := testnet.Rand(6)
	shifts := func(widths []int, level func(hop int) int) []byte {
		return testnet.Layers(widths, func(hop int) testnet.Link { return testnet.Link{Level: level(hop)} }).DOT(testnet.Links)
	}
	upTo := func(most int) func(int) int { return func(int) int { return 1 + r.IntN(most) } }
	nested := "digraph { source=S; sink=D\n" + strings.Repeat("subgraph {\n", 999)
	for i := range 1000 {
		nested += fmt.Sprintf("S -> r%d -> D [level=%d]\n", i, 1+r.IntN(8))
	}
	fmt.Println("| Input | dot-ldcap | `nop` | Peak memory |\n|---|--:|--:|--:|")
	for i, c := range []struct {
		name string
		text []byte
	}{
		{"A star with 100,000 leaves", shifts([]int{1, 100_000, 1}, upTo(16))},
		{"One hop between two layers of 500 radios", shifts([]int{1, 500, 500, 1}, upTo(32))},
		{"A bottleneck after 2,000 layers of 10 radios", shifts(testnet.Widths(2002, 10), func(hop int) int {
			if hop == 2000 {
				return 1
			}
			return 1 + r.IntN(32)
		})},
		{"6 layers of 4 radios with up to 4,096 levels", shifts(testnet.Widths(6, 4), func(int) int { return 4096 - r.IntN(64) })},
		{"20,000 diamonds in one stream", bytes.Repeat(shifts([]int{1, 2, 1}, upTo(4)), 20_000)},
		{"2,000 links inside 999 nested subgraphs", []byte(nested + strings.Repeat("}", 1000))},
	} {
		file := write(fmt.Sprintf("hard-%d.dot", i+1), c.text)
		m := measure(3, []string{command, file}, []string{"nop", file})
		fmt.Printf("| %s | %s | %s | %d MiB |\n", c.name, ms(m[0].time), ms(m[1].time), m[0].memory>>20)
	}
}
