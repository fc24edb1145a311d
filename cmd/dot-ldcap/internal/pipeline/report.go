package pipeline

import (
	"context"
	"fmt"

	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/report"
	"github.com/dot-ldcap/dot-ldcap/internal/opaque"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// report gathers all that the report will print, for a solution that is proved.
func (t *task) report(ctx context.Context, solution *solver.Solution) (*report.Report, error) {
	r := &report.Report{
		Kind:      t.opts.Report,
		Graph:     t.graph.Name(),
		Network:   t.network.Solver(),
		Solution:  solution,
		ShownName: opaque.Open(t.network).ShownName,
		Uses:      t.network.Uses(),
		Exact:     t.exact,
	}
	var err error
	if t.opts.Report == report.Cuts {
		r.Cuts, err = t.rankCuts(ctx, r.Network, solution.Capacity)
		if err != nil {
			return nil, err
		}
	}
	if t.opts.Report == report.Scheme || t.opts.Simulate > 0 {
		t.observer.Stage("scheme")
		r.Scheme, err = solver.NewScheme(ctx, r.Network, solution)
		if err != nil {
			return nil, err
		}
	}
	if t.opts.Simulate > 0 {
		r.Simulation, err = t.simulate(ctx, r.Scheme)
		if err != nil {
			return nil, err
		}
	}
	return r, nil
}

// rankCuts ranks every cut, of which the least must be the capacity.
func (t *task) rankCuts(ctx context.Context, n *solver.Network, capacity int) ([]report.Cut, error) {
	t.observer.Stage("cuts")
	cuts, err := report.RankCuts(ctx, n, []solver.Radio{n.Sink})
	if err != nil {
		return nil, fmt.Errorf("--report=cuts: %w", err)
	}
	if least := int(cuts[0].Rank); least != capacity {
		return nil, bug(fmt.Errorf("the least cut has rank %d, but the capacity is %d", least, capacity))
	}
	return cuts, nil
}

// simulate sends random symbols with a scheme, which must deliver every bit.
func (t *task) simulate(ctx context.Context, scheme *solver.Scheme) (*report.Simulation, error) {
	t.observer.Stage("simulate")
	outcome, err := solver.Simulate(ctx, t.network.Solver(), scheme, t.opts.Simulate, t.opts.Seed)
	if err != nil {
		return nil, err
	}
	if outcome.Errors > 0 {
		return nil, bug(fmt.Errorf("the sink decoded %d of %d bits wrongly", outcome.Errors, outcome.Bits))
	}
	return &report.Simulation{Simulation: outcome, Symbols: t.opts.Simulate, Seed: t.opts.Seed}, nil
}
