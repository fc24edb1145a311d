package graphview

import (
	"math"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
)

// This file says where on or beside its edge each label of a grid goes. Points are along
// the picture and across it, and follow from where dot is expected to put the nodes.

// labelGap is the least room between two labels.
const labelGap = 5

// station is a place for a label, by its edge.
type station struct {
	// share is how far it is along the line between the middles of the nodes.
	share float64
	// side is 1 for the right of the edge, which is toward later rows if that
	// leads forward, and -1 for the left. At 0 it lies on the edge.
	side float64
}

// planSpots sets the spot of each edge's label, and returns what those pay that are in the way.
func (p *plan) planSpots(s *spacing) (faults float64) {
	p.placeNodes(s)
	s.spots = make([]labelSpot, len(s.labels))
	s.doubts = 0
	if p.grid.isUneven {
		s.archRoom = p.roomForArches(s)
		all := make([]int, len(s.labels))
		for i := range all {
			all[i] = i
		}
		return p.newSearch(s).place(all)
	}

	var byHop [][]int // of a tight grid
	if s.isTight {
		byHop = make([][]int, len(s.hops))
	}
	for i := range p.Graph.Edges {
		e := &p.Graph.Edges[i]
		if p.Channels[i].Kind == reading.None || e.Superseded {
			continue
		}
		s.spots[i] = p.spotAt(s, i, p.usualStation(s, i))
		if s.isTight {
			column := p.grid.columnOf[e.Tail]
			byHop[column] = append(byHop[column], i)
		}
	}
	if !s.isTight {
		return 0
	}
	finder := p.newSearch(s)
	for _, edges := range byHop {
		faults += finder.place(edges)
	}
	return faults
}

// roomForArches returns the margin that the source's box needs to hold its arched edges and their labels.
func (p *plan) roomForArches(s *spacing) float64 {
	room := 0.0
	for i := range p.Graph.Edges {
		e := &p.Graph.Edges[i]
		if s.courseOf(i) == arched && p.boxOf(e.Tail) == scene.SourceSide && p.boxOf(e.Head) == scene.SourceSide {
			reach := max(p.archDepth(s, i), p.asideOf(s, i, -1)+float64(s.labels[i].across/2))
			room = max(room, reach-float64(s.node.across/2)+labelGap)
		}
	}
	return room
}

// placeNodes sets how far along the picture dot is expected to put the nodes.
func (p *plan) placeNodes(s *spacing) {
	x := 0.0
	for c, column := range p.grid.columns {
		for _, node := range column {
			s.at[node].X = x
		}
		if c < len(s.hops) {
			x += s.hops[c].depth + s.rankGap
		}
		if c == 0 && p.boxHasTitle() {
			x += float64(p.titleOverhang() / 2)
		}
	}
}

// lineOf returns the line between the middles of an edge's nodes.
func (p *plan) lineOf(s *spacing, i int) geom.Segment {
	e := &p.Graph.Edges[i]
	return geom.Segment{A: s.at[e.Tail], B: s.at[e.Head]}
}

// usualStation returns the place that the spacing of a layered grid keeps clear for the label of edge i.
func (p *plan) usualStation(s *spacing, i int) station {
	h := s.hops[p.grid.columnOf[p.Graph.Edges[i].Tail]]
	at := station{share: h.share}
	if h.atHead {
		at.share = 1 - h.share
	}
	if p.hasRoomBeside(s, h) && s.labels[i] != (extent{}) {
		// It goes on the outer side. A fan's labels are measured from the ends that its edges do not share.
		line := p.lineOf(s, i)
		at.side = -1
		if h.atHead && line.B.Y > line.A.Y || !h.atHead && line.B.Y < line.A.Y {
			at.side = 1
		}
	}
	return at
}

// hasRoomBeside reports whether a hop's labels can stand beside their edges, and
// so hide none of them. That takes a few edges that all share one end.
func (p *plan) hasRoomBeside(s *spacing, h hop) bool {
	const mostLabels = 3
	isOneLine := p.orientation.height(h.label) < 2*edgeFontSize
	return h.isFan() && p.tables == nil && !p.grid.stacked && !p.isNarrow && h.labels <= mostLabels && h.climb <= 1 && isOneLine && s.isOrdered
}

// asideOf returns how far from its edge the middle of a label stands, if it is on some side of it.
func (p *plan) asideOf(s *spacing, i int, side float64) float64 {
	clearance := 2.5 + float64(s.breadths[i]/2)
	if p.bowsTo(s, i, side) {
		clearance += s.bowDepth()
	}
	line := p.lineOf(s, i)
	across := line.B.Sub(line.A).Unit().Right()
	aside := clearance + float64(s.labels[i].size().ExtentAlong(across)/2)
	if s.courseOf(i) != arched {
		return aside
	}
	// It stands within the arch if that leaves it plainly nearer to this than to the edge forward.
	depth := p.archDepth(s, i)
	if depth > float64(2*aside)+4 {
		return depth - aside
	}
	return depth + aside
}

// lengthWithin returns how much of a line from the middle of a node lies in it, taking it for an ellipse.
func (s *spacing) lengthWithin(node int32, way geom.Point) float64 {
	size := s.extents[node]
	return way.Len() / geom.Pt(2*way.X/size.along, 2*way.Y/size.across).Len()
}

// spotAt returns a station as Graphviz takes it: from where the edge meets the nearer node.
func (p *plan) spotAt(s *spacing, i int, at station) labelSpot {
	e := &p.Graph.Edges[i]
	line := p.lineOf(s, i)
	way := line.B.Sub(line.A)
	end, share := e.Tail, at.share
	atHead := at.share > 0.5
	if atHead {
		end, share = e.Head, 1-at.share
	}
	least := min(arrowRoom, s.rankGap/2)
	if at.side != 0 {
		least = 1
	}
	distance := min(max(float64(share*way.Len())-s.lengthWithin(end, way), least), math.MaxInt16)

	spot := labelSpot{distance: int16(distance)}
	if at.side != 0 {
		spot = p.spotBeside(s, i, end, at.side, distance)
		// Seen from a tail, later rows lie clockwise in a sideways picture. dot
		// measures the angle before it mirrors one.
		isOnRight := at.side > 0
		isClockwise := isOnRight != atHead != p.orientation.vertical
		if isClockwise {
			spot.angle = -spot.angle
		}
	}
	if atHead {
		spot.distance = -spot.distance
	}
	return spot
}

// spotBeside returns the spot on some side of edge i, at some distance from one
// of its ends. Its angle is measured toward that side, from the way that the edge sets out.
func (p *plan) spotBeside(s *spacing, i int, end int32, side, distance float64) labelSpot {
	const archSlant, bowSlant = 49, 20
	aside := p.asideOf(s, i, side)
	slant := 0.0
	switch {
	case s.courseOf(i) == arched:
		aside -= float64(toCorner * s.extents[end].across)
		distance += float64((0.5 - toCorner) * s.extents[end].along)
		slant = archSlant
	case p.bowsTo(s, i, side):
		aside -= float64(s.bowDepth() / 2) // it leaves its node that far out
		slant = bowSlant
	case s.courseOf(i) == bowed:
		aside += float64(s.bowDepth() / 2)
		slant = -bowSlant
	}
	degrees := math.Round(arcTangent(aside, distance) - slant)
	if degrees == 0 {
		degrees = 1 // as 0 means on the edge
	}
	reach := min(math.Round(geom.Pt(distance, aside).Len()), math.MaxInt16)
	return labelSpot{distance: int16(reach), angle: int16(degrees)}
}

// arcTangent returns the angle of a slope in degrees, to within one. Unlike
// package math's, it is the same on every processor.
func arcTangent(rise, run float64) float64 {
	if rise > run {
		return 90 - arcTangent(run, rise)
	}
	slope := rise / run
	return float64(slope * (45 + float64(15.6*(1-slope))))
}
