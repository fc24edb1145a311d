package pipeline

import (
	"context"
	"errors"
	"fmt"

	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/report"
	"github.com/dot-ldcap/dot-ldcap/solver"
	"github.com/dot-ldcap/dot-ldcap/solver/multicast"
)

// solveMulticast finds and checks each sink's capacity and, if the output has a
// use for one, a code.
func (t *task) solveMulticast(ctx context.Context) error {
	t.observer.Stage("solve")
	solution, err := multicast.Solve(ctx, t.found.Network, t.sinks, t.solverOptions())
	if err != nil {
		return explainSolverError(err)
	}
	t.beforeCheck(solution)
	t.observer.Stage("prove")
	if err := verdict(ctx, multicast.Verify(ctx, t.found.Network, solution)); err != nil {
		return err
	}

	// From here on, the one sink is the weakest.
	weakest := solution.Weakest()
	t.found.Network = t.found.Network.Clone()
	t.found.Network.Sink = weakest.Radio
	t.found.Solution = weakest.Solution
	t.found.Multicast = solution

	showsNoCode := t.opts.Report == report.Capacity || t.opts.Report == report.Cuts
	if showsNoCode && t.opts.Simulate == 0 {
		return nil
	}
	return t.findCode(ctx)
}

func (t *task) findCode(ctx context.Context) error {
	t.observer.Stage("code")
	opts := multicast.Options{Progress: func(done, _ int) { t.observer.Progress("level", done) }}
	code, err := multicast.NewCode(ctx, t.found.Network, t.found.Multicast, opts)
	if err != nil {
		return withHint(err, "--report=capacity needs no code")
	}
	t.beforeCheck(code)
	t.found.Code = code
	t.observer.Stage("prove")
	return verdict(ctx, multicast.VerifyCode(ctx, t.found.Network, t.found.Multicast, code))
}

// withHint adds a hint to an error for going over a limit.
func withHint(err error, hint string) error {
	if !errors.Is(err, solver.ErrLimit) {
		return err
	}
	return fmt.Errorf("%w (%s)", err, hint)
}
