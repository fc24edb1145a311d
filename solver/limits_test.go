package solver_test

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/internal/test/testnet"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// wantLimit checks that err is the error of a limit whose message has a phrase.
func wantLimit(t *testing.T, err error, phrase string) {
	t.Helper()
	wantError(t, err, phrase)
	if !errors.Is(err, solver.ErrLimit) {
		t.Errorf("%v is not ErrLimit", err)
	}
}

// reach checks that some work succeeds, and then that it fails by name with a lower bound.
func reach[N int | int64](t *testing.T, what string, bound *N, lowered N, work func() error) {
	t.Helper()
	t.Run(what, func(t *testing.T) {
		must(t, work())
		testnet.Lower(t, bound, lowered)
		wantLimit(t, work(), "of "+limit.Number(int64(lowered))+" "+what)
	})
}

// solving returns the work of solving n.
func solving(t *testing.T, n *solver.Network, algorithm solver.Algorithm) func() error {
	return func() error { return errorOf(solver.Solve(t.Context(), n, solver.Options{Algorithm: algorithm})) }
}

// sparseHop returns one hop whose block starts sparse, and fills in.
func sparseHop(t *testing.T, field int) *solver.Network {
	const levels = 1000
	n := networkOver(field, "SD")
	r := testnet.Rand(1)
	for tx := range solver.Level(levels) {
		for range 3 {
			must(t, n.AddWire(wire(0, tx+1, 1, solver.Level(1+r.IntN(levels)))))
		}
	}
	return n
}

func TestTheLimitsOfANetwork(t *testing.T) {
	wantLimit(t, line(2, 1).AddShift(0, 1, 1, 4097), "4,096 levels a radio")
	wantLimit(t, line(2, 1).AddWire(wire(0, math.MaxInt32, 1, 1)), "4,096 levels a radio")
	must(t, line(2, 1).AddShift(0, 1, 4096, 4096))

	reach(t, "wires", &limit.Wires, 4, func() error { return line(2, 4).AddWire(wire(0, 1, 1, 2)) })
	reach(t, "levels in one network", &limit.AllLevels, 8, func() error { return line(2, 4).AddWire(wire(0, 1, 1, 5)) })
	reach(t, "matrix elements", &limit.MatrixElements, 7, func() error {
		n := networkOver(3, "SD")
		rows := [][]solver.Element{{2}, {0, 1}}
		must(t, n.AddElements(0, 1, rows))
		return n.Clone().AddElements(1, 0, rows)
	})
}

func TestTheLimitsOfTheAlgorithms(t *testing.T) {
	wantLimit(t, solving(t, line(23, 1), solver.Exhaustive)(), "20 relays")
	wantLimit(t, solving(t, line(22, 4096), solver.Exhaustive)(), "100 billion steps of exhaustive search")
	wantLimit(t, solver.RankCuts(t.Context(), line(23, 1), func([]bool, int) {}), "20 relays")
	reach(t, "steps of mdfs", &limit.SearchSteps, 100, solving(t, line(10, 8), solver.MDFS))

	for _, field := range []int{2, 3} {
		small := testnet.WideOver(field, 3, 4).Solver(true)
		reach(t, "steps of exhaustive search", &limit.ExhaustiveSteps, 1000, solving(t, small, solver.Exhaustive))
		reach(t, "steps of the solver", &limit.SearchSteps, 300, solving(t, small, solver.Pivot))
		reach(t, "new entries in the solver's tableau", &limit.TableauOnes, 1000, solving(t, sparseHop(t, field), solver.Pivot))
	}
}

func TestTheStepLimitStopsTheSearchPartWay(t *testing.T) {
	testnet.Lower(t, &limit.SearchSteps, 10_000)
	found := 0
	_, err := solver.Solve(t.Context(), testnet.Wide(3, 64).Solver(true), solver.Options{Progress: func(paths int) { found = paths }})
	wantLimit(t, err, "steps of the solver")
	if found > 50 {
		t.Errorf("the search went on to %d paths", found)
	}
}

func TestTheLimitsOfCheckingAProof(t *testing.T) {
	verifying := func(n *solver.Network) func() error {
		s := solve(t, n, solver.Options{})
		return func() error { return solver.Verify(n, s) }
	}
	for _, field := range []int{2, 3} {
		small := testnet.WideOver(field, 3, 4).Solver(true)
		reach(t, "steps to check a proof", &limit.ProofSteps, 100, verifying(small))
		reach(t, "entries kept to check a proof", &limit.ProofEntries, 3, verifying(small))
	}
	dense := testnet.Wide(3, 64).Solver(true)
	reach(t, "steps to check a proof", &limit.ProofSteps, 1000, verifying(dense))
}

func TestTheLimitsOfSchemes(t *testing.T) {
	for _, field := range []int{2, 3} {
		n := testnet.WideOver(field, 3, 4).Solver(true)
		s := solve(t, n, solver.Options{})
		scheme := newScheme(t, n)
		building := func() error { return errorOf(solver.NewScheme(t.Context(), n, s)) }
		reach(t, "steps to work out a scheme", &limit.SchemeSteps, 100, building)
		reach(t, "terms in a scheme", &limit.SchemeTerms, 30, building)
		reach(t, "steps of a simulation", &limit.SimulationSteps, 10_000, func() error {
			return errorOf(solver.Simulate(t.Context(), n, scheme, 1000, 0))
		})
		wantLimit(t, errorOf(solver.Simulate(t.Context(), n, scheme, math.MaxInt, 0)), "steps of a simulation")
	}
}

func TestTheLimitsOfUnfolding(t *testing.T) {
	unfold := func(n *solver.Network, uses int) error { return errorOf(solver.Unfold(t.Context(), n, uses)) }
	tenUses := func() error { return unfold(line(2, 3), 10) }
	reach(t, "radios in an unfolded network", &limit.UnfoldedRadios, 21, tenUses)
	reach(t, "links in an unfolded network", &limit.UnfoldedLinks, 29, tenUses)
	reach(t, "wires in an unfolded network", &limit.UnfoldedWires, 29, tenUses)
	wantLimit(t, unfold(line(2, 3), 5000), "4,096 levels a radio, its memory included")
	wantLimit(t, unfold(line(2, 3), math.MaxInt), "radios in an unfolded network")

	longName := line(2, 1)
	longName.AddRadio(strings.Repeat("x", 1<<20))
	wantLimit(t, unfold(longName, 100), "MiB of added labels")
}

// cancelledLater is a context that is cancelled from the second time that it is
// asked, which is after the check with which all work begins.
type cancelledLater struct {
	context.Context
	asked bool
}

func (c *cancelledLater) Err() error {
	if c.asked {
		return context.Canceled
	}
	c.asked = true
	return nil
}

func TestWorkThatHasBegunCanBeCancelled(t *testing.T) {
	for _, field := range []int{2, 3} {
		n := testnet.WideOver(field, 3, 4).Solver(true)
		s := solve(t, n, solver.Options{})
		later := func() context.Context { return &cancelledLater{Context: t.Context()} }
		errs := map[string]error{
			"pivot":         errorOf(solver.Solve(later(), n, solver.Options{})),
			"exhaustive":    errorOf(solver.Solve(later(), n, solver.Options{Algorithm: solver.Exhaustive})),
			"mdfs":          errorOf(solver.Solve(later(), line(3, 1), solver.Options{Algorithm: solver.MDFS})),
			"VerifyContext": solver.VerifyContext(later(), n, s),
			"CutRank":       errorOf(solver.CutRank(later(), n, s.SourceSide)),
			"RankCuts":      solver.RankCuts(later(), n, func([]bool, int) {}),
			"NewScheme":     errorOf(solver.NewScheme(later(), n, s)),
			"Simulate":      errorOf(solver.Simulate(later(), n, newScheme(t, n), 10, 0)),
		}
		for name, err := range errs {
			if !errors.Is(err, context.Canceled) {
				t.Errorf("GF(%d): %s gives %v", field, name, err)
			}
		}
	}
}

func TestNewSchemeDoesNotCheckAProofOnceCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := solver.NewScheme(ctx, line(2, 1), &solver.Solution{Capacity: 5}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
