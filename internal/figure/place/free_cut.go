package place

import (
	"math"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/internal/figure"
	"github.com/dot-ldcap/dot-ldcap/internal/figure/geom"
	"github.com/dot-ldcap/dot-ldcap/solver"
)

// This file draws the cut among radios that stand anywhere. It is a straight line
// if one parts the two sides. If not, it runs midway between their radios, and
// bends round whatever else is theirs.

// samplePitch is the distance between the points that stand for an outline or a line.
const samplePitch = 6

func (p *placer) drawFreeCut() {
	p.shaded = p.contentBounds().Grow(shadeMargin)
	if !p.isSmall {
		p.drawCells(p.radioSites())
		return
	}
	outlines := p.outlineSamples()
	all := slices.Concat(outlines, p.lineSamples(outlines))
	if sites := straightCut(all); sites != nil {
		p.drawCells(sites)
	} else {
		p.drawCells(withStrays(p.radioSites(), all))
		p.straightenCut(all)
	}
}

// freeSideTest is keepsToItsSide for radios that stand anywhere, by the cut that they alone would have.
func (p *placer) freeSideTest() sideTest {
	if !p.isSmall {
		return func(*figure.Link, geom.Path) bool { return true }
	}
	sites := straightCut(p.outlineSamples())
	if sites == nil {
		sites = p.radioSites()
	}
	return func(link *figure.Link, path geom.Path) bool {
		own := p.sideOf(link)
		isAstray := func(sample site) bool { return leadOf(sample, sites) < 0 }
		return own == acrossCut || !slices.ContainsFunc(appendSamples(nil, path.Flatten(), own), isAstray)
	}
}

// radioSites returns the centres of the radios or, of a few boxes, the corners.
func (p *placer) radioSites() []site {
	var sites []site
	for radio := range solver.Radio(len(p.Radios)) {
		points := geom.Polygon{p.Radios[radio].Box.Centre()}
		if p.ShowsLevels && p.isSmall {
			points = p.outlineOf(radio, 0)
		}
		for _, point := range points {
			sites = append(sites, site{point, p.sideOfRadio(radio)})
		}
	}
	return sites
}

// outlineSamples returns points all round every radio.
func (p *placer) outlineSamples() []site {
	var samples []site
	for i := range p.Radios {
		radio := solver.Radio(i)
		outline := p.outlineOf(radio, 0)
		samples = appendSamples(samples, append(geom.Polyline(outline), outline[0]), p.sideOfRadio(radio))
	}
	return samples
}

// lineSamples returns points along the links between two radios of one side. It
// leaves out a link that comes too near the other side for the cut to pass between.
func (p *placer) lineSamples(outlines []site) []site {
	const leastRoom = samplePitch + 2
	taken := geom.NewGrid[site](2 * leastRoom)
	take := func(samples []site) {
		for _, sample := range samples {
			taken.Add(geom.RectOf(sample.Point), sample)
		}
	}
	isTooNear := func(sample site) bool {
		for other := range taken.In(geom.RectOf(sample.Point).Grow(leastRoom)) {
			if other.side != sample.side && other.Dist(sample.Point) < leastRoom {
				return true
			}
		}
		return false
	}
	take(outlines)

	var all []site
	for i := range p.Links {
		link := &p.Links[i]
		own := p.sideOf(link)
		if own == acrossCut {
			continue
		}
		// Its other wires run between these two.
		samples := appendSamples(nil, link.Lines[0].Path.Flatten(), own)
		if last := len(link.Lines) - 1; last > 0 {
			samples = appendSamples(samples, link.Lines[last].Path.Flatten(), own)
		}
		if !slices.ContainsFunc(samples, isTooNear) {
			take(samples)
			all = append(all, samples...)
		}
	}
	return all
}

func appendSamples(samples []site, line geom.Polyline, own side) []site {
	const mostSteps = 100 // a longer line is far from all else for most of its way
	for segment := range line.Segments {
		steps := min(math.Ceil(segment.A.Dist(segment.B)/samplePitch), mostSteps)
		for step := range int(steps) {
			samples = append(samples, site{segment.A.Lerp(segment.B, float64(step)/steps), own})
		}
	}
	return samples
}

// straightCut returns two sites whose cells part the samples by a straight line, or
// nil if there is no such line. The widest opening wins, but an upright line is worth more.
func straightCut(samples []site) []site {
	const leastOpening, uprightWorth, slopes = 2 * passingRoom, 2.5, 8
	var best []site
	widest := 0.0
	// Each quarter turn in as many steps, with no angle whose sine could depend on the processor.
	for step := range slopes {
		normal := geom.Pt(float64(slopes-step), float64(step)).Unit()
		for range 4 {
			sourceEnd, sinkStart := math.Inf(-1), math.Inf(1)
			for _, sample := range samples {
				if along := sample.Dot(normal); sample.side == onSourceSide {
					sourceEnd = max(sourceEnd, along)
				} else {
					sinkStart = min(sinkStart, along)
				}
			}
			opening := sinkStart - sourceEnd
			worth := opening
			if step == 0 {
				worth *= uprightWorth
			}
			if opening >= leastOpening && worth > widest && !math.IsInf(opening, 1) {
				widest = worth
				best = []site{{normal.Mul(sourceEnd), onSourceSide}, {normal.Mul(sinkStart), onSinkSide}}
			}
			normal = normal.Right()
		}
	}
	return best
}

// leadOf returns how much nearer a sample is to a site of its own side than to any of the other.
func leadOf(sample site, sites []site) float64 {
	own, other := math.Inf(1), math.Inf(1)
	for _, s := range sites {
		if s.side == sample.side {
			own = min(own, s.Dist(sample.Point))
		} else {
			other = min(other, s.Dist(sample.Point))
		}
	}
	return other - own
}

// withStrays adds as sites the samples that would lie across the cut, or close to it.
// It takes the worst first, as that brings many others back, and so keeps the line simple.
func withStrays(sites, samples []site) []site {
	const leastLead = samplePitch
	// For each sample, the distance to the nearest site of each side.
	nearest := slices.Repeat([][onSinkSide + 1]float64{{0, math.Inf(1), math.Inf(1)}}, len(samples))
	for counted := 0; ; {
		worst, least := -1, float64(leastLead)
		for i, sample := range samples {
			for _, s := range sites[counted:] {
				nearest[i][s.side] = min(nearest[i][s.side], s.Dist(sample.Point))
			}
			own := nearest[i][sample.side]
			if lead := nearest[i][sample.side.opposite()] - own; lead < least && own > 1 {
				worst, least = i, lead
			}
		}
		if worst < 0 {
			return sites
		}
		counted = len(sites)
		sites = append(sites, samples[worst])
	}
}
