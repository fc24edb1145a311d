// Package pipeline takes one graph to its answer: it reads the graph as a
// network, solves it, proves the solution, and prepares any report.
//
// It knows no terminal and no format of picture. Its caller hears of the work
// through an [Observer], and draws the answer in a function of its own.
package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/dot-ldcap/dot-ldcap/annotate"
	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/heap"
	"github.com/dot-ldcap/dot-ldcap/cmd/dot-ldcap/internal/report"
	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// Options says what to do with each graph. [Run] never changes it, so graphs on
// several goroutines may share one.
type Options struct {
	Read      dotio.Options
	Algorithm solver.Algorithm
	Trace     bool   // tell the observer each move of mdfs
	Unfold    int    // the number of channel uses, or 0
	Expect    *int   // the capacity, if it is to be checked
	Report    string // a kind of report, or ""
	Simulate  int    // the number of symbols, or 0
	Seed      uint64 // of those symbols
	// Picture is handed on in the [Answer].
	Picture annotate.Options

	// solver stands in for solver.Solve in tests.
	solver func(context.Context, *solver.Network, solver.Options) (*solver.Solution, error)
}

// Reports reports whether the output is words, not a picture.
func (o *Options) Reports() bool { return o.Report != "" || o.Simulate > 0 }

// NeedsNetwork reports whether the options ask something that only a network
// can answer, so that any other graph is an error.
func (o *Options) NeedsNetwork() bool {
	return o.Read.Strict || o.Read.LevelFrom != "" || o.Reports() || o.Expect != nil || o.Unfold > 0
}

// Observer hears of the work on one graph, from one goroutine at a time.
type Observer interface {
	// Stage says that a stage, such as "solve", has begun.
	Stage(name string)
	// Progress says how far the stage has come, as in "path" 7.
	Progress(unit string, reached int)
	// Warn tells of something doubtful that does not stop the work.
	Warn(warning error)
	// Trace takes one line of the trace that [Options.Trace] asks for.
	Trace(line string)
}

// Answer is what was found out about a network.
type Answer struct {
	// Network is the one that was solved: the unfolded one, if that was asked for.
	Network  *dotio.Network
	Solution *solver.Solution
	// Picture is what package annotate needs, beside those two, to draw the answer.
	Picture annotate.Options
	// Report is nil unless the options ask for one.
	Report *report.Report
}

// Run answers one graph. For an ordinary graph it returns [dotio.ErrNotNetwork];
// every other error has a position.
//
// Unless the options ask for a report, Run calls draw with the answer. The proof
// may still be under way then, so nothing may be shown until Run has succeeded.
func Run(ctx context.Context, g *dotio.Graph, opts *Options, observer Observer, draw func(*Answer) error) (*Answer, error) {
	t := task{graph: g, opts: opts, observer: observer}
	answer, err := t.run(ctx, draw)
	if err == nil || errors.Is(err, dotio.ErrNotNetwork) {
		return answer, err
	}
	if _, hasPosition := errors.AsType[*dotio.Error](err); hasPosition {
		return nil, err
	}
	return nil, dotio.NewError(g.Position(), err)
}

// task is the work on one graph.
type task struct {
	graph    *dotio.Graph
	opts     *Options
	observer Observer

	network *dotio.Network
	// exact is the capacity of the network as written, if this run has unfolded it.
	exact *int
}

func (t *task) run(ctx context.Context, draw func(*Answer) error) (*Answer, error) {
	if err := t.read(); err != nil {
		return nil, err
	}
	// A network that is unfolded so far already is taken as it is, so that a
	// second run changes nothing.
	if t.opts.Unfold > 0 && t.opts.Unfold != t.network.Uses() {
		if err := t.unfold(ctx); err != nil {
			return nil, err
		}
	}
	solution, err := t.solve(ctx)
	if err != nil {
		return nil, err
	}
	answer := &Answer{Network: t.network, Solution: solution, Picture: t.opts.Picture}

	awaitProof := startProof(ctx, t.network.Solver(), solution)
	var drawErr error
	if !t.opts.Reports() {
		t.observer.Stage("annotate")
		drawErr = draw(answer)
	}
	t.observer.Stage("prove")
	// A failed proof comes first, as it would be the cause of the other errors.
	err = cmp.Or(awaitProof(), t.network.Expect(solution.Capacity), drawErr, t.checkExpected(solution.Capacity))
	if err != nil {
		return nil, err
	}

	if t.opts.Reports() {
		answer.Report, err = t.report(ctx, solution)
		if err != nil {
			return nil, err
		}
	}
	return answer, nil
}

// read reads the graph as a network, and passes its warnings on.
func (t *task) read() error {
	t.observer.Stage("network")
	opts := t.opts.Read
	opts.Strict = t.opts.NeedsNetwork()
	network, err := t.graph.Network(opts)
	if err != nil {
		return err
	}
	for _, warning := range network.Warnings() {
		t.observer.Warn(warning)
	}
	t.network = network
	return nil
}

// unfold replaces the network by its unfolding. It solves the network as written
// first: reports compare the two, and ldcap_expect speaks of that one.
func (t *task) unfold(ctx context.Context) error {
	if uses := t.network.Uses(); uses > 0 {
		return fmt.Errorf("this network was made by --unfold=%d, and cannot be unfolded again; "+
			"drop --unfold, or unfold the original", uses)
	}
	t.observer.Stage("unfold")
	exact, err := t.callSolver(ctx, solver.Options{})
	if err != nil {
		return err
	}
	if err := prove(ctx, t.network.Solver(), exact); err != nil {
		return err
	}
	if err := t.network.Expect(exact.Capacity); err != nil {
		return err
	}
	t.exact = &exact.Capacity
	t.network, err = t.network.Unfold(ctx, t.opts.Unfold)
	return err
}

func (t *task) solve(ctx context.Context) (*solver.Solution, error) {
	t.observer.Stage("solve")
	opts := solver.Options{
		Algorithm: t.opts.Algorithm,
		Cut:       t.network.Cut(),
		Progress:  func(paths int) { t.observer.Progress("path", paths) },
	}
	if t.opts.Trace {
		opts.Trace = t.keyedTrace()
	}
	solution, err := t.callSolver(ctx, opts)
	if errors.Is(err, solver.ErrNotLayered) {
		return nil, fmt.Errorf("%w; mdfs needs layers, so add --unfold=K, or use the default algorithm, pivot", err)
	}
	if err != nil {
		return nil, err
	}
	// The solver's tables are garbage now, and the picture can use their memory.
	heap.Reuse(t.network.Solver().Radios())
	return solution, nil
}

func (t *task) callSolver(ctx context.Context, opts solver.Options) (*solver.Solution, error) {
	solve := solver.Solve
	if t.opts.solver != nil {
		solve = t.opts.solver
	}
	return solve(ctx, t.network.Solver(), opts)
}

// checkExpected holds the capacity to --expect.
func (t *task) checkExpected(capacity int) error {
	if t.opts.Expect == nil || *t.opts.Expect == capacity {
		return nil
	}
	return errors.New(reading.Unexpected(capacity, *t.opts.Expect, "--expect"))
}

// manyRadios is the size of network from which a proof is worth a goroutine.
const manyRadios = 1000

// startProof returns a function that gives the verdict on a solution. The proof
// of a large network begins at once, on another core.
func startProof(ctx context.Context, n *solver.Network, s *solver.Solution) (await func() error) {
	await = sync.OnceValue(func() error { return prove(ctx, n, s) })
	if n.Radios() > manyRadios {
		go await() //nolint:errcheck // the caller's own call returns the same error
	}
	return await
}

func prove(ctx context.Context, n *solver.Network, s *solver.Solution) error {
	return verdict(ctx, solver.VerifyContext(ctx, n, s))
}

// verdict words the outcome of checking a proof. A check that was cut short says
// nothing against the answer, but the answer is not given unchecked.
func verdict(ctx context.Context, err error) error {
	if err == nil || ctx.Err() != nil || errors.Is(err, solver.ErrLimit) {
		return err
	}
	return bug(fmt.Errorf("the answer failed its proof: %w", err))
}

// bug words an error that no input should be able to cause.
func bug(err error) error {
	return fmt.Errorf("%w; this is a bug in dot-ldcap, so please report it with the network", err)
}
