package solver

import (
	"context"
	"errors"
	"fmt"

	"github.com/dot-ldcap/dot-ldcap/internal/garbage"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/solver/internal/mdfs"
	"github.com/dot-ldcap/dot-ldcap/solver/internal/tableau"
	"github.com/dot-ldcap/dot-ldcap/solver/internal/wiring"
)

// Algorithm is a way to find the capacity.
type Algorithm int

const (
	// Pivot searches an updated tableau breadth-first. It is the fastest, and
	// takes any network.
	Pivot Algorithm = iota
	// MDFS is the modified depth-first search of Shi and Ramamoorthy, repaired.
	// It takes only layered networks over GF(2).
	MDFS
	// Exhaustive tries every cut, and takes its paths from Pivot. It takes at
	// most 20 relays.
	Exhaustive
)

// Cut chooses among several minimum cuts. Both extremes are unique.
type Cut int

const (
	// NearSource is the minimum cut with the smallest source side.
	NearSource Cut = iota
	// NearSink is the minimum cut with the largest source side.
	NearSink
)

// Options controls [Solve]. The zero value is the default.
type Options struct {
	Algorithm Algorithm
	Cut       Cut
	// Trace, if set, is told each iteration and move of MDFS, a line at a time.
	Trace func(line string)
	// Progress, if set, is told the number of paths whenever it grows.
	Progress func(paths int)
}

// Solution is a largest flow and a minimum cut. Together they prove the
// capacity: see [Verify].
type Solution struct {
	// Capacity is in bits per channel use; in another field than GF(2), in elements.
	Capacity int
	// Paths are Capacity walks from the source to the sink. A relay forwards
	// what it hears on one wire's Rx level on the next wire's Tx level.
	Paths [][]Wire
	// Loops are closed walks that a cyclic network may need to keep its paths
	// independent. The last wire of each is forwarded on the first.
	Loops [][]Wire
	// SourceSide tells, for each radio, whether it is on the cut's source side.
	SourceSide []bool
}

// ErrNotLayered is wrapped by the error that [MDFS] gives for a network
// that is not layered.
var ErrNotLayered = errors.New("the network is not layered")

// ErrLimit is wrapped by every error, from any package of this module, that
// refuses work for being over a stated limit.
var ErrLimit = limit.ErrExceeded

var errNilContext = errors.New("the context is nil")

// start checks the arguments with which all long work begins.
func start(ctx context.Context, n *Network) (unicast, error) {
	if ctx == nil {
		return unicast{}, errNilContext
	}
	net, err := n.unicast()
	if err != nil {
		return unicast{}, err
	}
	return net, ctx.Err()
}

// Solve finds the capacity of n. The answer depends on the radios' order and
// on the set of wires alone. Work that would take very long or a great deal of
// memory ends in an error that names the limit.
func Solve(ctx context.Context, n *Network, opts Options) (*Solution, error) {
	net, err := start(ctx, n)
	if err != nil {
		return nil, err
	}
	if opts.Cut != NearSource && opts.Cut != NearSink {
		return nil, fmt.Errorf("unknown cut %d", opts.Cut)
	}
	if opts.Progress == nil {
		opts.Progress = func(int) {}
	}
	switch opts.Algorithm {
	case Pivot:
		return solvePivot(ctx, net, opts)
	case MDFS:
		return solveMDFS(ctx, net, opts)
	case Exhaustive:
		return solveExhaustive(ctx, net, opts)
	}
	return nil, fmt.Errorf("unknown algorithm %d", opts.Algorithm)
}

// solvePivot is the default algorithm. Package tableau finds which levels to
// use, and the wires between them are chosen afterwards.
func solvePivot(ctx context.Context, n unicast, opts Options) (*Solution, error) {
	t := tableau.New(ctx, n.Net, n.Ends)
	sourceSide, err := t.Maximise(opts.Progress)
	if err != nil {
		return nil, err
	}
	if opts.Cut == NearSink {
		sourceSide = t.LargestSourceSide()
	}
	used := t.Used()
	garbage.Announce(ctx) // the tableau is done with, and the paths can have its memory
	flow := matchedFlow{Numbering: used.Numbering, ends: n.Ends, colOf: match(used), usedRx: used.Rx}
	return flow.solution(sourceSide), nil
}

// solveMDFS runs package mdfs, if the network is one that it takes.
func solveMDFS(ctx context.Context, n unicast, opts Options) (*Solution, error) {
	if !n.IsBinary() {
		return nil, fmt.Errorf("%w for mdfs: it works over GF(2) only, not GF(%d); use the default algorithm, pivot",
			ErrField, n.Field().Order())
	}
	if l, found := n.UnlayeredLink(); found {
		return nil, fmt.Errorf("%w: with the link from %s to %s, no choice of layers has every link go to the next one",
			ErrNotLayered, n.Name(l.From), n.Name(l.To))
	}
	state, err := mdfs.Solve(ctx, n.Net, n.Ends, mdfs.Observers{Progress: opts.Progress, Trace: opts.Trace})
	if err != nil {
		return nil, err
	}
	sourceSide := state.Explored
	if opts.Cut == NearSink {
		if opts.Trace != nil {
			opts.Trace("the cut nearest the sink comes from the same search on the reversed network, not shown")
		}
		// The smallest sink side is the smallest source side of the mirror image.
		swapped := wiring.Ends{Source: n.Sink, Sink: n.Source}
		mirror, err := mdfs.Solve(ctx, n.Reversed(), swapped, mdfs.Observers{})
		if err != nil {
			return nil, err
		}
		for r, nearSink := range mirror.Explored {
			sourceSide[r] = !nearSink
		}
	}
	flow := matchedFlow{Numbering: state.Numbering, ends: n.Ends, colOf: state.RxOf, usedRx: state.UsedRx}
	return flow.solution(sourceSide), nil
}
