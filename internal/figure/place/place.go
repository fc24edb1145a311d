// Package place says where each part of a figure goes.
//
// It works as if the figure ran from left to right, and turns it at the end. So
// in this package x is the way from source to sink, and y the way down a column.
// The steps are:
//
//  1. Size the radios (radio.go).
//  2. Place them: in columns (columns.go, stack.go, gaps.go), or where the author's pos
//     attributes say (free.go).
//  3. Route the lines. Wires between columns go through lanes that were kept free
//     for them (lanes.go, turns.go). All other lines find their way round what is
//     in it (router.go, bundle.go, arcs.go).
//  4. Draw the cut (cut.go, voronoi.go), and turn the figure (turn.go).
//  5. Place the labels of lines (labels.go), and the caption (caption.go).
//
// No step looks at all pairs of things, so the time is about linear in the wires.
package place

import (
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/figure"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// Place fills in every position of a figure.
func Place(f *figure.Figure) {
	p := &placer{Figure: f}
	p.columns = assignColumns(f)
	p.chooseDirection()
	p.sizeRadios()

	for _, next := range p.attempts() {
		p.attempt = next
		p.arrange()
		if isClear := p.placeLabels(); isClear {
			break
		}
	}
	p.placeCaption()
}

// attempt is one way of making room for the labels of lines.
type attempt struct {
	// stretch multiplies the room between radios.
	stretch float64
	labels  labelRule
}

// attempts returns the ways to try, the best looking first. Where labels crowd
// each other, a little more room usually frees them. That is only tried on a
// figure that is small enough for people to read.
func (p *placer) attempts() []attempt {
	const mostLinesToRetry = 400
	fallback := onLine
	if p.ShowsLevels {
		fallback = besideOrOnLine
	}
	if p.countLines() > mostLinesToRetry {
		return []attempt{{1, fallback}}
	}

	stretches := [...]float64{1, 1.2, 1.45, 1.75, 2.1}
	besideTries := 2
	switch {
	case p.ShowsLevels || p.hasWideFan():
		besideTries = 0
	case p.mostLabelBlocks() > 2:
		besideTries = 4 // a tall label would hide much of its line
	}
	var attempts []attempt
	for _, stretch := range stretches[:besideTries] {
		attempts = append(attempts, attempt{stretch, besideLine})
	}
	for _, stretch := range stretches {
		attempts = append(attempts, attempt{stretch, fallback})
	}
	return attempts
}

// mostLabelBlocks returns the most blocks that the label of any line has.
func (p *placer) mostLabelBlocks() int {
	most := 0
	for _, link := range p.Links {
		for i := range link.Lines {
			most = max(most, len(link.Lines[i].Label.Blocks))
		}
	}
	return most
}

// hasWideFan reports whether so many links leave or reach one radio that a label
// between two of them could belong to either.
func (p *placer) hasWideFan() bool {
	const widest = 3
	leaving := make([]int, len(p.Radios))
	arriving := make([]int, len(p.Radios))
	for _, link := range p.Links {
		leaving[link.From]++
		arriving[link.To]++
	}
	return max(slices.Max(leaving), slices.Max(arriving)) > widest
}

// placer is the work of placing one figure.
type placer struct {
	*figure.Figure
	// columns has the radios of each column, from the top.
	columns [][]solver.Radio
	// direction is that of the figure, and never Unstated.
	direction figure.Direction
	// shapes are by radio.
	shapes []shape
	attempt
	// shaded is the rectangle that the cut divides.
	shaded geom.Rect
}

func (p *placer) arrange() {
	if p.hasPositions() {
		p.arrangeFreely()
	} else {
		p.arrangeInColumns()
	}
	p.turn()
}

func (p *placer) countLines() int {
	lines := 0
	for _, link := range p.Links {
		lines += len(link.Lines)
	}
	return lines
}

// contentBounds returns what holds the radios and the lines, before the figure is turned.
func (p *placer) contentBounds() geom.Rect {
	bounds := p.footprint(0)
	for radio := range p.Radios {
		bounds = bounds.Union(p.footprint(solver.Radio(radio)))
	}
	for _, link := range p.Links {
		for i := range link.Lines {
			line := &link.Lines[i]
			own := geom.RectOf(line.Path.Flatten()...).Grow(p.Pen(line).Breadth() / 2)
			if !line.Label.IsEmpty() && !p.ShowsLevels {
				own = own.Grow(p.unturnedSize(line.Label.Size()).Y - shadeMargin/2)
			}
			bounds = bounds.Union(own)
		}
	}
	return bounds
}

// labelRoom returns the room that the largest label of a link needs.
func (p *placer) labelRoom(link *figure.Link) geom.Point {
	var room geom.Point
	for i := range link.Lines {
		size := p.unturnedSize(link.Lines[i].Label.Size())
		room = geom.Pt(max(room.X, size.X), max(room.Y, size.Y))
	}
	return room
}

// arrowRoom returns the length that a link's arrowheads take.
func (p *placer) arrowRoom(link *figure.Link) float64 {
	line := &link.Lines[0]
	if line.HasTail {
		return 2 * p.Pen(line).Arrow
	}
	return p.Pen(line).Arrow
}
