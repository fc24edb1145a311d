package place

import (
	"math"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/figure"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
)

// This file places the labels of lines, once the figure is on the page. A label
// lies on its own line or close beside it, at a spot that no other line passes
// through, so that it plainly belongs to that one.

// labelRule says where labels may go. A label beside its line looks best, but
// among crossing lines only one that lies on its line plainly belongs to it.
type labelRule uint8

const (
	besideLine labelRule = iota
	onLine
	besideOrOnLine
)

// What a label pays for each thing that it touches.
const (
	radioCost = 100
	labelCost = 30
	lineCost  = 10
	cutCost   = 10
	// doubtCost is for a label that is so near another line that it could be that one's.
	doubtCost  = 4
	hidingCost = 6
)

// What a label pays for a spot that is clear, but not the best.
const (
	onLineCost = 2
	// crampedCost is for one that all but touches the cut or a radio.
	crampedCost = 1
	// laterCost is for each spot before it in the order of preference.
	laterCost = 0.01
)

// Bounds that keep the time linear where the figure is too crowded to read anyway.
const (
	mostLinesToAvoid = 2000
	mostThingsASpot  = 200
)

// thing is something that labels should keep off: a segment, or else an area.
type thing struct {
	segment  geom.Segment
	breadth  float64
	labelled // the line that it is a segment of, or the label of
	area     geom.Rect
	isArea   bool
	cost     float64
}

type labeller struct {
	*placer
	things *geom.Grid[thing]
	shade  *geom.Grid[geom.Polygon]
}

// placeLabels returns what the labels pay that found no clear spot.
func (p *placer) placeLabels() (faults float64) {
	if !p.hasLabels {
		return 0
	}
	var waiting []labelled
	for i := range p.Links {
		link := &p.Links[i]
		for j := range link.Lines {
			if !link.Lines[j].Label.IsEmpty() {
				waiting = append(waiting, labelled{link, &link.Lines[j]})
			}
		}
	}
	// Those that lose their spots to others get the first choice in the next round.
	const rounds = 3
	for round := 1; ; round++ {
		l := newLabeller(p)
		var failed, placed []labelled
		faults = 0
		for _, next := range waiting {
			if cost := l.place(next); cost >= doubtCost {
				faults += cost
				failed = append(failed, next)
			} else {
				placed = append(placed, next)
			}
		}
		again := slices.Concat(failed, placed)
		if round == rounds || !p.isTiny() || slices.Equal(again, waiting) {
			return faults
		}
		waiting = again
	}
}

// placeAlongCut puts the cut's label beside its first line, within the figure's
// width, and reports whether there was a clear spot.
func (p *placer) placeAlongCut() bool {
	l := newLabeller(p)
	for _, link := range p.Links {
		for i := range link.Lines {
			if label := &link.Lines[i].Label; !label.IsEmpty() {
				l.things.Add(label.Box(), thing{area: label.Box(), isArea: true, cost: labelCost})
			}
		}
	}
	line := figure.Line{Path: p.Cut.Lines[0].Rounded(func(int) float64 { return 1 })}
	size := p.Cut.Label.Size()
	spots := l.spots(&line, size)
	// It may also stand over or under an end of the line.
	half := size.Mul(0.5)
	for _, end := range [...]geom.Point{line.Path.Start(), line.Path.End()} {
		x := min(max(end.X, p.shaded.Min.X+half.X), p.shaded.Max.X-half.X)
		spots = append(spots, spot{centre: geom.Pt(x, end.Y-half.Y-2)}, spot{centre: geom.Pt(x, end.Y+half.Y+2)})
	}
	for _, s := range spots {
		isWithin := math.Abs(s.centre.X-p.shaded.Centre().X)+half.X <= p.shaded.Size().X/2+0.01
		if !s.isOnLine && isWithin && l.costOf(labelled{line: &line}, s, size) < doubtCost {
			p.Cut.Label.Centre = s.centre
			return true
		}
	}
	return false
}

// labelled is a line that has a label.
type labelled struct {
	link *figure.Link
	line *figure.Line
}

func newLabeller(p *placer) *labeller {
	extent := p.shaded.Size().Len()
	l := &labeller{
		placer: p,
		things: geom.NewGrid[thing](max(40, extent/2000)),
		shade:  geom.NewGrid[geom.Polygon](max(100, extent/100)),
	}
	for _, polygon := range p.Cut.Shade {
		l.shade.Add(geom.RectOf(polygon...), polygon)
	}
	for i := range p.Radios {
		r := &p.Radios[i]
		if p.ShowsLevels {
			// A label right beside a name would read as part of it.
			for _, t := range [...]thing{
				{area: r.Box.Grow(p.LevelRadius), isArea: true, cost: radioCost},
				{area: geom.RectAt(r.Name.Centre, r.Name.Size().Add(geom.Pt(12, 0))), isArea: true, cost: radioCost},
				{area: geom.RectAt(r.Name.Centre, r.Name.Size().Add(geom.Pt(30, -6))), isArea: true, cost: doubtCost},
			} {
				l.things.Add(t.area, t)
			}
		} else {
			// A circle is a segment of no length, and of its own breadth.
			centre := r.Box.Centre()
			l.things.Add(r.Box, thing{segment: geom.Segment{A: centre, B: centre}, breadth: r.Box.Size().X, cost: radioCost})
		}
	}
	if p.lines > mostLinesToAvoid {
		return l
	}
	for _, line := range p.Cut.Lines {
		l.addLine(line, thing{breadth: figure.CutWidth + 1, cost: cutCost})
	}
	for i := range p.Links {
		link := &p.Links[i]
		for j := range link.Lines {
			line := &link.Lines[j]
			l.addLine(line.Path.Flatten(), thing{labelled: labelled{link, line}, breadth: p.Pen(line).Breadth(), cost: lineCost})
		}
	}
	return l
}

func (l *labeller) addLine(points geom.Polyline, like thing) {
	for like.segment = range points.Segments {
		l.things.AddAlong(like.segment, like)
	}
}

// spot is a place for a label.
type spot struct {
	centre geom.Point
	// offset is how far the centre is from the middle of the label's own line.
	offset   float64
	isOnLine bool
	// hidesLine is set if the label would cover so much of its line that little is left to follow.
	hidesLine bool
}

// place puts a line's label at its best spot, and returns what that costs.
func (l *labeller) place(own labelled) float64 {
	line := own.line
	size := line.Label.Size()
	var best spot
	least, paid := math.Inf(1), 0.0
	spots := l.spots(line, size)
	if line.LabelsItsLink && len(own.link.Lines) > 1 {
		spots = slices.Concat(spots, l.spots(&own.link.Lines[len(own.link.Lines)-1], size))
		spots = slices.DeleteFunc(spots, func(s spot) bool { return s.isOnLine })
	}
	for i, s := range spots {
		handicap := float64(laterCost * float64(i))
		if handicap >= least {
			break
		}
		if cost := l.costOf(own, s, size); cost+handicap < least {
			best, least, paid = s, cost+handicap, cost
		}
	}

	line.Label.Centre = best.centre
	line.Label.Ground = figure.NoGround
	if best.isOnLine {
		line.Label.Ground = l.groundAt(best.centre)
	}
	l.things.Add(line.Label.Box(), thing{labelled: own, area: line.Label.Box(), isArea: true, cost: labelCost})
	return paid
}

// spots returns the places for a line's label, the best first: from the middle
// of the line outward, and on its outer side before its inner.
func (l *labeller) spots(line *figure.Line, size geom.Point) []spot {
	shares := [...]float64{0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.45, 0.55, 0.35, 0.65, 0.25, 0.75, 0.1, 0.9, 0.15, 0.85, 0, 1}
	pen := l.Pen(line)
	shaft := pen.Shaft(line).Flatten()
	length := shaft.Len()
	middle, direction := shaft.At(length / 2)
	// The label keeps off both ends, so that the line can be seen to leave it.
	margin := min(size.ExtentAlong(direction)/2+3, length/2)
	side := l.outerSide(middle, direction)
	hidesLine := len(pen.Colours) > 1 || len(line.Label.Blocks) > 1 || size.ExtentAlong(direction) > 0.45*length

	var outer, inner, covering []spot
	for _, share := range shares {
		point, direction := shaft.At(margin + float64(share*(length-2*margin)))
		across := direction.Right().Mul(side)
		// Text has blank above and below it, but needs some at its sides.
		aside := across.Mul((size.Add(geom.Pt(3, 0)).ExtentAlong(across) + pen.Breadth()) / 2)
		outer = append(outer, spot{centre: point.Add(aside), offset: aside.Len()})
		inner = append(inner, spot{centre: point.Sub(aside), offset: aside.Len()})
		covering = append(covering, spot{centre: point, isOnLine: true, hidesLine: hidesLine})
	}
	switch l.labels {
	case onLine:
		return covering
	case besideLine:
		return slices.Concat(outer, inner)
	default:
		return slices.Concat(outer, inner, covering)
	}
}

// outerSide returns 1 if the right of a line, at some point, faces away from the
// figure's axis, and else -1. On the axis itself the outer side is the upper one.
func (l *labeller) outerSide(point, direction geom.Point) float64 {
	axis := l.unturned(l.Radios[l.columns[0][0]].Box.Centre()).Y
	isBelow := l.unturned(point).Y > axis+1 && !l.ShowsLevels
	rightIsDown := l.unturned(direction.Right()).Y > 0
	if isBelow == rightIsDown {
		return 1
	}
	return -1
}

// costOf returns what the label of a line pays for a spot.
func (l *labeller) costOf(own labelled, s spot, size geom.Point) float64 {
	const widestLine = 26
	area := geom.RectAt(s.centre, size.Sub(geom.Pt(0, 2))) // text has blank above and below it
	// Within the first distance of another line, a label could be that one's. Beyond the second it plainly is not.
	doubtful, plain := 5.0, 14.0
	switch {
	case own.line.LabelsItsLink:
		doubtful, plain = 12, 20 // the eye goes to the middle of its bundle, and not to the nearest wire
	case l.ShowsLevels:
		doubtful, plain = 1, 4 // wires are close together
	}
	cost, blemish := 0.0, 0.0
	if s.isOnLine {
		plain = 0
		blemish = l.costOfCovering(s)
	}
	seen := 0
	for t := range l.things.In(area.Grow(plain + widestLine/2)) {
		isOwn := t.line == own.line || t.link == own.link && own.line.LabelsItsLink
		switch {
		case t.line == own.line:
			if !s.isOnLine && area.IsCutBy(t.segment) { // it curves
				cost += t.cost
			}
		case t.touches(area):
			cost += t.cost
		case t.line == nil:
			if t.touches(area.Grow(3)) {
				blemish = max(blemish, crampedCost)
			}
		case !isOwn && !s.isOnLine && t.touches(area.Grow(plain)):
			nearness := min((plain-t.distanceTo(area))/(plain-doubtful), 1)
			if t.isArea {
				nearness *= 0.7 // two labels side by side can still be told apart
			} else if t.segment.DistTo(s.centre) < 0.9*s.offset {
				nearness = 1 // only a corner of it is near its own line
			}
			blemish = max(blemish, float64(doubtCost*nearness))
		}
		seen++
		if !l.isSmall && seen > mostThingsASpot {
			break
		}
	}
	return cost + blemish
}

func (l *labeller) costOfCovering(s spot) float64 {
	switch {
	case l.labels == onLine:
		return 0
	case s.hidesLine:
		return hidingCost
	default:
		return onLineCost
	}
}

// distanceTo returns how far a thing is from an area that it does not touch.
func (t thing) distanceTo(area geom.Rect) float64 {
	if t.isArea {
		half := area.Size().Mul(0.5)
		return geom.Rect{Min: t.area.Min.Sub(half), Max: t.area.Max.Add(half)}.DistTo(area.Centre())
	}
	distance := min(area.DistTo(t.segment.A), area.DistTo(t.segment.B))
	for _, corner := range area.Corners() {
		distance = min(distance, t.segment.DistTo(corner))
	}
	return distance - t.breadth/2
}

func (t thing) touches(area geom.Rect) bool {
	switch {
	case t.isArea:
		return t.area.Overlaps(area)
	case t.segment.A == t.segment.B:
		return area.DistTo(t.segment.A) < t.breadth/2+1
	default:
		return area.Grow(t.breadth/2 + 0.5).IsCutBy(t.segment)
	}
}

func (l *labeller) groundAt(point geom.Point) figure.Ground {
	for polygon := range l.shade.In(geom.RectOf(point)) {
		if polygon.Holds(point) {
			return figure.ShadeGround
		}
	}
	return figure.PageGround
}
