package graphview

import (
	"math"
	"slices"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
)

// This file spaces a grid so that no edge runs through a label or a radio.
//
// A hop is the edges from one column to the next. Its labels lie on their edges,
// at some share t of the way from one end. With rows a pitch p apart, two edges
// from one radio are then t*p apart. An edge from the next radio comes nearest if
// it crosses the whole far column, of height h*p, and is then (1-t-t*h)*p away.
// The two are equal at t = 1/(2+h). So the labels go at the end whose far column
// is the shorter, and the pitch grows with that column. None of this depends on
// how dot shifts the columns against one another. Where the order of the rows is
// known, h is only the most that two edges do cross by, and a sparse hop takes
// less room.
//
// That is too much room for a crowded or a narrow picture. There the radios stand
// close, and each label looks for a place of its own (see spots.go).

// spacing is the room between the nodes of a grid. Lengths are in points.
type spacing struct {
	node      extent                  // of the largest node
	extents   []extent                // by node
	pitch     float64                 // from one row to the next
	rankGap   float64                 // between the nodes of one column and those of the next
	isOrdered bool                    // ties fix the order of each column of a box
	boxRows   [scene.SinkSide + 1]int // by side: the most nodes that its box has in one column
	rowOf     []float64               // by node: how far it is below the middle of its column in its box
	hops      []hop                   // by the column that they leave
	isTight   bool                    // no room is made to keep every label clear
	labels    []extent                // by edge; zero if it has none
	breadths  []float64               // by edge: that of its strands together
	at        []geom.Point            // by node: where dot is expected to put it
	spots     []labelSpot             // by edge
	hasFaults bool                    // some label is in the way, or may be

	offsetTies []offsetTie // see heights.go

	// Only an uneven grid has these.
	courses  []course // by edge
	archRoom float64  // see roomForArches
}

func (s *spacing) nodeGap() float64 { return s.pitch - s.node.across }

// extent is a size, along the picture's direction and across it.
type extent struct{ along, across float64 }

func (e extent) atLeast(other extent) extent {
	return extent{along: max(e.along, other.along), across: max(e.across, other.across)}
}

// hop is the plan for the edges from one column to the next.
type hop struct {
	atHead bool    // the labels are measured from the heads, not from the tails
	share  float64 // how far along its edge a label lies
	far    float64 // the reach at the other end; 0 if that is a single node
	depth  float64 // how much of the way from column to column lies within their nodes
	label  extent  // of its largest; zero if it has none
	labels int     // how many it has
	climb  float64 // the most rows that an edge may rise or fall
}

const (
	pointsPerInch  = 72
	minNodeGap     = 22
	minRankGap     = 36
	minSearchedGap = 54
	// maxRoomyGap is the most room between columns that is worth giving to keep labels clear.
	maxRoomyGap = 150
	// maxSlope is the steepest that edges may be where they cross.
	maxSlope = 1.1
	// maxFanSlope is the steepest that they may be if all share one end.
	maxFanSlope = 1.3
	// maxWireSlope is the steepest that they may be if they have no labels.
	maxWireSlope = 2
	// maxFarRows is the tallest far column that room is made for. Labels may touch beyond it.
	maxFarRows = 7
	// arrowRoom is what a label leaves free at each end of its edge.
	arrowRoom = 16
	// rowsBetweenBoxes is the distance from the last row of a box to the first of the next.
	rowsBetweenBoxes = 1.1
)

// planSpacing returns the spacing of the grid.
func (p *plan) planSpacing() *spacing {
	s := &spacing{hops: make([]hop, len(p.grid.columns)-1), extents: make([]extent, p.nodeCount())}
	for node := range p.nodeCount() {
		size := p.nodeExtent(node)
		s.extents[node] = size
		s.node = s.node.atLeast(size)
	}
	edges := p.scene.Whole().Edges(p.Reading)
	s.at = make([]geom.Point, p.nodeCount())
	s.isTight = p.isNarrow || p.grid.isUneven || edges.IsCrowded() && p.Labels != reading.AllLabels

	for _, column := range p.grid.columns {
		for _, side := range [...]scene.Side{scene.SourceSide, scene.SinkSide} {
			s.boxRows[side] = max(s.boxRows[side], p.countOnSide(column, side))
		}
	}
	s.rowOf = p.numberRows()
	s.isOrdered = p.requests.allowsOrderTies() && !p.requests.clusters
	for i := range s.hops {
		s.hops[i] = p.planHop(s, int32(i))
	}
	s.labels = make([]extent, len(p.Channels))
	s.breadths = make([]float64, len(p.Channels))
	for i, channel := range p.Channels {
		if e := &p.Graph.Edges[i]; channel.Kind != reading.None && !e.Superseded {
			edge := edges.At(i)
			s.labels[i] = p.labelExtent(&edges, &edge, i)
			s.breadths[i] = breadthOf(&edge)
			if first, last := p.grid.span(e); last == first+1 {
				s.hops[first].addLabel(s.labels[i])
			}
		}
	}

	if p.grid.isUneven {
		p.spaceUneven(s)
	} else {
		p.spaceLayers(s)
	}
	return s
}

func (p *plan) spaceUneven(s *spacing) {
	s.pitch = s.node.across + p.gapOr("nodesep", s.tiedGap())
	p.planHeights(s)
	if !p.isForeseen(s) {
		s.hasFaults = true
		return
	}
	s.rankGap = p.gapOr("ranksep", p.planRankGap(s))
	p.stretchForLabels(s)
}

func (p *plan) spaceLayers(s *spacing) {
	// Where ties hold the columns, their places are known well enough to put labels beside the edges.
	if !s.isTight && s.hasMesh() && !p.orientation.vertical && p.mayTieHeights() {
		s.isTight = true
		p.planGaps(s)
		p.planLayeredHeights(s)
		p.stretchForLabels(s)
		if !s.hasFaults {
			return
		}
		s.isTight = false
	}
	p.planGaps(s)
	if s.rankGap > maxRoomyGap && p.Labels != reading.AllLabels {
		s.isTight = true
		p.planGaps(s)
	}
	p.planLayeredHeights(s)
	faults := p.stretchForLabels(s)
	if faults > 0 && p.isNarrow && !p.orientation.vertical && len(s.labels) <= mostEdgesToStretch {
		p.spreadForLabels(s, faults)
	}
}

// spreadForLabels moves the rows apart, if that clears the labels. On a page, height costs less than width.
func (p *plan) spreadForLabels(s *spacing, faults float64) {
	const mostHeight = 400
	rows := len(slices.MaxFunc(p.grid.columns, func(a, b []int32) int { return len(a) - len(b) }))
	usual := *s
	for _, stretch := range [...]float64{1.4, 1.9} {
		trial := usual
		trial.at = slices.Clone(usual.at)
		trial.pitch = s.node.across + p.gapOr("nodesep", float64(stretch*usual.pitch)-s.node.across)
		if faults == 0 || trial.pitch*float64(rows) > mostHeight {
			return
		}
		p.planLayeredHeights(&trial)
		if now := p.stretchForLabels(&trial); now < worthStretching*faults {
			*s, faults = trial, now
		}
	}
}

// breadthOf returns about how broad an edge is drawn.
func breadthOf(edge *scene.Edge) float64 {
	const strandPitch, mostStrands = 2, 12
	return float64(strandPitch * min(max(edge.Used+edge.UsedBack, 1), mostStrands))
}

const (
	// mostEdgesToStretch bounds the grids in which more room may clear the labels.
	mostEdgesToStretch = 60
	// worthStretching is the most of their faults that it may leave.
	worthStretching = 0.7
)

// stretchForLabels places the labels, with as little more room between the columns
// as they need. It returns what those pay that are still in the way.
func (p *plan) stretchForLabels(s *spacing) (faults float64) {
	usual := *s
	faults = p.planSpots(s)
	for _, stretch := range [...]float64{1.2, 1.45, 1.75} {
		trial := usual
		trial.rankGap = p.gapOr("ranksep", float64(usual.rankGap*stretch))
		if faults == 0 || len(s.labels) > mostEdgesToStretch || !p.orientation.vertical && !p.isLegibleWith(trial.rankGap) {
			break
		}
		trial.at = slices.Clone(usual.at)
		if now := p.planSpots(&trial); now < worthStretching*faults {
			*s, faults = trial, now
		}
	}
	s.hasFaults = faults > 0
	return faults
}

func (p *plan) planGaps(s *spacing) {
	s.pitch = s.node.across + p.gapOr("nodesep", p.planNodeGap(s))
	s.rankGap = p.gapOr("ranksep", p.planRankGap(s))
}

func (h *hop) addLabel(size extent) {
	if size != (extent{}) {
		h.label = h.label.atLeast(size)
		h.labels++
	}
}

// planNodeGap returns the room between the nodes of a column.
func (p *plan) planNodeGap(s *spacing) float64 {
	pitch := s.node.across + minNodeGap
	if s.hasMesh() && !p.orientation.vertical && p.mayTieHeights() {
		pitch = max(pitch, s.node.across+min(s.tiedGap(), 2*minNodeGap))
	}
	for _, h := range s.hops {
		if s.isTight {
			pitch = max(pitch, 2*h.label.across)
		} else {
			pitch = max(pitch, h.pitchFor(s.node))
		}
	}
	if p.isNarrow && p.orientation.vertical {
		return min(pitch-s.node.across, p.gapToFit(leastGap))
	}
	return pitch - s.node.across
}

// planRankGap returns the room between columns, once the pitch is known.
func (p *plan) planRankGap(s *spacing) float64 {
	gap := float64(minRankGap)
	if p.grid.isUneven || s.isTight && s.hasMesh() && p.tables == nil {
		gap = minSearchedGap
	}
	least := 0.0 // in which the labels still fit
	for i, h := range s.hops {
		stride := h.climb * s.pitch / h.steepest()
		switch {
		case s.isTight:
			// The labels of a hop stand in about this many files.
			rows := max(len(p.grid.columns[i]), len(p.grid.columns[i+1]))
			files := float64((h.labels + rows - 1) / rows)
			needed := float64(files*(h.label.along+labelGap)) + arrowRoom
			least = max(least, needed)
			stride = max(h.climb*s.pitch/maxWireSlope, h.depth+float64(1.3*needed))
		case h.hasLabels():
			// A label must also clear the radio at its end.
			stride = max(stride, (float64(h.depth/2)+arrowRoom+float64(h.label.along/2))/h.share)
			// And it must hide no more than a third of its edge.
			stride = max(stride, h.depth+min(float64(3*h.label.along), h.label.along+3*arrowRoom))
		}
		gap = max(gap, stride-h.depth)
	}
	if p.isNarrow && !p.orientation.vertical {
		// Text is not to be shrunk before the gaps are, but nor is a label to be hidden.
		return min(1.4*gap, p.gapToFit(max(min(least, gap*0.6), 2*leastGap)))
	}
	return gap
}

// gapOr returns the author's nodesep or ranksep in points, or else the given gap.
func (p *plan) gapOr(name string, gap float64) float64 {
	inches, _, _ := strings.Cut(p.Graph.Attrs.Get(name), " ") // as in "1.2 equally"
	return pointsPerInch * numberOr(inches, gap/pointsPerInch)
}

// stackRows returns the height of two stacked boxes, from the first row to the last.
func (s *spacing) stackRows() float64 {
	return float64(s.boxRows[scene.SourceSide]-1) + rowsBetweenBoxes + float64(s.boxRows[scene.SinkSide]-1)
}

// numberRows returns the row of each node, as if each column of a box were centred.
func (p *plan) numberRows() []float64 {
	rowOf := make([]float64, len(p.Graph.Nodes))
	for _, column := range p.grid.columns {
		var inBox [scene.SinkSide + 1]float64
		for _, node := range column {
			box := p.boxOf(node)
			rowOf[node] = inBox[box]
			inBox[box]++
		}
		for _, node := range column {
			rowOf[node] -= (inBox[p.boxOf(node)] - 1) / 2
		}
	}
	return rowOf
}

// planHop returns the plan for the edges that leave a column.
func (p *plan) planHop(s *spacing, column int32) hop {
	tails := p.grid.columns[column]
	heads := p.grid.columns[column+1]
	r := reach{tails: float64(len(tails) - 1), heads: float64(len(heads) - 1)}
	r.climb = (r.tails + r.heads) / 2

	sourceTails := p.countOnSide(tails, scene.SourceSide)
	sourceHeads := p.countOnSide(heads, scene.SourceSide)
	isSplit := func(onSourceSide, all int) bool { return p.grid.stacked && 0 < onSourceSide && onSourceSide < all }
	switch {
	case isSplit(sourceTails+sourceHeads, len(tails)+len(heads)):
		r.climb = s.stackRows()
		if isSplit(sourceTails, len(tails)) {
			r.tails = s.stackRows()
		}
		if isSplit(sourceHeads, len(heads)) {
			r.heads = s.stackRows()
		}
	case s.isOrdered && !p.grid.isUneven && len(tails) > 1 && len(heads) > 1:
		r = p.measureReach(s, column)
	}

	h := hop{
		atHead: r.tails < r.heads,
		far:    min(r.tails, r.heads, maxFarRows),
		climb:  r.climb,
		depth:  (s.depthOf(tails) + s.depthOf(heads)) / 2,
	}
	switch {
	case r.tails == 0 && r.heads == 0:
		h.share = 0.5
	case h.isFan():
		h.share = 0.42
	default:
		h.share = 1 / (1 + shortening + h.far)
	}
	return h
}

// reach is how far across the picture a hop's edges go, in rows.
type reach struct {
	// Of two edges that cross, the most that their tails are apart for each row
	// that their heads are, and the other way round.
	tails, heads float64
	climb        float64 // the most that one edge rises or falls
}

// measureReach returns the reach of the edges that leave a column, from their rows.
func (p *plan) measureReach(s *spacing, column int32) reach {
	type line struct{ tailRow, headRow float64 }
	var lines []line
	for i := range p.Graph.Edges {
		if e := &p.Graph.Edges[i]; p.grid.columnOf[e.Tail] == column {
			lines = append(lines, line{tailRow: s.rowOf[e.Tail], headRow: s.rowOf[e.Head]})
		}
	}

	// Even edges that do not cross may share either end. And dot may shift a column.
	const leastReach, shift = 0.5, 0.5
	r := reach{tails: leastReach, heads: leastReach}
	for i, a := range lines {
		r.climb = max(r.climb, math.Abs(a.headRow-a.tailRow)+shift)
		for _, b := range lines[:i] {
			atTails := a.tailRow - b.tailRow
			atHeads := b.headRow - a.headRow
			if crosses := atTails*atHeads > 0; crosses {
				r.tails = max(r.tails, atTails/atHeads)
				r.heads = max(r.heads, atHeads/atTails)
			}
		}
	}
	return r
}

// depthOf returns the length of a column's largest node, in the picture's direction.
func (s *spacing) depthOf(column []int32) float64 {
	depth := 0.0
	for _, node := range column {
		depth = max(depth, s.extents[node].along)
	}
	return depth
}

// shortening allows for an edge that is steeper than was foreseen. Its label is
// placed by distance, and so gets only this part of its share of the way across.
const shortening = 0.85

// isFan reports whether all the hop's edges share one end, so that none cross.
func (h hop) isFan() bool { return h.far == 0 }

func (h hop) hasLabels() bool { return h.label != extent{} }

func (h hop) steepest() float64 {
	switch {
	case !h.hasLabels():
		return maxWireSlope
	case h.isFan():
		return maxFanSlope
	default:
		return maxSlope
	}
}

// pitchFor returns the pitch at which the hop's edges keep clear of its labels and its radios.
func (h hop) pitchFor(node extent) float64 {
	const margin = 2.5 // for the width of an edge
	clearance := func(size extent) float64 { return margin + (size.across+float64(size.along*h.steepest()))/2 }
	// A label must clear the next edge, and the label on it.
	betweenEdges := max(clearance(h.label), h.label.across+margin)
	switch {
	case h.climb == 0, !h.hasLabels():
		return 0
	case h.isFan():
		return max(clearance(node), betweenEdges/(1-h.share))
	default:
		return max(clearance(node), betweenEdges/(h.share*shortening))
	}
}
