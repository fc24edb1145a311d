package graphview

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/charset"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/text"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
)

// This file says what the author's labels become. Package text reads them.

// maxLabelBytes is the longest label that is read where it need not be, as every
// object may share it.
const maxLabelBytes = 2000

// ownLabel returns an object's label, or nil if it is Graphviz's default for a node.
func ownLabel(attrs *dotgraph.Attrs) *ast.Attr {
	label := attrs.Find("label")
	if dotgraph.Text(label) == `\N` {
		return nil
	}
	return label
}

// labelHTML returns what a label shows, as the content of a table's cell. A nil
// label shows the node's name.
func labelHTML(label *ast.Attr, names text.Names, fontSize float64) string {
	switch {
	case label == nil:
		return text.Label(`\N`, names).Markup(fontSize)
	case syntax.IsHTML(label.Value):
		return dotgraph.Text(label)
	default:
		return text.Read(label, names).Markup(fontSize)
	}
}

// formulaOf returns the text of a label that is mathematics, and else nil. It has to be
// replaced: Graphviz would show $R_1$ as it is written, and Firefox sets R<sub>1</sub> flat.
func formulaOf(attrs *dotgraph.Attrs, names text.Names) text.Text {
	source := names.Node
	label := ownLabel(attrs)
	if label != nil {
		source = dotgraph.Text(label)
	}
	if len(source) > maxLabelBytes || attrs.IsBlank("label") || text.HasRecordShape(attrs) {
		return nil
	}
	if label != nil && syntax.IsHTML(label.Value) {
		if !strings.Contains(strings.ToLower(source), "<su") || !text.IsRunningHTML(source) {
			return nil
		}
		return text.Read(label, names)
	}
	if !strings.Contains(source, "$") {
		return nil
	}
	formula := text.Label(charset.Western(source), names)
	if !formula.HasTeX() {
		return nil
	}
	return formula
}

// fontSizeOf returns the size of an object's text.
func fontSizeOf(attrs *dotgraph.Attrs, usual float64) float64 {
	return numberOr(attrs.Get("fontsize"), usual)
}

func (g *graph) namesOf(node int32) text.Names {
	return text.Names{Node: g.Graph.Nodes[node].Name(), Graph: g.Graph.Name()}
}

func (g *graph) namesOfEdge(e *dotgraph.Edge) text.Names {
	names := text.Names{Graph: g.Graph.Name(), Tail: g.Graph.Nodes[e.Tail].Name(), Head: g.Graph.Nodes[e.Head].Name(), Arrow: "->"}
	if g.isUndirected() {
		names.Arrow = "--"
	}
	return names
}

// findReplacedName returns the text that stands for a node's label, or nil if
// Graphviz can show that as the author wrote it.
func (g *graph) findReplacedName(node int32) text.Text {
	attrs := g.Graph.Nodes[node].Attrs
	radio := g.RadioOf[node]
	isUnlabelled := ownLabel(attrs) == nil && !attrs.IsBlank("label") && !text.HasRecordShape(attrs)
	if isUnlabelled && radio != reading.NoRadio && !g.isLevelNode(node) {
		name := g.ShownName(radio)
		// A name such as R1 is set as mathematics, unless the author has chosen the type.
		if g.isForReading() && attrs.Find("fontname") == nil && g.Graph.Attrs.Find("fontname") == nil && len(name) <= maxLabelBytes {
			if formula := text.Name(name); !formula.IsPlain() {
				return formula
			}
		}
		// In a column, a name of several words had better take two lines.
		if g.scene.Width > 0 && g.isForReading() && len(name) <= maxLabelBytes {
			written := text.Name(name)
			if lines := written.Compact(); len(lines) > len(written) {
				return lines
			}
		}
		// The caption calls a numbered radio by its name attribute, and so must the picture.
		if name != g.Network.Name(radio) {
			return text.Plain(name)
		}
	}
	return formulaOf(attrs, g.namesOf(node))
}

// nodeName is what a node's label comes to.
type nodeName struct {
	replaced text.Text // see findReplacedName
	shown    string    // see findShownText
}

func (g *graph) nameOf(node int32) nodeName {
	return recall(g.memo.names, g.Graph.Nodes[node].Name(), func() nodeName {
		replaced := g.findReplacedName(node)
		return nodeName{replaced: replaced, shown: g.findShownText(node, replaced)}
	})
}

func (g *graph) replacedName(node int32) text.Text {
	if !g.isForReading() {
		return g.findReplacedName(node)
	}
	return g.nameOf(node).replaced
}

func (g *graph) shownText(node int32) string {
	if !g.isForReading() {
		return g.findShownText(node, g.findReplacedName(node))
	}
	return g.nameOf(node).shown
}

// nameHTML returns what a node's label shows, as the content of a table's cell.
func (g *graph) nameHTML(node int32) string {
	attrs := g.Graph.Nodes[node].Attrs
	size := fontSizeOf(attrs, usualFontSize)
	if name := g.replacedName(node); name != nil {
		return name.Markup(size)
	}
	return labelHTML(attrs.Find("label"), g.namesOf(node), size)
}

// findShownText returns about what a node's label shows, to judge its size by.
func (g *graph) findShownText(node int32, replaced text.Text) string {
	n := g.Graph.Nodes[node]
	label := ownLabel(n.Attrs)
	const mostBytes = 200
	if len(n.Name()) > mostBytes || label != nil && len(label.Value) > mostBytes {
		return "a label of about this length"
	}
	if replaced != nil {
		return replaced.String()
	}
	if label == nil {
		return n.Name()
	}
	return text.Read(label, g.namesOf(node)).String()
}

// hasShortLabels reports whether every node's label would fit a small circle.
func (g *graph) hasShortLabels() bool {
	const maxCharacters = 4
	for node := range g.nodeCount() {
		if utf8.RuneCountInString(g.shownText(node)) > maxCharacters {
			return false
		}
	}
	return true
}

// smallFontSize returns the size of the legend and of the boxes' titles. It is
// that of the labels which the legend explains, if the author sets one for all
// edges, and else a little less than that of the caption.
func (g *graph) smallFontSize() string {
	size := numberOr(g.Graph.Attrs.Get("fontsize"), usualFontSize) * edgeFontSize / usualFontSize
	for _, stmt := range g.File.Root.StmtList {
		if defaults, ok := stmt.(ast.EdgeAttrs); ok {
			if own := lastAttr(ast.AttrList(defaults), "fontsize"); own != nil {
				size = numberOr(syntax.Value(own.Value), size)
			}
		}
	}
	return strconv.Itoa(max(int(size+0.5), 1))
}

func (g *graph) graphFont() string {
	if name := g.Graph.Attrs.Get("fontname"); name != "" {
		return name
	}
	return scene.DefaultFont
}

func inColour(markup, colour string) string {
	return `<font color="` + colour + `">` + markup + "</font>"
}

// hideable returns the content of an HTML label in a form that takes the same
// room whether or not it is hidden.
func hideable(markup string, isHidden bool) string {
	style := ""
	if isHidden {
		style = ` style="invis"`
	}
	return `<table border="0" cellspacing="0" cellpadding="0"` + style + "><tr><td>" + markup + "</td></tr></table>"
}

// inSeries returns the content of an HTML label as it is, unless the scene is a step.
func (g *graph) inSeries(markup string, isHidden bool) string {
	if g.scene.Step == nil || markup == "" {
		return markup
	}
	return hideable(markup, isHidden)
}
