package solver

import (
	"context"
	"fmt"
	"strconv"

	"github.com/dot-ldcap/dot-ldcap/internal/limit"
)

// Unfold returns the layered network that is n over a number of channel uses.
//
// Radio v becomes v@0 to v@uses, and v@t is radio t*n.Radios()+v. Each wire
// from u to v runs from u@t to v@(t+1). A memory link joins v@t to v@(t+1), on
// levels after v's own, and is too wide ever to lie in a minimum cut. The
// source is the source at time 0 and the sink the sink at the last time, so the
// capacity counts the bits that the uses carry between them.
func Unfold(ctx context.Context, n *Network, uses int) (*Network, error) {
	const mend = "unfold over fewer channel uses"
	if err := n.checkEnds(); err != nil {
		return nil, err
	}
	radios, nameBytes := len(n.radios), 0
	for _, r := range n.radios {
		nameBytes += len(r.name)
	}
	switch {
	case uses < 1:
		return nil, fmt.Errorf("cannot unfold over %d channel uses; give at least 1", uses)
	case uses >= limit.UnfoldedRadios/radios:
		return nil, limit.Exceeded(int64(limit.UnfoldedRadios), "radios in an unfolded network", mend)
	case len(n.links)+radios > limit.UnfoldedLinks/uses:
		return nil, limit.Exceeded(int64(limit.UnfoldedLinks), "links in an unfolded network", mend)
	case nameBytes > limit.AddedBytes/4/uses:
		return nil, limit.TooMuchAdded()
	case n.wires > limit.UnfoldedWires/uses:
		return nil, limit.Exceeded(int64(limit.UnfoldedWires), "wires in an unfolded network", mend)
	}
	s, err := Solve(ctx, n, Options{})
	if err != nil {
		return nil, err
	}

	at := func(v Radio, t int) Radio { return Radio(t*radios) + v }
	u := &Network{
		Source: at(n.Source, 0), Sink: at(n.Sink, uses),
		matrices: n.matrices[:len(n.matrices):len(n.matrices)], levels: n.levels * uses, wires: n.wires * uses,
	}
	for t := range uses + 1 {
		for _, v := range n.radios {
			v.name += "@" + strconv.Itoa(t)
			switch t {
			case 0:
				v.rx = 0
			case uses:
				v.tx = 0
			}
			u.radios = append(u.radios, v)
		}
	}
	for t := range uses {
		for _, l := range n.links {
			l.from, l.to = at(l.from, t), at(l.to, t+1)
			u.links = append(u.links, l)
		}
		for v := range n.eachRadio {
			tx, rx := n.Levels(v)
			// One more level than the whole flow, than v has heard so far, or
			// than it can still send.
			memory := uses * s.Capacity
			if v != n.Source {
				memory = min(memory, t*int(rx))
			}
			if v != n.Sink {
				memory = min(memory, (uses-1-t)*int(tx))
			}
			if memory++; int(max(tx, rx))+memory > limit.Levels {
				return nil, limit.Exceeded(limit.Levels, "levels a radio, its memory included", mend)
			}
			if err := u.addRun(Wire{at(v, t), tx + 1, at(v, t+1), rx + 1}, memory); err != nil {
				return nil, err
			}
		}
	}
	return u, nil
}
