package reading

import (
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// ShiftAttr is on a wire of the levels view whose link was given by its level or
// its SNR, so that a later run can still ask what one more level would do.
const ShiftAttr = "ldcap_shift"

// ShiftLink is a link that was given by its level or its SNR. Tx level Tx+i is
// heard at rx level Rx+i, times Coeff, for each i below Count.
type ShiftLink struct {
	From, To      solver.Radio
	Tx, Rx, Count solver.Level
	Coeff         solver.Element
}

// shiftLink returns the wires of a shift. Unless its spec says otherwise, they
// leave the top levels of the sender and arrive at the bottom levels of the receiver.
func (r *Reading) shiftLink(arc solver.Wire, spec *linkSpec) ShiftLink {
	link := ShiftLink{
		From:  arc.From,
		To:    arc.To,
		Tx:    solver.Level(max(spec.firstTx, 1)),
		Rx:    solver.Level(spec.firstRx),
		Count: solver.Level(spec.levels),
		Coeff: spec.coeff,
	}
	if link.Rx == 0 {
		link.Rx = solver.Level(r.Radios[arc.To].Height) - link.Count + 1
	}
	return link
}

// addTo adds the wires of the link to a network.
func (l ShiftLink) addTo(n *solver.Network) error {
	if l.Tx == 1 {
		lastRx := l.Rx + l.Count - 1
		return n.AddScaledShift(l.From, l.To, l.Count, lastRx, l.Coeff)
	}
	for i := range l.Count {
		wire := solver.Wire{From: l.From, Tx: l.Tx + i, To: l.To, Rx: l.Rx + i}
		if err := n.AddScaledWire(wire, l.Coeff); err != nil {
			return err
		}
	}
	return nil
}

// ShiftLinks returns the links that could be one level stronger, in the order of
// their edges. Each is all the wires of its pair of radios. Those with level=0
// are among them; those with coeff=0, and a radio's memory, are not.
func (r *Reading) ShiftLinks() []ShiftLink {
	// Few runs ask, so the specs are read again and not kept.
	again := reader{Reading: r}
	var links []ShiftLink
	for i, channel := range r.Channels {
		if channel.Kind != Shift || findAttr(r.Graph.Edges[i].Attrs, MemoryAttr) != nil {
			continue
		}
		spec := again.link(i)
		if spec.coeff == 0 {
			continue
		}
		for way := range channel.Ways.Each {
			links = append(links, r.shiftLink(r.Arc(i, way), spec))
		}
	}
	return append(links, r.restatedShifts()...)
}

// restatedShifts returns the links that have ShiftAttr, and whose wires are still those of a shift.
func (r *Reading) restatedShifts() []ShiftLink {
	type pair struct{ from, to solver.Radio }
	var links []ShiftLink
	indexOf := map[pair]int{}
	for i, channel := range r.Channels {
		isMarked := syntax.IsTrue(dotgraph.Text(findAttr(r.Graph.Edges[i].Attrs, ShiftAttr)))
		if !isMarked || channel.Kind == Shift || channel.Ways != Forward {
			continue
		}
		arc := r.Arc(i, Forward)
		if _, isListed := indexOf[pair{arc.From, arc.To}]; !isListed {
			indexOf[pair{arc.From, arc.To}] = len(links)
			links = append(links, ShiftLink{From: arc.From, To: arc.To})
		}
	}
	if links == nil {
		return nil
	}

	for w, coeff := range r.Network.Coefficients() {
		i, ok := indexOf[pair{w.From, w.To}]
		if !ok {
			continue
		}
		link := &links[i]
		switch {
		case link.Count == 0:
			*link = ShiftLink{From: w.From, To: w.To, Tx: w.Tx, Rx: w.Rx, Count: 1, Coeff: coeff}
		case w.Tx == link.Tx+link.Count && w.Rx == link.Rx+link.Count && coeff == link.Coeff:
			link.Count++
		default:
			// The author has edited the wires since.
			link.Count = 0
			delete(indexOf, pair{w.From, w.To})
		}
	}
	return slices.DeleteFunc(links, func(link ShiftLink) bool { return link.Count == 0 })
}
