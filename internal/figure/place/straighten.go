package place

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
)

// straightenCut takes from the cut every corner that no sample needs, and shades the source side anew.
func (p *placer) straightenCut(samples []site) {
	for i := range p.Cut.Lines {
		for {
			corner := p.slightestSpareCorner(p.Cut.Lines[i], samples)
			if corner == 0 {
				break
			}
			p.Cut.Lines[i] = slices.Delete(p.Cut.Lines[i], corner, corner+1)
		}
	}
	p.shadeWithin(samples[0])
}

// slightestSpareCorner returns the index of the corner of a line that is least
// missed, of those that can be cut off. It is 0 if none can.
func (p *placer) slightestSpareCorner(line geom.Polyline, samples []site) int {
	slightest, least := 0, math.Inf(1)
	for i := 1; i < len(line)-1; i++ {
		shortcut := geom.Segment{A: line[i-1], B: line[i+1]}
		depth := shortcut.DistTo(line[i])
		if depth >= least {
			continue
		}
		cutOff := geom.Polygon{line[i-1], line[i], line[i+1]}
		cutOff.MakeClockwise()
		isInTheWay := func(point geom.Point) bool { return cutOff.Holds(point) || shortcut.DistTo(point) < passingRoom }
		isOtherCorner := func(point geom.Point) bool { return !slices.Contains(cutOff, point) && isInTheWay(point) }
		hitsSample := slices.ContainsFunc(samples, func(sample site) bool { return isInTheWay(sample.Point) })
		hitsCut := slices.ContainsFunc(p.Cut.Lines, func(other geom.Polyline) bool { return slices.ContainsFunc(other, isOtherCorner) })
		if !hitsSample && !hitsCut {
			slightest, least = i, depth
		}
	}
	return slightest
}

// shadeWithin sets the shade from the cut's lines, and a point whose side is known. An
// upright line through each corner divides the page into pieces of four sides.
func (p *placer) shadeWithin(known site) {
	var borders []geom.Segment
	xs := []float64{p.shaded.Min.X, p.shaded.Max.X}
	for _, line := range p.Cut.Lines {
		borders = slices.AppendSeq(borders, line.Segments)
		for _, point := range line {
			xs = append(xs, point.X)
		}
	}
	slices.Sort(xs)
	xs = slices.CompactFunc(xs, func(a, b float64) bool { return math.Abs(a-b) < 0.001 })

	page := p.shaded.Corners()
	p.Cut.Shade = nil
	for i := 1; i < len(xs); i++ {
		left, right := xs[i-1], xs[i]
		x := float64((left + right) / 2)
		across := []geom.Segment{page.Side(topLeft), page.Side(bottomRight)}
		for _, border := range borders {
			if (border.A.X < x) != (border.B.X < x) {
				across = append(across, border)
			}
		}
		slices.SortStableFunc(across, func(a, b geom.Segment) int { return cmp.Compare(a.YAt(x), b.YAt(x)) })
		for j := 1; j < len(across); j++ {
			top, bottom := across[j-1], across[j]
			// The point is off centre, or in a regular figure the way to it could pass through a corner.
			inside := geom.Pt(x, top.YAt(x)).Lerp(geom.Pt(x, bottom.YAt(x)), 1/math.Pi)
			if sideAt(inside, known, borders) == onSourceSide {
				p.Cut.Shade = append(p.Cut.Shade, geom.Polygon{
					geom.Pt(left, top.YAt(left)), geom.Pt(right, top.YAt(right)),
					geom.Pt(right, bottom.YAt(right)), geom.Pt(left, bottom.YAt(left)),
				})
			}
		}
	}
}

// sideAt returns the side of a point, by the borders between it and one that is known.
func sideAt(point geom.Point, known site, borders []geom.Segment) side {
	at := known.side
	for _, border := range borders {
		if border.Crosses(geom.Segment{A: known.Point, B: point}) {
			at = at.opposite()
		}
	}
	return at
}
