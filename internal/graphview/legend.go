package graphview

import (
	"fmt"
	"strings"
)

// legendEntry is a sample of something in the picture, and what it means.
type legendEntry struct {
	text string
	// The sample is a row of blocks, one for each colour. "" is a gap.
	colours []string
	height  int // in points
}

func (d *drawing) legendEntries() []legendEntry {
	var entries []legendEntry
	if d.levelsView {
		entries = d.wireLegendEntries()
	}
	if !d.boxesHaveTitles() {
		for _, s := range [...]side{sourceSide, sinkSide} {
			fill := d.theme.ofSide(s).nodeFill
			entries = append(entries, legendEntry{text: s.words().title, colours: []string{fill}, height: 12})
		}
	}
	return entries
}

// legendRow returns a table row with the entries side by side, or "" if there are none.
func legendRow(entries []legendEntry, textColour string) string {
	if len(entries) == 0 {
		return ""
	}
	var b strings.Builder
	b.WriteString(`<tr><td><table border="0" cellspacing="0" cellpadding="1"><tr>`)
	for _, entry := range entries {
		b.WriteString(`<td width="8"></td><td align="right">`)
		entry.writeSample(&b)
		fmt.Fprintf(&b, `</td><td cellpadding="3" align="left"><font point-size="10" color="%s">%s</font></td>`, textColour, entry.text)
	}
	b.WriteString("</tr></table></td></tr>")
	return b.String()
}

// writeSample draws the sample as a table, the only shape that an HTML label has.
func (e legendEntry) writeSample(b *strings.Builder) {
	const usualWidth, minBlockWidth = 20, 4
	blockWidth := max(usualWidth/len(e.colours), minBlockWidth)
	fmt.Fprintf(b, `<table border="0" cellspacing="0" cellpadding="0" fixedsize="true" width="%d" height="%d" align="right"><tr>`,
		blockWidth*len(e.colours), e.height)
	for _, colour := range e.colours {
		fmt.Fprintf(b, `<td fixedsize="true" width="%d" height="%d"`, blockWidth, e.height)
		if colour != "" {
			b.WriteString(` bgcolor="` + colour + `"`)
		}
		b.WriteString("></td>")
	}
	b.WriteString("</tr></table>")
}
