package reading

import "github.com/dot-ldcap/dot-ldcap/solver"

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
	return links
}
