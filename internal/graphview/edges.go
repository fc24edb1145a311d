package graphview

import (
	"cmp"
	"slices"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/marks"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
)

// edgeMarker makes the marks of edges.
type edgeMarker struct {
	*painter
	edges scene.Edges
	drawn scene.Drawn // by the marks so far
}

// edgeStyle is all that an edge's marks depend on, unless it has edgeTexts. It is
// hashed for every edge, which is quick as long as its fields leave no gaps.
type edgeStyle struct {
	scene.Edge
	attrs              *dotgraph.Attrs
	cluster            *dotgraph.Subgraph // with box, the place of its label
	tailPort, headPort cellPort           // where the author's port must be replaced
	spot               labelSpot
	box                scene.Side
	isUndirected       bool
	isInWideFan        bool
	pull               pull
}

// edgeTexts are the parts of a label that are an edge's alone, as HTML. Few edges have any.
type edgeTexts struct {
	formula string // the author's label, set as mathematics
	own     string // the author's label of any kind, if we may have text to put below it
	notes   string // the scene's
}

// edgeMarks are the attribute lists of an edge, and what they show.
type edgeMarks struct {
	lists ast.AttrList
	drawn scene.Drawn
}

func (s *edgeStyle) place() place { return place{cluster: s.cluster, box: s.box} }

// edgeAttrs returns the attribute lists of edge i, with its marks.
func (em *edgeMarker) edgeAttrs(i int) ast.AttrList {
	e := &em.Graph.Edges[i]
	own := e.Stmt.Attrs
	if e.Superseded || em.memo.isOverLimit() {
		return own
	}
	style := em.styleOfEdge(i)
	texts := em.textsOf(i, style.place())

	var made edgeMarks
	switch {
	// The attributes in force on an edge that was mentioned before are not just
	// those of its statement, so its style does not tell what its own lists are.
	case e.Repeat, texts != edgeTexts{}:
		made = em.markEdge(&style, texts, own)
	case em.memo.isShared:
		style.attrs = nil
		made = recall(em.memo.edges, style, func() edgeMarks { return em.markEdge(&style, texts, nil) })
		made.lists = slices.Concat(own, made.lists)
	default:
		made = recall(em.memo.edges, style, func() edgeMarks { return em.markEdge(&style, texts, own) })
	}
	em.drawn |= made.drawn
	return made.lists
}

func (em *edgeMarker) textsOf(i int, within place) edgeTexts {
	var texts edgeTexts
	if notes := em.edges.Notes(i); notes != nil {
		texts.notes = em.notesHTML(notes, em.chipGround(within))
	}
	if !em.requests.edgeLabels && !em.movesLabels {
		return texts
	}
	e := &em.Graph.Edges[i]
	if label := e.Attrs.Find("label"); label != nil {
		size := fontSizeOf(e.Attrs, edgeFontSize)
		texts.formula = formulaOf(e.Attrs, em.namesOfEdge(e)).Markup(size)
		switch {
		case em.movesLabels:
			texts.own = em.movedLabel(e).Markup(size)
		case !em.scene.IsPlain() || em.theme.Mono || em.isForReading():
			texts.own = cmp.Or(texts.formula, labelHTML(label, em.namesOfEdge(e), size))
		}
	}
	return texts
}

func (em *edgeMarker) styleOfEdge(i int) edgeStyle {
	e := &em.Graph.Edges[i]
	within := em.placeBetween(e.Tail, e.Head)
	style := edgeStyle{
		attrs:        e.Attrs,
		Edge:         em.edges.At(i),
		pull:         em.pullOf(i),
		cluster:      within.cluster,
		box:          within.box,
		isUndirected: em.isUndirected(),
		spot:         em.spotFor(i),
	}
	style.isInWideFan = em.endsInWideFan(e)
	if em.liesInSourceBox(e, style.spot) {
		style.box = scene.SourceSide
	}
	if em.tables != nil {
		tail, head := em.Graph.Ports(e)
		style.tailPort = em.replacementPort(e.Tail, tail)
		style.headPort = em.replacementPort(e.Head, head)
	}
	return style
}

// markEdge returns an edge's own attribute lists with the marks of its style after them.
func (em *edgeMarker) markEdge(style *edgeStyle, texts edgeTexts, own ast.AttrList) edgeMarks {
	m := marks.Marker{Attrs: style.attrs}
	ink := em.theme.Text
	ground := em.groundOf(style.place())
	var belowOwn edgeLabel
	var drawn scene.Drawn
	if style.Kind == reading.None {
		em.keepLineVisible(&m, ground)
	} else {
		em.paintEdge(&m, style, em.strandColours(style.Walks()))
		m.Describe(em.scene.Describe(&style.Edge))
		if style.Use != scene.Carrying && style.Use != scene.Live && !em.scene.ShowsStrengths() {
			ink = em.theme.FaintText
		}
		belowOwn, drawn = em.labelEdge(&m, style, texts)
	}
	switch {
	case em.movesLabels && texts.own != "":
		belowOwn.above = onBacking(texts.own, em.setInk(&m, ground, ink))
		m.Blank("label")
		em.putChip(&m, belowOwn, style.spot, em.chipGround(style.place()))
	// The author's label needs a margin beside a broad line, as ours does.
	case belowOwn.isEmpty() && (belowOwn.strands <= 2 || texts.own == ""):
		m.ForceHTML("label", texts.formula)
		em.keepReadable(&m, ground, ink)
	default:
		belowOwn.above = onBacking(texts.own, em.setInk(&m, ground, ink))
		m.ForceID("label", besideEdge(belowOwn))
	}
	if own := m.Attrs.Get("labelfontcolor"); own != "" && em.inkOn(ground, own, ink) != own {
		m.Force("labelfontcolor", em.inkOn(ground, own, ink))
	}
	em.toneDown(&m, "fillcolor")
	if style.tailPort != noPort {
		m.Put("tailport", style.tailPort.String())
	}
	if style.headPort != noPort {
		m.Put("headport", style.headPort.String())
	}
	switch style.pull {
	case noPull:
		m.Offer("constraint", "false")
	case strongPull:
		m.Offer("weight", "100")
	case deepArchPull:
		m.Offer("constraint", "false")
		m.Put("tailport", string(em.orientation.rowSide(1)))
		m.Put("headport", string(em.orientation.rowSide(1)))
	case archedPull:
		m.Offer("constraint", "false")
		m.Put("tailport", em.orientation.laterCorner(em.orientation.rxSide))
		m.Put("headport", em.orientation.laterCorner(em.orientation.txSide))
	}
	return edgeMarks{lists: em.memo.finish(&m, own), drawn: drawn}
}
