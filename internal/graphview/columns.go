package graphview

import (
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
)

// noColumn is the column of a node that dot may put where it likes.
const noColumn = -1

// planColumns returns the column of each node, counted from 0. Each layer that
// the author states is a column, and its tx level nodes are a second one. The
// result is nil if the layers are not to be lined up.
func (d *drawing) planColumns() []int32 {
	w := &d.wishes
	if !d.statesLayers() || w.ranksRadios || w.forbidsRanking() {
		return nil
	}
	if w.clusters && !w.allowsNewrank() {
		return nil
	}
	columns := d.numberColumns()

	// dot can fail on an edge within one rank, if it joins records, ports or
	// the author's clusters. Such layers are wrong anyway.
	isFragile := w.ports || w.clusters || w.records
	if isFragile && d.hasEdgeWithinColumn(columns) {
		return nil
	}
	return columns
}

func (d *drawing) statesLayers() bool {
	return slices.ContainsFunc(d.Radios, func(r reading.Radio) bool { return r.HasLayer })
}

// planNewrank reports whether dot will rank all nodes at once. It must, for a
// rank to run through more than one cluster.
func (d *drawing) planNewrank() bool {
	if syntax.IsTrue(d.Graph.Attrs.Get("newrank")) {
		return true
	}
	ranksClusters := d.wishes.clusters && (d.columns != nil || d.levelNodes != nil)
	return d.wishes.allowsNewrank() && (d.boxed || ranksClusters)
}

// numberColumns numbers the columns in the order of their keys, with no gaps.
func (d *drawing) numberColumns() []int32 {
	var keys []int64
	for node := range d.nodeCount() {
		if key, ok := d.columnKey(node); ok {
			keys = append(keys, key)
		}
	}
	slices.Sort(keys)
	keys = slices.Compact(keys)

	columns := make([]int32, len(d.Graph.Nodes))
	for node := range d.nodeCount() {
		columns[node] = noColumn
		if key, ok := d.columnKey(node); ok {
			column, _ := slices.BinarySearch(keys, key)
			columns[node] = int32(column)
		}
	}
	return columns
}

// columnKey returns a number that sorts a node's column among the others, if it
// has a column: twice its layer, and one more for a level node that only sends.
func (d *drawing) columnKey(node int32) (key int64, ok bool) {
	radio := d.RadioOf[node]
	if radio == reading.NoRadio || !d.Radios[radio].HasLayer {
		return 0, false
	}
	key = 2 * int64(d.Radios[radio].Layer)
	if !d.isLevelNode(node) {
		return key, true
	}
	switch d.levelRoles[node] {
	case sends:
		return key + 1, true
	case hears, hears | sends:
		return key, true
	default: // no wire meets it, and ties will put it beside its fellows
		return 0, false
	}
}

// hasEdgeWithinColumn reports whether an edge joins two radios of one column.
func (d *drawing) hasEdgeWithinColumn(columns []int32) bool {
	for i := range d.Graph.Edges {
		e := &d.Graph.Edges[i]
		sameColumn := columns[e.Tail] != noColumn && columns[e.Tail] == columns[e.Head]
		if sameColumn && d.RadioOf[e.Tail] != d.RadioOf[e.Head] {
			return true
		}
	}
	return false
}

// pointsBack reports whether an edge, as written, leads to an earlier column.
// dot would reorder the columns to make it lead forward.
func (d *drawing) pointsBack(e *dotgraph.Edge) bool {
	if d.columns == nil {
		return false
	}
	head := d.columns[e.Head]
	return head != noColumn && head < d.columns[e.Tail]
}
