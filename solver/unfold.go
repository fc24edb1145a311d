package solver

import (
	"context"
	"fmt"
	"strconv"

	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/solver/internal/wiring"
)

const unfoldLess = "unfold over fewer channel uses"

// Unfold returns the layered network that is n over a number of channel uses.
//
// Radio v becomes v@0 to v@uses, and v@t is radio t*n.Radios()+v. Each wire
// from u to v runs from u@t to v@(t+1). A memory link joins v@t to v@(t+1), on
// levels after v's own, and is too wide ever to lie in a minimum cut. The
// source is the source at time 0 and the sink the sink at the last time, so the
// capacity counts the bits that the uses carry between them. The field is n's.
func Unfold(ctx context.Context, n *Network, uses int) (*Network, error) {
	net, err := start(ctx, n)
	if err != nil {
		return nil, err
	}
	if err := checkUnfoldedSize(net, uses); err != nil {
		return nil, err
	}
	s, err := Solve(ctx, n, Options{})
	if err != nil {
		return nil, err
	}

	u := unfolding{original: net, unfolded: net.Blank(), uses: uses, capacity: s.Capacity}
	for t := range uses + 1 {
		for v := range net.Radios() {
			u.unfolded.AddRadio(net.Name(v) + "@" + strconv.Itoa(t))
		}
	}
	for t := range uses {
		if err := u.addUse(t); err != nil {
			return nil, err
		}
	}
	result := &Network{Source: Radio(u.at(net.Source, 0)), Sink: Radio(u.at(net.Sink, uses))}
	result.own(u.unfolded)
	return result, nil
}

// checkUnfoldedSize checks the limits. It divides them by uses, as a product could overflow.
func checkUnfoldedSize(n unicast, uses int) error {
	// Each name is written several times: for its radio, and for its links.
	const writingsOfAName = 4
	radios := int(n.Radios())
	nameBytes := 0
	for r := range n.Radios() {
		nameBytes += len(n.Name(r))
	}
	switch {
	case uses < 1:
		return fmt.Errorf("cannot unfold over %d channel uses; give at least 1", uses)
	case uses >= limit.UnfoldedRadios/radios:
		return limit.Exceeded(int64(limit.UnfoldedRadios), "radios in an unfolded network", unfoldLess)
	case n.LinkCount()+radios > limit.UnfoldedLinks/uses:
		return limit.Exceeded(int64(limit.UnfoldedLinks), "links in an unfolded network", unfoldLess)
	case nameBytes > limit.AddedBytes/writingsOfAName/uses:
		return limit.TooMuchAdded()
	case n.Wires() > limit.UnfoldedWires/uses:
		return limit.Exceeded(int64(limit.UnfoldedWires), "wires in an unfolded network", unfoldLess)
	}
	return nil
}

// unfolding is an unfolded network in the making.
type unfolding struct {
	original unicast
	unfolded *wiring.Net
	uses     int
	capacity int // of the original
}

// at returns radio v at time t.
func (u unfolding) at(v wiring.Radio, t int) wiring.Radio {
	return wiring.Radio(t)*u.original.Radios() + v
}

// addUse adds the links from time t to the next.
func (u unfolding) addUse(t int) error {
	n := u.original
	for _, l := range n.Links() {
		if err := u.unfolded.AddLink(u.at(l.From, t), u.at(l.To, t+1), l); err != nil {
			return err
		}
	}
	for v := range n.Radios() {
		memory := wiring.Run{
			From:  u.at(v, t),
			To:    u.at(v, t+1),
			Tx:    int(n.Tx(v)),
			Rx:    int(n.Rx(v)),
			Count: u.memoryLevels(v, t),
			Coeff: 1,
		}
		if max(memory.Tx, memory.Rx)+memory.Count > limit.Levels {
			return limit.Exceeded(limit.Levels, "levels a radio, its memory included", unfoldLess)
		}
		if err := u.unfolded.AddRun(memory); err != nil {
			return err
		}
	}
	return nil
}

// memoryLevels returns one level more than v could use to remember from time t to the next.
func (u unfolding) memoryLevels(v wiring.Radio, t int) int {
	n := u.original
	usable := u.uses * u.capacity // the whole flow
	if v != n.Source {
		heardSoFar := t * int(n.Rx(v))
		usable = min(usable, heardSoFar)
	}
	if v != n.Sink {
		canStillSend := (u.uses - 1 - t) * int(n.Tx(v))
		usable = min(usable, canStillSend)
	}
	return usable + 1
}
