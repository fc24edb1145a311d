package graphview

import (
	"strconv"
	"strings"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/palette"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/text"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
)

// An edge's label can go in two places. As its label attribute it gets room of
// its own beside the edge, but bends the edge and changes the whole layout. As
// its taillabel or headlabel it changes nothing, and lies on the edge: it is then
// a chip, a little box of opaque ground.

// labelSpot is where on its edge a chip lies.
type labelSpot struct {
	// distance is in points from the tail or, if it is negative, from the head.
	distance int16
	// angle is how many degrees it stands aside, anticlockwise. At 0 it hides the edge.
	angle int16
}

var (
	// noSpot is the spot of a label that is not a chip.
	noSpot = labelSpot{}
	// nearTail is the spot of a chip whose edge may take any course. It is so
	// near the tail that the edge has not yet turned.
	nearTail = labelSpot{distance: 20}
	// nearHead is that of a chip whose edge comes round from a side, and so keeps apart from the others there.
	nearHead = labelSpot{distance: -28}
	// pastBorder is that of a chip whose edge leaves the source's box by a side. It is so near the head that it is outside.
	pastBorder = labelSpot{distance: -22}
	// midway is the spot of a label that Graphviz puts beside the middle of its edge,
	// once that is routed. As an xlabel it changes nothing either.
	midway = labelSpot{angle: 90}
	// byBorder is the spot of a label that is no chip either, but which dot may set
	// on the border of the source's box. It gets a ground, to hide that.
	byBorder = labelSpot{angle: -90}
)

// spotFor returns where the label of edge i goes.
func (p *plan) spotFor(i int) labelSpot {
	switch {
	case p.spacing != nil && p.Channels[i].Kind != reading.None:
		return p.spacing.spots[i]
	case p.usesChips:
		return nearTail
	case p.isSideExit != nil && p.isSideExit[p.Graph.Edges[i].Head]:
		return pastBorder
	case p.mayMeetBorder(&p.Graph.Edges[i]):
		return byBorder
	default:
		return noSpot
	}
}

// mayMeetBorder reports whether an edge leaves a box of several radios, and so may run along it.
func (p *plan) mayMeetBorder(e *dotgraph.Edge) bool {
	return p.boxOf(e.Tail) != p.boxOf(e.Head) && p.isForReading() && !p.holdsOnlySources()
}

// findSideExits tells, by node, those beside the source's box that have just one edge
// in, from the column before. dot would set its label on the border, and there is
// room for it at the head. The result is nil if the layout is foreseen, or none can be.
func (p *plan) findSideExits() []bool {
	if p.grid != nil || !p.boxed || len(p.Graph.Edges) > mostEdgesToPolish || p.holdsOnlySources() {
		return nil
	}
	columnOf := p.columns
	if columnOf == nil {
		columnOf = p.guessColumnOf()
	}
	var last int32 // of the box's columns
	for node, column := range columnOf {
		if p.boxOf(int32(node)) == scene.SourceSide {
			last = max(last, column)
		}
	}
	isExit := make([]bool, len(columnOf))
	edgesIn := make([]int, len(columnOf))
	for i := range p.Graph.Edges {
		e := &p.Graph.Edges[i]
		edgesIn[e.Head]++
		leaves := p.boxOf(e.Tail) == scene.SourceSide && p.boxOf(e.Head) == scene.SinkSide
		isExit[e.Head] = leaves && edgesIn[e.Head] == 1 && columnOf[e.Head] == columnOf[e.Tail]+1 && columnOf[e.Head] <= last
	}
	return isExit
}

// liesInSourceBox reports whether the label of an edge is near its tail, where the
// source's box reaches on to the next column.
func (p *plan) liesInSourceBox(e *dotgraph.Edge, spot labelSpot) bool {
	if !p.isStacked() || p.sideOf(e.Tail) != scene.SourceSide || spot.distance <= 0 {
		return false
	}
	return p.countOnSide(p.grid.columns[p.grid.columnOf[e.Head]], scene.SourceSide) > 0
}

// edgeLabel is what a label says.
type edgeLabel struct {
	above    string // the author's label, as HTML
	markup   string
	notes    string // below it, as HTML
	isHidden bool   // all but what is above only takes its room
	strands  int    // of its edge
	ground   string // of one that is no chip, or ""
}

func (l edgeLabel) isEmpty() bool { return l.markup == "" && l.notes == "" }

// ownWords returns what the scene writes on an edge with some attributes.
func (p *plan) ownWords(edge *scene.Edge, attrs *dotgraph.Attrs) scene.Label {
	hasCells := edge.Kind == reading.Wire && p.tables != nil // which name the walks themselves
	hasOwn := attrs.Find("label") != nil || attrs.Find("xlabel") != nil
	return p.scene.LabelOf(edge, scene.Setting{HasOwnLabel: hasOwn, NamesPaths: hasCells, NamesCode: hasCells})
}

// labelEdge gives an edge the scene's label and notes. If the edge has a label
// attribute, they are returned to go below that label: a chip could land on top of it.
func (em *edgeMarker) labelEdge(m *marks.Marker, style *edgeStyle, texts edgeTexts) (belowOwn edgeLabel, drawn scene.Drawn) {
	words := em.ownWords(&style.Edge, m.Attrs)
	label := edgeLabel{
		markup:   em.inSeries(words.Text.Markup(fontSizeOf(m.Attrs, edgeFontSize)), words.IsHidden),
		notes:    texts.notes,
		isHidden: em.scene.HidesNotes() && (words.IsHidden || words.Text == nil),
		strands:  len(em.scene.Strands(style.Whole().Walks())),
	}

	switch {
	case m.Has("label") && (!em.movesLabels || texts.own != ""):
		return label, words.Drawn
	case label.isEmpty():
	case style.spot.distance != 0:
		em.putChip(m, label, style.spot, em.chipGround(style.place()))
	case m.Has("xlabel"):
		em.putChip(m, label, nearTail, em.chipGround(style.place()))
	case style.spot == midway:
		label.strands += 2 // for a wider margin, as the edge bends toward it
		m.Replace("xlabel", besideEdge(label), nil)
	case style.spot == byBorder:
		label.ground = em.chipGround(style.place())
		m.Replace("label", besideEdge(label), nil)
	default:
		m.Replace("label", besideEdge(label), nil)
	}
	return edgeLabel{}, words.Drawn
}

// chipStart begins the markup of a chip with no notes.
const chipStart = `<<table border="0" cellspacing="0" cellpadding="1"`

// putChip lays a label on its edge.
func (em *edgeMarker) putChip(m *marks.Marker, label edgeLabel, spot labelSpot, ground string) {
	name := "taillabel"
	distance := float64(spot.distance)
	if distance < 0 {
		name = "headlabel"
		distance = -distance
	}
	if spot.angle != 0 || label.isHidden && label.above == "" {
		ground = ""
	}
	switch {
	case isChip(m.Attrs.Find("taillabel")) || isChip(m.Attrs.Find("headlabel")):
		// The author has edited a chip, which stays on its edge.
	case m.Has("taillabel") || m.Has("headlabel") || m.Has("labelangle") || m.Has("labeldistance"):
		// One angle and one distance serve both ends, and are the author's to set.
		if !m.Has("xlabel") {
			m.Replace("xlabel", chip(label, ground), nil)
		}
		return
	default:
		m.Replace(name, chip(label, ground), nil)
	}
	const pointsPerUnit = 10
	m.Offer("labelangle", strconv.Itoa(int(spot.angle)))
	m.Offer("labeldistance", strconv.FormatFloat(distance/pointsPerUnit, 'f', 1, 64))
}

func isChip(label *ast.Attr) bool {
	return label != nil && strings.HasPrefix(string(label.Value), chipStart)
}

// chipGround returns the colour of a chip, which should seem a gap in its edge.
func (em *edgeMarker) chipGround(at place) string {
	ground := em.groundOf(at).now
	if _, isOpaque := palette.Parse(ground); !isOpaque {
		return em.scene.Page
	}
	return ground
}

// chip returns a label on a patch of ground, if one is given.
func chip(label edgeLabel, ground string) ast.ID {
	return ast.ID(chipStart + groundAttr(ground) + ">" + labelRows(label) + "</table>>")
}

func groundAttr(ground string) string {
	if ground == "" {
		return ""
	}
	return ` bgcolor="` + text.Escape(ground) + `"`
}

// labelRows returns the rows of the table that a label is.
func labelRows(label edgeLabel) string {
	var rows string
	for _, markup := range [...]string{label.above, label.markup, label.notes} {
		if markup != "" {
			rows += "<tr><td>" + markup + "</td></tr>"
		}
	}
	return rows
}

// besideEdge returns the value of a label attribute. dot leaves no room for the
// width of an edge, so the label brings a margin that grows with the strands.
func besideEdge(label edgeLabel) ast.ID {
	hasRows := label.above != "" || label.notes != "" || label.ground != ""
	isPlainText := !hasRows && !strings.ContainsAny(label.markup, "<&")
	if isPlainText && label.strands <= 1 {
		return syntax.Quote(" " + label.markup + " ")
	}
	margin := label.strands + 1
	table := labelRows(label)
	if label.isHidden {
		label.ground = ""
	}
	if hasRows { // the margin must not come between its rows
		table = `<tr><td><table border="0" cellspacing="0" cellpadding="1"` + groundAttr(label.ground) + ">" + table + "</table></td></tr>"
	}
	return ast.ID(`<<table border="0" cellspacing="` + strconv.Itoa(margin) + `">` + table + "</table>>")
}
