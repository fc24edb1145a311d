package place

import (
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/figure"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// drawBundle runs a link's wires side by side along a spine, whose first and
// last stretches are level.
func (p *placer) drawBundle(link *figure.Link, spine geom.Polyline, pitch float64) {
	trackOf, tracks := tracksOf(link)
	for i := range link.Lines {
		p.drawAlong(link, &link.Lines[i], spine, pitch*fromMiddle(trackOf[i], tracks))
	}
}

// tracksOf returns the place of each wire in a link's bundle, and how many places
// there are. The idle wires of a link that only shifts the levels share one, like a
// cable: they keep their order, so the reader can still tell which goes where.
func tracksOf(link *figure.Link) (trackOf []int, tracks int) {
	isShift := isShift(link)
	cable := -1
	for i := range link.Lines {
		line := &link.Lines[i]
		joinsCable := isShift && (line.Use == scene.Idle || line.Use == scene.Silenced)
		if joinsCable && cable >= 0 {
			trackOf = append(trackOf, cable)
			continue
		}
		if joinsCable {
			cable = tracks
		}
		trackOf = append(trackOf, tracks)
		tracks++
	}
	return trackOf, tracks
}

// isShift reports whether the wires of a link lead from successive levels to successive levels.
func isShift(link *figure.Link) bool {
	first := &link.Lines[0]
	for i := range link.Lines {
		if line := &link.Lines[i]; line.Tx != first.Tx+i || line.Rx != first.Rx+i {
			return false
		}
	}
	return true
}

// drawAlong runs a wire some distance to the right of a spine. Only in the first
// and the last stretch it keeps to the height of its own level.
func (p *placer) drawAlong(link *figure.Link, line *figure.Line, spine geom.Polyline, offset float64) {
	tx, rx := p.ports(link, line)
	corners := spine.Beside(offset)
	last := len(corners) - 1
	corners[0] = tx.centre.Add(geom.Pt(tx.radius, 0))
	corners[last] = rx.centre.Sub(geom.Pt(rx.radius, 0))
	// The arrowhead needs a straight stretch, so the last bend ends before it.
	arrow := geom.Pt(p.Pen(line).Arrow+0.5, 0)
	corners[1] = geom.Pt(max(corners[1].X, corners[0].X+2), corners[0].Y)
	corners[last-1] = geom.Pt(min(corners[last-1].X, corners[last].X-arrow.X-2), corners[last].Y)
	tip := corners[last]
	corners[last] = tip.Sub(arrow)

	// The wires of a bundle bend round one centre, so the outer ones bend wider.
	line.Path = corners.Rounded(func(corner int) float64 {
		before := spine[corner].Sub(spine[corner-1]).Unit()
		after := spine[corner+1].Sub(spine[corner]).Unit()
		return max(turnReach-float64(offset*before.Cross(after)), 4)
	}).LineTo(tip)
}

// drawFreeWires routes the wires of the levels view among radios that stand anywhere.
func (p *placer) drawFreeWires(isOnItsSide sideTest) {
	b := bundler{
		placer:     p,
		footprints: p.newObstacles(0),
		router:     p.newObstacles(bundleClearance),
		rings:      map[geom.Point]float64{},
	}
	var folds []*figure.Link
	for i := range p.Links {
		if link := &p.Links[i]; link.IsFolded() {
			folds = append(folds, link)
		} else {
			b.draw(link)
		}
	}
	p.drawFolds(folds, isOnItsSide, func(link *figure.Link) geom.Path {
		b.draw(link)
		return link.Lines[0].Path
	})
}

// Lengths of bundles among radios that stand anywhere, in points.
const (
	// bundleClearance is how far a spine keeps from every radio.
	bundleClearance = 17
	widestBundle    = 12
	// furthestRing is how much further out a bundle may go, to keep clear of others.
	furthestRing = 26
)

type bundler struct {
	*placer
	footprints *obstacles
	router     *obstacles
	// rings has how far out the next bundle must pass each corner of the router's obstacles.
	rings map[geom.Point]float64
}

func (b *bundler) draw(link *figure.Link) {
	tx, rx := b.middles(link)
	b.drawDirect(link)
	way := rx.Sub(tx)
	leadsOn := way.X > 2*bundleClearance && way.X > 0.3*max(way.Y, -way.Y)
	if leadsOn && b.footprints.areClearOf(link, laneMargin) {
		return
	}

	_, tracks := tracksOf(link)
	pitch := min(wirePitch-0.5, widestBundle/float64(tracks))
	spine := b.spine(link, tx, rx)
	b.drawBundle(link, b.inNextRing(spine, pitch*float64(tracks)), pitch)
	if b.footprints.areClearOf(link, 1) {
		return
	}
	b.drawBundle(link, pointsOf(spine), pitch)
	if b.footprints.areClearOf(link, 1) {
		return
	}
	// The wires' own levels are too far from the spine's, so each finds its own way.
	for i := range link.Lines {
		tx, rx := b.ports(link, &link.Lines[i])
		b.drawAlong(link, &link.Lines[i], pointsOf(b.spine(link, tx.centre, rx.centre)), 0)
	}
}

// spine returns the way from a point on the sender's right face to one on the receiver's left.
func (b *bundler) spine(link *figure.Link, tx, rx geom.Point) []waypoint {
	exit := waypoint{Point: geom.Pt(b.footprint(link.From).Max.X+bundleClearance, tx.Y), radio: link.From}
	entry := waypoint{Point: geom.Pt(b.footprint(link.To).Min.X-bundleClearance, rx.Y), radio: link.To}
	way := b.router.findWay(exit, entry)
	return slices.Concat([]waypoint{{Point: tx, radio: noRadio}}, way, []waypoint{{Point: rx, radio: noRadio}})
}

// inNextRing returns a spine that is moved away from each radio that it goes
// round, past the bundles that already go round the same corners.
func (b *bundler) inNextRing(spine []waypoint, breadth float64) geom.Polyline {
	ringOf := map[solver.Radio]float64{}
	for _, w := range spine {
		ringOf[w.radio] = max(ringOf[w.radio], b.rings[w.Point])
	}
	moved := pointsOf(spine)
	for i, w := range spine {
		if w.radio == noRadio {
			continue
		}
		ring := ringOf[w.radio]
		if ring > furthestRing {
			ring = 0
		}
		border := b.footprint(w.radio).Grow(bundleClearance - 0.01)
		outward := geom.Pt(sideOfRange(w.X, border.Min.X, border.Max.X), sideOfRange(w.Y, border.Min.Y, border.Max.Y))
		moved[i] = w.Add(outward.Mul(ring))
		if outward.X != 0 && outward.Y != 0 {
			b.rings[w.Point] = ring + breadth + 1.5
		}
	}
	return moved
}

// sideOfRange returns -1 for a value below a range, 1 for one above it, and else 0.
func sideOfRange(value, low, high float64) float64 {
	switch {
	case value < low:
		return -1
	case value > high:
		return 1
	default:
		return 0
	}
}
