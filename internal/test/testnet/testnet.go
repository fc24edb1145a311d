// Package testnet makes seeded networks for tests and benchmarks, writes them
// as DOT, and finds their answers by brute force. Its arithmetic shares no code
// with the solver.
package testnet

import (
	"cmp"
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
	Field        int // the number of elements; 0 stands for 2
}

// Link is all the wires from one radio to another: a shift of Level levels,
// unless Wires lists them.
type Link struct {
	From, To int
	Level    int
	Coeff    int // of every wire of a shift; 0 stands for 1
	Wires    []Pair
	Coeffs   []int // of each of Wires, and never 0; nil if they are all 1
}

// Pair is a tx level and an rx level, from 1.
type Pair struct{ Tx, Rx int }

// Wire is a wire of the solver with its coefficient. A Coeff of 0 stands for 1.
type Wire struct {
	solver.Wire
	Coeff int
}

// Rand returns the generator of a seed.
func Rand(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 0x1dca9)) }

// FromWires builds a network from a list of its wires, such as a printed proof has.
func FromWires(names []string, source, sink, field int, wires []Wire) *Net {
	n := &Net{Names: names, Source: source, Sink: sink, Field: field}
	indexOf := map[[2]solver.Radio]int{}
	for _, w := range wires {
		ends := [2]solver.Radio{w.From, w.To}
		if _, known := indexOf[ends]; !known {
			indexOf[ends] = len(n.Links)
			n.Links = append(n.Links, Link{From: int(w.From), To: int(w.To)})
		}
		l := &n.Links[indexOf[ends]]
		l.Wires = append(l.Wires, Pair{Tx: int(w.Tx), Rx: int(w.Rx)})
		l.Coeffs = append(l.Coeffs, cmp.Or(w.Coeff, 1))
	}
	return n
}

// Order returns the number of elements of the field.
func (n *Net) Order() int { return cmp.Or(n.Field, 2) }

// CoeffOf returns the coefficient of the i'th wire of a link.
func (l Link) CoeffOf(i int) int {
	if l.Coeffs != nil {
		return l.Coeffs[i]
	}
	return cmp.Or(l.Coeff, 1)
}

// size returns the highest levels in a link's list of wires.
func (l Link) size() (size Pair) {
	for _, w := range l.Wires {
		size.Tx = max(size.Tx, w.Tx)
		size.Rx = max(size.Rx, w.Rx)
	}
	return size
}

// elements returns a link's list of wires as a matrix.
func (l Link) elements() [][]solver.Element {
	size := l.size()
	rows := make([][]solver.Element, size.Tx)
	for i := range rows {
		rows[i] = make([]solver.Element, size.Rx)
	}
	for i, w := range l.Wires {
		rows[w.Tx-1][w.Rx-1] = solver.Element(l.CoeffOf(i))
	}
	return rows
}

// bits returns a link's list of wires as solver.Network.AddMatrix takes them.
func (l Link) bits() [][]uint64 {
	size := l.size()
	rows := make([][]uint64, size.Tx)
	for i := range rows {
		rows[i] = make([]uint64, size.Rx/64+1)
	}
	for _, w := range l.Wires {
		col := w.Rx - 1
		rows[w.Tx-1][col/64] |= 1 << (col % 64)
	}
	return rows
}

// heights returns, for each radio, the highest level that arrives there.
func (n *Net) heights() []int {
	heights := make([]int, len(n.Names))
	for _, l := range n.Links {
		heights[l.To] = max(heights[l.To], l.Level, l.size().Rx)
	}
	return heights
}

// Expanded returns the same network with every link as a list of wires.
func (n *Net) Expanded() *Net {
	heights := n.heights()
	expanded := *n
	expanded.Links = nil
	for _, l := range n.Links {
		for tx := 1; tx <= l.Level; tx++ {
			l.Wires = append(l.Wires, Pair{Tx: tx, Rx: heights[l.To] - l.Level + tx})
			if l.Coeff != 0 {
				l.Coeffs = append(l.Coeffs, l.Coeff)
			}
		}
		l.Level = 0
		l.Coeff = 0
		expanded.Links = append(expanded.Links, l)
	}
	return &expanded
}

// AllWires lists every wire, link by link.
func (n *Net) AllWires() []Wire {
	var wires []Wire
	for _, l := range n.Expanded().Links {
		for i := range l.Wires {
			wires = append(wires, Wire{Wire: l.wire(i), Coeff: l.CoeffOf(i)})
		}
	}
	return wires
}

// wire returns the i'th wire of a link's list.
func (l Link) wire(i int) solver.Wire {
	return solver.Wire{
		From: solver.Radio(l.From),
		Tx:   solver.Level(l.Wires[i].Tx),
		To:   solver.Radio(l.To),
		Rx:   solver.Level(l.Wires[i].Rx),
	}
}

// Solver builds the network for the solver. Wire lists go in as matrices if
// asMatrices is set, and else wire by wire.
func (n *Net) Solver(asMatrices bool) *solver.Network {
	must := func(err error) {
		if err != nil {
			panic(fmt.Sprint("testnet made a bad network: ", err))
		}
	}
	out := &solver.Network{Source: solver.Radio(n.Source), Sink: solver.Radio(n.Sink)}
	must(out.SetField(n.Order()))
	for _, name := range n.Names {
		out.AddRadio(name)
	}
	heights := n.heights()
	for _, l := range n.Links {
		from := solver.Radio(l.From)
		to := solver.Radio(l.To)
		switch {
		case l.Wires == nil:
			coeff := solver.Element(l.CoeffOf(0))
			must(out.AddScaledShift(from, to, solver.Level(l.Level), solver.Level(heights[l.To]), coeff))
		case asMatrices && n.Order() == 2:
			must(out.AddMatrix(from, to, l.bits()))
		case asMatrices:
			must(out.AddElements(from, to, l.elements()))
		default:
			for i := range l.Wires {
				must(out.AddScaledWire(l.wire(i), solver.Element(l.CoeffOf(i))))
			}
		}
	}
	return out
}
