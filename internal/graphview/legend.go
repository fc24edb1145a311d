package graphview

import (
	"slices"
	"strconv"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
)

// shown is a set of the things that the legend has to explain once they are drawn.
type shown uint8

const (
	showsUsage    shown = 1 << iota // a label such as 2/5
	showsCutLabel                   // a dark label, on a link across the cut
	showsCutEdge
	showsInterference
	showsSilent
)

func (s shown) has(thing shown) bool { return s&thing != 0 }

// legendEntry is a sample of something in the picture, and what it means.
type legendEntry struct {
	sample string // a table cell
	text   string
}

func (d *drawing) legendEntries() []legendEntry {
	t := d.theme
	entries := make([]legendEntry, 0, 8)
	add := func(sample, text string) { entries = append(entries, legendEntry{sample: sample, text: text}) }

	if d.code != nil {
		add(barSample(t.Path(1).Fill), "used by the code")
	}
	if d.shown.has(showsUsage) {
		add(textSample("k/n", t.Text), "k of n levels used")
	}
	switch {
	case d.shown.has(showsCutLabel):
		add(`<td width="21" cellpadding="1" bgcolor="`+t.cutLabel.Fill+`" style="rounded">`+inColour(d.labelSample(), t.cutLabel.Text)+"</td>", "crosses the cut")
	case d.shown.has(showsCutEdge):
		add(barSample(t.Text), "crosses the cut")
	}
	if d.shown.has(showsInterference) {
		add(textSample("- - -", t.Interference), "interference")
	}
	if d.shown.has(showsSilent) {
		add(barSample(t.silentLink), "silent")
	}
	if d.code == nil && t.Mono && d.flow.Capacity > 0 {
		add(textSample("p1", t.Text), "path 1")
	}
	if d.code == nil && !t.Mono && len(d.flow.Loops) > 0 {
		add(barSample(t.Loop.Fill), "loop")
	}
	for _, key := range d.overlay.Keys {
		add(textSample(escapeUTF8(key.Sample.Text), key.Sample.Mark.Colour(t.Theme)), escapeUTF8(key.Meaning))
	}
	if len(d.overlay.Schedule) > 0 {
		add(patchSample(t.cutLabel.Fill, t.radioLine), "sending")
		add(patchSample(t.Radio, t.radioLine), "listening")
	}
	if !d.boxesHaveTitles() {
		add(d.sideSample(sourceSide), sourceWords.title)
		add(d.sideSample(sinkSide), sinkWords.title)
	}
	return entries
}

// labelSample returns text that stands for any label of a link.
func (d *drawing) labelSample() string {
	if d.shown.has(showsUsage) {
		return "k/n"
	}
	return "a"
}

func patchSample(fill, line string) string {
	return `<td width="20" border="1" color="` + line + `" bgcolor="` + fill + `"></td>`
}

func textSample(text, colour string) string { return "<td>" + inColour(text, colour) + "</td>" }

// barSample returns a short thick line.
func barSample(colour string) string {
	return `<td><table border="0" cellspacing="4" fixedsize="true" width="26" height="11" align="right"><tr><td width="18" cellpadding="1" bgcolor="` + colour + `"></td></tr></table></td>`
}

// sideSample returns a patch that looks like a side's box, or like its nodes.
func (d *drawing) sideSample(s side) string {
	colours := d.theme.ofSide(s)
	fill := colours.nodeFill
	if d.boxed {
		fill = colours.boxFill
	}
	return patchSample(fill, colours.boxLine)
}

// writeLegend writes a row of the caption's table that holds the entries.
func (d *drawing) writeLegend(b *strings.Builder, entries []legendEntry) {
	if len(entries) == 0 {
		return
	}
	// The legend should be no wider than a small picture, and its rows about equally full.
	const maxPerRow = 3
	rows := (len(entries) + maxPerRow - 1) / maxPerRow
	perRow := (len(entries) + rows - 1) / rows

	b.WriteString(`<tr><td><font point-size="` + d.smallFontSize() + `" color="` + d.theme.FaintText + `">`)
	b.WriteString(`<table border="0" cellspacing="3" cellpadding="0">`)
	for row := range slices.Chunk(entries, perRow) {
		b.WriteString("<tr>")
		for i, entry := range row {
			if i > 0 {
				b.WriteString(`<td width="6" cellpadding="1"></td>`) // the embedded Graphviz aborts on a cell with no height
			}
			b.WriteString(entry.sample)
			b.WriteString(`<td align="left">`)
			b.WriteString(entry.text)
			b.WriteString("</td>")
		}
		b.WriteString("</tr>")
	}
	b.WriteString("</table></font></td></tr>")
}

// smallFontSize returns the size of the legend and of the boxes' titles. It is
// that of the labels which the legend explains, if the author sets one for all
// edges, and else a little less than that of the caption.
func (d *drawing) smallFontSize() string {
	size := numberOr(d.Graph.Attrs.Get("fontsize"), usualFontSize) * edgeFontSize / usualFontSize
	for _, stmt := range d.File.Root.StmtList {
		if defaults, ok := stmt.(ast.EdgeAttrs); ok {
			if own := lastAttr(ast.AttrList(defaults), "fontsize"); own != nil {
				size = numberOr(syntax.Value(own.Value), size)
			}
		}
	}
	return strconv.Itoa(max(int(size+0.5), 1))
}
