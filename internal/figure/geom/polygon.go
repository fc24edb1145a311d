package geom

import (
	"math"
	"slices"
)

// Polygon is a convex polygon, with its corners clockwise as seen on the page.
type Polygon []Point

// Side returns the side from corner i to the next.
func (p Polygon) Side(i int) Segment { return Segment{p[i], p[(i+1)%len(p)]} }

// Octagon returns the regular octagon round a circle.
func Octagon(centre Point, radius float64) Polygon {
	long := radius
	short := radius * (math.Sqrt2 - 1)
	corners := Polygon{
		{-short, -long}, {short, -long}, {long, -short}, {long, short},
		{short, long}, {-short, long}, {-long, short}, {-long, -short},
	}
	for i := range corners {
		corners[i] = corners[i].Add(centre)
	}
	return corners
}

// Passage is the way of a segment through a polygon.
type Passage struct {
	// In and Out are shares of the segment's length.
	In, Out float64
	// InSide and OutSide are the sides that the segment's line enters and leaves by.
	InSide, OutSide int
}

// Passage returns where a segment passes through p. One that only runs along a
// side, or touches a corner, does not pass through.
func (p Polygon) Passage(s Segment) (passage Passage, ok bool) {
	const slack = 1e-6
	passage = Passage{In: math.Inf(-1), Out: math.Inf(1)}
	along := s.B.Sub(s.A)
	for i := range p {
		side := p.Side(i)
		inward := side.B.Sub(side.A).Unit().Right()
		depth := inward.Dot(s.A.Sub(side.A)) - slack // of the segment's start
		speed := inward.Dot(along)                   // at which the depth grows
		switch {
		case speed == 0 && depth <= 0:
			return passage, false
		case speed > 0 && -depth/speed > passage.In:
			passage.In = -depth / speed
			passage.InSide = i
		case speed < 0 && -depth/speed < passage.Out:
			passage.Out = -depth / speed
			passage.OutSide = i
		}
	}
	passage.In = max(passage.In, 0)
	passage.Out = min(passage.Out, 1)
	return passage, passage.In < passage.Out
}

// Holds reports whether a point is in p, or on its border.
func (p Polygon) Holds(point Point) bool {
	for i := range p {
		side := p.Side(i)
		if side.B.Sub(side.A).Cross(point.Sub(side.A)) < 0 {
			return false
		}
	}
	return true
}

// MakeClockwise puts the corners back in order after p has been mirrored.
func (p Polygon) MakeClockwise() {
	twiceTheArea := 0.0
	for i := range p {
		side := p.Side(i)
		twiceTheArea += side.A.Cross(side.B)
	}
	if twiceTheArea < 0 {
		slices.Reverse(p)
	}
}
