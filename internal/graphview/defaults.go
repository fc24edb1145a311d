package graphview

import (
	"strings"
	"unicode/utf8"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
)

// defaultFont is one that the embedded Graphviz measures well, and that most systems have.
const defaultFont = "DejaVu Sans"

func (d *drawing) graphFont() string {
	if name := d.Graph.Attrs.Get("fontname"); name != "" {
		return name
	}
	return defaultFont
}

// appendDefaults appends node and edge defaults. They go before the author's
// statements, and so give way to them.
func (d *drawing) appendDefaults(out ast.StmtList) ast.StmtList {
	var nodes, edges defaults
	for _, stmt := range d.File.Root.StmtList {
		switch stmt := stmt.(type) {
		case ast.NodeAttrs:
			nodes.own = append(nodes.own, stmt...)
		case ast.EdgeAttrs:
			edges.own = append(edges.own, stmt...)
		}
	}

	nodes.offer("fontname", d.graphFont())
	if d.hasShortLabels() {
		nodes.offer("shape", "circle")
	}
	if lists := nodes.added.After(nil); lists != nil {
		out = append(out, ast.NodeAttrs(lists))
	}

	edges.offer("fontname", d.graphFont())
	edges.offer("fontsize", "10")
	if d.tables != nil {
		edges.offer("arrowsize", "0.45") // to suit a table's small cells
	} else {
		edges.offer("arrowsize", "0.7")
	}
	if lists := edges.added.After(nil); lists != nil {
		out = append(out, ast.EdgeAttrs(lists))
	}
	return out
}

// defaults are the top-level defaults for nodes, or those for edges.
type defaults struct {
	own   ast.AttrList // the author's
	added marks.Set
}

// offer adds a default unless the author sets it anywhere at the top level.
// Graphviz's tools would merge the two, and write ours onto the objects between.
func (s *defaults) offer(name, value string) {
	for _, list := range s.own {
		for _, attr := range list {
			if syntax.Value(attr.Field) == name {
				return
			}
		}
	}
	s.added.Put(name, value)
}

// hasShortLabels reports whether every node's label would fit a small circle.
func (d *drawing) hasShortLabels() bool {
	for _, node := range d.Graph.Nodes {
		if !hasShortLabel(node) {
			return false
		}
	}
	return true
}

func hasShortLabel(node dotgraph.Node) bool {
	const (
		maxCharacters = 4
		// A longer label is not even read, as every node may share it.
		maxMarkupBytes = 200
	)
	text := node.Name()
	if label := node.Attrs.Find("label"); label != nil {
		switch {
		case len(label.Value) > maxMarkupBytes:
			return false
		case syntax.IsHTML(label.Value):
			text = withoutTags(dotgraph.Text(label))
		default:
			text = strings.ReplaceAll(dotgraph.Text(label), `\N`, text)
		}
	}
	if len(text) > maxCharacters*utf8.UTFMax {
		return false
	}
	return utf8.RuneCountInString(text) <= maxCharacters
}
