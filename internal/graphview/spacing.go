package graphview

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/dot-ldcap/dot-ldcap/internal/dot/dotgraph"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
)

// This file spaces a grid so that no edge runs through a label or a radio.
//
// A hop is the edges from one column to the next. Its labels lie on their edges,
// at some share t of the way from one end. With rows a pitch p apart, two edges
// from one radio are then t*p apart. An edge from the next radio comes nearest if
// it crosses the whole far column, of height h*p, and is then (1-t-t*h)*p away.
// The two are equal at t = 1/(2+h). So the labels go at the end whose far column
// is the shorter, and the pitch grows with that column. None of this depends on
// how dot shifts the columns against one another.

// spacing is the room between the nodes of a grid. Lengths are in points.
type spacing struct {
	node      extent    // of the largest node
	extents   []extent  // by node
	pitch     float64   // from one row to the next
	rankGap   float64   // between the nodes of one column and those of the next
	stackRows float64   // see stackRows
	rowOf     []float64 // by node: how far it is below the middle of its column in its box
	hops      []hop     // by the column that they leave
}

// extent is a size, along the picture's direction and across it.
type extent struct{ along, across float64 }

func (e extent) atLeast(other extent) extent {
	return extent{along: max(e.along, other.along), across: max(e.across, other.across)}
}

// hop is the plan for the edges from one column to the next.
type hop struct {
	atHead bool    // the labels are measured from the heads, not from the tails
	share  float64 // how far along its edge a label lies
	far    float64 // the height of the column at the other end, in rows
	depth  float64 // how much of the way from column to column lies within their nodes
	label  extent  // of its largest; zero if it has none
	climb  float64 // the most rows that an edge may rise or fall
}

const (
	pointsPerInch = 72
	minNodeGap    = 22
	minRankGap    = 36
	// maxSlope is the steepest that edges may be where they cross.
	maxSlope = 0.85
	// maxFanSlope is the steepest that they may be if all share one end.
	maxFanSlope = 1.3
	// maxWireSlope is the steepest that they may be if they have no labels.
	maxWireSlope = 2
	// maxFarRows is the tallest far column that room is made for. Labels may touch beyond it.
	maxFarRows = 7
	// arrowRoom is what a label leaves free at each end of its edge.
	arrowRoom = 16
	// rowsBetweenBoxes is the distance from the last row of a box to the first of the next.
	rowsBetweenBoxes = 1.3
)

func isLink(c reading.Channel) bool { return c.Kind != reading.None && c.Kind != reading.Wire }

// planSpacing returns the spacing of d.grid.
func (d *drawing) planSpacing() *spacing {
	s := &spacing{hops: make([]hop, len(d.grid.columns)-1), extents: make([]extent, d.nodeCount())}
	for node := range d.nodeCount() {
		size := d.nodeExtent(node)
		s.extents[node] = size
		s.node = s.node.atLeast(size)
	}
	labels := d.labelExtents()

	s.pitch = s.node.across + minNodeGap
	s.stackRows = d.stackRows()
	s.rowOf = d.numberRows()
	for i := range s.hops {
		s.hops[i] = d.planHop(s, d.grid.columns[i], d.grid.columns[i+1])
		s.hops[i].label = labels[i]
		s.pitch = max(s.pitch, s.hops[i].pitchFor(s.node))
	}
	s.pitch = s.node.across + d.gapOr("nodesep", s.pitch-s.node.across)

	s.rankGap = minRankGap
	for _, h := range s.hops {
		stride := h.climb * s.pitch / h.steepest()
		if h.hasLabels() {
			// A label must also clear the radio at its end.
			stride = max(stride, (h.depth/2+arrowRoom+h.label.along/2)/h.share)
		}
		s.rankGap = max(s.rankGap, stride-h.depth)
	}
	s.rankGap = d.gapOr("ranksep", s.rankGap)
	return s
}

// gapOr returns the author's nodesep or ranksep in points, or else the given gap.
func (d *drawing) gapOr(name string, gap float64) float64 {
	inches, _, _ := strings.Cut(d.Graph.Attrs.Get(name), " ") // as in "1.2 equally"
	return pointsPerInch * numberOr(inches, gap/pointsPerInch)
}

// stackRows returns the height of two stacked boxes, from the first row to the last.
func (d *drawing) stackRows() float64 {
	var sourceRows, sinkRows int
	for _, column := range d.grid.columns {
		sourceRows = max(sourceRows, d.countOnSide(column, sourceSide))
		sinkRows = max(sinkRows, d.countOnSide(column, sinkSide))
	}
	return float64(sourceRows-1) + rowsBetweenBoxes + float64(sinkRows-1)
}

// numberRows returns the row of each node, as if each column of a box were centred.
func (d *drawing) numberRows() []float64 {
	rowOf := make([]float64, len(d.Graph.Nodes))
	for _, column := range d.grid.columns {
		var inBox [sinkSide + 1]float64
		for _, node := range column {
			box := d.placeOf(node).box
			rowOf[node] = inBox[box]
			inBox[box]++
		}
		for _, node := range column {
			rowOf[node] -= (inBox[d.placeOf(node).box] - 1) / 2
		}
	}
	return rowOf
}

func (d *drawing) planHop(s *spacing, tails, heads []int32) hop {
	tailRows := float64(len(tails) - 1)
	headRows := float64(len(heads) - 1)
	h := hop{climb: (tailRows + headRows) / 2, depth: (s.depthOf(tails) + s.depthOf(heads)) / 2}

	if d.grid.stacked {
		sourceTails := d.countOnSide(tails, sourceSide)
		sourceHeads := d.countOnSide(heads, sourceSide)
		if 0 < sourceTails && sourceTails < len(tails) {
			tailRows = s.stackRows
		}
		if 0 < sourceHeads && sourceHeads < len(heads) {
			headRows = s.stackRows
		}
		onSourceSide := sourceTails + sourceHeads
		if 0 < onSourceSide && onSourceSide < len(tails)+len(heads) {
			h.climb = s.stackRows
		}
	}

	h.atHead = tailRows < headRows
	h.far = min(tailRows, headRows, maxFarRows)
	switch {
	case tailRows == 0 && headRows == 0:
		h.share = 0.5
	case h.isFan():
		h.share = 0.42
	default:
		h.share = 1 / (1 + shortening + h.far)
	}
	return h
}

// depthOf returns the length of a column's largest node, in the picture's direction.
func (s *spacing) depthOf(column []int32) float64 {
	depth := 0.0
	for _, node := range column {
		depth = max(depth, s.extents[node].along)
	}
	return depth
}

// shortening allows for an edge that is steeper than was foreseen. Its label is
// placed by distance, and so gets only this part of its share of the way across.
const shortening = 0.85

// isFan reports whether all the hop's edges share one end, so that none cross.
func (h hop) isFan() bool { return h.far == 0 }

func (h hop) hasLabels() bool { return h.label != extent{} }

func (h hop) steepest() float64 {
	switch {
	case !h.hasLabels():
		return maxWireSlope
	case h.isFan():
		return maxFanSlope
	default:
		return maxSlope
	}
}

// pitchFor returns the pitch at which the hop's edges keep clear of its labels and its radios.
func (h hop) pitchFor(node extent) float64 {
	const margin = 2.5 // for the width of an edge
	clearance := func(size extent) float64 { return margin + (size.across+size.along*h.steepest())/2 }
	switch {
	case h.climb == 0, !h.hasLabels():
		return 0
	case h.isFan():
		return max(clearance(node), clearance(h.label)/(1-h.share))
	default:
		return max(clearance(node), clearance(h.label)/(h.share*shortening))
	}
}

// labelSpot returns where on edge e its label goes.
func (d *drawing) labelSpot(e *dotgraph.Edge) labelSpot {
	s := d.spacing
	h := s.hops[d.grid.columnOf[e.Tail]]
	climb := s.rowOf[e.Head] - s.rowOf[e.Tail]
	if d.grid.stacked && d.sideOf(e.Tail) != d.sideOf(e.Head) {
		climb = (s.stackRows + rowsBetweenBoxes) / 2 // from the middle of one box to that of the other
	}
	end := s.extents[e.Tail]
	if h.atHead {
		end = s.extents[e.Head]
	}

	// Graphviz measures from where the edge meets the node's outline, here taken for an ellipse.
	stride := h.depth + s.rankGap
	rise := climb * s.pitch
	shareInNode := 1 / math.Hypot(2*stride/end.along, 2*rise/end.across)
	distance := (h.share - shareInNode) * math.Hypot(stride, rise)
	spot := labelSpot(min(max(distance, arrowRoom), math.MaxInt16))
	if h.atHead {
		return -spot
	}
	return spot
}

// The usual size of a letter and of a line, as parts of the font's size.
const (
	letterWidth = 0.56
	lineHeight  = 1.15
)

// labelExtents returns the size of the largest label of each hop.
func (d *drawing) labelExtents() []extent {
	largest := make([]extent, len(d.grid.columns)-1)
	for i, channel := range d.Channels {
		if channel.Kind == reading.None || d.Graph.Edges[i].Superseded {
			continue
		}
		var letters, lines int
		if isLink(channel) {
			letters = 2*len(strconv.Itoa(int(channel.Levels))) + 1
			lines = 1
		}
		if d.Uses > 0 {
			letters = max(letters, len("holds 1"))
		}
		if isLink(channel) && d.namesWalks() {
			letters = max(letters, d.longestWalkName()+2) // there may be a second
			lines++
		}
		for _, note := range d.edgeNotes[i] {
			letters = max(letters, utf8.RuneCountInString(note.Text))
			lines++
		}
		if len(d.edgeNotes[i]) > 0 {
			lines++ // for the frame
		}

		e := &d.Graph.Edges[i]
		fontSize := numberOr(e.Attrs.Get("fontsize"), edgeFontSize)
		hop := &largest[d.grid.columnOf[e.Tail]]
		*hop = hop.atLeast(d.orientation.extent(fontSize*letterWidth*float64(letters), fontSize*lineHeight*float64(lines)))
	}
	return largest
}

// nodeExtent returns about how large dot will draw a node. It ignores width and
// height, which dot -Tdot writes on every node.
func (d *drawing) nodeExtent(node int32) extent {
	const (
		minWidth, minHeight = 54, 36
		ellipseScale        = 1.3 // an ellipse round a box is about this much larger
	)
	n := d.Graph.Nodes[node]
	fontSize := numberOr(n.Attrs.Get("fontsize"), usualFontSize)
	var width, height float64
	for line := range strings.SplitSeq(d.shownText(node), `\n`) {
		width = max(width, fontSize*letterWidth*float64(utf8.RuneCountInString(line)))
		height += fontSize * lineHeight
	}
	for _, note := range d.notesOfNode(node) {
		width = max(width, edgeFontSize*letterWidth*float64(utf8.RuneCountInString(note.Text)))
		height += edgeFontSize * lineHeight
	}
	if t := d.tableOf(node); t != nil {
		const cell, frame = 21, 8
		name := d.orientation.extent(width+10, height+10)
		levels := float64(max(t.rx.len(), t.tx.len()))
		return extent{along: name.along + 2*cell + frame, across: max(name.across, cell*levels) + frame}
	}
	shape := n.Attrs.Get("shape")
	if shape == "circle" || shape == "" && d.hasCircles {
		diameter := max(ellipseScale*max(width, height)+4, minHeight)
		return extent{along: diameter, across: diameter}
	}
	return d.orientation.extent(max(ellipseScale*(width+16), minWidth), max(ellipseScale*(height+8), minHeight))
}

// numberOr reads a number that is neither negative nor absurd, or else returns the fallback.
func numberOr(text string, fallback float64) float64 {
	const largest = 1000
	if text == "" {
		return fallback
	}
	number, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || !(0 <= number && number <= largest) {
		return fallback
	}
	return number
}
