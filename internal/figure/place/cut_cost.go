package place

import (
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
)

// This file judges a way for the cut. It should cross no line between two radios
// of one side, and hide no line by running along it.

// drawnLines has the segments of the lines, by their side.
type drawnLines [onSinkSide + 1][]geom.Segment

// drawnLines returns none for a large figure.
func (p *placer) drawnLines() *drawnLines {
	var lines drawnLines
	if !p.isSmall {
		return &lines
	}
	for i := range p.Links {
		link := &p.Links[i]
		side := p.sideOf(link)
		for j := range link.Lines {
			lines[side] = slices.AppendSeq(lines[side], link.Lines[j].Path.Flatten().Segments)
		}
	}
	return &lines
}

// costOf returns what a way pays: 1 for each line of one side that it crosses or
// touches, and less than that for all the lines that it runs along.
func (d *drawnLines) costOf(way geom.Polyline) float64 {
	const halfCost = 10 // is paid for following this far
	const touching = 3
	crossings, following := 0.0, 0.0
	for stretch := range way.Segments {
		following += d.following(stretch)
		for _, segments := range d[onSourceSide:] {
			for _, segment := range segments {
				if stretch.Crosses(segment) || segment.DistTo(stretch.B) < touching {
					crossings++
				}
			}
		}
	}
	return crossings + following/(following+halfCost)
}

// following returns for how far a stretch of the cut runs along lines, less what a mere crossing would take.
func (d *drawnLines) following(stretch geom.Segment) float64 {
	const near, crossing = 5, 15
	length := 0.0
	for _, segments := range d {
		for _, segment := range segments {
			length += stretch.Alongside(segment, near)
		}
	}
	return max(length-crossing, 0)
}

// cutFaults returns what the cut of a tiny figure pays, in the units of labels. More room may clear it too.
func (p *placer) cutFaults() float64 {
	if !p.isTiny() || p.Scene.Cut.IsHidden {
		return 0
	}
	lines := p.drawnLines()
	cost := 0.0
	for _, way := range p.Cut.Lines {
		cost += lines.costOf(way)
	}
	return float64(lineCost * cost)
}
