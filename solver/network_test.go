package solver_test

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/solver"
)

// contents words everything that can be read from a network.
func contents(n *solver.Network) string {
	text := fmt.Sprint(n.Source, n.Sink, n.Field(), maps.Collect(n.Coefficients()))
	for r := range solver.Radio(n.Radios()) {
		tx, rx := n.Levels(r)
		text += fmt.Sprint(" ", n.Name(r), tx, rx)
	}
	return text
}

// networkEdits are the ways in which a network can grow. Each takes a number,
// so that it can change two networks differently.
var networkEdits = map[string]func(n *solver.Network, k solver.Level) error{
	"a radio": func(n *solver.Network, k solver.Level) error {
		n.AddRadio(fmt.Sprint("R", k))
		return nil
	},
	"a wire that continues the last link": func(n *solver.Network, k solver.Level) error {
		return n.AddScaledWire(wire(0, 3, 1, 3), solver.Element(k))
	},
	"a wire on new levels": func(n *solver.Network, k solver.Level) error {
		return n.AddWire(wire(1, 5+k, 0, 5+k))
	},
	"a matrix": func(n *solver.Network, k solver.Level) error {
		return n.AddElements(0, 1, [][]solver.Element{{0, 0, 0, solver.Element(k)}})
	},
}

// roomyNetwork has spare room in its storage, which copies could fight over.
func roomyNetwork(t *testing.T) *solver.Network {
	n := networkOver(3, "SD")
	n.Grow(10, 10)
	must(t, n.AddShift(0, 1, 2, 2))
	return n
}

func TestCopiesAndClonesAreIndependent(t *testing.T) {
	copiers := map[string]func(*solver.Network) *solver.Network{
		"clone": (*solver.Network).Clone,
		"copy": func(n *solver.Network) *solver.Network {
			plain := *n
			return &plain
		},
	}
	for kind, copyOf := range copiers {
		for name, edit := range networkEdits {
			for first := range 2 {
				original := roomyNetwork(t)
				got := []*solver.Network{original, copyOf(original)}
				want := []*solver.Network{roomyNetwork(t), roomyNetwork(t)}
				for step, i := range []int{first, 1 - first} {
					k := solver.Level(step + 1)
					must(t, edit(got[i], k), edit(want[i], k))
					for j := range got {
						if contents(got[j]) != contents(want[j]) {
							t.Errorf("%s, %s added to network %d: network %d is %s, want %s",
								kind, name, i, j, contents(got[j]), contents(want[j]))
						}
					}
				}
			}
		}
	}
}

func TestASavedCopyUndoesLaterEdits(t *testing.T) {
	for name, edit := range networkEdits {
		n := roomyNetwork(t)
		saved := *n
		must(t, edit(n, 1))
		*n = saved
		want := roomyNetwork(t)
		must(t, n.AddWire(wire(1, 1, 0, 1)), want.AddWire(wire(1, 1, 0, 1)))
		if contents(n) != contents(want) {
			t.Errorf("after %s: got %s, want %s", name, contents(n), contents(want))
		}
	}
}

func TestACopyKeepsItsField(t *testing.T) {
	var n solver.Network
	n.AddRadio("S")
	n.AddRadio("D")
	saved := n
	must(t, n.SetField(3))
	n = saved
	wantError(t, n.AddScaledWire(wire(0, 1, 1, 1), 2), "GF(2)")
}

// Under the race detector, this fails if a copy that grows writes to shared storage.
func TestACopyMayGrowWhileTheOriginalIsRead(t *testing.T) {
	n := roomyNetwork(t)
	plain := *n
	done := make(chan error)
	go func() { done <- plain.AddWire(wire(0, 3, 1, 3)) }()
	if got := solve(t, n, solver.Options{}).Capacity; got != 2 {
		t.Errorf("capacity %d, want 2", got)
	}
	must(t, <-done)
}

func TestAWireGivenTwiceCountsOnce(t *testing.T) {
	for _, levels := range []solver.Level{3, 4096} { // a dense block, and a sparse one
		n := line(2, int(levels))
		must(t, n.AddShift(0, 1, levels, levels), n.AddMatrix(0, 1, [][]uint64{{1}}))
		capacity := solve(t, n, solver.Options{}).Capacity
		wires := len(slices.Collect(n.Wires()))
		if capacity != int(levels) || wires != int(levels) {
			t.Errorf("%d levels: capacity %d, and %d wires", levels, capacity, wires)
		}
	}
}

func TestBadWiresAreRefused(t *testing.T) {
	n := line(2, 1)
	before := contents(n)
	wantError(t, n.AddShift(0, 1, 3, 2), "does not fit")
	wantError(t, n.AddShift(0, 1, -1, 2), "does not fit")
	wantError(t, n.AddShift(0, 2, 0, 2), "not both in")
	wantError(t, n.AddWire(wire(0, 1, 1, 0)), "no level 0")
	wantError(t, n.AddWire(wire(0, -3, 1, 1)), "no level -3")
	wantError(t, n.AddWire(wire(-1, 1, 1, 1)), "not both in")
	wantError(t, n.AddMatrix(0, 2, nil), "not both in")
	wantError(t, n.AddElements(2, 0, nil), "not both in")
	if contents(n) != before {
		t.Errorf("the network is now %s", contents(n))
	}
}

// work is each function that takes a context and a network, given other arguments that suit line(2, 1).
func work(t *testing.T) map[string]func(context.Context, *solver.Network) error {
	s := solve(t, line(2, 1), solver.Options{})
	scheme := newScheme(t, line(2, 1))
	return map[string]func(context.Context, *solver.Network) error{
		"Solve": func(ctx context.Context, n *solver.Network) error {
			return errorOf(solver.Solve(ctx, n, solver.Options{}))
		},
		"VerifyContext": func(ctx context.Context, n *solver.Network) error {
			return solver.VerifyContext(ctx, n, s)
		},
		"CutRank": func(ctx context.Context, n *solver.Network) error {
			return errorOf(solver.CutRank(ctx, n, s.SourceSide))
		},
		"RankCuts": func(ctx context.Context, n *solver.Network) error {
			return solver.RankCuts(ctx, n, func([]bool, int) {})
		},
		"NewScheme": func(ctx context.Context, n *solver.Network) error {
			return errorOf(solver.NewScheme(ctx, n, s))
		},
		"Simulate": func(ctx context.Context, n *solver.Network) error {
			return errorOf(solver.Simulate(ctx, n, scheme, 1, 0))
		},
		"Unfold": func(ctx context.Context, n *solver.Network) error {
			return errorOf(solver.Unfold(ctx, n, 1))
		},
	}
}

func TestABadNetworkOrContextGivesAnError(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for name, run := range work(t) {
		t.Run(name, func(t *testing.T) {
			must(t, run(t.Context(), line(2, 1)))
			wantError(t, run(t.Context(), nil), "the network is nil")
			wantError(t, run(t.Context(), &solver.Network{}), "the same radio")
			wantError(t, run(t.Context(), &solver.Network{Sink: 1}), "not both in a network of 0")
			wantError(t, run(nil, line(2, 1)), "the context is nil")
			wantError(t, run(cancelled, line(2, 1)), "canceled")
		})
	}
}

func TestOtherBadArgumentsGiveErrors(t *testing.T) {
	ctx := t.Context()
	n := line(2, 1)
	wantError(t, solver.Verify(nil, nil), "the network is nil")
	wantError(t, solver.Verify(n, nil), "the solution is nil")
	wantError(t, solver.Verify(n, &solver.Solution{}), "does not separate")
	wantError(t, errorOf(solver.NewScheme(ctx, n, nil)), "the solution is nil")
	wantError(t, errorOf(solver.Simulate(ctx, n, nil, 1, 0)), "the scheme is nil")
	wantError(t, errorOf(solver.Simulate(ctx, n, &solver.Scheme{}, -1, 0)), "cannot send -1 symbols")
	wantError(t, errorOf(solver.CutRank(ctx, n, nil)), "does not separate")
	wantError(t, solver.RankCuts(ctx, n, nil), "no function")
	wantError(t, errorOf(solver.Unfold(ctx, n, 0)), "give at least 1")
	wantError(t, errorOf(solver.Solve(ctx, n, solver.Options{Algorithm: 9})), "unknown algorithm")
	wantError(t, errorOf(solver.Solve(ctx, n, solver.Options{Cut: 9})), "unknown cut")
}

func TestNilAndZeroNetworksAreEmpty(t *testing.T) {
	for _, n := range []*solver.Network{nil, {}} {
		n.Grow(-1, 0)
		n.Grow(math.MaxInt, math.MaxInt)
		tx, rx := n.Levels(0)
		isEmpty := n.Radios() == 0 && n.Name(0) == "" && tx == 0 && rx == 0 && len(slices.Collect(n.Wires())) == 0
		if !isEmpty || !n.Layered() || n.Field() != 2 || n.Clone().Radios() != 0 {
			t.Errorf("%v is not an empty network", n)
		}
	}
	var n *solver.Network
	wantError(t, n.AddWire(wire(n.AddRadio("S"), 1, 1, 1)), "the network is nil")
	wantError(t, n.SetField(3), "the network is nil")
}
