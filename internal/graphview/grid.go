package graphview

import (
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
)

// grid is the layout that dot will find for a plain layered graph: one in which
// every edge can lead from a column to the next. Such a graph is drawn with
// straight edges. Knowing its columns, the marks can keep them in order, and
// leave each label room on its own edge (see spacing.go).
type grid struct {
	columnOf []int32   // by node; noColumn for one with no edge
	columns  [][]int32 // the nodes of each, in the author's order
	// stacked is set if the two boxes share some columns, so that dot puts one
	// beside the other, and not after it.
	stacked bool
}

// maxGridEdges is about the most edges that dot can lay out. A graph with more
// is not for looking at, and so is spared the hints.
const maxGridEdges = 2000

// planGrid returns the grid of the graph, or nil if it is not a plain layered one.
func (d *drawing) planGrid() *grid {
	if !d.mayHaveGrid() {
		return nil
	}
	steps, ok := d.gridSteps()
	if !ok {
		return nil
	}
	columnOf, ok := numberBySteps(len(d.Graph.Nodes), steps)
	if !ok || !d.agreesWithRanks(columnOf) {
		return nil
	}
	g := &grid{columnOf: columnOf, columns: groupByColumn(columnOf)}
	g.stacked = d.boxed && d.boxesShareColumns(g)
	return g
}

func (d *drawing) mayHaveGrid() bool {
	w := &d.wishes
	if !d.engineIsDot() || len(d.Graph.Edges) > maxGridEdges {
		return false
	}
	if w.forbidsRanking() || w.endRanks || w.looseEdges || w.edgeLabels {
		return false
	}
	// Slanting wires would run through the names of the radios' clusters.
	if d.levelRoles != nil && d.orientation.vertical {
		return false
	}
	// Without newrank, dot ranks each cluster alone, and edges may then run any way.
	if (d.boxed || w.clusters) && !d.ranksGlobally {
		return false
	}
	return d.splines == "" || isStraight(d.splines)
}

// step says that one node is a column after another, or, if its size is 0, in the same.
type step struct {
	tie
	size int32
}

// gridSteps returns the steps of the edges and of the ties between level nodes.
// It fails if some edge cannot be a straight line of its own.
func (d *drawing) gridSteps() ([]step, bool) {
	steps := make([]step, 0, len(d.Graph.Edges))
	isJoined := map[tie]bool{}
	for i := range d.Graph.Edges {
		e := &d.Graph.Edges[i]
		ends := tie{tail: e.Tail, head: e.Head}
		switch {
		case e.Superseded:
			continue
		case d.wishes.isWithinRankSet(e) && e.Attrs.HasStyle("invis") && d.Channels[i].Kind == reading.None:
			steps = append(steps, step{tie: ends, size: 0})
			continue
		case d.hasOwnPort(e):
			return nil, false
		case d.Channels[i].Kind != reading.Wire:
			if isJoined[ends] {
				return nil, false
			}
			isJoined[ends] = true
		}
		steps = append(steps, step{tie: ends, size: 1})
	}
	for _, t := range d.levelTies {
		steps = append(steps, step{tie: t, size: 1})
	}
	for _, t := range d.orderTies {
		steps = append(steps, step{tie: t, size: 0})
	}
	return steps, len(steps) > 0
}

// hasOwnPort reports whether an edge meets a node at a port that is not a cell of its table.
func (d *drawing) hasOwnPort(e *dotgraph.Edge) bool {
	isOwn := func(node int32, port dotgraph.Port) bool {
		return port.Name != "" && (d.tableOf(node) == nil || !isCellPort(port.Name))
	}
	tail, head := d.Graph.Ports(e)
	return isOwn(e.Tail, tail) || isOwn(e.Head, head)
}

// numberBySteps gives the nodes columns, from 0, that agree with all the steps.
// It fails if there are none, or if the steps fall into unconnected parts.
func numberBySteps(nodes int, steps []step) (columnOf []int32, ok bool) {
	// No column can fall below 0 if the first node starts this far along.
	start := int32(len(steps))
	columnOf = slices.Repeat([]int32{noColumn}, nodes)
	columnOf[steps[0].tail] = start
	first := start

	// Each pass takes the steps that have one end placed. One pass usually takes all.
	for pending := slices.Clone(steps); len(pending) > 0; {
		left := pending[:0]
		for _, s := range pending {
			tail := &columnOf[s.tail]
			head := &columnOf[s.head]
			switch {
			case *tail == noColumn && *head == noColumn:
				left = append(left, s)
			case *head == noColumn:
				*head = *tail + s.size
			case *tail == noColumn:
				*tail = *head - s.size
				first = min(first, *tail)
			case *head != *tail+s.size:
				return nil, false
			}
		}
		if len(left) == len(pending) {
			return nil, false
		}
		pending = left
	}

	for node, column := range columnOf {
		if column != noColumn {
			columnOf[node] -= first
		}
	}
	return columnOf, true
}

// agreesWithRanks reports whether some columns keep each of the author's rank
// sets together, and are those of the stated layers.
func (d *drawing) agreesWithRanks(columnOf []int32) bool {
	for node, set := range d.wishes.rankSetOf {
		if set != noRankSet && columnOf[node] != columnOf[set] {
			return false
		}
	}
	for node, stated := range d.columns {
		if stated != noColumn && columnOf[node] != stated {
			return false
		}
	}
	return true
}

// groupByColumn returns the nodes of each column, in order.
func groupByColumn(columnOf []int32) [][]int32 {
	if columnOf == nil {
		return nil
	}
	columns := make([][]int32, slices.Max(columnOf)+1)
	for node, column := range columnOf {
		if column != noColumn {
			columns[column] = append(columns[column], int32(node))
		}
	}
	return columns
}

func (d *drawing) boxesShareColumns(g *grid) bool {
	sinkHasBegun := false
	for _, column := range g.columns {
		sinkHasBegun = sinkHasBegun || d.countOnSide(column, sinkSide) > 0
		if sinkHasBegun && d.countOnSide(column, sourceSide) > 0 {
			return true
		}
	}
	return false
}

func (d *drawing) countOnSide(nodes []int32, s side) int {
	count := 0
	for _, node := range nodes {
		if d.sideOf(node) == s {
			count++
		}
	}
	return count
}

// tieColumnsInOrder returns ties that keep each column in the author's order. dot keeps
// no order between clusters, so a tie only joins two nodes of one.
func (d *drawing) tieColumnsInOrder() []tie {
	if d.grid == nil || d.levelRoles != nil || !d.wishes.allowsOrderTies() {
		return nil
	}
	type region struct {
		box     side
		cluster *dotgraph.Subgraph
	}
	var ties []tie
	for _, column := range d.grid.columns {
		last := map[region]int32{}
		for _, node := range column {
			in := region{cluster: d.clusterOf(node)}
			if d.boxed {
				in.box = d.sideOf(node)
			}
			if above, ok := last[in]; ok {
				ties = append(ties, d.orderTie(above, node))
			}
			last[in] = node
		}
	}
	return ties
}
