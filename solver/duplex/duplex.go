package duplex

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// Options controls [Solve]. The zero value is the default.
type Options struct {
	// Progress, if set, is told the number of each round of the search, from 1.
	Progress func(round int)
}

// Solution is a best fixed schedule, and the proof that it is best: see [Verify].
type Solution struct {
	// Rate is in symbols of the network's field per channel use.
	Rate *big.Rat
	// Schedule carries at least Rate over every cut. Its shares are positive and
	// add up to 1. With N relays, half or full duplex, it has at most N+1 states.
	Schedule []State
	// Cuts has positive weights that add up to 1. No state has a weighted mean of
	// more than Rate over these cuts.
	Cuts []Cut
}

// State is one part of a schedule.
type State struct {
	// Share is the part of the time that the state lasts.
	Share *big.Rat
	// Sending holds the half-duplex relays that send, in increasing order. The
	// other half-duplex relays listen.
	Sending []solver.Radio
}

// Cut is a cut with its weight in the upper bound.
type Cut struct {
	Weight *big.Rat
	// SourceSide tells, for each radio, whether it is on the source side.
	SourceSide []bool
}

// Solve finds the best fixed schedule of n when the relays in half are half
// duplex. Any other relay sends and listens at once, so with none in half the
// rate is the capacity. The answer depends on the radios' order, the wires and
// the set of half-duplex relays alone.
//
// The time about doubles with each relay. More than 20 relays, or work that
// would take very long, ends in an error that wraps [solver.ErrLimit].
func Solve(ctx context.Context, n *solver.Network, half []solver.Radio, opts Options) (*Solution, error) {
	isHalf, err := checkQuestion(ctx, n, half)
	if err != nil {
		return nil, err
	}
	if opts.Progress == nil {
		opts.Progress = func(int) {}
	}
	work := limit.NewBudget(ctx, limit.DuplexSteps, "steps to find a schedule", sizeHint)
	c, err := newChannel(n, isHalf, work)
	if err != nil {
		return nil, err
	}
	return newGame(c).solve(opts.Progress)
}

// sizeHint says what to do about a limit.
const sizeHint = "use fewer relays or fewer levels"

// checkQuestion checks the arguments that [Solve] and [Verify] share. It
// returns, for each radio, whether it is half duplex.
func checkQuestion(ctx context.Context, n *solver.Network, half []solver.Radio) ([]bool, error) {
	if ctx == nil {
		return nil, errors.New("the context is nil")
	}
	if n == nil {
		return nil, errors.New("the network is nil")
	}
	if n.Source == n.Sink || !hasRadio(n, n.Source) || !hasRadio(n, n.Sink) {
		return nil, errors.New("the source and the sink must be two radios of the network")
	}
	isHalf := make([]bool, n.Radios())
	for _, r := range half {
		if !hasRadio(n, r) {
			return nil, fmt.Errorf("half-duplex radio %d is not in a network of %d", r, n.Radios())
		}
		if r == n.Source || r == n.Sink {
			return nil, fmt.Errorf("%s is an end of the network; only a relay can be half duplex", n.Name(r))
		}
		isHalf[r] = true
	}
	if n.Radios()-2 > limit.DuplexRelays {
		return nil, limit.Exceeded(limit.DuplexRelays, "relays for half duplex", "use fewer relays")
	}
	return isHalf, ctx.Err()
}

func hasRadio(n *solver.Network, r solver.Radio) bool { return r >= 0 && int(r) < n.Radios() }
