package graphview

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/text"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
)

// This file marks the clusters: the two boxes, and the author's own.

// boxStyle is all that the marks of a bare graph's box depend on.
type boxStyle struct {
	side   scene.Side
	title  string
	margin int
}

// boxMarks returns the statement that styles a side's cluster.
func (gm *graphMarker) boxMarks(s scene.Side) ast.Stmt {
	style := boxStyle{side: s, margin: gm.boxMargin(s)}
	switch {
	case !gm.boxHasTitle():
	case s == scene.SourceSide:
		style.title = gm.scene.Cut.Label
	case !gm.isStacked() && !gm.orientation.vertical:
		style.title = " " // which keeps the two level
	}
	return recall(gm.memo.boxes, style, func() ast.Stmt { return gm.markBox(style) })
}

// markBox draws the source's box as the placed views draw the cut: a shade within a
// dashed line. The sink's box only holds its radios together, and is not drawn. A
// second outline would say nothing more.
func (gm *graphMarker) markBox(style boxStyle) ast.Stmt {
	var set marks.Set
	isShown := !gm.scene.Cut.IsHidden
	switch {
	case style.title == "":
		set.Put("label", "")
	case gm.scene.Step == nil:
		set.Put("label", style.title)
	default:
		set.Replace("label", ast.ID("<"+hideable(text.Escape(style.title), !isShown)+">"), nil)
	}
	if style.title != "" {
		set.Put("labeljust", gm.orientation.sourceEnd())
		set.Put("labelloc", "t")
		set.Put("fontname", gm.graphFont())
		set.Put("fontsize", gm.smallFontSize())
		set.Put("fontcolor", gm.theme.Text)
	}
	if style.side == scene.SourceSide && isShown {
		set.Put("style", "rounded,filled,dashed")
		set.Put("color", gm.theme.Cut)
		set.Put("fillcolor", gm.scene.ShadeColour())
		set.Put("penwidth", "1.3")
	} else {
		set.Put("style", "solid")
		set.Put("bgcolor", "")
		// It keeps its shape, for style sheets. PostScript draws even a line of no width.
		set.Put("penwidth", "0")
		set.Put("color", gm.scene.Page)
	}
	set.Put("margin", strconv.Itoa(style.margin))
	set.Put("class", style.side.Class())
	set.Put("tooltip", style.side.Name()+" side of "+gm.scene.Cut.Name)
	lists := set.After(nil)
	lists[0] = withEdits(lists[0], gm.Memory.Boxes[string(clusterOf(style.side))])
	return ast.GraphAttrs(lists)
}

// withEdits puts back what the author changed in a box that an earlier run
// wrote. The list's first attribute keeps the hashes of the usual values, so the
// next run also sees that the edited ones are the author's.
func withEdits(list ast.AList, edits []*ast.Attr) ast.AList {
	for _, edit := range edits {
		name := syntax.Value(edit.Field)
		i := slices.IndexFunc(list, func(attr *ast.Attr) bool { return syntax.Value(attr.Field) == name })
		if i < 0 {
			list = append(list, edit)
		} else if i > 0 {
			list[i] = edit
		}
	}
	return list
}

// clusterMarks returns the marks of one of the author's clusters, or nil.
func (gm *graphMarker) clusterMarks(cluster *dotgraph.Subgraph) ast.AttrList {
	m := marks.Marker{Attrs: cluster.Attrs}
	if gm.Graph.Attrs.Find("fontname") == nil {
		m.Offer("fontname", scene.DefaultFont)
	}
	if gm.inheritsOldPage(cluster.Attrs) {
		m.Force("bgcolor", "")
	} else {
		gm.toneDown(&m, "bgcolor")
	}
	gm.toneDown(&m, "fillcolor", "pencolor")
	ground := gm.groundOf(place{cluster: gm.filledClusters[cluster], box: gm.moved[outermostOf(cluster)]})
	gm.markClusterLabel(&m, cluster, ground)

	if gm.levelRoles != nil && gm.orientation.vertical {
		m.Offer("labeljust", "l") // out of the way of the wires
	}
	// Where levels are nodes a cluster is a radio, and should look like a table of levels.
	isStyled := m.Has("style") || cluster.Attrs.Own("bgcolor") != nil || m.Has("color")
	if gm.levelRoles != nil && !isStyled {
		m.Put("style", "rounded")
		m.Put("color", gm.theme.radioLine)
	} else {
		gm.keepLineVisible(&m, ground)
	}
	return m.After(nil)
}

// markClusterLabel sets the label of one of the author's clusters, if it has to change.
func (gm *graphMarker) markClusterLabel(m *marks.Marker, cluster *dotgraph.Subgraph, inside ground) {
	names := text.Names{Graph: syntax.Value(cluster.ID)}
	size := fontSizeOf(cluster.Attrs, usualFontSize)
	label := formulaOf(cluster.Attrs, names).Markup(size)
	if backing := gm.setInk(m, inside, gm.theme.Text); backing != "" {
		label = onBacking(m.Attrs.Get("label"), backing)
	}
	if notes := gm.notesOfCluster(cluster); len(notes) > 0 {
		label = gm.withNotes(cmp.Or(label, labelHTML(m.Attrs.Find("label"), names, size)), notes, inside.now)
	}
	if label == "" {
		// Graphviz's tools move the graph's label to the top, where a cluster with
		// no label of its own would inherit the caption.
		m.Offer("label", "")
	}
	m.ForceHTML("label", label)
}

func outermostOf(sub *dotgraph.Subgraph) *dotgraph.Subgraph {
	for sub.Parent != nil {
		sub = sub.Parent
	}
	return sub
}

// boxMargin returns the points between a side's box and its radios. dot puts one
// box level with the next only if they have the same margins and titles.
func (p *plan) boxMargin(s scene.Side) int {
	if s == scene.SinkSide && p.isStacked() {
		return 4 // which brings it close to the other
	}
	if s == scene.SourceSide && p.spacing != nil {
		return max(usualBoxMargin, int(p.spacing.archRoom))
	}
	return usualBoxMargin
}

const usualBoxMargin = 10

// borderDistance returns about how far the source's box reaches beyond its last radios.
func (p *plan) borderDistance() float64 {
	const clusterMargin = 8 // dot's own
	if p.requests.clusters {
		return usualBoxMargin + clusterMargin
	}
	return usualBoxMargin
}

// isStacked reports whether the boxes are known to share some columns.
func (p *plan) isStacked() bool { return p.grid != nil && p.grid.stacked }

// clusterOf returns the name of a side's box.
func clusterOf(s scene.Side) ast.ID {
	if s == scene.SourceSide {
		return marks.SourceCluster
	}
	return marks.SinkCluster
}
