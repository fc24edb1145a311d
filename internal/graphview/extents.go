package graphview

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/text"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
)

// This file estimates how large dot will draw the labels and the nodes.

// The usual size of a letter and of a line, as parts of the font's size.
const (
	letterWidth = 0.5
	lineHeight  = 1.15
)

// textWidth returns about how wide a sentence is in the graph's font.
func (g *graph) textWidth(sentence string, fontSize float64) float64 {
	return text.Sentence(sentence).Size(g.graphFont(), fontSize).X
}

// labelExtent returns the size of what the scene writes on edge i. It is zero if that is nothing.
func (p *plan) labelExtent(edges *scene.Edges, edge *scene.Edge, i int) extent {
	if p.memo.isShared {
		return recall(p.memo.labels, *edge, func() extent { return p.measureLabel(edges, edge, i) })
	}
	return p.measureLabel(edges, edge, i)
}

func (p *plan) measureLabel(edges *scene.Edges, edge *scene.Edge, i int) extent {
	attrs := p.Graph.Edges[i].Attrs
	words := append(p.movedLabel(&p.Graph.Edges[i]), p.ownWords(edge, attrs).Text...)
	for _, note := range edges.Notes(i) {
		words = append(words, text.Sentence(note.Text)...)
	}
	if len(words) == 0 {
		return extent{}
	}
	fontSize := fontSizeOf(attrs, edgeFontSize)
	width := words.Size(cmp.Or(attrs.Get("fontname"), p.graphFont()), fontSize).X
	return p.orientation.extent(width, fontSize*lineHeight*float64(len(words)))
}

// nodeExtent returns about how large dot will draw a node. It ignores width and
// height, which dot -Tdot writes on every node.
func (p *plan) nodeExtent(node int32) extent {
	const (
		minWidth, minHeight = 54, 36
		ellipseScale        = 1.3 // an ellipse round a box is about this much larger
	)
	n := p.Graph.Nodes[node]
	fontSize := numberOr(n.Attrs.Get("fontsize"), usualFontSize)
	var width, height float64
	for line := range strings.SplitSeq(p.shownText(node), "\n") {
		width = max(width, fontSize*letterWidth*float64(utf8.RuneCountInString(line)))
		height += float64(fontSize * lineHeight)
	}
	for _, note := range p.notesOfNode(node) {
		width = max(width, edgeFontSize*letterWidth*float64(utf8.RuneCountInString(note.Text)))
		height += edgeFontSize * lineHeight
	}
	if t := p.tableOf(node); t != nil {
		const spacing, frame = 3, 8
		cell := p.orientation.extent(p.cellWidth(false)+spacing, cellHeight+spacing)
		name := p.orientation.extent(width+10, height+10)
		faces := float64(min(t.rx.len(), 1) + min(t.tx.len(), 1))
		levels := float64(max(t.rx.len(), t.tx.len()))
		return extent{along: name.along + float64(faces*cell.along) + frame, across: max(name.across, float64(levels*cell.across)) + frame}
	}
	shape := n.Attrs.Get("shape")
	if shape == "circle" || shape == "" && p.hasCircles {
		diameter := max(float64(ellipseScale*max(width, height))+4, leastDiameter(p.hasSmallNodes))
		return extent{along: diameter, across: diameter}
	}
	if p.hasSnugEllipses {
		least := leastDiameter(p.hasSmallNodes)
		return p.orientation.extent(max(float64(1.1*width)+8, least), max(ellipseScale*(height+2), least))
	}
	return p.orientation.extent(max(ellipseScale*(width+16), minWidth), max(ellipseScale*(height+8), minHeight))
}

// leastDiameter returns the size of a node with a short name.
func leastDiameter(isSmall bool) float64 {
	const usual, small = 36, 26
	if isSmall {
		return small
	}
	return usual
}
