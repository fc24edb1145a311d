package graphview

import (
	"slices"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
)

// side is a side of the minimum cut. The values are bits, so that they can also
// be joined into a set.
type side uint8

const (
	noSide     side = 0 // of a node that is only decoration
	sourceSide side = 1
	sinkSide   side = 2
)

// sideWords are the names and phrases that stand for a side in the output.
type sideWords struct {
	name  string
	title string // in its box, or in the legend
	// The title's corner, as labeljust and labelloc. Whichever way dot turns the
	// picture, it is away from the edges that cross the cut.
	titleJustify, titleLocation string
	cluster                     ast.ID
	class                       string
	boxTooltip                  string
	nodeTooltip                 string
}

var (
	sourceWords = sideWords{
		name:          "source",
		title:         "source side",
		titleJustify:  "l",
		titleLocation: "t",
		cluster:       marks.SourceCluster,
		class:         "ldcap-source-side",
		boxTooltip:    "source side of the minimum cut",
		nodeTooltip:   "on the source side of the minimum cut",
	}
	sinkWords = sideWords{
		name:          "sink",
		title:         "sink side",
		titleJustify:  "r",
		titleLocation: "b",
		cluster:       marks.SinkCluster,
		class:         "ldcap-sink-side",
		boxTooltip:    "sink side of the minimum cut",
		nodeTooltip:   "on the sink side of the minimum cut",
	}
)

func (s side) words() *sideWords {
	if s == sourceSide {
		return &sourceWords
	}
	return &sinkWords
}

func (d *drawing) sideOf(node int32) side {
	radio := d.RadioOf[node]
	switch {
	case radio == reading.NoRadio:
		return noSide
	case d.flow.SourceSide[radio]:
		return sourceSide
	default:
		return sinkSide
	}
}

// appendSide appends a statement with the marks of each node on one side. If
// the sides are boxed, the statements stand in the side's cluster.
func (d *drawing) appendSide(out ast.StmtList, s side) ast.StmtList {
	nodes := d.countNodes(s)
	if !d.boxed {
		return d.appendNodes(slices.Grow(out, nodes), s)
	}
	body := make(ast.StmtList, 0, 1+nodes)
	body = append(body, d.boxMarks(s))
	body = d.appendNodes(body, s)
	return append(out, &ast.SubGraph{ID: s.words().cluster, StmtList: body})
}

func (d *drawing) countNodes(s side) int {
	nodes := 0
	for node := range d.nodeCount() {
		if d.sideOf(node) == s {
			nodes++
		}
	}
	return nodes
}

func (d *drawing) appendNodes(out ast.StmtList, s side) ast.StmtList {
	for node := range d.nodeCount() {
		if d.sideOf(node) != s {
			continue
		}
		if attrs := d.nodeAttrs(node); attrs != nil {
			stmt := ast.NodeStmt{NodeID: d.Graph.Nodes[node].Bare(), Attrs: attrs}
			out = append(out, d.nodeStmts.New(stmt))
		}
	}
	return out
}
