package graphview

import "slices"

// This file gives a tight grid more room, where its labels find no place.

// worthStretching is the most of the labels' faults that more room may leave.
const worthStretching = 0.7

// stretchForLabels places the labels, with as little more room between the columns
// as they need. It returns what those pay that are still in the way.
func (p *plan) stretchForLabels(s *spacing) (faults float64) {
	usual := *s
	faults = p.planSpots(s)
	for _, stretch := range [...]float64{1.2, 1.45, 1.7, 2} {
		trial := usual
		trial.rankGap = p.gapOr("ranksep", float64(usual.rankGap*stretch))
		if faults == 0 || len(s.labels) > mostEdgesToPolish || !p.orientation.vertical && !p.isLegibleWith(trial.rankGap) {
			break
		}
		trial.at = slices.Clone(usual.at)
		if now := p.planSpots(&trial); now < worthStretching*faults {
			*s, faults = trial, now
		}
	}
	s.hasFaults = faults > 0
	return faults
}

// spreadForLabels moves the rows apart, if that clears the labels. On a page, height costs less than width.
func (p *plan) spreadForLabels(s *spacing, faults float64) {
	const mostHeight = 400
	rows := len(slices.MaxFunc(p.grid.columns, func(a, b []int32) int { return len(a) - len(b) }))
	usual := *s
	for _, stretch := range [...]float64{1.4, 1.9} {
		trial := usual
		trial.at = slices.Clone(usual.at)
		trial.pitch = s.node.across + p.gapOr("nodesep", float64(stretch*usual.pitch)-s.node.across)
		if faults == 0 && s.doubts == 0 || trial.pitch*float64(rows) > mostHeight {
			return
		}
		p.planLayeredHeights(&trial)
		now := p.stretchForLabels(&trial)
		if now < worthStretching*faults || now == 0 && trial.doubts < s.doubts {
			*s, faults = trial, now
		}
	}
}
