package graphview

import (
	"maps"
	"slices"
	"strconv"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/charset"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
)

// graphMarks returns the marks of the graph itself. They go last, where they
// override the author's attributes and no subgraph inherits them.
func (d *drawing) graphMarks() ast.Stmt {
	m := marker{attrs: d.Graph.Attrs}
	m.Put(marks.Capacity, strconv.Itoa(d.flow.Capacity))
	if len(d.Overrides) > 0 {
		for _, name := range slices.Sorted(maps.Keys(d.Overrides)) {
			m.force(name, d.Overrides[name])
		}
	}
	m.forceID("label", d.caption())
	m.offer("fontname", defaultFont)
	m.offer("rankdir", "LR")
	// Without newrank, dot loses the nodes of a cluster that are also in a rank set.
	if !syntax.IsTrue(m.attrs.Get("newrank")) {
		m.force("newrank", "true")
	}
	// Text in any other encoding became UTF-8 when it was read.
	encoding := m.attrs.Get("charset")
	if !charset.IsUTF8(encoding) && !charset.IsLatin1(encoding) {
		m.force("charset", "UTF-8")
	}
	d.offerSpacing(&m)
	if d.levelsView {
		d.offerHoverStylesheet(&m)
	}
	return ast.GraphAttrs(m.After(nil))
}

// offerSpacing sets the gaps between nodes, in inches, and the shape of the edges.
func (d *drawing) offerSpacing(m *marker) {
	if d.tables == nil {
		m.offer("nodesep", "0.35")
		return
	}
	// Taller radios need more room between them, or their wires run too steeply.
	const minGap, gapPerLevel, maxGap = 0.7, 0.18, 3.5
	gap := min(minGap+gapPerLevel*float64(d.tallestTable), maxGap)
	m.offer("ranksep", twoDecimals(gap))
	m.offer("nodesep", "0.4")
	// In a network that is not layered, a straight wire could run through a radio.
	if d.layered {
		m.offer("splines", "line")
	}
}

func twoDecimals(x float64) string { return strconv.FormatFloat(x, 'f', 2, 64) }
