package graphview

import (
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/charset"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/text"
)

// A plain label may hold TeX, such as $R_1$. Graphviz would show it as it is
// written, so it is replaced by an HTML label that sets it as mathematics.

// readFormula returns the text of a label, if it has a formula. A nil label
// shows the node's name.
func readFormula(label *ast.Attr, names labelNames) (t text.Text, ok bool) {
	source := names.node
	if label != nil {
		source = dotgraph.Text(label)
	}
	// A longer label is not even read, as every object may share it.
	const maxBytes = 2000
	if len(source) > maxBytes || !strings.Contains(source, "$") || label != nil && syntax.IsHTML(label.Value) {
		return nil, false
	}
	// Package text reads UTF-8, and the graph may be in Latin-1.
	t = text.Label(charset.Western(source), text.Names{
		Node:  charset.Western(names.node),
		Graph: charset.Western(names.graph),
		Tail:  charset.Western(names.tail),
		Head:  charset.Western(names.head),
	})
	return t, !t.IsPlain()
}

// ownLabel returns an object's label, or nil if it is Graphviz's default for a node.
func ownLabel(attrs *dotgraph.Attrs) *ast.Attr {
	label := attrs.Find("label")
	if dotgraph.Text(label) == `\N` {
		return nil
	}
	return label
}

// formulaHTML returns the content of the HTML label that stands for an object's
// label, or "" if it has no formula. fontSize counts unless the object sets one.
func formulaHTML(attrs *dotgraph.Attrs, names labelNames, fontSize float64) string {
	formula, ok := readFormula(ownLabel(attrs), names)
	if !ok || attrs.IsBlank("label") || hasRecordShape(attrs) {
		return ""
	}
	return formula.Markup(numberOr(attrs.Get("fontsize"), fontSize))
}

// setLabel replaces an object's label with some HTML, unless that is "".
func (m *marker) setLabel(markup string) {
	if markup != "" {
		m.forceID("label", ast.ID("<"+markup+">"))
	}
}

func (d *drawing) namesOf(node int32) labelNames {
	return labelNames{node: d.Graph.Nodes[node].Name(), graph: d.graphName()}
}

func (d *drawing) nodeFormula(node int32) string {
	return formulaHTML(d.Graph.Nodes[node].Attrs, d.namesOf(node), usualFontSize)
}

func (d *drawing) edgeFormula(e *dotgraph.Edge) string {
	if !d.wishes.edgeLabels {
		return ""
	}
	return formulaHTML(e.Attrs, d.namesOfEdge(e), edgeFontSize)
}

func (d *drawing) namesOfEdge(e *dotgraph.Edge) labelNames {
	tail := d.Graph.Nodes[e.Tail].Name()
	head := d.Graph.Nodes[e.Head].Name()
	arrow := "->"
	if d.isUndirected() {
		arrow = "--"
	}
	return labelNames{graph: d.graphName(), edge: tail + arrow + head, tail: tail, head: head}
}
