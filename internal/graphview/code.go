package graphview

import (
	"slices"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/flow"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/overlay"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// A multicast code is drawn in place of the paths. Each of its signals is
// coloured as the path of the same number would be, so here a signal is a Walk.

// sum is the Walk of an rx level that hears several signals added up.
const sum flow.Walk = -2

// codeTraffic is what a code sends over each link, and to each rx level.
type codeTraffic struct {
	*overlay.Code
	ofLink  map[overlay.Link][]flow.Walk // one for each tx level that the link delivers
	ofLevel map[overlay.Level]flow.Walk
}

// followCode returns the traffic of the overlay's code, or nil if it has none.
func (d *drawing) followCode() *codeTraffic {
	if d.overlay.Code == nil {
		return nil
	}
	c := &codeTraffic{Code: d.overlay.Code, ofLink: map[overlay.Link][]flow.Walk{}, ofLevel: map[overlay.Level]flow.Walk{}}
	var last solver.Wire
	for wire := range d.Network.Wires() { // in order of sender, tx level and receiver
		signal := flow.Walk(c.Along(wire))
		if signal == flow.Unused {
			continue
		}
		if wire.From != last.From || wire.Tx != last.Tx || wire.To != last.To {
			link := overlay.Link{From: wire.From, To: wire.To}
			c.ofLink[link] = append(c.ofLink[link], signal)
		}
		last = wire

		rx := overlay.Level{Radio: wire.To, Level: wire.Rx}
		if c.ofLevel[rx] != flow.Unused && c.Formulas != nil {
			signal = sum
		}
		c.ofLevel[rx] = signal
	}
	return c
}

// txWalk returns what a radio sends on a level.
func (d *drawing) txWalk(radio solver.Radio, level solver.Level) flow.Walk {
	if d.code != nil {
		return flow.Walk(d.code.Sent[overlay.Level{Radio: radio, Level: level}])
	}
	return d.flow.TxWalk(radio, level)
}

// rxWalk returns what a radio hears on a level, if it makes use of it.
func (d *drawing) rxWalk(radio solver.Radio, level solver.Level) flow.Walk {
	if d.code != nil {
		return d.code.ofLevel[overlay.Level{Radio: radio, Level: level}]
	}
	return d.flow.RxWalk(radio, level)
}

// namesWalks reports whether what a level or an edge carries is also told in words.
func (d *drawing) namesWalks() bool {
	if d.code != nil {
		return d.code.Formulas != nil
	}
	return d.theme.Mono // where colour cannot tell paths apart
}

// nameWalks returns those words for some distinct walks, as plain text, or "".
func (d *drawing) nameWalks(walks []flow.Walk) string {
	const mostFormulas = 3
	switch {
	case !d.namesWalks():
		return ""
	case d.code == nil:
		return listWalks(walks)
	case slices.Contains(walks, sum):
		return "sum"
	case len(walks) > mostFormulas:
		return ""
	}
	formulas := make([]string, len(walks))
	for i, signal := range walks {
		formulas[i] = d.code.Formulas[signal-1]
	}
	return strings.Join(formulas, ", ")
}

// longestWalkName returns the most characters that nameWalks gives for one walk.
func (d *drawing) longestWalkName() int {
	switch {
	case !d.namesWalks():
		return 0
	case d.code == nil && len(d.flow.Loops) > 0:
		return len("loop")
	case d.code == nil:
		return len(listWalks([]flow.Walk{flow.Walk(d.flow.Capacity)}))
	}
	longest := len("sum")
	for _, formula := range d.code.Formulas {
		longest = max(longest, len(formula))
	}
	return longest
}
