package graphview

import (
	"math"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/arrange"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
)

// This file sets how far across the picture each node of a grid stands.
//
// dot lines up the two ends of a heavy edge, and where it has ports it lines up
// those. So a tie from the top of one node to the bottom of another raises the
// second by a diameter. That is the only step there is, and rows are two steps apart.

// heights is the work of setting them. Its points have the number of a column as x.
type heights struct {
	*plan
	*spacing
	links map[tie]int // how many edges join two nodes, the lesser first
	skips []int       // the edges that pass a column
}

// offsetTie is a tie from a node to one in the next column, which meets each at
// a side: -1 for that of the earlier rows, and 1 for the other.
type offsetTie struct {
	tie
	tailSide, headSide float64
}

// tiedGap returns the room between nodes at which rows are two steps apart. It
// is a little less, so that dot can pass a lifted node in a straight line.
func (s *spacing) tiedGap() float64 {
	least := s.node.across
	for _, size := range s.extents {
		least = min(least, size.across)
	}
	return least - 2
}

// hasMesh reports whether some hop is no fan. dot centres a fan by itself, if not
// always exactly, but shifts other columns by half a row.
func (s *spacing) hasMesh() bool {
	return slices.ContainsFunc(s.hops, func(h hop) bool { return !h.isFan() })
}

// centresRows reports whether the rows of a layered grid are set two steps apart,
// so that ties can centre them. Side by side, that would take too much of the page.
func (p *plan) centresRows(s *spacing) bool {
	return s.hasMesh() && !p.orientation.vertical && p.mayTieHeights()
}

// mayTieHeights reports whether the graph is small, and the author has no say in what lines up.
func (p *plan) mayTieHeights() bool {
	const mostEdges = 100
	// In a strict graph a tie would replace the author's edge.
	isFree := !p.Graph.Tree.Strict && !p.requests.weights && p.requests.allowsOrderTies()
	return isFree && len(p.Graph.Edges) <= mostEdges && p.isOnlyRadiosAndLinks()
}

// planLayeredHeights centres each column of a box.
func (p *plan) planLayeredHeights(s *spacing) {
	for _, column := range p.grid.columns {
		for _, node := range column {
			s.at[node].Y = float64(p.rowInPicture(s, node) * s.pitch)
		}
	}
	s.offsetTies = nil
	if (s.isTight || s.hasMesh()) && p.mayTieHeights() {
		(&heights{plan: p, spacing: s}).tieColumns()
	}
}

// rowInPicture allows for stacked boxes. dot usually puts the source's on top, and
// draws the two parts of a column that they split toward each other.
func (p *plan) rowInPicture(s *spacing, node int32) float64 {
	if !p.grid.stacked {
		return s.rowOf[node]
	}
	side := p.sideOf(node)
	column := p.grid.columns[p.grid.columnOf[node]]
	rows := p.countOnSide(column, side)
	row := s.rowOf[node]
	spare := float64(float64(s.boxRows[side]-rows) / 2)
	switch {
	case rows == len(column):
	case side == scene.SourceSide:
		row += spare
	default:
		row -= spare
	}
	if side == scene.SinkSide {
		const betweenBoxes = 22 // their margins, and dot's own gap
		row += float64(float64(s.boxRows[scene.SourceSide]+s.boxRows[side]-2)/2) + (s.node.across+max(betweenBoxes, s.nodeGap()))/s.pitch
	}
	return row
}

// planHeights sets the heights in an uneven grid, the ties that hold them, and the course of each edge.
func (p *plan) planHeights(s *spacing) {
	h := heights{plan: p, spacing: s, links: map[tie]int{}}
	for i := range p.Graph.Edges {
		e := &p.Graph.Edges[i]
		h.links[unordered(e.Tail, e.Head)]++
		if p.grid.skips(e) {
			h.skips = append(h.skips, i)
		}
	}
	h.stack(h.chooseLifts())

	s.courses = make([]course, len(p.Graph.Edges))
	for i := range p.Graph.Edges {
		s.courses[i] = h.foresee(i)
	}
	h.partColumns()
	h.tieColumns()
}

// tieColumns ties each column to the one before. Stacked boxes are not tied to
// each other, as either may come to be on top.
func (h *heights) tieColumns() {
	boxes := []scene.Side{scene.NoSide}
	if h.grid.stacked {
		boxes = []scene.Side{scene.SourceSide, scene.SinkSide}
	}
	for c := 1; c < len(h.grid.columns); c++ {
		for _, box := range boxes {
			if t, ok := h.tieTo(c, box); ok {
				h.offsetTies = append(h.offsetTies, t)
			}
		}
	}
}

func unordered(a, b int32) tie { return tie{tail: min(a, b), head: max(a, b)} }

// stack centres each column on the axis, less its lift.
func (h *heights) stack(lifts []float64) {
	for c, column := range h.grid.columns {
		height := -h.nodeGap()
		for _, node := range column {
			height += h.extents[node].across + h.nodeGap()
		}
		y := -lifts[c] - float64(height/2)
		for _, node := range column {
			h.at[node] = geom.Pt(float64(c), y+float64(h.extents[node].across/2))
			y += h.extents[node].across + h.nodeGap()
		}
	}
}

func (h *heights) chooseLifts() []float64 {
	columns := h.grid.columns
	lifter := arrange.Lifter{Columns: len(columns), Step: math.Inf(1), Shares: []float64{0, 1, -1}, CostOf: h.costOfLifts}
	for c := 1; c < len(columns); c++ {
		if len(columns[c]) == 1 {
			lifter.Movable = append(lifter.Movable, c)
			lifter.Step = min(lifter.Step, math.Round(h.extents[columns[c][0]].across))
		}
	}
	if len(h.skips) == 0 || len(lifter.Movable) == 0 {
		return make([]float64, len(columns))
	}
	return lifter.Lifts()
}

func (h *heights) costOfLifts(lifts []float64) float64 {
	const unlevelCost, bendCost, untiedCost = 1, 3, 100
	h.stack(lifts)
	cost := 0.0
	if lifts[len(lifts)-1] != 0 {
		cost += unlevelCost // the two ends look best level
	}
	for c := 1; c < len(lifts); c++ {
		if lifts[c] == lifts[c-1] {
			continue
		}
		if _, ok := h.tieTo(c, scene.NoSide); !ok {
			cost += untiedCost
		}
	}
	for _, i := range h.skips {
		switch h.foresee(i) {
		case round, arched:
			cost += bendCost
			continue
		case unforeseen:
			cost += 3 * bendCost
			continue
		}
		for other := range h.Graph.Edges {
			if h.lineOf(h.spacing, i).Crosses(h.lineOf(h.spacing, other)) {
				cost++
			}
		}
	}
	return cost
}

// partColumns moves the nodes apart that an edge passes between. dot gives it a gap's breadth, and a gap on each side.
func (h *heights) partColumns() {
	for _, i := range h.skips {
		if h.courses[i] != between {
			continue
		}
		e := &h.Graph.Edges[i]
		y := h.at[e.Tail].Y
		first, last := h.grid.span(e)
		for _, column := range h.grid.columns[first+1 : last] {
			if h.at[column[0]].Y > y || y > h.at[column[len(column)-1]].Y {
				continue
			}
			for _, node := range column {
				h.at[node].Y += math.Copysign(h.nodeGap(), h.at[node].Y-y)
			}
		}
	}
}

// tieTo returns the tie that holds a column at its height beside the one before, if one
// can. It is within the box of a side, unless that is NoSide.
func (h *heights) tieTo(column int, box scene.Side) (best offsetTie, ok bool) {
	const mostError = 0.15 // of a node
	least := mostError * h.node.across
	for _, tail := range h.grid.columns[column-1] {
		for _, head := range h.grid.columns[column] {
			// Beside a tie, dot 2.43 draws two such edges as one.
			isPair := h.links[unordered(tail, head)] > 1
			if isPair || box != scene.NoSide && (h.boxOf(tail) != box || h.boxOf(head) != box) {
				continue
			}
			for _, sides := range [...][2]float64{{-1, -1}, {-1, 1}, {1, -1}} {
				tailPort := h.at[tail].Y + float64(sides[0]*h.extents[tail].across/2)
				headPort := h.at[head].Y + float64(sides[1]*h.extents[head].across/2)
				if miss := math.Abs(tailPort - headPort); miss < least {
					best, ok = offsetTie{tie{tail, head}, sides[0], sides[1]}, true
					least = miss - 0.01
				}
			}
		}
	}
	return best, ok
}
