package graphview

import (
	"cmp"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/look"
)

// markCaption sets the graph's label: the author's, with the capacity, any
// schedule and the legend below it. All but the author's part stands between the comments that
// mark it as added.
func (d *drawing) markCaption(m *marker, headline string) {
	page := d.groundOf(place{})
	names := labelNames{graph: d.graphName()}
	formula := formulaHTML(m.attrs, names, usualFontSize)
	if d.look.Caption == look.NoCaption && len(d.overlay.Schedule) == 0 {
		m.setLabel(formula)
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
	if d.look.Caption != look.NoCaption {
		b.WriteString("<tr><td>" + inColour(escapeUTF8(headline), ink) + "</td></tr>")
	}
	d.writeSchedule(&b)
	if d.look.Caption == look.FullCaption {
		for _, remark := range d.overlay.Remarks {
			b.WriteString(`<tr><td><font point-size="` + d.smallFontSize() + `" color="` + ink + `">` + escapeUTF8(remark) + "</font></td></tr>")
		}
		d.writeLegend(&b, d.legendEntries())
	}
	b.WriteString("</table>" + marks.EndHTML + ">")
	m.forceID("label", ast.ID(b.String()))
}

func (d *drawing) headline() string {
	if d.overlay.Headline != "" {
		return d.overlay.Headline
	}
	return look.CapacityText(d.Reading, d.flow.Capacity)
}

func (d *drawing) graphName() string { return syntax.Value(d.Graph.Tree.ID) }
