package annotate

import (
	"slices"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
)

// rewrite appends the author's statements with their marks. It meets the edges
// in the order of Graph.Edges.
func (d *drawing) rewrite(out, stmts ast.StmtList) ast.StmtList {
	for _, s := range stmts {
		switch s := s.(type) {
		case *ast.EdgeStmt:
			out = d.rewriteEdges(out, s)
		case *ast.SubGraph:
			out = append(out, d.rewriteSubgraph(s))
		default:
			out = append(out, s)
		}
	}
	return out
}

func (d *drawing) rewriteSubgraph(s *ast.SubGraph) *ast.SubGraph {
	sub := d.Graph.Opens[s]
	out := &ast.SubGraph{ID: s.ID, StmtList: d.rewrite(nil, s.StmtList)}
	if sub.IsCluster() {
		// Graphviz's tools move the graph's label to the top, where a cluster
		// with none of its own would inherit the caption.
		m := marker{attrs: sub.Attrs}
		if m.offer("label", ""); d.Graph.Attrs.Find("fontname") == nil {
			m.offer("fontname", font)
		}
		if d.levelRoles != nil && sub.Attrs.Find("style") == nil && sub.Attrs.Find("bgcolor") == nil && sub.Attrs.Find("color") == nil {
			m.Put("style", "rounded") // as radios are in the levels view
			m.Put("color", tableColour)
		}
		if lists := m.After(nil); lists != nil {
			out.StmtList = append(out.StmtList, ast.GraphAttrs(lists))
		}
	}
	if side, ok := d.within[sub]; ok {
		return &ast.SubGraph{ID: side.style().cluster, StmtList: ast.StmtList{out}}
	}
	return out
}

// rewriteEdges gives each edge of a statement a statement of its own, as each
// has marks of its own.
func (d *drawing) rewriteEdges(out ast.StmtList, s *ast.EdgeStmt) ast.StmtList {
	if syntax.IsSimple(s) {
		d.nextEdge++
		return append(out, d.edgeStmts.New(ast.EdgeStmt{Source: s.Source, EdgeRHS: s.EdgeRHS, Attrs: d.edgeAttrs(d.nextEdge - 1)}))
	}
	ends := syntax.Ends(s)
	hasGroup := slices.ContainsFunc(ends, func(end ast.Location) bool { return !end.IsNode() })
	if hasGroup {
		out = d.declareEnds(out, ends)
	}
	first := d.nextEdge
	for d.nextEdge < len(d.Graph.Edges) && d.Graph.Edges[d.nextEdge].Stmt == s {
		d.nextEdge++
	}
	isChannel := func(c reading.Channel) bool { return c.Kind != reading.None }
	if !hasGroup && len(d.tables) == 0 && !slices.ContainsFunc(d.Channels[first:d.nextEdge], isChannel) {
		return append(out, s)
	}
	for i := first; i < d.nextEdge; i++ {
		from, to := d.Graph.Ends(&d.Graph.Edges[i])
		out = append(out, syntax.Edge(from, s.EdgeRHS[0].Op, to, d.edgeAttrs(i)))
	}
	return out
}

// declareEnds writes the ends of an edge statement as statements, so that its
// nodes and subgraphs are made in the same order and the same scope as before.
func (d *drawing) declareEnds(out ast.StmtList, ends []ast.Location) ast.StmtList {
	for _, end := range ends {
		switch end := end.(type) {
		case *ast.NodeID:
			out = append(out, &ast.NodeStmt{NodeID: &ast.NodeID{ID: end.ID}})
		case *ast.SubGraph:
			if end.ID == syntax.NodeList {
				for _, member := range end.StmtList {
					out = d.declareEnds(out, []ast.Location{member.(*ast.NodeStmt).NodeID})
				}
			} else {
				out = append(out, d.rewriteSubgraph(end))
			}
		}
	}
	return out
}
