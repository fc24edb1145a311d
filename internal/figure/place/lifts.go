package place

import (
	"math"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/figure"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/arrange"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// This file judges the lifts that package arrange tries.

// What an arrangement pays for each fault.
const (
	blockedCost   = 3 // a link that has to bend round a radio
	wrongSideCost = 2 // a link that passes a radio of the other side across the cut
	crossingCost  = 1 // two links that cross
)

// passingMargin is how far a link of the links view passes from a radio, with room for its label.
const passingMargin = 20

// lifter judges the lifts of the columns. It sees column c at x = c.
type lifter struct {
	*grid
	skips   []*figure.Link
	movable []int // columns
	step    float64
}

// chooseLifts returns how far each column should be raised, or nil. They must be stacked on the axis.
func (g *grid) chooseLifts() []float64 {
	if len(g.Links) > mostLinksToUntangle {
		return nil
	}
	l := newLifter(g)
	if len(l.skips) == 0 {
		return nil
	}
	shares := []float64{0, 0.6, -0.6, 1, -1, 1.3, -1.3}
	return (&arrange.Lifter{Columns: len(g.stacks), Movable: l.movable, Step: l.step, Shares: shares, CostOf: l.costOf}).Lifts()
}

func newLifter(g *grid) *lifter {
	l := &lifter{grid: g}
	for i := range g.Links {
		link := &g.Links[i]
		span := g.columnOf[link.To] - g.columnOf[link.From]
		if span > 1 || span < -1 && link.Lines[0].IsTwoWay() { // one that runs back goes round
			l.skips = append(l.skips, link)
		}
	}
	tallest := 0.0
	for c, s := range g.stacks {
		if len(s.radios) > 1 {
			continue
		}
		tallest = max(tallest, s.sizes[0].Y)
		if c > 0 && c < len(g.stacks)-1 {
			l.movable = append(l.movable, c)
		}
	}
	l.step = tallest + float64(26*g.across)
	if g.ShowsLevels {
		l.step = tallest + float64(6*g.across)
	}
	return l
}

func (l *lifter) costOf(lifts []float64) float64 {
	cost := 0.0
	for _, link := range l.skips {
		cost += l.costOfSkip(link, lifts)
	}
	return cost
}

func (l *lifter) segmentOf(link *figure.Link, lifts []float64) geom.Segment {
	at := func(radio solver.Radio) geom.Point {
		c := l.columnOf[radio]
		return geom.Pt(float64(c), l.Radios[radio].Box.Centre().Y-lifts[c])
	}
	return geom.Segment{A: at(link.From), B: at(link.To)}
}

// marginOf returns how far the middle of a link must keep from a radio that it passes.
func (l *lifter) marginOf(link *figure.Link, own geom.Segment) float64 {
	switch {
	case l.ShowsLevels:
		// A box takes up nearly half of the way from one column to the next.
		slope := math.Abs((own.B.Y - own.A.Y) / (own.B.X - own.A.X))
		return float64(float64(len(link.Lines))*l.levelPitch())/2 + laneMargin + float64(0.2*slope)
	case l.isLinked[figure.Pair{First: link.To, Second: link.From}] && !link.Lines[0].IsTwoWay():
		return passingMargin + 16 // it bends, to pass the link back
	default:
		return passingMargin
	}
}

func (l *lifter) costOfSkip(link *figure.Link, lifts []float64) float64 {
	own := l.segmentOf(link, lifts)
	margin := l.marginOf(link, own)
	cost := 0.0
	for c := int(min(own.A.X, own.B.X)) + 1; c < int(max(own.A.X, own.B.X)); c++ {
		y := own.YAt(float64(c)) + lifts[c]
		isInTheWay := func(radio solver.Radio) bool {
			area := l.footprint(radio).Grow(margin)
			return area.Min.Y < y && y < area.Max.Y
		}
		if slices.ContainsFunc(l.stacks[c].radios, isInTheWay) {
			return blockedCost
		}
		if !l.passesOnItsSide(link, c, y) {
			cost = wrongSideCost
		}
	}
	for i := range l.Links {
		if own.Crosses(l.segmentOf(&l.Links[i], lifts)) {
			cost += crossingCost
		}
	}
	return cost
}
