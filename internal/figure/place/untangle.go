package place

import (
	"math"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/figure"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/arrange"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// This file orders the columns of a small network that is not layered. Which links
// cross there depends on the lifts and the lanes, so each order is drawn to judge it.
// An author who writes a network in layers has chosen their order too.

// untangle swaps radios of a column for as long as that saves crossings and bends.
func (p *placer) untangle() {
	const mostRadios = 12
	hasLayer := func(r figure.Radio) bool { return r.HasLayer }
	isOrdered := len(p.Above) > 0 || p.hasPositions() || slices.ContainsFunc(p.Radios, hasLayer)
	if isOrdered || !p.isTiny() || len(p.Radios) > mostRadios || p.isLayered() {
		return
	}
	// The source side stays on top, so each side of a column is ordered by itself.
	var parts [][]solver.Radio
	for _, column := range p.columns {
		rows := countOnTop(p.Figure, column)
		parts = append(parts, column[:rows], column[rows:])
	}
	p.attempt = p.stretched(1, 1, besideLine)
	arrange.Untangle(parts, func() float64 {
		p.sizeRadios()
		p.arrangeInColumns()
		return float64(p.countDrawnCrossings() + countPassed(p.Figure, p.columns))
	})
}

// isLayered reports whether every link joins neighbouring columns.
func (p *placer) isLayered() bool {
	at := pointsInColumns(p.Figure, p.columns)
	isUneven := func(link figure.Link) bool {
		return link.From != link.To && math.Abs(at[link.To].X-at[link.From].X) != 1
	}
	return !slices.ContainsFunc(p.Links, isUneven)
}

// countDrawnCrossings returns how often two links cross that have no radio in common.
func (p *placer) countDrawnCrossings() int {
	ways := make([]geom.Polyline, len(p.Links))
	crossings := 0
	for i, link := range p.Links {
		ways[i] = link.Lines[len(link.Lines)/2].Path.Flatten()
		for j, other := range p.Links[:i] {
			if !link.Meets(&other) {
				crossings += ways[i].Crossings(ways[j])
			}
		}
	}
	return crossings
}

// countPassed returns how many radios stand between the ends of links within their columns.
func countPassed(f *figure.Figure, columns [][]solver.Radio) int {
	at := pointsInColumns(f, columns)
	passed := 0
	for _, link := range f.Links {
		if from, to := at[link.From], at[link.To]; from.X == to.X && from != to {
			passed += int(math.Round(from.Dist(to)/rowPitch)) - 1
		}
	}
	return passed
}
