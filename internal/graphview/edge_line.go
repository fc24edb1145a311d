package graphview

import (
	"slices"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
)

// pen is how an edge's line is drawn.
type pen struct {
	colour string
	width  string // in points; "" leaves it as it is
	dashed bool
}

// strandColours returns the colours of some walks. An edge is drawn as parallel
// strands, one for each walk until the colours repeat.
func (p *painter) strandColours(walks []scene.Walk) []string {
	var colours []string
	for _, walk := range p.scene.Strands(walks) {
		colours = append(colours, p.scene.WalkColour(walk).Fill)
	}
	return colours
}

// penFor chooses the pen of an edge. Graphviz puts strands 2 points apart, so a
// wider pen would run them together.
func (t *theme) penFor(edge *scene.Edge, strands []string) pen {
	switch {
	case edge.Use == scene.Carrying && t.Mono && len(strands) > 1:
		return pen{colour: strings.Join(strands, ":"), width: "1.1"}
	case edge.Use == scene.Carrying:
		return pen{colour: strings.Join(strands, ":"), width: "1.6"}
	case edge.Use == scene.Silenced:
		return pen{colour: t.silentLink}
	case edge.Use == scene.Interferes:
		return pen{colour: t.Interference, dashed: true}
	case edge.Use == scene.Live:
		return pen{colour: t.Outline}
	case edge.Kind == reading.Wire:
		return pen{colour: t.idleWire}
	default:
		return pen{colour: t.Idle}
	}
}

// paintEdge sets an edge's line and its arrowheads.
func (em *edgeMarker) paintEdge(m *marks.Marker, style *edgeStyle, strands []string) {
	pen := em.theme.penFor(&style.Edge, strands)
	isUsed := style.Use == scene.Carrying
	switch {
	case isUsed:
		uncover(m, pen)
	case style.Use == scene.Empty:
		m.Offer("style", "dotted")
	case pen.dashed && !m.Attrs.HasStyle("dashed"):
		m.AddStyle("dashed")
	}
	m.Force("color", pen.colour)
	if pen.width != "" {
		m.Offer("penwidth", pen.width)
	}
	if style.isInWideFan && !isUsed {
		m.Offer("arrowsize", "0.35") // or it would run into its neighbours
	}
	if len(strands) > 2 {
		// Strands are 2 points apart, and the arrowhead should be as wide as all of them.
		const baseSize, sizePerStrand = 0.4, 0.16
		m.Offer("arrowsize", twoDecimals(baseSize+float64(sizePerStrand*float64(len(strands)))))
	}

	showDirection(m, style)
}

// showDirection gives an edge that is two links an arrowhead only where its bits go.
func showDirection(m *marks.Marker, style *edgeStyle) {
	heads := style.Heads()
	switch {
	case heads == 0:
	case style.isUndirected && !m.Has("dir"):
		m.Put("dir", directions[heads])
	case m.Attrs.Get("dir") != "both":
	case heads == reading.Forward:
		m.Offer("arrowtail", "none")
	case heads == reading.Backward:
		m.Offer("arrowhead", "none")
	}
}

// uncover takes from a used edge whatever of the author's would hide its colours.
func uncover(m *marks.Marker, pen pen) {
	const thinnest = 0.5
	if numberOr(m.Attrs.Get("penwidth"), 1) < thinnest {
		m.Force("penwidth", pen.width)
	}
	own := m.Attrs.Get("style")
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
		m.Force("style", strings.Join(slices.DeleteFunc(styles, hides), ","))
	}
}

// directions are the values of dir that put arrowheads on an edge.
var directions = [...]string{0: "none", reading.Forward: "forward", reading.Backward: "back", reading.Forward | reading.Backward: "both"}
