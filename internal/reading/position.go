package reading

import (
	"slices"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
)

// A position is given as a token: a slice of the file's text. To save memory,
// the parser lets edge statements share their nodes and attribute lists, whose
// tokens are then those of the first use. This file finds an edge's own.

// edgePosition returns where an edge's statement begins, or "" if that is not known.
func (r *reader) edgePosition(e *dotgraph.Edge) ast.ID {
	start, ok := r.edgeStart(e.Stmt)
	if !ok {
		return ""
	}
	return ast.ID(r.File.Text[start:])
}

// attrPosition returns where an attribute of an edge is written.
func (r *reader) attrPosition(e *dotgraph.Edge, attr *ast.Attr) ast.ID {
	start, hasStart := r.edgeStart(e.Stmt)
	offset, hasOffset := r.File.Offset(attr.Field)
	isOwn := slices.Contains(slices.Concat(e.Stmt.Attrs...), attr) // and not a default
	isShared := hasStart && hasOffset && offset < start
	if isOwn && isShared {
		if token, ok := r.File.FindAttrName(start, attr.Field); ok {
			return token
		}
	}
	return attr.Field
}

// radioPosition returns where a radio is first named.
func (r *reader) radioPosition(owner int32) ast.ID {
	if cluster := r.radioCluster(owner); cluster != nil {
		return cluster.ID
	}
	return r.Graph.Nodes[owner].First.ID
}

// edgeStart returns where in the text an edge statement begins, if it is from there.
func (r *reader) edgeStart(stmt *ast.EdgeStmt) (offset int, ok bool) {
	if r.edgeStarts == nil && r.File.Text != "" && !r.File.Restated {
		r.edgeStarts = matchStarts(r.parsed, r.File.Root)
	}
	offset, ok = r.edgeStarts[stmt]
	return offset, ok
}

// matchStarts finds the start of each edge statement of stripped, which is the
// tree of parsed without its marks. Taking marks off copies statements and
// drops the added ones, but keeps their order.
func matchStarts(parsed *syntax.File, stripped *ast.Graph) map[*ast.EdgeStmt]int {
	var kept []int32
	next := 0
	syntax.EdgeStmts(parsed.Root.StmtList, func(stmt *ast.EdgeStmt) {
		if next < len(parsed.Starts) && !marks.IsAdded(stmt) {
			kept = append(kept, parsed.Starts[next])
		}
		next++
	})

	starts := make(map[*ast.EdgeStmt]int, len(kept))
	syntax.EdgeStmts(stripped.StmtList, func(stmt *ast.EdgeStmt) {
		if len(kept) > 0 {
			starts[stmt] = int(kept[0])
			kept = kept[1:]
		}
	})
	return starts
}
