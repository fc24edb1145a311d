package graphview

import (
	"math"

	"github.com/dot-ldcap/dot-ldcap/internal/scene"
)

// A hop is the edges from one column to the next. Its labels lie on their edges,
// at some share t of the way from one end. With rows a pitch p apart, two edges
// from one radio are then t*p apart. An edge from the next radio comes nearest if
// it crosses the whole far column, of height h*p, and is then (1-t-t*h)*p away.
// The two are equal at t = 1/(2+h). So the labels go at the end whose far column
// is the shorter, and the pitch grows with that column. None of this depends on
// how dot shifts the columns against one another. Where the order of the rows is
// known, h is only the most that two edges do cross by, and a sparse hop takes
// less room.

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

func (h *hop) addLabel(size extent) {
	if size != (extent{}) {
		h.label = h.label.atLeast(size)
		h.labels++
	}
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
