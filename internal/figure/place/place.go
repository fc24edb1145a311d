// Package place says where each part of a figure goes.
//
// It works as if the figure ran from left to right, and turns it at the end. So
// in this package x is the way from source to sink, and y the way down a column.
// The steps are:
//
//  1. Fold the links that would make a tangle (folds.go), and size the radios (radio.go).
//  2. Place them: in columns (columns.go, untangle.go, stack.go, lifts.go, gaps.go), or where
//     the author's pos attributes say (free.go).
//  3. Route the lines. Wires between columns go through lanes that were kept free
//     for them (lanes.go, turns.go, taut.go). All other lines find their way round
//     what is in it (router.go, bundle.go, arcs.go).
//  4. Draw the cut (cut.go and cut_course.go, or free_cut.go), judge it (cut_cost.go),
//     and turn the figure (turn.go).
//  5. Place the labels of lines (labels.go), and the caption (caption.go).
//
// These are repeated until the labels are clear and the figure fits (fit.go, widen.go).
// Only in a small figure does any step look at all pairs of things, so the time is
// about linear in the wires.
package place

import (
	"strconv"

	"github.com/dot-ldcap/dot-ldcap/internal/figure"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// Place fills in every position of a figure. pointSize is how long the writer
// makes one of its points, in points of the page.
func Place(f *figure.Figure, pointSize float64) {
	p := &placer{Figure: f, pointSize: pointSize, room: roomFor(f, pointSize), cutLabel: f.Cut.Label.Blocks}
	p.columns = assignColumns(f)
	p.chooseDirection()
	if f.ShowsLevels {
		p.foldLinks()
		p.pointWiresBack()
	}
	p.survey()
	p.untangle()
	p.arrangeToFit()
	p.flattenWires()
	p.lowerToFit()
	p.placeCaption()
	p.shrinkToFit()
	if f.ShowsLevels {
		p.warnOfTwoWayLinks()
	}
}

// warnOfTwoWayLinks points to the links view, if so many wires run back that they are hard to follow.
func (p *placer) warnOfTwoWayLinks() {
	const mostLinks = 3
	leadsOn := p.leadsOnTest()
	links := 0
	for i := range p.Links {
		link := &p.Links[i]
		if !link.IsFolded() && !leadsOn(link) && p.isLinked[figure.Pair{First: link.To, Second: link.From}] {
			links++
		}
	}
	if links > mostLinks {
		p.Warn(strconv.Itoa(links) + " links run back the way that others came, which is hard to follow wire by wire; --view=links draws each as one line")
	}
}

// placer is the work of placing one figure.
type placer struct {
	*figure.Figure
	pointSize float64
	// room is the width that the frame may have.
	room               float64
	lines              int
	isSmall, hasLabels bool
	// isLow packs the levels and boxes of a column closely.
	isLow bool
	// isLinked has every link, to tell those that have a partner the other way.
	isLinked map[figure.Pair]bool

	cutLabel []figure.Block
	// columns has the radios of each column, from the top.
	columns [][]solver.Radio
	// direction is that of the figure, and never Unstated.
	direction figure.Direction
	// shapes are by radio.
	shapes []shape
	// outcome is that of the last attempt.
	outcome
	// shaded is the rectangle that the cut divides.
	shaded geom.Rect
}

// survey works out what all attempts need to know of the links.
func (p *placer) survey() {
	p.isLinked = make(map[figure.Pair]bool, len(p.Links))
	for _, link := range p.Links {
		p.isLinked[figure.Pair{First: link.From, Second: link.To}] = true
		p.lines += len(link.Lines)
		for i := range link.Lines {
			p.hasLabels = p.hasLabels || !link.Lines[i].Label.IsEmpty()
		}
	}
	p.isSmall = p.lines <= mostLinesToPolish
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
				room := geom.Pt(0, max(p.unturnedSize(line.Label.Size()).Y-shadeMargin/2, 0))
				own = geom.Rect{Min: own.Min.Sub(room), Max: own.Max.Add(room)}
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
