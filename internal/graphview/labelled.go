package graphview

import (
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/text"
)

// dot gives each label of the author's a place of its own between two columns, and
// bends the edge to pass it. That looks well in a fan. But where edges cross, their
// labels make a taller stack than the radios, and all edges bend. So in a layered
// graph of that kind the author's labels are placed as ours are, by straight edges.

// shouldMoveLabels reports whether the graph is such a one, and says nothing else of its labels' places.
func (p *plan) shouldMoveLabels() bool {
	isFree := !p.Graph.Tree.Strict && !p.requests.weights && p.requests.allowsFlatTies() && p.splines == ""
	if !p.requests.edgeLabels || !isFree || len(p.Graph.Edges) > mostEdgesToPolish || !p.isOnlyRadiosAndLinks() {
		return false
	}
	if slices.ContainsFunc(p.Graph.Edges, hasFixedLabel) {
		return false
	}
	layers := p.planLayers()
	for c := 1; layers != nil && c < len(layers.columns); c++ {
		if len(layers.columns[c-1]) > 1 && len(layers.columns[c]) > 1 {
			return true
		}
	}
	return false
}

// hasFixedLabel reports whether an edge's label has to stay its label: as it is long
// or has more than text, or as some attribute would then mean something else.
func hasFixedLabel(e dotgraph.Edge) bool {
	const mostBytes = 60
	if label := e.Attrs.Find("label"); label != nil {
		if len(label.Value) > mostBytes || syntax.IsHTML(label.Value) && !text.IsRunningHTML(dotgraph.Text(label)) {
			return true
		}
	}
	has := func(name string) bool { return e.Attrs.Find(name) != nil }
	return slices.ContainsFunc(labelAttrs, has)
}

var labelAttrs = []string{
	"xlabel", "taillabel", "headlabel", "labelangle", "labeldistance", "labelfloat", "decorate",
	"labelfontname", "labelfontsize", "labelfontcolor", "labeltooltip", "labelURL", "labelhref", "URL", "href",
}

// movedLabel returns the author's label of an edge, if it is placed as ours are.
func (p *plan) movedLabel(e *dotgraph.Edge) text.Text {
	if !p.movesLabels {
		return nil
	}
	return text.Read(e.Attrs.Find("label"), p.namesOfEdge(e))
}
