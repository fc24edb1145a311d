package graphview

import (
	"cmp"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/look"
)

// markCaption sets the graph's label: the author's, with the capacity and the
// legend below it. All but the author's part stands between the comments that
// mark it as added.
func (d *drawing) markCaption(m *marker) {
	page := d.groundOf(place{})
	names := labelNames{graph: d.graphName()}
	formula := formulaHTML(m.attrs, names, usualFontSize)
	if d.look.Caption == look.NoCaption {
		m.setFormula(formula)
		d.keepReadable(m, page, d.theme.Text)
		return
	}
	backing := d.setInk(m, page, d.theme.Text)

	const usualBytes = 1024
	var b strings.Builder
	b.Grow(usualBytes)
	b.WriteString("<" + marks.BeginHTML + `<table border="0" cellspacing="0"><tr><td height="6"></td></tr>`)
	if label := m.attrs.Find("label"); label != nil {
		b.WriteString("<tr><td")
		if backing != "" {
			b.WriteString(` bgcolor="` + escapeValue(backing) + `"`)
		}
		b.WriteString(">" + marks.EndHTML)
		b.WriteString(cmp.Or(formula, labelHTML(label, names)))
		b.WriteString(marks.BeginHTML + "</td></tr>")
	}

	ink := escapeValue(d.inkOn(page, m.attrs.Get("fontcolor"), d.theme.Text))
	for _, line := range d.captionLines() {
		b.WriteString("<tr><td>" + inColour(escapeUTF8(line), ink) + "</td></tr>")
	}
	if d.look.Caption == look.FullCaption {
		d.writeLegend(&b, d.legendEntries())
	}
	b.WriteString("</table>" + marks.EndHTML + ">")
	m.forceID("label", ast.ID(b.String()))
}

// captionLines returns the words of the caption.
func (d *drawing) captionLines() []string {
	headline := d.overlay.Headline
	if headline == "" {
		headline = look.CapacityText(d.Reading, d.flow.Capacity)
	}
	return []string{headline}
}

func (d *drawing) graphName() string { return syntax.Value(d.Graph.Tree.ID) }
