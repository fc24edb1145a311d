package graphview

import (
	"iter"
	"math"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
)

// search finds a place for each label where the spacing keeps none clear: in a
// tight grid, or an uneven one. Beside its edge looks best, and hides nothing.
type search struct {
	*plan
	*spacing
	// isExact is set if ties hold the nodes where they are expected. If not, there
	// is no telling what is beside an edge, and labels lie on theirs.
	isExact bool
	// border is the source's box, and its title.
	border []obstacle
	// lines are those of the edges that are being placed, and the border.
	lines  []obstacle
	nodes  []int32
	middle float64 // the mean height of those nodes
	// taken has the labels of those edges, and before those of the hop before.
	taken, before []geom.Rect
}

// obstacle is a stretch of a line, and what a label pays for lying on it.
type obstacle struct {
	geom.Segment
	edge    int // or noEdge
	breadth float64
	cost    float64
}

const noEdge = -1

// What a label pays for each thing that it lies on.
const (
	nodeCost       = 100
	labelCost      = 100
	nearLabelCost  = 3
	labelledCost   = 8 // for an edge that has a label too
	unlabelledCost = 4
	borderCost     = 8
	doubtCost      = 3   // for being as near to another edge as to its own
	onLineCost     = 1.5 // for its own edge
	hidingCost     = 2   // more, if that has several strands, or little of it is left
)

// What it pays for a clear place that is not the best.
const (
	innerSideCost = 0.25
	laterCost     = 0.1 // for each place that is nearer the middle of its edge
)

// price is what a place costs. Its faults are the part that is for lying on something.
type price struct {
	total, faults float64
	isDoubtful    bool // it could be taken for another edge's
}

func (p *price) addFault(cost float64) {
	p.total += cost
	p.faults += cost
}

// place sets the spots of some edges' labels, and returns what those pay that are in the way.
func (f *search) place(edges []int) (faults float64) {
	const mostEdges = 100 // beyond which no place is free
	f.before, f.taken = f.taken, nil
	hasLabel := func(i int) bool { return f.labels[i] != extent{} }
	if len(edges) > mostEdges || !slices.ContainsFunc(edges, hasLabel) {
		return 0
	}
	f.findObstacles(edges)
	// These have no choice, so they go first.
	for _, i := range edges {
		if hasLabel(i) && f.isDeepCurve(i) {
			f.placeNearHead(i)
		}
	}
	for _, i := range edges {
		switch {
		case !hasLabel(i), f.isDeepCurve(i):
		case f.courseOf(i) == round, f.courseOf(i) == arched && f.grid.skips(&f.Graph.Edges[i]):
			f.spots[i] = midway
			if f.orientation.vertical {
				faults += labelledCost // Graphviz sets it across an upright curve
			}
		case f.courseOf(i) == looped:
			faults += labelledCost // it runs among the edges of the hop before
		default:
			faults += f.placeLabel(i)
		}
	}
	return faults
}

// isDeepCurve reports whether edge i goes so far round that Graphviz would set an xlabel across it.
func (f *search) isDeepCurve(i int) bool {
	return f.courseOf(i) == round && f.grid.skipsSeveral(&f.Graph.Edges[i]) && !f.orientation.vertical
}

func (f *search) placeNearHead(i int) {
	f.spots[i] = nearHead
	fromHead := float64(f.extents[f.Graph.Edges[i].Head].along/2) - float64(nearHead.distance)
	for _, way := range f.waysOf(f.spacing, i) {
		centre, _ := way.At(way.Len() - fromHead)
		f.taken = append(f.taken, geom.RectAt(centre, f.labels[i].size()).Grow(labelGap))
	}
}

func (f *search) findObstacles(edges []int) {
	f.lines, f.nodes = f.lines[:0], f.nodes[:0]
	for _, i := range edges {
		e := &f.Graph.Edges[i]
		f.nodes = append(f.nodes, e.Tail, e.Head)
		line := obstacle{edge: i, breadth: f.breadths[i], cost: unlabelledCost}
		if f.labels[i] != (extent{}) {
			line.cost = labelledCost
		}
		for _, way := range f.waysOf(f.spacing, i) {
			for line.Segment = range way.Segments {
				f.lines = append(f.lines, line)
			}
		}
	}
	slices.Sort(f.nodes)
	f.nodes = slices.Compact(f.nodes)
	f.middle = 0
	for _, node := range f.nodes {
		f.middle += f.at[node].Y / float64(len(f.nodes))
	}

	f.lines = append(f.lines, f.border...)
}

func (p *plan) newSearch(s *spacing) *search {
	f := &search{plan: p, spacing: s, isExact: p.mayTieHeights()}
	if !p.boxed {
		return f
	}
	box := f.sourceBox()
	if p.boxHasTitle() && !p.orientation.vertical {
		start := box.Min.Add(geom.Pt(0, titleHeight/2))
		title := geom.Segment{A: start, B: start.Add(geom.Pt(p.titleWidth(), 0))}
		f.border = append(f.border, obstacle{Segment: title, edge: noEdge, breadth: edgeFontSize, cost: labelCost})
	}
	corners := box.Corners()
	for side := range corners {
		f.border = append(f.border, obstacle{Segment: corners.Side(side), edge: noEdge, breadth: labelGap, cost: borderCost})
	}
	return f
}

// sourceBox returns where dot is expected to draw the box.
func (f *search) sourceBox() geom.Rect {
	box := f.boundsOf(f.Radios[f.Network.Source].Node)
	for node := range f.nodeCount() {
		if f.sideOf(node) == scene.SourceSide {
			box = box.Union(f.boundsOf(node))
		}
	}
	box = box.Grow(max(f.borderDistance(), f.archRoom))
	for i := range f.Graph.Edges {
		if e := &f.Graph.Edges[i]; f.courseOf(i) == round && f.boxOf(e.Tail) == scene.SourceSide && f.boxOf(e.Head) == scene.SourceSide {
			box = box.Union(geom.RectOf(slices.Concat(f.waysOf(f.spacing, i)...)...))
		}
	}
	switch {
	case !f.boxHasTitle():
	case f.orientation.vertical:
		box.Min.X -= titleHeight
		if spare := f.titleWidth() - box.Size().Y; spare > 0 {
			box.Min.Y -= float64(spare / 2)
			box.Max.Y += float64(spare / 2)
		}
	default:
		box.Min.Y -= titleHeight
		box.Min.X -= float64(f.titleOverhang() / 2)
		box.Max.X += float64(f.titleOverhang() / 2)
	}
	return box
}

func (f *search) boundsOf(node int32) geom.Rect {
	return geom.RectAt(f.at[node], f.extents[node].size())
}

// placeLabel sets the spot of one label, and returns what it pays if that is in the way.
func (f *search) placeLabel(i int) (faults float64) {
	var best station
	least := price{total: math.Inf(1)}
	if f.liesInWideFan(i) {
		best = f.usualStation(f.spacing, i)
		faults := f.costOf(i, best).faults
		least = price{total: faults, faults: faults}
	}
	for at, handicap := range f.stations(i) {
		if handicap >= least.total {
			continue
		}
		cost := f.costOf(i, at)
		cost.total += handicap
		if cost.total < least.total {
			best, least = at, cost
		}
	}
	if least.isDoubtful {
		f.doubts++
	}
	f.taken = append(f.taken, f.boxAt(i, best))
	f.spots[i] = f.spotAt(f.spacing, i, best)
	return least.faults
}

// stations yields the places for the label of edge i, each with what it pays however clear it is.
func (f *search) stations(i int) iter.Seq2[station, float64] {
	const leastShown = 8 // of the edge beyond a label on it, for the arrowhead
	e := &f.Graph.Edges[i]
	line := f.lineOf(f.spacing, i)
	way := line.B.Sub(line.A)
	// The part of the edge that shows, and the part that a label would cover, as shares of the line.
	first := f.lengthWithin(e.Tail, way) / way.Len()
	shown := 1 - f.lengthWithin(e.Head, way)/way.Len() - first
	covered := min(f.labels[i].along/math.Abs(way.X), f.labels[i].across/math.Abs(way.Y))

	outer := 1.0
	isInLaterHalf := line.A.Y+line.B.Y > float64(2*f.middle)+1
	leadsForward := way.X > 0
	if isInLaterHalf != leadsForward {
		outer = -1
	}
	shares := []float64{0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.12, 0.88}
	if f.courseOf(i) == arched {
		shares = shares[:1] // only its apex is known
	}
	sides := []float64{outer, -outer, 0}
	if !f.isExact {
		sides = sides[2:]
	}
	return func(yield func(station, float64) bool) {
		for _, side := range sides {
			handicap := f.handicapOf(i, side, outer, covered/shown)
			for try, share := range shares {
				left := float64(min(share, 1-share)*shown) - float64(covered/2)
				if side == 0 && try > 0 && left*way.Len() < leastShown {
					continue
				}
				if !yield(station{share: first + float64(share*shown), side: side}, handicap+float64(laterCost*float64(try))) {
					return
				}
			}
		}
	}
}

// boxAt returns what the label of edge i would cover.
func (f *search) boxAt(i int, at station) geom.Rect {
	line := f.lineOf(f.spacing, i)
	aside := line.B.Sub(line.A).Unit().Right().Mul(at.side * f.asideOf(f.spacing, i, at.side))
	return geom.RectAt(line.A.Lerp(line.B, at.share).Add(aside), f.labels[i].size())
}

// liesInWideFan reports whether edge i is one of many that share an end. Their labels are best read in a row, each on its edge.
func (f *search) liesInWideFan(i int) bool {
	const mostBeside = 4
	if f.grid.isUneven {
		return false
	}
	h := f.hops[f.grid.columnOf[f.Graph.Edges[i].Tail]]
	return h.isFan() && h.labels > mostBeside
}

// handicapOf returns what the label of edge i pays for a side, however clear that
// is. hidden is the share of the edge that it would hide by lying on it.
func (f *search) handicapOf(i int, side, outer, hidden float64) float64 {
	switch {
	case side == 0 && f.courseOf(i) == bowed, side != -1 && f.courseOf(i) == arched:
		return math.Inf(1)
	case side == 0 && (f.breadths[i] > 2 || hidden > 0.45):
		return onLineCost + hidingCost
	case side == 0:
		return onLineCost
	case side != outer:
		return innerSideCost
	default:
		return 0
	}
}

// costOf returns how much the label of edge i would be in the way.
func (f *search) costOf(i int, at station) (cost price) {
	box := f.boxAt(i, at)
	// Another edge within this distance could be taken for its own.
	doubtful := float64(1.6*math.Abs(at.side)*f.asideOf(f.spacing, i, at.side)) + 3
	for _, node := range f.nodes {
		// A node is taken for a circle, drawn out along the picture.
		size := f.extents[node]
		stretch := geom.Pt(max(size.along-size.across, 0)/2, max(size.across-size.along, 0)/2)
		grown := geom.Rect{Min: box.Min.Sub(stretch), Max: box.Max.Add(stretch)}
		if grown.DistTo(f.at[node]) < float64(min(size.along, size.across)/2)+1 {
			cost.addFault(nodeCost)
		}
	}
	for _, labels := range [...][]geom.Rect{f.before, f.taken} {
		for _, other := range labels {
			switch {
			case other.Overlaps(box):
				cost.addFault(labelCost)
			case other.Overlaps(box.Grow(labelGap)):
				cost.total += nearLabelCost
			}
		}
	}
	for _, line := range f.lines {
		switch {
		case line.edge == i:
		case box.Grow(1 + float64(line.breadth/2)).IsCutBy(line.Segment):
			cost.addFault(line.cost)
		case line.edge != noEdge && line.DistTo(box.Centre()) < doubtful && f.courseOf(i) != arched:
			cost.isDoubtful = true
		}
	}
	if cost.isDoubtful {
		cost.total += doubtCost
	}
	return cost
}
