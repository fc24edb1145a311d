package place

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/figure"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// This file routes the wires of the levels view through the columns. Wires leave
// a radio on the right and arrive on the left, so a link that does not lead to
// the next column has to pass some columns. Its wires do that as one bundle:
// through a lane between the radios of each or, if it goes far, along a track
// round the outside.

// Lengths of bundles, in points.
const (
	wirePitch  = 3  // between the wires of a bundle
	laneMargin = 5  // between bundles
	laneEase   = 10 // a bundle runs level for this far on each side of a column
	turnReach  = 14 // a bend begins at most this far from its corner
)

// mostLanes is the most columns that a link passes through; one that skips more goes round.
const mostLanes = 4

// route is the way of a link that does not lead to the next column.
type route struct {
	link *figure.Link
	// tracks is how many wires run side by side.
	tracks int
	// from and to are the columns of its radios.
	from, to int
	// lanes are in the order in which it passes them. It has none if it goes round the outside.
	lanes []*lane
	// track is the height at which it goes round the outside.
	track float64
	// txTurn and rxTurn are how far from their columns it turns, if it does.
	txTurn, rxTurn float64
}

func (r *route) breadth() float64 { return float64(wirePitch * float64(r.tracks-1)) }

func (r *route) runsBack() bool { return r.to <= r.from }

func (r *route) isOuter() bool { return r.lanes == nil }

// hasTurns reports whether the bundle runs up or down beside its two columns.
func (r *route) hasTurns() bool { return r.runsBack() || r.isOuter() }

// lane is the room for a bundle in one column.
type lane struct {
	route  *route
	column int
	pull   pull
	// order sorts the lanes of one slot that have one pull.
	order float64
	y     float64
}

// pull says whether a lane belongs with one of the radios at its slot, or with one side of the cut.
type pull uint8

const (
	pulledUp pull = iota // to the radio above
	aboveCut             // a link of the source side, in the slot that the cut passes through
	passing
	belowCut
	pulledDown
)

func (l *lane) room() float64 { return l.route.breadth() + 2*laneMargin }

// planRoutes gives each link its lanes, by where the radios are without any.
func (g *grid) planRoutes() {
	for i := range g.Links {
		link := &g.Links[i]
		r := &route{link: link, from: g.columnOf[link.From], to: g.columnOf[link.To]}
		switch skipped := r.to - r.from - 1; {
		case skipped == 0:
			continue
		case link.IsFolded() && (g.isSmall || r.to >= r.from-1):
			g.folds = append(g.folds, link)
			continue
		case skipped > 0 && skipped <= mostLanes:
			g.planSkip(r)
		case r.to == r.from || r.to == r.from-1:
			g.planReturn(r)
		}
		_, r.tracks = tracksOf(link)
		if g.mayBeTaut(r) {
			r.tracks = len(link.Lines)
		}
		g.routes = append(g.routes, r)
	}
	for _, s := range g.stacks {
		for _, lanes := range s.slots {
			slices.SortStableFunc(lanes, func(a, b *lane) int {
				return cmp.Or(cmp.Compare(a.pull, b.pull), cmp.Compare(a.order, b.order))
			})
		}
	}
}

// heightOf is rounded, so that a radio on the axis is neither above it nor below.
func (g *grid) heightOf(radio solver.Radio) float64 {
	return math.Round(g.Radios[radio].Box.Centre().Y)
}

func (g *grid) addLane(r *route, column, slot int, pull pull, order float64) {
	l := &lane{route: r, column: column, pull: pull, order: order}
	r.lanes = append(r.lanes, l)
	slots := g.stacks[column].slots
	slots[slot] = append(slots[slot], l)
}

// planSkip takes, in each column between, the slot on its own side of the cut
// that is nearest to the straight way.
func (g *grid) planSkip(r *route) {
	start := g.heightOf(r.link.From)
	end := g.heightOf(r.link.To)
	side := g.sideOf(r.link)
	for c := r.from + 1; c < r.to; c++ {
		wanted := start + (end-start)*float64(c-r.from)/float64(r.to-r.from)
		// A tie goes below the radio, as its name is above.
		slot, _ := slices.BinarySearchFunc(g.stacks[c].radios, wanted+0.5, func(radio solver.Radio, y float64) int {
			return cmp.Compare(g.heightOf(radio), y)
		})
		switch cutSlot := g.stacks[c].sourceRows; {
		case side == onSourceSide && slot >= cutSlot:
			g.addLane(r, c, cutSlot, aboveCut, wanted)
		case side == onSinkSide && slot <= cutSlot:
			g.addLane(r, c, cutSlot, belowCut, wanted)
		default:
			g.addLane(r, c, slot, passing, wanted)
		}
	}
}

// planReturn is for a link within a column, or to the one before. Its bundle
// runs back along the side of the sender, and then along that of the receiver.
func (g *grid) planReturn(r *route) {
	from, to := r.link.From, r.link.To
	drop := g.heightOf(to) - g.heightOf(from)
	// It keeps to their outer side, away from the wires that lead forward. But if
	// they are in one column, or in opposite halves, it has to pass between them.
	passesBetween := from != to && (r.to == r.from || g.heightOf(from)*g.heightOf(to) < 0)
	isBelowSender := g.heightOf(from)+g.heightOf(to) >= 0
	switch {
	case passesBetween:
		isBelowSender = drop > 0
	case g.heightOf(from) == 0 && g.heightOf(to) == 0 && from != to:
		// Along a line of radios, each takes the side that the one before has not.
		isBelowSender = len(g.stacks[r.to].slots[g.rowOf[to]+1]) == 0
	}
	g.addLaneBeside(r, from, isBelowSender, drop)
	if r.to != r.from {
		g.addLaneBeside(r, to, isBelowSender != passesBetween, drop)
	}
}

// addLaneBeside adds a lane next to a radio. Those of shorter links lie nearer to it.
func (g *grid) addLaneBeside(r *route, radio solver.Radio, isBelow bool, drop float64) {
	if isBelow {
		g.addLane(r, g.columnOf[radio], g.rowOf[radio]+1, pulledUp, math.Abs(drop))
	} else {
		g.addLane(r, g.columnOf[radio], g.rowOf[radio], pulledDown, -math.Abs(drop))
	}
}

// straightenLanes moves the lanes above and below each column outward, where
// their bundles would otherwise dip toward a column that is shorter than its neighbours.
func (g *grid) straightenLanes() {
	for c := range g.stacks {
		s := &g.stacks[c]
		s.top -= g.moveOutward(slices.Backward(s.slots[0]), -1)
		s.bottom += g.moveOutward(slices.All(s.slots[len(s.radios)]), 1)
	}
}

// moveOutward takes the lanes of a slot from the innermost on, and returns how far it moved the last.
func (g *grid) moveOutward(lanes iter.Seq2[int, *lane], outward float64) (moved float64) {
	for _, l := range lanes {
		if r := l.route; r.hasTurns() { // it runs level along both its radios
			for _, other := range r.lanes {
				moved = max(moved, outward*(other.y-l.y))
			}
		} else {
			tx, rx := g.middles(r.link)
			before, after := tx.Y, rx.Y
			i := slices.Index(r.lanes, l)
			if i > 0 {
				before = r.lanes[i-1].y
			}
			if i < len(r.lanes)-1 {
				after = r.lanes[i+1].y
			}
			moved = max(moved, outward*((before+after)/2-l.y))
		}
		l.y += float64(outward * moved)
	}
	return moved
}

// heightsOf returns the heights at which a bundle leaves its first turn and meets its second.
func (r *route) heightsOf() (first, last float64) {
	if r.isOuter() {
		return r.track, r.track
	}
	return r.lanes[0].y, r.lanes[len(r.lanes)-1].y
}

// risesOf yields each gap that a bundle slants across, with how far it rises or falls there.
func (g *grid) risesOf(r *route) iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		if r.isOuter() {
			return
		}
		var heights []float64
		for _, l := range r.lanes {
			heights = append(heights, l.y)
		}
		if r.runsBack() {
			slices.Reverse(heights)
		} else {
			tx, rx := g.middles(r.link)
			heights = slices.Concat([]float64{tx.Y}, heights, []float64{rx.Y})
		}
		for i := 1; i < len(heights); i++ {
			if !yield(min(r.from, r.to)+i-1, math.Abs(heights[i]-heights[i-1])) {
				return
			}
		}
	}
}

// drawWires sets the path of every wire.
func (g *grid) drawWires() {
	for i := range g.Links {
		g.drawDirect(&g.Links[i])
	}
	g.drawRoutes()
	if g.isSmall {
		g.drawFolds(g.folds, g.keepsToItsSide, g.wayThroughGaps)
		return
	}
	for _, link := range g.folds {
		link.Lines[0].Path = g.wayThroughGaps(link)
	}
}

func (g *grid) drawRoutes() {
	if len(g.routes) == 0 {
		return
	}
	obstacles := g.newObstacles(0)
	for _, r := range g.routes {
		// Wires that skip a column stay straight if nothing is in their way.
		if !r.hasTurns() && obstacles.areClearOf(r.link, laneMargin) && g.keepsToItsSide(r.link, r.link.Lines[0].Path) {
			continue
		}
		if g.mayBeTaut(r) && g.drawTaut(r, obstacles) {
			continue
		}
		g.drawBundle(r.link, g.spineOf(r), wirePitch)
	}
}

// drawDirect runs each wire of a link straight across, but for the hooks that steep ones need.
func (p *placer) drawDirect(link *figure.Link) {
	if p.needsHooks(link) {
		p.drawThrough(link, nil, 3*turnReach)
		return
	}
	for i := range link.Lines {
		link.Lines[i].Path = p.straightWire(link, &link.Lines[i])
	}
}

// endsOf returns where a bundle enters and leaves a lane.
func (g *grid) endsOf(l *lane) (left, right geom.Point) {
	s := &g.stacks[l.column]
	return geom.Pt(s.left()-laneEase, l.y), geom.Pt(s.right()+laneEase, l.y)
}

// spineOf returns the corners of the line along the middle of a bundle.
func (g *grid) spineOf(r *route) geom.Polyline {
	tx, rx := g.middles(r.link)
	first, last := r.heightsOf()
	exit := g.stacks[r.from].right() + max(r.txTurn, laneEase)
	entry := g.stacks[r.to].left() - max(r.rxTurn, laneEase)

	spine := geom.Polyline{tx, geom.Pt(exit, tx.Y)}
	if r.hasTurns() {
		spine = append(spine, geom.Pt(exit, first))
	}
	for i, l := range r.lanes {
		left, right := g.endsOf(l)
		switch {
		case !r.runsBack():
			spine = append(spine, left, right)
		case len(r.lanes) == 1:
		case i == 0:
			spine = append(spine, left)
		default:
			spine = append(spine, right)
		}
	}
	if r.hasTurns() {
		spine = append(spine, geom.Pt(entry, last))
	}
	return append(spine, geom.Pt(entry, rx.Y), rx)
}
