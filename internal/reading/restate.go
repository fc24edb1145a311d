package reading

import (
	"slices"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// This file is for writing a network out afresh, as the placed views and
// unfolding do, with the author's title and labels.

// restatedAttrs are the graph attributes that a restated graph settles anew.
// Its edges state their own channels, and its radios their own levels.
var restatedAttrs = []string{
	SourceAttr, SinkAttr, CutAttr, ViewAttr, ExpectAttr, UsesAttr, ThemeAttr, CaptionAttr, LevelFromAttr, "levels", "q",
}

// layoutAttrs are the graph attributes that only held for the author's own layout.
var layoutAttrs = []string{
	"layers", "layer", "layout", "concentrate", "bb", "lp", "lwidth", "lheight", "_draw_", "_ldraw_", "xdotversion",
}

// Redraw returns the same network as a new graph in the given view, with every
// setting in force written as a plain graph attribute. Redrawing the result with
// the same body gives the same graph again.
//
// The body must begin with a node for each radio, in order, that has its RadioID
// and its NetworkAttrs. The radios then keep their numbers, so a solution of r
// fits the result. Its edges must state the same wires.
func (r *Reading) Redraw(view string, body ast.StmtList) (*Reading, error) {
	settings := ast.AList{syntax.Attr(ViewAttr, view)}
	if r.Uses > 0 {
		settings = append(settings, intAttr(UsesAttr, r.Uses))
	}
	if r.ExpectAt != "" {
		settings = append(settings, intAttr(ExpectAttr, r.Expect))
	}
	file := r.Restate(r.RadioID(r.Network.Source), r.RadioID(r.Network.Sink), settings, body)
	redrawn, err := Read(file, Options{})
	if err != nil {
		return nil, err
	}
	redrawn.Memory.Boxes = r.Memory.Boxes
	return redrawn, nil
}

// Restate returns a new digraph with the author's opening comments and graph
// attributes, then the settings, then the given statements. The caller gives the
// ends, and any setting for the view, the uses or the expected capacity.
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
	if r.Theme != "" {
		settings = append(settings, syntax.Attr(ThemeAttr, r.Theme))
	}
	if r.Caption != "" {
		settings = append(settings, syntax.Attr(CaptionAttr, r.Caption))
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
func intAttr[N int | int16 | int32 | solver.Level](name ast.ID, n N) *ast.Attr {
	return &ast.Attr{Field: name, Value: syntax.Int(int(n))}
}
