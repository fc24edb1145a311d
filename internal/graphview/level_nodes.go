package graphview

import (
	"cmp"
	"slices"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/flow"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// This file is for the input form in which each level of a radio is a node.

// levelRole is what a level node does: hear wires, send them, both or neither.
type levelRole uint8

const (
	hears levelRole = 1 << iota
	sends
)

// findLevelRoles returns the role of each node, or nil if none is a level node.
func (d *drawing) findLevelRoles() []levelRole {
	isLevel := func(level int16) bool { return level > 0 }
	if !slices.ContainsFunc(d.LevelOf, isLevel) {
		return nil
	}
	roles := make([]levelRole, len(d.Graph.Nodes))
	for i, channel := range d.Channels {
		e := &d.Graph.Edges[i]
		if !d.isLevelNode(e.Tail) {
			continue
		}
		if channel.Ways&reading.Forward != 0 {
			roles[e.Tail] |= sends
			roles[e.Head] |= hears
		}
		if channel.Ways&reading.Backward != 0 {
			roles[e.Head] |= sends
			roles[e.Tail] |= hears
		}
	}
	return roles
}

// walkThrough returns the walk that uses a level node. If the node sends one
// and hears another, it is the one that it sends.
func (d *drawing) walkThrough(node int32) flow.Walk {
	radio := d.RadioOf[node]
	level := solver.Level(d.LevelOf[node])
	walk := flow.Unused
	if d.levelRoles[node]&sends != 0 {
		walk = d.txWalk(radio, level)
	}
	if walk == flow.Unused && d.levelRoles[node]&hears != 0 {
		walk = d.rxWalk(radio, level)
	}
	return walk
}

// levelColumns are the level nodes of one radio, as the two columns that they
// stand in. Each is in order of level. A node that both hears and sends is in neither.
type levelColumns struct {
	rx, tx []int32
	// isJoined is set if the author has an edge within the radio, and so has arranged it.
	isJoined bool
}

// groupLevelNodes returns the columns of each radio, or nil if there are no level nodes.
func (d *drawing) groupLevelNodes() []levelColumns {
	if d.levelRoles == nil {
		return nil
	}
	radios := make([]levelColumns, len(d.Radios))
	unwired := make([][]int32, len(d.Radios))
	for node := range d.nodeCount() {
		if !d.isLevelNode(node) {
			continue
		}
		radio := d.RadioOf[node]
		switch d.levelRoles[node] {
		case hears:
			radios[radio].rx = append(radios[radio].rx, node)
		case sends:
			radios[radio].tx = append(radios[radio].tx, node)
		case 0:
			unwired[radio] = append(unwired[radio], node)
		}
	}

	byLevel := func(a, b int32) int { return cmp.Compare(d.LevelOf[a], d.LevelOf[b]) }
	for radio := range radios {
		columns := &radios[radio]
		d.placeUnwired(columns, unwired[radio])
		slices.SortStableFunc(columns.rx, byLevel)
		slices.SortStableFunc(columns.tx, byLevel)
	}
	for i := range d.Graph.Edges {
		e := &d.Graph.Edges[i]
		if d.isLevelNode(e.Tail) && d.RadioOf[e.Tail] == d.RadioOf[e.Head] {
			radios[d.RadioOf[e.Tail]].isJoined = true
		}
	}
	return radios
}

// placeUnwired adds the nodes that no wire meets to a radio's columns. Nothing
// says which they belong to, so a node goes where its level is still free, and if
// that is both, where the names are like its own: x2 goes with x1.
func (d *drawing) placeUnwired(columns *levelColumns, nodes []int32) {
	if len(nodes) == 0 {
		return
	}
	rxLevels := d.levelsOf(columns.rx)
	txLevels := d.levelsOf(columns.tx)
	onlySends := len(columns.rx) == 0 && len(columns.tx) > 0
	for _, node := range nodes {
		level := d.LevelOf[node]
		var isTx bool
		switch {
		case rxLevels[level] != txLevels[level]:
			isTx = rxLevels[level]
		case d.isNamedLike(node, columns.tx):
			isTx = true
		case d.isNamedLike(node, columns.rx):
			isTx = false
		default:
			isTx = onlySends
		}
		if isTx {
			columns.tx = append(columns.tx, node)
			txLevels[level] = true
		} else {
			columns.rx = append(columns.rx, node)
			rxLevels[level] = true
		}
	}
}

func (d *drawing) levelsOf(nodes []int32) map[int16]bool {
	levels := map[int16]bool{}
	for _, node := range nodes {
		levels[d.LevelOf[node]] = true
	}
	return levels
}

// isNamedLike reports whether a node's name differs from that of a column's
// first node only in the number at its end.
func (d *drawing) isNamedLike(node int32, column []int32) bool {
	stem := func(node int32) string { return strings.TrimRight(d.Graph.Nodes[node].Name(), "0123456789") }
	return len(column) > 0 && stem(node) == stem(column[0])
}

// tieRxToTx returns ties from each radio's rx level nodes to its tx level nodes,
// which nothing else would put after them.
func (d *drawing) tieRxToTx() []tie {
	var ties []tie
	for _, radio := range d.levelNodes {
		if radio.isJoined || len(radio.rx) == 0 || len(radio.tx) == 0 {
			continue
		}
		// Every node gets a tie, so the last of the shorter column may get several.
		for i := range max(len(radio.rx), len(radio.tx)) {
			rx := radio.rx[min(i, len(radio.rx)-1)]
			tx := radio.tx[min(i, len(radio.tx)-1)]
			ties = append(ties, tie{tail: rx, head: tx})
		}
	}
	return ties
}

// tieLevelsInOrder returns ties from each level node to the next in its column,
// which put level 1 on top.
func (d *drawing) tieLevelsInOrder() []tie {
	var ties []tie
	for _, radio := range d.levelNodes {
		for _, column := range [...][]int32{radio.rx, radio.tx} {
			for i := 1; i < len(column) && !radio.isJoined; i++ {
				ties = append(ties, d.orderTie(column[i-1], column[i]))
			}
		}
	}
	return ties
}
