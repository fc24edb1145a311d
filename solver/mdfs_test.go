package solver_test

import (
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

func TestMDFSKeepsItsInvariantsAfterEveryMove(t *testing.T) {
	t.Parallel()
	seen := map[string]int{"move 1": 0, "move 2": 0, "move 3": 0, "the rest is singular": 0, "rank check": 0}
	for seed := range 20_000 {
		net := testnet.Random(testnet.Rand(seed), testnet.Shape{Layered: true, Relays: 5, Levels: 2 + seed%4})
		count := func(line string) {
			for phrase := range seen {
				if strings.Contains(line, phrase) {
					seen[phrase]++
				}
			}
		}
		_, err := solver.ObserveMDFS(net.Solver(false), count, func(m solver.MDFSState) {
			if err := net.CheckIndependent(m.Used); err != nil {
				t.Fatalf("seed %d, iteration %d: %v", seed, m.Iteration, err)
			}
			// The three claims of the paper's Theorem 2.
			if k := m.Explores; k[1] > m.TxLevels || k[3] > m.TxLevels || k[2] > m.Iteration*(k[1]+k[3]) {
				t.Fatalf("seed %d, iteration %d: %v explorations of %d levels", seed, m.Iteration, k, m.TxLevels)
			}
		})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
	for phrase, times := range seen {
		if times < 100 {
			t.Errorf("%q happened only %d times", phrase, times)
		}
	}
}

func TestMDFSTakesALongLine(t *testing.T) {
	t.Parallel()
	net := testnet.Layers(testnet.Widths(200_000, 1), func(int) testnet.Link { return testnet.Link{Level: 2} })
	if got := solve(t, net.Solver(false), solver.Options{Algorithm: solver.MDFS}).Capacity; got != 2 {
		t.Errorf("capacity %d, want 2", got)
	}
}
