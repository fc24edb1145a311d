// Package annotate draws the solution of a relay network on its DOT graph.
//
// The graph view is the author's own graph, with the paths coloured, the edges
// that cross the minimum cut marked, and the cut's two sides in boxes. The
// levels view is the textbook picture, in which each radio is a box of levels
// and each wire is drawn. [dotio.Options] or the graph chooses between them.
//
// Either result is valid input again, and annotating it changes nothing.
package annotate

import (
	"errors"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/dotio"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/limit"
	"github.com/dot-ldcap/dot-ldcap/internal/opaque"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// Options says how the picture will be laid out.
type Options struct {
	// Engine is the layout engine, as for dot's -K; "" means dot. Only dot keeps
	// clusters apart, so for any other the cut's sides are shown by colour.
	Engine string
}

// Draw returns a new graph that shows a solution of n. It checks that the
// solution fits the network; to check that it is right, use [solver.Verify].
func Draw(n *dotio.Network, s *solver.Solution, opts Options) (*dotio.Graph, error) {
	r := open(n)
	flow, ok := newFlow(r.Network, s)
	if !ok {
		return nil, errors.New("the solution is not one of this network")
	}
	if r.View == reading.LevelsView {
		var err error
		if r, err = asWires(r, flow); err != nil {
			return nil, err
		}
	}
	d := &drawing{Reading: r, flow: flow, levelsView: r.View == reading.LevelsView}
	root := d.draw(opts)
	if d.addedBytes > limit.AddedBytes {
		return nil, refuse(r, limit.TooMuchAdded())
	}
	return wrap(r.File.WithRoot(root)), nil
}

// refuse gives an error the place of the graph.
func refuse(r *reading.Reading, err error) error {
	return dotio.NewError(wrap(r.File).Position(), err)
}

func open(n *dotio.Network) *reading.Reading { return opaque.Open(n) }

func wrap(f *syntax.File) *dotio.Graph { return opaque.Wrap[dotio.Graph](f) }

// drawing is the work of annotating one graph.
type drawing struct {
	*reading.Reading
	*flow
	levelsView bool

	orientation orientation
	boxed       bool                        // the cut's sides are clusters, not node colours
	layered     bool                        // then edges keep clear of a box's corner, where its name goes
	within      map[*dotgraph.Subgraph]side // the author's subgraphs that go inside the boxes
	tables      []*table                    // by node; nil if no node has one
	columns     []int32                     // by node: its place among the layers, or -1
	levelRoles  []wireRole                  // by node

	// What has been drawn so far.
	addedBytes               int // past its limit, no more marks are made
	tallest                  int // levels on one side of a table
	hasInterference, hasIdle bool

	edgeLists map[edgeLook]ast.AttrList
	nodeLists map[nodeLook]ast.AttrList
	cellTexts map[cellLook]string
	nextEdge  int
	scratch   []byte
	lastWalks string // the next edge of a line has the same
	edgeStmts syntax.Slab[ast.EdgeStmt]
	nodeStmts syntax.Slab[ast.NodeStmt]
}

func (d *drawing) draw(opts Options) *ast.Graph {
	d.edgeLists, d.nodeLists = map[edgeLook]ast.AttrList{}, map[nodeLook]ast.AttrList{}
	d.orientation = orient(d.Graph.Attrs.Get("rankdir"))
	d.layered = d.Network.Layered()
	d.planBoxes(opts.Engine)
	d.planTables()
	d.planColumns()

	stmts := d.File.Root.StmtList
	head := syntax.Heading(stmts)
	out := append(make(ast.StmtList, 0, len(stmts)+8), stmts[:head]...)
	out = append(out, d.defaults()...)
	out = d.rewrite(out, stmts[head:])
	out = append(out, d.sides()...)
	out = append(out, d.layout()...)
	out = append(out, d.graphMarks())

	root := *d.File.Root
	root.StmtList = out
	return &root
}
