package graphview

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/awalterschulze/gographviz/ast"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/dot/syntax"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/flow"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/overlay"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// edgeStyle is all that an edge's marks depend on, unless it has edgeTexts. It is
// hashed for every edge, which is quick as long as its fields leave no gaps.
type edgeStyle struct {
	walks              walkList // one for each level that the channel uses
	attrs              *dotgraph.Attrs
	cluster            *dotgraph.Subgraph // with box, the place of its label
	tailPort, headPort cellPort           // where the author's port must be replaced
	levels             int16              // how many the channel has
	usedBackward       int16              // how many of the walks run from head to tail
	spot               labelSpot
	box                side
	kind               reading.Kind
	repeats            bool // it states a channel that an earlier edge stated
	crosses            bool // it leads from the source side to the sink side
	interferes         bool
	isUndirected       bool
	isSilent           bool // one of its radios is left out
	pointsBack         bool // it leads to an earlier column
}

// edgeTexts are the parts of a label that are an edge's alone, as HTML. Few edges have any.
type edgeTexts struct {
	formula string // the author's label, set as mathematics
	own     string // the author's label of any kind, if we may have text to put below it
	notes   string // the overlay's
}

// edgeMarks are the attribute lists of an edge, and what they show.
type edgeMarks struct {
	lists ast.AttrList
	shown shown
}

func (s *edgeStyle) place() place { return place{cluster: s.cluster, box: s.box} }

// used returns how many of the channel's levels are used, in either direction.
func (s *edgeStyle) used() int { return s.walks.len() }

// isLink reports whether the edge is the one that stands for a whole link, and
// so has levels to count.
func (s *edgeStyle) isLink() bool { return s.kind != reading.Wire && !s.repeats }

// walkList is a list of walks, packed in a string so that it can be part of a map key.
type walkList string

const bytesPerWalk = 2

func appendWalk(packed []byte, walk flow.Walk) []byte {
	return binary.BigEndian.AppendUint16(packed, uint16(walk))
}

func (l walkList) len() int { return len(l) / bytesPerWalk }

func (l walkList) at(i int) flow.Walk {
	return flow.Walk(binary.BigEndian.Uint16([]byte(l[bytesPerWalk*i:][:bytesPerWalk])))
}

// distinct returns each walk once: the paths in order, and then any loop.
func (l walkList) distinct() []flow.Walk {
	walks := make([]flow.Walk, l.len())
	for i := range walks {
		walks[i] = l.at(i)
	}
	slices.Sort(walks)
	walks = slices.Compact(walks)
	if len(walks) > 0 && walks[0] == flow.Loop {
		walks = append(walks[1:], flow.Loop)
	}
	return walks
}

// edgeAttrs returns the attribute lists of edge i, with its marks.
func (d *drawing) edgeAttrs(i int) ast.AttrList {
	e := &d.Graph.Edges[i]
	own := e.Stmt.Attrs
	if e.Superseded || d.isOverLimit() {
		return own
	}
	style := d.styleOfEdge(i)
	texts := edgeTexts{formula: d.edgeFormula(e)}
	if notes := d.edgeNotes[i]; notes != nil {
		texts.notes = d.notesHTML(notes, d.chipGround(style.place()))
	}
	if d.namesWalks() || texts.notes != "" {
		if label := e.Attrs.Find("label"); label != nil {
			texts.own = cmp.Or(texts.formula, labelHTML(label, d.namesOfEdge(e)))
		}
	}

	var made edgeMarks
	switch {
	// The attributes in force on an edge that was mentioned before are not just
	// those of its statement, so its style does not tell what its own lists are.
	case e.Repeat, texts != edgeTexts{}:
		made = d.markEdge(&style, texts, own)
	case d.isBare:
		style.attrs = nil
		made = recall(d.memo.edges, style, func() edgeMarks { return d.markEdge(&style, texts, nil) })
		made.lists = slices.Concat(own, made.lists)
	default:
		made = recall(d.memo.edges, style, func() edgeMarks { return d.markEdge(&style, texts, own) })
	}
	d.shown |= made.shown
	return made.lists
}

func (d *drawing) styleOfEdge(i int) edgeStyle {
	e := &d.Graph.Edges[i]
	channel := &d.Channels[i]
	within := d.placeBetween(e.Tail, e.Head)
	style := edgeStyle{
		attrs:        e.Attrs,
		kind:         channel.Kind,
		levels:       channel.Levels,
		repeats:      channel.Ways == 0,
		pointsBack:   d.pointsBack(e),
		cluster:      within.cluster,
		box:          within.box,
		isUndirected: d.isUndirected(),
		spot:         d.spotFor(i),
	}
	if d.tables != nil {
		tail, head := d.Graph.Ports(e)
		style.tailPort = d.replacementPort(e.Tail, tail)
		style.headPort = d.replacementPort(e.Head, head)
	}
	style.isSilent = d.isSilent(e.Tail) || d.isSilent(e.Head)
	if !style.isSilent {
		d.addTraffic(&style, i)
	}
	return style
}

// addTraffic fills in what the solution does with edge i.
func (d *drawing) addTraffic(style *edgeStyle, i int) {
	d.walkBuffer = d.walkBuffer[:0]
	ways := d.Channels[i].Ways
	if ways&reading.Forward != 0 {
		d.addArc(style, i, reading.Forward)
	}
	if ways&reading.Backward != 0 {
		forwardBytes := len(d.walkBuffer)
		d.addArc(style, i, reading.Backward)
		style.usedBackward = int16((len(d.walkBuffer) - forwardBytes) / bytesPerWalk)
	}
	// Along a line of radios each edge has the walks of the last, and can share its string.
	if string(d.lastWalks) != string(d.walkBuffer) {
		d.lastWalks = walkList(d.walkBuffer)
	}
	style.walks = d.lastWalks
}

// addArc adds one direction of edge i to its style, and the walks to d.walkBuffer.
func (d *drawing) addArc(style *edgeStyle, i int, way reading.Ways) {
	arc := d.Arc(i, way)
	if d.flow.Crosses(arc.From, arc.To) {
		style.crosses = true
	}
	if d.code != nil {
		d.addSignals(style, arc)
		return
	}
	if style.kind == reading.Wire {
		along, interferes := d.flow.Wire(arc)
		if along != flow.Unused {
			d.walkBuffer = appendWalk(d.walkBuffer, along)
		}
		if interferes {
			style.interferes = true
		}
		return
	}
	packed := d.walkBuffer
	for _, send := range d.flow.SentBy(arc.From) {
		if send.To == arc.To && send.Walk != flow.Unused {
			packed = appendWalk(packed, send.Walk)
		}
	}
	if len(packed) == 0 && d.linkInterferes(i, arc) {
		style.interferes = true
	}
	d.walkBuffer = packed
}

// addSignals adds to d.walkBuffer what the code sends along an arc.
func (d *drawing) addSignals(style *edgeStyle, arc solver.Wire) {
	if style.kind != reading.Wire {
		for _, signal := range d.code.ofLink[overlay.Link{From: arc.From, To: arc.To}] {
			d.walkBuffer = appendWalk(d.walkBuffer, signal)
		}
	} else if signal := d.code.Along(arc); signal != 0 {
		d.walkBuffer = appendWalk(d.walkBuffer, flow.Walk(signal))
	}
}

// markEdge returns an edge's own attribute lists with the marks of its style after them.
func (d *drawing) markEdge(style *edgeStyle, texts edgeTexts, own ast.AttrList) edgeMarks {
	m := marker{attrs: style.attrs}
	ink := d.theme.Text
	ground := d.groundOf(style.place())
	var belowOwn edgeLabel
	if style.kind == reading.None {
		d.keepLineVisible(&m, ground)
	} else {
		walks := style.walks.distinct()
		strands := d.strandColours(walks)
		d.paintEdge(&m, style, strands)
		d.describeEdge(&m, style, walks)
		belowOwn = d.labelEdge(&m, style, texts.notes, walks, len(strands))
		m.shows(showsSilent, style.isSilent)
		m.shows(showsCutEdge, style.crosses)
		m.shows(showsInterference, style.interferes && len(walks) == 0)
		if style.isLink() && len(walks) == 0 && !style.crosses && !style.interferes {
			ink = d.theme.idleText
		}
	}
	if belowOwn.isEmpty() {
		m.setLabel(texts.formula)
		d.keepReadable(&m, ground, ink)
	} else {
		belowOwn.above = onBacking(texts.own, d.setInk(&m, ground, ink))
		m.forceID("label", d.theme.besideEdge(belowOwn))
	}
	if own := m.attrs.Get("labelfontcolor"); own != "" && d.inkOn(ground, own, ink) != own {
		m.force("labelfontcolor", d.inkOn(ground, own, ink))
	}
	d.toneDown(&m, "fillcolor")
	if style.tailPort != noPort {
		m.Put("tailport", style.tailPort.String())
	}
	if style.headPort != noPort {
		m.Put("headport", style.headPort.String())
	}
	if style.pointsBack {
		m.offer("constraint", "false")
	}
	return edgeMarks{lists: d.finish(&m, own), shown: m.shown}
}

// isMemory reports whether a link stands for a radio's memory, in an unfolded network.
func isMemory(attrs *dotgraph.Attrs) bool {
	memory, _ := attrs.Folded(reading.MemoryAttr)
	return syntax.IsTrue(dotgraph.Text(memory))
}
