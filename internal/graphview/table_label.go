package graphview

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/flow"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/palette"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// tableContent is what a table holds, as HTML: the radio's name, between the
// cells that come first in the picture and those that come last.
type tableContent struct {
	first, last []string
	name        string
}

// markTable replaces a radio's label with its table.
func (d *drawing) markTable(m *marker, node int32, t *table) {
	content := d.contentOf(node, t)
	d.tallestTable = max(d.tallestTable, content.length())
	line := cmp.Or(d.outlineOf(node), d.lineOn(d.groundOf(d.placeOf(node)), m.attrs.Get("color")), d.theme.radioLine)
	inside := d.tableGround(node)
	content.name = onBacking(content.name, d.setInk(m, inside, d.inkOf(node)))
	content.name = d.withNotes(content.name, d.notesOfNode(node), inside.now)

	const frameBytes, bytesPerCell = 300, 176 // about
	var b strings.Builder
	b.Grow(frameBytes + bytesPerCell*(len(content.first)+len(content.last)))
	b.WriteString(`<<table border="1" cellborder="0" cellspacing="3" cellpadding="1" style="rounded" color="`)
	b.WriteString(escapeValue(line))
	b.WriteString(`" bgcolor="`)
	b.WriteString(escapeValue(inside.now))
	b.WriteString(`">`)
	if d.orientation.vertical {
		content.writeAsRows(&b)
	} else {
		content.writeAsColumns(&b)
	}
	b.WriteString("</table>>")

	m.forceID("label", ast.ID(b.String()))
	m.force("shape", "plain")
	if m.attrs.HasStyle("invis") {
		return
	}
	// These would draw round the table, or squeeze it.
	for _, name := range [...]string{"style", "fixedsize", "peripheries"} {
		if m.has(name) {
			m.force(name, "")
		}
	}
}

// tableGround returns what a table is filled with. It is the author's fill for
// the node, unless it must show the side because no box does.
func (d *drawing) tableGround(node int32) ground {
	g := d.groundOf(d.placeOf(node))
	ownFill := nodeFill(d.Graph.Nodes[node].Attrs)
	switch {
	case !d.boxed:
		return ground{before: cmp.Or(ownFill, g.before), now: d.theme.ofSide(d.sideOf(node)).nodeFill}
	case ownFill != "":
		return d.ownGround(ownFill)
	default:
		return ground{before: g.before, now: d.theme.Radio}
	}
}

func (d *drawing) contentOf(node int32, t *table) tableContent {
	radio := d.RadioOf[node]
	// A radio's height is its number of rx levels. It holds for the tx levels
	// too only if the author states it.
	rxHeight := int(d.Radios[radio].Height)
	txHeight := 0
	if d.Radios[radio].Stated {
		txHeight = rxHeight
	}
	fontSize := numberOr(d.Graph.Nodes[node].Attrs.Get("fontsize"), usualFontSize)
	rx := d.cellsHTML(radio, t.rx.shown(rxHeight), false, fontSize)
	tx := d.cellsHTML(radio, t.tx.shown(txHeight), true, fontSize)
	name := d.nameHTML(node, t)
	if d.orientation.mirrored {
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
	walk     flow.Walk
	isWide   bool    // some level on its side has three digits or more
	fontSize float64 // of the radio's name
}

// cellsHTML returns the cells of some rx or tx levels of a radio, which are in order.
func (d *drawing) cellsHTML(radio solver.Radio, levels []int, isTx bool, fontSize float64) []string {
	if len(levels) == 0 {
		return nil
	}
	if d.cellTexts == nil {
		d.cellTexts = map[cellStyle]string{}
	}
	isWide := levels[len(levels)-1] >= 100
	cells := make([]string, len(levels))
	for i, level := range levels {
		style := cellStyle{cell: cell{level: int16(level), isTx: isTx}, isWide: isWide, fontSize: fontSize}
		if isTx {
			style.walk = d.txWalk(radio, solver.Level(level))
		} else {
			style.walk = d.rxWalk(radio, solver.Level(level))
		}
		text, ok := d.cellTexts[style]
		if !ok {
			text = d.cellHTML(style)
			d.cellTexts[style] = text
		}
		cells[i] = text
	}
	return cells
}

func (d *drawing) cellHTML(style cellStyle) string {
	t := d.theme
	colour := palette.Colour{Fill: t.Radio, Text: t.idleText}
	line := t.idleCellLine
	if style.walk != flow.Unused {
		colour = t.ofWalk(style.walk)
		line = colour.Fill
	}

	// These sizes are for a name of the usual size.
	const height, digitSize = 18, 9
	width := 18.0
	if style.isWide {
		width = 30
	}
	text := strconv.Itoa(int(style.level))
	if d.namesWalks() {
		const widthPerLetter = 5.5
		width += widthPerLetter * float64(len(": ")+d.longestWalkName())
		if style.walk != flow.Unused {
			text += ": " + escapeUTF8(d.nameWalks([]flow.Walk{style.walk}))
		}
	}
	scale := max(style.fontSize, usualFontSize/2) / usualFontSize
	const format = `<td port="%s" fixedsize="true" width="%.0f" height="%.0f" border="1" style="rounded" color="%s" bgcolor="%s">` +
		`<font point-size="%.0f" color="%s">%s</font></td>`
	return fmt.Sprintf(format, style.portName(), scale*width, scale*height, line, colour.Fill, scale*digitSize, colour.Text, text)
}

// nameHTML returns the author's label, for the middle of a table. It gives up
// any ports of levels that it has, as they are now the table's.
func (d *drawing) nameHTML(node int32, t *table) string {
	n := d.Graph.Nodes[node]
	names := d.namesOf(node)
	if isRecord(n.Attrs) {
		return recordHTML(n.Attrs.Get("label"), names)
	}
	for port := range t.ownPorts {
		if isCellPort(port) {
			return withoutCellPorts(n.Attrs.Get("label"))
		}
	}
	return cmp.Or(d.replacedName(node), labelHTML(n.Attrs.Find("label"), names))
}
