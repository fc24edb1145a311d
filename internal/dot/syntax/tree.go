package syntax

// This file has what is needed to walk a tree and to build a changed copy of it.

import "github.com/awalterschulze/gographviz/ast"

// NodeList is the ID of a subgraph that stands for a list of nodes at one end
// of an edge, as in a, b -> c, which gographviz's tree has no node for. It is a
// comment, so any other printer writes an anonymous subgraph.
const NodeList ast.ID = "/*list*/"

// Defaults is any of the statements graph [...], node [...] and edge [...].
type Defaults interface {
	ast.GraphAttrs | ast.NodeAttrs | ast.EdgeAttrs
	ast.Stmt
}

// Edge returns the statement of one edge.
func Edge(from *ast.NodeID, op ast.EdgeOp, to *ast.NodeID, attrs ast.AttrList) *ast.EdgeStmt {
	return &ast.EdgeStmt{Source: from, EdgeRHS: ast.EdgeRHS{{Op: op, Destination: to}}, Attrs: attrs}
}

// IsSimple reports whether an edge statement joins one node to one node.
func IsSimple(edge *ast.EdgeStmt) bool {
	if len(edge.EdgeRHS) != 1 {
		return false
	}
	_, fromNode := edge.Source.(*ast.NodeID)
	_, toNode := edge.EdgeRHS[0].Destination.(*ast.NodeID)
	return fromNode && toNode
}

// SimpleEnds returns the two nodes of an edge statement for which [IsSimple] holds.
func SimpleEnds(edge *ast.EdgeStmt) (from, to *ast.NodeID) {
	return edge.Source.(*ast.NodeID), edge.EdgeRHS[0].Destination.(*ast.NodeID)
}

// Ends returns the ends of an edge statement, in order.
func Ends(edge *ast.EdgeStmt) []ast.Location {
	ends := make([]ast.Location, 0, 1+len(edge.EdgeRHS))
	ends = append(ends, edge.Source)
	for _, step := range edge.EdgeRHS {
		ends = append(ends, step.Destination)
	}
	return ends
}

// EdgeStmts calls visit with every edge statement, in the order in which they end.
func EdgeStmts(stmts ast.StmtList, visit func(*ast.EdgeStmt)) {
	for _, stmt := range stmts {
		switch stmt := stmt.(type) {
		case *ast.SubGraph:
			EdgeStmts(stmt.StmtList, visit)
		case *ast.EdgeStmt:
			edgeStmtsAtEnd(stmt.Source, visit)
			for _, step := range stmt.EdgeRHS {
				edgeStmtsAtEnd(step.Destination, visit)
			}
			visit(stmt)
		}
	}
}

func edgeStmtsAtEnd(end ast.Location, visit func(*ast.EdgeStmt)) {
	if group, ok := end.(*ast.SubGraph); ok {
		EdgeStmts(group.StmtList, visit)
	}
}

// MapStmts returns stmts with each replaced by what rewrite appends for it.
func MapStmts(stmts ast.StmtList, rewrite func(out ast.StmtList, s ast.Stmt) ast.StmtList) ast.StmtList {
	out := make(ast.StmtList, 0, len(stmts))
	for _, stmt := range stmts {
		out = rewrite(out, stmt)
	}
	return out
}

// MapEnds returns a copy of an edge statement with each end replaced.
func MapEnds(edge *ast.EdgeStmt, replace func(ast.Location) ast.Location) *ast.EdgeStmt {
	out := &ast.EdgeStmt{Source: replace(edge.Source), Attrs: edge.Attrs}
	for _, step := range edge.EdgeRHS {
		out.EdgeRHS = append(out.EdgeRHS, &ast.EdgeRH{Op: step.Op, Destination: replace(step.Destination)})
	}
	return out
}

// MapGroups returns an edge statement with the statements of each subgraph at
// its ends replaced. A simple edge is returned as it is.
func MapGroups(edge *ast.EdgeStmt, replace func(ast.StmtList) ast.StmtList) *ast.EdgeStmt {
	if IsSimple(edge) {
		return edge
	}
	return MapEnds(edge, func(end ast.Location) ast.Location {
		if group, ok := end.(*ast.SubGraph); ok {
			return &ast.SubGraph{ID: group.ID, StmtList: replace(group.StmtList)}
		}
		return end
	})
}
