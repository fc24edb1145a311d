package multicast_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/solver"
	"github.com/dot-ldcap/dot-ldcap/solver/multicast"
)

// source is the source of every net.
const source solver.Radio = 0

// net is a multicast network, held as plainly as possible.
type net struct {
	field  int
	names  []string
	levels int // the highest of any radio
	wires  []wire
	sinks  []solver.Radio
}

type wire struct {
	solver.Wire
	coeff int
}

func newNet(field int) *net { return &net{field: field, names: []string{"S"}} }

// radio returns the radio of a name, which it adds if need be.
func (n *net) radio(name string) solver.Radio {
	if !slices.Contains(n.names, name) {
		n.names = append(n.names, name)
	}
	return solver.Radio(slices.Index(n.names, name))
}

func (n *net) add(from string, tx int, to string, rx, coeff int) {
	w := solver.Wire{From: n.radio(from), Tx: solver.Level(tx), To: n.radio(to), Rx: solver.Level(rx)}
	n.wires = append(n.wires, wire{w, coeff})
	n.levels = max(n.levels, tx, rx)
}

func (n *net) addSink(name string) { n.sinks = append(n.sinks, n.radio(name)) }

// parse builds a net from the names of its sinks, and from wires such as "S 1 A 2"
// with commas between them.
func parse(field int, sinks, wires string) *net {
	n := newNet(field)
	for text := range strings.SplitSeq(wires, ",") {
		var from, to string
		var tx, rx int
		if _, err := fmt.Sscan(text, &from, &tx, &to, &rx); err != nil {
			panic(err)
		}
		n.add(from, tx, to, rx, 1)
	}
	for name := range strings.FieldsSeq(sinks) {
		n.addSink(name)
	}
	return n
}

func butterfly(field int) *net {
	return parse(field, "D1 D2", `S 1 A 1, S 2 B 1, A 1 C 1, B 1 C 2, C 1 E 1,
		A 2 D1 1, E 1 D1 2, B 2 D2 1, E 2 D2 2`)
}

// combination returns a network in which each relay hears one level of the source,
// and each sink hears one of the given sets of relays.
func combination(field, relays int, sets [][]int) *net {
	n := newNet(field)
	for i := range relays {
		n.add("S", i+1, fmt.Sprint("R", i), 1, 1)
	}
	for i, set := range sets {
		sink := fmt.Sprint("D", i)
		for rx, relay := range set {
			n.add(fmt.Sprint("R", relay), 1, sink, rx+1, 1)
		}
		n.addSink(sink)
	}
	return n
}

// chooseTwo returns the combination network with a sink for each pair of relays.
// It has a code over GF(q) if and only if there are at most q+1 relays.
func chooseTwo(field, relays int) *net {
	var pairs [][]int
	for second := range relays {
		for first := range second {
			pairs = append(pairs, []int{first, second})
		}
	}
	return combination(field, relays, pairs)
}

// topology says which links a random network may have, beside those to the next layer.
type topology string

const (
	layered topology = "layered"
	acyclic topology = "acyclic" // also those that skip layers
	cyclic  topology = "cyclic"  // any
)

var topologies = []topology{layered, acyclic, cyclic}

// shape says what network to draw.
type shape struct {
	field    int
	topology topology
	widths   []int // of the layers after the source's
	levels   int
	sinks    int     // the last radios
	linking  float64 // the share of the links to the next layer that are there
	straying float64 // the share of the other links that the topology allows
	density  float64 // the share of a link's wires that are there
}

func (s shape) draw(random *rand.Rand) *net {
	n := newNet(s.field)
	n.levels = s.levels
	layers := []int{0}
	for i, width := range s.widths {
		for range width {
			n.radio(fmt.Sprint("R", len(layers)))
			layers = append(layers, i+1)
		}
	}
	for from, sender := range n.names {
		for to, receiver := range n.names {
			if random.Float64() < s.chanceOfLink(layers[to]-layers[from]) {
				s.addLink(n, sender, receiver, random)
			}
		}
	}
	for _, name := range n.names[len(n.names)-s.sinks:] {
		n.addSink(name)
	}
	return n
}

func (s shape) chanceOfLink(layersAhead int) float64 {
	switch {
	case layersAhead == 1:
		return s.linking
	case s.topology == cyclic, s.topology == acyclic && layersAhead > 1:
		return s.straying
	}
	return 0
}

func (s shape) addLink(n *net, from, to string, random *rand.Rand) {
	for tx := range s.levels {
		for rx := range s.levels {
			if random.Float64() < s.density {
				n.add(from, tx+1, to, rx+1, 1+random.IntN(s.field-1))
			}
		}
	}
}

// smallShape draws a shape of up to 7 radios, any of which but the source may be a sink.
func smallShape(random *rand.Rand, field int, t topology) shape {
	widths := [][]int{{3}, {2, 2}, {3, 3}, {2, 4}, {2, 2, 2}, {2, 1, 3}}[random.IntN(6)]
	radios := 0
	for _, width := range widths {
		radios += width
	}
	return shape{
		field:    field,
		topology: t,
		widths:   widths,
		levels:   2 + random.IntN(2),
		sinks:    1 + random.IntN(radios),
		linking:  0.95,
		straying: 0.3,
		density:  0.25 + 0.4*random.Float64(),
	}
}

// network builds n for the solver.
func (n *net) network(tb testing.TB) *solver.Network {
	tb.Helper()
	network := &solver.Network{Source: source}
	must(tb, network.SetField(n.field))
	for _, name := range n.names {
		network.AddRadio(name)
	}
	for _, w := range n.wires {
		must(tb, network.AddScaledWire(w.Wire, solver.Element(w.coeff)))
	}
	return network
}

// answer is a net with its solution and its code.
type answer struct {
	*net
	network  *solver.Network
	solution *multicast.Solution
	code     *multicast.Code
}

// solve finds and verifies a code for n.
func (n *net) solve(tb testing.TB) answer {
	tb.Helper()
	a := answer{net: n, network: n.network(tb)}
	var err error
	a.solution, err = multicast.Solve(tb.Context(), a.network, n.sinks, solver.Options{})
	must(tb, err)
	a.code, err = multicast.NewCode(tb.Context(), a.network, a.solution, multicast.Options{})
	must(tb, err)
	must(tb, multicast.VerifyCode(tb.Context(), a.network, a.solution, a.code))
	return a
}

func (a answer) decoders(tb testing.TB) []multicast.Decoder {
	tb.Helper()
	decoders, err := multicast.NewDecoders(tb.Context(), a.network, a.solution, a.code)
	must(tb, err)
	return decoders
}

func (a answer) usage(tb testing.TB) *multicast.Usage {
	tb.Helper()
	usage, err := multicast.NewUsage(tb.Context(), a.network, a.solution, a.code)
	must(tb, err)
	return usage
}

func (a answer) simulate(tb testing.TB, decoders []multicast.Decoder, steps int) []solver.Simulation {
	tb.Helper()
	outcomes, err := multicast.Simulate(tb.Context(), a.network, a.code, decoders, steps, 1, multicast.Options{})
	must(tb, err)
	return outcomes
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// seeds returns how many seeded cases to run.
func seeds(count int) int {
	if testing.Short() {
		return max(count/10, 1)
	}
	return count
}
