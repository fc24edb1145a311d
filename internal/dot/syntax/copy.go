package syntax

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/limit"
)

// Copy returns a copy of a tree that is known to be whole, as a parsed one is.
// See [CopyChecked] for what the copy is like.
func Copy(root *ast.Graph) *ast.Graph {
	var c copier
	return c.graph(root)
}

// CopyChecked returns a copy of a tree that a program has built, with no
// comments. An ID that is not one DOT token is taken for plain text, and quoted.
// A directed edge in an undirected graph gets dir=forward. It is an error for a
// part of the tree to be missing.
func CopyChecked(root *ast.Graph) (*ast.Graph, error) {
	if root == nil {
		return nil, errors.New("the syntax tree is nil; pass a graph")
	}
	c := copier{maxDepth: limit.Nesting}
	copied := c.graph(root)
	if c.err != nil {
		return nil, c.err
	}
	return copied, nil
}

// copier copies one tree.
type copier struct {
	op       ast.EdgeOp // of the graph's edges
	strict   bool
	depth    int   // of the open subgraphs
	maxDepth int   // or 0 for no bound; a subgraph within itself has no end
	err      error // the first thing that is wrong with the tree
}

func (c *copier) fail(err error) {
	if c.err == nil {
		c.err = err
	}
}

func (c *copier) missing(what string) {
	c.fail(fmt.Errorf("the syntax tree has %s; fill it in, or leave it out", what))
}

func (c *copier) graph(root *ast.Graph) *ast.Graph {
	c.op = ast.EdgeOp(root.Type)
	c.strict = root.Strict
	return &ast.Graph{
		Type:     root.Type,
		Strict:   root.Strict,
		ID:       optionalID(root.ID),
		StmtList: c.block(root.StmtList),
	}
}

func (c *copier) block(stmts ast.StmtList) ast.StmtList {
	out := make(ast.StmtList, 0, len(stmts))
	for _, stmt := range stmts {
		if c.err != nil {
			break
		}
		if _, isComment := stmt.(*Comment); !isComment {
			out = append(out, c.statement(usualForm(stmt)))
		}
	}
	return out
}

// usualForm returns a statement in the form that parsers give it. Most kinds
// satisfy ast.Stmt both as a value and as a pointer.
func usualForm(stmt ast.Stmt) ast.Stmt {
	switch stmt := stmt.(type) {
	case ast.NodeStmt:
		return &stmt
	case ast.EdgeStmt:
		return &stmt
	case *ast.GraphAttrs:
		return dereference(stmt)
	case *ast.NodeAttrs:
		return dereference(stmt)
	case *ast.EdgeAttrs:
		return dereference(stmt)
	}
	return stmt
}

func dereference[S Defaults](stmt *S) ast.Stmt {
	if stmt == nil {
		return nil
	}
	return *stmt
}

func (c *copier) statement(stmt ast.Stmt) ast.Stmt {
	switch stmt := stmt.(type) {
	case *ast.NodeStmt:
		if stmt != nil {
			return &ast.NodeStmt{NodeID: c.node(stmt.NodeID), Attrs: c.lists(stmt.Attrs)}
		}
	case *ast.EdgeStmt:
		if stmt != nil {
			return c.edge(stmt)
		}
	case *ast.SubGraph:
		return c.subgraph(stmt)
	case *ast.Attr:
		return c.attr(stmt)
	case ast.GraphAttrs:
		return ast.GraphAttrs(c.lists(ast.AttrList(stmt)))
	case ast.NodeAttrs:
		return ast.NodeAttrs(c.lists(ast.AttrList(stmt)))
	case ast.EdgeAttrs:
		return ast.EdgeAttrs(c.lists(ast.AttrList(stmt)))
	}
	c.missing("a statement that is nil, or of no known kind")
	return nil
}

func (c *copier) edge(edge *ast.EdgeStmt) *ast.EdgeStmt {
	out := &ast.EdgeStmt{Source: c.end(edge.Source), Attrs: c.lists(edge.Attrs)}
	if len(edge.EdgeRHS) == 0 {
		c.missing("an edge that leads nowhere")
	}
	directedSteps := 0
	for _, step := range edge.EdgeRHS {
		if step == nil {
			c.missing("an edge with a nil step")
			break
		}
		if step.Op == ast.DIRECTED {
			directedSteps++
		}
		out.EdgeRHS = append(out.EdgeRHS, &ast.EdgeRH{Op: c.op, Destination: c.end(step.Destination)})
	}
	// The reverse is let pass: UNDIRECTED is the zero value, so it may just be unset.
	if directedSteps > 0 && c.op == ast.UNDIRECTED && c.err == nil {
		c.keepDirection(out, directedSteps)
	}
	return out
}

// keepDirection gives dir=forward to a directed edge in an undirected graph.
// That will not do if some steps are undirected, or if a -- b and b -- a could
// be taken for one edge.
func (c *copier) keepDirection(edge *ast.EdgeStmt, directedSteps int) {
	if c.strict || hasAttr(edge.Attrs, "key") || directedSteps < len(edge.EdgeRHS) {
		c.fail(errors.New("a directed edge cannot keep its direction in this undirected graph; make the graph directed"))
		return
	}
	if !hasAttr(edge.Attrs, "dir") {
		edge.Attrs = append(edge.Attrs, ast.AList{Attr("dir", "forward")})
	}
}

func hasAttr(lists ast.AttrList, name string) bool {
	return slices.ContainsFunc(slices.Concat(lists...), func(attr *ast.Attr) bool { return Value(attr.Field) == name })
}

func (c *copier) end(end ast.Location) ast.Location {
	switch end := end.(type) {
	case *ast.NodeID:
		return c.node(end)
	case *ast.SubGraph:
		return c.subgraph(end)
	}
	c.missing("an edge with a nil end")
	return nil
}

func (c *copier) subgraph(sub *ast.SubGraph) *ast.SubGraph {
	if sub == nil {
		c.missing("a nil subgraph")
		return nil
	}
	if c.maxDepth > 0 && c.depth == c.maxDepth {
		c.fail(tooDeep())
		return nil
	}
	c.depth++
	stmts := c.block(sub.StmtList)
	c.depth--
	return &ast.SubGraph{ID: optionalID(sub.ID), StmtList: stmts}
}

func (c *copier) node(node *ast.NodeID) *ast.NodeID {
	if node == nil {
		c.missing("a nil node")
		return nil
	}
	port := ast.Port{ID1: optionalID(node.Port.ID1), ID2: optionalID(node.Port.ID2)}
	if port.ID1 == "" {
		port = ast.Port{ID1: port.ID2} // a compass point alone comes first
	}
	return &ast.NodeID{ID: asID(node.ID), Port: port}
}

func (c *copier) lists(lists ast.AttrList) ast.AttrList {
	var out ast.AttrList
	for _, list := range lists {
		var copied ast.AList
		for _, attr := range list {
			copied = append(copied, c.attr(attr))
		}
		out = append(out, copied)
	}
	return out
}

func (c *copier) attr(attr *ast.Attr) *ast.Attr {
	if attr == nil {
		c.missing("a nil attribute")
		return nil
	}
	return &ast.Attr{Field: asID(attr.Field), Value: asID(attr.Value)}
}

// asID returns text as it is if it is one DOT token, and else quotes it.
func asID(text ast.ID) ast.ID {
	s := scanner{src: string(text)}
	s.next()
	isOneToken := s.kind == tID && s.token() == text
	if isOneToken && !strings.Contains(s.src, "\x00") {
		return s.id
	}
	return Quote(string(text))
}

// optionalID is like asID, for an ID that may be left out.
func optionalID(text ast.ID) ast.ID {
	if text == "" || text == NodeList {
		return ""
	}
	return asID(text)
}
