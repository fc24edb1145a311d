package graphview

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/overlay"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// writeSchedule writes a row of the caption's table with a time bar for each
// half-duplex relay.
func (d *drawing) writeSchedule(b *strings.Builder) {
	if len(d.overlay.Schedule) == 0 {
		return
	}
	b.WriteString(`<tr><td><font point-size="` + d.smallFontSize() + `" color="` + d.theme.Text + `">`)
	b.WriteString(`<table border="0" cellspacing="2" cellpadding="1">`)
	for _, bar := range d.overlay.Schedule {
		b.WriteString(`<tr><td align="right">` + d.radioNameHTML(bar.Radio) + "</td><td>")
		d.writeTimeBar(b, bar.Sending)
		b.WriteString(`</td><td align="left">sends ` + escapeUTF8(bar.Share) + "</td></tr>")
	}
	b.WriteString("</table></font></td></tr>")
}

// radioNameHTML returns what the picture calls a radio: its label, unless that
// is a table or a record, and else its name.
func (d *drawing) radioNameHTML(radio solver.Radio) string {
	node := d.Radios[radio].Node
	attrs := d.Graph.Nodes[node].Attrs
	names := d.namesOf(node)
	if d.isLevelNode(node) {
		attrs = nil
		if cluster := d.clusterOfRadio(radio); cluster != nil {
			attrs = cluster.Attrs
			names = labelNames{graph: syntax.Value(cluster.ID)}
		}
	}
	label := ownLabel(attrs)
	if label == nil || isRecord(attrs) || strings.Contains(strings.ToLower(string(label.Value)), "<table") {
		return cmp.Or(formulaHTML(nil, names, edgeFontSize), escapeUTF8(d.ShownName(radio)))
	}
	return cmp.Or(formulaHTML(attrs, names, edgeFontSize), labelHTML(label, names))
}

// writeTimeBar writes a table of one row, in which the cells for sending are filled.
func (d *drawing) writeTimeBar(b *strings.Builder, sending []overlay.Span) {
	const length, height, frame = 180, 9, 2 // in points
	b.WriteString(`<table border="1" cellspacing="0" cellpadding="0" fixedsize="true" width="` + strconv.Itoa(length+frame) +
		`" height="` + strconv.Itoa(height+frame) + `" color="` + d.theme.radioLine + `"><tr>`)

	// Widths are whole points. Rounding the ends, not the widths, keeps the bars in step.
	drawn := 0
	fillUntil := func(time float64, colour string) {
		end := int(math.Round(time * length))
		if end > drawn {
			b.WriteString(`<td width="` + strconv.Itoa(end-drawn) + `" height="` + strconv.Itoa(height) + `" bgcolor="` + colour + `"></td>`)
			drawn = end
		}
	}
	for _, span := range sending {
		fillUntil(span.From, d.theme.Radio)
		fillUntil(span.To, d.theme.cutLabel.Fill)
	}
	fillUntil(1, d.theme.Radio)
	b.WriteString("</tr></table>")
}
