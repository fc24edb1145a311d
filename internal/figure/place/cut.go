package place

import (
	"maps"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
)

// This file draws the cut through columns. Each column has a strip of the page,
// and the cut is the border between the parts of the strips that are on the
// source side and those that are not. With the source side on top in every
// column, that is one line like a staircase.

// shadeMargin is the room between the outermost radio or line and the edge of the shade.
const shadeMargin = 8

// strip is the part of the page that belongs to a column.
type strip struct {
	left, right float64
	// changes are the heights at which the side changes. Above them all is the
	// sink side, so a strip that begins on the source side has a change at the very top.
	changes []float64
	// slopesTo has the changes on its right, if they differ. Only those of a strip in a gap do.
	slopesTo []float64
}

// atRight returns the changes at the strip's right side.
func (s strip) atRight() []float64 {
	if s.slopesTo != nil {
		return s.slopesTo
	}
	return s.changes
}

func (g *grid) drawCut() {
	g.shaded = g.contentBounds().Grow(shadeMargin)
	strips := g.strips()

	g.Cut.Shade = nil
	var borders []geom.Segment
	for c, s := range strips {
		right := s.atRight()
		for i := 0; i < len(s.changes); i += 2 {
			top := s.changes[i]
			g.shade(geom.Polygon{geom.Pt(s.left, top), geom.Pt(s.right, top), geom.Pt(s.right, right[i+1]), geom.Pt(s.left, s.changes[i+1])})
		}
		for i, y := range s.changes {
			if y != right[i] || y != g.shaded.Min.Y && y != g.shaded.Max.Y {
				borders = append(borders, geom.Segment{A: geom.Pt(s.left, y), B: geom.Pt(s.right, right[i])})
			}
		}
		if c > 0 {
			borders = append(borders, bordersBetween(strips[c-1], s)...)
		}
	}
	g.Cut.Lines = geom.Chain(borders)
}

// shade adds four corners to the shade, from the top left. A rectangle that just
// continues the last becomes part of it.
func (g *grid) shade(corners geom.Polygon) {
	if count := len(g.Cut.Shade); count > 0 {
		last := g.Cut.Shade[count-1]
		if last[1] == corners[0] && last[2] == corners[3] && last[3].Y == corners[2].Y && last[3].Y == last[2].Y {
			last[1], last[2] = corners[1], corners[2]
			return
		}
	}
	g.Cut.Shade = append(g.Cut.Shade, corners)
}

// bordersBetween returns the stretches along which two neighbouring strips differ.
// Going down, they differ after an odd number of changes in the two together.
func bordersBetween(left, right strip) []geom.Segment {
	changes := slices.Concat(left.atRight(), right.changes)
	slices.Sort(changes)
	var borders []geom.Segment
	for i := 0; i < len(changes); i += 2 {
		if changes[i] != changes[i+1] {
			borders = append(borders, geom.Segment{A: geom.Pt(right.left, changes[i]), B: geom.Pt(right.left, changes[i+1])})
		}
	}
	return borders
}

func (g *grid) strips() []strip {
	course := course{grid: g, lines: g.drawnLines()}
	heights := g.passingHeights()
	course.steer(heights)
	for _, y := range heights {
		g.shaded.Min.Y = min(g.shaded.Min.Y, y-shadeMargin)
		g.shaded.Max.Y = max(g.shaded.Max.Y, y+shadeMargin)
	}

	var strips []strip
	for c := range g.stacks {
		next := strip{left: g.shaded.Min.X, right: g.shaded.Max.X, changes: g.changesIn(c, heights)}
		if c > 0 {
			before := &strips[len(strips)-1]
			way := course.wayAcross(c-1, g.lowestChange(*before), g.lowestChange(next))
			before.right = way.A.X
			next.left = way.B.X
			if way.A.X != way.B.X {
				top := g.shaded.Min.Y
				strips = append(strips, strip{left: way.A.X, right: way.B.X, changes: []float64{top, way.A.Y}, slopesTo: []float64{top, way.B.Y}})
			}
		}
		strips = append(strips, next)
	}
	return strips
}

// passingHeights returns about where the cut passes through, over or under each
// column, for the sorted columns in which it does. To keep each side in one piece,
// it passes over a column of the sink side if more of the source side follows,
// and under a column in the opposite case.
func (g *grid) passingHeights() map[int]float64 {
	lastWithSource, firstWithSink := 0, len(g.stacks)
	for c, s := range g.stacks {
		if len(s.cuts) > 0 || s.sourceRows > 0 {
			lastWithSource = c
		}
		if s.sourceRows < len(s.radios) {
			firstWithSink = min(firstWithSink, c)
		}
	}
	heights := map[int]float64{}
	for c, s := range g.stacks {
		switch {
		case !s.isSorted():
		case len(s.cuts) == 1:
			heights[c] = s.cuts[s.sourceRows]
		case s.sourceRows == 0 && c < lastWithSource:
			heights[c] = s.top - passingRoom
		case s.sourceRows > 0 && c > firstWithSink:
			heights[c] = s.bottom + passingRoom
		}
	}
	return heights
}

// changesIn returns the changes of a column's strip.
func (g *grid) changesIn(column int, heights map[int]float64) []float64 {
	if y, passes := heights[column]; passes {
		return []float64{g.shaded.Min.Y, y}
	}
	s := &g.stacks[column]
	changes := slices.Sorted(maps.Values(s.cuts))
	if s.sourceRows > 0 {
		changes = slices.Insert(changes, 0, g.shaded.Min.Y)
	}
	if len(changes)%2 == 1 {
		changes = append(changes, g.shaded.Max.Y)
	}
	return changes
}

// lowestChange returns where the source side ends in a strip.
func (g *grid) lowestChange(s strip) float64 {
	if len(s.changes) == 0 {
		return g.shaded.Min.Y
	}
	return s.changes[len(s.changes)-1]
}
