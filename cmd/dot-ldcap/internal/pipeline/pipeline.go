// Package pipeline takes one graph through every stage: read it as a network,
// solve it, prove the answer, and draw or report it.
package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"sync"

	"github.com/dot-ldcap/dot-ldcap/annotate"
	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/console"
	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/report"
	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/internal/opaque"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// Options says what to do with each graph.
type Options struct {
	Read      dotio.Options
	Draw      annotate.Options
	Algorithm solver.Algorithm
	Trace     func(line string)
	Unfold    int  // channel uses, or 0
	Expect    *int // the capacity, if it is to be checked
	Report    string
	Simulate  int // symbols, or 0
	Seed      uint64
}

// Reports reports whether the output is words, not a drawing.
func (o *Options) Reports() bool { return o.Report != "" || o.Simulate > 0 }

// Result is what became of a graph.
type Result struct {
	// Graph is the annotated graph or, if it is no network, the graph itself.
	Graph     *dotio.Graph
	IsNetwork bool
	Capacity  int
	View      string
	// Report is set in place of Graph if one was asked for.
	Report *report.Report
}

// File returns the tree and the text of a graph.
func File(g *dotio.Graph) *syntax.File { return opaque.Open(g) }

// Write writes the report, the annotated DOT, or the graph's own text.
func (r *Result) Write(w io.Writer) (err error) {
	w = &limit.Writer{W: w, Bound: limit.OutputBytes}
	switch {
	case r.Report != nil:
		err = r.Report.Write(w)
	case r.IsNetwork:
		_, err = r.Graph.WriteTo(w)
	default:
		_, err = io.WriteString(w, File(r.Graph).Text)
	}
	return err
}

// Run handles one graph, and passes its warnings to warn. The meter may be nil.
// Every error has a place.
func Run(ctx context.Context, g *dotio.Graph, opts *Options, meter *console.Meter, warn func(error)) (*Result, error) {
	result, err := run(ctx, g, opts, meter, warn)
	return result, Place(g, err)
}

// Place gives an error that has no place that of the graph.
func Place(g *dotio.Graph, err error) error {
	if _, placed := errors.AsType[*dotio.Error](err); placed || err == nil {
		return err
	}
	return dotio.NewError(g.Position(), err)
}

func run(ctx context.Context, g *dotio.Graph, opts *Options, meter *console.Meter, warn func(error)) (*Result, error) {
	meter.Stage("network")
	read := opts.Read
	read.Strict = read.Strict || opts.Reports() || opts.Expect != nil || opts.Unfold > 0
	n, err := g.Network(read)
	if errors.Is(err, dotio.ErrNotNetwork) {
		return &Result{Graph: g}, nil
	} else if err != nil {
		return nil, err
	}
	for _, warning := range n.Warnings() {
		warn(warning)
	}
	found := opaque.Open(n)
	answer := &report.Report{Kind: opts.Report, Graph: g.Name()}

	// A picture that was unfolded so far already is only drawn again.
	if opts.Unfold > 0 && (found.Uses != opts.Unfold || opts.Reports()) {
		meter.Stage("unfold")
		exact, err := solver.Solve(ctx, n.Solver(), solver.Options{})
		if err == nil {
			err = prove(n.Solver(), exact)
		}
		if err == nil {
			err = n.Expect(exact.Capacity)
		}
		if err != nil {
			return nil, err
		}
		answer.Uses, answer.Exact = opts.Unfold, exact.Capacity
		if n, err = n.Unfold(ctx, opts.Unfold); err != nil {
			return nil, err
		}
	}

	meter.Stage("solve")
	s, err := solver.Solve(ctx, n.Solver(), solver.Options{Algorithm: opts.Algorithm, Cut: n.Cut(), Trace: opts.Trace, Progress: meter.Paths})
	if errors.Is(err, solver.ErrNotLayered) {
		return nil, fmt.Errorf("%w; mdfs needs layers, so add --unfold=K, or use the default algorithm, pivot", err)
	} else if err != nil {
		return nil, err
	}

	// The proof of a large network is checked on another core while it is drawn.
	proof := sync.OnceValue(func() error { return prove(n.Solver(), s) })
	if n.Solver().Radios() > 1000 {
		go proof() //nolint:errcheck // the call below returns the same error
	}
	result := &Result{IsNetwork: true, Capacity: s.Capacity, View: found.View}
	if !opts.Reports() {
		meter.Stage("annotate")
		result.Graph, err = annotate.Draw(n, s, opts.Draw)
	}
	meter.Stage("prove")
	if err = cmp.Or(proof(), n.Expect(s.Capacity), err); err == nil && opts.Expect != nil && *opts.Expect != s.Capacity {
		err = errors.New(reading.Unexpected(s.Capacity, *opts.Expect, "--expect"))
	}
	if err == nil && opts.Reports() {
		answer.Network, answer.Solution, result.Report = n.Solver(), s, answer
		err = runScheme(ctx, answer, opts, meter)
	}
	if err != nil {
		return nil, err
	}
	return result, nil
}

func bug(what error) error {
	return fmt.Errorf("%w; this is a bug in dot-ldcap, so please report it with the network", what)
}

func prove(n *solver.Network, s *solver.Solution) error {
	if err := solver.Verify(n, s); err != nil {
		return bug(fmt.Errorf("the answer failed its proof: %w", err))
	}
	return nil
}

// runScheme adds the scheme and its simulation to a report that needs them.
func runScheme(ctx context.Context, r *report.Report, opts *Options, meter *console.Meter) (err error) {
	if opts.Report != report.Scheme && opts.Simulate == 0 {
		return nil
	}
	meter.Stage("scheme")
	if r.Scheme, err = solver.NewScheme(ctx, r.Network, r.Solution); err != nil || opts.Simulate == 0 {
		return err
	}
	meter.Stage("simulate")
	r.Simulation = &report.Simulation{Symbols: opts.Simulate, Seed: opts.Seed}
	if r.Simulation.Simulation, err = solver.Simulate(ctx, r.Network, r.Scheme, opts.Simulate, opts.Seed); err != nil {
		return err
	}
	if r.Simulation.Errors > 0 {
		return bug(fmt.Errorf("the sink decoded %d of %d bits wrongly", r.Simulation.Errors, r.Simulation.Bits))
	}
	return nil
}
