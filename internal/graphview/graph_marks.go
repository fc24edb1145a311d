package graphview

import (
	"maps"
	"slices"
	"strconv"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
)

// graphMarker makes the marks of the graph itself, of its defaults and of its clusters.
type graphMarker struct {
	*painter
}

// graphStyle is all that the marks of a bare graph itself depend on.
type graphStyle struct {
	capacity int
	headline string

	// What the legend explains.
	drawn        scene.Drawn
	captionWidth float64
	hasLoops     bool
	boxed        bool
	hasTitle     bool

	layout layoutStyle
}

// layoutStyle is how the marks steer dot.
type layoutStyle struct {
	isSideways    bool
	ranksGlobally bool
	hasOrderTies  bool
	hasBroadArc   bool // which would reach off the page
	splines       string
	// The room between the nodes of a rank and between ranks, in points. 0 leaves it to dot.
	nodeGap, rankGap float64
}

// graphMarks returns the marks of the graph itself. They go last, where they
// override the author's attributes and no subgraph inherits them.
func (gm *graphMarker) graphMarks(drawn scene.Drawn, tallestTable int) ast.Stmt {
	style := graphStyle{
		capacity:     gm.scene.Capacity,
		headline:     gm.scene.Headline,
		drawn:        drawn,
		captionWidth: gm.captionWidth(),
		hasLoops:     gm.scene.HasLoops(),
		boxed:        gm.boxed,
		hasTitle:     gm.boxHasTitle(),
		layout: layoutStyle{
			isSideways:    !gm.orientation.vertical,
			ranksGlobally: gm.ranksGlobally,
			hasOrderTies:  len(gm.orderTies) > 0,
			hasBroadArc:   gm.hasBroadArc(),
			splines:       gm.splines,
		},
	}
	if gm.splines == "" && gm.grid != nil && !gm.grid.isUneven {
		style.layout.splines = "line"
	}
	style.layout.nodeGap, style.layout.rankGap = gm.gaps(tallestTable)
	list := recall(gm.memo.graphs, style, func() ast.AList { return gm.markGraph(style) })
	if gm.isForReading() && gm.Graph.Attrs.Find("id") == nil {
		list = marks.Extend(list, "id", gm.id())
	}
	return ast.GraphAttrs{list}
}

// id returns a name that another picture is unlikely to have. Graphviz begins every
// id in the SVG with it, so that several pictures can be inlined in one page.
func (gm *graphMarker) id() string {
	s := gm.scene
	sum := uint32(gm.Step) + uint32(s.Width)
	for _, words := range [...]string{gm.Graph.Name(), s.Headline, s.Theme.Name, gm.Labels, gm.Show, gm.orientation.txSide} {
		sum = addToHash(sum, words)
	}
	// By a sum, as Graphviz's tools change the order of the edges.
	for i := range gm.Graph.Edges {
		e := &gm.Graph.Edges[i]
		sum += addToHash(addToHash(uint32(gm.Channels[i].Levels), gm.Graph.Nodes[e.Tail].Name()), gm.Graph.Nodes[e.Head].Name())
	}
	return "ldcap" + strconv.FormatUint(uint64(sum), 16)
}

// addToHash goes on with a hash much like FNV-1a, for which the library would allocate.
func addToHash(hash uint32, words string) uint32 {
	const prime = 16777619
	for i := range len(words) {
		hash = (hash*prime ^ uint32(words[i])) * prime
	}
	return hash * prime
}

func (gm *graphMarker) markGraph(style graphStyle) ast.AList {
	m := marks.Marker{Attrs: gm.Graph.Attrs}
	if gm.scene.IsSolved() {
		m.Put(marks.Capacity, strconv.Itoa(style.capacity))
	}
	if recorded := gm.Recorded(); len(recorded) > 0 {
		for _, name := range slices.Sorted(maps.Keys(recorded)) {
			m.Force(name, recorded[name])
		}
	}
	gm.markCaption(&m, style)
	m.Offer("fontname", scene.DefaultFont)
	if gm.scene.PaintsPage {
		m.Force("bgcolor", gm.scene.Page)
	}
	m.AddClass(gm.scene.Class())
	m.CorrectCharset()
	markLayout(&m, style.layout)
	m.LimitWidth(gm.scene.Width)
	return m.After(nil)[0]
}

// markLayout sets the graph's attributes that steer dot.
func markLayout(m *marks.Marker, style layoutStyle) {
	if style.isSideways {
		m.Offer("rankdir", "LR")
	}
	if style.ranksGlobally {
		m.Offer("newrank", "true")
	}
	// dot's second pass over the order of clusters' nodes takes no notice of ties.
	if style.hasOrderTies {
		m.Offer("remincross", "false")
	}
	// Merged edges would show the colours of only one.
	if syntax.IsTrue(m.Attrs.Get("concentrate")) {
		m.Force("concentrate", "false")
	}
	if style.splines != m.Attrs.Get("splines") && !m.Attrs.IsBlank("splines") {
		m.Force("splines", style.splines)
	}
	if style.hasBroadArc {
		m.Offer("pad", "0.055,0.2") // the usual at the sides
	}
	if style.nodeGap > 0 {
		m.Offer("nodesep", twoDecimals(style.nodeGap/pointsPerInch))
	}
	if style.rankGap > 0 {
		m.Offer("ranksep", twoDecimals(style.rankGap/pointsPerInch))
	}
}

func twoDecimals(x float64) string { return strconv.FormatFloat(x, 'f', 2, 64) }
