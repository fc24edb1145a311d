package reading

import (
	"slices"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// This file is for writing a network out afresh, as the levels view and
// unfolding do, with the author's title and labels.

// Appearance is the name of a radio, and the attributes that say how it is labelled.
type Appearance struct {
	ID    ast.ID
	Attrs ast.AList
}

// Appearances returns the look of each radio.
func (r *Reading) Appearances() []Appearance {
	clusters, _ := r.Graph.Clusters()
	looks := make([]Appearance, len(r.Radios))
	for i, radio := range r.Radios {
		node := r.Graph.Nodes[radio.Node]
		look, find := Appearance{ID: node.First.ID}, node.Attrs.Find
		if r.LevelOf[radio.Node] != 0 {
			name, cluster := LevelNodeRadio(node, clusters[radio.Node])
			if look.ID, find = syntax.Quote(name), (*dotgraph.Attrs)(nil).Own; cluster != nil {
				find = cluster.Attrs.Own
			}
		}
		for _, name := range [...]string{"label", "xlabel", "fontname", "fontsize", "fontcolor", "tooltip", "URL", "href", "class"} {
			if attr := find(name); attr != nil && dotgraph.Text(attr) != `\N` {
				look.Attrs = append(look.Attrs, attr)
			}
		}
		if shape := find("shape"); strings.HasSuffix(dotgraph.Text(shape), "record") {
			look.Attrs = append(look.Attrs, shape) // it says how to read the label
		}
		looks[i] = look
	}
	return looks
}

// Restate returns a new digraph with the author's opening comments and graph
// attributes, then the given settings, then the given statements.
func (r *Reading) Restate(source, sink ast.ID, settings ast.AList, body ast.StmtList) *syntax.File {
	settings = append(ast.AList{{Field: SourceAttr, Value: source}, {Field: SinkAttr, Value: sink}}, settings...)
	if r.Cut == solver.NearSink {
		settings = append(settings, syntax.Attr(CutAttr, "sink"))
	}
	root := &ast.Graph{Type: ast.DIGRAPH, ID: r.File.Root.ID}
	for _, s := range r.File.Root.StmtList {
		if note, ok := s.(*syntax.Comment); ok && note.Placement == syntax.BeforeGraph {
			root.StmtList = append(root.StmtList, note)
		}
	}
	// What is settled anew, and what only held for the author's own layout.
	dropped := []string{
		SourceAttr, SinkAttr, CutAttr, ViewAttr, ExpectAttr, UsesAttr,
		"layers", "layer", "layout", "concentrate", "bb", "lp", "lwidth", "lheight", "_draw_", "_ldraw_", "xdotversion",
	}
	for attr := range r.Graph.Attrs.All() {
		if !slices.Contains(dropped, strings.ToLower(syntax.Value(attr.Field))) && dotgraph.Text(attr) != "" {
			root.StmtList = append(root.StmtList, attr)
		}
	}
	for _, attr := range settings {
		root.StmtList = append(root.StmtList, attr)
	}
	root.StmtList = append(root.StmtList, body...)
	file := r.File.WithRoot(root)
	file.Suspects, file.Restated = nil, true
	return file
}

// WireStmt returns the statement of one wire.
func WireStmt(from ast.ID, tx solver.Level, to ast.ID, rx solver.Level) *ast.EdgeStmt {
	return syntax.Edge(
		&ast.NodeID{ID: from, Port: ast.Port{ID1: "x" + syntax.Int(int(tx))}}, ast.DIRECTED,
		&ast.NodeID{ID: to, Port: ast.Port{ID1: "y" + syntax.Int(int(rx))}}, nil)
}
