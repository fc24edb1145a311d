package place

import "math"

// This file widens a figure that already fits, if its wires are steep or it is
// taller than a page. All of it may then have to be shrunk to its width.

// mostHeight is what a page holds of a figure, above a caption, in points.
const mostHeight = 520

// comfortableSize is the least size of names at which the labels are legible too.
const comfortableSize = 9

// lowerToFit arranges the figure again if it is taller than a page: first with
// smaller levels, and then wider, so that all of it is shrunk to fit its width.
func (p *placer) lowerToFit() {
	if !p.isSmall || p.isVertical() || p.hasPositions() {
		return
	}
	if p.ShowsLevels && p.heightOnPage() > mostHeight {
		p.isLow = true
		p.LevelRadius = p.LeastLevelRadius
		p.arrangeToFit()
		p.flattenWires()
	}
	if p.Width > 0 && p.heightOnPage() > mostHeight {
		p.widenTo(p.room*min(p.Frame.Size().Y*p.pointSize/mostHeight, p.nameSize(1)/comfortableSize), math.Inf(1))
	}
}

// flattenWires widens the gaps of the levels view if its wires are so steep that they
// run together, and graze the levels beside their own. That is worth some of the text's size.
func (p *placer) flattenWires() {
	const steepest, leastStretch, mostStretch = 1.3, 1.1, 2
	const usualWidth = 386 // with its margins, that of the text of a page of one column
	if !p.ShowsLevels || !p.isSmall || p.isVertical() || p.hasPositions() {
		return
	}
	widest := float64(usualWidth)
	if p.Width > 0 {
		widest = p.room * p.nameSize(1) / comfortableSize
	}
	narrow := p.outcome
	if stretch := min(p.steepestSlope()/steepest, mostStretch); stretch > leastStretch {
		p.widenTo(widest, stretch)
	}
	if p.faults > narrow.faults+doubtCost {
		p.redo(narrow.attempt)
	}
}

// steepestSlope returns that of the wires that lead on, from end to end.
func (p *placer) steepestSlope() float64 {
	slope := 0.0
	for _, link := range p.Links {
		for i := range link.Lines {
			if line := &link.Lines[i]; !line.RunsBack {
				way := line.Path.End().Sub(line.Path.Start())
				slope = max(slope, math.Abs(way.Y/way.X))
			}
		}
	}
	return slope
}

func (p *placer) heightOnPage() float64 {
	size := p.Frame.Size()
	return size.Y * p.pointSize * min(p.room/size.X, 1)
}

// widenTo stretches the gaps between columns until the figure has about some width, but by no more than some factor.
func (p *placer) widenTo(width, mostStretch float64) {
	narrow := p.outcome
	if width <= narrow.width {
		return
	}
	// The width grows in step with the gaps, so one trial tells by how much.
	next := narrow.attempt
	next.along *= 2
	gain := p.try(next).width - narrow.width
	next.along = narrow.along * min(1+(width-narrow.width)/max(gain, 1), mostStretch)
	p.try(next)
}
