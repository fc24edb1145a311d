package solver

import (
	"context"

	"github.com/dot-ldcap/dot-ldcap/internal/gf/gf2"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
)

// solveExhaustive finds the capacity and the cut from the definition: it ranks
// each of the 2^relays cuts. The smallest source side is the intersection of
// all minimum cuts, and the largest their union. The paths are pivot's.
func solveExhaustive(ctx context.Context, n *Network, opts Options) (*Solution, error) {
	const mend = "use the default algorithm, pivot"
	var relays []Radio
	for r := range n.eachRadio {
		if r != n.Source && r != n.Sink {
			relays = append(relays, r)
		}
	}
	if len(relays) > limit.Relays {
		return nil, limit.Exceeded(limit.Relays, "relays for exhaustive search", mend)
	}
	u := number(n)
	best := int(min(n.radios[n.Source].tx, n.radios[n.Sink].rx))
	if int64(u.rows)*int64(gf2.Words(u.cols))*int64(best+1)<<len(relays) > limit.ExhaustiveSteps {
		return nil, limit.Exceeded(limit.ExhaustiveSteps, "steps of exhaustive search", mend)
	}

	side := make([]bool, len(n.radios))
	place := func(cut uint32) {
		side[n.Source] = true
		for i, r := range relays {
			side[r] = cut>>i&1 != 0
		}
	}
	ranker := cutRanker{u: u, wires: u.matrix(), basis: gf2.NewMatrix(best+1, int(gf2.Words(u.cols))), sinkSide: gf2.NewBits(u.cols)}
	smallest, largest := ^uint32(0), uint32(0)
	for cut := range uint32(1) << len(relays) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		place(cut)
		switch value := ranker.rank(side, best); {
		case value < best:
			best, smallest, largest = value, cut, cut
		case value == best:
			smallest, largest = smallest&cut, largest|cut
		}
	}
	if place(smallest); opts.Cut == NearSink {
		place(largest)
	}

	s, err := solvePivot(ctx, n, opts)
	if err != nil {
		return nil, err
	}
	s.Capacity, s.SourceSide = best, side
	return s, nil
}

type cutRanker struct {
	u        numbering
	wires    gf2.Sparse
	sinkSide gf2.Bits
	basis    gf2.Matrix
	leads    []int32 // the first 1 of each row of basis
}

// rank returns the value of a cut, or bound+1 as soon as it is known to be more.
func (c *cutRanker) rank(sourceSide []bool, bound int) int {
	clear(c.sinkSide)
	for r, inside := range sourceSide {
		if !inside {
			c.sinkSide.SetRange(c.u.colsOf(Radio(r)))
		}
	}
	c.leads = c.leads[:0]
	for r, inside := range sourceSide {
		for i, end := c.u.rowsOf(Radio(r)); inside && i < end && len(c.leads) <= bound; i++ {
			row := c.basis.Row(int32(len(c.leads)))
			clear(row)
			for _, w := range c.wires.Row(i) {
				row[w.At] = w.Bits & c.sinkSide[w.At]
			}
			for j, lead := range c.leads {
				if row.Has(lead) {
					row.Add(c.basis.Row(int32(j)))
				}
			}
			for lead := range row.Ones() {
				c.leads = append(c.leads, lead)
				break
			}
		}
	}
	return len(c.leads)
}
