package graphview

import (
	"math/bits"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// planBoxes decides whether the cut's sides can be drawn as clusters. dot draws
// a wrong box, or crashes, if two clusters overlap. So each of the author's
// clusters that holds a radio must move inside the box of one side, and if one
// cannot, no box is drawn. It returns the subgraphs to move, with their sides.
func (p *plan) planBoxes() (moved map[*dotgraph.Subgraph]scene.Side, boxed bool) {
	if p.scene.Whole().Cut.IsHidden || !p.scene.MarksShownCut() || !p.layoutAllowsBoxes() {
		return nil, false
	}
	if !p.requests.clusters {
		return nil, true
	}

	// A subgraph belongs to its parent, so only an outermost one can be moved.
	outermost := outermostSubgraphs(p.Graph)
	moved = map[*dotgraph.Subgraph]scene.Side{}
	for node, sub := range p.Graph.Mentions {
		if sub.Cluster != nil && p.sideOf(node) != scene.NoSide {
			moved[outermost[sub]] |= p.sideOf(node)
		}
	}
	if len(moved) > 0 && p.movesConflict(moved, outermost) {
		return nil, false
	}
	return moved, true
}

// layoutAllowsBoxes reports whether the layout will keep two more clusters
// apart, and with them still be what the author asks for.
func (p *plan) layoutAllowsBoxes() bool {
	mode := p.Graph.Attrs.Get("clusterrank")
	if !p.engineIsDot() || mode == "none" || mode == "global" {
		return false
	}
	asked := &p.requests
	if asked.forbidsRanking() || asked.ordersRanks() {
		return false
	}
	if asked.packs && asked.setsNewrank {
		return false // dot would crash
	}
	if asked.allowsNewrank() {
		return true
	}
	// Without newrank, dot ranks each cluster alone. It then takes the nodes of a
	// rank set out of their cluster, and may leave any edge within one rank.
	return asked.rankSetOf == nil && !asked.records && !p.statesLayers()
}

// outermostSubgraphs maps each subgraph to the one at the top level that holds it, or is it.
func outermostSubgraphs(g *dotgraph.Graph) map[*dotgraph.Subgraph]*dotgraph.Subgraph {
	outermost := map[*dotgraph.Subgraph]*dotgraph.Subgraph{}
	for _, sub := range g.Subgraphs { // parents come first
		if sub.Parent == nil {
			outermost[sub] = sub
		} else {
			outermost[sub] = outermost[sub.Parent]
		}
	}
	return outermost
}

// movesConflict reports whether moving the subgraphs would put some node in two
// regions at once: both boxes, or one box and a cluster that stays outside.
func (p *plan) movesConflict(moved map[*dotgraph.Subgraph]scene.Side, outermost map[*dotgraph.Subgraph]*dotgraph.Subgraph) bool {
	const outside scene.Side = 4 // a third region, beside the two sides
	regions := make([]scene.Side, len(p.Graph.Nodes))
	for node, sub := range p.Graph.Mentions {
		box, moves := moved[outermost[sub]]
		if moves {
			regions[node] |= box | p.sideOf(node)
		} else if sub.Cluster != nil {
			regions[node] |= outside
		}
		if bits.OnesCount8(uint8(regions[node])) > 1 {
			return true
		}
	}
	return false
}

// boxHasTitle reports whether the cut's label stands in the source's box. If not,
// the legend has it. dot keeps no edge clear of a title.
func (p *plan) boxHasTitle() bool {
	const mostOverhang = 40
	switch {
	case !p.boxed:
		return false
	case p.titleOverhang() > mostOverhang, p.isNarrow && p.titleOverhang() > 0:
		return false
	case p.grid == nil:
		return !isStraight(p.splines) && !p.mayCrossTitle()
	case p.orientation.vertical:
		return !p.orientation.mirrored // the title is then before all edges
	}
	// The title is in the corner above the source, which a wide fan of edges would cross.
	const widestFan = 3
	second := p.grid.columns[min(1, len(p.grid.columns)-1)]
	return p.countOnSide(second, scene.SinkSide) <= widestFan && !p.hasEdgeOverTitle()
}

// mayCrossTitle reports whether dot, left to itself, may take an edge up from the
// source: if it has several that leave the box, or one that must pass others in it.
func (p *plan) mayCrossTitle() bool {
	if p.orientation.vertical || !p.isForReading() {
		return false
	}
	source := p.Radios[p.Network.Source].Node
	leaving := 0
	for i := range p.Graph.Edges {
		e := &p.Graph.Edges[i]
		if (e.Tail == source || e.Head == source) && p.boxOf(e.Tail) != p.boxOf(e.Head) {
			leaving++
		}
	}
	return leaving > 2 || leaving > 0 && !p.holdsOnlySources()
}

// hasEdgeOverTitle reports whether an edge from the source goes over a column of several radios.
func (p *plan) hasEdgeOverTitle() bool {
	goesOver := func(e dotgraph.Edge) bool {
		first, _ := p.grid.span(&e)
		return first == 0 && p.grid.skipsSeveral(&e) && p.boxOf(e.Tail) != p.boxOf(e.Head) && p.sideOfBox(&e) < 0
	}
	return p.grid.isUneven && slices.ContainsFunc(p.Graph.Edges, goesOver)
}

func (p *plan) holdsOnlySources() bool {
	for radio, isSourceSide := range p.scene.Cut.SourceSide {
		if isSourceSide && !p.IsSource(solver.Radio(radio)) {
			return false
		}
	}
	return true
}

// titleOverhang returns about how much wider its title would make a box that holds only sources.
func (p *plan) titleOverhang() float64 {
	if p.orientation.vertical || !p.holdsOnlySources() {
		return 0
	}
	const box = 56
	return max(p.titleWidth()-box, 0)
}

// titleHeight is what its title adds to the source's box.
const titleHeight = 21.0

// titleWidth includes the title's margins. Each network of a stream asks, so it only counts letters.
func (p *plan) titleWidth() float64 {
	const margins, pointsPerLetter = 6, 5
	return float64(pointsPerLetter*len(p.scene.Cut.Label) + margins)
}
