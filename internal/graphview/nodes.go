package graphview

import (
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
	formula string // see formulaHTML
	place   place
	walk    flow.Walk // through a level node
	side    side
	role    role
	isLevel bool
}

func (d *drawing) nodeCount() int32 { return int32(len(d.Graph.Nodes)) }

// isLevelNode reports whether a node is one level of a radio, and not a whole one.
func (d *drawing) isLevelNode(node int32) bool { return d.LevelOf[node] != 0 }

// nodeAttrs returns the marks of a node. One that is only decoration seldom has any.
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
	style := nodeStyle{attrs: d.Graph.Nodes[node].Attrs, side: d.sideOf(node), place: d.placeOf(node), formula: d.nodeFormula(node)}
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
	if style.side == noSide {
		return
	}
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

// paintNode sets the colours of a node that has no table.
func (d *drawing) paintNode(m *marker, style nodeStyle) {
	inside := d.groundOf(style.place)
	if fill := nodeFill(m.attrs); fill != "" {
		inside = d.ownGround(fill)
	}

	if style.side != noSide && !d.boxed {
		inside = ground{before: inside.before, now: d.theme.ofSide(style.side).nodeFill}
		m.force("fillcolor", inside.now)
		if !m.attrs.HasStyle("filled") {
			m.addStyle("filled")
		}
	} else {
		d.toneDown(m, "fillcolor")
	}
	m.setFormula(style.formula)
	d.keepReadable(m, inside, d.theme.Text)

	if style.walk != flow.Unused {
		// With no fillcolor, color would fill the node too.
		if inside.isOwn && isFilled(m.attrs) {
			m.offer("fillcolor", inside.now)
		}
		m.force("color", d.theme.ofWalk(style.walk).Fill)
		m.offer("penwidth", "2.5")
		return
	}
	d.keepLineVisible(m, inside)
	if style.role != relayRole && !style.isLevel {
		m.offer("penwidth", "1.8")
	}
}
