package graphview

import (
	"sync"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
)

// memo holds the marks that have been made for each style.
//
// Most graphs get a memo of their own. But the small networks of a stream are
// usually bare: they say nothing of how they should look. Their marks depend on
// their styles alone, so they borrow a memo from one another, and make few marks
// anew. Marks never change once made, so that is safe.
type memo struct {
	edges    map[edgeStyle]edgeMarks
	nodes    map[nodeStyle]ast.AttrList
	boxes    map[boxStyle]ast.Stmt
	defaults map[defaultsStyle]ast.StmtList
	graphs   map[graphStyle]ast.Stmt
}

func newMemo() *memo {
	return &memo{
		edges:    map[edgeStyle]edgeMarks{},
		nodes:    map[nodeStyle]ast.AttrList{},
		boxes:    map[boxStyle]ast.Stmt{},
		defaults: map[defaultsStyle]ast.StmtList{},
		graphs:   map[graphStyle]ast.Stmt{},
	}
}

// recall returns what a map holds for a style, which it first makes if need be.
func recall[Style comparable, Marks any](made map[Style]Marks, style Style, makeMarks func() Marks) Marks {
	marks, ok := made[style]
	if !ok {
		marks = makeMarks()
		made[style] = marks
	}
	return marks
}

var bareMemos = sync.Pool{New: func() any { return newMemo() }}

// giveBack returns a memo to bareMemos, unless it has grown to some megabytes.
func (m *memo) giveBack() {
	const mostStyles = 4000
	if len(m.edges)+len(m.defaults)+len(m.graphs) <= mostStyles {
		bareMemos.Put(m)
	}
}

// checkBare reports whether the graph is small, and nothing of the author's and
// no option has a bearing on its marks.
func (d *drawing) checkBare() bool {
	const mostEdges, mostPaths = 200, 64
	g := d.Graph
	if len(g.Edges) > mostEdges || d.flow.Capacity > mostPaths || len(g.Subgraphs) > 0 {
		return false
	}
	if !d.overlay.IsEmpty() || !d.engineIsDot() || len(d.Overrides) > 0 || len(d.Memory.Boxes) > 0 {
		return false
	}
	for _, stmt := range d.File.Root.StmtList {
		if !onlyStatesNetwork(stmt) {
			return false
		}
	}
	return true
}

// onlyStatesNetwork reports whether no mark depends on a statement's attributes.
func onlyStatesNetwork(stmt ast.Stmt) bool {
	var lists ast.AttrList
	switch stmt := stmt.(type) {
	case *ast.Attr:
		return isOfNetwork(stmt)
	case *ast.EdgeStmt:
		lists = stmt.Attrs
	case *ast.NodeStmt:
		lists = stmt.Attrs
	case ast.GraphAttrs:
		lists = ast.AttrList(stmt)
	case ast.NodeAttrs:
		lists = ast.AttrList(stmt)
	case ast.EdgeAttrs:
		lists = ast.AttrList(stmt)
	}
	for _, list := range lists {
		for _, attr := range list {
			if !isOfNetwork(attr) {
				return false
			}
		}
	}
	return true
}

func isOfNetwork(attr *ast.Attr) bool {
	switch syntax.Value(attr.Field) {
	case "level", "matrix", "snr", "snr_db", "layer", "levels",
		reading.SourceAttr, reading.SinkAttr, reading.ExpectAttr, reading.FieldAttr, reading.CoeffAttr:
		return true
	default:
		return false
	}
}
