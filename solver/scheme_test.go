package solver_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

func newScheme(t testing.TB, n *solver.Network, s *solver.Solution) *solver.Scheme {
	t.Helper()
	scheme, err := solver.NewScheme(t.Context(), n, s)
	if err != nil {
		t.Fatal(err)
	}
	return scheme
}

func simulate(t testing.TB, n *solver.Network, scheme *solver.Scheme, symbols int) solver.Simulation {
	t.Helper()
	result, err := solver.Simulate(t.Context(), n, scheme, symbols, 7)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestSchemesDecodeWithoutError(t *testing.T) {
	t.Parallel()
	var loops, echoes int
	for seed := range 8000 {
		shape := testnet.Shape{Layered: seed%4 == 0, Relays: 4 + seed%20, Levels: 2 + seed%9, Shifts: float64(seed%3) / 2, Density: 0.15}
		if seed%400 < 2 {
			shape.Relays, shape.Levels = 4, 150
		} else if seed%2 == 1 {
			shape = testnet.Shape{Relays: 4, Levels: 4} // the kind that has loops
		}
		net := testnet.Random(testnet.Rand(seed), shape)
		n := net.Solver(true)
		s := solve(t, n, solver.Options{})
		scheme := newScheme(t, n, s)
		want := solver.Simulation{Bits: int64(100 * s.Capacity), Uses: int64(100 + scheme.Delay)}
		if got := simulate(t, n, scheme, 100); got != want {
			t.Fatalf("seed %d: got %+v, want %+v", seed, got, want)
		}
		hasEcho := slices.ContainsFunc(scheme.Decode, func(r solver.Rule) bool { return len(r.Echo) > 0 })
		if shape.Layered && s.Capacity > 0 && (hasEcho || scheme.Delay != len(s.Paths[0])-1) {
			t.Fatalf("seed %d: a layered network has an echo, or the delay %d", seed, scheme.Delay)
		}
		if scheme.Delay > len(scheme.Relay) {
			t.Fatalf("seed %d: a delay of %d with %d forwarded levels", seed, scheme.Delay, len(scheme.Relay))
		}
		if loops += len(s.Loops); hasEcho {
			echoes++
		}
	}
	if loops == 0 || echoes == 0 {
		t.Errorf("the networks had %d loops and %d echoes", loops, echoes)
	}
}

func TestASpoiledSchemeMakesErrors(t *testing.T) {
	// A line in which the relay's first level is also heard on the sink's second.
	n := shifts(3, [3]int{0, 1, 4}, [3]int{1, 2, 4})
	if err := n.AddWire(solver.Wire{From: 1, Tx: 1, To: 2, Rx: 2}); err != nil {
		t.Fatal(err)
	}
	s := solve(t, n, solver.Options{})
	for name, spoil := range map[string]func(*solver.Scheme){
		"a relay crosses two levels": func(s *solver.Scheme) { s.Relay[0].Tx, s.Relay[1].Tx = s.Relay[1].Tx, s.Relay[0].Tx },
		"the source swaps two bits":  func(s *solver.Scheme) { s.Send[0], s.Send[3] = s.Send[3], s.Send[0] },
		"a rule is lost":             func(s *solver.Scheme) { s.Decode[2] = solver.Rule{} },
		"interference is ignored": func(s *solver.Scheme) {
			for i, rule := range s.Decode {
				s.Decode[i] = solver.Rule{Heard: rule.Heard[len(rule.Heard)-1:]}
			}
		},
	} {
		scheme := newScheme(t, n, s)
		spoil(scheme)
		if got := simulate(t, n, scheme, 1000); got.Errors < 300 {
			t.Errorf("%s, and yet there are only %d errors", name, got.Errors)
		}
	}

	// A wire that the scheme knows nothing of interferes all the same.
	scheme := newScheme(t, n, s)
	if err := n.AddWire(solver.Wire{From: 0, Tx: 4, To: 2, Rx: 1}); err != nil {
		t.Fatal(err)
	}
	if got := simulate(t, n, scheme, 1000); got.Errors < 300 {
		t.Errorf("a new wire causes only %d errors", got.Errors)
	}

	if _, err := solver.Simulate(t.Context(), n, scheme, 1<<30, 0); err == nil || !strings.Contains(err.Error(), "limit") {
		t.Errorf("an endless simulation gives %v", err)
	}
	scheme.Send[0] = 99
	if _, err := solver.Simulate(t.Context(), n, scheme, 1, 0); err == nil {
		t.Error("a scheme with a level that does not exist is accepted")
	}
}

func TestUnfoldingMatchesAnIndependentCalculation(t *testing.T) {
	t.Parallel()
	for seed := range 1500 {
		net := testnet.Random(testnet.Rand(seed), testnet.Shape{Layered: seed%5 == 0, Relays: 3, Levels: 4, Shifts: 0.5})
		uses, radios, capacity := 1+seed%7, len(net.Names), net.BruteForce().Capacity
		n, err := solver.Unfold(t.Context(), net.Solver(seed%2 == 0), uses)
		if err != nil {
			t.Fatal(err)
		}
		want := net.UnfoldedCapacity(uses)
		if want < (uses-radios+2)*capacity || want > uses*capacity {
			t.Fatalf("seed %d: %d bits in %d uses is out of bounds for capacity %d", seed, want, uses, capacity)
		}
		for i, algorithm := range []solver.Algorithm{solver.Pivot, solver.MDFS} {
			s := solve(t, n, solver.Options{Algorithm: algorithm, Cut: bothCuts[(seed+i)%2]})
			if s.Capacity != want {
				t.Fatalf("seed %d, algorithm %d: %d bits in %d uses, want %d", seed, algorithm, s.Capacity, uses, want)
			}
			for v, inside := range s.SourceSide[:uses*radios] {
				if inside && !s.SourceSide[v+radios] {
					t.Fatalf("seed %d: the cut crosses the memory of %s", seed, n.Name(solver.Radio(v)))
				}
			}
		}
	}
}

func TestUnfoldingHasLimits(t *testing.T) {
	for _, uses := range []int{0, 5000, 1 << 30} {
		if _, err := solver.Unfold(t.Context(), shifts(2, [3]int{0, 1, 3}), uses); err == nil {
			t.Errorf("%d uses are accepted", uses)
		}
	}
}

func BenchmarkSimulate(b *testing.B) {
	n := shifts(4, [3]int{0, 1, 4}, [3]int{0, 2, 1}, [3]int{1, 2, 3}, [3]int{2, 1, 1}, [3]int{1, 3, 1}, [3]int{2, 3, 4})
	scheme := newScheme(b, n, solve(b, n, solver.Options{}))
	for _, symbols := range []int{10_000, 100_000, 1_000_000} {
		b.Run(strconv.Itoa(symbols), func(b *testing.B) {
			for b.Loop() {
				simulate(b, n, scheme, symbols)
			}
		})
	}
}
