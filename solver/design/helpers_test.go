package design_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// seeds returns how many of some seeded cases to run.
func seeds(count int) int {
	if testing.Short() {
		return count / 10
	}
	return count
}

// someField returns a field for a seed: mostly GF(2), and one of each other kind.
func someField(seed int) int {
	fields := []int{2, 2, 2, 3, 4, 9, 257}
	return fields[seed%len(fields)]
}

// putInField gives every wire of net a coefficient from a field.
func putInField(r *rand.Rand, net *testnet.Net, order int) {
	net.DrawCoefficients(order, func() int { return 1 + r.IntN(order-1) })
}

// smallNetwork draws a layered or cyclic network of at most so many relays.
func smallNetwork(seed, relays int) *testnet.Net {
	r := testnet.Rand(seed)
	return testnet.Random(r, testnet.Shape{
		Layered: r.IntN(2) == 0,
		Relays:  relays,
		Levels:  1 + r.IntN(5),
		Shifts:  min(1.5*r.Float64(), 1),
		Field:   someField(seed),
	})
}

// shiftLayers returns equal layers of relays, with links of least to most levels.
func shiftLayers(r *rand.Rand, depth, width, least, most int) *testnet.Net {
	return testnet.Layers(testnet.Widths(depth+2, width), func(int) testnet.Link {
		return testnet.Link{Level: least + r.IntN(most-least+1)}
	})
}

// matrixLayers returns equal layers of relays with random matrix links. The ends
// have 12 levels and the relays fewer, so that many relays are needed.
func matrixLayers(r *rand.Rand, depth, width, mostLevels int) *testnet.Net {
	net := testnet.Layers(testnet.Widths(depth+2, width), func(int) testnet.Link { return testnet.Link{} })
	levels := make([]int, len(net.Names))
	for radio := range levels {
		levels[radio] = 1 + r.IntN(mostLevels)
	}
	levels[net.Source] = 12
	levels[net.Sink] = 12
	for i := range net.Links {
		l := &net.Links[i]
		for tx := range levels[l.From] {
			for rx := range levels[l.To] {
				if r.IntN(3) == 0 {
					l.Wires = append(l.Wires, testnet.Pair{Tx: tx + 1, Rx: rx + 1})
				}
			}
		}
	}
	return net
}

func relaysOf(net *testnet.Net) []solver.Radio {
	var relays []solver.Radio
	for r := range net.Names {
		if r != net.Source && r != net.Sink {
			relays = append(relays, solver.Radio(r))
		}
	}
	return relays
}

// dropLinks returns net less some links. The other links keep their wires.
func dropLinks(net *testnet.Net, drop func(testnet.Link) bool) *testnet.Net {
	rest := net.Expanded()
	rest.Links = slices.DeleteFunc(rest.Links, drop)
	return rest
}

// silence returns net with some relays silent.
func silence(net *testnet.Net, silent ...solver.Radio) *testnet.Net {
	return dropLinks(net, func(l testnet.Link) bool {
		return slices.Contains(silent, solver.Radio(l.From)) || slices.Contains(silent, solver.Radio(l.To))
	})
}

// oracle gives the capacity of a network.
type oracle func(*testnet.Net) int

// byEveryCut is the oracle that shares no code with the solver.
func byEveryCut(net *testnet.Net) int { return net.BruteForce().Capacity }

// bySolving returns the oracle for networks with too many cuts to rank.
func bySolving(t *testing.T) oracle {
	return func(net *testnet.Net) int {
		s, err := solver.Solve(t.Context(), net.Solver(false), solver.Options{})
		if err != nil {
			t.Fatal(err)
		}
		return s.Capacity
	}
}

func wantError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("got error %v, want one with %q", err, text)
	}
}

func wantLimit(t *testing.T, err error, text string) {
	t.Helper()
	wantError(t, err, text)
	if !errors.Is(err, solver.ErrLimit) {
		t.Errorf("%v is not ErrLimit", err)
	}
}
