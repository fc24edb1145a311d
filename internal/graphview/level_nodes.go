package graphview

import (
	"slices"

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
		walk = d.flow.TxWalk(radio, level)
	}
	if walk == flow.Unused && d.levelRoles[node]&hears != 0 {
		walk = d.flow.RxWalk(radio, level)
	}
	return walk
}

// radioNodes are the level nodes of a radio that only hear, and that only send.
type radioNodes struct{ rx, tx []int32 }

// levelTies returns ties from each radio's rx level nodes to its tx level nodes,
// which nothing else would put after them. It leaves out any radio whose nodes
// the author has joined.
func (d *drawing) levelTies() []tie {
	order, radios := d.groupLevelNodes()
	if len(order) == 0 {
		return nil
	}
	for i := range d.Graph.Edges {
		e := &d.Graph.Edges[i]
		if d.RadioOf[e.Tail] == d.RadioOf[e.Head] {
			delete(radios, d.RadioOf[e.Tail])
		}
	}
	var ties []tie
	for _, radio := range order {
		nodes := radios[radio]
		if nodes == nil || len(nodes.rx) == 0 || len(nodes.tx) == 0 {
			continue
		}
		// Every node gets a tie, so the last of the shorter list may get several.
		for i := range max(len(nodes.rx), len(nodes.tx)) {
			rx := nodes.rx[min(i, len(nodes.rx)-1)]
			tx := nodes.tx[min(i, len(nodes.tx)-1)]
			ties = append(ties, tie{tail: rx, head: tx})
		}
	}
	return ties
}

// groupLevelNodes returns the radios that have nodes which only hear or only
// send, in order of the first such node, and those nodes by radio.
func (d *drawing) groupLevelNodes() ([]solver.Radio, map[solver.Radio]*radioNodes) {
	if d.levelRoles == nil {
		return nil, nil
	}
	var order []solver.Radio
	radios := map[solver.Radio]*radioNodes{}
	for node, role := range d.levelRoles {
		if role != hears && role != sends {
			continue
		}
		radio := d.RadioOf[node]
		nodes := radios[radio]
		if nodes == nil {
			nodes = &radioNodes{}
			radios[radio] = nodes
			order = append(order, radio)
		}
		if role == hears {
			nodes.rx = append(nodes.rx, int32(node))
		} else {
			nodes.tx = append(nodes.tx, int32(node))
		}
	}
	return order, radios
}
