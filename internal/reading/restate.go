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

// labelAttrs are the attributes of a radio that still hold in a new picture.
var labelAttrs = []string{"label", "xlabel", "fontname", "fontsize", "fontcolor", "tooltip", "URL", "href", "class"}

// Appearances returns the appearance of each radio.
func (r *Reading) Appearances() []Appearance {
	clusters, _ := r.Graph.Clusters()
	appearances := make([]Appearance, len(r.Radios))
	for i, radio := range r.Radios {
		node := r.Graph.Nodes[radio.Node]
		if r.LevelOf[radio.Node] == 0 {
			appearances[i] = Appearance{node.First.ID, labelling(node.Attrs.Find)}
			continue
		}
		// The label of a level node is that level's. The radio's is on its
		// cluster, which must not pass off the graph's title as its own.
		name, cluster := LevelNodeRadio(node, clusters[radio.Node])
		appearances[i].ID = syntax.Quote(name)
		if cluster != nil {
			appearances[i].Attrs = labelling(cluster.Attrs.Own)
		}
	}
	return appearances
}

// labelling returns the attributes that say how a node or a cluster is labelled.
func labelling(find func(name string) *ast.Attr) ast.AList {
	var attrs ast.AList
	for _, name := range labelAttrs {
		// \N is the default label, which Graphviz's tools write out.
		if attr := find(name); attr != nil && dotgraph.Text(attr) != `\N` {
			attrs = append(attrs, attr)
		}
	}
	// A record's label has a syntax of its own.
	if shape := find("shape"); strings.HasSuffix(dotgraph.Text(shape), "record") {
		attrs = append(attrs, shape)
	}
	return attrs
}

// restatedAttrs are the graph attributes that a restated graph settles anew.
var restatedAttrs = []string{SourceAttr, SinkAttr, CutAttr, ViewAttr, ExpectAttr, UsesAttr}

// layoutAttrs are the graph attributes that only held for the author's own layout.
var layoutAttrs = []string{
	"layers", "layer", "layout", "concentrate", "bb", "lp", "lwidth", "lheight", "_draw_", "_ldraw_", "xdotversion",
}

// Restate returns a new digraph with the author's opening comments and graph
// attributes, then the ends and the given settings, then the given statements.
func (r *Reading) Restate(source, sink ast.ID, settings ast.AList, body ast.StmtList) *syntax.File {
	stmts := r.openingComments()
	for _, attr := range slices.Concat(r.lastingAttrs(), r.networkSettings(source, sink, settings)) {
		stmts = append(stmts, attr)
	}
	stmts = append(stmts, body...)

	file := r.File.WithRoot(&ast.Graph{Type: ast.DIGRAPH, ID: r.File.Root.ID, StmtList: stmts})
	file.Suspects = nil // they were reported when the author's graph was read
	file.Restated = true
	return file
}

// openingComments returns the comments that stand above the graph.
func (r *Reading) openingComments() ast.StmtList {
	var comments ast.StmtList
	for _, stmt := range r.File.Root.StmtList {
		if comment, ok := stmt.(*syntax.Comment); ok && comment.Placement == syntax.BeforeGraph {
			comments = append(comments, comment)
		}
	}
	return comments
}

// lastingAttrs returns the author's graph attributes that a restated graph keeps.
func (r *Reading) lastingAttrs() ast.AList {
	var attrs ast.AList
	for attr := range r.Graph.Attrs.All() {
		name := strings.ToLower(attrName(attr))
		isDropped := slices.Contains(restatedAttrs, name) || slices.Contains(layoutAttrs, name)
		if !isDropped && dotgraph.Text(attr) != "" {
			attrs = append(attrs, attr)
		}
	}
	return attrs
}

// networkSettings returns the settings of a restated graph, the given ones among them.
func (r *Reading) networkSettings(source, sink ast.ID, given ast.AList) ast.AList {
	settings := ast.AList{
		{Field: SourceAttr, Value: source},
		{Field: SinkAttr, Value: sink},
	}
	settings = append(settings, given...)
	if r.Cut == solver.NearSink {
		settings = append(settings, syntax.Attr(CutAttr, "sink"))
	}
	return settings
}

// WireStmt returns the statement of one wire.
func WireStmt(from ast.ID, tx solver.Level, to ast.ID, rx solver.Level) *ast.EdgeStmt {
	tail := &ast.NodeID{ID: from, Port: ast.Port{ID1: "x" + syntax.Int(int(tx))}}
	head := &ast.NodeID{ID: to, Port: ast.Port{ID1: "y" + syntax.Int(int(rx))}}
	return syntax.Edge(tail, ast.DIRECTED, head, nil)
}

// intAttr returns the attribute name=n.
func intAttr[N int | int16 | solver.Level](name ast.ID, n N) *ast.Attr {
	return &ast.Attr{Field: name, Value: syntax.Int(int(n))}
}
