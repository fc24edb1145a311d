package place

import (
	"math"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/figure"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
)

// This file draws the wires of a link that skips columns as a draughtsman would:
// in one sweep, that bends only where a radio is in the way.

// tautMargin is how far such a wire keeps from the radios that it passes.
const tautMargin = 3.5

// drawTaut pulls the wires of a route taut through its lanes, and reports whether
// they are then clear of all radios.
func (g *grid) drawTaut(r *route, obstacles *obstacles) bool {
	fits := func(corners geom.Polyline, reach float64) bool {
		g.drawThrough(r.link, corners, reach)
		return obstacles.areClearOf(r.link, tautMargin) && g.keepsToItsSide(r.link, r.link.Lines[0].Path)
	}
	var corners geom.Polyline
	for _, l := range r.lanes {
		left, right := g.endsOf(l)
		corners = append(corners, left, right)
	}
	for i := len(corners) - 1; i >= 0 && len(corners) > 1; i-- {
		fewer := slices.Delete(slices.Clone(corners), i, i+1)
		if fits(fewer, turnReach) {
			corners = fewer
		}
	}
	for _, reach := range [...]float64{6 * turnReach, 4 * turnReach, 2.5 * turnReach, 1.6 * turnReach, turnReach} {
		if fits(corners, reach) {
			return true
		}
	}
	return false
}

// drawThrough runs a link's wires from their levels past some corners, side by
// side. Each bend begins at most some reach from its corner.
func (p *placer) drawThrough(link *figure.Link, corners geom.Polyline, reach float64) {
	start, end := p.middles(link)
	spine := slices.Concat(geom.Polyline{start}, corners, geom.Polyline{end})
	last := len(spine) - 1
	trackOf, tracks := tracksOf(link)
	for i := range link.Lines {
		line := &link.Lines[i]
		tx, rx := p.ports(link, line)
		way := spine.Beside(wirePitch * fromMiddle(trackOf[i], tracks))
		arriving := rx.leaving(way[last-1])
		slices.Reverse(arriving)
		way = slices.Concat(tx.leaving(way[1]), way[1:last], arriving)
		line.Path = way.Rounded(func(int) float64 { return reach })
	}
}

// leaving returns how a wire sets out from a level toward some point. If that is
// steep it first draws away, or it could be taken for the wire of the next level.
func (end port) leaving(point geom.Point) geom.Polyline {
	const steepest, stub = 1.8, 13
	way := point.Sub(end.centre)
	if math.Abs(way.Y) <= steepest*math.Abs(way.X) {
		return geom.Polyline{end.toward(point)}
	}
	corner := end.centre.Add(geom.Pt(end.facing*(end.radius+stub), math.Copysign(stub/2, way.Y)))
	return geom.Polyline{end.toward(corner), corner}
}
