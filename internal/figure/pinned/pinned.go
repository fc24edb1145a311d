// Package pinned writes a placed figure as DOT in which everything has its
// position, so that Graphviz only paints it.
//
// The graph is the restated network, with marks (see package marks) on top:
//
//   - layout=nop2 makes any Graphviz command take each pos as it is given.
//   - A radio is its own node, and a wire or a link its own edge.
//   - The circles of levels and all loose text are added nodes. The lines inside
//     relays and the sum signs are added edges.
//   - What lies under everything else is xdot commands in _background: the shade,
//     the cut, and the legend's samples.
//   - The two clusters have no bb, so they keep their members but are not drawn.
package pinned

import (
	"net/url"
	"strconv"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/charset"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/figure"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/palette"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// Write returns the graph of a restated network with the marks that draw its figure.
func Write(restated *reading.Reading, f *figure.Figure) *syntax.File {
	w := &writer{Figure: f, network: restated, prefix: freePrefix(f)}
	root := *restated.File.Root
	root.StmtList = w.markEdges(root.StmtList)
	root.StmtList = append(root.StmtList, w.side(true), w.side(false))
	for radio := range f.Radios {
		w.addLevels(solver.Radio(radio))
	}
	w.addCaption()
	root.StmtList = append(root.StmtList, w.added...)
	root.StmtList = append(root.StmtList, w.graphMarks())
	return restated.File.WithRoot(&root)
}

// writer is the work of writing one figure.
type writer struct {
	*figure.Figure
	network *reading.Reading
	// prefix begins the name of every added node, and of no radio.
	prefix string
	added  ast.StmtList
	texts  int // how many added nodes are loose text
}

func freePrefix(f *figure.Figure) string {
	const base = "ldcap"
	underscores := 0
	for _, r := range f.Radios {
		if rest, ok := strings.CutPrefix(r.ID, base); ok {
			underscores = max(underscores, len(rest)-len(strings.TrimLeft(rest, "_")))
		}
	}
	return base + strings.Repeat("_", underscores+1)
}

// marker collects the marks of one node, edge or graph.
type marker struct {
	marks.Set
	own *dotgraph.Attrs
}

// set sets an attribute, whatever the author chose.
func (m *marker) set(name, value string) { m.setID(name, syntax.Quote(value)) }

// setID is set for a value that is already written as DOT, such as an HTML label.
func (m *marker) setID(name string, value ast.ID) { m.Replace(name, value, m.own.Find(name)) }

// blank hides any of some attributes that the author has set.
func (m *marker) blank(names ...string) {
	for _, name := range names {
		if m.own.Find(name) != nil {
			m.set(name, "")
		}
	}
}

// describe adds SVG classes after the author's own, and a tooltip unless the author has one.
func (m *marker) describe(classes []string, tooltip string) {
	m.set("class", strings.TrimSpace(m.own.Get("class")+" "+strings.Join(classes, " ")))
	if m.own.Find("tooltip") == nil {
		m.set("tooltip", tooltip)
	}
}

func (m *marker) setFont(font figure.Font) {
	m.set("fontname", font.Name)
	m.set("fontsize", number(font.Size))
	m.set("fontcolor", font.Colour)
}

// graphMarks returns the marks of the graph itself. They go last, where no subgraph inherits them.
func (w *writer) graphMarks() ast.Stmt {
	m := marker{own: w.network.Graph.Attrs}
	m.Put(marks.Capacity, strconv.Itoa(w.Capacity))
	m.set("layout", "nop2")
	m.set("notranslate", "true")
	m.set("outputorder", "nodesfirst") // or the boxes would hide the lines inside them
	m.set("splines", "true")           // with none, no edge is drawn; with ortho, labels are warned of
	// These would move what has been placed.
	m.blank("scale", "inputscale", "normalize", "overlap", "pack", "packmode", "dim", "dimen")
	if !w.Title.IsEmpty() {
		m.setID("label", titleLabel(&w.Title))
		m.set("lp", w.textPoint(&w.Title))
		m.setFont(w.Title.Blocks[0].Font)
	}
	if w.PaintsPage {
		m.set("bgcolor", w.Page)
	}
	// Text in any other encoding became UTF-8 when it was read.
	if encoding := m.own.Get("charset"); !charset.IsUTF8(encoding) && !charset.IsLatin1(encoding) {
		m.set("charset", "UTF-8")
	}
	if w.Capacity > 0 && !w.ShowsCode && m.own.Find("stylesheet") == nil {
		m.set("stylesheet", palette.StylesheetPrefix+url.PathEscape(palette.HoverCSS(w.Capacity)))
	}
	m.set("_background", w.background())
	return ast.GraphAttrs(m.After(nil))
}
