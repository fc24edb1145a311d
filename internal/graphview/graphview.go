// Package graphview draws a solution on the author's own graph.
//
// The author's statements stay as they are. What shows the answer is added to
// them as marks (see package marks), so that a later run can take it off again.
// Drawing has two stages. The plan decides what needs a view of the whole
// graph: whether the cut's sides can be boxes, which radios need a table of
// levels, and which nodes line up. Then the statements are written, in one pass.
//
// In a large graph most objects look like many others. So each kind of object
// has a style, a comparable struct of all that its marks depend on, and the
// marks are made once for each style and then shared.
package graphview

import (
	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/flow"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
)

// Options says how the picture will be laid out.
type Options struct {
	// Engine is the layout engine, as for dot's -K; "" means dot.
	Engine string
}

// Draw returns the graph of r with the marks that show a flow. It fails only if
// the marks go over [limit.AddedBytes].
func Draw(r *reading.Reading, f *flow.Flow, opts Options) (*syntax.File, error) {
	return newDrawing(r, f, opts).draw()
}

// drawing is the work of annotating one graph.
type drawing struct {
	*reading.Reading
	flow       *flow.Flow
	theme      *theme
	engine     string
	levelsView bool // see levels.go

	// The plan.
	orientation orientation
	layered     bool                        // every wire runs from one layer to the next
	boxed       bool                        // the cut's sides are clusters, not node colours
	moved       map[*dotgraph.Subgraph]side // the author's subgraphs that go inside the boxes
	tables      []*table                    // by node; nil if no node has one
	levelRoles  []levelRole                 // by node; nil if there are no level nodes
	columns     []int32                     // by node; nil if the layers are not lined up

	// What has been written so far.
	nextEdge     int // an index into Graph.Edges
	tallestTable int // in levels
	spareBytes   int // how much more may be added; negative once over the limit

	// What has been made for each style.
	edgeLists map[edgeStyle]ast.AttrList
	nodeLists map[nodeStyle]ast.AttrList
	cellTexts map[cellStyle]string

	// These only save allocations.
	walkBuffer []byte
	lastWalks  walkList
	edgeStmts  syntax.Slab[ast.EdgeStmt]
	nodeStmts  syntax.Slab[ast.NodeStmt]
}

func newDrawing(r *reading.Reading, f *flow.Flow, opts Options) *drawing {
	return &drawing{
		Reading:    r,
		flow:       f,
		theme:      &lightTheme,
		engine:     opts.Engine,
		spareBytes: limit.AddedBytes,
		edgeLists:  map[edgeStyle]ast.AttrList{},
		nodeLists:  map[nodeStyle]ast.AttrList{},
	}
}

func (d *drawing) draw() (*syntax.File, error) {
	d.plan()
	root := *d.File.Root
	root.StmtList = d.statements()
	if d.isOverLimit() {
		return nil, limit.TooMuchAdded()
	}
	return d.File.WithRoot(&root), nil
}

func (d *drawing) plan() {
	d.orientation = orient(d.Graph.Attrs.Get("rankdir"))
	d.layered = d.Network.Layered()
	d.moved, d.boxed = d.planBoxes()
	d.tables = d.planTables()
	d.levelRoles = d.findLevelRoles()
	d.columns = d.planColumns()
}

// statements returns the whole body of the new graph.
func (d *drawing) statements() ast.StmtList {
	const usuallyAdded = 8
	own := d.File.Root.StmtList
	heading := syntax.Heading(own)

	out := make(ast.StmtList, 0, len(own)+usuallyAdded)
	out = append(out, own[:heading]...)
	out = d.appendDefaults(out)
	out = d.appendRewritten(out, own[heading:])
	out = d.appendSide(out, sourceSide)
	out = d.appendSide(out, sinkSide)
	out = d.appendLayout(out)
	return append(out, d.graphMarks())
}

// isUndirected reports whether the author wrote a graph, not a digraph.
func (d *drawing) isUndirected() bool { return d.Graph.Tree.Type == ast.GRAPH }
