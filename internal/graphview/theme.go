package graphview

import (
	"github.com/dot-ldcap/dot-ldcap/internal/figure/flow"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/palette"
)

// theme holds every colour that the graph view adds to a graph.
type theme struct {
	path func(number int) palette.Colour
	loop palette.Colour

	// Edges that carry nothing. Wires come in crowds, so they are fainter than links.
	idleLink, idleLinkAcrossCut string
	idleWire, idleWireAcrossCut string
	interference                string

	idleText   string         // the label of an idle link, and the number of an idle level
	cutLabel   palette.Colour // the label of a link across the cut
	legendText string

	radioLine, radioFill       string // a table of levels, or a cluster of level nodes
	idleCellLine, idleCellFill string // an idle level in a table

	source, sink sideColours
}

// sideColours are the colours of one side of the cut.
type sideColours struct {
	boxLine, boxFill, boxText string
	nodeFill                  string // where there are no boxes
}

// lightTheme is for a white page.
var lightTheme = theme{
	path: palette.Path,
	loop: palette.Loop,

	idleLink:          "#b8b8b8",
	idleLinkAcrossCut: "#555555",
	idleWire:          "#d0d0d0",
	idleWireAcrossCut: "#9a9a9a",
	interference:      "#555555",

	idleText:   "#777777",
	cutLabel:   palette.Colour{Fill: "#333333", Text: "white"},
	legendText: "#444444",

	radioLine:    "#666666",
	radioFill:    "white",
	idleCellLine: "#a0a0a0",
	idleCellFill: "white",

	source: sideColours{boxLine: "#9db8d2", boxFill: "#eef4fa", boxText: "#3d6185", nodeFill: "#cfe2f5"},
	sink:   sideColours{boxLine: "#d9b994", boxFill: "#fdf5ea", boxText: "#8a5f2c", nodeFill: "#fae0bd"},
}

// ofWalk returns the colour of a path or a loop.
func (t *theme) ofWalk(walk flow.Walk) palette.Colour {
	if walk == flow.Loop {
		return t.loop
	}
	return t.path(int(walk))
}

func (t *theme) ofSide(s side) *sideColours {
	if s == sourceSide {
		return &t.source
	}
	return &t.sink
}
