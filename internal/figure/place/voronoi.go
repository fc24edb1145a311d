package place

import "github.com/dot-ldcap/dot-ldcap/internal/figure/geom"

// site is a point that belongs to one side of the cut.
type site struct {
	geom.Point
	side side
}

// drawCells gives each point of the page to the side of the site that is nearest to
// it. So the source side is the Voronoi cells of its sites, and the cut is their border
// with the other cells: one line if the sides lie apart, and more if they are mingled.
func (p *placer) drawCells(sites []site) {
	centres := make([]geom.Point, len(sites))
	for i := range sites {
		centres[i] = sites[i].Point
	}
	s := newSweep(centres)

	p.Cut.Shade = nil
	var borders []geom.Segment
	for i := range sites {
		if sites[i].side != onSourceSide {
			continue
		}
		c := cell{corners: p.shaded.Corners(), beyond: []int{edgeOfPage, edgeOfPage, edgeOfPage, edgeOfPage}}
		reach := c.reachFrom(centres[i])
		s.outwardFrom(i, func(other int) float64 {
			if centres[i].Dist(centres[other]) < reach {
				c = c.nearerTo(centres[i], centres[other], other)
				reach = c.reachFrom(centres[i])
			}
			return reach
		})
		p.Cut.Shade = append(p.Cut.Shade, c.corners)
		for side, other := range c.beyond {
			if other != edgeOfPage && sites[other].side != onSourceSide {
				borders = append(borders, c.corners.Side(side))
			}
		}
	}
	p.Cut.Lines = geom.Chain(borders)
}

// cell is a Voronoi cell, as far as it has been cut down.
type cell struct {
	corners geom.Polygon
	// beyond has, for each side, the site whose cell lies on the other side of it.
	beyond []int
}

const edgeOfPage = -1

// reachFrom returns how far away another centre can be and still cut the cell.
func (c cell) reachFrom(centre geom.Point) float64 {
	furthest := 0.0
	for _, corner := range c.corners {
		furthest = max(furthest, centre.Dist(corner))
	}
	return 2 * furthest
}

// nearerTo returns the part of c that is nearer to its own centre than to that of another site.
func (c cell) nearerTo(own, other geom.Point, index int) cell {
	midway := own.Lerp(other, 0.5)
	excess := func(point geom.Point) float64 { return point.Sub(midway).Dot(other.Sub(own)) }

	var kept cell
	add := func(corner geom.Point, beyond int) {
		kept.corners = append(kept.corners, corner)
		kept.beyond = append(kept.beyond, beyond)
	}
	for i := range c.corners {
		side := c.corners.Side(i)
		start, end := excess(side.A), excess(side.B)
		if start <= 0 {
			add(side.A, c.beyond[i])
		}
		switch {
		case start <= 0 && end > 0:
			add(side.A.Lerp(side.B, start/(start-end)), index)
		case start > 0 && end <= 0:
			add(side.A.Lerp(side.B, start/(start-end)), c.beyond[i])
		}
	}
	return kept
}
