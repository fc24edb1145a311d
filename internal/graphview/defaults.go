package graphview

import (
	"strconv"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
)

// Font sizes, in points.
const (
	usualFontSize = 14 // Graphviz's
	edgeFontSize  = 11
)

// defaultsStyle is all that the defaults of a bare graph depend on.
type defaultsStyle struct {
	hasCircles      bool
	hasSnugEllipses bool
	hasTables       bool
	declaresArrows  bool
	hasSmallNodes   bool
	edgeLength      float64 // in points, or 0
}

// defaultStatements returns node and edge defaults. They go before the author's
// statements, and so give way to them.
func (gm *graphMarker) defaultStatements() ast.StmtList {
	style := defaultsStyle{hasCircles: gm.hasCircles, hasTables: gm.tables != nil, declaresArrows: gm.requests.ports && gm.grid == nil}
	style.hasSmallNodes = gm.hasSmallNodes
	style.hasSnugEllipses = gm.hasSnugEllipses
	if gm.spacing != nil {
		style.edgeLength = gm.spacing.rankGap + gm.spacing.node.along
	}
	return recall(gm.memo.defaults, style, func() ast.StmtList { return gm.markDefaults(style) })
}

func (gm *graphMarker) markDefaults(style defaultsStyle) ast.StmtList {
	var out ast.StmtList
	var nodes, edges defaults
	for _, stmt := range gm.File.Root.StmtList {
		switch stmt := stmt.(type) {
		case ast.NodeAttrs:
			nodes.own = append(nodes.own, stmt...)
		case ast.EdgeAttrs:
			edges.own = append(edges.own, stmt...)
		}
	}

	nodes.offer("fontname", gm.graphFont())
	if !nodes.has("shape") {
		offerShape(&nodes, style)
	}
	if lists := nodes.added.After(nil); lists != nil {
		out = append(out, ast.NodeAttrs(lists))
	}
	if style.declaresArrows {
		out = append(out, arrowDeclaration())
	}
	gm.offerEdgeDefaults(&edges, style)
	if lists := edges.added.After(nil); lists != nil {
		out = append(out, ast.EdgeAttrs(lists))
	}
	return out
}

// offerShape makes the nodes circles or, if some name is long, ellipses that are round where it is short.
func offerShape(nodes *defaults, style defaultsStyle) {
	diameter := twoDecimals(leastDiameter(style.hasSmallNodes) / pointsPerInch)
	switch {
	case style.hasCircles:
		nodes.offer("shape", "circle")
		nodes.offer("margin", "0.01") // so that A1 is no larger than S
		if style.hasSmallNodes {
			nodes.offer("width", diameter)
		}
	case style.hasSnugEllipses:
		nodes.offer("margin", "0.03,0.01")
		nodes.offer("width", diameter)
		nodes.offer("height", diameter)
	}
}

// arrowDeclaration returns a statement that names the arrows' attributes, and sets
// none. dot routes an edge between two ports of one rank in a copy of the graph,
// whose attributes it numbers alphabetically. It then reads these three by their
// numbers in the graph itself, which are right only if they were declared first.
func arrowDeclaration() ast.Stmt {
	var set marks.Set
	set.Put("arrowhead", "")
	set.Put("arrowsize", "")
	set.Put("arrowtail", "")
	list := set.After(nil)[0]
	record := list[0]
	return ast.EdgeAttrs{append(list[1:], record)}
}

func (gm *graphMarker) offerEdgeDefaults(edges *defaults, style defaultsStyle) {
	arrowSize := "0.6"
	if style.hasTables {
		arrowSize = "0.45" // to suit a table's small cells
	}
	edges.offer("arrowsize", arrowSize)
	edges.offer("fontname", gm.graphFont())
	edges.offer("fontsize", strconv.Itoa(edgeFontSize))
	if style.edgeLength > 0 {
		// Only other engines read this. With it their edges are long enough for the chips too.
		edges.offer("len", twoDecimals(style.edgeLength/pointsPerInch))
	}
}

// defaults are the top-level defaults for nodes, or those for edges.
type defaults struct {
	own   ast.AttrList // the author's
	added marks.Set
}

// offer adds a default unless the author sets it anywhere at the top level.
// Graphviz's tools would merge the two, and write ours onto the objects between.
func (s *defaults) offer(name, value string) {
	if !s.has(name) {
		s.added.Put(name, value)
	}
}

func (s *defaults) has(name string) bool { return lastAttr(s.own, name) != nil }

// lastAttr returns the last attribute of a name in some lists, or nil.
func lastAttr(lists ast.AttrList, name string) *ast.Attr {
	var last *ast.Attr
	for _, list := range lists {
		for _, attr := range list {
			if syntax.Value(attr.Field) == name {
				last = attr
			}
		}
	}
	return last
}
