package place

import (
	"math"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
)

// This file steers the cut between the lines that join two radios of one side, and
// keeps it from running along any line: it sets the cut's height in each column,
// and where it steps from one to the next.

// passingRoom is how far the cut keeps from a radio or a line, if it can.
const passingRoom = 7

// course is the work of steering the cut.
type course struct {
	*grid
	lines *drawnLines
}

// opening is the heights between which the cut can pass. Either may be infinite.
type opening struct{ top, bottom float64 }

func (o opening) meet(other opening) opening {
	return opening{max(o.top, other.top), min(o.bottom, other.bottom)}
}

func (o opening) height() float64 { return o.bottom - o.top }

// nearest returns the height that is nearest to y, and keeps off both ends.
func (o opening) nearest(y float64) float64 {
	margin := min(passingRoom, o.height()/2)
	return math.Round(min(max(y, o.top+margin), o.bottom-margin))
}

// openingIn returns what is free between the two sides in a column. Where their
// lines overlap, it heeds only the radios.
func (c *course) openingIn(column int) opening {
	const leastHeight = 3
	s := &c.stacks[column]
	radios := opening{math.Inf(-1), math.Inf(1)}
	if s.sourceRows > 0 {
		radios.top = c.footprint(s.radios[s.sourceRows-1]).Max.Y
	}
	if s.sourceRows < len(s.radios) {
		radios.bottom = c.footprint(s.radios[s.sourceRows]).Min.Y
	}

	all := radios
	left, right := s.left()-s.leftZone, s.right()+s.rightZone
	for _, segment := range c.lines[onSourceSide] {
		if part, ok := segment.Within(left, right); ok {
			all.top = max(all.top, part.A.Y, part.B.Y)
		}
	}
	for _, segment := range c.lines[onSinkSide] {
		if part, ok := segment.Within(left, right); ok {
			all.bottom = min(all.bottom, part.A.Y, part.B.Y)
		}
	}
	if all.height() < leastHeight {
		return radios
	}
	return all
}

// steer moves the height at which the cut passes each column into that column's
// opening. Neighbours share a height where they can, which saves a step.
func (c *course) steer(heights map[int]float64) {
	for first := 0; first < len(c.stacks); first++ {
		wanted, passes := heights[first]
		if !passes {
			continue
		}
		shared := c.openingIn(first)
		last := first
		for {
			if _, passes := heights[last+1]; !passes {
				break
			}
			both := shared.meet(c.openingIn(last + 1))
			if both.height() < 1.5*passingRoom {
				break
			}
			shared = both
			last++
		}
		height := c.clearHeight(shared, wanted, first, last)
		for column := first; column <= last; column++ {
			heights[column] = height
		}
		first = last
	}
}

// clearHeight returns a height in the opening of some columns, as near to a wanted
// one as it can be without running along a line.
func (c *course) clearHeight(o opening, wanted float64, first, last int) float64 {
	left := c.stacks[first].left() - c.leastGap()
	right := c.stacks[last].right() + c.leastGap()
	best, least := 0.0, math.Inf(1)
	for _, shift := range [...]float64{0, 1, -1, 2, -2} {
		y := o.nearest(wanted + float64(1.5*passingRoom*shift))
		if cost := c.lines.following(geom.Segment{A: geom.Pt(left, y), B: geom.Pt(right, y)}); cost < least {
			best, least = y, cost
		}
	}
	return best
}

// wayAcross returns how the cut gets from one height to another in the gap after
// a column. It is an upright step if that crosses no more lines than a slope does.
func (c *course) wayAcross(column int, from, to float64) geom.Segment {
	before, after := &c.stacks[column], &c.stacks[column+1]
	start := geom.Pt(before.right()+before.rightZone, from)
	end := geom.Pt(after.left()-after.leftZone, to)
	xAt := func(share float64) float64 { return math.Round(start.Lerp(end, share).X) }
	stepAt := func(share float64) geom.Segment {
		return geom.Segment{A: geom.Pt(xAt(share), from), B: geom.Pt(xAt(share), to)}
	}
	// The middle of the gap is best, unless labels need that. Those of a fan need its wide end.
	ways := []geom.Segment{stepAt(0.5), stepAt(0.72), stepAt(0.28), stepAt(0.88), stepAt(0.12)}
	switch {
	case !c.hasLabels:
	case (len(after.radios) > len(before.radios)+1) != c.movesCut[column%2]:
		ways[0], ways[2] = ways[2], ways[0]
	default:
		ways[0], ways[1] = ways[1], ways[0]
	}
	if !c.isSmall || from == to {
		return ways[0]
	}
	// A slope sets out from an opening, and not from the edge of the shade.
	slopeFrom, slopeTo := from, to
	if from == c.shaded.Max.Y {
		slopeFrom = c.openingIn(column).nearest(to)
	}
	if to == c.shaded.Min.Y {
		slopeTo = c.openingIn(column + 1).nearest(from)
	}
	if before.isSorted() && after.isSorted() {
		for _, shares := range [...][2]float64{{0, 1}, {0.25, 0.75}, {0.25, 1}, {0, 0.75}} {
			ways = append(ways, geom.Segment{A: geom.Pt(xAt(shares[0]), slopeFrom), B: geom.Pt(xAt(shares[1]), slopeTo)})
		}
	}

	best, least := ways[0], math.Inf(1)
	for _, way := range ways {
		whole := geom.Polyline{start, geom.Pt(way.A.X, from), way.A, way.B, geom.Pt(way.B.X, to), end}
		if cost := c.lines.costOf(whole); cost < least {
			best, least = way, cost
		}
		if least == 0 {
			break
		}
	}
	return best
}
