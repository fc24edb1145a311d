package pipeline

import (
	"context"
	"fmt"

	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/report"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// report gathers all that the report will print, for a solution that is proved.
func (t *task) report(ctx context.Context, solution *solver.Solution) (*report.Report, error) {
	r := &report.Report{
		Kind:     t.opts.Report,
		Graph:    t.graph.Name(),
		Network:  t.network.Solver(),
		Solution: solution,
		Uses:     t.opts.Unfold,
		Exact:    t.exact,
	}
	var err error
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
