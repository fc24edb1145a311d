package graphview

import (
	"strings"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
)

// This file spaces a grid so that no edge runs through a label or a radio.
//
// One way is roomy: it keeps a place clear for each label on its edge, wherever dot
// may shift the columns (see hops.go). The other is tight: the radios stand close, and
// each label looks for a place of its own (see search.go). That is for crowded and narrow
// pictures, and for any whose heights are held by ties, if all labels find one.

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
	doubts    int                     // how many labels could be taken for another edge's
	hasFaults bool                    // some label is in the way, or may be

	offsetTies []offsetTie // see heights.go

	// Only an uneven grid has these.
	courses  []course // by edge
	archRoom float64  // see roomForArches
}

func (s *spacing) nodeGap() float64 { return s.pitch - s.node.across }

// extent is a size, along the picture's direction and across it.
type extent struct{ along, across float64 }

// size returns e in the terms of package geom, with x along the picture.
func (e extent) size() geom.Point { return geom.Pt(e.along, e.across) }

func (e extent) atLeast(other extent) extent {
	return extent{along: max(e.along, other.along), across: max(e.across, other.across)}
}

const (
	pointsPerInch = 72
	minNodeGap    = 22
	minRankGap    = 36
	// minSearchedGap leaves room for a label to stand beside its edge.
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
	if !s.isTight && p.centresRows(s) {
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
	if (faults > 0 || s.doubts > 0) && p.isNarrow && !p.orientation.vertical && len(s.labels) <= mostEdgesToPolish {
		p.spreadForLabels(s, faults)
	}
}

// breadthOf returns about how broad an edge is drawn.
func breadthOf(edge *scene.Edge) float64 {
	const strandPitch, mostStrands = 2, 12
	if edge.Use != scene.Carrying {
		return strandPitch
	}
	return float64(strandPitch * min(edge.Used+edge.UsedBack, mostStrands))
}

func (p *plan) planGaps(s *spacing) {
	s.pitch = s.node.across + p.gapOr("nodesep", p.planNodeGap(s))
	s.rankGap = p.gapOr("ranksep", p.planRankGap(s))
}

// planNodeGap returns the room between the nodes of a column.
func (p *plan) planNodeGap(s *spacing) float64 {
	pitch := s.node.across + minNodeGap
	if max(s.boxRows[scene.SourceSide], s.boxRows[scene.SinkSide]) > maxFarRows && p.tables == nil {
		pitch = s.node.across + leastGap // or the outer edges would be too steep to tell apart
	}
	if p.centresRows(s) {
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
			stride = max(stride, p.strideToClearBox(i, h))
			// And it must hide no more than a third of its edge.
			stride = max(stride, h.depth+min(float64(3*h.label.along), h.label.along+3*arrowRoom))
		}
		gap = max(gap, stride-h.depth)
	}
	if p.isNarrow && !p.orientation.vertical {
		// Text is not to be shrunk before the gaps are, but nor is a label to be hidden.
		if p.levelRoles != nil {
			least = gap / 2 // or steep wires would run through the levels beside their own
		}
		// Room that smaller nodes leave over goes to the gaps, up to a point.
		const mostGrowth = 1.4
		return min(mostGrowth*gap, p.gapToFit(max(min(least, gap*0.6), 2*leastGap)))
	}
	return gap
}

// strideToClearBox returns how long a hop must be for its labels to stand clear of the source's box, if that ends there.
func (p *plan) strideToClearBox(column int, h hop) float64 {
	const clearance = 3
	leavesBox := p.boxOf(p.grid.columns[column][0]) != p.boxOf(p.grid.columns[column+1][0])
	if !leavesBox || p.grid.stacked {
		return 0
	}
	reach := float64((h.depth+h.label.along)/2) + p.borderDistance() + clearance
	if p.boxHasTitle() {
		reach += float64(p.titleOverhang() / 2)
	}
	if h.atHead {
		return reach / (1 - h.share)
	}
	return reach / h.share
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

// depthOf returns the length of a column's largest node, in the picture's direction.
func (s *spacing) depthOf(column []int32) float64 {
	depth := 0.0
	for _, node := range column {
		depth = max(depth, s.extents[node].along)
	}
	return depth
}
