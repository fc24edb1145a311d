package duplex_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
	"github.com/dot-ldcap/dot-ldcap/solver"
	"github.com/dot-ldcap/dot-ldcap/solver/duplex"
)

// seeds returns how many of some seeded cases to run.
func seeds(count int) int {
	if testing.Short() {
		return count / 10
	}
	return count
}

// line returns radios in a row, with a link of each of the levels.
func line(levels ...int) *testnet.Net {
	return testnet.Layers(testnet.Widths(len(levels)+1, 1), func(hop int) testnet.Link {
		return testnet.Link{Level: levels[hop]}
	})
}

// relayChannel returns the network of S, R and D with the three links' levels.
func relayChannel(sr, rd, sd int) *testnet.Net {
	return &testnet.Net{
		Names: []string{"S", "R", "D"},
		Sink:  2,
		Links: []testnet.Link{{From: 0, To: 1, Level: sr}, {From: 1, To: 2, Level: rd}, {From: 0, To: 2, Level: sd}},
	}
}

// layers returns equal layers of relays, with links of 1 to 12 levels.
func layers(r *rand.Rand, depth, width int) *testnet.Net {
	return testnet.Layers(testnet.Widths(depth+2, width), func(int) testnet.Link {
		return testnet.Link{Level: 1 + r.IntN(12)}
	})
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

// subsets returns every subset of some radios.
func subsets(radios []solver.Radio) [][]solver.Radio {
	all := [][]solver.Radio{nil}
	for _, r := range radios {
		for _, without := range all {
			all = append(all, append(slices.Clone(without), r))
		}
	}
	return all
}

// solve returns a solution that has passed Verify.
func solve(t testing.TB, net *testnet.Net, half []solver.Radio) *duplex.Solution {
	t.Helper()
	n := net.Solver(false)
	s, err := duplex.Solve(t.Context(), n, half, duplex.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if err := duplex.Verify(t.Context(), n, half, s); err != nil {
		t.Fatal(err)
	}
	return s
}

// inState returns the network of the wires that count in one state.
func inState(net *testnet.Net, half, sending []solver.Radio) *testnet.Net {
	live := net.Expanded()
	live.Links = slices.DeleteFunc(live.Links, func(l testnet.Link) bool {
		from := solver.Radio(l.From)
		listens := slices.Contains(half, from) && !slices.Contains(sending, from)
		return listens || slices.Contains(sending, solver.Radio(l.To))
	})
	return live
}

// addTerm adds weight times rank to sum.
func addTerm(sum, weight *big.Rat, rank int) {
	sum.Add(sum, new(big.Rat).Mul(weight, big.NewRat(int64(rank), 1)))
}

// leastOverCuts returns the rate of a schedule, from the definition.
func leastOverCuts(net *testnet.Net, half []solver.Radio, schedule []duplex.State) *big.Rat {
	var states []*testnet.Net
	for _, state := range schedule {
		states = append(states, inState(net, half, state.Sending))
	}
	var means []*big.Rat
	for _, inside := range subsets(relaysOf(net)) {
		side := make([]bool, len(net.Names))
		side[net.Source] = true
		for _, r := range inside {
			side[r] = true
		}
		mean := new(big.Rat)
		for i, state := range schedule {
			addTerm(mean, state.Share, states[i].CutRank(side))
		}
		means = append(means, mean)
	}
	return slices.MinFunc(means, (*big.Rat).Cmp)
}

// mostOverStates returns the upper bound of some weighted cuts, from the definition.
func mostOverStates(net *testnet.Net, half []solver.Radio, cuts []duplex.Cut) *big.Rat {
	var means []*big.Rat
	for _, sending := range subsets(half) {
		state := inState(net, half, sending)
		mean := new(big.Rat)
		for _, cut := range cuts {
			addTerm(mean, cut.Weight, state.CutRank(cut.SourceSide))
		}
		means = append(means, mean)
	}
	return slices.MaxFunc(means, (*big.Rat).Cmp)
}

// checkByDefinition checks a solution with the oracle's own ranks.
func checkByDefinition(net *testnet.Net, half []solver.Radio, s *duplex.Solution) error {
	shares := new(big.Rat)
	for _, state := range s.Schedule {
		isFull := func(r solver.Radio) bool { return !slices.Contains(half, r) }
		if state.Share.Sign() <= 0 || slices.ContainsFunc(state.Sending, isFull) || !slices.IsSorted(state.Sending) {
			return fmt.Errorf("bad state %v", state)
		}
		shares.Add(shares, state.Share)
	}
	weights := new(big.Rat)
	for _, cut := range s.Cuts {
		if cut.Weight.Sign() <= 0 || !cut.SourceSide[net.Source] || cut.SourceSide[net.Sink] {
			return fmt.Errorf("bad cut %v", cut)
		}
		weights.Add(weights, cut.Weight)
	}
	if shares.RatString() != "1" || weights.RatString() != "1" {
		return fmt.Errorf("the shares add up to %v and the weights to %v", shares, weights)
	}
	lower := leastOverCuts(net, half, s.Schedule)
	upper := mostOverStates(net, half, s.Cuts)
	if lower.Cmp(s.Rate) < 0 || upper.Cmp(s.Rate) > 0 {
		return fmt.Errorf("the rate is %v, but the bounds are %v and %v", s.Rate, lower, upper)
	}
	return nil
}

// randomQuestion draws a small network in some field, and its half-duplex relays.
func randomQuestion(seed int) (*testnet.Net, []solver.Radio) {
	r := testnet.Rand(seed)
	fields := []int{2, 2, 2, 3, 4, 9, 257}
	net := testnet.Random(r, testnet.Shape{
		Layered: r.IntN(2) == 0,
		Relays:  5,
		Levels:  1 + r.IntN(5),
		Shifts:  r.Float64(),
		Field:   fields[seed%len(fields)],
	})
	half := relaysOf(net)
	if r.IntN(2) == 0 {
		half = slices.DeleteFunc(half, func(solver.Radio) bool { return r.IntN(3) == 0 })
	}
	return net, half
}
