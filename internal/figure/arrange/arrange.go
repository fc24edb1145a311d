// Package arrange has what all views share of arranging radios in columns:
// which column each gets, their order there, and how far a lone one is lifted
// to let links pass.
package arrange

import "github.com/dot-ldcap/dot-ldcap/internal/figure/geom"

// Crossings returns how many pairs of some straight links cross.
func Crossings(links []geom.Segment) int {
	crossings := 0
	for i, a := range links {
		for _, b := range links[:i] {
			if a.Crosses(b) {
				crossings++
			}
		}
	}
	return crossings
}

// Untangle swaps two members of a column for as long as that lowers a cost, which
// is never negative. Otherwise they keep their order.
func Untangle[Member comparable](columns [][]Member, cost func() float64) {
	for least := cost(); least > 0; {
		// It takes the best swap. The first that helps often leads to a dead end.
		var first, second *Member
		for _, column := range columns {
			for i := range column {
				for j := range i {
					column[i], column[j] = column[j], column[i]
					if now := cost(); now < least {
						least = now
						first, second = &column[i], &column[j]
					}
					column[i], column[j] = column[j], column[i]
				}
			}
		}
		if first == nil {
			return
		}
		*first, *second = *second, *first
	}
}
