package graphview

import (
	"cmp"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/palette"
)

// The marks change what the author's text lies on: a box, a fill, or the page of
// a theme. This file keeps that text readable.

// Graphviz's own colours.
const (
	usualPage = "#ffffff"
	usualInk  = "#000000"
	usualFill = "#d3d3d3"
)

// place is what an object lies within.
type place struct {
	cluster *dotgraph.Subgraph // the innermost of the author's that has a fill, or nil
	box     side
}

// ground is the colour under some text. A colour that palette.Parse cannot read,
// such as transparent, is not known.
type ground struct {
	before string // as dot would draw the author's graph
	now    string
	isOwn  bool // it is still the author's fill
}

// placeOf returns the place of a node.
func (d *drawing) placeOf(node int32) place {
	p := place{cluster: d.filledClusters[d.clusterOf(node)]}
	if d.boxed {
		p.box = d.sideOf(node)
	}
	return p
}

// placeBetween returns the place that two nodes share, where their edge has its label.
func (d *drawing) placeBetween(tail, head int32) place {
	p := d.placeOf(tail)
	other := d.placeOf(head)
	if p.cluster != other.cluster {
		p.cluster = nil
	}
	if p.box != other.box {
		p.box = noSide
	}
	return p
}

// clusterOf returns the innermost of the author's clusters that a node is in, or nil.
func (d *drawing) clusterOf(node int32) *dotgraph.Subgraph {
	if d.clusters == nil {
		return nil
	}
	return d.clusters[node]
}

// findFilledClusters maps each subgraph to the innermost filled cluster that it is, or is in.
func (d *drawing) findFilledClusters() map[*dotgraph.Subgraph]*dotgraph.Subgraph {
	filled := map[*dotgraph.Subgraph]*dotgraph.Subgraph{}
	for _, sub := range d.Graph.Subgraphs { // parents come first
		filled[sub] = filled[sub.Parent]
		if sub.IsCluster() && d.clusterFill(sub.Attrs) != "" {
			filled[sub] = sub
		}
	}
	return filled
}

// clusterFill returns the colour that the author fills a cluster with, or "".
func (d *drawing) clusterFill(attrs *dotgraph.Attrs) string {
	bgcolor := attrs.Get("bgcolor")
	if d.inheritsOldPage(attrs) {
		bgcolor = ""
	}
	if isFilled(attrs) {
		return cmp.Or(attrs.Get("fillcolor"), attrs.Get("color"), bgcolor, usualFill)
	}
	return bgcolor
}

// inheritsOldPage reports whether the theme paints the page, and a cluster has
// no bgcolor but the one that it may inherit from the graph.
func (d *drawing) inheritsOldPage(cluster *dotgraph.Attrs) bool {
	return d.look.PaintsPage && cluster.Own("bgcolor") == nil
}

// nodeFill returns the colour that the author fills a node with, or "".
func nodeFill(attrs *dotgraph.Attrs) string {
	if !isFilled(attrs) {
		return ""
	}
	return cmp.Or(attrs.Get("fillcolor"), attrs.Get("color"), usualFill)
}

func isFilled(attrs *dotgraph.Attrs) bool {
	if attrs.Find("style") == nil {
		return false
	}
	return attrs.HasStyle("filled") || attrs.HasStyle("radial") || attrs.HasStyle("striped") || attrs.HasStyle("wedged")
}

func (d *drawing) groundOf(p place) ground {
	if p.cluster != nil {
		return d.ownGround(d.clusterFill(p.cluster.Attrs))
	}
	g := ground{before: d.oldPage, now: d.oldPage}
	switch {
	case p.box != noSide:
		g.now = d.theme.ofSide(p.box).boxFill
	case d.look.PaintsPage:
		g.now = d.look.Page
	}
	return g
}

// ownGround returns the ground of one of the author's fills.
func (d *drawing) ownGround(fill string) ground {
	return ground{before: fill, now: d.theme.tone(fill), isOwn: true}
}

// inkOn returns the colour for an object's text: the author's, or else the given
// one, unless it cannot be read on the ground.
func (d *drawing) inkOn(g ground, own, ink string) string {
	switch {
	case own != "":
		return palette.Readable(d.theme.tone(own), g.now)
	case g.isOwn:
		return palette.Readable(usualInk, g.now)
	default:
		return ink // the theme's colours suit all its grounds
	}
}

// setInk sets the colour of an object's text. An HTML label may have colours of
// its own, which suit only the ground that it had. If it needs that ground back,
// setInk returns its colour.
func (d *drawing) setInk(m *marker, g ground, ink string) (backing string) {
	if label := m.attrs.Find("label"); label != nil && syntax.IsHTML(label.Value) {
		markup := strings.ToLower(dotgraph.Text(label))
		if strings.Contains(markup, "color") && isDark(g.before) != isDark(g.now) {
			return d.theme.tone(g.before)
		}
		if strings.Contains(markup, "bgcolor") {
			return ""
		}
	}
	own := m.attrs.Get("fontcolor")
	ink = d.inkOn(g, own, ink)
	if ink != cmp.Or(own, usualInk) {
		m.force("fontcolor", ink)
	}
	return ""
}

// keepReadable is setInk for an object that keeps the author's label.
func (d *drawing) keepReadable(m *marker, g ground, ink string) {
	if backing := d.setInk(m, g, ink); backing != "" {
		m.forceID("label", ast.ID("<"+onBacking(m.attrs.Get("label"), backing)+">"))
	}
}

// onBacking returns the content of an HTML label on a patch of colour, if one is given.
func onBacking(markup, backing string) string {
	if backing == "" {
		return markup
	}
	return `<table border="0" cellspacing="0" bgcolor="` + escapeValue(backing) + `"><tr><td>` + markup + "</td></tr></table>"
}

func isDark(colour string) bool {
	c, ok := palette.Parse(colour)
	return ok && c.IsDark()
}

// lineOn returns the colour for a line that the answer does not colour, given
// the author's. It is "" if that is unset, and Graphviz's black will do.
func (d *drawing) lineOn(g ground, own string) string {
	switch {
	case g.isOwn:
		return d.theme.tone(own)
	case own == "" && d.theme.isDark():
		return d.theme.Outline
	case d.look.PaintsPage:
		return palette.Readable(d.theme.tone(own), g.now)
	default:
		return d.theme.tone(own)
	}
}

// keepLineVisible sets the colour of such a line, if it has to change.
func (d *drawing) keepLineVisible(m *marker, g ground) {
	own := m.attrs.Get("color")
	if line := d.lineOn(g, own); line != own {
		m.force("color", line)
	}
}

// toneDown turns some of the author's colours grey, if the theme has no others.
func (d *drawing) toneDown(m *marker, names ...string) {
	if !d.theme.Mono {
		return
	}
	for _, name := range names {
		own := m.attrs.Get(name)
		if grey := d.theme.tone(own); grey != own {
			m.force(name, grey)
		}
	}
}
