package graphview

import (
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/flow"
)

// role is the part that a radio plays in the network.
type role uint8

const (
	relayRole role = iota
	sourceRole
	sinkRole
)

// nodeStyle is all that the marks of a node depend on, unless it has a table.
type nodeStyle struct {
	attrs   *dotgraph.Attrs
	walk    flow.Walk // through a level node
	side    side
	role    role
	isLevel bool
}

func (d *drawing) nodeCount() int32 { return int32(len(d.Graph.Nodes)) }

// isLevelNode reports whether a node is one level of a radio, and not a whole one.
func (d *drawing) isLevelNode(node int32) bool { return d.LevelOf[node] != 0 }

// nodeAttrs returns the marks of a node that belongs to a radio.
func (d *drawing) nodeAttrs(node int32) ast.AttrList {
	if d.isOverLimit() {
		return nil
	}
	style := d.styleOfNode(node)
	m := marker{attrs: style.attrs}
	if t := d.tableOf(node); t != nil {
		// A table holds the radio's name, so it cannot be shared.
		describeNode(&m, style)
		d.markTable(&m, node, t)
		return d.finish(&m, nil)
	}
	lists, ok := d.nodeLists[style]
	if !ok {
		describeNode(&m, style)
		d.paintNode(&m, style)
		lists = d.finish(&m, nil)
		d.nodeLists[style] = lists
	}
	return lists
}

func (d *drawing) styleOfNode(node int32) nodeStyle {
	style := nodeStyle{attrs: d.Graph.Nodes[node].Attrs, side: d.sideOf(node)}
	switch d.RadioOf[node] {
	case d.Network.Source:
		style.role = sourceRole
	case d.Network.Sink:
		style.role = sinkRole
	}
	if d.isLevelNode(node) {
		style.isLevel = true
		style.walk = d.walkThrough(node)
	}
	return style
}

// describeNode sets the attribute, classes and tooltip that tell the answer.
func describeNode(m *marker, style nodeStyle) {
	words := style.side.words()
	m.Put(marks.Side, words.name)
	switch style.role {
	case sourceRole:
		m.addClasses(words.class, "ldcap-source")
		m.offer("tooltip", "the source")
	case sinkRole:
		m.addClasses(words.class, "ldcap-sink")
		m.offer("tooltip", "the sink")
	default:
		m.addClasses(words.class)
		m.offer("tooltip", words.nodeTooltip)
	}
}

// paintNode sets the outline and, if no box shows the node's side, the fill.
func (d *drawing) paintNode(m *marker, style nodeStyle) {
	if style.walk != flow.Unused {
		m.force("color", d.theme.ofWalk(style.walk).Fill)
		m.offer("penwidth", "2.5")
	} else if style.role != relayRole && !style.isLevel {
		m.offer("penwidth", "1.8")
	}
	if d.boxed {
		return
	}
	m.force("fillcolor", d.theme.ofSide(style.side).nodeFill)
	if !m.attrs.HasStyle("filled") {
		m.force("style", strings.TrimPrefix(m.attrs.Get("style")+",filled", ","))
	}
}
