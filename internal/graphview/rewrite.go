package graphview

import (
	"cmp"
	"slices"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
)

// appendRewritten appends the author's statements with their marks. It meets
// the edges in the order of Graph.Edges, and d.nextEdge keeps count.
func (d *drawing) appendRewritten(out, stmts ast.StmtList) ast.StmtList {
	for _, stmt := range stmts {
		switch stmt := stmt.(type) {
		case *ast.EdgeStmt:
			if syntax.IsSimple(stmt) {
				out = append(out, d.rewriteEdge(stmt))
			} else {
				out = d.appendSplitEdges(out, stmt)
			}
		case *ast.SubGraph:
			out = append(out, d.rewriteSubgraph(stmt))
		default:
			out = append(out, stmt)
		}
	}
	return out
}

// rewriteEdge marks a statement that makes a single edge.
func (d *drawing) rewriteEdge(stmt *ast.EdgeStmt) *ast.EdgeStmt {
	attrs := d.edgeAttrs(d.nextEdge)
	d.nextEdge++
	return d.edgeStmts.New(ast.EdgeStmt{Source: stmt.Source, EdgeRHS: stmt.EdgeRHS, Attrs: attrs})
}

// appendSplitEdges appends a statement for each edge of a chain, such as
// a -> b -> c, or of a group, such as a -> {b c}: each has marks of its own.
func (d *drawing) appendSplitEdges(out ast.StmtList, stmt *ast.EdgeStmt) ast.StmtList {
	ends := syntax.Ends(stmt)
	isGroup := func(end ast.Location) bool { return !end.IsNode() }
	hasGroup := slices.ContainsFunc(ends, isGroup)
	if hasGroup {
		// A group may hold edges, which come before the statement's own.
		for _, end := range ends {
			out = d.appendDeclaration(out, end)
		}
	}

	first := d.nextEdge
	for d.nextEdge < len(d.Graph.Edges) && d.Graph.Edges[d.nextEdge].Stmt == stmt {
		d.nextEdge++
	}
	split := out
	isMarked := false
	for i := first; i < d.nextEdge; i++ {
		from, to := d.Graph.Ends(&d.Graph.Edges[i])
		attrs := d.edgeAttrs(i)
		isMarked = isMarked || len(attrs) > len(stmt.Attrs)
		split = append(split, syntax.Edge(from, stmt.EdgeRHS[0].Op, to, attrs))
	}
	if !hasGroup && !isMarked {
		return append(out, stmt)
	}
	return split
}

// appendDeclaration appends one end of an edge statement as a statement, so that
// its nodes and subgraphs are made in the same order and scope as before.
func (d *drawing) appendDeclaration(out ast.StmtList, end ast.Location) ast.StmtList {
	switch end := end.(type) {
	case *ast.NodeID:
		out = append(out, &ast.NodeStmt{NodeID: &ast.NodeID{ID: end.ID}})
	case *ast.SubGraph:
		if end.ID != syntax.NodeList {
			return append(out, d.rewriteSubgraph(end))
		}
		for _, member := range end.StmtList {
			out = d.appendDeclaration(out, member.(*ast.NodeStmt).NodeID)
		}
	}
	return out
}

// rewriteSubgraph marks a subgraph, and wraps it in its side's box if it moves there.
func (d *drawing) rewriteSubgraph(stmt *ast.SubGraph) *ast.SubGraph {
	sub := d.Graph.Opens[stmt]
	body := d.appendRewritten(nil, stmt.StmtList)
	if sub.IsCluster() {
		if lists := d.clusterMarks(sub); lists != nil {
			body = append(body, ast.GraphAttrs(lists))
		}
	}
	rewritten := &ast.SubGraph{ID: stmt.ID, StmtList: body}
	if box, moves := d.moved[sub]; moves {
		return &ast.SubGraph{ID: box.words().cluster, StmtList: ast.StmtList{rewritten}}
	}
	return rewritten
}

// clusterMarks returns the marks of one of the author's clusters, or nil.
func (d *drawing) clusterMarks(cluster *dotgraph.Subgraph) ast.AttrList {
	m := marker{attrs: cluster.Attrs}
	if d.Graph.Attrs.Find("fontname") == nil {
		m.offer("fontname", defaultFont)
	}
	if d.inheritsOldPage(cluster.Attrs) {
		m.force("bgcolor", "")
	} else {
		d.toneDown(&m, "bgcolor")
	}
	d.toneDown(&m, "fillcolor", "pencolor")
	ground := d.groundOf(place{cluster: d.filledClusters[cluster], box: d.moved[outermostOf(cluster)]})
	d.markClusterLabel(&m, cluster, ground)

	if d.levelRoles != nil && d.orientation.vertical {
		m.offer("labeljust", "l") // out of the way of the wires
	}
	// Where levels are nodes a cluster is a radio, and should look like a table of levels.
	isStyled := m.has("style") || cluster.Attrs.Own("bgcolor") != nil || m.has("color")
	if d.levelRoles != nil && !isStyled {
		m.Put("style", "rounded")
		m.Put("color", d.theme.radioLine)
	} else {
		d.keepLineVisible(&m, ground)
	}
	return m.After(nil)
}

// markClusterLabel sets the label of one of the author's clusters, if it has to change.
func (d *drawing) markClusterLabel(m *marker, cluster *dotgraph.Subgraph, inside ground) {
	names := labelNames{graph: syntax.Value(cluster.ID)}
	label := formulaHTML(cluster.Attrs, names, usualFontSize)
	if backing := d.setInk(m, inside, d.theme.Text); backing != "" {
		label = onBacking(m.attrs.Get("label"), backing)
	}
	if notes := d.clusterNotes[cluster]; len(notes) > 0 {
		label = d.withNotes(cmp.Or(label, labelHTML(m.attrs.Find("label"), names)), notes, inside.now)
	}
	if label == "" {
		// Graphviz's tools move the graph's label to the top, where a cluster with
		// no label of its own would inherit the caption.
		m.offer("label", "")
	}
	m.setLabel(label)
}

func outermostOf(sub *dotgraph.Subgraph) *dotgraph.Subgraph {
	for sub.Parent != nil {
		sub = sub.Parent
	}
	return sub
}
