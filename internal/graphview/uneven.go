package graphview

import (
	"math"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/arrange"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
)

// This file makes a grid of a small graph that is not layered: one whose edges
// skip columns, stay within one, or lead back. Left alone, dot draws such a graph
// askew, and bends its edges round their labels. So it is given the columns of the
// links view, the order of each, and the height of each (see heights.go). It still
// routes the edges, so none runs through a node even if all this is overruled.

// planUnevenGrid returns the grid, or nil if the author has a say in the layout.
func (p *plan) planUnevenGrid() *grid {
	if len(p.Graph.Edges) > mostEdgesToPolish || !p.mayHaveGrid() || p.splines != "" || !p.mayTieHeights() {
		return nil
	}
	g := &grid{columnOf: p.rankAsLinksView(), isUneven: true}
	g.columns = groupByColumn(g.columnOf)
	if p.boxed && p.boxesShareColumns(g) {
		return nil // there is no telling which dot will put on top
	}
	p.untangle(g)
	return g
}

// isOnlyRadiosAndLinks reports whether every node is a whole radio in no
// subgraph that counts, and every edge a link from one to another.
func (p *plan) isOnlyRadiosAndLinks() bool {
	asked := &p.requests
	if asked.clusters || asked.ports || asked.rankSetOf != nil || p.levelRoles != nil || len(p.Radios) != len(p.Graph.Nodes) {
		return false
	}
	for i := range p.Graph.Edges {
		if e := &p.Graph.Edges[i]; e.Tail == e.Head || p.Channels[i].Kind == reading.None {
			return false
		}
	}
	return true
}

// untangle orders the columns so as to save crossings and bends.
func (p *plan) untangle(g *grid) {
	at := make([]geom.Point, len(g.columnOf))
	lines := make([]geom.Segment, len(p.Graph.Edges))
	tangle := func() float64 {
		for c, column := range g.columns {
			for row, node := range column {
				at[node] = geom.Pt(float64(c), float64(row)-float64(float64(len(column))/2))
			}
		}
		passed := 0.0 // nodes that an edge has to go round
		for i := range p.Graph.Edges {
			e := &p.Graph.Edges[i]
			lines[i] = geom.Segment{A: at[e.Tail], B: at[e.Head]}
			passed += p.countInTheWay(g, e, at)
		}
		return float64(arrange.Crossings(lines)) + float64(2*passed)
	}
	arrange.Untangle(g.columns, tangle)
}

// countInTheWay returns how many nodes a straight edge would pass through, if rows and columns are 1 apart.
func (p *plan) countInTheWay(g *grid, e *dotgraph.Edge, at []geom.Point) float64 {
	line := geom.Segment{A: at[e.Tail], B: at[e.Head]}
	first, last := g.span(e)
	if first == last {
		return line.A.Dist(line.B) - 1
	}
	if last > first+1 && p.boxOf(e.Tail) != p.boxOf(e.Head) {
		// It goes round the boxes, and so past every node below its ends.
		return float64(float64(len(g.columns[first])+len(g.columns[last]))/2) - 2 - line.A.Y - line.B.Y
	}
	count := 0.0
	for _, column := range g.columns[first+1 : last] {
		for _, node := range column {
			// A node that is alone can be lifted.
			if len(column) > 1 && math.Abs(line.YAt(at[node].X)-at[node].Y) < 0.4 {
				count++
			}
		}
	}
	return count
}
