package graphview

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
)

// planBoxes decides whether the cut's sides can be drawn as clusters. dot draws
// a wrong box, or crashes, if two clusters overlap. So each of the author's
// clusters that holds a radio must move inside the box of one side, and if one
// cannot, no box is drawn. It returns the subgraphs to move, with their sides.
func (d *drawing) planBoxes() (moved map[*dotgraph.Subgraph]side, boxed bool) {
	if !d.layoutAllowsBoxes() {
		return nil, false
	}
	if !d.wishes.clusters {
		return nil, true
	}

	// A subgraph belongs to its parent, so only an outermost one can be moved.
	outermost := outermostSubgraphs(d.Graph)
	moved = map[*dotgraph.Subgraph]side{}
	for node, sub := range d.Graph.Mentions {
		if sub.Cluster != nil && d.sideOf(node) != noSide {
			moved[outermost[sub]] |= d.sideOf(node)
		}
	}
	if len(moved) > 0 && d.movesConflict(moved, outermost) {
		return nil, false
	}
	return moved, true
}

// layoutAllowsBoxes reports whether the layout will keep two more clusters
// apart, and with them still be what the author asks for.
func (d *drawing) layoutAllowsBoxes() bool {
	mode := d.Graph.Attrs.Get("clusterrank")
	if !d.engineIsDot() || mode == "none" || mode == "global" {
		return false
	}
	w := &d.wishes
	if w.forbidsRanking() || w.ordersRanks() {
		return false
	}
	if w.allowsNewrank() {
		return true
	}
	// Without newrank, dot ranks each cluster alone. It then takes the nodes of a
	// rank set out of their cluster, and may leave any edge within one rank.
	return w.rankSetOf == nil && !w.records && !d.statesLayers()
}

func (d *drawing) engineIsDot() bool {
	engine := cmp.Or(d.Graph.Attrs.Get("layout"), d.engine) // as in Graphviz, layout overrides -K
	return engine == "" || engine == "dot"
}

// outermostSubgraphs maps each subgraph to the one at the top level that holds it, or is it.
func outermostSubgraphs(g *dotgraph.Graph) map[*dotgraph.Subgraph]*dotgraph.Subgraph {
	outermost := map[*dotgraph.Subgraph]*dotgraph.Subgraph{}
	for _, sub := range g.Subgraphs { // parents come first
		if sub.Parent == nil {
			outermost[sub] = sub
		} else {
			outermost[sub] = outermost[sub.Parent]
		}
	}
	return outermost
}

// movesConflict reports whether moving the subgraphs would put some node in two
// regions at once: both boxes, or one box and a cluster that stays outside.
func (d *drawing) movesConflict(moved map[*dotgraph.Subgraph]side, outermost map[*dotgraph.Subgraph]*dotgraph.Subgraph) bool {
	const outside side = 4 // a third region, beside the two sides
	regions := make([]side, len(d.Graph.Nodes))
	for node, sub := range d.Graph.Mentions {
		box, moves := moved[outermost[sub]]
		if moves {
			regions[node] |= box | d.sideOf(node)
		} else if sub.Cluster != nil {
			regions[node] |= outside
		}
		if bits.OnesCount8(uint8(regions[node])) > 1 {
			return true
		}
	}
	return false
}

// boxesHaveTitles reports whether the sides are named in the corners of their
// boxes. If not, the legend names them. Only on a grid, with one box after the
// other, is it known that the edges keep clear of the corners.
func (d *drawing) boxesHaveTitles() bool {
	if !d.boxed || d.grid == nil || d.grid.stacked {
		return false
	}
	if d.orientation.vertical {
		return true // each title is beyond the end of all edges
	}
	// A title is wider than a box of one column, and a wide fan of edges would cross it.
	const widestFan = 3
	columns := d.grid.columns
	second := columns[min(1, len(columns)-1)]
	lastButOne := columns[max(len(columns)-2, 0)]
	return d.countOnSide(second, sinkSide) <= widestFan && d.countOnSide(lastButOne, sourceSide) <= widestFan
}

// boxStyle is all that the marks of a bare graph's box depend on.
type boxStyle struct {
	side     side
	hasTitle bool
}

// boxMarks returns the statement that styles a side's cluster.
func (d *drawing) boxMarks(s side) ast.Stmt {
	style := boxStyle{side: s, hasTitle: d.boxesHaveTitles()}
	return recall(d.memo.boxes, style, func() ast.Stmt { return d.markBox(style) })
}

func (d *drawing) markBox(style boxStyle) ast.Stmt {
	words := style.side.words()
	colours := d.theme.ofSide(style.side)
	title := ""
	if style.hasTitle {
		title = words.title
	}

	var set marks.Set
	set.Put("label", title)
	set.Put("labeljust", words.titleJustify)
	set.Put("labelloc", words.titleLocation)
	set.Put("fontname", d.graphFont())
	set.Put("fontsize", d.smallFontSize())
	set.Put("fontcolor", colours.boxText)
	set.Put("style", "rounded,filled")
	set.Put("color", colours.boxLine)
	set.Put("fillcolor", colours.boxFill)
	set.Put("margin", "12")
	set.Put("class", words.class)
	set.Put("tooltip", words.boxTooltip)
	lists := set.After(nil)
	lists[0] = withEdits(lists[0], d.Memory.Boxes[string(words.cluster)])
	return ast.GraphAttrs(lists)
}

// withEdits puts back what the author changed in a box that an earlier run
// wrote. The list's first attribute keeps the hashes of the usual values, so the
// next run also sees that the edited ones are the author's.
func withEdits(list ast.AList, edits []*ast.Attr) ast.AList {
	for _, edit := range edits {
		name := syntax.Value(edit.Field)
		i := slices.IndexFunc(list, func(attr *ast.Attr) bool { return syntax.Value(attr.Field) == name })
		if i < 0 {
			list = append(list, edit)
		} else if i > 0 {
			list[i] = edit
		}
	}
	return list
}
