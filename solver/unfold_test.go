package solver_test

import (
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

func TestUnfoldingMatchesAnIndependentCalculation(t *testing.T) {
	t.Parallel()
	for seed := range seeds(2100) {
		shape := testnet.Shape{Layered: seed%5 == 0, Relays: 3, Levels: 4, Shifts: 0.5}
		algorithms := []solver.Algorithm{solver.Pivot, solver.MDFS}
		if seed%3 == 0 {
			shape.Field = fieldOf(seed / 3)
			algorithms = algorithms[:1]
		}
		net := testnet.Random(testnet.Rand(seed), shape)
		uses := 1 + seed%7
		radios := len(net.Names)
		capacity := net.BruteForce().Capacity
		want := net.UnfoldedCapacity(uses)
		if want < (uses-radios+2)*capacity || want > uses*capacity {
			t.Fatalf("seed %d: %d bits in %d uses is out of bounds for capacity %d", seed, want, uses, capacity)
		}

		n, err := solver.Unfold(t.Context(), net.Solver(seed%2 == 0), uses)
		must(t, err)
		if n.Field() != net.Order() {
			t.Fatalf("seed %d: GF(%d) unfolds to GF(%d)", seed, net.Order(), n.Field())
		}
		for i, algorithm := range algorithms {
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
