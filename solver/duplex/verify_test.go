package duplex_test

import (
	"math/big"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
	"github.com/dot-ldcap/dot-ldcap/solver"
	"github.com/dot-ldcap/dot-ldcap/solver/duplex"
)

// relayProof is the solution of relayChannel(5, 4, 2), worked out by hand.
func relayProof() *duplex.Solution {
	return &duplex.Solution{
		Rate: big.NewRat(16, 5),
		Schedule: []duplex.State{
			{Share: big.NewRat(2, 5)},
			{Share: big.NewRat(3, 5), Sending: []solver.Radio{1}},
		},
		Cuts: []duplex.Cut{
			{Weight: big.NewRat(2, 5), SourceSide: []bool{true, false, false}},
			{Weight: big.NewRat(3, 5), SourceSide: []bool{true, true, false}},
		},
	}
}

func TestVerifyChecksEveryClause(t *testing.T) {
	n := relayChannel(5, 4, 2).Solver(false)
	half := []solver.Radio{1}
	if err := duplex.Verify(t.Context(), n, half, relayProof()); err != nil {
		t.Fatal(err)
	}
	wantError(t, duplex.Verify(t.Context(), n, half, nil), "no rate")
	wantError(t, duplex.Verify(t.Context(), n, nil, relayProof()), "state 2 names radio 1, which is not a half-duplex relay")

	type proof = *duplex.Solution
	tests := []struct {
		spoil func(proof)
		want  string
	}{
		{func(s proof) { s.Rate = nil }, "no rate"},
		{func(s proof) { s.Rate.SetFrac64(17, 5) }, "the schedule carries 16/5"},
		{func(s proof) { s.Rate.SetFrac64(3, 1) }, "the weighted cuts allow 16/5"},

		{func(s proof) { s.Schedule = nil }, "shares of the schedule add up to 0"},
		{func(s proof) { s.Schedule[0].Share = nil }, "shares of the schedule are not all positive"},
		{func(s proof) { s.Schedule[0].Share.SetInt64(1) }, "shares of the schedule add up to 8/5"},
		{func(s proof) { s.Schedule = append(s.Schedule, duplex.State{Share: new(big.Rat)}) }, "not all positive"},
		{func(s proof) {
			s.Schedule[0].Share.SetFrac64(3, 5)
			s.Schedule = append(s.Schedule, duplex.State{Share: big.NewRat(-1, 5)})
		}, "not all positive"},
		{func(s proof) { s.Schedule[0].Sending = []solver.Radio{0} }, "state 1 names radio 0"},
		{func(s proof) { s.Schedule[0].Sending = []solver.Radio{9} }, "state 1 names radio 9"},
		{func(s proof) { s.Schedule[0].Sending = []solver.Radio{1} }, "carries 2 over the cut with no relay on the source side"},
		{func(s proof) { s.Schedule[1].Sending = nil }, "carries 2 over the cut with R on the source side"},

		{func(s proof) { s.Cuts = nil }, "weights of the cuts add up to 0"},
		{func(s proof) { s.Cuts[0].Weight = nil }, "weights of the cuts are not all positive"},
		{func(s proof) { s.Cuts[0].Weight.SetFrac64(1, 5) }, "weights of the cuts add up to 4/5"},
		{func(s proof) { s.Cuts[0].SourceSide = []bool{true, false} }, "cut 1 does not separate"},
		{func(s proof) { s.Cuts[0].SourceSide[0] = false }, "cut 1 does not separate"},
		{func(s proof) { s.Cuts[1].SourceSide[2] = true }, "cut 2 does not separate"},
		{func(s proof) { s.Cuts[0].SourceSide[1] = true }, "allow 4 with R sending"},
		{func(s proof) { s.Cuts[1].SourceSide[1] = false }, "allow 5 with no relay sending"},
	}
	for _, test := range tests {
		s := relayProof()
		test.spoil(s)
		wantError(t, duplex.Verify(t.Context(), n, half, s), test.want)
	}
}

// A changed proof may still be one, so the oracle says which Verify must refuse.
func TestVerifyAgreesWithTheDefinitionOnChangedProofs(t *testing.T) {
	refused := 0
	for seed := range seeds(1500) {
		net, half := randomQuestion(seed)
		if len(half) == 0 {
			continue
		}
		s := solve(t, net, half)
		r := testnet.Rand(-seed)
		if r.IntN(2) == 0 {
			states := subsets(half)
			s.Schedule[r.IntN(len(s.Schedule))].Sending = states[r.IntN(len(states))]
		} else {
			relays := relaysOf(net)
			moved := relays[r.IntN(len(relays))]
			side := s.Cuts[r.IntN(len(s.Cuts))].SourceSide
			side[moved] = !side[moved]
		}
		got := duplex.Verify(t.Context(), net.Solver(false), half, s)
		want := checkByDefinition(net, half, s)
		if (got == nil) != (want == nil) {
			t.Fatalf("seed %d: Verify gave %v, and the oracle %v", seed, got, want)
		}
		if got != nil {
			refused++
		}
	}
	if refused < seeds(400) {
		t.Errorf("only %d proofs were spoiled", refused)
	}
}
