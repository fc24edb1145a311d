package marks

import (
	"slices"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
)

// joinAssignments undoes what gographviz's printer does to the attributes of a
// graph or subgraph: it writes each as a name=value statement of its own. The run
// of those that has ldcap_wrote in it becomes one list again, as merged by any
// other tool. A block with no such run is returned as it is.
func joinAssignments(stmts ast.StmtList) ast.StmtList {
	start := slices.IndexFunc(stmts, assignsRecord)
	if start < 0 {
		return stmts
	}
	end := start + 1
	for start > 0 && continuesRun(stmts[start-1]) {
		start--
	}
	for end < len(stmts) && continuesRun(stmts[end]) {
		end++
	}

	// The list stands where the first assignment did, and comments keep their order.
	joined := slices.Clone(stmts[:start])
	var list ast.AList
	listAt := -1
	for _, stmt := range stmts[start:end] {
		attr, isAssignment := stmt.(*ast.Attr)
		if !isAssignment {
			joined = append(joined, stmt)
			continue
		}
		if list == nil {
			listAt = len(joined)
		}
		list = append(list, attr)
	}
	joined = slices.Insert(joined, listAt, ast.Stmt(ast.GraphAttrs{list}))
	return append(joined, stmts[end:]...)
}

func assignsRecord(stmt ast.Stmt) bool {
	attr, isAssignment := stmt.(*ast.Attr)
	return isAssignment && nameOf(attr) == wrote
}

func continuesRun(stmt ast.Stmt) bool {
	switch stmt.(type) {
	case *ast.Attr, *syntax.Comment:
		return true
	}
	return false
}
