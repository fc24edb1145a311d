package design

import (
	"cmp"
	"slices"

	"github.com/dot-ldcap/dot-ldcap/solver"
)

// bound says that with all of some relays silent, the capacity is base. Silencing
// more never raises it. So no set of relays has a capacity above base plus the
// gains of those of the bound's relays that it holds.
type bound struct {
	base   int
	relays []solver.Radio // highest gain first
}

func (s *selector) addBound(base int, relays []solver.Radio) {
	slices.SortStableFunc(relays, func(a, b solver.Radio) int { return cmp.Compare(s.gain[b], s.gain[a]) })
	s.bounds = append(s.bounds, &bound{base: base, relays: relays})
}

// addLayerBounds adds the bounds that need no solve: every route to the sink meets
// a relay at each lesser distance from the source.
func (s *selector) addLayerBounds() {
	byDistance := map[int][]solver.Radio{}
	for _, r := range s.relays {
		byDistance[s.distance[r]] = append(byDistance[s.distance[r]], r)
	}
	for distance := 1; distance < s.distance[s.net.Sink]; distance++ {
		s.addBound(0, byDistance[distance])
	}
}

// gainOf returns the most that a relay can add to a capacity. On the source side
// of a minimum cut it adds a row for each tx level that has a wire, and on the sink
// side a column for each such rx level.
func (y *layout) gainOf(r solver.Radio) int {
	tx := map[solver.Level]bool{}
	for _, l := range y.out[r] {
		for _, w := range l.wires {
			tx[w.tx] = true
		}
	}
	rx := map[solver.Level]bool{}
	for _, l := range y.in[r] {
		for _, w := range l.wires {
			rx[w.rx] = true
		}
	}
	return min(len(tx), len(rx))
}

// learn adds bounds that rule out the active radios, whose solution falls short of
// the target. The fewer relays a bound names, the more it rules out. So learn first
// lets in every relay that adds nothing, for one bound, and then every relay that
// still leaves the capacity short, for another.
func (s *selector) learn(active []bool, solution *solver.Solution, target int) error {
	// A banned relay is no candidate anyway, so it is let in last.
	order := slices.Clone(s.relays)
	slices.SortStableFunc(order, func(a, b solver.Radio) int {
		return cmp.Or(cmp.Compare(s.status[a], s.status[b]), cmp.Compare(s.gain[a], s.gain[b]))
	})
	g := growth{active: active, capacity: solution.Capacity, sourceSide: solution.SourceSide}
	for _, ceiling := range slices.Compact([]int{solution.Capacity, target - 1}) {
		var left []solver.Radio
		for _, r := range order {
			if active[r] {
				continue
			}
			if err := s.tryToAdd(&g, r, ceiling); err != nil {
				return err
			}
			if !active[r] {
				left = append(left, r)
			}
		}
		if ceiling == solution.Capacity || g.capacity > solution.Capacity {
			s.addBound(g.capacity, left)
		}
	}
	return nil
}

// growth is a set of radios that is being grown, with a minimum cut of it.
type growth struct {
	active     []bool
	capacity   int
	sourceSide []bool
}

// tryToAdd adds r to g, unless that would take the capacity above the ceiling.
func (s *selector) tryToAdd(g *growth, r solver.Radio, ceiling int) error {
	s.work.Spend(len(s.in[r]) + len(s.out[r]))
	hearsSourceSide := slices.ContainsFunc(s.in[r], func(l *link) bool { return g.active[l.from] && g.sourceSide[l.from] })
	reachesSinkSide := slices.ContainsFunc(s.out[r], func(l *link) bool { return g.active[l.to] && !g.sourceSide[l.to] })
	g.active[r] = true
	if !hearsSourceSide || !reachesSinkSide {
		// There is a side on which r adds no wire to the cut.
		g.sourceSide[r] = hearsSourceSide
		return nil
	}
	solution, err := s.solveAmong(g.active)
	if err != nil {
		return err
	}
	if solution.Capacity > ceiling {
		g.active[r] = false
		return nil
	}
	g.capacity = solution.Capacity
	g.sourceSide = solution.SourceSide
	return nil
}
