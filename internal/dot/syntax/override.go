package syntax

import (
	"maps"
	"slices"

	"github.com/awalterschulze/gographviz/ast"
)

// Override returns a graph's top-level statements with graph attributes and
// node and edge defaults set first, and never set again. Doing it twice gives
// the same statements as doing it once.
func Override(stmts ast.StmtList, graph, node, edge map[string]string) ast.StmtList {
	heading := Heading(stmts)
	out := slices.Clone(stmts[:heading])
	out = appendUnlessEmpty(out, ast.GraphAttrs(sortedAttrs(graph)))
	out = appendUnlessEmpty(out, ast.NodeAttrs(sortedAttrs(node)))
	out = appendUnlessEmpty(out, ast.EdgeAttrs(sortedAttrs(edge)))
	for _, stmt := range stmts[heading:] {
		switch stmt := stmt.(type) {
		case *ast.Attr:
			if _, overridden := graph[Value(stmt.Field)]; !overridden {
				out = append(out, stmt)
			}
		case ast.GraphAttrs:
			out = appendUnlessEmpty(out, without(stmt, graph))
		case ast.NodeAttrs:
			out = appendUnlessEmpty(out, without(stmt, node))
		case ast.EdgeAttrs:
			out = appendUnlessEmpty(out, without(stmt, edge))
		default:
			out = append(out, stmt)
		}
	}
	return out
}

func appendUnlessEmpty[S Defaults](stmts ast.StmtList, stmt S) ast.StmtList {
	if len(stmt) == 0 {
		return stmts
	}
	return append(stmts, stmt)
}

// sortedAttrs returns attributes as one list, in the order of their names.
func sortedAttrs(attrs map[string]string) ast.AttrList {
	if len(attrs) == 0 {
		return nil
	}
	var list ast.AList
	for _, name := range slices.Sorted(maps.Keys(attrs)) {
		list = append(list, Attr(name, attrs[name]))
	}
	return ast.AttrList{list}
}

// without returns a statement without the attributes that overrides has, and
// without the lists that this leaves empty.
func without[S Defaults](stmt S, overrides map[string]string) S {
	isOverridden := func(attr *ast.Attr) bool {
		_, ok := overrides[Value(attr.Field)]
		return ok
	}
	var out S
	for _, list := range stmt {
		kept := slices.DeleteFunc(slices.Clone(list), isOverridden)
		if len(kept) > 0 || len(list) == 0 {
			out = append(out, kept)
		}
	}
	return out
}
