package graphview

import (
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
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
	// isUneven is set if the graph is not layered after all, but is made to keep to columns (see uneven.go).
	isUneven bool
}

// mostEdgesToPolish bounds the graphs for which several layouts are tried, or pairs of edges compared.
const mostEdgesToPolish = 60

// span returns the first and the last column of an edge.
func (g *grid) span(e *dotgraph.Edge) (first, last int32) {
	tail, head := g.columnOf[e.Tail], g.columnOf[e.Head]
	return min(tail, head), max(tail, head)
}

// skips reports whether an edge passes a column.
func (g *grid) skips(e *dotgraph.Edge) bool {
	first, last := g.span(e)
	return last > first+1
}

// skipsSeveral reports whether an edge passes a column of several nodes.
func (g *grid) skipsSeveral(e *dotgraph.Edge) bool {
	first, last := g.span(e)
	return g.skips(e) && slices.ContainsFunc(g.columns[first+1:last], func(column []int32) bool { return len(column) > 1 })
}

// endsInWideFan reports whether an edge is one of many from a column to a single node.
func (p *plan) endsInWideFan(e *dotgraph.Edge) bool {
	const widestFan = 5
	if p.grid == nil || p.grid.columnOf[e.Tail] == noColumn || p.tables != nil {
		return false
	}
	return len(p.grid.columns[p.grid.columnOf[e.Tail]]) > widestFan && len(p.grid.columns[p.grid.columnOf[e.Head]]) == 1
}

func (p *plan) isUneven() bool { return p.grid != nil && p.grid.isUneven }

// planLayers returns the grid of the graph, or nil if it is not a plain layered one.
func (p *plan) planLayers() *grid {
	if !p.mayHaveGrid() {
		return nil
	}
	steps, ok := p.gridSteps()
	if !ok {
		return nil
	}
	columnOf, ok := numberBySteps(len(p.Graph.Nodes), steps)
	if !ok || !p.agreesWithRanks(columnOf) {
		return nil
	}
	g := &grid{columnOf: columnOf, columns: groupByColumn(columnOf)}
	g.stacked = p.boxed && p.boxesShareColumns(g)
	return g
}

func (p *plan) mayHaveGrid() bool {
	asked := &p.requests
	if !p.engineIsDot() || !p.isForReading() {
		return false
	}
	if asked.forbidsRanking() || asked.endRanks || asked.looseEdges {
		return false
	}
	// Slanting wires would run through the names of the radios' clusters.
	if p.levelRoles != nil && p.orientation.vertical {
		return false
	}
	// Without newrank, dot ranks each cluster alone, and edges may then run any way.
	if (p.boxed || asked.clusters) && !p.ranksGlobally {
		return false
	}
	return p.splines == "" || isStraight(p.splines)
}

// step says that one node is a column after another, or, if its size is 0, in the same.
type step struct {
	tie
	size int32
}

// gridSteps returns the steps of the edges and of the ties between level nodes.
// It fails if some edge cannot be a straight line of its own.
func (p *plan) gridSteps() ([]step, bool) {
	steps := make([]step, 0, len(p.Graph.Edges))
	isJoined := map[tie]bool{}
	for i := range p.Graph.Edges {
		e := &p.Graph.Edges[i]
		ends := tie{tail: e.Tail, head: e.Head}
		switch {
		case e.Superseded:
			continue
		case p.requests.isWithinRankSet(e) && e.Attrs.HasStyle("invis") && p.Channels[i].Kind == reading.None:
			steps = append(steps, step{tie: ends, size: 0})
			continue
		case p.hasOwnPort(e):
			return nil, false
		case p.Channels[i].Kind != reading.Wire:
			if isJoined[ends] {
				return nil, false
			}
			isJoined[ends] = true
		}
		steps = append(steps, step{tie: ends, size: 1})
	}
	for _, t := range p.levelTies {
		steps = append(steps, step{tie: t, size: 1})
	}
	for _, t := range p.orderTies {
		steps = append(steps, step{tie: t, size: 0})
	}
	return steps, len(steps) > 0
}

// hasOwnPort reports whether an edge meets a node at a port that is not a cell of its table.
func (p *plan) hasOwnPort(e *dotgraph.Edge) bool {
	isOwn := func(node int32, port dotgraph.Port) bool {
		return port.Name != "" && (p.tableOf(node) == nil || !isCellPort(port.Name))
	}
	tail, head := p.Graph.Ports(e)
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
func (p *plan) agreesWithRanks(columnOf []int32) bool {
	for node, set := range p.requests.rankSetOf {
		if set != noRankSet && columnOf[node] != columnOf[set] {
			return false
		}
	}
	for node, stated := range p.columns {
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

func (p *plan) boxesShareColumns(g *grid) bool {
	sinkHasBegun := false
	for _, column := range g.columns {
		sinkHasBegun = sinkHasBegun || p.countOnSide(column, scene.SinkSide) > 0
		if sinkHasBegun && p.countOnSide(column, scene.SourceSide) > 0 {
			return true
		}
	}
	return false
}

// tiesInOrder returns ties that keep each column in the author's order. dot keeps
// no order between clusters, so a tie only joins two nodes of one.
func (p *plan) tiesInOrder(g *grid) []tie {
	type region struct {
		box     scene.Side
		cluster *dotgraph.Subgraph
	}
	var ties []tie
	for _, column := range g.columns {
		last := map[region]int32{}
		for _, node := range column {
			in := region{cluster: p.clusterOf(node), box: p.boxOf(node)}
			if above, ok := last[in]; ok {
				ties = append(ties, p.orderTie(above, node))
			}
			last[in] = node
		}
	}
	return ties
}
