package graphview

import (
	"strconv"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/flow"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/palette"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
)

// An edge's label can go in two places. As its label attribute it gets room of
// its own beside the edge, but bends the edge and changes the whole layout. As
// its taillabel or headlabel it changes nothing, and lies on the edge: it is then
// a chip, a little box of opaque ground.

// labelSpot is where on its edge a chip lies: so many points from the tail or,
// if it is negative, from the head.
type labelSpot int16

const (
	// noSpot is the spot of a label that is not a chip.
	noSpot labelSpot = 0
	// nearTail is the spot of a chip whose edge may take any course. It is so
	// near the tail that the edge has not yet turned.
	nearTail labelSpot = 20
)

// spotFor returns where the label of edge i goes.
func (d *drawing) spotFor(i int) labelSpot {
	switch {
	case d.spacing != nil && d.Channels[i].Kind != reading.None:
		return d.labelSpot(&d.Graph.Edges[i])
	case d.usesChips:
		return nearTail
	default:
		return noSpot
	}
}

// needsChips reports whether labels beside the edges would come out wrong.
func (d *drawing) needsChips() bool {
	splines := d.splines
	if splines == "ortho" || splines == "curved" {
		return true // Graphviz warns of labels on such edges
	}
	if !d.engineIsDot() {
		return false
	}
	// dot leaves a label where its edge would have been, were it not straight.
	// It also loses labels when it packs clusters.
	return d.grid != nil || isStraight(splines) || d.wishes.packs || d.wishes.forbidsRanking()
}

// edgeLabel is what a label says.
type edgeLabel struct {
	above   string // the author's label, as HTML
	markup  string
	notes   string // below it, as HTML
	crosses bool   // it is dark, as its edge crosses the cut
	strands int    // of its edge
}

func (l edgeLabel) isEmpty() bool { return l.markup == "" && l.notes == "" }

// labelEdge shows how many of a link's levels are used, unless the author has
// labelled it. It also shows the overlay's notes, and any names of the walks.
// If the edge has a label attribute, they are returned to go below that label:
// a chip could land on top of it.
func (d *drawing) labelEdge(m *marker, style *edgeStyle, notes string, walks []flow.Walk, strands int) (belowOwn edgeLabel) {
	label := edgeLabel{notes: notes, strands: strands}
	hasCells := style.tailPort != noPort && style.headPort != noPort // which name the walks themselves
	if !hasCells {
		label.markup = escapeUTF8(d.nameWalks(walks))
	}
	hasOwn := m.has("label") || m.has("xlabel")
	if style.isLink() && !style.isSilent && !hasOwn {
		label.crosses = style.crosses
		// A code's formulas tell how many levels it uses.
		if d.code == nil || label.markup == "" {
			usage := usageText(style)
			label.markup = joinLines(usage, label.markup)
			m.shows(showsUsage, usage != "")
		}
		m.shows(showsCutLabel, label.markup != "" && label.crosses)
	}

	switch {
	case label.isEmpty():
	case m.has("label"):
		return label
	case style.spot != noSpot:
		d.putChip(m, label, style.spot, d.chipGround(style.place()))
	case hasOwn:
		d.putChip(m, label, nearTail, d.chipGround(style.place()))
	default:
		m.Replace("label", d.theme.besideEdge(label), nil)
	}
	return edgeLabel{}
}

func joinLines(first, second string) string {
	if first == "" || second == "" {
		return first + second
	}
	return first + "<br/>" + second
}

// usageText returns "2/5" for a link that uses 2 of its 5 levels, and "2+1/5" if
// it also uses 1 the other way. A memory "holds 2", or has no text if it is idle.
func usageText(style *edgeStyle) string {
	used := style.used()
	if isMemory(style.attrs) {
		if used == 0 {
			return ""
		}
		return "holds " + strconv.Itoa(used)
	}
	levels := strconv.Itoa(int(style.levels))
	backward := int(style.usedBackward)
	forward := used - backward
	if forward > 0 && backward > 0 {
		return strconv.Itoa(forward) + "+" + strconv.Itoa(backward) + "/" + levels
	}
	return strconv.Itoa(used) + "/" + levels
}

// listWalks lists some distinct walks in few letters, as in "p1-3,5" or "p2,loop".
func listWalks(walks []flow.Walk) string {
	var names []string
	for first := 0; first < len(walks); {
		last := first
		for last+1 < len(walks) && walks[last+1] == walks[last]+1 {
			last++
		}
		switch {
		case walks[first] == flow.Loop:
			names = append(names, "loop")
		case last-first >= 2:
			names = append(names, strconv.Itoa(int(walks[first]))+"-"+strconv.Itoa(int(walks[last])))
			first = last
		default:
			names = append(names, strconv.Itoa(int(walks[first])))
		}
		first++
	}
	if len(walks) > 0 && walks[0] != flow.Loop {
		names[0] = "p" + names[0]
	}
	return strings.Join(names, ",")
}

// chipStart begins the markup of a chip with no notes.
const chipStart = `<<table border="0" cellspacing="0" cellpadding="1" bgcolor="`

// putChip lays a label on its edge.
func (d *drawing) putChip(m *marker, label edgeLabel, spot labelSpot, ground string) {
	name := "taillabel"
	distance := float64(spot)
	if spot < 0 {
		name = "headlabel"
		distance = -distance
	}
	switch {
	case isChip(m.attrs.Find("taillabel")) || isChip(m.attrs.Find("headlabel")):
		// The author has edited a chip, which stays on its edge.
	case m.has("taillabel") || m.has("headlabel") || m.has("labelangle") || m.has("labeldistance"):
		// One angle and one distance serve both ends, and are the author's to set.
		if !m.has("xlabel") {
			m.Replace("xlabel", d.chip(label, ground), nil)
		}
		return
	default:
		m.Replace(name, d.chip(label, ground), nil)
	}
	const pointsPerUnit = 10
	m.offer("labelangle", "0")
	m.offer("labeldistance", strconv.FormatFloat(distance/pointsPerUnit, 'f', 1, 64))
}

func isChip(label *ast.Attr) bool {
	return label != nil && strings.HasPrefix(string(label.Value), chipStart)
}

// chipGround returns the colour of a chip, which should seem a gap in its edge.
func (d *drawing) chipGround(p place) string {
	ground := d.groundOf(p).now
	if _, isOpaque := palette.Parse(ground); !isOpaque {
		return d.look.Page
	}
	return ground
}

func (d *drawing) chip(label edgeLabel, ground string) ast.ID {
	switch {
	case label.notes != "":
		// A frame shows which of several lines belong together.
		frame := `<<table border="1" cellborder="0" cellspacing="1" cellpadding="1" style="rounded" color="` + d.theme.idleCellLine
		return ast.ID(frame + `" bgcolor="` + escapeValue(ground) + `">` + d.theme.labelRows(label) + "</table>>")
	case label.crosses:
		// The whole chip is dark, with no ground in its corners.
		colour := d.theme.cutLabel
		cell := `<td width="21">` // room for the round ends, beside a text as short as 2/5
		if d.namesWalks() {
			cell = `<td cellpadding="3">`
		}
		return ast.ID(chipStart + colour.Fill + `" style="rounded"><tr>` + cell + inColour(label.markup, colour.Text) + "</td></tr></table>>")
	default:
		return ast.ID(chipStart + escapeValue(ground) + `">` + d.theme.labelRows(label) + "</table>>")
	}
}

// labelRows returns the rows of the table that a label is.
func (t *theme) labelRows(label edgeLabel) string {
	rows := ""
	if label.above != "" {
		rows = "<tr><td>" + label.above + "</td></tr>"
	}
	switch {
	case label.markup == "":
	case label.crosses:
		rows += `<tr><td bgcolor="` + t.cutLabel.Fill + `" cellpadding="2" style="rounded">` + inColour(label.markup, t.cutLabel.Text) + "</td></tr>"
	default:
		rows += "<tr><td>" + label.markup + "</td></tr>"
	}
	if label.notes != "" {
		rows += "<tr><td>" + label.notes + "</td></tr>"
	}
	return rows
}

func inColour(markup, colour string) string {
	return `<font color="` + colour + `">` + markup + "</font>"
}

// besideEdge returns the value of a label attribute. dot leaves no room for the
// width of an edge, so the label brings a margin that grows with the strands.
func (t *theme) besideEdge(label edgeLabel) ast.ID {
	hasRows := label.above != "" || label.notes != ""
	isPlainText := !label.crosses && !hasRows && !strings.ContainsAny(label.markup, "<&")
	if isPlainText && label.strands <= 1 {
		return syntax.Quote(" " + label.markup + " ")
	}
	margin := label.strands + 1
	if label.crosses {
		margin += 3
	}
	table := t.labelRows(label)
	if hasRows { // the margin must not come between its rows
		table = `<tr><td><table border="0" cellspacing="0" cellpadding="1">` + table + "</table></td></tr>"
	}
	return ast.ID(`<<table border="0" cellspacing="` + strconv.Itoa(margin) + `">` + table + "</table>>")
}
