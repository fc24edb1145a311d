package pipeline

import (
	"context"
	"fmt"

	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/report"
	"github.com/dot-ldcap/dot-ldcap/internal/opaque"
	"github.com/dot-ldcap/dot-ldcap/internal/words"
	"github.com/dot-ldcap/dot-ldcap/solver"
	"github.com/dot-ldcap/dot-ldcap/solver/multicast"
)

// completeReport works out all else that the report will print, for an answer
// that is proved.
func (t *task) completeReport(ctx context.Context) error {
	r := t.found
	r.Kind = t.opts.Report
	r.Graph = t.graph.Name()
	r.ShownName = opaque.Open(t.network).ShownName
	r.Uses = t.network.Uses()

	if r.Kind == report.Cuts {
		if err := t.rankCuts(ctx); err != nil {
			return err
		}
	}
	// The scheme of a half-duplex network is its schedule, which is known already.
	needsScheme := r.Kind == report.Scheme && r.HalfDuplex == nil
	if needsScheme || t.opts.Simulate > 0 {
		if err := t.findScheme(ctx); err != nil {
			return err
		}
	}
	if t.opts.Simulate > 0 {
		return t.simulate(ctx)
	}
	return nil
}

// rankCuts ranks every cut, of which the least must be the capacity.
func (t *task) rankCuts(ctx context.Context) error {
	t.observer.Stage("cuts")
	cuts, err := report.RankCuts(ctx, t.found.Network, t.sinks)
	if err != nil {
		return fmt.Errorf("%s: %w", reportCuts, err)
	}
	t.beforeCheck(cuts)
	t.found.Cuts = cuts
	return checkAgreement(ctx, string(reportCuts), int(cuts[0].Rank), t.found.Solution.Capacity)
}

// findScheme works out how the sink decodes, or each of several.
func (t *task) findScheme(ctx context.Context) (err error) {
	t.observer.Stage("scheme")
	r := t.found
	if r.Multicast != nil {
		r.Decoders, err = multicast.NewDecoders(ctx, r.Network, r.Multicast, r.Code)
		t.beforeCheck(r.Decoders)
	} else {
		r.Scheme, err = solver.NewScheme(ctx, r.Network, r.Solution)
		t.beforeCheck(r.Scheme)
	}
	return err
}

// simulate sends random symbols, which every sink must decode.
func (t *task) simulate(ctx context.Context) error {
	t.observer.Stage("simulate")
	outcomes, err := t.sendSymbols(ctx)
	if err != nil {
		return err
	}
	bySink := map[solver.Radio]solver.Simulation{}
	for i, outcome := range outcomes {
		if outcome.Errors > 0 {
			unit := words.Unit(t.found.Network.Field())
			return bug(fmt.Errorf("a sink decoded %d of %s wrongly", outcome.Errors, words.Count(outcome.Bits, unit)))
		}
		bySink[t.sinks[i]] = outcome
	}
	t.found.Simulation = &report.Simulation{Symbols: t.opts.Simulate, Seed: t.opts.Seed, Outcomes: bySink}
	return nil
}

// sendSymbols returns the outcome for each sink, in order.
func (t *task) sendSymbols(ctx context.Context) ([]solver.Simulation, error) {
	r := t.found
	if r.Multicast == nil {
		outcome, err := solver.Simulate(ctx, r.Network, r.Scheme, t.opts.Simulate, t.opts.Seed)
		return []solver.Simulation{outcome}, err
	}
	opts := multicast.Options{Progress: func(done, _ int) { t.observer.Progress("step", done) }}
	return multicast.Simulate(ctx, r.Network, r.Code, r.Decoders, t.opts.Simulate, t.opts.Seed, opts)
}
