package graphview

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/charset"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/palette"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/text"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// tableContent is what a table holds, as HTML: the radio's name, between the
// cells that come first in the picture and those that come last.
type tableContent struct {
	first, last []string
	name        string
}

// markTable replaces a radio's label with its table.
func (nm *nodeMarker) markTable(m *marks.Marker, node int32, t *table, radio scene.Radio) {
	content := nm.contentOf(node, t)
	nm.tallestTable = max(nm.tallestTable, content.length())
	line := cmp.Or(nm.outlineOf(radio), nm.lineOn(nm.groundOf(nm.placeOf(node)), m.Attrs.Get("color")), nm.theme.radioLine)
	inside := nm.tableGround(node)
	content.name = onBacking(content.name, nm.setInk(m, inside, nm.inkOf(radio)))
	content.name = nm.withNotes(content.name, nm.notesOfNode(node), inside.now)

	const frameBytes, bytesPerCell = 300, 176 // about
	var b strings.Builder
	b.Grow(frameBytes + bytesPerCell*(len(content.first)+len(content.last)))
	b.WriteString(`<<table border="1" cellborder="0" cellspacing="3" cellpadding="1" style="rounded" color="`)
	b.WriteString(text.Escape(line))
	b.WriteString(`" bgcolor="`)
	b.WriteString(text.Escape(inside.now))
	b.WriteString(`">`)
	if nm.orientation.vertical {
		content.writeAsRows(&b)
	} else {
		content.writeAsColumns(&b)
	}
	b.WriteString("</table>>")

	m.ForceID("label", ast.ID(b.String()))
	m.Force("shape", "plain")
	if m.Attrs.HasStyle("invis") {
		return
	}
	// These would draw round the table, or squeeze it.
	for _, name := range [...]string{"style", "fixedsize", "peripheries"} {
		if m.Has(name) {
			m.Force(name, "")
		}
	}
}

// tableGround returns what a table is filled with. It is the author's fill for
// the node, unless the scene gives it one.
func (nm *nodeMarker) tableGround(node int32) ground {
	g := nm.groundOf(nm.placeOf(node))
	ownFill := nodeFill(nm.Graph.Nodes[node].Attrs)
	fill := nm.fillOf(nm.scene.Radio(nm.RadioOf[node]))
	switch {
	case fill != "":
		return ground{before: cmp.Or(ownFill, g.before), now: fill}
	case ownFill != "":
		return nm.ownGround(ownFill)
	default:
		return ground{before: g.before, now: nm.theme.Radio}
	}
}

func (nm *nodeMarker) contentOf(node int32, t *table) tableContent {
	radio := nm.RadioOf[node]
	// A radio's height is its number of rx levels. It holds for the tx levels
	// too only if the author states it.
	rxHeight := int(nm.Radios[radio].Height)
	txHeight := 0
	if nm.Radios[radio].Stated {
		txHeight = rxHeight
	}
	fontSize := fontSizeOf(nm.Graph.Nodes[node].Attrs, usualFontSize)
	rx := nm.cellsHTML(radio, t.rx.shown(rxHeight), false, fontSize)
	tx := nm.cellsHTML(radio, t.tx.shown(txHeight), true, fontSize)
	name := nm.tableName(node, t)
	if nm.orientation.mirrored {
		return tableContent{first: tx, name: name, last: rx}
	}
	return tableContent{first: rx, name: name, last: tx}
}

// length returns the number of cells on the longer side.
func (c *tableContent) length() int { return max(len(c.first), len(c.last)) }

// writeAsColumns writes the table's rows for a picture that runs sideways.
func (c *tableContent) writeAsColumns(b *strings.Builder) {
	for i := range max(c.length(), 1) {
		b.WriteString("<tr>")
		writeCell(b, c.first, i)
		if i == 0 {
			c.writeName(b, "rowspan")
		}
		writeCell(b, c.last, i)
		b.WriteString("</tr>")
	}
}

// writeAsRows writes the table's rows for a picture that runs up or down.
func (c *tableContent) writeAsRows(b *strings.Builder) {
	c.writeRow(b, c.first)
	b.WriteString("<tr>")
	c.writeName(b, "colspan")
	b.WriteString("</tr>")
	c.writeRow(b, c.last)
}

func (c *tableContent) writeRow(b *strings.Builder, cells []string) {
	if len(cells) == 0 {
		return
	}
	b.WriteString("<tr>")
	for i := range c.length() {
		writeCell(b, cells, i)
	}
	b.WriteString("</tr>")
}

// writeName writes the name's cell, which spans the table's length.
func (c *tableContent) writeName(b *strings.Builder, spanAttr string) {
	span := max(c.length(), 1)
	b.WriteString("<td " + spanAttr + `="` + strconv.Itoa(span) + `" cellpadding="5">`)
	b.WriteString(c.name)
	b.WriteString("</td>")
}

// writeCell writes cell i of one side. A side that is shorter than the other is
// padded, but one with no cells at all takes no room.
func writeCell(b *strings.Builder, cells []string, i int) {
	if i < len(cells) {
		b.WriteString(cells[i])
	} else if len(cells) > 0 {
		b.WriteString("<td></td>")
	}
}

// cellStyle is all that the HTML of a level's cell depends on.
type cellStyle struct {
	cell
	walk     scene.Walk
	isWide   bool    // some level on its side has three digits or more
	fontSize float64 // of the radio's name
}

// cellsHTML returns the cells of some rx or tx levels of a radio, which are in order.
func (nm *nodeMarker) cellsHTML(radio solver.Radio, levels []int, isTx bool, fontSize float64) []string {
	if len(levels) == 0 {
		return nil
	}
	if nm.cellTexts == nil {
		nm.cellTexts = map[cellStyle]string{}
	}
	isWide := levels[len(levels)-1] >= 100
	cells := make([]string, len(levels))
	for i, level := range levels {
		style := cellStyle{cell: cell{level: int16(level), isTx: isTx}, isWide: isWide, fontSize: fontSize}
		if isTx {
			style.walk = nm.scene.TxWalk(radio, solver.Level(level))
		} else {
			style.walk = nm.rxWalk(radio, solver.Level(level))
		}
		markup, ok := nm.cellTexts[style]
		if !ok {
			markup = nm.cellHTML(style)
			nm.cellTexts[style] = markup
		}
		cells[i] = markup
	}
	return cells
}

// cellHeight is that of a level's cell, beside a name of the usual size.
const cellHeight = 18

// cellWidth is likewise its width. A wide one holds three digits or more.
func (p *plan) cellWidth(isWide bool) float64 {
	const widthPerLetter = 5.5
	width := 18.0
	if isWide {
		width = 30
	}
	if p.namesWalks() {
		width += float64(widthPerLetter * float64(len(": ")+p.longestWalkName()))
	}
	return width
}

func (nm *nodeMarker) cellHTML(style cellStyle) string {
	t := nm.theme
	colour := palette.Colour{Fill: t.Radio, Text: t.FaintText}
	line := t.idleCellLine
	if style.walk != scene.Unused {
		colour = nm.colourOf(style.walk)
		line = colour.Fill
	}

	const digitSize = 9
	width := nm.cellWidth(style.isWide)
	words := strconv.Itoa(int(style.level))
	if nm.namesWalks() && style.walk != scene.Unused {
		words += ": " + text.Escape(nm.nameWalk(style.walk))
	}
	scale := max(style.fontSize, usualFontSize/2) / usualFontSize
	const format = `<td port="%s" fixedsize="true" width="%.0f" height="%.0f" border="1" style="rounded" color="%s" bgcolor="%s">` +
		`<font point-size="%.0f" color="%s">%s</font></td>`
	return fmt.Sprintf(format, style.portName(), scale*width, scale*cellHeight, line, colour.Fill, scale*digitSize, colour.Text, words)
}

// tableName returns the author's label, for the middle of a table. It gives up
// any ports of levels that it has, as they are now the table's.
func (nm *nodeMarker) tableName(node int32, t *table) string {
	attrs := nm.Graph.Nodes[node].Attrs
	switch {
	case text.IsRecord(attrs):
		return recordHTML(attrs, nm.namesOf(node))
	case slices.ContainsFunc(t.ownPorts, isCellPort):
		return text.WithoutLevelPorts(attrs.Get("label"))
	default:
		return nm.nameHTML(node)
	}
}

// recordHTML returns a record's fields as HTML, one above the other. It leaves
// out those whose ports are named for levels.
func recordHTML(attrs *dotgraph.Attrs, names text.Names) string {
	size := fontSizeOf(attrs, usualFontSize)
	var rows strings.Builder
	for _, field := range text.Fields(attrs.Get("label")) {
		if isCellPort(field.Port) {
			continue
		}
		port := ""
		if field.Port != "" {
			port = ` port="` + text.Escape(charset.Western(field.Port)) + `"`
		}
		fmt.Fprintf(&rows, "<tr><td%s>%s</td></tr>", port, labelHTML(syntax.Attr("label", field.Label), names, size))
	}
	if rows.Len() == 0 {
		return labelHTML(nil, names, size)
	}
	return `<table border="0" cellspacing="0">` + rows.String() + "</table>"
}
