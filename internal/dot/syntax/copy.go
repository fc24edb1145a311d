package syntax

import (
	"strings"

	"github.com/awalterschulze/gographviz/ast"
)

// Copy returns a copy of a tree, with no comments. An ID that is not one DOT
// token is taken for plain text, and quoted.
func Copy(root *ast.Graph) *ast.Graph {
	return &ast.Graph{Type: root.Type, Strict: root.Strict, ID: optionalID(root.ID), StmtList: copyStmts(root.StmtList, ast.EdgeOp(root.Type))}
}

func asID(id ast.ID) ast.ID {
	s := scanner{src: string(id)}
	if s.next(); s.kind == tID && s.start == 0 && s.pos == len(id) && !strings.Contains(s.src, "\x00") {
		return s.id
	}
	return Quote(string(id))
}

func optionalID(id ast.ID) ast.ID {
	if id == "" || id == NodeList {
		return ""
	}
	return asID(id)
}

func copyAttr(a *ast.Attr) *ast.Attr { return &ast.Attr{Field: asID(a.Field), Value: asID(a.Value)} }

func copyAttrs(lists ast.AttrList) (out ast.AttrList) {
	for _, list := range lists {
		var copied ast.AList
		for _, a := range list {
			copied = append(copied, copyAttr(a))
		}
		out = append(out, copied)
	}
	return out
}

func copyNode(n *ast.NodeID) *ast.NodeID {
	out := &ast.NodeID{ID: asID(n.ID), Port: ast.Port{ID1: optionalID(n.Port.ID1), ID2: optionalID(n.Port.ID2)}}
	if out.Port.ID1 == "" {
		out.Port = ast.Port{ID1: out.Port.ID2}
	}
	return out
}

func copyStmts(stmts ast.StmtList, op ast.EdgeOp) ast.StmtList {
	copyEnd := func(end ast.Location) ast.Location {
		if sub, ok := end.(*ast.SubGraph); ok {
			return &ast.SubGraph{ID: optionalID(sub.ID), StmtList: copyStmts(sub.StmtList, op)}
		}
		return copyNode(end.(*ast.NodeID))
	}
	return MapStmts(stmts, func(out ast.StmtList, s ast.Stmt) ast.StmtList {
		// Each kind of statement but two satisfies ast.Stmt as a value and as a pointer.
		switch v := s.(type) {
		case ast.NodeStmt:
			s = &v
		case ast.EdgeStmt:
			s = &v
		case *ast.GraphAttrs:
			s = *v
		case *ast.NodeAttrs:
			s = *v
		case *ast.EdgeAttrs:
			s = *v
		}
		switch s := s.(type) {
		case *ast.NodeStmt:
			return append(out, &ast.NodeStmt{NodeID: copyNode(s.NodeID), Attrs: copyAttrs(s.Attrs)})
		case *ast.EdgeStmt:
			edge := MapEnds(s, copyEnd)
			for _, step := range edge.EdgeRHS {
				step.Op = op
			}
			edge.Attrs = copyAttrs(s.Attrs)
			return append(out, edge)
		case *ast.SubGraph:
			return append(out, copyEnd(s).(*ast.SubGraph))
		case *ast.Attr:
			return append(out, copyAttr(s))
		case ast.GraphAttrs:
			return append(out, ast.GraphAttrs(copyAttrs(ast.AttrList(s))))
		case ast.NodeAttrs:
			return append(out, ast.NodeAttrs(copyAttrs(ast.AttrList(s))))
		case ast.EdgeAttrs:
			return append(out, ast.EdgeAttrs(copyAttrs(ast.AttrList(s))))
		}
		return out
	})
}
