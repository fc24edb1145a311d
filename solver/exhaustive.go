package solver

import (
	"context"
	"errors"

	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/solver/internal/wiring"
)

// solveExhaustive finds the capacity and the cut from the definition: it ranks
// each of the 2^relays cuts. The smallest source side is the intersection of
// all minimum cuts, and the largest their union. The paths are pivot's.
func solveExhaustive(ctx context.Context, n unicast, opts Options) (*Solution, error) {
	// The two cuts that leave an end alone have no greater rank than this.
	best := int(min(n.Tx(n.Source), n.Rx(n.Sink)))
	cuts, err := newAllCuts(n, best, "use the default algorithm, pivot")
	if err != nil {
		return nil, err
	}

	smallest := cuts.count() - 1
	largest := relaySet(0)
	err = cuts.each(ctx, func(cut relaySet, rank int) {
		switch {
		case rank < best:
			best = rank
			cuts.bound = rank
			smallest = cut
			largest = cut
		case rank == best:
			smallest &= cut
			largest |= cut
		}
	})
	if err != nil {
		return nil, err
	}

	s, err := solvePivot(ctx, n, opts)
	if err != nil {
		return nil, err
	}
	chosen := smallest
	if opts.Cut == NearSink {
		chosen = largest
	}
	s.Capacity = best
	s.SourceSide = cuts.sourceSide(chosen)
	return s, nil
}

// RankCuts calls visit with the source side and the rank of every cut of n,
// which may have at most 20 relays. The slice is reused from call to call. The
// cuts come in the order of counting in binary, with a digit for each relay
// that is 1 on the source side, and the first relay as the lowest digit.
func RankCuts(ctx context.Context, n *Network, visit func(sourceSide []bool, rank int)) error {
	net, err := start(ctx, n)
	if err != nil {
		return err
	}
	if visit == nil {
		return errors.New("there is no function to visit the cuts")
	}
	// Each radio adds to a cut's rows or to its columns, but not to both.
	levels := 0
	for r := range net.Radios() {
		levels += int(max(net.Tx(r), net.Rx(r)))
	}
	bound := levels / 2
	cuts, err := newAllCuts(net, bound, "ask for a minimum cut only")
	if err != nil {
		return err
	}
	return cuts.each(ctx, func(cut relaySet, rank int) { visit(cuts.sourceSide(cut), rank) })
}

// relaySet has a bit for each relay that is on the source side of a cut.
type relaySet uint32

// allCuts ranks the cuts of a small network.
type allCuts struct {
	*wiring.Numbering
	ends   wiring.Ends
	relays []wiring.Radio
	side   []bool
	// bound is the highest rank that must be exact. It may be lowered at any time.
	bound int
	// basis ranks each cut by itself. If it is nil, a [cutWalk] ranks them together.
	basis cutBasis
}

// newAllCuts prepares to find ranks up to a bound, unless ranking all cuts would
// be over a limit. The hint is for that error.
func newAllCuts(n unicast, bound int, hint string) (*allCuts, error) {
	if n.Radios()-2 > limit.Relays {
		return nil, limit.Exceeded(limit.Relays, "relays for exhaustive search", hint)
	}
	c := &allCuts{Numbering: n.Number(), ends: n.Ends, side: make([]bool, n.Radios()), bound: bound}
	for r := range n.Radios() {
		if n.isRelay(Radio(r)) {
			c.relays = append(c.relays, r)
		}
	}
	stepsPerCut := int64(c.Rows) * int64(bound+1) * stepsToAddRow(c.Numbering)
	canRankSingly := stepsPerCut <= limit.ExhaustiveSteps/int64(c.count())
	canWalk := c.stepsToWalk() <= limit.ExhaustiveSteps
	switch {
	case canRankSingly && (c.Net.IsBinary() || !canWalk): // packed bits make up for the repeated work
		c.basis = newCutBasis(c.Numbering, bound+1)
	case !canWalk:
		return nil, limit.Exceeded(limit.ExhaustiveSteps, "steps of exhaustive search", hint)
	}
	return c, nil
}

// each calls visit for every cut, in the order of counting. For a rank above the
// bound, it may give any other that is above the bound.
func (c *allCuts) each(ctx context.Context, visit func(cut relaySet, rank int)) error {
	if c.basis == nil {
		return c.walk(ctx, visit)
	}
	for cut := range c.count() {
		if err := ctx.Err(); err != nil {
			return err
		}
		visit(cut, c.rank(cut))
	}
	return nil
}

// count returns the number of cuts, in a form to range over.
func (c *allCuts) count() relaySet { return 1 << len(c.relays) }

// sourceSide tells which radios are on the source side. The next call overwrites the result.
func (c *allCuts) sourceSide(cut relaySet) []bool {
	c.side[c.ends.Source] = true
	c.side[c.ends.Sink] = false
	for i, r := range c.relays {
		c.side[r] = cut&(1<<i) != 0
	}
	return c.side
}

// rank returns the rank of a cut, or bound+1 as soon as it is known to be more than bound.
func (c *allCuts) rank(cut relaySet) int {
	side := c.sourceSide(cut)
	c.basis.reset(side)
	rank := 0
	for r, inside := range side {
		if !inside {
			continue
		}
		first, end := c.RowsOf(wiring.Radio(r))
		for row := first; row < end && rank <= c.bound; row++ {
			if c.basis.insert(row) {
				rank++
			}
		}
	}
	return rank
}
