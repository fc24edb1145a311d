package graphview

import "github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"

// orientation is the way that the picture runs from the source to the sink.
type orientation struct {
	vertical bool
	mirrored bool // right to left, or bottom to top
	// The sides of a radio by which wires leave and enter it, as compass points.
	txSide, rxSide string
}

// planRankdir returns the author's rankdir. Without one the picture is turned to
// run left to right, unless it was written for dot's own direction, top to bottom.
func (d *drawing) planRankdir() string {
	if own := d.Graph.Attrs.Get("rankdir"); own != "" {
		return own
	}
	// Turned sideways, a cluster or a packed component would reverse the author's order.
	if (d.wishes.clusters || d.wishes.packs) && d.wishes.ordersRanks() {
		return "TB"
	}
	if !d.wishes.records && !d.wishes.ports {
		return "LR"
	}
	for node := range d.nodeCount() {
		// A record's fields turn with the picture.
		if d.wishes.records && d.tableOf(node) == nil && isRecord(d.Graph.Nodes[node].Attrs) {
			return "TB"
		}
	}
	for i := range d.Graph.Edges {
		e := &d.Graph.Edges[i]
		tail, head := d.Graph.Ports(e)
		if d.isForTopDown(e.Tail, tail) || d.isForTopDown(e.Head, head) {
			return "TB"
		}
	}
	return "LR"
}

// isForTopDown reports whether an edge's port may suit only a picture that runs
// top to bottom. Ports do not turn with the picture.
func (d *drawing) isForTopDown(node int32, port dotgraph.Port) bool {
	if port.Name == "" {
		return false
	}
	isTableCell := d.tableOf(node) != nil && isCellPort(port.Name)
	if isTableCell && port.Compass == "" {
		return false
	}
	compass := port.Compass
	if compass == "" {
		compass = port.Name
	}
	return compass != "e" && compass != "w"
}

// orient reads rankdir. Like dot, it takes any value that it does not know for TB.
func orient(rankdir string) orientation {
	switch rankdir {
	case "LR":
		return orientation{txSide: "e", rxSide: "w"}
	case "RL":
		return orientation{mirrored: true, txSide: "w", rxSide: "e"}
	case "BT":
		return orientation{vertical: true, mirrored: true, txSide: "n", rxSide: "s"}
	default:
		return orientation{vertical: true, txSide: "s", rxSide: "n"}
	}
}

// extent turns a width and a height into lengths along the picture and across it.
func (o orientation) extent(width, height float64) extent {
	if o.vertical {
		return extent{along: height, across: width}
	}
	return extent{along: width, across: height}
}
