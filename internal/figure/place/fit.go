package place

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/figure"
)

// This file chooses how much room a figure gets. It is arranged several times:
// with more room until its labels are clear, and with less until it fits its width.

// mostLinesToPolish bounds the figures that are small enough for people to read.
// A larger one is arranged once, and in the plainest way.
const mostLinesToPolish = 400

// leastLegibleSize is that of the smallest type that can be read in print, in points.
const leastLegibleSize = 7

// attempt is one way of arranging a figure.
type attempt struct {
	// tightness runs from 0, for the usual gaps and shapes, to 1 for the least.
	tightness float64
	// along multiplies the room between columns, and across that within them.
	along, across float64
	labels        labelRule
	// movesCut puts the cut at the other end of a gap than usual: in even gaps, and in odd ones.
	movesCut [2]bool
}

// between returns a length that shrinks as the figure gets tighter.
func (a attempt) between(usual, least float64) float64 {
	return usual - float64(a.tightness*(usual-least))
}

// outcome is what an attempt gave.
type outcome struct {
	attempt
	width float64
	// faults is what the labels and the cut pay for lying on other things.
	faults float64
}

// arrangeToFit leaves the figure in the roomiest arrangement that fits, or else in the narrowest.
func (p *placer) arrangeToFit() {
	tightnesses := []float64{0, 0.25, 0.5, 0.75, 1}
	switch {
	case p.Width == 0:
		tightnesses = tightnesses[:1]
	case !p.isSmall:
		tightnesses = []float64{1}
	}
	var outcomes []outcome
	for _, tightness := range tightnesses {
		o := p.bestAt(tightness)
		outcomes = append(outcomes, o)
		if o.width <= p.room && o.faults == 0 {
			break
		}
	}
	p.redo(p.best(outcomes).attempt)
}

// bestAt tries ever more room for the labels, until they are clear.
func (p *placer) bestAt(tightness float64) outcome {
	var outcomes []outcome
	for _, next := range p.attempts() {
		next.tightness = tightness
		outcomes = append(outcomes, p.try(next))
		if outcomes[len(outcomes)-1].faults == 0 {
			break
		}
	}
	return p.best(outcomes)
}

// best returns the first of the outcomes that have least against them.
func (p *placer) best(outcomes []outcome) outcome {
	narrowest := slices.MinFunc(outcomes, func(a, b outcome) int { return cmp.Compare(a.width, b.width) }).width
	// A line through a label weighs as much as a figure that is this much wider.
	wider := 0.25
	if p.Width == 0 {
		wider = 0.6
	}
	cost := func(o outcome) float64 {
		cost := o.faults
		if o.faults > 0 || o.width > p.room {
			cost += float64(lineCost / wider * (o.width/min(narrowest, p.room) - 1))
		}
		return cost
	}
	// Clear labels are of no use if nothing can be read.
	isIllegible := func(o outcome) bool { return p.nameSize(p.room/o.width) < leastLegibleSize }
	if legible := slices.DeleteFunc(slices.Clone(outcomes), isIllegible); len(legible) > 0 {
		outcomes = legible
	}
	return slices.MinFunc(outcomes, func(a, b outcome) int { return cmp.Compare(cost(a), cost(b)) })
}

// attempts returns the ways to make room for labels, the best looking first. The
// larger the figure, the fewer there are.
func (p *placer) attempts() []attempt {
	switch {
	case !p.isSmall && p.ShowsLevels:
		return []attempt{p.stretched(1, 1, besideOrOnLine)}
	case !p.isSmall:
		return []attempt{p.stretched(1, 1, onLine)}
	case !p.isTiny():
		return []attempt{
			p.stretched(1, 1, besideOrOnLine),
			p.stretched(1.2, 1.5, besideOrOnLine),
			p.stretched(1.5, 2.2, besideOrOnLine),
		}
	}
	// Height costs less than width, on a page.
	stretches := [...][2]float64{{1, 1}, {1, 1.35}, {1.2, 1.35}, {1, 2}, {1.25, 2}, {1.5, 2.6}, {1.9, 2.6}}
	const besideTries = 3
	moves := p.cutMoves()
	var attempts []attempt
	for i, stretch := range slices.Concat(stretches[:besideTries], stretches[:]) {
		rule := besideOrOnLine
		if i < besideTries {
			rule = besideLine
		}
		next := p.stretched(stretch[0], stretch[1], rule)
		for _, next.movesCut = range moves {
			attempts = append(attempts, next)
		}
	}
	return attempts
}

// cutMoves returns the values of movesCut that make a difference.
func (p *placer) cutMoves() [][2]bool {
	moves := [][2]bool{{false, false}, {true, true}, {true, false}, {false, true}}
	switch {
	case p.hasPositions():
		return moves[:1]
	case slices.ContainsFunc(p.columns, p.isSplit):
		return moves
	default:
		return moves[:2] // it passes through one gap
	}
}

// isTiny reports whether the figure has so few lines that any number of attempts is quick.
func (p *placer) isTiny() bool { return len(p.Links) <= 40 && p.lines <= 80 }

// stretched returns an attempt that multiplies the room across the page, and down it.
func (p *placer) stretched(wide, tall float64, rule labelRule) attempt {
	if p.isVertical() {
		return attempt{along: tall, across: wide, labels: rule}
	}
	return attempt{along: wide, across: tall, labels: rule}
}

func (p *placer) try(a attempt) outcome {
	p.attempt = a
	p.sizeRadios()
	if p.hasPositions() {
		p.arrangeFreely()
	} else {
		p.arrangeInColumns()
	}
	p.turn()
	p.faults = p.placeLabels() + p.cutFaults()
	p.frameBody()
	p.width = p.Frame.Size().X
	return p.outcome
}

// redo goes back to an attempt, unless it was the last.
func (p *placer) redo(a attempt) {
	if a != p.attempt {
		p.try(a)
	}
}

// roomFor returns the width that the frame may have, in the figure's own points.
func roomFor(f *figure.Figure, pointSize float64) float64 {
	if f.Width == 0 {
		return math.Inf(1)
	}
	return max(f.Width/pointSize-2*(figure.Margin+frameMargin), 1)
}

// shrinkToFit scales the whole figure, if it is still too wide.
func (p *placer) shrinkToFit() {
	const rounding = 0.15 // TikZ gets each side to a tenth of a point
	p.Scale = 1
	width := float64((p.Frame.Size().X + 2*figure.Margin) * p.pointSize)
	if p.Width == 0 || width <= p.Width-rounding {
		return
	}
	p.Scale = max(p.Width-rounding, 1) / width
	size := p.nameSize(p.Scale)
	if size >= leastLegibleSize {
		return
	}
	advice := "give it more width"
	if !p.isVertical() && !p.hasPositions() {
		advice += ", turn it with rankdir=TB"
	}
	if p.ShowsLevels {
		advice += ", use --view=links"
	}
	p.Warn(fmt.Sprintf("to fit %.0f pt, the names are set at %.1f pt, which is too small to print; %s, or use shorter names and labels",
		p.Width, math.Floor(10*size)/10, advice))
}

// nameSize returns how large the smallest name is on the page, if the figure is shrunk by some factor.
func (p *placer) nameSize(scale float64) float64 {
	size := math.Inf(1)
	for i := range p.Radios {
		if name := &p.Radios[i].Name; !name.IsEmpty() {
			size = min(size, name.Blocks[0].Font.Size)
		}
	}
	return size * p.pointSize * min(scale, 1)
}
