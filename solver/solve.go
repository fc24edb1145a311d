package solver

import (
	"context"
	"errors"
	"fmt"

	"github.com/dot-ldcap/dot-ldcap/internal/limit"
)

// Algorithm is a way to find the capacity.
type Algorithm int

const (
	// Pivot searches an updated tableau breadth-first. It is the fastest, and
	// takes any network.
	Pivot Algorithm = iota
	// MDFS is the modified depth-first search of Shi and Ramamoorthy, repaired.
	// It takes layered networks only.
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
	// Capacity is in bits per channel use.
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

// Solve finds the capacity of n. The answer depends on the radios' order and
// on the set of wires alone. Work that would take very long or a great deal of
// memory ends in an error that names the limit.
func Solve(ctx context.Context, n *Network, opts Options) (*Solution, error) {
	if err := n.checkEnds(); err != nil {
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
		return solvePivot(ctx, n, opts)
	case MDFS:
		return solveMDFS(ctx, n, opts, nil)
	case Exhaustive:
		return solveExhaustive(ctx, n, opts)
	}
	return nil, fmt.Errorf("unknown algorithm %d", opts.Algorithm)
}

// budget counts the steps of a computation, so that one limit ends it at the
// same point on every machine.
type budget struct {
	ctx          context.Context
	steps, bound int64
	nextCheck    int64
	what, mend   string
}

func (b *budget) spend(steps int) { b.steps += int64(steps) }

// err returns the reason to stop, if there is one.
func (b *budget) err() error {
	if b.steps < b.nextCheck {
		return nil
	}
	if b.steps > b.bound {
		return limit.Exceeded(b.bound, b.what, b.mend)
	}
	if err := b.ctx.Err(); err != nil {
		return err
	}
	b.nextCheck = b.steps + 1<<16
	return nil
}
