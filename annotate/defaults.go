package annotate

import (
	"strings"
	"unicode/utf8"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
)

// font is one that the embedded Graphviz measures well, and that most systems have.
const font = "DejaVu Sans"

func (d *drawing) graphFont() string {
	if name := d.Graph.Attrs.Get("fontname"); name != "" {
		return name
	}
	return font
}

// defaults returns the node and edge defaults that go before the author's
// statements, and so give way to them.
func (d *drawing) defaults() (out ast.StmtList) {
	// One that the author sets at the top is left out, as Graphviz's tools
	// would merge the two and write ours onto the objects in between.
	nodeSet, edgeSet := map[string]bool{}, map[string]bool{}
	for _, s := range d.File.Root.StmtList {
		switch s := s.(type) {
		case ast.NodeAttrs:
			addNames(nodeSet, ast.AttrList(s))
		case ast.EdgeAttrs:
			addNames(edgeSet, ast.AttrList(s))
		}
	}
	unlessSet := func(set map[string]bool, attrs ...[2]string) ast.AttrList {
		var m marks.Set
		for _, attr := range attrs {
			if attr[1] != "" && !set[attr[0]] {
				m.Put(attr[0], attr[1])
			}
		}
		return m.After(nil)
	}
	shape, arrow := "", "0.7"
	if d.hasShortLabels() {
		shape = "circle"
	}
	if len(d.tables) > 0 {
		arrow = "0.45"
	}
	if lists := unlessSet(nodeSet, [2]string{"fontname", d.graphFont()}, [2]string{"shape", shape}); lists != nil {
		out = append(out, ast.NodeAttrs(lists))
	}
	if lists := unlessSet(edgeSet, [2]string{"fontname", d.graphFont()}, [2]string{"fontsize", "10"}, [2]string{"arrowsize", arrow}); lists != nil {
		out = append(out, ast.EdgeAttrs(lists))
	}
	return out
}

func addNames(names map[string]bool, lists ast.AttrList) {
	for _, list := range lists {
		for _, attr := range list {
			names[syntax.Value(attr.Field)] = true
		}
	}
}

// hasShortLabels reports whether every label would fit a small circle.
func (d *drawing) hasShortLabels() bool {
	for _, node := range d.Graph.Nodes {
		text := node.Name()
		if label := node.Attrs.Find("label"); label != nil && len(label.Value) > 200 {
			return false
		} else if label != nil && syntax.IsHTML(label.Value) {
			text = withoutTags(dotgraph.Text(label))
		} else if label != nil {
			text = strings.ReplaceAll(dotgraph.Text(label), `\N`, text)
		}
		if len(text) > 16 || utf8.RuneCountInString(text) > 4 {
			return false
		}
	}
	return true
}
