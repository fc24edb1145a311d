package place

import (
	"math"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/figure"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
)

// This file draws the wires of a link that skips columns as a draughtsman would:
// in one sweep, that bends only where a radio is in the way, or to meet its level.

// tautMargin is how far such a wire keeps from the radios that it passes.
const tautMargin = 3.5

func (g *grid) mayBeTaut(r *route) bool { return g.isSmall && !r.hasTurns() }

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
	for i := range link.Lines {
		line := &link.Lines[i]
		way := spine.Beside(wirePitch * fromMiddle(i, len(link.Lines)))
		line.Path = p.wireThrough(link, line, way[1:len(way)-1], reach)
	}
}

// wireThrough returns the path of a wire from its level, past some corners, to the other.
func (p *placer) wireThrough(link *figure.Link, line *figure.Line, corners geom.Polyline, reach float64) geom.Path {
	tx, rx := p.ports(link, line)
	way := slices.Concat(geom.Polyline{tx.centre}, corners, geom.Polyline{rx.centre})
	arriving := rx.leaving(way[len(way)-2])
	slices.Reverse(arriving)
	return slices.Concat(tx.leaving(way[1]), corners, arriving).Rounded(func(int) float64 { return reach })
}

// needsHooks reports whether all the wires of a link are steep, and have room to bend
// at their ends. In a narrow gap that would only press them together.
func (p *placer) needsHooks(link *figure.Link) bool {
	const steepest, leastRoom = 1.9, 80
	isFlat := func(line figure.Line) bool {
		tx, rx := p.ports(link, &line)
		way := rx.centre.Sub(tx.centre)
		return way.X < leastRoom || math.Abs(way.Y) <= steepest*way.X
	}
	return p.isSmall && !slices.ContainsFunc(link.Lines, isFlat)
}

// leaving returns how a wire sets out from a level toward some point. If that is
// steep it first draws away, or it could be taken for the wire of the next level.
func (end port) leaving(point geom.Point) geom.Polyline {
	const steepest, longestStub = 1.4, 13
	way := point.Sub(end.centre)
	ahead := end.facing * way.X
	if math.Abs(way.Y) <= steepest*ahead || ahead <= 0 {
		return geom.Polyline{end.toward(point)}
	}
	stub := min(longestStub, float64(0.25*ahead))
	corner := end.centre.Add(geom.Pt(end.facing*(end.radius+stub), math.Copysign(float64(0.7*stub), way.Y)))
	return geom.Polyline{end.toward(corner), corner}
}
