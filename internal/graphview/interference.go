package graphview

import (
	"github.com/dot-ldcap/dot-ldcap/internal/figure/flow"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// linkInterferes reports whether edge i, a link that no walk uses, adds a used
// tx level to a used rx level in the direction of an arc.
func (d *drawing) linkInterferes(i int, arc solver.Wire) bool {
	sent := d.flow.SentBy(arc.From)
	if len(sent) == 0 {
		return false
	}
	if !d.isUsualShift(i) {
		return d.activeLinks()[[2]solver.Radio{arc.From, arc.To}]
	}
	// The sender's top levels arrive at the receiver's bottom ones.
	levels := int(d.Channels[i].Levels)
	firstRx := int(d.Radios[arc.To].Height) - levels + 1
	for tx, send := range sent[:min(levels, len(sent))] {
		if send.Walk != flow.Unused && d.flow.RxWalk(arc.To, solver.Level(firstRx+tx)) != flow.Unused {
			return true
		}
	}
	return false
}

// isUsualShift reports whether the wires of edge i follow from its number of levels.
func (d *drawing) isUsualShift(i int) bool {
	if d.Channels[i].Kind != reading.Shift {
		return false
	}
	attrs := d.Graph.Edges[i].Attrs
	firstTx, _ := attrs.Folded(reading.FirstTxAttr)
	firstRx, _ := attrs.Folded(reading.FirstRxAttr)
	return firstTx == nil && firstRx == nil
}

// activeLinks returns the links that have a wire between used levels. It looks at
// the whole network, once, and so is only for links of other kinds.
func (d *drawing) activeLinks() map[[2]solver.Radio]bool {
	if d.active == nil {
		d.active = map[[2]solver.Radio]bool{}
		for _, link := range d.Network.ActiveLinks(d.flow.Solution) {
			d.active[link] = true
		}
	}
	return d.active
}
