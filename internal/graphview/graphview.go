// Package graphview draws a solution on the author's own graph.
//
// The author's statements stay as they are. What shows the answer is added to
// them as marks (see package marks), so that a later run can take it off again.
// Drawing has two stages. The plan decides what needs a view of the whole
// graph: what the author asks of the layout, whether the cut's sides can then be
// boxes, which radios need a table of levels, which nodes line up, and whether
// the edges can be straight. Then the statements are written, in one pass.
//
// In a large graph most objects look like many others. So each kind of object
// has a style, a comparable struct of all that its marks depend on, and the
// marks are made once for each style and then shared (see memo.go).
package graphview

import (
	"cmp"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/flow"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/look"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/overlay"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// Options says how the picture will be laid out, and what else it shows.
type Options struct {
	// Engine is the layout engine, as for dot's -K; "" means dot.
	Engine string
	// Overlay is what is shown beyond the paths and the cut, or nil.
	Overlay *overlay.Overlay
}

var noOverlay overlay.Overlay

// Draw returns the graph of r with the marks that show a flow. It fails only if
// the marks go over [limit.AddedBytes].
func Draw(r *reading.Reading, f *flow.Flow, opts Options) (*syntax.File, error) {
	return newDrawing(r, f, opts).draw()
}

// drawing is the work of annotating one graph.
type drawing struct {
	*reading.Reading
	flow         *flow.Flow
	engine       string
	code         *codeTraffic // nil unless the overlay has a code
	clusterNotes map[*dotgraph.Subgraph][]overlay.Note
	edgeNotes    map[int][]overlay.Note // by edge
	overlay      *overlay.Overlay       // never nil

	// The colours.
	look           look.Look
	theme          *theme
	oldPage        string                                    // the author's bgcolor, or Graphviz's
	filledClusters map[*dotgraph.Subgraph]*dotgraph.Subgraph // see findFilledClusters

	// What the author's graph is like.
	wishes     wishes
	clusters   []*dotgraph.Subgraph // by node, the innermost; nil if there are none
	levelRoles []levelRole          // by node; nil if there are no level nodes
	levelNodes []levelColumns       // by radio; nil if there are no level nodes

	// The plan.
	orientation   orientation
	splines       string                      // the shape of the edges, unless there is a grid; "" for dot's own
	hasCircles    bool                        // nodes are circles unless the author says otherwise
	tables        []*table                    // by node; nil if no node has one
	boxed         bool                        // the cut's sides are clusters, not node colours
	moved         map[*dotgraph.Subgraph]side // the author's subgraphs that go inside the boxes
	columns       []int32                     // by node; nil if the layers are not lined up
	ranksGlobally bool                        // newrank is on
	levelTies     []tie                       // from rx level nodes to tx level nodes
	orderTies     []tie                       // from a node to the next in its rank
	grid          *grid                       // nil unless the graph is a plain layered one
	spacing       *spacing                    // of the grid, or nil
	usesChips     bool                        // labels lie on their edges

	// What has been written so far.
	nextEdge     int // an index into Graph.Edges
	tallestTable int // in levels
	spareBytes   int // how much more may be added; negative once over the limit
	shown        shown

	active map[[2]solver.Radio]bool // see activeLinks

	// What has been made for each style.
	memo      *memo
	isBare    bool // the memo is shared with other graphs
	cellTexts map[cellStyle]string

	// These only save allocations.
	walkBuffer []byte
	lastWalks  walkList
	edgeStmts  syntax.Slab[ast.EdgeStmt]
	nodeStmts  syntax.Slab[ast.NodeStmt]
}

func newDrawing(r *reading.Reading, f *flow.Flow, opts Options) *drawing {
	chosen := look.Choose(r.Theme, r.Caption, r.Graph.Attrs)
	return &drawing{
		Reading:    r,
		flow:       f,
		look:       chosen,
		theme:      themeFor(chosen.Theme),
		oldPage:    cmp.Or(r.Graph.Attrs.Get("bgcolor"), usualPage),
		overlay:    cmp.Or(opts.Overlay, &noOverlay),
		engine:     opts.Engine,
		spareBytes: limit.AddedBytes,
	}
}

func (d *drawing) draw() (*syntax.File, error) {
	d.isBare = d.checkBare()
	if d.isBare {
		d.memo = bareMemos.Get().(*memo)
		defer d.memo.giveBack()
	} else {
		d.memo = newMemo()
	}
	d.plan()
	root := *d.File.Root
	root.StmtList = d.statements()
	if d.isOverLimit() {
		return nil, limit.TooMuchAdded()
	}
	return d.File.WithRoot(&root), nil
}

// plan makes each decision after those that it depends on.
func (d *drawing) plan() {
	d.code = d.followCode()
	d.edgeNotes = d.findEdgeNotes()
	d.wishes = d.readWishes()
	if d.wishes.clusters {
		d.clusters, _ = d.Graph.Clusters()
		d.filledClusters = d.findFilledClusters()
	}
	d.clusterNotes = d.findClusterNotes()
	d.levelRoles = d.findLevelRoles()
	d.levelNodes = d.groupLevelNodes()

	if d.wishes.ports {
		d.tables = d.planTables()
	}
	d.hasCircles = !d.wishes.isBrittle() && d.hasShortLabels()
	d.splines = d.planSplines()
	d.orientation = orient(d.planRankdir())
	d.moved, d.boxed = d.planBoxes()
	d.columns = d.planColumns()
	d.ranksGlobally = d.planNewrank()
	d.levelTies, d.orderTies = d.planLevelTies()
	d.grid = d.planGrid()
	d.orderTies = append(d.orderTies, d.tieColumnsInOrder()...)
	if d.grid != nil {
		d.spacing = d.planSpacing()
	}
	d.usesChips = d.needsChips()
}

// statements returns the whole body of the new graph.
func (d *drawing) statements() ast.StmtList {
	const usuallyAdded = 8
	own := d.File.Root.StmtList
	heading := syntax.Heading(own)

	out := make(ast.StmtList, 0, len(own)+usuallyAdded)
	out = append(out, own[:heading]...)
	out = append(out, d.defaultStatements()...)
	out = d.appendRewritten(out, own[heading:])
	out = d.appendSide(out, sourceSide)
	out = d.appendSide(out, sinkSide)
	out = d.appendNodes(out, noSide)
	out = d.appendLayout(out)
	return append(out, d.graphMarks())
}

// isUndirected reports whether the author wrote a graph, not a digraph.
func (d *drawing) isUndirected() bool { return d.Graph.Tree.Type == ast.GRAPH }
