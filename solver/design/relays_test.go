package design_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
	"github.com/dot-ldcap/dot-ldcap/solver"
	"github.com/dot-ldcap/dot-ldcap/solver/design"
)

// subset is some relays, and the network with the others silent.
type subset struct {
	kept     []solver.Radio
	net      *testnet.Net
	capacity int
}

// rankSubsets returns every set of relays, best first by the stated rule.
func rankSubsets(net *testnet.Net, capacity oracle) []subset {
	relays := relaysOf(net)
	var all []subset
	for mask := range 1 << len(relays) {
		var kept, silent []solver.Radio
		for i, r := range relays {
			if mask&(1<<i) != 0 {
				kept = append(kept, r)
			} else {
				silent = append(silent, r)
			}
		}
		silenced := silence(net, silent...)
		all = append(all, subset{kept, silenced, capacity(silenced)})
	}
	slices.SortFunc(all, func(a, b subset) int {
		return cmp.Or(
			cmp.Compare(b.capacity, a.capacity),
			cmp.Compare(len(a.kept), len(b.kept)),
			slices.Compare(a.kept, b.kept),
		)
	})
	return all
}

func checkSelection(got *design.Selection, want subset, fullCapacity int) error {
	if !slices.Equal(got.Kept, want.kept) || got.Solution.Capacity != want.capacity || got.FullCapacity != fullCapacity {
		return fmt.Errorf("got %v with %d of %d, want %v with %d of %d",
			got.Kept, got.Solution.Capacity, got.FullCapacity, want.kept, want.capacity, fullCapacity)
	}
	silenced := want.net.Solver(false)
	if !maps.Equal(maps.Collect(got.Network.Coefficients()), maps.Collect(silenced.Coefficients())) {
		return errors.New("the network does not have the wires among the kept relays")
	}
	for r, name := range want.net.Names {
		if got.Network.Name(solver.Radio(r)) != name {
			return fmt.Errorf("radio %d is not called %s", r, name)
		}
	}
	return want.net.CheckProof(got.Solution)
}

// checkEveryCount checks the best k relays for every k, and the fewest.
func checkEveryCount(ctx context.Context, net *testnet.Net, capacity oracle) error {
	n := net.Solver(false)
	ranking := rankSubsets(net, capacity)
	full := capacity(net)
	for k := range len(net.Names) {
		got, err := design.BestRelays(ctx, n, k, design.RelayOptions{})
		if err != nil {
			return err
		}
		best := slices.IndexFunc(ranking, func(s subset) bool { return len(s.kept) <= k })
		if err := checkSelection(got, ranking[best], full); err != nil {
			return fmt.Errorf("k = %d: %w", k, err)
		}
	}
	got, err := design.FewestRelays(ctx, n, design.RelayOptions{})
	if err != nil {
		return err
	}
	return checkSelection(got, ranking[0], full)
}

func TestRelaysAgreeWithBruteForce(t *testing.T) {
	for seed := range seeds(2000) {
		if err := checkEveryCount(t.Context(), smallNetwork(seed, 5), byEveryCut); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

func TestRelaysOfLargerNetworksAgreeWithSolvingEverySubset(t *testing.T) {
	shapes := [][2]int{{1, 9}, {2, 4}, {2, 5}, {3, 3}, {4, 2}}
	for seed := range seeds(45) {
		r := testnet.Rand(seed)
		shape := shapes[seed%len(shapes)]
		var net *testnet.Net
		switch seed % 3 {
		case 0:
			net = shiftLayers(r, shape[0], shape[1], 1, 12)
		case 1:
			net = matrixLayers(r, shape[0], shape[1], 4)
		case 2:
			net = smallNetwork(seed, 10)
		}
		if err := checkEveryCount(t.Context(), net, bySolving(t)); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

// Relay i has links of i and k+2-i levels, and every one of the k+1 relays counts.
func TestKRelaysOfADiamondCanCarryOnlyKOfKPlus1(t *testing.T) {
	for k := 1; k <= 11; k++ {
		net := shiftLayers(testnet.Rand(0), 1, k+1, 1, 1)
		for i, l := range net.Links {
			if l.From == net.Source {
				net.Links[i].Level = l.To
			} else {
				net.Links[i].Level = k + 2 - l.From
			}
		}
		got, err := design.BestRelays(t.Context(), net.Solver(false), k, design.RelayOptions{})
		if err != nil {
			t.Fatal(err)
		}
		if got.Solution.Capacity != k || got.FullCapacity != k+1 {
			t.Errorf("k = %d: got %d of %d", k, got.Solution.Capacity, got.FullCapacity)
		}
	}
}

func TestASelectionHasTheCutThatWasAskedFor(t *testing.T) {
	net := shiftLayers(testnet.Rand(0), 2, 1, 3, 3)
	for _, cut := range []solver.Cut{solver.NearSource, solver.NearSink} {
		got, err := design.FewestRelays(t.Context(), net.Solver(false), design.RelayOptions{Cut: cut})
		if err != nil {
			t.Fatal(err)
		}
		if want := net.BruteForce().Side(cut); !slices.Equal(got.Solution.SourceSide, want) {
			t.Errorf("cut %d: got %v, want %v", cut, got.Solution.SourceSide, want)
		}
	}
}

// Solving every set of 12 of these relays would take 2.7 million solves.
func TestBoundsSpareMostSolves(t *testing.T) {
	testnet.Lower(t, &limit.SelectionSteps, 40_000_000)
	for _, levels := range []int{1, 3} {
		n := matrixLayers(testnet.Rand(0), 2, 12, levels).Solver(false)
		if _, err := design.BestRelays(t.Context(), n, 12, design.RelayOptions{}); err != nil {
			t.Errorf("relays of up to %d levels: %v", levels, err)
		}
	}
}

func TestBadNetworksAndCounts(t *testing.T) {
	good := shiftLayers(testnet.Rand(0), 1, 1, 3, 3).Solver(false)
	lostSource := good.Clone()
	lostSource.Source = -1
	tests := []struct {
		ctx  context.Context
		net  *solver.Network
		want string
	}{
		{nil, good, "context is nil"},
		{t.Context(), nil, "network is nil"},
		{t.Context(), new(solver.Network), "must be two radios"},
		{t.Context(), lostSource, "must be two radios"},
	}
	for _, test := range tests {
		_, err := design.WhatIf(test.ctx, test.net, design.WhatIfOptions{})
		wantError(t, err, test.want)
		_, err = design.BestRelays(test.ctx, test.net, 1, design.RelayOptions{})
		wantError(t, err, test.want)
		_, err = design.FewestRelays(test.ctx, test.net, design.RelayOptions{})
		wantError(t, err, test.want)
	}
	_, err := design.BestRelays(t.Context(), good, -1, design.RelayOptions{})
	wantError(t, err, "cannot keep -1 relays")
	_, err = design.BestRelays(t.Context(), good, 1, design.RelayOptions{Cut: 7})
	wantError(t, err, "unknown cut")
}

// Wherever the limit strikes, the result is that error and never a worse choice.
func TestRelaysStopAtTheirLimit(t *testing.T) {
	n := matrixLayers(testnet.Rand(1), 2, 5, 4).Solver(false)
	want, err := design.BestRelays(t.Context(), n, 5, design.RelayOptions{})
	if err != nil {
		t.Fatal(err)
	}
	for steps := int64(1000); ; steps += steps / 8 {
		testnet.Lower(t, &limit.SelectionSteps, steps)
		got, err := design.BestRelays(t.Context(), n, 5, design.RelayOptions{})
		if err == nil {
			if steps == 1000 || !slices.Equal(got.Kept, want.Kept) {
				t.Errorf("in %d steps: got %v, want %v", steps, got.Kept, want.Kept)
			}
			return
		}
		wantLimit(t, err, "steps to choose relays")
	}
}

func TestRelaysReportProgressAndStopWhenCancelled(t *testing.T) {
	n := matrixLayers(testnet.Rand(1), 2, 12, 3).Solver(false)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	calls := 0
	progress := func(solves int) {
		calls++
		if solves != calls {
			t.Fatalf("call %d says %d solves", calls, solves)
		}
		cancel()
	}
	_, err := design.BestRelays(ctx, n, 8, design.RelayOptions{Progress: progress})
	if !errors.Is(err, context.Canceled) || calls == 0 || calls > 20 {
		t.Errorf("got %v after %d solves", err, calls)
	}
}
