package graphview

import (
	"maps"
	"slices"
	"strconv"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/charset"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
)

// graphMarks returns the marks of the graph itself. They go last, where they
// override the author's attributes and no subgraph inherits them.
func (d *drawing) graphMarks() ast.Stmt {
	m := marker{attrs: d.Graph.Attrs}
	m.Put(marks.Capacity, strconv.Itoa(d.flow.Capacity))
	if len(d.Overrides) > 0 {
		for _, name := range slices.Sorted(maps.Keys(d.Overrides)) {
			m.force(name, d.Overrides[name])
		}
	}
	d.markCaption(&m)
	m.offer("fontname", defaultFont)
	if d.look.PaintsPage {
		m.force("bgcolor", d.look.Page)
	}
	// Text in any other encoding became UTF-8 when it was read.
	encoding := m.attrs.Get("charset")
	if !charset.IsUTF8(encoding) && !charset.IsLatin1(encoding) {
		m.force("charset", "UTF-8")
	}
	d.markLayout(&m)
	return ast.GraphAttrs(m.After(nil))
}

// markLayout sets the graph's attributes that steer dot.
func (d *drawing) markLayout(m *marker) {
	if !d.orientation.vertical {
		m.offer("rankdir", "LR")
	}
	if d.ranksGlobally {
		m.offer("newrank", "true")
	}
	// dot's second pass over the order of clusters' nodes takes no notice of ties.
	if len(d.orderTies) > 0 {
		m.offer("remincross", "false")
	}
	// Merged edges would show the colours of only one.
	if syntax.IsTrue(m.attrs.Get("concentrate")) {
		m.force("concentrate", "false")
	}

	splines := d.splines
	if splines == "" && d.grid != nil {
		splines = "line"
	}
	if splines != m.attrs.Get("splines") && !m.attrs.IsBlank("splines") {
		m.force("splines", splines)
	}

	if d.wishes.isBrittle() && d.tables == nil {
		return
	}
	nodeGap, rankGap := d.gaps()
	m.offer("nodesep", twoDecimals(nodeGap/pointsPerInch))
	if rankGap > 0 {
		m.offer("ranksep", twoDecimals(rankGap/pointsPerInch))
	}
}

// planSplines returns the shape of the edges that the author asks for, or the
// nearest that dot draws rightly. It is "" if the author has no wish.
func (d *drawing) planSplines() string {
	splines := d.Graph.Attrs.Get("splines")
	switch {
	case d.Graph.Attrs.IsBlank("splines"):
		return "none"
	case splines == "ortho" && d.tables != nil:
		return "polyline" // ortho ignores ports, and would end wires at the wrong levels
	case splines == "curved" && !d.wishes.records && d.hasParallelEdges():
		return "true" // dot 2.43 drops some of them, and then fails on their labels
	default:
		return splines
	}
}

// hasParallelEdges reports whether two edges join the same nodes, in either direction.
func (d *drawing) hasParallelEdges() bool {
	isJoined := map[tie]bool{}
	for i := range d.Graph.Edges {
		e := &d.Graph.Edges[i]
		ends := tie{tail: min(e.Tail, e.Head), head: max(e.Tail, e.Head)}
		if isJoined[ends] && !e.Repeat {
			return true
		}
		isJoined[ends] = true
	}
	return false
}

// isStraight reports whether a value of splines asks for straight lines.
func isStraight(splines string) bool {
	return splines == "line" || splines == "false" || splines == "no" || splines == "0"
}

// gaps returns the room between the nodes of a rank and between ranks, in points.
// The second is 0 if dot's own will do.
func (d *drawing) gaps() (nodeGap, rankGap float64) {
	const usualNodeGap, nodeGapForChips, rankGapForChips = 25, 45, 65
	nodeGap = usualNodeGap
	if d.spacing != nil {
		nodeGap = d.spacing.pitch - d.spacing.node.across
		rankGap = d.spacing.rankGap
	} else if d.usesChips {
		nodeGap = nodeGapForChips
		rankGap = rankGapForChips
	}
	if d.tables != nil {
		// Taller radios need more room between them, or their wires run too steeply.
		const tableNodeGap, minGap, gapPerLevel, maxGap = 29, 50, 13, 250
		nodeGap = max(nodeGap, tableNodeGap)
		rankGap = max(rankGap, min(minGap+gapPerLevel*float64(d.tallestTable), maxGap))
	}
	return nodeGap, rankGap
}

func twoDecimals(x float64) string { return strconv.FormatFloat(x, 'f', 2, 64) }
