package graphview

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/figure/text"
	"github.com/dot-ldcap/dot-ldcap/internal/reading"
	"github.com/dot-ldcap/dot-ldcap/internal/scene"
)

// This file fits the picture to --width. Only dot knows how wide it will be, so
// the gaps and the shapes shrink by an estimate, and size makes sure.

const (
	pagePad = 8 // Graphviz's own, on both sides together
	// leastGap is that between two radios in a narrow picture.
	leastGap = 14
	// leastNameSize is the least type that can be read in print.
	leastNameSize = 7
)

// fit is what is made small, to fit --width.
type fit struct {
	isNarrow      bool // the gaps
	hasSmallNodes bool
}

// span is what lies side by side across the page.
type span struct {
	nodes float64 // with all else that cannot shrink
	gaps  int
}

// fitted returns the plan with its spacing: a narrow one, if the picture would be too wide.
func (p *plan) fitted() *plan {
	usual := p.spaced(fit{})
	if p.scene.Width == 0 || !p.isForReading() || usual.estimateWidth() <= p.scene.Width {
		return usual
	}
	narrow := p.spaced(fit{isNarrow: true, hasSmallNodes: true})
	if usual.isUneven() && !narrow.isUneven() {
		// Its rows are as far apart as its nodes are large, and the labels may need that.
		if second := p.spaced(fit{isNarrow: true}); second.isUneven() {
			narrow = second
		}
	}
	narrow.warnOfSmallNames()
	return narrow
}

func (p *plan) warnOfSmallNames() {
	source := p.Graph.Nodes[p.Radios[p.Network.Source].Node]
	size := fontSizeOf(source.Attrs, usualFontSize) * p.scene.Width / p.estimateWidth()
	if size < leastNameSize {
		help := "rankdir=TB"
		if p.orientation.vertical {
			help = "rankdir=LR"
		}
		p.scene.Warn(fmt.Sprintf("at this width the names will be about %.1f pt, too small for print; try %s, --labels=none, --view=links or a greater width", size, help))
	}
}

// estimateWidth returns about how wide dot will make the picture, less its caption.
func (p *plan) estimateWidth() float64 {
	tallest := 0
	for _, t := range p.tables {
		if t != nil {
			tallest = max(tallest, t.rx.len(), t.tx.len())
		}
	}
	nodeGap, rankGap := p.gaps(tallest)
	gap := cmp.Or(rankGap, minRankGap)
	if p.orientation.vertical {
		gap = nodeGap
	}
	across := p.spanOfPage()
	return across.nodes + float64(float64(across.gaps)*gap)
}

// spanOfPage returns the columns or, in a picture that runs down, the nodes of the widest.
func (p *plan) spanOfPage() span {
	s := span{nodes: pagePad}
	if p.boxed {
		s.nodes += float64(p.boxMargin(scene.SourceSide) + p.boxMargin(scene.SinkSide))
	}
	if p.boxHasTitle() {
		s.nodes += p.titleOverhang()
	}
	columns := p.guessColumns()
	if p.orientation.vertical {
		widest := slices.MaxFunc(columns, func(a, b []int32) int { return len(a) - len(b) })
		for _, node := range widest {
			s.nodes += p.nodeExtent(node).across
		}
		s.gaps = max(len(widest)-1, 0)
		return s
	}
	for _, column := range columns {
		depth := 0.0
		for _, node := range column {
			depth = max(depth, p.nodeExtent(node).along)
		}
		s.nodes += depth
	}
	s.gaps = len(columns) - 1
	if p.grid == nil && !p.usesChips {
		s.nodes += p.lengthOfLabels(columns)
	}
	return s
}

// lengthOfLabels returns the room that dot gives the labels of edges. Each has it midway between its ends.
func (p *plan) lengthOfLabels(columns [][]int32) float64 {
	columnOf := make([]int, p.nodeCount())
	for c, column := range columns {
		for _, node := range column {
			columnOf[node] = c
		}
	}
	// There is a place in each column, and one between each two.
	widest := make([]float64, 2*len(columns))
	edges := p.scene.Whole().Edges(p.Reading)
	for i := range p.Graph.Edges {
		e := &p.Graph.Edges[i]
		width := 0.0
		if p.Channels[i].Kind != reading.None {
			edge := edges.At(i)
			width = p.labelExtent(&edges, &edge, i).along
		}
		if own := e.Attrs.Find("label"); own != nil && len(own.Value) <= maxLabelBytes {
			width = max(width, text.Read(own, p.namesOfEdge(e)).Size(p.graphFont(), fontSizeOf(e.Attrs, edgeFontSize)).X)
		}
		place := columnOf[e.Tail] + columnOf[e.Head]
		widest[place] = max(widest[place], width)
	}
	const margins = 6
	length := 0.0
	for place, width := range widest {
		if place%2 == 0 {
			width -= leastDiameter(p.hasSmallNodes) // the nodes take that anyway
		}
		if width > 0 {
			length += width + margins
		}
	}
	return length
}

// guessColumns returns the grid's columns, or else about those that dot will choose.
func (p *plan) guessColumns() [][]int32 {
	if p.grid != nil {
		return p.grid.columns
	}
	return groupByColumn(p.guessColumnOf())
}

// guessColumnOf ranks the nodes by the longest path, where edges that close a cycle are left out.
func (p *plan) guessColumnOf() []int32 {
	tails := make([][]int32, p.nodeCount())
	for i := range p.Graph.Edges {
		e := &p.Graph.Edges[i]
		tails[e.Head] = append(tails[e.Head], e.Tail)
	}
	const unseen = noColumn - 1
	columnOf := slices.Repeat([]int32{unseen}, len(tails))
	var find func(node int32) int32
	find = func(node int32) int32 {
		if columnOf[node] == unseen {
			columnOf[node] = noColumn // until it is known
			var column int32
			for _, tail := range tails[node] {
				column = max(column, find(tail)+1)
			}
			columnOf[node] = column
		}
		return columnOf[node]
	}
	find(p.Radios[p.Network.Sink].Node)
	for node := range p.nodeCount() {
		find(node)
	}
	return columnOf
}

// gapToFit returns the gap at which the picture just fits, but no less than some least.
func (p *plan) gapToFit(least float64) float64 {
	across := p.spanOfPage()
	return max((p.scene.Width-across.nodes)/float64(max(across.gaps, 1)), least)
}

// isLegibleWith reports whether the labels could still be read, if some gap made
// the picture wider. With no width stated, it is taken to fill that of a page.
func (p *plan) isLegibleWith(gap float64) bool {
	const pageWidth = 516
	across := p.spanOfPage()
	width := across.nodes + float64(float64(across.gaps)*gap)
	room := float64(pageWidth)
	if p.isNarrow {
		room = p.scene.Width
	}
	return edgeFontSize*room >= leastNameSize*width
}

// narrowGaps is gaps for a narrow picture, given the usual one between nodes.
func (p *plan) narrowGaps(usual float64) (nodeGap, rankGap float64) {
	switch {
	case p.spacing != nil:
		return usual, p.spacing.rankGap // which has been planned to fit
	case p.orientation.vertical:
		return min(usual, p.gapToFit(leastGap)), 0
	case p.usesChips || p.tables != nil:
		return usual, p.gapToFit(minRankGap)
	}
	return usual, min(minRankGap, p.gapToFit(leastGap))
}

// captionWidth returns how wide the caption may be.
func (p *plan) captionWidth() float64 {
	const usual = 330
	if p.scene.Width == 0 {
		return usual
	}
	// If the picture has to be scaled down, the caption will be too.
	room := p.scene.Width
	if p.isNarrow {
		room = max(room, p.estimateWidth())
	}
	return min(room-2*pagePad, 2*usual)
}
