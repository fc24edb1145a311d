package graphview

import (
	"strings"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
)

// wishes is what the author asks of dot's layout. Whatever dot draws must still
// be drawn, and in the same ranks and order, once it has marks. Boxes, rank sets,
// newrank and edge labels all change how dot goes about it, so each is added only
// if nothing here stands against it. The tests find out what does by trial.
type wishes struct {
	clusters    bool
	overlapping bool // some node is in two clusters, of which neither holds the other
	packs       bool // each component is laid out alone
	oldRanking  bool // newrank is turned off
	ordering    bool // the order of some node's edges fixes that of its neighbours
	records     bool // some node is a record

	rankSetOf   []int32 // by node: one member of its rank set, or noRankSet; nil if there are none
	ranksRadios bool
	endRanks    bool // rank=min, max, source or sink

	flatEdges  bool // an edge lies within a rank set
	orderEdges bool // and is no link, so that it is there to order the set
	ports      bool // an edge names a port
	zeroLength bool // an edge has minlen=0
	looseEdges bool // an edge has minlen or constraint, and may span any number of ranks
	edgeLabels bool // an edge has a label, which takes a rank of its own
}

const noRankSet = -1

// readWishes looks through the graph for all that concerns its layout.
func (d *drawing) readWishes() wishes {
	attrs := d.Graph.Attrs
	w := wishes{
		packs:      attrs.Find("pack") != nil || attrs.Find("packmode") != nil,
		oldRanking: attrs.Find("newrank") != nil && !syntax.IsTrue(attrs.Get("newrank")),
		ordering:   attrs.Find("ordering") != nil,
	}
	if len(d.Graph.Subgraphs) > 0 {
		d.readSubgraphWishes(&w)
	}
	for _, node := range d.Graph.Nodes {
		if node.Attrs != nil {
			w.ordering = w.ordering || node.Attrs.Find("ordering") != nil
			w.records = w.records || hasRecordShape(node.Attrs)
		}
	}
	d.readEdgeWishes(&w)
	return w
}

func (d *drawing) readSubgraphWishes(w *wishes) {
	hasRankSets := false
	for _, sub := range d.Graph.Subgraphs {
		rank := sub.Attrs.Get("rank")
		hasRankSets = hasRankSets || rank != ""
		w.endRanks = w.endRanks || rank != "" && rank != "same"
		w.clusters = w.clusters || sub.IsCluster()
		w.ordering = w.ordering || sub.Attrs.Find("ordering") != nil
	}
	if w.clusters {
		_, overlapping := d.Graph.Clusters()
		w.overlapping = len(overlapping) > 0
	}
	if !hasRankSets {
		return
	}
	w.rankSetOf = findRankSets(d.Graph)
	for node, set := range w.rankSetOf {
		if set != noRankSet && d.sideOf(int32(node)) != noSide {
			w.ranksRadios = true
		}
	}
}

func (d *drawing) readEdgeWishes(w *wishes) {
	seen := map[*dotgraph.Attrs]bool{}
	for i := range d.Graph.Edges {
		e := &d.Graph.Edges[i]
		if w.isWithinRankSet(e) {
			w.flatEdges = true
			w.orderEdges = w.orderEdges || d.Channels[i].Kind == reading.None
		}
		if !w.ports {
			tail, head := d.Graph.Ports(e)
			w.ports = tail.Name != "" || head.Name != ""
		}
		if e.Attrs == nil || seen[e.Attrs] {
			continue
		}
		seen[e.Attrs] = true
		minlen := e.Attrs.Get("minlen")
		w.zeroLength = w.zeroLength || minlen != "" && numberOr(minlen, 0) < 1
		w.looseEdges = w.looseEdges || minlen != "" || e.Attrs.Find("constraint") != nil
		w.edgeLabels = w.edgeLabels || e.Attrs.Find("label") != nil
	}
}

func (w *wishes) isWithinRankSet(e *dotgraph.Edge) bool {
	if w.rankSetOf == nil || e.Tail == e.Head {
		return false
	}
	set := w.rankSetOf[e.Tail]
	return set != noRankSet && set == w.rankSetOf[e.Head]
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

func hasRecordShape(attrs *dotgraph.Attrs) bool {
	return strings.HasSuffix(attrs.Get("shape"), "record") // or Mrecord
}

// ordersRanks reports whether the author has fixed the order within some rank.
// A cluster would shuffle that order, or in a picture that runs sideways reverse it.
func (w *wishes) ordersRanks() bool { return w.orderEdges || w.zeroLength || w.ordering }

// mayHaveFlatEdges reports whether an edge may come to lie within one rank.
func (w *wishes) mayHaveFlatEdges() bool { return w.flatEdges || w.looseEdges }

// isBrittle reports whether an edge may join two ports within a rank. Whether
// dot can route such an edge hangs on the exact size and place of the nodes.
func (w *wishes) isBrittle() bool { return w.ports && w.mayHaveFlatEdges() }

// allowsOrderTies reports whether invisible edges may order the nodes of a rank.
// dot fails on an edge within a rank beside a record, and can among labels.
// It orders a packed component this way or that, by how many there are.
func (w *wishes) allowsOrderTies() bool {
	return !w.ordersRanks() && !w.records && !w.edgeLabels && !w.packs
}

// forbidsRanking reports whether the ranks and their order must be left wholly
// to the author, with no box, rank set or invisible edge added.
func (w *wishes) forbidsRanking() bool {
	// dot loses an edge within a rank if one end is a record and the two are neighbours.
	mayLoseEdges := w.records && w.mayHaveFlatEdges()
	// It ignores ordering between clusters, and aborts if an added edge contradicts it.
	return w.ordering || w.overlapping || w.zeroLength || mayLoseEdges || w.isBrittle()
}

// allowsNewrank reports whether newrank=true is harmless. With it dot crashes
// on packed components, and forgets the first and last ranks beside a cluster.
func (w *wishes) allowsNewrank() bool {
	return !w.forbidsRanking() && !w.packs && !w.oldRanking && !w.endRanks
}
