package solver_test

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

var bothCuts = []solver.Cut{solver.NearSource, solver.NearSink}

func solve(tb testing.TB, n *solver.Network, opts solver.Options) *solver.Solution {
	tb.Helper()
	s, err := solver.Solve(tb.Context(), n, opts)
	if err == nil {
		err = solver.Verify(n, s)
	}
	if err != nil {
		tb.Fatalf("%+v: %v", opts, err)
	}
	return s
}

// agree checks every algorithm that applies, with both cuts, against brute force.
func agree(t *testing.T, seed int, net *testnet.Net) *solver.Solution {
	t.Helper()
	want, n := net.BruteForce(), net.Solver(seed%2 == 0)
	algorithms := []solver.Algorithm{solver.Exhaustive, solver.Pivot}
	if n.Layered() {
		algorithms = append(algorithms, solver.MDFS)
	} else if net.Layer != nil {
		t.Fatalf("seed %d: a layered network is not seen as one", seed)
	}
	var s *solver.Solution
	for _, algorithm := range algorithms {
		for _, cut := range bothCuts {
			s = solve(t, n, solver.Options{Algorithm: algorithm, Cut: cut})
			if s.Capacity != want.Capacity || !slices.Equal(s.SourceSide, want.Side(cut)) {
				t.Fatalf("seed %d, algorithm %d, cut %d: got %d %v, want %+v\n%s",
					seed, algorithm, cut, s.Capacity, s.SourceSide, want, net.DOT(testnet.Links))
			}
		}
		if algorithm == solver.Exhaustive {
			continue // its paths are pivot's
		}
		if err := net.CheckFlow(s); err != nil {
			t.Fatalf("seed %d, algorithm %d: %v", seed, algorithm, err)
		}
	}
	return s
}

func TestLayeredNetworksMatchBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range 20_000 {
		shape := testnet.Shape{Layered: true, Relays: 5, Levels: 2 + seed%4, Shifts: float64(seed%5) / 8}
		agree(t, seed, testnet.Random(testnet.Rand(seed), shape))
	}
}

func TestGeneralNetworksMatchBruteForce(t *testing.T) {
	t.Parallel()
	loops := 0
	for seed := range 12_000 {
		shape := testnet.Shape{Relays: 5, Levels: 2 + seed%5, Shifts: float64(seed%3) / 2}
		loops += len(agree(t, seed, testnet.Random(testnet.Rand(seed), shape)).Loops)
	}
	if loops == 0 {
		t.Error("no network had a loop")
	}
}

func TestEveryKindOfBlockMatchesBruteForce(t *testing.T) {
	t.Parallel()
	var batched, sparse, turned int
	for seed := range 150 {
		shape := testnet.Shape{Layered: seed%2 == 0, Relays: 4, Levels: 200, Density: []float64{0.004, 0.012, 0.1}[seed%3]}
		if seed%5 == 0 {
			shape.Shifts = 0.7
		}
		net := testnet.Random(testnet.Rand(seed), shape)
		agree(t, seed, net)
		b, s, d := solver.BlockKinds(net.Solver(false))
		batched, sparse, turned = batched+b, sparse+s, turned+d
	}
	if min(batched, sparse, turned) < 5 {
		t.Errorf("too few blocks of some kind: %d batched, %d sparse, %d turned dense", batched, sparse, turned)
	}
}

func TestLargerNetworksProveThemselves(t *testing.T) {
	t.Parallel()
	for seed := range 1500 {
		shape := testnet.Shape{Layered: seed%3 == 0, Relays: 30, Levels: 3 + seed%14, Shifts: float64(seed%4) / 3, Density: 0.1}
		net := testnet.Random(testnet.Rand(seed), shape)
		for _, cut := range bothCuts {
			s := solve(t, net.Solver(true), solver.Options{Cut: cut})
			if other := solve(t, net.Expanded().Solver(false), solver.Options{Cut: cut}); !reflect.DeepEqual(s, other) {
				t.Fatalf("seed %d: the answer depends on how the wires were given", seed)
			}
			if !shape.Layered {
				continue
			}
			if m := solve(t, net.Solver(true), solver.Options{Algorithm: solver.MDFS, Cut: cut}); !slices.Equal(m.SourceSide, s.SourceSide) {
				t.Fatalf("seed %d: mdfs and pivot give different cuts", seed)
			}
		}
	}
}

func shifts(radios int, links ...[3]int) *solver.Network {
	net := &testnet.Net{Names: strings.Split("SABCE"[:radios-1]+"D", ""), Sink: radios - 1}
	for _, l := range links {
		net.Links = append(net.Links, testnet.Link{From: l[0], To: l[1], Level: l[2]})
	}
	return net.Solver(false)
}

func TestClosedForms(t *testing.T) {
	const top = 6
	for i := range top * top * top * top {
		a, b, c, d := i%top, i/top%top, i/top/top%top, i/top/top/top
		hop := max(a+d, b+c)
		if a+d == b+c {
			hop = max(a, b, c, d)
		}
		// The source and the sink of the 2x2 hop reach each relay on levels of its own.
		full := shifts(6, [3]int{1, 3, a}, [3]int{1, 4, b}, [3]int{2, 3, c}, [3]int{2, 4, d})
		for level := solver.Level(1); level <= top; level++ {
			for side := range solver.Radio(2) {
				own := level + top*solver.Level(side)
				if err := errors.Join(
					full.AddWire(solver.Wire{From: 0, Tx: own, To: 1 + side, Rx: level}),
					full.AddWire(solver.Wire{From: 3 + side, Tx: level, To: 5, Rx: own}),
				); err != nil {
					t.Fatal(err)
				}
			}
		}
		for _, test := range []struct {
			name string
			net  *solver.Network
			want int
		}{
			{"line", shifts(5, [3]int{0, 1, a}, [3]int{1, 2, b}, [3]int{2, 3, c}, [3]int{3, 4, d}), min(a, b, c, d)},
			{"relay", shifts(3, [3]int{0, 1, a}, [3]int{1, 2, b}, [3]int{0, 2, c}), min(max(a, c), max(b, c))},
			{"diamond", shifts(4, [3]int{0, 1, a}, [3]int{0, 2, b}, [3]int{1, 3, c}, [3]int{2, 3, d}), min(max(a, b), max(c, d), a+d, b+c)},
			{"2x2 hop", full, hop},
		} {
			if got := solve(t, test.net, solver.Options{}).Capacity; got != test.want {
				t.Fatalf("%s of %d %d %d %d: capacity %d, want %d", test.name, a, b, c, d, got, test.want)
			}
		}
	}
}

func TestVerifyRefusesSpoiledProofs(t *testing.T) {
	// Two relays that the sink cannot tell apart.
	net := &testnet.Net{Names: []string{"S", "A", "B", "D"}, Sink: 3, Links: []testnet.Link{
		{From: 0, To: 1, Wires: []testnet.Pair{{Tx: 1, Rx: 1}}},
		{From: 0, To: 2, Wires: []testnet.Pair{{Tx: 2, Rx: 1}}},
		{From: 1, To: 3, Wires: []testnet.Pair{{Tx: 1, Rx: 1}, {Tx: 1, Rx: 2}}},
		{From: 2, To: 3, Wires: []testnet.Pair{{Tx: 1, Rx: 1}, {Tx: 1, Rx: 2}}},
	}}
	n := net.Solver(false)
	crossed := shifts(2, [3]int{0, 1, 2})
	s := solve(t, crossed, solver.Options{})
	s.Paths[0][0].Rx, s.Paths[1][0].Rx = 2, 1
	if err := solver.Verify(crossed, s); err == nil || !strings.Contains(err.Error(), "there is no wire from S tx 1 to D rx 2") {
		t.Errorf("independent levels joined by no wire give %v", err)
	}
	second := []solver.Wire{{From: 0, Tx: 2, To: 2, Rx: 1}, {From: 2, Tx: 1, To: 3, Rx: 2}}
	for want, spoil := range map[string]func(*solver.Solution){
		"capacity is given": func(s *solver.Solution) { s.Capacity++ },
		"interfere":         func(s *solver.Solution) { s.Capacity, s.Paths = 2, append(s.Paths, second) },
		"used already":      func(s *solver.Solution) { s.Capacity, s.Paths = 2, append(s.Paths, s.Paths[0]) },
		"no wire":           func(s *solver.Solution) { s.Paths[0][0].Tx = 2 },
		"does not lead":     func(s *solver.Solution) { s.Paths[0] = s.Paths[0][:1] },
		"path 1 does not":   func(s *solver.Solution) { s.Paths[0][0].To = 99 },
		"closed tour":       func(s *solver.Solution) { s.Loops = [][]solver.Wire{second[1:]} },
		"does not separate": func(s *solver.Solution) { s.SourceSide[3] = true },
		"cut has rank 2":    func(s *solver.Solution) { s.SourceSide = []bool{true, false, false, false} },
		"there are 0 paths": func(s *solver.Solution) { s.Capacity, s.Paths = 0, nil },
	} {
		s := solve(t, n, solver.Options{})
		spoil(s)
		if err := solver.Verify(n, s); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want an error with %q, got %v", want, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	line := func(radios, level int) *solver.Network {
		return testnet.Layers(testnet.Widths(radios, 1), func(int) testnet.Link { return testnet.Link{Level: level} }).Solver(false)
	}
	failure := func(ctx context.Context, n *solver.Network, algorithm solver.Algorithm) error {
		_, err := solver.Solve(ctx, n, solver.Options{Algorithm: algorithm})
		return err
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, test := range []struct {
		want string
		err  error
	}{
		{"same radio", failure(t.Context(), new(solver.Network), solver.Pivot)},
		{"20 relays", failure(t.Context(), line(23, 1), solver.Exhaustive)},
		{"steps of exhaustive", failure(t.Context(), line(22, 4096), solver.Exhaustive)},
		{"not layered", failure(t.Context(), shifts(3, [3]int{0, 1, 1}, [3]int{1, 2, 1}, [3]int{0, 2, 1}), solver.MDFS)},
		{"canceled", failure(cancelled, line(3, 1), solver.Pivot)},
		{"canceled", failure(cancelled, line(3, 1), solver.MDFS)},
		{"canceled", failure(cancelled, line(3, 1), solver.Exhaustive)},
		{"4,096 levels", line(2, 1).AddShift(0, 1, 1, 4097)},
		{"does not fit", line(2, 1).AddShift(0, 1, 3, 2)},
		{"no level 0", line(2, 1).AddWire(solver.Wire{To: 1, Tx: 1})},
		{"not both in", line(2, 1).AddMatrix(0, 2, nil)},
	} {
		if test.err == nil || !strings.Contains(test.err.Error(), test.want) {
			t.Errorf("want an error with %q, got %v", test.want, test.err)
		}
	}
}

func TestAWireGivenTwiceCountsOnce(t *testing.T) {
	for _, levels := range []solver.Level{3, 4096} { // a dense block, and a sparse one
		n := shifts(2, [3]int{0, 1, int(levels)})
		if err := errors.Join(n.AddShift(0, 1, levels, levels), n.AddMatrix(0, 1, [][]uint64{{1}})); err != nil {
			t.Fatal(err)
		}
		if got := solve(t, n, solver.Options{}).Capacity; got != int(levels) || len(slices.Collect(n.Wires())) != got {
			t.Errorf("%d levels: capacity %d", levels, got)
		}
	}
}

func BenchmarkSolveAndProve(b *testing.B) {
	for _, family := range testnet.Benchmarks() {
		b.Run(family.Name, func(b *testing.B) {
			n := family.Make(1).Solver(family.Form == testnet.Links)
			b.ReportAllocs()
			capacity := 0
			for b.Loop() {
				capacity = solve(b, n, solver.Options{}).Capacity
			}
			b.ReportMetric(float64(capacity), "capacity")
		})
	}
}
