package reading

import (
	"slices"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
)

// start returns where in the text an edge statement begins, if it is from there.
func (r *reader) start(stmt *ast.EdgeStmt) (int, bool) {
	if r.starts == nil && r.File.Text != "" && !r.File.Restated {
		// Taking marks off copies statements and drops the added ones, but keeps their order.
		var kept []int32
		starts := r.parsed.Starts
		syntax.EdgeStmts(r.parsed.Root.StmtList, func(s *ast.EdgeStmt) {
			if len(starts) > 0 && !marks.IsAdded(s) {
				kept = append(kept, starts[0])
			}
			starts = starts[min(len(starts), 1):]
		})
		r.starts = make(map[*ast.EdgeStmt]int, len(kept))
		syntax.EdgeStmts(r.File.Root.StmtList, func(s *ast.EdgeStmt) {
			if len(kept) > 0 {
				r.starts[s], kept = int(kept[0]), kept[1:]
			}
		})
	}
	start, ok := r.starts[stmt]
	return start, ok
}

// place returns where an edge is written or, if attr is not nil, that attribute of it.
func (r *reader) place(e *dotgraph.Edge, attr *ast.Attr) ast.ID {
	start, ok := r.start(e.Stmt)
	switch {
	case attr == nil && ok:
		return ast.ID(r.File.Text[start:])
	case attr == nil:
		return ""
	}
	// A shared list holds the place of its first use, so the statement is scanned again.
	offset, found := r.File.Offset(attr.Field)
	if ok && found && offset < start && slices.Contains(slices.Concat(e.Stmt.Attrs...), attr) {
		if token, ok := r.File.FindAttrName(start, attr.Field); ok {
			return token
		}
	}
	return attr.Field
}
