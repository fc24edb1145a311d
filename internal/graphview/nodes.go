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

// nodeStyle is all that the marks of a node depend on, unless its label is
// replaced by one of its own.
type nodeStyle struct {
	attrs    *dotgraph.Attrs
	place    place
	walk     flow.Walk // through a level node
	side     side
	role     role
	isLevel  bool
	isSilent bool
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
	if d.isBare {
		style.attrs = nil
	}
	// A label that holds the radio's name cannot be shared.
	if d.tableOf(node) != nil || d.notesOfNode(node) != nil || d.replacedName(node) != "" {
		return d.markNode(node, style)
	}
	return recall(d.memo.nodes, style, func() ast.AttrList { return d.markNode(node, style) })
}

func (d *drawing) markNode(node int32, style nodeStyle) ast.AttrList {
	m := marker{attrs: style.attrs}
	describeNode(&m, style)
	if t := d.tableOf(node); t != nil {
		d.markTable(&m, node, t)
	} else {
		d.paintNode(&m, node, style)
	}
	return d.finish(&m, nil)
}

func (d *drawing) styleOfNode(node int32) nodeStyle {
	style := nodeStyle{attrs: d.Graph.Nodes[node].Attrs, side: d.sideOf(node), place: d.placeOf(node), isSilent: d.isSilent(node)}
	switch radio := d.RadioOf[node]; {
	case radio == d.Network.Source:
		style.role = sourceRole
	case d.IsSink(radio):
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
	switch {
	case style.isSilent:
		m.addClasses(words.class, "ldcap-silent")
		m.offer("tooltip", "silent")
	case style.role == sourceRole:
		m.addClasses(words.class, "ldcap-source")
		m.offer("tooltip", "the source")
	case style.role == sinkRole:
		m.addClasses(words.class, "ldcap-sink")
		m.offer("tooltip", "the sink")
	default:
		m.addClasses(words.class)
		m.offer("tooltip", words.nodeTooltip)
	}
}

// paintNode sets the colours of a node that has no table.
func (d *drawing) paintNode(m *marker, node int32, style nodeStyle) {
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
	d.markLabel(m, node, inside)

	outline := d.outlineOf(node)
	if style.walk != flow.Unused {
		outline = d.theme.ofWalk(style.walk).Fill
	}
	if outline == "" {
		d.keepLineVisible(m, inside)
	} else {
		// With no fillcolor, color would fill the node too.
		if inside.isOwn && isFilled(m.attrs) {
			m.offer("fillcolor", inside.now)
		}
		m.force("color", outline)
	}
	switch {
	case outline != "" && !style.isSilent:
		m.offer("penwidth", "2.5")
	case style.role != relayRole && !style.isLevel:
		m.offer("penwidth", "1.8")
	}
}
