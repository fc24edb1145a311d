// Package arrange has what all views share of arranging radios in columns:
// which column each gets, and how far a lone one is lifted to let links pass.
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
