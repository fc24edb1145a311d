package pipeline

import (
	"cmp"
	"context"
	"fmt"

	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/report"
	"github.com/dot-ldcap/dot-ldcap/internal/opaque"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/solver/design"
	"github.com/dot-ldcap/dot-ldcap/solver/duplex"
)

// askWhatIf solves the network, and then tries each change to it.
func (t *task) askWhatIf(ctx context.Context) error {
	if err := t.solve(ctx); err != nil {
		return err
	}
	t.observer.Stage("what if")
	effects, err := design.WhatIf(ctx, t.found.Network, design.WhatIfOptions{
		Shifts:   t.network.Shifts(),
		Progress: func(done, _ int) { t.observer.Progress("change", done) },
	})
	if err != nil {
		return fmt.Errorf("%s: %w", whatIf, err)
	}
	t.beforeCheck(effects)
	t.found.WhatIf = effects
	return checkAgreement(ctx, string(whatIf), effects.Capacity, t.found.Solution.Capacity)
}

// chooseRelays silences the relays that are not worth keeping, and solves what is left.
func (t *task) chooseRelays(ctx context.Context) error {
	t.observer.Stage("choose relays")
	opts := design.RelayOptions{Progress: func(solves int) { t.observer.Progress("set", solves) }}
	var selection *design.Selection
	var err error
	if t.opts.Relays.Fewest {
		selection, err = design.FewestRelays(ctx, t.found.Network, opts)
	} else {
		selection, err = design.BestRelays(ctx, t.found.Network, t.opts.Relays.AtMost, opts)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", relays, err)
	}
	t.beforeCheck(selection)

	whole, err := t.provedCapacity(ctx)
	if err != nil {
		return err
	}
	if err := checkAgreement(ctx, string(relays), selection.FullCapacity, whole); err != nil {
		return err
	}

	// Solving again gives --algorithm, --trace and --cut their say.
	t.found.Relays = selection
	t.found.Network = selection.Network
	if err := t.solve(ctx); err != nil {
		return err
	}
	return checkAgreement(ctx, string(relays), selection.Solution.Capacity, t.found.Solution.Capacity)
}

// solveCheapest finds a flow of least cost. Package design checks that none is
// cheaper before it returns.
func (t *task) solveCheapest(ctx context.Context) error {
	costs, err := t.network.Costs()
	if err != nil {
		return err
	}
	t.observer.Stage("solve")
	flow, err := design.Cheapest(ctx, t.found.Network, costs, t.solverOptions())
	if err != nil {
		return fmt.Errorf("%s: %w", cheapest, err)
	}
	t.found.Solution = flow.Solution
	t.found.Cheapest = flow
	t.found.Costs = costs
	return nil
}

// isHalfDuplex reports whether the answer is a fixed-schedule rate.
func (t *task) isHalfDuplex() bool {
	if len(t.halfDuplexRelays) > 0 {
		return true
	}
	// A script that asks for the rate of many networks finds it in the JSON of
	// each, even of one with no relay.
	const ends = 2
	r := opaque.Open(t.network)
	isJSON := t.opts.Report == report.JSON || t.opts.Report == report.Proof
	if len(r.Radios) > ends || !isJSON {
		return false
	}
	return cmp.Or(r.Overrides[reading.DuplexAttr], r.Graph.Attrs.Get(reading.DuplexAttr)) == reading.HalfDuplex
}

// solveHalfDuplex finds the full-duplex answer, which pictures and reports keep,
// and then the best fixed schedule.
func (t *task) solveHalfDuplex(ctx context.Context) error {
	if err := t.solve(ctx); err != nil {
		return err
	}
	t.observer.Stage("schedule")
	opts := duplex.Options{Progress: func(round int) { t.observer.Progress("round", round) }}
	solution, err := duplex.Solve(ctx, t.found.Network, t.halfDuplexRelays, opts)
	if err != nil {
		return withHint(err, "--duplex=full gives the full-duplex capacity")
	}
	t.beforeCheck(solution)
	t.found.HalfDuplex = solution
	t.found.HalfDuplexRelays = t.halfDuplexRelays
	t.observer.Stage("prove")
	return verdict(ctx, duplex.Verify(ctx, t.found.Network, t.halfDuplexRelays, solution))
}
