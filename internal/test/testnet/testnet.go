// Package testnet makes seeded networks for tests and benchmarks, writes them
// as DOT, and finds their answers by brute force. Its arithmetic shares no code
// with the solver.
package testnet

import (
	"fmt"
	"math/rand/v2"

	"github.com/dot-ldcap/dot-ldcap/solver"
)

// Net is a network, held as plainly as possible.
type Net struct {
	Names        []string
	Layer        []int // nil if the radios state no layers
	Links        []Link
	Source, Sink int
}

// Link is all the wires from one radio to another: a shift of Level levels,
// unless Wires lists them.
type Link struct {
	From, To int
	Level    int
	Wires    []Pair
}

// Pair is a tx level and an rx level, from 1.
type Pair struct{ Tx, Rx int }

// Rand returns the generator of a seed.
func Rand(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 0x1dca9)) }

// heights returns each radio's q: the highest level that arrives there.
func (n *Net) heights() []int {
	q := make([]int, len(n.Names))
	for _, l := range n.Links {
		q[l.To] = max(q[l.To], l.Level)
		for _, w := range l.Wires {
			q[l.To] = max(q[l.To], w.Rx)
		}
	}
	return q
}

// Expanded returns the same network with every link as a list of wires.
func (n *Net) Expanded() *Net {
	out, q := *n, n.heights()
	out.Links = nil
	for _, l := range n.Links {
		for i := 1; i <= l.Level; i++ {
			l.Wires = append(l.Wires, Pair{i, q[l.To] - l.Level + i})
		}
		l.Level = 0
		out.Links = append(out.Links, l)
	}
	return &out
}

// Solver builds the network for the solver. Wire lists go in as matrices if
// asMatrices is set, and else wire by wire.
func (n *Net) Solver(asMatrices bool) *solver.Network {
	out, q := &solver.Network{Source: solver.Radio(n.Source), Sink: solver.Radio(n.Sink)}, n.heights()
	for _, name := range n.Names {
		out.AddRadio(name)
	}
	must := func(err error) {
		if err != nil {
			panic(fmt.Sprint("testnet made a bad network: ", err))
		}
	}
	for _, l := range n.Links {
		from, to := solver.Radio(l.From), solver.Radio(l.To)
		switch {
		case l.Wires == nil:
			must(out.AddShift(from, to, solver.Level(l.Level), solver.Level(q[l.To])))
		case asMatrices:
			var rows [][]uint64
			for _, w := range l.Wires {
				for len(rows) < w.Tx {
					rows = append(rows, make([]uint64, q[l.To]/64+1))
				}
				rows[w.Tx-1][(w.Rx-1)/64] |= 1 << ((w.Rx - 1) % 64)
			}
			must(out.AddMatrix(from, to, rows))
		default:
			for _, w := range l.Wires {
				must(out.AddWire(solver.Wire{From: from, Tx: solver.Level(w.Tx), To: to, Rx: solver.Level(w.Rx)}))
			}
		}
	}
	return out
}
