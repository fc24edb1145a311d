package solver_test

import (
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
	"github.com/dot-ldcap/dot-ldcap/solver"
	"github.com/dot-ldcap/dot-ldcap/solver/internal/mdfs"
)

func TestMDFSKeepsItsInvariantsAfterEveryMove(t *testing.T) {
	t.Parallel()
	seen := map[string]int{"move 1": 0, "move 2": 0, "move 3": 0, "the rest is singular": 0, "rank check": 0}
	countPhrases := func(line string) {
		for phrase := range seen {
			if strings.Contains(line, phrase) {
				seen[phrase]++
			}
		}
	}
	for seed := range seeds(20_000) {
		net := testnet.Random(testnet.Rand(seed), testnet.Shape{Layered: true, Relays: 5, Levels: 2 + seed%4})
		oracle := net.Oracle()
		check := func(state mdfs.State, used []solver.Wire) {
			if err := oracle.CheckIndependent(used); err != nil {
				t.Fatalf("seed %d, iteration %d: %v", seed, state.Iteration, err)
			}
			// The three claims of the paper's Theorem 2.
			k := state.Explorations
			txLevels := int(state.Rows)
			if k[1] > txLevels || k[3] > txLevels || k[2] > state.Iteration*(k[1]+k[3]) {
				t.Fatalf("seed %d, iteration %d: %v explorations of %d levels", seed, state.Iteration, k, txLevels)
			}
		}
		must(t, solver.ObserveMDFS(t.Context(), net.Solver(false), countPhrases, check))
	}
	for phrase, times := range seen {
		if times < seeds(50) {
			t.Errorf("%q happened only %d times", phrase, times)
		}
	}
}

func TestMDFSTakesALongLine(t *testing.T) {
	t.Parallel()
	if got := solve(t, line(seeds(200_000), 2), solver.Options{Algorithm: solver.MDFS}).Capacity; got != 2 {
		t.Errorf("capacity %d, want 2", got)
	}
}
