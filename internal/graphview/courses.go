package graphview

import (
	"math"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
)

// This file foresees how dot will route each edge of an uneven grid. What it says
// of dot holds from version 2.43 to 14, and is tested on seeded networks.

// course is the way that dot is expected to take with an edge.
type course uint8

const (
	straight course = iota
	// between is straight too. It passes between two nodes of a column, which part for it.
	between
	// bowed joins neighbours in a column, and bows out from their tie toward the next column.
	bowed
	// looped passes a node of its own column, on the side of the column before.
	looped
	// arched leads back, and its ports send it round the side of the later rows.
	arched
	// round goes round the outside of the columns that it passes.
	round
	unforeseen
)

// courseOf returns the course of edge i. In a layered grid all are straight.
func (s *spacing) courseOf(i int) course {
	if s.courses == nil {
		return straight
	}
	return s.courses[i]
}

func (h *heights) foresee(i int) course {
	e := &h.Graph.Edges[i]
	first, last := h.grid.span(e)
	rows := slices.Index(h.grid.columns[first], e.Tail) - slices.Index(h.grid.columns[first], e.Head)
	edges := h.links[unordered(e.Tail, e.Head)]
	isPair := edges == 2 && first < last && h.hasEdge(e.Head, e.Tail)
	leadsBack := h.grid.columnOf[e.Head] < h.grid.columnOf[e.Tail]
	switch {
	case edges > 1 && !isPair:
		return unforeseen
	case leadsBack && (isPair || last > first+1):
		return h.wayBack(e)
	case first < last:
		return h.passageOf(i)
	case rows == 1 || rows == -1:
		return bowed
	default:
		return looped
	}
}

func (p *plan) hasEdge(tail, head int32) bool {
	return slices.ContainsFunc(p.Graph.Edges, func(e dotgraph.Edge) bool { return e.Tail == tail && e.Head == head })
}

// wayBack arches an edge if its ends are level, and no node on its way is in a later row.
func (h *heights) wayBack(e *dotgraph.Edge) course {
	first, last := h.grid.span(e)
	if last > first+1 && (h.boxOf(e.Tail) == h.boxOf(e.Head) || h.sideOfBox(e) < 0) {
		return unforeseen // it may pass on the other side, whatever its ports
	}
	for _, column := range h.grid.columns[first : last+1] {
		if h.at[column[len(column)-1]].Y > min(h.at[e.Tail].Y, h.at[e.Head].Y)+1 {
			return unforeseen
		}
	}
	return arched
}

// passageOf returns how edge i gets past the columns between its own two.
func (h *heights) passageOf(i int) course {
	e := &h.Graph.Edges[i]
	line := h.lineOf(h.spacing, i)
	// dot keeps an edge half a gap from the nodes. It lets none through a box that
	// does not hold both its ends, and takes such an edge past one side, unless it would cross another there.
	clearance := float64(h.nodeGap()/2) - 1.5
	leavesBox := h.boxOf(e.Tail) != h.boxOf(e.Head)
	passage := straight
	first, last := h.grid.span(e)
	for c := first + 1; c < last; c++ {
		column := h.grid.columns[c]
		y := line.YAt(float64(c))
		isInTheWay := func(node int32) bool { return math.Abs(h.at[node].Y-y) < float64(h.extents[node].across/2)+clearance }
		switch {
		case slices.ContainsFunc(column, isInTheWay):
			return h.wayRound(e)
		case y > h.at[column[len(column)-1]].Y && (!leavesBox || h.sideOfBox(e) > 0):
		case y < h.at[column[0]].Y && (!leavesBox || h.sideOfBox(e) < 0 || h.isInterleaved(e)):
		case leavesBox:
			return h.wayRound(e)
		case math.Abs(line.A.Y-line.B.Y) < 2 && !h.joinsOutermost(e):
			passage = between
		default:
			return unforeseen
		}
	}
	return passage
}

// sideOfBox returns the side on which an edge between the boxes passes them: 1 for that
// of the later rows, or -1. The sink's box takes its place when dot meets the first
// edge into it, which it does in the order of the nodes.
func (p *plan) sideOfBox(e *dotgraph.Edge) float64 {
	first, _ := p.grid.span(e)
	passesSourceBox := p.boxOf(p.grid.columns[first+1][0]) == scene.SourceSide
	entersEarlier := func(other dotgraph.Edge) bool {
		isEarlier := other.Tail < e.Tail || other.Tail == e.Tail && other.Head < e.Head
		return isEarlier && !p.grid.skips(&other) && p.boxOf(other.Tail) != p.boxOf(other.Head)
	}
	if passesSourceBox || slices.ContainsFunc(p.Graph.Edges, entersEarlier) {
		return 1
	}
	return -1
}

// isInterleaved reports whether some other edge has one end in a column that an edge passes, and one beyond its ends.
func (p *plan) isInterleaved(e *dotgraph.Edge) bool {
	first, last := p.grid.span(e)
	return slices.ContainsFunc(p.Graph.Edges, func(other dotgraph.Edge) bool {
		from, to := p.grid.span(&other)
		return from < first && first < to && to < last || first < from && from < last && last < to
	})
}

// joinsOutermost reports whether an edge could go round its columns and cross no other.
func (p *plan) joinsOutermost(e *dotgraph.Edge) bool {
	tails, heads := p.grid.columns[p.grid.columnOf[e.Tail]], p.grid.columns[p.grid.columnOf[e.Head]]
	return tails[0] == e.Tail && heads[0] == e.Head || tails[len(tails)-1] == e.Tail && heads[len(heads)-1] == e.Head
}

// wayRound returns the course of an edge that cannot be straight. It is plain only
// if all else between its ends lies within it, and the ends are level.
func (h *heights) wayRound(e *dotgraph.Edge) course {
	first, last := h.grid.span(e)
	reachesOut := func(other dotgraph.Edge) bool {
		from, to := h.grid.span(&other)
		return from < first && first < to || from < last && last < to
	}
	areAlone := len(h.grid.columns[first]) == 1 && len(h.grid.columns[last]) == 1
	if !areAlone || math.Abs(h.at[e.Tail].Y-h.at[e.Head].Y) > 1 || slices.ContainsFunc(h.Graph.Edges, reachesOut) {
		return unforeseen
	}
	return round
}

// waysOf returns about where edge i will run. If dot has a choice, there is a way for each.
func (p *plan) waysOf(s *spacing, i int) []geom.Polyline {
	e := &p.Graph.Edges[i]
	line := p.lineOf(s, i)
	via := func(share float64, shift geom.Point) geom.Polyline {
		return geom.Polyline{line.A, line.A.Lerp(line.B, share).Add(shift), line.B.Lerp(line.A, share).Add(shift), line.B}
	}
	switch s.courseOf(i) {
	case bowed:
		return []geom.Polyline{via(0.4, geom.Pt(s.bowDepth(), 0))}
	case looped:
		return []geom.Polyline{via(0.3, geom.Pt(-(s.node.along+s.rankGap)/2, 0))}
	case arched:
		return []geom.Polyline{via(0.35, geom.Pt(0, p.archDepth(s, i)))}
	case round:
		var ways []geom.Polyline
		for _, side := range [...]float64{-1, 1} {
			if p.boxOf(e.Tail) == p.boxOf(e.Head) || side == p.sideOfBox(e) {
				ways = append(ways, via(0.3, geom.Pt(0, side*p.reachRound(s, i, side))))
			}
		}
		return ways
	default:
		return []geom.Polyline{{line.A, line.B}}
	}
}

// reachRound returns how far from the straight line edge i must go, to pass on some side.
func (p *plan) reachRound(s *spacing, i int, side float64) float64 {
	line := p.lineOf(s, i)
	first, last := p.grid.span(&p.Graph.Edges[i])
	reach := s.nodeGap()
	for _, column := range p.grid.columns[first+1 : last] {
		for _, node := range column {
			beyond := float64(side * (s.at[node].Y - line.YAt(s.at[node].X)))
			reach = max(reach, beyond+float64((s.extents[node].across+s.nodeGap())/2))
		}
	}
	return reach
}

// hasBroadArc reports whether an edge goes round the top or the bottom of the picture
// with more strands than the page's margin holds. dot leaves room only for its middle.
func (p *plan) hasBroadArc() bool {
	if !p.isUneven() || p.orientation.vertical {
		return false
	}
	for i, c := range p.spacing.courses {
		if c == round && p.spacing.breadths[i] >= pagePad/2 {
			return true
		}
	}
	return false
}

// bowDepth returns how far a bowed edge goes from the straight line.
func (s *spacing) bowDepth() float64 { return float64(s.node.along / 5) }

// bowsTo reports whether edge i is bowed toward a side: 1 for its right, or -1.
func (p *plan) bowsTo(s *spacing, i int, side float64) bool {
	line := p.lineOf(s, i)
	return s.courseOf(i) == bowed && side*(line.A.Y-line.B.Y) > 0
}

// toCorner is how far a circle's corner is from its middle, either way, as a share of its diameter.
const toCorner = 0.35

// archDepth returns how far an arched edge goes from the line between the middles of its nodes.
func (p *plan) archDepth(s *spacing, i int) float64 {
	const sag = 0.23 // for a length of 1, if it leaves both ends at 45 degrees
	line := p.lineOf(s, i)
	corner := float64(toCorner * s.node.across)
	return corner + float64(sag*(line.A.Dist(line.B)-float64(2*corner)))
}

// isForeseen reports whether the courses are so plain that the labels can be placed by them.
func (p *plan) isForeseen(s *spacing) bool {
	var outer []int // the edges that bend round others
	for i, c := range s.courses {
		if c == round || c == arched {
			outer = append(outer, i)
		}
	}
	for n, i := range outer {
		for _, j := range outer[:n] {
			a, b := p.grid.span(&p.Graph.Edges[i])
			c, d := p.grid.span(&p.Graph.Edges[j])
			// An arch has room for a much shorter one within it.
			isNested := a < c && d < b || c < a && b < d
			hasRoom := isNested && s.courses[i] == arched && s.courses[j] == arched
			if a < d && c < b && !hasRoom {
				return false
			}
		}
	}
	return !slices.Contains(s.courses, unforeseen)
}
