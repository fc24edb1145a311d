package graphview

import (
	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/text"
)

// orientation is the way that the picture runs from the source to the sink.
type orientation struct {
	vertical bool
	mirrored bool // right to left, or bottom to top
	// The sides of a radio by which wires leave and enter it, as compass points.
	txSide, rxSide string
}

// planRankdir returns the author's rankdir. Without one the picture is turned to
// run left to right, unless it was written for dot's own direction, top to bottom.
func (p *plan) planRankdir() string {
	if own := p.Graph.Attrs.Get("rankdir"); own != "" {
		return own
	}
	// Turned sideways, a cluster or a packed component would reverse the author's order.
	if (p.requests.clusters || p.requests.packs) && p.requests.ordersRanks() {
		return "TB"
	}
	if !p.requests.records && !p.requests.ports {
		return "LR"
	}
	for node := range p.nodeCount() {
		// A record's fields turn with the picture.
		if p.requests.records && p.tableOf(node) == nil && text.IsRecord(p.Graph.Nodes[node].Attrs) {
			return "TB"
		}
	}
	for i := range p.Graph.Edges {
		e := &p.Graph.Edges[i]
		tail, head := p.Graph.Ports(e)
		if p.isForTopDown(e.Tail, tail) || p.isForTopDown(e.Head, head) {
			return "TB"
		}
	}
	return "LR"
}

// isForTopDown reports whether an edge's port may suit only a picture that runs
// top to bottom. Ports do not turn with the picture.
func (p *plan) isForTopDown(node int32, port dotgraph.Port) bool {
	if port.Name == "" {
		return false
	}
	isTableCell := p.tableOf(node) != nil && isCellPort(port.Name)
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

// rowSide returns the side of a node that faces the later rows or, for -1, the earlier.
func (o orientation) rowSide(side float64) ast.ID {
	switch {
	case o.vertical && side < 0:
		return "w"
	case o.vertical:
		return "e"
	case side < 0:
		return "n"
	default:
		return "s"
	}
}

// laterCorner returns the corner of a node's tx or rx side that is toward the later rows.
func (o orientation) laterCorner(side string) string {
	if o.vertical {
		return side + "e"
	}
	return "s" + side
}

// sourceEnd returns the side of the page that the source is on, as labeljust names it.
func (o orientation) sourceEnd() string {
	if o.mirrored && !o.vertical {
		return "r"
	}
	return "l"
}

// height returns how tall something is on the page.
func (o orientation) height(e extent) float64 {
	if o.vertical {
		return e.along
	}
	return e.across
}
