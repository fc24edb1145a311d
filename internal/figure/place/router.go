package place

import (
	"cmp"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/figure"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

const noRadio solver.Radio = -1

// obstacles are the placed radios, as things that a line must go round.
type obstacles struct {
	*placer
	// outlines keep some clearance from each radio. To find a way, they must not overlap.
	outlines []geom.Polygon
	near     *geom.Grid[solver.Radio]
}

// farthestMargin is the most that a caller may ask a line to keep from a radio.
const farthestMargin = 20

func (p *placer) newObstacles(clearance float64) *obstacles {
	// Cells of about a radio's size, but not so small that a long line crosses very many.
	bounds := p.footprint(0)
	diagonals := 0.0
	for radio := range p.Radios {
		footprint := p.footprint(solver.Radio(radio))
		bounds = bounds.Union(footprint)
		diagonals += footprint.Size().Len()
	}
	cellSize := max(2*diagonals/float64(len(p.Radios)), bounds.Size().Len()/300)

	o := &obstacles{placer: p, near: geom.NewGrid[solver.Radio](cellSize)}
	for radio := range solver.Radio(len(p.Radios)) {
		o.outlines = append(o.outlines, p.outlineOf(radio, clearance))
		o.near.Add(p.footprint(radio).Grow(max(clearance, farthestMargin)), radio)
	}
	return o
}

// outlineOf returns a polygon that keeps some clearance from a radio.
func (p *placer) outlineOf(radio solver.Radio, clearance float64) geom.Polygon {
	if p.ShowsLevels {
		return p.footprint(radio).Grow(clearance).Corners()
	}
	box := p.Radios[radio].Box
	return geom.Octagon(box.Centre(), box.Size().X/2+clearance)
}

// areClearOf reports whether the wires of a link keep a margin from every other
// radio, and stay out of their own.
func (o *obstacles) areClearOf(link *figure.Link, margin float64) bool {
	for _, line := range link.Lines {
		for segment := range line.Path.Flatten().Segments {
			for radio := range o.near.Along(segment) {
				area := o.footprint(radio).Grow(margin)
				if radio == link.From || radio == link.To {
					// A wire begins and ends among the circles, which stand out from the box.
					area = o.footprint(radio)
					area.Min.X = o.Radios[radio].Box.Min.X + 0.01
					area.Max.X = o.Radios[radio].Box.Max.X - 0.01
				}
				if area.IsCutBy(segment) {
					return false
				}
			}
		}
	}
	return true
}

// waypoint is a corner of a way, and the radio that it goes round.
type waypoint struct {
	geom.Point
	radio solver.Radio
}

func pointsOf(way []waypoint) geom.Polyline {
	points := make(geom.Polyline, len(way))
	for i, w := range way {
		points[i] = w.Point
	}
	return points
}

// findWay returns a way between two points that enters no outline, but for those
// of some radios that are ignored. It follows the straight line, walks round each
// outline that it meets, and then cuts every corner that it can. That is not
// always the shortest way, but it always is one, and its cost is that of its length.
func (o *obstacles) findWay(from, to waypoint, ignored ...solver.Radio) []waypoint {
	straight := geom.Segment{A: from.Point, B: to.Point}
	way := []waypoint{from}
	for _, hit := range o.hitsOf(straight, ignored) {
		way = append(way, o.walkRound(straight, hit)...)
	}
	way = append(way, to)

	pulled := way[:1]
	for _, next := range way[1:] {
		for len(pulled) > 1 && o.isOpen(geom.Segment{A: pulled[len(pulled)-2].Point, B: next.Point}, ignored) {
			pulled = pulled[:len(pulled)-1]
		}
		pulled = append(pulled, next)
	}
	return pulled
}

// hit is a segment's passage through the outline of a radio.
type hit struct {
	geom.Passage
	radio solver.Radio
}

// hitsOf returns the passages of a segment, in order.
func (o *obstacles) hitsOf(s geom.Segment, ignored []solver.Radio) []hit {
	var hits []hit
	for radio := range o.near.Along(s) {
		passage, ok := o.outlines[radio].Passage(s)
		if ok && !slices.Contains(ignored, radio) {
			hits = append(hits, hit{passage, radio})
		}
	}
	slices.SortFunc(hits, func(a, b hit) int { return cmp.Or(cmp.Compare(a.In, b.In), cmp.Compare(a.radio, b.radio)) })
	return slices.Compact(hits)
}

func (o *obstacles) isOpen(s geom.Segment, ignored []solver.Radio) bool {
	for radio := range o.near.Along(s) {
		if _, ok := o.outlines[radio].Passage(s); ok && !slices.Contains(ignored, radio) {
			return false
		}
	}
	return true
}

// walkRound returns the shorter way along an outline, from where a segment enters it to where it leaves.
func (o *obstacles) walkRound(s geom.Segment, h hit) []waypoint {
	outline := o.outlines[h.radio]
	corners := len(outline)
	in := s.A.Lerp(s.B, h.In)
	out := s.A.Lerp(s.B, h.Out)

	// Side i runs from corner i to the next.
	clockwise := geom.Polyline{in}
	for side := h.InSide; side != h.OutSide; side = (side + 1) % corners {
		clockwise = append(clockwise, outline.Side(side).B)
	}
	clockwise = append(clockwise, out)
	anticlockwise := geom.Polyline{in}
	for side := h.InSide; side != h.OutSide; side = (side + corners - 1) % corners {
		anticlockwise = append(anticlockwise, outline.Side(side).A)
	}
	anticlockwise = append(anticlockwise, out)

	shorter := clockwise
	if anticlockwise.Len() < clockwise.Len() {
		shorter = anticlockwise
	}
	way := make([]waypoint, len(shorter))
	for i, point := range shorter {
		way[i] = waypoint{point, h.radio}
	}
	return way
}
