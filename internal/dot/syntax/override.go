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
	var out ast.StmtList
	add := func(lists ast.AttrList, as func(ast.AttrList) ast.Stmt) {
		if len(lists) > 0 {
			out = append(out, as(lists))
		}
	}
	asGraph := func(a ast.AttrList) ast.Stmt { return ast.GraphAttrs(a) }
	asNode := func(a ast.AttrList) ast.Stmt { return ast.NodeAttrs(a) }
	asEdge := func(a ast.AttrList) ast.Stmt { return ast.EdgeAttrs(a) }

	head := Heading(stmts)
	out, stmts = append(out, stmts[:head]...), stmts[head:]
	add(SortedAttrs(graph), asGraph)
	add(SortedAttrs(node), asNode)
	add(SortedAttrs(edge), asEdge)
	for _, s := range stmts {
		switch s := s.(type) {
		case *ast.Attr:
			if _, set := graph[Value(s.Field)]; !set {
				out = append(out, s)
			}
		case ast.GraphAttrs:
			add(without(ast.AttrList(s), graph), asGraph)
		case ast.NodeAttrs:
			add(without(ast.AttrList(s), node), asNode)
		case ast.EdgeAttrs:
			add(without(ast.AttrList(s), edge), asEdge)
		default:
			out = append(out, s)
		}
	}
	return out
}

// SortedAttrs returns attributes in the order of their names.
func SortedAttrs(attrs map[string]string) ast.AttrList {
	var list ast.AList
	for _, name := range slices.Sorted(maps.Keys(attrs)) {
		list = append(list, Attr(name, attrs[name]))
	}
	if list == nil {
		return nil
	}
	return ast.AttrList{list}
}

func without(lists ast.AttrList, names map[string]string) (out ast.AttrList) {
	for _, list := range lists {
		kept := slices.DeleteFunc(slices.Clone(list), func(a *ast.Attr) bool {
			_, set := names[Value(a.Field)]
			return set
		})
		if len(kept) > 0 || len(list) == 0 {
			out = append(out, kept)
		}
	}
	return out
}
