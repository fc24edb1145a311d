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

// graphStyle is all that the marks of a bare graph itself depend on.
type graphStyle struct {
	capacity int
	headline string

	// What the legend explains.
	shown     shown
	hasLoops  bool
	boxed     bool
	hasTitles bool

	layout layoutStyle
}

// layoutStyle is how the marks steer dot.
type layoutStyle struct {
	isSideways    bool
	ranksGlobally bool
	hasOrderTies  bool
	splines       string
	// The room between the nodes of a rank and between ranks, in points. 0 leaves it to dot.
	nodeGap, rankGap float64
}

// graphMarks returns the marks of the graph itself. They go last, where they
// override the author's attributes and no subgraph inherits them.
func (d *drawing) graphMarks() ast.Stmt {
	style := graphStyle{
		capacity:  d.flow.Capacity,
		headline:  d.headline(),
		shown:     d.shown,
		hasLoops:  len(d.flow.Loops) > 0,
		boxed:     d.boxed,
		hasTitles: d.boxesHaveTitles(),
		layout: layoutStyle{
			isSideways:    !d.orientation.vertical,
			ranksGlobally: d.ranksGlobally,
			hasOrderTies:  len(d.orderTies) > 0,
			splines:       d.splines,
		},
	}
	if d.splines == "" && d.grid != nil {
		style.layout.splines = "line"
	}
	style.layout.nodeGap, style.layout.rankGap = d.gaps()
	return recall(d.memo.graphs, style, func() ast.Stmt { return d.markGraph(style) })
}

func (d *drawing) markGraph(style graphStyle) ast.Stmt {
	m := marker{attrs: d.Graph.Attrs}
	m.Put(marks.Capacity, strconv.Itoa(style.capacity))
	if len(d.Overrides) > 0 {
		for _, name := range slices.Sorted(maps.Keys(d.Overrides)) {
			m.force(name, d.Overrides[name])
		}
	}
	d.markCaption(&m, style.headline)
	m.offer("fontname", defaultFont)
	if d.look.PaintsPage {
		m.force("bgcolor", d.look.Page)
	}
	// Text in any other encoding became UTF-8 when it was read.
	encoding := m.attrs.Get("charset")
	if !charset.IsUTF8(encoding) && !charset.IsLatin1(encoding) {
		m.force("charset", "UTF-8")
	}
	markLayout(&m, style.layout)
	return ast.GraphAttrs(m.After(nil))
}

// markLayout sets the graph's attributes that steer dot.
func markLayout(m *marker, style layoutStyle) {
	if style.isSideways {
		m.offer("rankdir", "LR")
	}
	if style.ranksGlobally {
		m.offer("newrank", "true")
	}
	// dot's second pass over the order of clusters' nodes takes no notice of ties.
	if style.hasOrderTies {
		m.offer("remincross", "false")
	}
	// Merged edges would show the colours of only one.
	if syntax.IsTrue(m.attrs.Get("concentrate")) {
		m.force("concentrate", "false")
	}
	if style.splines != m.attrs.Get("splines") && !m.attrs.IsBlank("splines") {
		m.force("splines", style.splines)
	}
	if style.nodeGap > 0 {
		m.offer("nodesep", twoDecimals(style.nodeGap/pointsPerInch))
	}
	if style.rankGap > 0 {
		m.offer("ranksep", twoDecimals(style.rankGap/pointsPerInch))
	}
}

// planSplines returns the shape of the edges that the author asks for, or the
// nearest that dot draws rightly. It is "" if the author has no wish.
func (d *drawing) planSplines() string {
	splines := d.Graph.Attrs.Get("splines")
	// As ordinary splines, edges within a rank are lost beside a record.
	mayLoseEdges := d.wishes.records && (d.wishes.mayHaveFlatEdges() || d.wishes.clusters)
	switch {
	case d.Graph.Attrs.IsBlank("splines"):
		return "none"
	case splines == "ortho" && d.tables != nil:
		return "polyline" // ortho ignores ports, and would end wires at the wrong levels
	case splines == "curved" && !mayLoseEdges && d.hasParallelEdges():
		return "true" // dot 2.43 would drop some of them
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
// Each is 0 if dot's own will do.
func (d *drawing) gaps() (nodeGap, rankGap float64) {
	if d.wishes.isBrittle() && d.tables == nil {
		return 0, 0
	}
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
