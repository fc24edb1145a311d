package graphview

import (
	"slices"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/flow"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/palette"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
)

// pen is how an edge's line is drawn.
type pen struct {
	colour string
	width  string // in points; "" leaves it as it is
	dashed bool
}

// strandColours returns the colours of some walks. An edge is drawn as parallel
// strands, one for each walk until the colours repeat.
func (d *drawing) strandColours(walks []flow.Walk) []string {
	strands := make([]string, 0, min(len(walks), palette.Size))
	for _, walk := range walks {
		colour := d.theme.ofWalk(walk).Fill
		isNew := !slices.Contains(strands, colour)
		if isNew || d.theme.Mono && len(strands) < palette.Size {
			strands = append(strands, colour)
		}
	}
	return strands
}

// penFor chooses the pen of an edge. An edge across the cut is always thicker
// than one of the same kind that is not.
func (t *theme) penFor(style *edgeStyle, strands []string) pen {
	isUsed := len(strands) > 0
	isWire := style.kind == reading.Wire
	switch {
	case style.isSilent:
		return pen{colour: t.silentLink}
	case isUsed && style.crosses:
		return pen{colour: strings.Join(strands, ":"), width: "3.2"}
	case isUsed && t.Mono:
		return pen{colour: strings.Join(strands, ":"), width: "1.3"} // thin enough to leave gaps
	case isUsed:
		return pen{colour: strings.Join(strands, ":"), width: "1.7"}
	case style.interferes && style.crosses:
		return pen{colour: t.Interference, width: "1.5", dashed: true}
	case style.interferes:
		return pen{colour: t.Interference, dashed: true}
	case isWire && style.crosses:
		return pen{colour: t.idleWireAcrossCut, width: "1.5"}
	case isWire:
		return pen{colour: t.idleWire}
	case style.crosses:
		return pen{colour: t.idleLinkAcrossCut, width: "2"}
	default:
		return pen{colour: t.idleLink}
	}
}

// paintEdge sets an edge's line and its arrowheads.
func (d *drawing) paintEdge(m *marker, style *edgeStyle, strands []string) {
	pen := d.theme.penFor(style, strands)
	isUsed := style.used() > 0
	switch {
	case isUsed:
		uncover(m, pen)
	case style.levels == 0, isMemory(m.attrs):
		m.offer("style", "dotted")
	case pen.dashed && !m.attrs.HasStyle("dashed"):
		m.addStyle("dashed")
	}
	m.force("color", pen.colour)
	// If the author has chosen the width, a double arrowhead shows the cut instead.
	if style.crosses && m.has("penwidth") {
		m.offer("arrowhead", "normalnormal")
	}
	if pen.width != "" {
		m.offer("penwidth", pen.width)
	}
	if len(strands) > 2 {
		// Strands are 2 points apart, and the arrowhead should be as wide as all of them.
		const baseSize, sizePerStrand = 0.4, 0.16
		m.offer("arrowsize", twoDecimals(baseSize+sizePerStrand*float64(len(strands))))
	}

	if isUsed && style.isUndirected {
		m.offer("dir", style.direction())
	}
}

// uncover takes from a used edge whatever of the author's would hide its colours.
func uncover(m *marker, pen pen) {
	const thinnest = 0.5
	if numberOr(m.attrs.Get("penwidth"), 1) < thinnest {
		m.force("penwidth", pen.width)
	}
	own := m.attrs.Get("style")
	if own == "" {
		return
	}
	// A tapered edge has only one colour, and setlinewidth overrides penwidth.
	hides := func(style string) bool {
		return strings.HasPrefix(style, "invis") || style == "tapered" || strings.HasPrefix(style, "setlinewidth")
	}
	isSeparator := func(r rune) bool { return r == ',' || r == ' ' }
	styles := strings.FieldsFunc(own, isSeparator)
	if slices.ContainsFunc(styles, hides) {
		m.force("style", strings.Join(slices.DeleteFunc(styles, hides), ","))
	}
}

// direction returns the value of dir that points a used edge the way its bits go.
func (s *edgeStyle) direction() string {
	switch int(s.usedBackward) {
	case 0:
		return "forward"
	case s.used():
		return "back"
	default:
		return "both"
	}
}
