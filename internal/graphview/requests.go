package graphview

import (
	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/text"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
)

// layoutRequests is what the author asks of dot's layout. Whatever dot draws must still
// be drawn, and in the same ranks and order, once it has marks. Boxes, rank sets,
// newrank and edge labels all change how dot goes about it, so each is added only
// if nothing here stands against it. The tests find out what does by trial.
type layoutRequests struct {
	clusters    bool
	overlapping bool // some node is in two clusters, of which neither holds the other
	packs       bool // each component is laid out alone
	oldRanking  bool // newrank is turned off
	setsNewrank bool // to any value, all of which dot 2.43 takes for true
	ordering    bool // the order of some node's edges fixes that of its neighbours
	shapes      bool // some node has a shape
	records     bool // some node is a record

	rankSetOf   []int32 // by node: one member of its rank set, or noRankSet; nil if there are none
	ranksRadios bool
	endRanks    bool // rank=min, max, source or sink

	flatEdges  bool // an edge lies within a rank set
	orderEdges bool // and is no link, so that it is there to order the set
	ports      bool // an edge names a port
	zeroLength bool // an edge has minlen=0
	looseEdges bool // an edge has minlen or constraint, and may span any number of ranks
	weights    bool // an edge has a weight, or a node a group, to line some nodes up
	sharedEnds bool // an edge has samehead or sametail
	edgeLabels bool // an edge has a label, which takes a rank of its own
}

const noRankSet = -1

// readRequests looks through the graph for all that concerns its layout.
func (g *graph) readRequests() layoutRequests {
	attrs := g.Graph.Attrs
	asked := layoutRequests{
		packs:       attrs.Find("pack") != nil || attrs.Find("packmode") != nil,
		oldRanking:  attrs.Find("newrank") != nil && !syntax.IsTrue(attrs.Get("newrank")),
		setsNewrank: attrs.Find("newrank") != nil,
		ordering:    attrs.Find("ordering") != nil,
	}
	if len(g.Graph.Subgraphs) > 0 {
		g.readSubgraphRequests(&asked)
	}
	for _, node := range g.Graph.Nodes {
		if node.Attrs != nil {
			asked.ordering = asked.ordering || node.Attrs.Find("ordering") != nil
			asked.weights = asked.weights || node.Attrs.Find("group") != nil
			asked.shapes = asked.shapes || node.Attrs.Find("shape") != nil
			asked.records = asked.records || text.HasRecordShape(node.Attrs)
		}
	}
	g.readEdgeRequests(&asked)
	return asked
}

func (g *graph) readSubgraphRequests(asked *layoutRequests) {
	hasRankSets := false
	for _, sub := range g.Graph.Subgraphs {
		rank := sub.Attrs.Get("rank")
		hasRankSets = hasRankSets || rank != ""
		asked.endRanks = asked.endRanks || rank != "" && rank != "same"
		asked.clusters = asked.clusters || sub.IsCluster()
		asked.ordering = asked.ordering || sub.Attrs.Find("ordering") != nil
	}
	if asked.clusters {
		_, overlapping := g.Graph.Clusters()
		asked.overlapping = len(overlapping) > 0
	}
	if !hasRankSets {
		return
	}
	asked.rankSetOf = findRankSets(g.Graph)
	for node, set := range asked.rankSetOf {
		if set != noRankSet && g.sideOf(int32(node)) != scene.NoSide {
			asked.ranksRadios = true
		}
	}
}

func (g *graph) readEdgeRequests(asked *layoutRequests) {
	seen := map[*dotgraph.Attrs]bool{}
	for i := range g.Graph.Edges {
		e := &g.Graph.Edges[i]
		if asked.isWithinRankSet(e) {
			asked.flatEdges = true
			asked.orderEdges = asked.orderEdges || g.Channels[i].Kind == reading.None
		}
		if !asked.ports {
			tail, head := g.Graph.Ports(e)
			asked.ports = tail.Name != "" || head.Name != ""
		}
		if e.Attrs == nil || seen[e.Attrs] {
			continue
		}
		seen[e.Attrs] = true
		minlen := e.Attrs.Get("minlen")
		asked.zeroLength = asked.zeroLength || minlen != "" && numberOr(minlen, 0) < 1
		asked.looseEdges = asked.looseEdges || minlen != "" || e.Attrs.Find("constraint") != nil
		asked.weights = asked.weights || e.Attrs.Find("weight") != nil
		asked.sharedEnds = asked.sharedEnds || e.Attrs.Find("samehead") != nil || e.Attrs.Find("sametail") != nil
		asked.edgeLabels = asked.edgeLabels || e.Attrs.Find("label") != nil
	}
}

func (asked *layoutRequests) isWithinRankSet(e *dotgraph.Edge) bool {
	if asked.rankSetOf == nil || e.Tail == e.Head {
		return false
	}
	set := asked.rankSetOf[e.Tail]
	return set != noRankSet && set == asked.rankSetOf[e.Head]
}

// findRankSets returns, for each node, one member of its rank set, or noRankSet.
// Sets that share a node are one.
func findRankSets(g *dotgraph.Graph) []int32 {
	// A node belongs to the outermost rank set that it is within.
	setOf := map[*dotgraph.Subgraph]*dotgraph.Subgraph{}
	for _, sub := range g.Subgraphs { // parents come first
		setOf[sub] = setOf[sub.Parent]
		if setOf[sub] == nil && sub.Attrs.Find("rank") != nil {
			setOf[sub] = sub
		}
	}

	// The sets are trees, in which each node points towards the root.
	parent := make([]int32, len(g.Nodes))
	for node := range parent {
		parent[node] = noRankSet
	}
	rootOf := func(node int32) int32 {
		for parent[node] != node {
			parent[node] = parent[parent[node]]
			node = parent[node]
		}
		return node
	}
	lastMember := map[*dotgraph.Subgraph]int32{}
	for node, sub := range g.Mentions {
		set := setOf[sub]
		if set == nil {
			continue
		}
		if parent[node] == noRankSet {
			parent[node] = node
		}
		if other, ok := lastMember[set]; ok {
			parent[rootOf(node)] = rootOf(other)
		}
		lastMember[set] = node
	}
	for node := range parent {
		if parent[node] != noRankSet {
			parent[node] = rootOf(int32(node))
		}
	}
	return parent
}

// ordersRanks reports whether the author has fixed the order within some rank.
// A cluster would shuffle that order, or in a picture that runs sideways reverse it.
func (asked *layoutRequests) ordersRanks() bool {
	return asked.orderEdges || asked.zeroLength || asked.ordering
}

// mayHaveFlatEdges reports whether an edge may come to lie within one rank.
func (asked *layoutRequests) mayHaveFlatEdges() bool { return asked.flatEdges || asked.looseEdges }

// isBrittle reports whether an edge may join two ports within a rank. Whether
// dot can route such an edge hangs on the exact size and place of the nodes.
func (asked *layoutRequests) isBrittle() bool { return asked.ports && asked.mayHaveFlatEdges() }

// allowsOrderTies reports whether invisible edges may order the nodes of a rank.
// dot fails on an edge within a rank beside a record, and can among labels.
// It orders a packed component this way or that, by how many there are.
func (asked *layoutRequests) allowsOrderTies() bool {
	return asked.allowsFlatTies() && !asked.edgeLabels
}

// allowsFlatTies is allowsOrderTies, labels apart. Shared ends are ports, and dot garbles the arrows of a tie between ports.
func (asked *layoutRequests) allowsFlatTies() bool {
	return !asked.ordersRanks() && !asked.records && !asked.packs && !asked.sharedEnds
}

// forbidsRanking reports whether the ranks and their order must be left wholly
// to the author, with no box, rank set or invisible edge added.
func (asked *layoutRequests) forbidsRanking() bool {
	// dot loses an edge within a rank if one end is a record and the two are neighbours.
	mayLoseEdges := asked.records && asked.mayHaveFlatEdges()
	// It ignores ordering between clusters, and aborts if an added edge contradicts it.
	return asked.ordering || asked.overlapping || asked.zeroLength || mayLoseEdges || asked.isBrittle()
}

// allowsNewrank reports whether newrank=true is harmless. With it dot crashes
// on packed components, and forgets the first and last ranks beside a cluster.
func (asked *layoutRequests) allowsNewrank() bool {
	return !asked.forbidsRanking() && !asked.packs && !asked.oldRanking && !asked.endRanks
}
