package graphview

import (
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
)

// plan is how the marks steer Graphviz's layout.
type plan struct {
	*graph
	orientation     orientation
	splines         string                            // the shape of the edges, unless there is a grid; "" for dot's own
	hasCircles      bool                              // nodes are circles unless the author says otherwise
	hasSnugEllipses bool                              // or else no larger than their names need
	tables          []*table                          // by node; nil if no node has one
	boxed           bool                              // the cut's sides are clusters, not node colours
	moved           map[*dotgraph.Subgraph]scene.Side // the author's subgraphs that go inside the boxes
	columns         []int32                           // by node; nil if the layers are not lined up
	ranksGlobally   bool                              // newrank is on
	levelTies       []tie                             // from rx level nodes to tx level nodes
	orderTies       []tie                             // from a node to the next in its rank
	grid            *grid                             // nil unless the graph is a plain one
	spacing         *spacing                          // of the grid, or nil
	isSideExit      []bool                            // see findSideExits
	movesLabels     bool                              // see labelled.go
	usesChips       bool                              // labels lie on their edges
	fit
}

// newPlan makes each decision after those that it depends on.
func newPlan(g *graph) *plan {
	p := &plan{graph: g}
	if p.requests.ports {
		p.tables = p.planTables()
	}
	p.hasCircles = !p.requests.isBrittle() && p.hasShortLabels()
	p.hasSnugEllipses = !p.hasCircles && !p.requests.shapes && p.tables == nil && !p.requests.isBrittle() && p.isForReading()
	p.splines = p.planSplines()
	p.orientation = orient(p.planRankdir())
	p.moved, p.boxed = p.planBoxes()
	p.columns = p.planColumns()
	p.ranksGlobally = p.planNewrank()
	p.levelTies, p.orderTies = p.planLevelTies()
	if p.shouldMoveLabels() {
		p.movesLabels = true
		p.requests.edgeLabels = false // dot will see none
	}
	return p.fitted()
}

// spaced returns the plan with the decisions that depend on how much room there is.
func (p *plan) spaced(fit fit) *plan {
	spaced := *p
	spaced.fit = fit
	spaced.orderTies = slices.Clip(p.orderTies)
	if !p.requests.edgeLabels {
		spaced.planGrid()
	}
	spaced.usesChips = spaced.needsChips()
	spaced.isSideExit = spaced.findSideExits()
	return &spaced
}

// planGrid gives the graph a grid, if it can have one.
func (p *plan) planGrid() {
	if layers := p.planLayers(); layers != nil {
		p.setGrid(layers)
		return
	}
	uneven := p.planUnevenGrid()
	if uneven == nil {
		return
	}
	// If some label finds no place, dot had better make room for them all.
	trial := *p
	trial.columns = uneven.columnOf
	trial.setGrid(uneven)
	if !trial.spacing.hasFaults {
		*p = trial
	}
}

func (p *plan) setGrid(g *grid) {
	p.grid = g
	if p.levelRoles == nil && p.requests.allowsOrderTies() {
		p.orderTies = append(p.orderTies, p.tiesInOrder(g)...)
	}
	p.spacing = p.planSpacing()
}

// boxOf returns the side whose box holds a node, if one does.
func (p *plan) boxOf(node int32) scene.Side {
	if !p.boxed {
		return scene.NoSide
	}
	return p.sideOf(node)
}

// planSplines returns the shape of the edges that the author asks for, or the
// nearest that dot draws rightly. It is "" if the author asks for none.
func (p *plan) planSplines() string {
	splines := p.Graph.Attrs.Get("splines")
	// As ordinary splines, edges within a rank are lost beside a record.
	mayLoseEdges := p.requests.records && (p.requests.mayHaveFlatEdges() || p.requests.clusters)
	switch {
	case p.Graph.Attrs.IsBlank("splines"):
		return "none"
	case splines == "ortho" && p.tables != nil:
		return "polyline" // ortho ignores ports, and would end wires at the wrong levels
	case splines == "curved" && !mayLoseEdges && p.hasParallelEdges():
		return "true" // dot 2.43 would drop some of them
	case splines == "curved" && p.tables == nil && p.hasParallelEdges():
		return "ortho" // the one shape in which it drops neither those nor any beside a record
	default:
		return splines
	}
}

// hasParallelEdges reports whether two edges join the same nodes, in either direction.
func (p *plan) hasParallelEdges() bool {
	isJoined := map[tie]bool{}
	for i := range p.Graph.Edges {
		e := &p.Graph.Edges[i]
		ends := unordered(e.Tail, e.Head)
		if isJoined[ends] && !e.Repeat {
			return true
		}
		isJoined[ends] = true
	}
	return false
}

// isStraight reports whether a value of splines asks for straight lines.
func isStraight(splines string) bool {
	return splines == "line" || splines == "false" || splines == "no" || splines == "0"
}

// gaps returns the room between the nodes of a rank and between ranks, in points.
// Each is 0 if dot's own will do. tallestTable is in levels.
func (p *plan) gaps(tallestTable int) (nodeGap, rankGap float64) {
	if p.requests.isBrittle() && p.tables == nil {
		return 0, 0
	}
	const usualNodeGap, nodeGapForChips, rankGapForChips = 25, 45, 65
	nodeGap = usualNodeGap
	switch {
	case p.spacing != nil:
		nodeGap = p.spacing.nodeGap()
		rankGap = p.spacing.rankGap
	case p.usesChips:
		nodeGap = nodeGapForChips
		rankGap = rankGapForChips
	}
	if p.isNarrow {
		return p.narrowGaps(nodeGap)
	}
	if p.tables != nil {
		// Taller radios need more room between them, or their wires run too steeply.
		const tableNodeGap, minGap, gapPerLevel, maxGap = 29, 50, 13, 250
		nodeGap = max(nodeGap, tableNodeGap)
		rankGap = max(rankGap, min(minGap+float64(gapPerLevel*float64(tallestTable)), maxGap))
	}
	return nodeGap, rankGap
}

// needsChips reports whether labels beside the edges would come out wrong.
func (p *plan) needsChips() bool {
	splines := p.splines
	if splines == "ortho" || splines == "curved" {
		return true // Graphviz warns of labels on such edges
	}
	if !p.engineIsDot() {
		return false
	}
	// dot leaves a label where its edge would have been, were it not straight.
	// It also loses labels when it packs clusters.
	return p.grid != nil || isStraight(splines) || p.requests.packs || p.requests.forbidsRanking()
}
