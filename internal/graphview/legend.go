package graphview

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/text"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
)

// legendEntry is a sample of something in the picture, and what it means.
type legendEntry struct {
	sample  string // a table cell
	meaning string // as plain text
}

// legendEntries returns the scene's legend and, unless its box says it, the cut's label.
func (gm *graphMarker) legendEntries(drawn scene.Drawn) []legendEntry {
	whole := gm.scene.Whole()
	var entries []legendEntry
	if !whole.Cut.IsHidden && !gm.boxHasTitle() {
		sample := gm.cutSample()
		meaning := whole.Cut.Label
		if !gm.boxed {
			sample = patchSample(gm.theme.sourceFill, gm.theme.Outline)
			meaning = "source side of " + meaning
		}
		entries = append(entries, legendEntry{sample, meaning})
	}
	if gm.tables != nil && gm.namesWalks() && whole.ShowsPaths() && whole.Capacity > 0 {
		drawn |= scene.DrawnPathNumbers // in the cells
	}
	for _, key := range whole.Legend(drawn) {
		entries = append(entries, legendEntry{gm.sampleOf(key), key.Meaning})
	}
	return entries
}

func (gm *graphMarker) sampleOf(key scene.Key) string {
	t := gm.theme
	switch key.Kind {
	case scene.SendingKey:
		return patchSample(t.Sending, t.radioLine)
	case scene.ListeningKey:
		return patchSample(t.Radio, t.radioLine)
	case scene.LineKey:
		return gm.lineSample(key)
	default:
		return textSample(text.Escape(key.Sample.Text), key.Sample.Tone.Colour(t.Theme))
	}
}

func patchSample(fill, line string) string {
	return sampleCell(11, `<tr><td width="20" height="11" border="1" color="`+line+`" bgcolor="`+fill+`"></td></tr>`)
}

// cutSample returns a patch of shade between dashed lines. They are made of cells,
// as a dashed border makes Graphviz 14 crash when it writes xdot or JSON.
func (gm *graphMarker) cutSample() string {
	dashes := dashRow(gm.theme.Cut, 3, 4)
	return sampleCell(11, dashes+`<tr><td colspan="5" height="9" bgcolor="`+gm.scene.ShadeColour()+`"></td></tr>`+dashes)
}

func barCell(colour string, width, height int) string {
	return fmt.Sprintf(`<td width="%d" height="%d" bgcolor="%s"></td>`, width, height, colour)
}

func gapCell(width int) string { return fmt.Sprintf(`<td width="%d" height="1"></td>`, width) }

// dashRow returns a row with some dashes of some width.
func dashRow(colour string, count, width int) string {
	return "<tr>" + strings.Join(slices.Repeat([]string{barCell(colour, width, 1)}, count), gapCell(4)) + "</tr>"
}

func textSample(markup, colour string) string {
	return `<td align="right">` + inColour(markup, colour) + "</td>"
}

// sampleCell returns a cell that holds the rows of a small table, some points high.
func sampleCell(height int, rows string) string {
	const table = `<td><table border="0" cellspacing="0" cellpadding="0" fixedsize="true" align="right" width="20" height="`
	return table + strconv.Itoa(height) + `">` + rows + "</table></td>"
}

// lineSample returns a short line, with a row for each strand.
func (gm *graphMarker) lineSample(key scene.Key) string {
	strands := gm.strandColours(key.Walks)
	pen := gm.theme.penFor(&scene.Edge{Use: key.Use}, strands)
	switch {
	case key.Use == scene.Carrying:
		const thickness = 2
		var rows []string
		for _, colour := range slices.Backward(strands) { // as Graphviz has the first at the bottom
			rows = append(rows, "<tr>"+barCell(colour, 20, thickness)+"</tr>")
		}
		if gm.theme.Mono {
			return sampleCell((thickness+1)*len(rows)-1, strings.Join(rows, "<tr>"+gapCell(20)+"</tr>"))
		}
		return sampleCell(thickness*len(rows), strings.Join(rows, ""))
	case pen.dashed:
		return sampleCell(1, dashRow(pen.colour, 3, 4))
	case key.Use == scene.Empty:
		return sampleCell(1, dashRow(pen.colour, 4, 2))
	default:
		return sampleCell(1, "<tr>"+barCell(pen.colour, 20, 1)+"</tr>")
	}
}

// legendRow opens a row of the caption that an early step hides.
func (gm *graphMarker) legendRow() string {
	if gm.scene.HidesLegend() {
		return `<tr><td cellpadding="0" style="invis">`
	}
	return `<tr><td cellpadding="0">`
}

// writeLegend writes the entries as rows of the caption's table, each as full as
// the picture's width allows.
func (gm *graphMarker) writeLegend(b *strings.Builder, entries []legendEntry, width float64) {
	const sampleWidth = 32 // with its gaps
	size := numberOr(gm.smallFontSize(), edgeFontSize)
	for len(entries) > 0 {
		b.WriteString(gm.legendRow() + `<font point-size="` + gm.smallFontSize() + `" color="` + gm.theme.FaintText + `">`)
		b.WriteString(`<table border="0" cellspacing="0" cellpadding="1"><tr>`)
		for room := width; len(entries) > 0; entries = entries[1:] {
			needed := sampleWidth + gm.textWidth(entries[0].meaning, size)
			if needed > room && room < width {
				break
			}
			room -= needed
			// Some converters drop spaces at the start of a text, even those that do not break.
			b.WriteString(entries[0].sample + `<td align="left" cellpadding="3">` + text.Escape(entries[0].meaning) + "&#160;&#160;&#160;</td>")
		}
		b.WriteString("</tr></table></font></td></tr>")
	}
}
