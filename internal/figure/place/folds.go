package place

import (
	"math"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/figure"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// Wires leave a radio on the right and arrive on the left. So those of a link that
// does not lead on have to go round both its radios, and a few such links make a
// tangle. This file folds them into one line each, which takes the direct way
// from box to box.

// foldLinks folds the links that it can, of those that do not lead on, unless there are few.
func (p *placer) foldLinks() {
	const mostLinks, mostWires = 1, 3
	leadsOn := p.leadsOnTest()
	var links []*figure.Link
	wires := 0
	for i := range p.Links {
		if link := &p.Links[i]; link.CanFold() && link.From != link.To && !leadsOn(link) {
			links = append(links, link)
			wires += len(link.Lines)
		}
	}
	if len(links) > mostLinks && wires > mostWires {
		p.Fold(links)
	}
}

// pointWiresBack gives an arrowhead to every wire that does not lead on, idle or not.
func (p *placer) pointWiresBack() {
	leadsOn := p.leadsOnTest()
	for i := range p.Links {
		link := &p.Links[i]
		for j := range link.Lines {
			if line := &link.Lines[j]; line.Index != figure.NoEdge && !leadsOn(link) {
				line.RunsBack = true
				line.HasHead = true
			}
		}
	}
}

// leadsOnTest returns the test of whether a link's receiver stands after its sender.
func (p *placer) leadsOnTest() func(*figure.Link) bool {
	points := pointsInColumns(p.Figure, p.columns)
	steepest := math.Inf(1)
	if p.hasPositions() {
		points = p.wishedPositions()
		steepest = 2
	}
	return func(link *figure.Link) bool {
		way := points[link.To].Sub(points[link.From])
		return way.X > math.Abs(way.Y)/steepest
	}
}

// What the way of a folded line pays.
const (
	idleCrossedCost  = 0.25
	wireCrossedCost  = 0.9
	foldCrossedCost  = 2
	sharedAnchorCost = 1.5
	lengthCost       = 0.01 // for a point
	bendCost         = 0.4
	detourCost       = 0.05 // for a point that it bulges
)

// folder is the work of routing the folded lines, once the wires have their paths.
type folder struct {
	*obstacles
	isOnItsSide sideTest
	// drawn has the stretches of the lines so far. A large figure has none.
	drawn *geom.Grid[stretch]
	// anchors counts the lines that end at each point.
	anchors map[geom.Point]int
}

// stretch is a straight piece of a line, and what it costs to cross.
type stretch struct {
	geom.Segment
	cost float64
}

// drawFolds sets the path of each of some folded links. detour gives that of one which has no direct way.
func (p *placer) drawFolds(links []*figure.Link, isOnItsSide sideTest, detour func(*figure.Link) geom.Path) {
	if len(links) == 0 {
		return
	}
	const cellSize = 60
	f := folder{obstacles: p.newObstacles(0), isOnItsSide: isOnItsSide, drawn: geom.NewGrid[stretch](cellSize), anchors: map[geom.Point]int{}}
	byPair := map[figure.Pair]*figure.Link{}
	for _, link := range links {
		byPair[figure.Pair{First: link.From, Second: link.To}] = link
		link.Lines[0].Path = nil
	}
	for i := range p.Links {
		for _, line := range p.Links[i].Lines {
			if line.Use == scene.Idle {
				f.record(line.Path, idleCrossedCost)
			} else {
				f.record(line.Path, wireCrossedCost)
			}
		}
	}

	for _, link := range links {
		if link.Lines[0].Path != nil {
			continue
		}
		path := f.route(link)
		if path == nil {
			path = detour(link)
		}
		f.record(path, foldCrossedCost)
		f.anchors[path.Start()]++
		f.anchors[path.End()]++
		link.Lines[0].Path = path
		// Two links between the same radios share the line: each has the half that it arrives by.
		if back := byPair[figure.Pair{First: link.To, Second: link.From}]; back != nil {
			first, second := path.Halves()
			link.Lines[0].Path = second
			back.Lines[0].Path = first.Reversed()
		}
	}
}

func (f *folder) record(path geom.Path, cost float64) {
	if path == nil || !f.isSmall {
		return
	}
	for segment := range path.Flatten().Segments {
		f.drawn.AddAlong(segment, stretch{segment, cost})
	}
}

// route returns the best way that is clear of all radios, or nil.
func (f *folder) route(link *figure.Link) geom.Path {
	var best geom.Path
	least := math.Inf(1)
	bulges := []float64{0, 0.12, -0.12, 0.25, -0.25, 0.45, -0.45}
	if !f.isSmall {
		bulges = bulges[:1]
	}
	for _, bulge := range bulges {
		for _, from := range f.anchorsOf(link.From) {
			for _, to := range f.anchorsOf(link.To) {
				length := from.Dist(to)
				cost := float64(lengthCost*length) + float64(sharedAnchorCost*float64(f.anchors[from]+f.anchors[to]))
				if bulge != 0 {
					cost += bendCost + float64(detourCost*math.Abs(bulge)*length)
				}
				if cost >= least || length < leastFoldLength {
					continue
				}
				path := arc(from, to, bulge*length)
				points := path.Flatten()
				if !f.meetsSquarely(link.From, from, points[1]) || !f.meetsSquarely(link.To, to, points[len(points)-2]) || !f.isClear(points) {
					continue
				}
				cost += f.costOfCrossing(link, path, points)
				if cost < least-0.001 {
					best, least = path, cost
				}
			}
		}
	}
	return best
}

// leastFoldLength leaves room for two arrowheads.
const leastFoldLength = 24

// anchorsOf returns where a folded line may meet a box: anywhere that it cannot be
// taken for the wire of a level. The top's middle is below the name.
func (f *folder) anchorsOf(radio solver.Radio) [5]geom.Point {
	box := f.Radios[radio].Box
	corners := f.cornersOf(radio)
	return [...]geom.Point{corners[bottomRight], corners[bottomLeft], corners[topLeft], corners[topRight], geom.Pt(box.Centre().X, box.Max.Y)}
}

// The indexes of a box's corners.
const (
	topLeft = iota
	topRight
	bottomRight
	bottomLeft
)

// cornerInset is about how far the rounding of a box takes its corners in.
const cornerInset = 1.5

func (p *placer) cornersOf(radio solver.Radio) geom.Polygon {
	return p.Radios[radio].Box.Grow(-cornerInset).Corners()
}

// meetsSquarely reports whether a line from an anchor toward some point leaves the
// box at once, and does not slide along its outline.
func (f *folder) meetsSquarely(radio solver.Radio, anchor, toward geom.Point) bool {
	const leastCosine = 0.45
	inner := f.Radios[radio].Box.Grow(-2 * cornerInset)
	outward := geom.Pt(sideOfRange(anchor.X, inner.Min.X, inner.Max.X), sideOfRange(anchor.Y, inner.Min.Y, inner.Max.Y))
	return outward.Unit().Dot(toward.Sub(anchor).Unit()) >= leastCosine
}

// isClear reports whether a line keeps off every box, name and level.
func (f *folder) isClear(points geom.Polyline) bool {
	ends := [...]geom.Point{points[0], points[len(points)-1]}
	for segment := range points.Segments {
		for radio := range f.near.Along(segment) {
			r := &f.Radios[radio]
			box := r.Box.Grow(laneMargin)
			if r.Box.Holds(ends[0]) || r.Box.Holds(ends[1]) {
				box = r.Box.Grow(-cornerInset - 0.01)
			}
			name := geom.RectAt(r.Name.Centre, f.unturnedSize(r.Name.Size())).Grow(2)
			isGrazed := func(level figure.Level) bool { return segment.DistTo(level.Centre) < f.LevelRadius+2.5 }
			if box.IsCutBy(segment) || name.IsCutBy(segment) || slices.ContainsFunc(r.Tx, isGrazed) || slices.ContainsFunc(r.Rx, isGrazed) {
				return false
			}
		}
	}
	return true
}

// costOfCrossing returns what a way pays for the lines that it crosses, and for crossing the cut needlessly.
func (f *folder) costOfCrossing(link *figure.Link, path geom.Path, points geom.Polyline) float64 {
	if !f.isSmall {
		return 0
	}
	cost := 0.0
	if !f.isOnItsSide(link, path) {
		cost = 2 * blockedCost
	}
	isCrossed := map[geom.Segment]bool{}
	for segment := range points.Segments {
		for other := range f.drawn.Along(segment) {
			if segment.Crosses(other.Segment) && !isCrossed[other.Segment] {
				isCrossed[other.Segment] = true
				cost += other.cost
			}
		}
	}
	return cost
}

// wayThroughGaps returns a way for a folded link that is always clear. It keeps to
// the gaps, and passes under any columns between them.
func (g *grid) wayThroughGaps(link *figure.Link) geom.Path {
	first, last := g.columnOf[link.From], g.columnOf[link.To]
	from, to := g.cornersOf(link.From)[bottomLeft], g.cornersOf(link.To)[bottomLeft]
	switch {
	case last < first:
		to = g.cornersOf(link.To)[bottomRight]
	case from.Y < to.Y:
		to = g.cornersOf(link.To)[topLeft]
	default:
		from = g.cornersOf(link.From)[topLeft]
	}
	x := g.stacks[first].left() - laneEase
	way := geom.Polyline{from, geom.Pt(x, from.Y)}
	if last < first-1 {
		y := math.Inf(-1)
		for _, s := range g.stacks[last+1 : first] {
			y = max(y, s.bottom+laneEase)
		}
		way = append(way, geom.Pt(x, y))
		x = g.stacks[last].right() + laneEase
		way = append(way, geom.Pt(x, y))
	}
	return append(way, geom.Pt(x, to.Y), to).Rounded(func(int) float64 { return laneEase })
}
