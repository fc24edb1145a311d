package solver_test

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// agree checks every algorithm that applies, with both cuts, against brute
// force. It returns one of the solutions.
func agree(t *testing.T, seed int, net *testnet.Net) *solver.Solution {
	t.Helper()
	want := net.BruteForce()
	n := net.Solver(testnet.Rand(seed).IntN(2) == 0)
	if net.Layer != nil && !n.Layered() {
		t.Fatalf("seed %d: a layered network is not seen as one", seed)
	}
	algorithms := []solver.Algorithm{solver.Exhaustive, solver.Pivot}
	if n.Layered() && n.Field() == 2 {
		algorithms = append(algorithms, solver.MDFS)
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
		if err := net.CheckProof(s); err != nil {
			t.Fatalf("seed %d, algorithm %d: %v", seed, algorithm, err)
		}
	}
	return s
}

func TestLayeredNetworksMatchBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range seeds(10_000) {
		shape := testnet.Shape{Layered: true, Relays: 5, Levels: 2 + seed%4, Shifts: float64(seed%5) / 8}
		agree(t, seed, testnet.Random(testnet.Rand(seed), shape))
	}
}

func TestGeneralNetworksMatchBruteForce(t *testing.T) {
	t.Parallel()
	loops := 0
	for seed := range seeds(10_000) {
		shape := testnet.Shape{Relays: 5, Levels: 2 + seed%5, Shifts: float64(seed%3) / 2}
		loops += len(agree(t, seed, testnet.Random(testnet.Rand(seed), shape)).Loops)
	}
	if loops == 0 && !testing.Short() {
		t.Error("no network had a loop")
	}
}

// These have every kind of block: batched, sparse, and turning from sparse to dense.
func TestNetworksOfManyLevelsMatchBruteForce(t *testing.T) {
	t.Parallel()
	densities := []float64{0.004, 0.012, 0.1}
	for seed := range seeds(100) {
		shape := testnet.Shape{Layered: seed%2 == 0, Relays: 4, Levels: 200, Density: densities[seed%3]}
		if seed%5 == 0 {
			shape.Shifts = 0.7
		}
		agree(t, seed, testnet.Random(testnet.Rand(seed), shape))
	}
}

func TestLargerNetworksProveThemselves(t *testing.T) {
	t.Parallel()
	for seed := range seeds(1500) {
		shape := testnet.Shape{Layered: seed%3 == 0, Relays: 30, Levels: 3 + seed%14, Shifts: float64(seed%4) / 3, Density: 0.1}
		if seed%5 == 0 {
			shape.Field = fieldOf(seed / 5)
		}
		net := testnet.Random(testnet.Rand(seed), shape)
		for _, cut := range bothCuts {
			s := solve(t, net.Solver(true), solver.Options{Cut: cut})
			wireByWire := solve(t, net.Expanded().Solver(false), solver.Options{Cut: cut})
			if !reflect.DeepEqual(s, wireByWire) {
				t.Fatalf("seed %d: the answer depends on how the wires were given", seed)
			}
			if shape.Layered && shape.Field == 0 {
				byMDFS := solve(t, net.Solver(true), solver.Options{Algorithm: solver.MDFS, Cut: cut})
				if !slices.Equal(byMDFS.SourceSide, s.SourceSide) {
					t.Fatalf("seed %d: mdfs and pivot give different cuts", seed)
				}
			}
		}
	}
}

// twoByTwoHop returns four links between two pairs of relays. The source and the
// sink reach each relay on levels of its own, so only that hop limits the flow.
func twoByTwoHop(t *testing.T, a, b, c, d int, levels solver.Level) *solver.Network {
	n := network("SABCED", shift(1, 3, a), shift(1, 4, b), shift(2, 3, c), shift(2, 4, d))
	for level := solver.Level(1); level <= levels; level++ {
		for side := range solver.Radio(2) {
			own := level + levels*solver.Level(side)
			must(t, n.AddWire(wire(0, own, 1+side, level)), n.AddWire(wire(3+side, level, 5, own)))
		}
	}
	return n
}

func TestClosedForms(t *testing.T) {
	const top = 6
	check := func(a, b, c, d int) {
		hop := max(a+d, b+c)
		if a+d == b+c {
			hop = max(a, b, c, d)
		}
		for _, test := range []struct {
			name string
			net  *solver.Network
			want int
		}{
			{"line", network("SABCD", shift(0, 1, a), shift(1, 2, b), shift(2, 3, c), shift(3, 4, d)), min(a, b, c, d)},
			{"relay", network("SRD", shift(0, 1, a), shift(1, 2, b), shift(0, 2, c)), min(max(a, c), max(b, c))},
			{"diamond", network("SABD", shift(0, 1, a), shift(0, 2, b), shift(1, 3, c), shift(2, 3, d)), min(max(a, b), max(c, d), a+d, b+c)},
			{"2x2 hop", twoByTwoHop(t, a, b, c, d, top), hop},
		} {
			if got := solve(t, test.net, solver.Options{}).Capacity; got != test.want {
				t.Fatalf("%s of %d %d %d %d: capacity %d, want %d", test.name, a, b, c, d, got, test.want)
			}
		}
	}
	for a := range top {
		for b := range top {
			for c := range top {
				for d := range top {
					check(a, b, c, d)
				}
			}
		}
	}
}

func TestEveryCutHasTheRankOfTheDefinition(t *testing.T) {
	t.Parallel()
	for seed := range seeds(1500) {
		shape := testnet.Shape{Relays: 5, Levels: 2 + seed%5, Shifts: 0.3}
		if seed%2 == 1 {
			shape.Field = fieldOf(seed / 2)
		}
		net := testnet.Random(testnet.Rand(seed), shape)
		n := net.Solver(true)
		oracle := net.Oracle()
		var visited [][]bool
		must(t, solver.RankCuts(t.Context(), n, func(side []bool, rank int) {
			visited = append(visited, slices.Clone(side))
			alone, err := solver.CutRank(t.Context(), n, side)
			if want := oracle.CutRank(side); rank != want || alone != want {
				t.Fatalf("seed %d, cut %v: ranks %d and %d (%v), want %d", seed, side, rank, alone, err, want)
			}
			clear(side) // which must do no harm
		}))
		if !reflect.DeepEqual(visited, net.SourceSides()) {
			t.Fatalf("seed %d: visited %v", seed, visited)
		}
	}
}

func TestProgressCountsThePaths(t *testing.T) {
	for _, algorithm := range []solver.Algorithm{solver.Pivot, solver.MDFS, solver.Exhaustive} {
		var told []int
		solve(t, line(3, 3), solver.Options{Algorithm: algorithm, Progress: func(paths int) { told = append(told, paths) }})
		if !slices.Equal(told, []int{1, 2, 3}) {
			t.Errorf("algorithm %d: told %v", algorithm, told)
		}
	}
}

func TestMDFSRefusesWhatItCannotSolve(t *testing.T) {
	opts := solver.Options{Algorithm: solver.MDFS}

	_, err := solver.Solve(t.Context(), network("SRD", shift(0, 1, 1), shift(1, 2, 1), shift(0, 2, 1)), opts)
	wantError(t, err, "with the link from S to D")
	if !errors.Is(err, solver.ErrNotLayered) {
		t.Errorf("%v is not ErrNotLayered", err)
	}

	_, err = solver.Solve(t.Context(), networkOver(3, "SD", shift(0, 1, 1)), opts)
	wantError(t, err, "GF(2) only, not GF(3)")
	if !errors.Is(err, solver.ErrField) {
		t.Errorf("%v is not ErrField", err)
	}
}

func benchmarkSolveAndProve(b *testing.B, n *solver.Network) {
	b.ReportAllocs()
	capacity := 0
	for b.Loop() {
		capacity = solve(b, n, solver.Options{}).Capacity
	}
	b.ReportMetric(float64(capacity), "capacity")
}

func BenchmarkSolveAndProve(b *testing.B) {
	for _, family := range testnet.Benchmarks() {
		b.Run(family.Name, func(b *testing.B) {
			benchmarkSolveAndProve(b, family.Make(1).Solver(family.Form == testnet.Links))
		})
	}
	b.Run("diamond", func(b *testing.B) {
		benchmarkSolveAndProve(b, network("SABD", shift(0, 1, 5), shift(0, 2, 3), shift(1, 3, 2), shift(2, 3, 4)))
	})
}

// BenchmarkWideOverFields is wide with 64 levels for each relay.
func BenchmarkWideOverFields(b *testing.B) {
	for _, field := range []int{256, 257, 243} {
		b.Run(fmt.Sprintf("GF(%d)", field), func(b *testing.B) {
			benchmarkSolveAndProve(b, testnet.WideOver(field, 8, 64).Solver(true))
		})
	}
}

// BenchmarkWideAlone leaves out the proof. It is what docs/performance.md sets beside M4RI.
func BenchmarkWideAlone(b *testing.B) {
	n := testnet.Wide(8, 256).Solver(true)
	for b.Loop() {
		must(b, errorOf(solver.Solve(b.Context(), n, solver.Options{})))
	}
}
