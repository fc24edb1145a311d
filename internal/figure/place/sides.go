package place

import (
	"github.com/dot-ldcap/dot-ldcap/internal/figure"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// This file tells whether a line between two radios on one side of the cut stays
// on that side. A reader counts the lines that cross the cut, so no other should.

// sideTest reports whether a path for a link does not cross the cut needlessly.
type sideTest func(*figure.Link, geom.Path) bool

// side is where a link lies.
type side uint8

const (
	acrossCut side = iota
	onSourceSide
	onSinkSide
)

// opposite returns the other of the two sides.
func (s side) opposite() side { return onSourceSide + onSinkSide - s }

func (p *placer) sideOfRadio(radio solver.Radio) side {
	if p.Radios[radio].IsSourceSide() {
		return onSourceSide
	}
	return onSinkSide
}

func (p *placer) sideOf(link *figure.Link) side {
	if side := p.sideOfRadio(link.From); side == p.sideOfRadio(link.To) {
		return side
	}
	return acrossCut
}

// isSplit reports whether the cut passes through a column.
func (p *placer) isSplit(column []solver.Radio) bool {
	rows := countOnTop(p.Figure, column)
	return 0 < rows && rows < len(column)
}

// passesOnItsSide reports whether a link that passes a column at some height has
// no radio of the other side between it and its own. The source side is on top.
func (g *grid) passesOnItsSide(link *figure.Link, column int, y float64) bool {
	s := &g.stacks[column]
	switch g.sideOf(link) {
	case onSourceSide:
		return s.sourceRows == len(s.radios) || y < g.heightOf(s.radios[s.sourceRows])
	case onSinkSide:
		return s.sourceRows == 0 || y > g.heightOf(s.radios[s.sourceRows-1])
	default:
		return true
	}
}

// keepsToItsSide reports whether a link's path passes every column on its own side.
func (g *grid) keepsToItsSide(link *figure.Link, path geom.Path) bool {
	if g.sideOf(link) == acrossCut || !g.isSmall {
		return true
	}
	from, to := g.columnOf[link.From], g.columnOf[link.To]
	points := path.Flatten()
	for c := min(from, to) + 1; c < max(from, to); c++ {
		x := g.stacks[c].x
		for s := range points.Segments {
			if (s.A.X < x) != (s.B.X < x) && !g.passesOnItsSide(link, c, s.YAt(x)) {
				return false
			}
		}
	}
	return true
}
