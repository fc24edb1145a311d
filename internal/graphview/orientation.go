package graphview

// orientation is the way that the picture runs from the source to the sink.
type orientation struct {
	vertical bool
	mirrored bool // right to left, or bottom to top
	// The sides of a radio by which wires leave and enter it, as compass points.
	txSide, rxSide string
}

// orient reads rankdir. If the author has not set it, the marks will set it to
// LR. Like dot, it takes any value that it does not know for TB.
func orient(rankdir string) orientation {
	switch rankdir {
	case "", "LR":
		return orientation{txSide: "e", rxSide: "w"}
	case "RL":
		return orientation{mirrored: true, txSide: "w", rxSide: "e"}
	case "BT":
		return orientation{vertical: true, mirrored: true, txSide: "n", rxSide: "s"}
	default:
		return orientation{vertical: true, txSide: "s", rxSide: "n"}
	}
}

// titleCorner returns the labeljust and labelloc that keep a box's title away
// from the edges that cross the cut. dot turns a cluster's label over with the
// picture, so one rule serves both TB and BT.
func (o orientation) titleCorner(s side) (justify, location string) {
	switch {
	case s == sourceSide:
		return "l", "t"
	case o.vertical:
		return "r", "b"
	default:
		return "r", "t"
	}
}
