package place

import (
	"math"

	"github.com/dot-ldcap/dot-ldcap/internal/figure"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// This file routes the lines of the links view. A line is straight if it can
// be, else the flattest arc that is clear of other radios, and only then a way
// with several bends.

// linkClearance is how far a link keeps from other radios. It must be under half
// of the room between them, so that the router's outlines do not overlap.
const linkClearance = 13

// How far the edge of a line keeps from other radios. It may come nearer to stay straight.
const (
	arcMargin      = 8
	straightMargin = 4
)

// arcRouter is the work of routing all links.
type arcRouter struct {
	*obstacles
	middle geom.Point // of the figure; arcs bend away from it
	// taken has how far to the right the links so far between two radios reach.
	taken       map[figure.Pair]float64
	isOnItsSide sideTest
}

// drawLinks sets the path of every link, among radios that have some spacing between them.
func (p *placer) drawLinks(spacing float64, isOnItsSide sideTest) {
	a := arcRouter{
		obstacles:   p.newObstacles(min(linkClearance, 0.45*spacing)),
		taken:       map[figure.Pair]float64{},
		isOnItsSide: isOnItsSide,
	}
	bounds := p.Radios[0].Box
	for _, r := range p.Radios {
		bounds = bounds.Union(r.Box)
	}
	a.middle = bounds.Centre()
	for i := range p.Links {
		link := &p.Links[i]
		if link.From == link.To {
			link.Lines[0].Path = a.selfLoop(link.From)
			continue
		}
		from, to := a.circleOf(link.From), a.circleOf(link.To)
		path := a.route(link).EndingShortOf(to.centre, to.radius)
		link.Lines[0].Path = path.Reversed().EndingShortOf(from.centre, from.radius).Reversed()
	}
}

type circle struct {
	centre geom.Point
	radius float64
}

// circleOf returns a radio of the links view, with its outline.
func (p *placer) circleOf(radio solver.Radio) circle {
	r := &p.Radios[radio]
	return circle{r.Box.Centre(), (r.Box.Size().X + r.OutlineWidth) / 2}
}

// selfLoop returns a loop on the upper right of a radio, where other links are least likely.
func (a *arcRouter) selfLoop(radio solver.Radio) geom.Path {
	loop := figure.Pair{First: radio, Second: radio}
	a.taken[loop] += 30
	reach := a.taken[loop]
	c := a.circleOf(radio)
	out := geom.Pt(0.2, -1).Unit()
	in := geom.Pt(1, -0.55).Unit()
	return geom.Path{
		c.centre.Add(out.Mul(c.radius)),
		c.centre.Add(out.Mul(c.radius + reach)),
		c.centre.Add(in.Mul(c.radius + reach)),
		c.centre.Add(in.Mul(c.radius)),
	}
}

// route returns the path of a link, from centre to centre.
func (a *arcRouter) route(link *figure.Link) geom.Path {
	from, to := a.circleOf(link.From).centre, a.circleOf(link.To).centre
	halfBreadth := a.Pen(&link.Lines[0]).Breadth() / 2
	chosen, least := 0.0, math.Inf(1)
	for i, bulge := range a.bulges(link, from, to, halfBreadth) {
		path := arc(from, to, bulge)
		margin := halfBreadth + arcMargin
		if bulge == 0 {
			margin = halfBreadth + straightMargin
		}
		if !a.isClear(link, path, min(margin, farthestMargin)) {
			continue
		}
		cost := 0.0
		if !a.isOnItsSide(link, path) {
			cost = blockedCost
		}
		// A link that has to bend anyway may as well go round the others.
		if i > 0 && len(a.Links) <= mostLinksToUntangle {
			cost += float64(a.crossings(link, path))
		}
		isPerfect := cost == 0
		cost += float64(bulgeCost * math.Abs(bulge) / from.Dist(to))
		if cost < least {
			chosen, least = bulge, cost
		}
		if isPerfect {
			break
		}
	}
	if !math.IsInf(least, 1) {
		a.taken[figure.Pair{First: link.From, Second: link.To}] = max(chosen, 0) + a.breadthWithLabel(link, from, to, halfBreadth)
		return arc(from, to, chosen)
	}
	way := a.findWay(waypoint{from, link.From}, waypoint{to, link.To}, link.From, link.To)
	return pointsOf(way).Rounded(func(int) float64 { return 2 * linkClearance })
}

// bulgeCost is what an arc pays for a bulge as large as its length. Crossing a link costs 1.
const bulgeCost = 3

// crossings counts the other links that a path crosses, taking them to be straight.
func (a *arcRouter) crossings(link *figure.Link, path geom.Path) int {
	points := path.Flatten()
	count := 0
	for _, other := range a.Links {
		if !link.Meets(&other) {
			count += points.Crossings(geom.Polyline{a.circleOf(other.From).centre, a.circleOf(other.To).centre})
		}
	}
	return count
}

// bulges returns how far to the right of the straight line a link might pass, the best first.
func (a *arcRouter) bulges(link *figure.Link, from, to geom.Point, halfBreadth float64) []float64 {
	const tries, growth = 14, 1.2
	length := from.Dist(to)
	hasPartner := a.isLinked[figure.Pair{First: link.To, Second: link.From}]
	taken := a.taken[figure.Pair{First: link.From, Second: link.To}]
	hasPartner = hasPartner || taken > 0
	var bulges []float64
	if hasPartner {
		// Each keeps to its own right, beyond any earlier one.
		bulges = append(bulges, taken+a.breadthWithLabel(link, from, to, halfBreadth))
	} else {
		bulges = append(bulges, 0)
	}

	outward := 1.0
	if !hasPartner && to.Sub(from).Cross(from.Sub(a.middle)) < 0 {
		outward = -1
	}
	// Where labels need more room across the figure, a link that bends anyway keeps further off.
	bulge := taken + float64(max(12, 0.06*length)*min(a.across*a.across, 5))
	for range tries {
		if bulge > 0.55*length {
			break
		}
		bulges = append(bulges, outward*bulge)
		if !hasPartner {
			bulges = append(bulges, -outward*bulge)
		}
		bulge *= growth
	}
	return bulges
}

// breadthWithLabel returns the room that a link needs to each side, for its line and its label.
func (a *arcRouter) breadthWithLabel(link *figure.Link, from, to geom.Point, halfBreadth float64) float64 {
	across := to.Sub(from).Unit().Right()
	forLabel := a.labelRoom(link).ExtentAlong(across) / 2
	return max(forLabel, halfBreadth+4) + 3
}

// arc returns a curve whose middle is some distance to the right of the straight line.
func arc(from, to geom.Point, bulge float64) geom.Path {
	if bulge == 0 {
		return geom.Line(from, to)
	}
	// The middle of a cubic curve goes three quarters of the way to its control points.
	aside := to.Sub(from).Unit().Right().Mul(bulge / 0.75)
	return geom.Path{from, from.Lerp(to, 0.27).Add(aside), to.Lerp(from, 0.27).Add(aside), to}
}

// isClear reports whether the path of a link keeps a margin from all radios but its own two.
func (a *arcRouter) isClear(link *figure.Link, path geom.Path, margin float64) bool {
	for segment := range path.Flatten().Segments {
		for radio := range a.near.Along(segment) {
			c := a.circleOf(radio)
			if radio != link.From && radio != link.To && segment.DistTo(c.centre) < c.radius+margin {
				return false
			}
		}
	}
	return true
}
