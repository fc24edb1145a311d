package graphview

import (
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/arrange"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// noColumn is the column of a node that dot may put where it likes.
const noColumn = -1

// planColumns returns the column of each node, counted from 0. Each layer that
// the author states is a column, and its tx level nodes are a second one. The
// result is nil if the layers are not to be lined up.
func (p *plan) planColumns() []int32 {
	asked := &p.requests
	if asked.ranksRadios || asked.forbidsRanking() {
		return nil
	}
	if !p.statesLayers() {
		return p.columnsOfUndirected()
	}
	if asked.clusters && !asked.allowsNewrank() {
		return nil
	}
	columns := p.numberColumns()

	// dot can fail on an edge within one rank, if it joins records, ports or
	// the author's clusters. Such layers are wrong anyway.
	isFragile := asked.ports || asked.clusters || asked.records
	if isFragile && p.hasEdgeWithinColumn(columns) {
		return nil
	}
	return columns
}

// columnsOfUndirected returns columns for an undirected graph, or nil if dot's own will
// do. dot ranks an edge as it is written, which here means nothing, and may leave
// the sink in the middle.
func (p *plan) columnsOfUndirected() []int32 {
	asked := &p.requests
	isPlain := !asked.clusters && !asked.ports && !asked.records && !asked.looseEdges && asked.rankSetOf == nil && p.levelRoles == nil
	if !p.isUndirected() || !isPlain || !asked.allowsNewrank() || !p.engineIsDot() || !p.isForReading() {
		return nil
	}
	columns := p.rankAsLinksView()
	leadsBack := func(e dotgraph.Edge) bool { return columns[e.Head] < columns[e.Tail] && columns[e.Head] != noColumn }
	if !slices.ContainsFunc(p.Graph.Edges, leadsBack) {
		return nil
	}
	return columns
}

// rankAsLinksView returns the column that the links view gives each node. No node may be a level.
func (p *plan) rankAsLinksView() []int32 {
	radios := make([]arrange.Radio, len(p.Radios))
	for i, r := range p.Radios {
		radios[i] = arrange.Radio{Role: p.scene.Whole().Radio(solver.Radio(i)).Role, Layer: int(r.Layer), HasLayer: r.HasLayer}
	}
	links := make([]arrange.Link, 0, len(p.Channels))
	for i, channel := range p.Channels {
		for way := range channel.Ways.Each {
			arc := p.Arc(i, way)
			links = append(links, arrange.Link{From: arc.From, To: arc.To})
		}
	}
	columnOf := slices.Repeat([]int32{noColumn}, len(p.Graph.Nodes))
	for c, column := range arrange.Columns(radios, links) {
		for _, radio := range column {
			columnOf[p.Radios[radio].Node] = int32(c)
		}
	}
	return columnOf
}

// planNewrank reports whether dot will rank all nodes at once. It must, for a
// rank to run through more than one cluster.
func (p *plan) planNewrank() bool {
	if syntax.IsTrue(p.Graph.Attrs.Get("newrank")) {
		return true
	}
	ranksClusters := p.requests.clusters && (p.columns != nil || p.levelNodes != nil)
	return p.requests.allowsNewrank() && (p.boxed || ranksClusters)
}

// numberColumns numbers the columns in the order of their keys, with no gaps.
func (p *plan) numberColumns() []int32 {
	var keys []int64
	for node := range p.nodeCount() {
		if key, ok := p.columnKey(node); ok {
			keys = append(keys, key)
		}
	}
	slices.Sort(keys)
	keys = slices.Compact(keys)

	columns := make([]int32, len(p.Graph.Nodes))
	for node := range p.nodeCount() {
		columns[node] = noColumn
		if key, ok := p.columnKey(node); ok {
			column, _ := slices.BinarySearch(keys, key)
			columns[node] = int32(column)
		}
	}
	return columns
}

// columnKey returns a number that sorts a node's column among the others, if it
// has a column: twice its layer, and one more for a level node that only sends.
func (p *plan) columnKey(node int32) (key int64, ok bool) {
	radio := p.RadioOf[node]
	if radio == reading.NoRadio || !p.Radios[radio].HasLayer {
		return 0, false
	}
	key = 2 * int64(p.Radios[radio].Layer)
	if !p.isLevelNode(node) {
		return key, true
	}
	switch p.levelRoles[node] {
	case sends:
		return key + 1, true
	case hears, hears | sends:
		return key, true
	default: // no wire meets it, and ties will put it beside its fellows
		return 0, false
	}
}

// hasEdgeWithinColumn reports whether an edge joins two radios of one column.
func (p *plan) hasEdgeWithinColumn(columns []int32) bool {
	for i := range p.Graph.Edges {
		e := &p.Graph.Edges[i]
		sameColumn := columns[e.Tail] != noColumn && columns[e.Tail] == columns[e.Head]
		if sameColumn && p.RadioOf[e.Tail] != p.RadioOf[e.Head] {
			return true
		}
	}
	return false
}

// pull is how much say an edge has in the layout.
type pull uint8

const (
	usualPull pull = iota
	noPull
	strongPull
	// These are no pull, and ports that make the edge arch.
	archedPull
	deepArchPull
)

// pullOf returns the pull of edge i. One that leads to an earlier column, as it is
// written, would reorder the columns. One within a column would reorder that.
func (p *plan) pullOf(i int) pull {
	if p.columns == nil {
		return usualPull
	}
	e := &p.Graph.Edges[i]
	tail, head := p.columns[e.Tail], p.columns[e.Head]
	switch {
	case p.isUneven() && p.spacing.courseOf(i) == arched:
		if tail-head > 2 {
			return deepArchPull // which has room for another within it
		}
		return archedPull
	case head != noColumn && head < tail, p.isUneven() && head == tail:
		return noPull
	case p.isUneven() && p.spacing.courseOf(i) == between:
		return strongPull // which holds the columns that it parts, as no tie can
	default:
		return usualPull
	}
}
